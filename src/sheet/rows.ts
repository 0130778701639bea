import { describe } from '../core/describe.js';
import { as_cell } from './cell.js';
import type { Document, Sheet } from './document.js';

/** The program's own rows, argument 1, as a sheet. */
export function open_rows(rows: readonly unknown[]): Document {
  const scan: Sheet['scan'] = (selection) => {
    for (const [index, row] of rows.entries()) {
      if (row == null) continue;
      if (!Array.isArray(row))
        throw new TypeError(`argument 1 is not a 2D array: row ${index + 1} is ${describe(row)}`);
      for (let j = 0; j < row.length; j++) selection.put(index + 1, j + 1, as_cell(row[j]));
    }
  };
  return { sheets: [{ name: 'Sheet1', hidden: false, scan }], names: [], nameless: true };
}
