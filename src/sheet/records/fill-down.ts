// Gives an empty cell the value of the record above, in the columns that the option `fill_down` names.
import type { Line } from '../detect/line.js';
import type { Cell } from '../model/cell.js';
import type { Detail } from '../model/document.js';

export class FillDown {
  readonly #columns: { index: number; cell?: Cell; detail?: Detail | undefined }[];

  constructor(indexes: readonly number[]) {
    this.#columns = indexes.map((index) => ({ index }));
  }

  /** The layout may still look at the row as it was written, so a filled one is a copy. */
  filled(line: Line): Line {
    let copy = line;
    for (const column of this.#columns) {
      const { index, cell, detail } = column;
      if (line.values[index] !== undefined)
        Object.assign(column, { cell: line.values[index], detail: line.details?.[index] });
      else if (cell !== undefined) {
        if (copy === line) copy = { ...line, values: [...line.values], details: line.details?.slice() };
        copy.values[index] = cell;
        if (detail) copy.details = Object.assign(copy.details ?? [], { [index]: detail });
      }
    }
    return copy;
  }
}
