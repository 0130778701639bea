import type { Area } from '../../model/area.js';
import { longest_row, too_long } from '../../model/budget.js';
import { type Row, trim_cells } from '../../model/document.js';

/** Cuts rows to an area. Of the other cells it notes only how far they reach. */
export class Clip {
  readonly area: Area;
  /** The sheet's last row and column with a value, so far. */
  bottom = 0;
  right = 0;
  /** The number of the latest row. */
  latest = 0;
  readonly #longest = longest_row();

  constructor(area: Area) {
    this.area = area;
  }

  /** The size of the area, as far as the sheet reaches into it. */
  get height(): number {
    return Math.max(Math.min(this.area.bottom, this.bottom) - this.area.top + 1, 0);
  }

  get width(): number {
    return Math.max(Math.min(this.area.right, this.right) - this.area.left + 1, 0);
  }

  /** Whether no later row can change that size. */
  get is_complete(): boolean {
    return this.bottom > this.area.bottom && this.right >= this.area.right;
  }

  /** Cuts a row in place, so that its first cell is the area's. Tells whether the row is within the area. */
  cut(row: Row): boolean {
    const { top, left, bottom, right } = this.area;
    const { number, cells } = row;
    this.latest = number + row.repeats - 1;
    if (cells.length > 0) this.bottom = this.latest;
    if (cells.length > this.right) this.right = cells.length;
    if (number > bottom || this.latest < top) return false;
    if (row.characters > this.#longest) throw too_long(number);
    if (row.repeats > 1) {
      row.number = Math.max(number, top);
      row.repeats = Math.min(this.latest, bottom) - row.number + 1;
    }
    if (left > 1 || cells.length > right) row.cells = trim_cells(cells.slice(left - 1, right));
    if (left > 1) row.details = row.details?.slice(left - 1, right);
    return true;
  }
}
