import type { Cell } from '../cell.js';
import type { Place } from '../failure.js';
import type { Selection } from '../selection.js';

/** The rows of a range that are not empty, with their text trimmed. Indexes count from 0. */
export class Table {
  readonly rows: Cell[][] = [];
  readonly width: number;
  /** The sheet's number for each row. */
  readonly #numbers: number[] = [];
  readonly #selection: Selection;

  constructor(selection: Selection) {
    this.#selection = selection;
    const rows = selection.rows();
    this.width = rows[0]?.length ?? 0;
    for (const [index, cells] of rows.entries()) {
      if (!this.#tidy(cells)) continue;
      this.rows.push(cells);
      this.#numbers.push(selection.area.top + index);
    }
  }

  place(row: number, column: number): Required<Omit<Place, 'sheet'>> {
    return { row: this.#numbers[row] ?? 0, column: this.#selection.area.left + column };
  }

  is_above_gap(row: number): boolean {
    return (this.#numbers[row + 1] ?? 0) > this.place(row, 0).row + 1;
  }

  /** How many of the table's columns a row of separated text was written with. */
  fields_in(row: number): number {
    const { area, text } = this.#selection;
    return Math.min((text?.fields[this.place(row, 0).row - area.top] ?? Infinity) - area.left + 1, this.width);
  }

  /** Trims a row in place, and tells whether anything is left. */
  #tidy(cells: Cell[]): boolean {
    const is_text_file = this.#selection.text !== undefined;
    let is_filled = false;
    for (let j = 0; j < cells.length; j++) {
      const cell = cells[j];
      // A text file's line ends are those of the system that saved it, within a cell too.
      if (typeof cell === 'string')
        cells[j] = (is_text_file && cell.includes('\r') ? cell.replace(/\r\n?/g, '\n') : cell).trim() || undefined;
      if (cells[j] !== undefined) is_filled = true;
    }
    return is_filled;
  }
}

/** Whether a cell is empty, or says in one of the usual ways that its value is missing. */
export function is_missing(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const last = cell.charCodeAt(cell.length - 1);
  const ends_in_digit = last >= 48 && last <= 57;
  return !ends_in_digit && cell.length <= 4 && /^(?:#?n\/a|na|null|[-–—−])$/i.test(cell);
}
