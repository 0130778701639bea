// Lets the formulas in a sheet's cells follow the cells that have moved.
import { row_before } from '../../formula/displacement.js';
import { type Displacements, follow, names_moved_sheet } from '../../formula/follow.js';
import { area_of_corners, pieces_of, references_in } from '../../formula/references.js';
import { type Area, stored_area, WHOLE_SHEET } from '../../model/area.js';
import { Fault } from '../../model/failure.js';
import { formulas_of, is_filled_down, text_of_formula, with_formula } from './formulas.js';
import { positions } from './places.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element } from './xml.js';

/** The cells have moved already, and their formulas have not been touched. */
export function follow_in_cells(editor: SheetEditor, displacements: Displacements): void {
  const { grid, name: sheet } = editor;
  const own = displacements.on(sheet);
  // A shared formula is written once, for cells that may have to change in different ways.
  if (own.length === 0 && !refers_to(editor, displacements)) return;
  editor.unshare();
  // A formula is compared with its neighbours, so none is changed until they have been looked at.
  let waiting: [row: number, column: number, cell: Element][] = [];
  const settle = (above: number): void => {
    if ((waiting[0]?.[0] ?? above) >= above) return;
    for (const change of waiting) if (change[0] < above) grid.set(...change);
    waiting = waiting.filter(([row]) => row >= above);
  };
  for (const { row, column, cell, formula: old } of formulas_of(grid)) {
    settle(row - 1);
    const first_row = own.reduceRight((later, displacement) => row_before(later, column, displacement), row);
    const standpoint = {
      sheet,
      cell: { row: first_row, column },
      is_filled_down: () => is_filled_down(grid, row, column),
    };
    const text = at_cell(row, column, () => follow(text_of_formula(old), displacements, standpoint));
    // An array has its own cells in `ref`, and a data table its inputs in the other two.
    const element = ['ref', 'r1', 'r2'].reduce(
      (formula, name) => positions(name)(formula, { sheet, displacements }) ?? formula,
      old,
    );
    if (attribute(old, 't') === 'array' && !attribute(cell, 'cm'))
      at_cell(row, column, () => check_array(element, text));
    if (text !== text_of_formula(old) || element !== old)
      waiting.push([row, column, with_formula(cell, element, text)]);
  }
  settle(Infinity);
}

/** An array of the older kind keeps its size, so it would have no room for the results of new rows. */
function check_array(formula: Element, followed: string): void {
  const height_of = ({ top, bottom }: Area): number => bottom - top + 1;
  const heights = (text: string): number[] =>
    references_in(pieces_of(text)).map(({ corners }) => height_of(area_of_corners(corners)));
  const own = height_of(stored_area(attribute(formula, 'ref')) ?? WHOLE_SHEET);
  const old = heights(text_of_formula(formula));
  if (own > 1 && heights(followed).some((height, at) => old[at] === own && height > own))
    throw new Fault('SHEET_CELL', 'this array formula has a cell for each old row, and none for the new ones', {
      advice: 'give each row a formula of its own',
    });
}

function refers_to({ grid }: SheetEditor, displacements: Displacements): boolean {
  for (const { formula } of formulas_of(grid))
    if (formula.inner.includes('!') && names_moved_sheet(text_of_formula(formula), displacements)) return true;
  return false;
}

function at_cell<T>(row: number, column: number, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) Object.assign(error.place, { row, column });
    throw error;
  }
}
