// The formulas of a sheet that is being filled.

import { unescape_xml } from '../../formats/xml/text.js';
import { continuation, shift_formula } from '../../formula/shift.js';
import { type Area, stored_area, WHOLE_SHEET } from '../../model/area.js';
import type { Place } from '../../model/failure.js';
import type { Grid } from './grid.js';
import { attribute, type Element, edited, escape_xml, first, with_attributes, xml_of } from './xml.js';

export const FORMULA_TAG = /<(?:[\w.-]+:)?f[\s/>]/;

const RESULT_TAG = /<(?:[\w.-]+:)?(?:v|is)[\s/>]/;

export interface PlacedFormula {
  row: number;
  column: number;
  cell: Element;
  formula: Element;
}

interface ResultHolder {
  name: string;
  grid: Grid;
  set_result(row: number, column: number, cell: Element | undefined): void;
}

export function formula_in(cell: Element | undefined): Element | undefined {
  return cell && FORMULA_TAG.test(cell.inner) ? first(cell.inner, 'f') : undefined;
}

export function text_of_formula({ inner }: Element): string {
  return unescape_xml(inner);
}

/** The cell with this formula, and no result. */
export function with_formula(cell: Element, formula: Element, text: string): Element {
  return { ...without_result(cell), inner: xml_of({ ...formula, inner: escape_xml(text) }) };
}

/** Row by row. The cells may be changed meanwhile. */
export function* formulas_of(grid: Grid, area = WHOLE_SHEET, pattern = FORMULA_TAG): Generator<PlacedFormula> {
  for (const row of grid.row_numbers(area.top, area.bottom, pattern)) {
    for (const [column, cell] of [...grid.cells(row)]) {
      const formula = column >= area.left && column <= area.right ? formula_in(cell) : undefined;
      if (formula) yield { row, column, cell, formula };
    }
  }
}

/** Whether the cell above or below has the same formula, for its own row. Neither may be shared. */
export function is_filled_down(grid: Grid, row: number, column: number): boolean {
  const [above, own, below] = [-1, 0, 1].map((step) => {
    const formula = formula_in(grid.get(row + step, column));
    return formula && text_of_formula(formula);
  });
  return (
    own !== undefined &&
    ((above !== undefined && shift_formula(own, -1, 0) === above) ||
      (below !== undefined && shift_formula(own, 1, 0) === below))
  );
}

/** A cell's formula as it reads some rows further down, if it makes a pattern with the one above it. */
export function pattern_at(grid: Grid, row: number, column: number): ((rows: number) => string) | undefined {
  const [above, own] = [formula_in(grid.get(row - 1, column)), formula_in(grid.get(row, column))];
  return above && own && continuation(text_of_formula(above), text_of_formula(own));
}

/** The areas that one formula fills: those of arrays and of data tables. */
export function array_areas(grid: Grid): Area[] {
  return Array.from(
    formulas_of(grid, WHOLE_SHEET, /\st\s*=\s*["'](?:array|dataTable)/),
    ({ formula }) => array_area_of(formula) ?? [],
  ).flat();
}

function array_area_of(formula: Element): Area | undefined {
  return /^(?:array|dataTable)$/.test(attribute(formula, 't') ?? '')
    ? stored_area(attribute(formula, 'ref'))
    : undefined;
}

/** Gives each cell of a shared formula a formula of its own, so that none depends on the first. */
export function unshare(grid: Grid): void {
  const shared = function* (): Generator<PlacedFormula> {
    for (const own of formulas_of(grid, WHOLE_SHEET, /\st\s*=\s*["']shared/))
      if (attribute(own.formula, 't') === 'shared') yield own;
  };
  const firsts = new Map<string | undefined, PlacedFormula>();
  const give_own = (own: PlacedFormula): void => {
    const source = firsts.get(attribute(own.formula, 'si'));
    if (!source) return;
    const text = shift_formula(text_of_formula(source.formula), own.row - source.row, own.column - source.column);
    const formula = with_attributes(own.formula, { t: undefined, si: undefined, ref: undefined });
    const inner = edited(own.cell.inner, 'f', () => ({ ...formula, inner: escape_xml(text) }));
    grid.set(own.row, own.column, { ...own.cell, inner });
  };
  for (const own of shared()) {
    if (own.formula.inner !== '') firsts.set(attribute(own.formula, 'si'), own);
    give_own(own);
  }
  // What is left came before the cell that has its text.
  for (const own of shared()) give_own(own);
}

/** Takes away every stored result, also those of an array's other cells. */
export function drop_results(editor: ResultHolder, tell?: (place: Place) => void): void {
  for (const { row, column, cell, formula } of formulas_of(editor.grid)) {
    const array = array_area_of(formula);
    if (array) for (const other of editor.grid.cells_in(array)) drop_result(editor, ...other);
    else drop_result(editor, row, column, cell);
    tell?.({ sheet: editor.name, row, column });
  }
}

export function drop_result(editor: ResultHolder, row: number, column: number, cell: Element): void {
  editor.set_result(row, column, RESULT_TAG.test(cell.inner) ? without_result(cell) : undefined);
}

export function without_result(cell: Element): Element {
  if (!RESULT_TAG.test(cell.inner) && !/\s(?:t|vm)\s*=/.test(cell.attributes)) return cell;
  const inner = edited(
    edited(cell.inner, 'v', () => ''),
    'is',
    () => '',
  );
  return { ...with_attributes(cell, { t: undefined, vm: undefined }), inner };
}
