import type { Cell } from './cell.js';
import { Fault } from './failure.js';

/** Rows and columns from 1. An open end is `Infinity`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const WHOLE_SHEET: Area = { top: 1, left: 1, bottom: Infinity, right: Infinity };

const MAX_CELLS = 20_000_000;

/** Keeps the cells of one area as a sheet is scanned. Of the others it notes only how far they reach. */
export class Selection {
  readonly area: Area;
  /** For separated text: its separator, and how many fields each row of the area was written with. */
  text: { separator: string; fields: number[] } | undefined;
  /** Whether the sheet's serial numbers count from 1904. */
  date1904 = false;
  readonly #rows: Cell[][] = [];
  /** The last row and column with a value. */
  #bottom = 0;
  #right = 0;
  /** The same for the values outside the area. */
  #outer_bottom = 0;
  #outer_right = 0;
  #has_cleared = false;

  constructor(area: Area) {
    this.area = area;
  }

  /** Whether no later row can change the result: the area is passed, and the sheet is known to be as wide. */
  get is_complete(): boolean {
    return this.#bottom > this.area.bottom && this.#right >= this.area.right;
  }

  /** The sheet's last row and column with a value. */
  get extent(): [bottom: number, right: number] {
    return [this.#bottom, this.#right];
  }

  put(row: number, column: number, cell: Cell): void {
    if (cell === undefined || cell === '') return;
    const { top, left, bottom, right } = this.area;
    if (row < top || row > bottom || column < left || column > right) {
      this.reach(row, column);
      return;
    }
    this.#extend(row, column);
    while (this.#rows.length <= row - top) this.#rows.push([]);
    const cells = this.#rows[row - top] as Cell[];
    while (cells.length < column - left) cells.push(undefined);
    cells[column - left] = cell;
  }

  /** Takes the next row of separated text. The list becomes the selection's own, which saves a copy of each row. */
  put_row(row: number, fields: Cell[]): void {
    const { top, left, bottom, right } = this.area;
    let last = 0;
    for (let j = 0; j < fields.length; j++) {
      if (fields[j] === '') fields[j] = undefined;
      else last = j + 1;
    }
    if (last === 0) return;
    this.reach(row, last);
    if (row < top || row > bottom) return;
    while (this.#rows.length < row - top) this.#rows.push([]);
    this.#rows.push(left === 1 && fields.length <= right ? fields : fields.slice(left - 1, right));
  }

  /** Notes that the sheet has a value here, without keeping it. */
  reach(row: number, column: number): void {
    if (row > this.#outer_bottom) this.#outer_bottom = row;
    if (column > this.#outer_right) this.#outer_right = column;
    this.#extend(row, column);
  }

  /** Empties the cells that a merged area covers, which may hold values that no one sees. */
  merge(merged: Area): void {
    const { top, left } = this.area;
    const last_row = Math.min(merged.bottom, top + this.#rows.length - 1);
    for (let row = Math.max(merged.top, top); row <= last_row; row++) {
      const cells = this.#rows[row - top] as Cell[];
      const first = Math.max(row === merged.top ? merged.left + 1 : merged.left, left);
      for (let column = first; column <= merged.right && column < left + cells.length; column++) {
        this.#has_cleared ||= cells[column - left] !== undefined;
        cells[column - left] = undefined;
      }
    }
  }

  /** The area, clipped to the sheet's last row and column with a value. */
  rows(): Cell[][] {
    if (this.#has_cleared) this.#measure_again();
    const [height, width] = this.#size();
    const rows = this.#rows;
    if (height === 0 || width === 0) return [];
    while (rows.length < height) rows.push([]);
    rows.length = height;
    for (const cells of rows) {
      while (cells.length < width) cells.push(undefined);
      if (cells.length > width) cells.length = width;
    }
    return rows;
  }

  #extend(row: number, column: number): void {
    if (row <= this.#bottom && column <= this.#right) return;
    this.#bottom = Math.max(this.#bottom, row);
    this.#right = Math.max(this.#right, column);
    const [height, width] = this.#size();
    if (height * width <= MAX_CELLS) return;
    const size = `${height} rows of ${width} cells`;
    throw new Fault(
      'SHEET_LIMIT',
      `${size} are past the limit of 20 million cells in one read: ask for a smaller range`,
    );
  }

  #size(): [height: number, width: number] {
    const { top, left, bottom, right } = this.area;
    return [
      Math.max(Math.min(bottom, this.#bottom) - top + 1, 0),
      Math.max(Math.min(right, this.#right) - left + 1, 0),
    ];
  }

  #measure_again(): void {
    this.#bottom = this.#outer_bottom;
    this.#right = this.#outer_right;
    for (const [index, cells] of this.#rows.entries()) {
      const last = cells.findLastIndex((cell) => cell !== undefined);
      if (last >= 0) this.#extend(this.area.top + index, this.area.left + last);
    }
  }
}
