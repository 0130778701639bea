// What each format gives: its sheets and names, and for a sheet a cursor over its rows.
import { MAX_COLUMN } from '../../core/range/parse.js';
import type { Area } from './area.js';
import type { Cell } from './cell.js';
import { Fault } from './failure.js';
import type { NumberFormat } from './number-format/format.js';

export interface Document {
  sheets: Sheet[];
  names: Name[];
  /** Set for separated text and for rows, which have no sheets to tell apart. */
  nameless?: boolean;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  tables?: ExcelTable[];
  open(request: Request): Cursor;
}

/** A defined name, or a table's. */
export interface Name {
  name: string;
  /** The sheet that it belongs to, unless it is the whole workbook's. */
  scope?: string;
  /** What it stands for, as the file has it. That need not be a range. */
  reference: string;
}

export interface ExcelTable {
  /** Its header and its data, without a row of totals. */
  area: Area;
  columns: string[];
  has_header: boolean;
}

export interface Request {
  zone: string;
  /** Whether rows get their {@link Row.details}. */
  details: boolean;
  /** `'start'` is likely to stop early, `'stream'` must hold little, and `'whole'` may spend memory on speed. */
  pace: 'start' | 'stream' | 'whole';
  max_cells: number | undefined;
  /** Hidden rows and columns are only marked. A web page has single hidden cells too, which it leaves out itself. */
  skips_hidden: boolean;
  on_progress(fraction: number): void;
}

/** One pass over a sheet. */
export interface Cursor {
  /** Work that must be done before the rows are read. */
  preparation?: Steps;
  /** In the file's order. Rows with nothing to tell may be left out. A {@link PAUSE} may come between them. */
  rows: Iterable<Row>;
  /** The merged areas that are stored apart from the rows. At the pace `'start'`, they may be known only at the end. */
  merged?: readonly Area[];
  /** Whether merged areas come with their rows instead. */
  has_merged_rows?: boolean;
  links?: readonly Link[];
  /** Known once the first row is. */
  hidden_columns?: ReadonlySet<number>;
  /** Whether only the end shows that the rows were sound, so that a read should go there. */
  must_finish?: boolean;
  /** Whether serial numbers count from 1904. */
  date1904?: boolean;
  /** For separated text, once the first row is known. */
  separator?: string;
  /** For separated text. */
  encoding?: string;
}

export interface Link extends Area {
  target: string;
}

/** A row belongs to whoever takes it, and each stage may change it. */
export interface Row {
  number: number;
  /** They end at the last value. */
  cells: Cell[];
  /** By the index of the cell. One detail may serve many cells, so it is replaced and never changed. */
  details: (Detail | undefined)[] | undefined;
  /** How many rows it stands for. */
  repeats: number;
  hidden: boolean;
  /** The merged areas that start in it. */
  merged: Area[] | undefined;
  /** For separated text, how many fields it was written with. */
  fields: number;
  /** For separated text, whether it was written on several lines. */
  has_line_ends: boolean;
  /** The length of the text that was made for it alone, by which its memory is estimated. */
  characters: number;
}

/** What a workbook knows of a cell beside its value. */
export interface Detail {
  readonly format?: NumberFormat;
  /** The number behind a time or a duration. */
  readonly serial?: number;
  /** As it is shown, if the file says so. */
  readonly text?: string;
  readonly formula?: string;
  readonly link?: string;
  /** The merged area whose value this is. */
  readonly merged?: Area;
}

/** Long work in short steps, between which a stream lets other work run. */
export type Steps<Result = void> = Generator<void, Result>;

export function finished<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Stands among a stream's items where it has to wait before the next. */
export class Wait {
  constructor(readonly until: Promise<unknown>) {}
}

/** No row, but the end of a step of work that has given none. */
export const PAUSE: Row = /* @__PURE__ */ new_row(0);

/** Empties a list of the rows that a step has made. */
export function taken(rows: Row[]): Row[] {
  return rows.length > 0 ? rows.splice(0) : [PAUSE];
}

export function new_row(number: number, cells: Cell[] = []): Row {
  return {
    number,
    cells,
    details: undefined,
    repeats: 1,
    hidden: false,
    merged: undefined,
    fields: 0,
    has_line_ends: false,
    characters: 0,
  };
}

export function put_cell({ cells }: Row, column: number, cell: Cell): void {
  if (cell === undefined || cell === '') return;
  while (cells.length < column - 1) cells.push(undefined);
  if (cells.length === column - 1) cells.push(cell);
  else cells[column - 1] = cell;
}

export function put_detail(row: Row, column: number, detail: Detail | undefined): void {
  if (!detail) return;
  row.details ??= [];
  row.details[column - 1] = detail;
}

/** Drops the empty cells at a row's end. */
export function trim_cells(cells: Cell[]): Cell[] {
  while (cells.length > 0 && cells[cells.length - 1] === undefined) cells.pop();
  return cells;
}

export function too_many_columns(row: number, limit = MAX_COLUMN): Fault {
  return new Fault('SHEET_LIMIT', `row ${row} is past the limit of ${limit} columns`, {
    advice: 'that holds for a stream too',
  });
}
