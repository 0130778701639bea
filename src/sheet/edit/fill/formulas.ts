// The formulas of a sheet that is being filled.

import { unescape_xml } from '../../formats/xml/text.js';
import { shift_formula } from '../../formula/shift.js';
import { type Area, stored_area } from '../../model/area.js';
import type { Grid } from './grid.js';
import { attribute, type Element, edited, escape_xml, first, with_attributes, xml_of } from './xml.js';

export const FORMULA_TAG = /<(?:[\w.-]+:)?f[\s/>]/;

export interface PlacedFormula {
  row: number;
  column: number;
  cell: Element;
  formula: Element;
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

export function formulas_of(grid: Grid): PlacedFormula[] {
  return grid.row_numbers(FORMULA_TAG).flatMap((row) =>
    [...grid.cells(row)].flatMap(([column, cell]) => {
      const formula = formula_in(cell);
      return formula ? { row, column, cell, formula } : [];
    }),
  );
}

/** The areas that one formula fills: those of arrays and of data tables. */
export function array_areas(grid: Grid): Area[] {
  return formulas_of(grid).flatMap(
    ({ formula }) =>
      (/^(?:array|dataTable)$/.test(attribute(formula, 't') ?? '') && stored_area(attribute(formula, 'ref'))) || [],
  );
}

/** Gives each cell of a shared formula a formula of its own, so that none depends on the first. */
export function unshare(grid: Grid): void {
  const shared = formulas_of(grid).filter(({ formula }) => attribute(formula, 't') === 'shared');
  const firsts = new Map(
    shared.filter(({ formula }) => formula.inner !== '').map((own) => [attribute(own.formula, 'si'), own]),
  );
  for (const own of shared) {
    const source = own.formula.inner === '' ? firsts.get(attribute(own.formula, 'si')) : own;
    if (!source) continue;
    const text = shift_formula(text_of_formula(source.formula), own.row - source.row, own.column - source.column);
    grid.set(
      own.row,
      own.column,
      with_formula(own.cell, with_attributes(own.formula, { t: undefined, si: undefined, ref: undefined }), text),
    );
  }
}

/** Takes away every stored result, also those of an array's other cells. Tells whether the sheet has any formula. */
export function drop_results(grid: Grid): boolean {
  const formulas = formulas_of(grid);
  const places = [
    ...formulas.map(({ row, column }) => [row, column] as const),
    ...array_areas(grid).flatMap((area) => grid.places_in(area)),
  ];
  for (const [row, column] of places) {
    const cell = grid.get(row, column) as Element;
    const bare = without_result(cell);
    if (bare.inner !== cell.inner) grid.set(row, column, bare);
  }
  return formulas.length > 0;
}

function without_result(cell: Element): Element {
  const inner = edited(
    edited(cell.inner, 'v', () => ''),
    'is',
    () => '',
  );
  return { ...with_attributes(cell, { t: undefined, vm: undefined }), inner };
}
