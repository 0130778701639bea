// Fills an Excel table, which grows or shrinks with its filter, its calculated columns and its row of totals.
import { describe } from '../../../core/describe.js';
import { column_name } from '../../../core/range/format.js';
import { loose } from '../../detect/keys.js';
import { Wanted } from '../../detect/wanted.js';
import type { StoredTable } from '../../formats/xlsx/outline.js';
import { is_true } from '../../formats/xml/text.js';
import { follow, type Resize } from '../../formula/references.js';
import { shift_formula } from '../../formula/shift.js';
import { type Area, overlap, range_of } from '../../model/area.js';
import { as_cell, cell_text } from '../../model/cell.js';
import { Fault, listed } from '../../model/failure.js';
import { arrange, type Tabular } from '../../model/tabular.js';
import { MAX_ROWS } from '../write/values.js';
import { formula_in, text_of_formula, with_formula } from './formulas.js';
import type { Grid } from './grid.js';
import { with_followed } from './resize.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element, edited, elements, escape_xml, first, with_attributes } from './xml.js';

export interface TablePart extends StoredTable {
  area: Area;
  sheet: string;
  path: string;
  xml: string;
}

/** What a table is to hold. */
export interface TableValues {
  rows: readonly (readonly unknown[])[];
  /** For each of the table's columns, the index of its value in a row. */
  indexes: (number | undefined)[];
}

/** Records go by the table's header. Rows go by their own first row if that names its columns, and otherwise by position. */
export function values_for({ name, columns }: TablePart, data: Tabular): TableValues {
  const { keys, head, body } = arrange(data, {});
  const are_rows = Array.isArray(data) && Array.isArray(data[0]);
  const is_name = (cell: unknown): boolean =>
    columns.some((column) => loose(column) === loose(cell_text(as_cell(cell))));
  if (are_rows && !(head?.length && head.every(is_name))) {
    if (keys.length > columns.length)
      throw new Fault(
        'SHEET_HEADER',
        `the rows have ${keys.length} values, and the table ${name} ${columns.length} columns`,
      );
    return { rows: data as unknown[][], indexes: columns.map((_, j) => (j < keys.length ? j : undefined)) };
  }
  const wanted = new Wanted(Object.fromEntries(keys.map((key) => [key, 'auto'])), 1);
  const { found, ties } = wanted.match({ lines: [], names: columns, parts: [] });
  if (ties[0]) throw ties[0].fault;
  const absent = keys.filter((key) => !found.has(key));
  if (absent.length > 0)
    throw new Fault('SHEET_HEADER', `the table ${name} has no column ${listed(absent)}: it has ${listed(columns)}`, {
      advice: 'give records that have only those keys',
    });
  const indexes = columns.map((column, j) => {
    const own = keys.filter((key) => found.get(key) === j);
    if (own.length > 1)
      throw new Fault('SHEET_HEADER', `${listed(own)} are both the column ${describe(column)} of the table ${name}`);
    return own[0] === undefined ? undefined : keys.indexOf(own[0]);
  });
  return { rows: body, indexes };
}

/**
 * A table keeps one row of data, even if that is empty.
 *
 * @param sheets The names of the workbook's sheets, in order.
 */
export function resize_for(
  { grid }: SheetEditor,
  { sheet, area, has_header, totals_rows }: TablePart,
  { rows }: TableValues,
  sheets: readonly string[],
): Resize {
  const data = { ...area, top: area.top + (has_header ? 1 : 0), bottom: area.bottom - totals_rows };
  const index_of = (name: string): number => sheets.findIndex((own) => own.toLowerCase() === name.toLowerCase());
  const is_value_beside = ([row, column]: [number, number]): boolean =>
    (column < area.left || column > area.right) && Boolean(grid.get(row, column)?.inner.trim());
  // Thousands of formulas may look up the same range.
  const known = new Map<string, boolean>();
  return {
    sheet,
    data,
    totals_rows,
    change: Math.max(rows.length, 1) - (data.bottom - data.top + 1),
    has_values_beside(own) {
      const key = range_of(own);
      if (!known.has(key)) known.set(key, grid.places_in(own).some(is_value_beside));
      return known.get(key) as boolean;
    },
    is_between: (first, last) =>
      index_of(first) >= 0 && index_of(first) <= index_of(sheet) && index_of(sheet) <= index_of(last),
  };
}

/** Refuses to let a table grow over anything. */
export function check_room(
  editor: SheetEditor,
  { name, area }: TablePart,
  { change }: Resize,
  others: readonly TablePart[],
): void {
  if (change <= 0) return;
  const added = { ...area, top: area.bottom + 1, bottom: area.bottom + change };
  if (added.bottom > MAX_ROWS)
    throw new Fault('SHEET_LIMIT', `the table ${name} would go past a sheet's limit of 1,048,576 rows`);
  const taken = [...editor.merged, ...others.map((other) => other.area)].filter((other) => overlap(other, added));
  const places = [
    ...editor.grid.places_in(added).filter(([row, column]) => editor.grid.get(row, column)?.inner.trim()),
    ...taken.map(({ top, left }) => [Math.max(top, added.top), Math.max(left, added.left)] as const),
  ];
  const [place] = places.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (place)
    editor.refuse(
      place[0],
      place[1],
      `the table ${name} would grow to row ${added.bottom}, and cover this cell`,
      'move what is below the table further down',
    );
}

/** References have to have followed the resize already. Gives the table's new XML. */
export function fill_table(
  editor: SheetEditor,
  table: TablePart,
  { rows, indexes }: TableValues,
  resize: Resize,
): string {
  const { grid } = editor;
  const { data, change, totals_rows } = resize;
  const xml = resized_xml(table, resize);
  const last = data.bottom + change;
  const definitions = [...elements(xml, 'tableColumn')];
  if (indexes.length !== data.right - data.left + 1)
    throw new Fault('SHEET_DAMAGED', `the table ${table.name} does not have as many columns as it names`);
  move_look_of_totals(grid, resize);
  for (const [j, index] of indexes.entries()) {
    const column = data.left + j;
    const totals = Array.from({ length: totals_rows }, (_, k) => grid.get(data.bottom + 1 + k, column));
    const formula_at = calculation_of(editor, column, data, definitions[j], index === undefined);
    for (let row = data.top; row <= last; row++) {
      // A new row may be where the totals were.
      const style = editor.style_at(row > data.bottom ? row - 1 : row, column);
      const formula = formula_at?.(row);
      if (!formula) editor.put(row, column, index === undefined ? undefined : rows[row - data.top]?.[index], style);
      else if (row > data.bottom || !formula_in(grid.get(row, column)))
        editor.replace(row, column, with_formula(editor.new_cell(style), ...formula));
    }
    if (change !== 0)
      for (let row = last + 1; row <= Math.max(last, data.bottom) + totals_rows; row++)
        editor.replace(row, column, totals[row - last - 1]);
  }
  // Rows that a filter hid have other values now.
  for (let row = data.top; first(xml, 'filterColumn') && row <= data.bottom; row++)
    if (attribute(grid.row(row) ?? { attributes: '' }, 'hidden')) grid.set_row_attributes(row, { hidden: undefined });
  return xml;
}

/** The totals keep their row's height and style, and the rows that they leave get those of the data. */
function move_look_of_totals(grid: Grid, { data, totals_rows, change }: Resize): void {
  if (totals_rows === 0 || change === 0) return;
  const old_rows = Array.from({ length: totals_rows }, (_, k) => data.bottom + 1 + k);
  const looks = old_rows.map((row) => ({
    ...grid.look_of(row),
    hidden: attribute(grid.row(row) ?? { attributes: '' }, 'hidden'),
  }));
  const last = Math.max(data.bottom + totals_rows, data.bottom + change);
  for (let row = data.bottom + 1; row <= last; row++)
    if (grid.row(row)) grid.set_row_attributes(row, { ...grid.look_of(data.bottom), hidden: undefined });
  for (const [k, row] of old_rows.entries()) grid.set_row_attributes(row + change, looks[k] ?? {});
}

/** LibreOffice cannot compute the `SUBTOTAL(109,[Cost])` of older programs, so a table with new values gets its name there. */
export function qualify_totals(editor: SheetEditor, { name, area, totals_rows }: TablePart): void {
  const { grid } = editor;
  if (totals_rows === 0 || !grid.places_in(area).some((place) => editor.is_written(...place))) return;
  for (const [row, column] of grid.places_in({ ...area, top: area.bottom - totals_rows + 1 })) {
    const cell = grid.get(row, column) as Element;
    const formula = formula_in(cell);
    if (formula)
      grid.set(
        row,
        column,
        with_formula(
          cell,
          formula,
          text_of_formula(formula).replace(/^SUBTOTAL\(\d+,(?=\[)/, (start) => start + name),
        ),
      );
  }
}

/** The formula of each row of a calculated column: one that the table defines, or one without values that ends in a formula. */
function calculation_of(
  { grid }: SheetEditor,
  column: number,
  data: Area,
  definition: Element | undefined,
  lacks_values: boolean,
): ((row: number) => [formula: Element, text: string]) | undefined {
  const defined = definition && first(definition.inner, 'calculatedColumnFormula');
  const latest = formula_in(grid.get(data.bottom, column));
  const model = defined?.inner ? defined : lacks_values ? latest : undefined;
  if (!model) return undefined;
  const is_array = is_true(attribute(model, 'array')) || attribute(model, 't') === 'array';
  const [text, origin] = [text_of_formula(model), model === defined ? data.top : data.bottom];
  return (row) => {
    const attributes = is_array ? ` t="array" ref="${column_name(column)}${row}"` : '';
    return [{ prefix: grid.prefix, name: 'f', attributes, inner: '' }, shift_formula(text, row - origin, 0)];
  };
}

function resized_xml({ xml, area, sheet }: TablePart, resize: Resize): string {
  if (resize.change === 0) return xml;
  const ref = range_of({ ...area, bottom: area.bottom + resize.change });
  let resized = edited(xml, 'table', (table) => with_attributes(table, { ref, insertRow: undefined }));
  for (const element of ['autoFilter', 'sortState', 'sortCondition'])
    resized = with_followed(resized, element, 'ref', resize);
  for (const [element, kind] of [
    ['calculatedColumnFormula', 'pattern'],
    ['totalsRowFormula', undefined],
  ] as const)
    resized = edited(resized, element, (formula) => ({
      ...formula,
      inner: escape_xml(follow(text_of_formula(formula), resize, { sheet, kind })),
    }));
  return resized;
}
