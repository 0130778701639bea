// Fills a range that is no table.
import { describe } from '../../../core/describe.js';
import { type Area, contains, range_of } from '../../model/area.js';
import { as_cell, cell_text } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';
import type { SheetEditor } from './sheet.js';
import type { TablePart } from './table.js';

/** One cell is the top left of the rows. A larger range must hold them, and its other cells are emptied. */
export function fill_range(
  editor: SheetEditor,
  area: Area,
  rows: readonly (readonly unknown[])[],
  tables: readonly TablePart[],
): void {
  const { top, left, bottom, right } = area;
  const is_one_cell = top === bottom && left === right;
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  if (!is_one_cell && (top + rows.length - 1 > bottom || left + width - 1 > right)) {
    const size = bottom + right === Infinity ? 'the range' : range_of(area);
    throw new Fault('SHEET_CELL', `${rows.length} rows of ${width} values do not fit ${size}`, {
      place: { row: top, column: left },
      advice: 'give a larger range, or only its first cell',
    });
  }
  const put = (row: number, column: number, value: unknown): void => {
    if (!is_fixed(editor, tables, row, column, value)) editor.put(row, column, value);
  };
  const others = is_one_cell
    ? []
    : editor.grid.places_in(area).filter(([row, column]) => column - left >= (rows[row - top]?.length ?? 0));
  for (const [i, values] of rows.entries()) for (let j = 0; j < values.length; j++) put(top + i, left + j, values[j]);
  for (const [row, column] of others) put(row, column, undefined);
}

/** A table's definition repeats its header and its totals, and Excel repairs a workbook in which the two differ. */
function is_fixed(
  editor: SheetEditor,
  tables: readonly TablePart[],
  row: number,
  column: number,
  value: unknown,
): boolean {
  const table = tables.find(({ area }) => contains(area, row, column));
  if (!table) return false;
  const is_header = table.has_header && row === table.area.top;
  if (!is_header && row <= table.area.bottom - table.totals_rows) return false;
  if (is_header && cell_text(as_cell(value)) === table.columns[column - table.area.left]) return true;
  const part = is_header ? 'header' : 'totals';
  return editor.refuse(
    row,
    column,
    `the cell is in the ${part} of the table ${describe(table.name)}, which is filled by that name`,
  );
}
