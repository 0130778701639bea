// Lets a sheet's formulas, conditional formats and validations follow a table that grows or shrinks.

import { follow, type Resize } from '../../formula/references.js';
import { shift_formula } from '../../formula/shift.js';
import { Fault } from '../../model/failure.js';
import { formula_in, formulas_of, type PlacedFormula, text_of_formula, with_formula } from './formulas.js';
import type { Grid } from './grid.js';
import type { SheetEditor } from './sheet.js';
import { attribute, edited, escape_xml, with_attributes } from './xml.js';

export function follow_in_sheet(editor: SheetEditor, resize: Resize): void {
  const is_near = editor.name === resize.sheet;
  const may_refer = (text: string): boolean =>
    text.toLowerCase().includes(resize.sheet.replaceAll("'", "''").toLowerCase()) || /:[^!(),]+!/.test(text);
  follow_in_rules(editor, resize);
  if (is_near || formulas_of(editor.grid).some(({ formula }) => may_refer(text_of_formula(formula))))
    follow_in_cells(editor, resize);
}

/** The XML with the ranges in one attribute of each element of a name resized. */
export function with_followed(xml: string, element: string, name: string, resize: Resize): string {
  return edited(xml, element, (found) => {
    const old = attribute(found, name);
    const ranges = old && follow(old, resize, { sheet: resize.sheet, kind: 'ranges' });
    return ranges === old ? undefined : with_attributes(found, { [name]: ranges });
  });
}

/** The formula of a conditional format or a validation is written for its first row. */
function follow_in_rules({ grid, name: sheet }: SheetEditor, resize: Resize): void {
  const is_near = sheet === resize.sheet;
  for (const element of ['formula', 'formula1', 'formula2', 'f', 'sqref'])
    grid.tail = edited(grid.tail, element, (found) => {
      if (found.inner.includes('<')) return undefined;
      const kind = element === 'sqref' ? 'ranges' : is_near ? 'pattern' : undefined;
      const text = follow(text_of_formula(found), resize, { sheet, kind });
      if (text === text_of_formula(found)) return undefined;
      grid.is_changed = true;
      return { ...found, inner: escape_xml(text) };
    });
  if (is_near)
    for (const element of ['conditionalFormatting', 'dataValidation'])
      grid.tail = with_followed(grid.tail, element, 'sqref', resize);
}

function follow_in_cells(editor: SheetEditor, resize: Resize): void {
  const { grid, name: sheet } = editor;
  editor.unshare();
  // A formula is compared with its neighbours, so none is changed until all have been looked at.
  const followed = formulas_of(grid).map((own) => {
    const kind = sheet === resize.sheet && is_pattern(own, grid, resize) ? 'pattern' : undefined;
    try {
      return { ...own, text: follow(text_of_formula(own.formula), resize, { sheet, kind }) };
    } catch (error) {
      if (error instanceof Fault) Object.assign(error.place, { row: own.row, column: own.column });
      throw error;
    }
  });
  for (const { row, column, cell, formula, text } of followed)
    if (text !== text_of_formula(formula)) grid.set(row, column, with_formula(cell, formula, text));
}

/** Whether a formula in a row of the data has been filled down, or is in the table's only row and will be. */
function is_pattern({ row, column, formula }: PlacedFormula, grid: Grid, { data }: Resize): boolean {
  if (row < data.top || row > data.bottom) return false;
  if (data.top === data.bottom) return column >= data.left && column <= data.right;
  return [-1, 1].some((step) => {
    const neighbour = formula_in(grid.get(row + step, column));
    return neighbour && text_of_formula(neighbour) === shift_formula(text_of_formula(formula), step, 0);
  });
}
