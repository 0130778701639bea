// A row as the layout sees it.
import { type Cell, cell_text } from '../model/cell.js';
import { type Detail, type Row, trim_cells } from '../model/document.js';
import { type Sort, sort_of } from './sorts.js';

/** A row that is not empty, with its text trimmed. Indexes count from the range's first column. */
export interface Line {
  number: number;
  /** What a record takes. */
  values: Cell[];
  /** The same without the copies that fill a merged area. */
  cells: Cell[];
  /** How many of those are not empty. */
  count: number;
  details: Row['details'];
  /** Whether it is hidden and is to be left out. */
  hidden: boolean;
  /** For separated text, how many of the range's fields it was written with. */
  fields: number;
  follows_gap: boolean;
  /** Whether a space starts each cell but the first, as when a comma has split a sentence. */
  is_prose: boolean;
  /** Those of `cells`, once {@link sorts_in} has been asked for them. */
  sorts: Sort[] | undefined;
  /** With the option `group`, the nearest heading above a record. */
  heading: string | undefined;
}

/** The detail of a field that was written as `="00417"`, to keep a spreadsheet from taking it for a number. */
export const GUARDED: Detail = {};

export interface LineSettings {
  left: number;
  right: number;
  is_text_file: boolean;
  skips_hidden: boolean;
  fills_merged: boolean;
  hidden_indexes: ReadonlySet<number>;
}

export class Lines {
  readonly #settings: LineSettings;
  #latest: number | undefined;

  constructor(settings: LineSettings) {
    this.#settings = settings;
  }

  /** Gives nothing for an empty row. */
  line_of(row: Row): Line | undefined {
    const { left, right, is_text_file, skips_hidden, fills_merged, hidden_indexes } = this.#settings;
    const { number, cells: values } = row;
    if (hidden_indexes.size > 0)
      for (const index of hidden_indexes) if (index < values.length) values[index] = undefined;
    const is_prose = is_text_file && starts_with_space(values[1]) && values.slice(1).every(starts_with_space);
    const count = this.#tidy(row);
    if (count === 0) return undefined;
    const cells = fills_merged ? own_cells(row, left) : values;
    const follows_gap = this.#latest !== undefined && number > this.#latest + 1;
    this.#latest = number;
    return {
      number,
      values,
      cells,
      count: cells === values ? count : cells.filter((cell) => cell !== undefined).length,
      details: row.details,
      hidden: skips_hidden && row.hidden,
      fields: Math.min(row.fields, right) - left + 1,
      follows_gap,
      is_prose,
      sorts: undefined,
      heading: undefined,
    };
  }

  /** Trims a row in place, and counts what is left. */
  #tidy(row: Row): number {
    const { cells } = row;
    let count = 0;
    for (let j = 0; j < cells.length; j++) {
      const cell = cells[j];
      if (typeof cell === 'string' && (row.has_line_ends || !is_tidy(cell))) {
        const text = this.#settings.is_text_file ? field_text(row, j, cell.trim()) : cell.trim();
        if (text !== cell) cells[j] = text || undefined;
        if (text !== '') count++;
      } else if (cell !== undefined) count++;
    }
    trim_cells(cells);
    return count;
  }
}

/** A quick test: it starts and ends with visible ASCII, and is no formula. */
function is_tidy(text: string): boolean {
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  return first > 0x20 && first < 0x7f && first !== 0x3d && last > 0x20 && last < 0x7f;
}

function field_text(row: Row, index: number, text: string): string {
  if (text.charCodeAt(0) === 0x3d && /^="(?:[^"]|""){0,1000}"$/.test(text)) {
    row.details ??= [];
    row.details[index] = GUARDED;
    return text.slice(2, -1).replaceAll('""', '"').trim();
  }
  // A text file's line ends are those of the system that saved it, within a cell too.
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function own_cells({ number, cells, details }: Row, left: number): Cell[] {
  const is_copy = (index: number): boolean => {
    const area = details?.[index]?.merged;
    return area !== undefined && (area.top < number || Math.max(area.left, left) < left + index);
  };
  return trim_cells(cells.map((cell, index) => (is_copy(index) ? undefined : cell)));
}

function starts_with_space(cell: Cell): boolean {
  return typeof cell === 'string' && cell.charCodeAt(0) === 0x20;
}

export function names_in({ values }: Line): string[] {
  return values.map(cell_text);
}

export function filled_cells({ cells }: Line): NonNullable<Cell>[] {
  return cells.filter((cell) => cell !== undefined);
}

export function sorts_in(line: Line): Sort[] {
  line.sorts ??= Array.from(line.cells, sort_of);
  return line.sorts;
}

/** The indexes of the cells that are not empty. */
export function filled_indexes({ cells }: Line): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < cells.length; index++) if (cells[index] !== undefined) indexes.push(index);
  return indexes;
}

/** Whether a row has one value. Some programs save a merged area with its text in every cell. */
export function is_lone(line: Line): boolean {
  if (line.count <= 1) return line.count === 1;
  const [first, ...others] = filled_cells(line);
  const is_unbroken = line.cells.length - line.cells.indexOf(first) === line.count;
  return is_unbroken && others.every((cell) => cell === first) && sort_of(first) === 'text';
}

/** A row of dashes, as below the header of a table in Markdown, or above totals. */
export function is_rule(line: Line): boolean {
  const is_dashes = (cell: Cell): boolean => typeof cell === 'string' && /^(?::?-+:?|=+)$/.test(cell);
  const cells = filled_cells(line);
  return (
    line.count > 1 &&
    cells.every(is_dashes) &&
    (cells.some((cell) => `${cell}`.length > 2) || (line.count > 2 && line.cells[0] === '-'))
  );
}

export function width_of(lines: readonly Line[]): number {
  return lines.reduce((width, { values }) => Math.max(width, values.length), 0);
}
