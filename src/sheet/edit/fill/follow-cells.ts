// Lets the formulas in a sheet's cells follow the cells that have moved.
import { row_before } from '../../formula/displacement.js';
import { type Displacements, follow, names_moved_sheet } from '../../formula/follow.js';
import { Fault } from '../../model/failure.js';
import { formulas_of, is_filled_down, text_of_formula, with_formula } from './formulas.js';
import { positions } from './places.js';
import type { SheetEditor } from './sheet.js';
import type { Element } from './xml.js';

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
    if (text !== text_of_formula(old) || element !== old)
      waiting.push([row, column, with_formula(cell, element, text)]);
  }
  settle(Infinity);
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
