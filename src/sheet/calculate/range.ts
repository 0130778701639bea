import { type Area, MAX_COLUMNS, MAX_ROWS } from '../model/area.js';
import { address_of } from '../model/failure.js';
import type { Formula, Sheet } from './cells.js';
import { Matrix, REF, type Scalar } from './values.js';

/** Cells of a sheet. Their formulas are not needed until a value is asked for. */
export class Range extends Matrix {
  readonly height: number;
  readonly width: number;
  readonly varying: number;
  #is_ready = false;

  constructor(
    readonly sheet: Sheet,
    readonly area: Area,
  ) {
    super();
    const { top, left, bottom, right } = area;
    if (top < 1 || left < 1 || bottom > MAX_ROWS || right > MAX_COLUMNS || bottom < top || right < left) throw REF;
    this.height = bottom - top + 1;
    this.width = right - left + 1;
    this.varying = Math.min(this.height, Math.max(sheet.last_row - top + 2, 1));
  }

  /** The same for two ranges of the same cells. */
  get key(): string {
    return `${this.height} ${this.start}`;
  }

  /** The same for two ranges that differ only in their last row. */
  get start(): string {
    return `${this.area.top} ${this.area.left} ${this.width} ${this.sheet.name}`;
  }

  /** The number of its columns from which on all are empty. */
  get used_width(): number {
    return Math.min(this.width, this.sheet.values.length - this.area.left);
  }

  at(row: number, column: number): Scalar {
    if (!this.#is_ready) this.require();
    return this.sheet.values[this.area.left + column]?.[this.area.top + row];
  }

  require(): void {
    this.sheet.require(this.area, place_of);
    this.#is_ready = true;
  }

  /** It may reach past this range. */
  override part(top: number, left: number, height: number, width: number): Range {
    const [row, column] = [this.area.top + top, this.area.left + left];
    return new Range(this.sheet, { top: row, left: column, bottom: row + height - 1, right: column + width - 1 });
  }
}

export function place_of({ sheet, area }: Formula): string {
  return address_of({ sheet: sheet.name, row: area.top, column: area.left });
}
