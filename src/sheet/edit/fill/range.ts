// Fills a range that is no table.
import { describe } from '../../../core/describe.js';
import { option, phrase } from '../../../core/phrase.js';
import { area_of_corners, pieces_of, references_in } from '../../formula/references.js';
import { type Area, overlap, range_of } from '../../model/area.js';
import { as_cell, cell_text } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';
import { formula_in, formulas_of, is_filled_down, text_of_formula } from './formulas.js';
import { has_content } from './grid.js';
import type { SheetEditor } from './sheet.js';

export type Rows = readonly (readonly unknown[])[];

export function is_one_cell({ top, left, bottom, right }: Area): boolean {
  return top === bottom && left === right;
}

export function width_of(rows: Rows): number {
  return rows.reduce((widest, { length }) => Math.max(widest, length), 0);
}

/** @param may_grow Whether the range may be too short. */
export function check_fit(area: Area, rows: Rows, may_grow: boolean): void {
  const { top, left, bottom, right } = area;
  const width = width_of(rows);
  const is_too_wide = left + width - 1 > right;
  if (is_one_cell(area) || (!is_too_wide && (may_grow || top + rows.length - 1 <= bottom))) return;
  const size = bottom + right === Infinity ? 'the range' : range_of(area);
  throw new Fault('SHEET_CELL', `${rows.length} rows of ${width} values do not fit ${size}`, {
    place: { row: top, column: left },
    advice: is_too_wide
      ? 'give a larger range, or only its first cell'
      : phrase`give ${option('grow', true)} to make room, or a larger range`,
  });
}

/**
 * One cell is the top left of the rows. The other cells of a larger range are emptied.
 *
 * @param grow The option. With it, a formula in a larger range stays unless a value is given for its cell.
 */
export function fill_range(editor: SheetEditor, area: Area, rows: Rows, grow: boolean): void {
  const { top, left } = area;
  const { grid } = editor;
  if (is_one_cell(area) && rows.length > 1)
    check_no_total(editor, { top, left, bottom: top + rows.length - 1, right: left + width_of(rows) - 1 }, rows, grow);
  const put = (row: number, column: number, value: unknown): void => {
    const stays = grow && !is_one_cell(area) && value == null && formula_in(grid.get(row, column));
    if (!stays && !is_fixed(editor, row, column, value)) editor.put(row, column, value);
  };
  const empty = (part: Area): void => {
    if (!is_one_cell(area)) for (const [row, column] of grid.cells_in(part)) put(row, column, undefined);
  };
  for (const [i, values] of rows.entries()) {
    for (let j = 0; j < values.length; j++) put(top + i, left + j, values[j]);
    if (left + values.length <= area.right)
      empty({ ...area, top: top + i, bottom: top + i, left: left + values.length });
  }
  empty({ ...area, top: top + rows.length });
}

/** Refuses to overwrite a formula that sums rows above it which are being filled too, or with `grow` to run past one. */
function check_no_total(editor: SheetEditor, filled: Area, rows: Rows, grow: boolean): void {
  const { grid, name } = editor;
  const area = grow ? { ...filled, left: 1, right: Infinity } : filled;
  for (const { row, column, formula } of formulas_of(grid, { ...area, top: area.top + 1 })) {
    const is_overwritten = column >= filled.left && column - filled.left < (rows[row - area.top]?.length ?? 0);
    if (!is_overwritten && !(grow && has_content(grid.get(row, filled.left)))) continue;
    if (formula.inner === '') editor.unshare();
    const references = references_in(pieces_of(text_of_formula(formula_in(grid.get(row, column)) ?? formula)));
    const above = references.filter(
      ({ sheets, corners }) =>
        (sheets[0] ?? name).toLowerCase() === name.toLowerCase() &&
        overlap(area_of_corners(corners), { ...area, bottom: row - 1 }),
    );
    const sums =
      above.some(({ is_range_argument }) => is_range_argument) ||
      new Set(above.map(({ corners }) => corners[0]?.row?.position)).size > 1;
    if (!sums) continue;
    editor.unshare();
    if (is_filled_down(grid, row, column)) continue;
    const advice = phrase`give the rows to ${range_of({ ...filled, bottom: row - 1 })} with ${option('grow', true)}`;
    throw new Fault(
      'SHEET_CELL',
      `the rows would ${is_overwritten ? 'overwrite' : 'run past'} this formula, which sums them`,
      {
        place: { row, column },
        advice,
      },
    );
  }
}

/** A table's definition repeats its header and its totals, and Excel repairs a workbook in which the two differ. */
function is_fixed(editor: SheetEditor, row: number, column: number, value: unknown): boolean {
  const found = editor.table_at(row, column);
  if (!found) return false;
  const { area, table } = found;
  const is_header = table.has_header && row === area.top;
  if (!is_header && row <= area.bottom - table.totals_rows) return false;
  if (is_header && cell_text(as_cell(value)) === table.columns[column - area.left]) return true;
  const part = is_header ? 'header' : 'totals';
  return editor.refuse(
    row,
    column,
    `the cell is in the ${part} of the table ${describe(table.name)}, which is filled by that name`,
  );
}
