// A row as the layout sees it, and what kind of thing a cell is.
import { type Cell, cell_text } from '../model/cell.js';
import { type Detail, type Row, trim_cells } from '../model/document.js';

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

/** Whether a cell is empty, or says in one of the usual ways that its value is missing. */
export function is_missing(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const last = cell.charCodeAt(cell.length - 1);
  const ends_in_digit = last >= 48 && last <= 57;
  return !ends_in_digit && cell.length <= 4 && /^(?:#?n\/a|na|null|[-–—−])$/i.test(cell);
}

/** Figures that have letters: an instant, a number with an exponent, a date with its month's name, or an amount with its currency's code. */
const LETTERED_FIGURE =
  /^\d{4}-\d\d-\d\dT\d|^-?\d[\d.,]*e[+-]\d+$|^(?:\d\d?[-. ]+[a-z]{3,9}|[a-z]{3,9}\.? \d\d?)[-., ]+\d{2,4}\b|^[A-Z]{3} [-\d][\d ']*[.,]\d+$|^[-\d][\d.,' ]* (?:[A-Z]{3}|kr|zł)$/i;

/** A number, a date or a boolean, also as text. */
export function is_figure(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  return /[\d０-９]/.test(cell) && (!/\p{L}/u.test(cell) || LETTERED_FIGURE.test(cell));
}

export function is_name(cell: Cell): cell is string {
  return !is_missing(cell) && !is_figure(cell);
}

export function is_year(cell: Cell): boolean {
  return /^(?:19|20)\d\d$/.test(cell_text(cell));
}

/** Whether nearly all the values that these rows have in a column are figures. */
export function has_figures(lines: readonly Line[], index: number): boolean {
  const values = lines.map(({ cells }) => cells[index]).filter((cell) => !is_missing(cell));
  return values.length > 0 && values.filter(is_figure).length >= values.length * 0.75;
}

export function width_of(lines: readonly Line[]): number {
  return lines.reduce((width, { values }) => Math.max(width, values.length), 0);
}
