// A few writers give rows out of order, or one row in several parts.
import { type Budget, CELL_BYTES, ROW_BYTES } from '../../model/budget.js';
import { PAUSE, put_cell, put_detail, type Row } from '../../model/document.js';
import { Fault } from '../../model/failure.js';

export class Disorder extends Fault {
  constructor(row: number) {
    super('SHEET_FORMAT', `row ${row} is stored out of order`, {
      advice: 'read and records can sort the rows, and a stream cannot',
    });
  }
}

/** Holds all the rows to sort them. Of two values for one cell, the later counts. */
export function sorted(rows: Iterable<Row>, budget: Budget): Row[] {
  const by_number = new Map<number, Row>();
  for (const row of rows) {
    if (row === PAUSE) continue;
    budget.spend(ROW_BYTES + row.cells.length * CELL_BYTES + row.characters);
    const first = by_number.get(row.number);
    if (!first) by_number.set(row.number, row);
    else {
      first.hidden ||= row.hidden;
      for (const [j, cell] of row.cells.entries()) put_cell(first, j + 1, cell);
      for (const [j, detail] of row.details?.entries() ?? []) put_detail(first, j + 1, detail);
    }
  }
  return [...by_number.values()].sort((a, b) => a.number - b.number);
}
