import { describe } from '../../../core/describe.js';
import { as_cell } from '../../model/cell.js';
import { type Document, new_row, put_cell, type Row } from '../../model/document.js';

/** The program's own rows, argument 1, as a sheet. */
export function open_rows(given: readonly unknown[]): Document {
  function* rows(): Generator<Row> {
    for (const [index, values] of given.entries()) {
      if (values == null) continue;
      if (!Array.isArray(values))
        throw new TypeError(`argument 1 is not a 2D array: row ${index + 1} is ${describe(values)}`);
      const row = new_row(index + 1);
      for (let j = 0; j < values.length; j++) put_cell(row, j + 1, as_cell(values[j]));
      yield row;
    }
  }
  const open = () => ({ rows: rows(), must_finish: true });
  return { sheets: [{ name: 'Sheet1', hidden: false, open }], names: [], nameless: true };
}
