// Fills an Excel table, which grows or shrinks with its filter, its calculated columns and its row of totals.
import { describe } from '../../../core/describe.js';
import { column_name } from '../../../core/range/format.js';
import { group_by } from '../../../tablex/index.js';
import { loose } from '../../detect/keys.js';
import { Wanted } from '../../detect/wanted.js';
import type { StoredTable } from '../../formats/xlsx/outline.js';
import { is_true } from '../../formats/xml/text.js';
import { shift_formula } from '../../formula/shift.js';
import type { Area } from '../../model/area.js';
import { as_cell, cell_text } from '../../model/cell.js';
import { Fault, listed } from '../../model/failure.js';
import { arrange, type Tabular } from '../../model/tabular.js';
import { formula_in, formulas_of, pattern_at, text_of_formula, with_formula } from './formulas.js';
import type { Parts } from './parts.js';
import type { Occupant } from './room.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element, edited, elements, first, with_attributes } from './xml.js';

/** Its area has its header and its totals, and is kept up to date as cells move. */
export interface TablePart extends Occupant {
  table: Omit<StoredTable, 'area'>;
  sheet: string;
  path: string;
}

/** What a table is to hold. */
export interface TableValues {
  rows: readonly (readonly unknown[])[];
  /** For each of the table's columns, the index of its value in a row. */
  indexes: (number | undefined)[];
}

/** Records go by the table's header. Rows go by their own first row if that names its columns, and otherwise by position. */
export function values_for({ table: { name, columns } }: TablePart, data: Tabular): TableValues {
  const { keys, head, body } = arrange(data, {});
  const are_rows = Array.isArray(data) && Array.isArray(data[0]);
  const names = new Set(columns.map(loose));
  const is_name = (cell: unknown): boolean => names.has(loose(cell_text(as_cell(cell))));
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
  const by_column = group_by(keys.keys(), (index) => found.get(keys[index] as string));
  const indexes = columns.map((column, j) => {
    const own = by_column.get(j)?.map((index) => keys[index] as string) ?? [];
    if (own.length > 1)
      throw new Fault('SHEET_HEADER', `${listed(own)} are both the column ${describe(column)} of the table ${name}`);
    return by_column.get(j)?.[0];
  });
  return { rows: body, indexes };
}

/** Its rows of data. */
export function data_of({ area, table }: TablePart): Area {
  return { ...area, top: area.top + (table.has_header ? 1 : 0), bottom: area.bottom - table.totals_rows };
}

/** The table has its new size already, and references have followed. It has gained `by` rows. */
export function fill_table(
  editor: SheetEditor,
  parts: Parts,
  part: TablePart,
  { rows, indexes }: TableValues,
  by: number,
): void {
  const { grid } = editor;
  const data = data_of(part);
  const last_old = data.bottom - Math.max(by, 0);
  if (indexes.length !== data.right - data.left + 1 || last_old < data.top)
    throw new Fault('SHEET_DAMAGED', `${part.name} does not have as many columns as it names, or has no row for data`);
  // This marks a table that is empty but for the row in which to type.
  if (rows.length > 0)
    parts.edit(part.path, (xml) =>
      edited(xml, 'table', (own) =>
        attribute(own, 'insertRow')
          ? with_attributes(own, { insertRow: undefined, insertRowShift: undefined })
          : undefined,
      ),
    );
  const xml = parts.text(part.path);
  const definitions = [...elements(xml, 'tableColumn')];
  const calculations = indexes.map((index, j) =>
    calculation_of(editor, data.left + j, { ...data, bottom: last_old }, definitions[j], index === undefined),
  );
  let styles: number[] = [];
  for (let row = data.top; row <= data.bottom; row++) {
    if (row <= last_old) styles = indexes.map((_, j) => editor.style_at(row, data.left + j));
    const values = rows[row - data.top];
    for (const [j, index] of indexes.entries()) {
      const [column, style, formula_at] = [data.left + j, styles[j] as number, calculations[j]];
      if (!formula_at) editor.put(row, column, index === undefined ? undefined : values?.[index], style);
      else if (row > last_old || !formula_in(grid.get(row, column)))
        editor.replace(row, column, with_formula(editor.new_cell(style), ...formula_at(row)));
    }
  }
  // Rows that a filter hid have other values now.
  for (const row of first(xml, 'filterColumn') ? grid.row_numbers(data.top, last_old - Math.min(by, 0)) : [])
    if (attribute(grid.row(row) ?? { attributes: '' }, 'hidden')) grid.set_row_attributes(row, { hidden: undefined });
}

/** LibreOffice cannot compute the `SUBTOTAL(109,[Cost])` of older programs, so a table with new values gets its name there. */
export function qualify_totals(editor: SheetEditor, { area, table }: TablePart): void {
  if (table.totals_rows === 0 || !editor.has_written(area)) return;
  for (const { row, column, cell, formula } of formulas_of(editor.grid, {
    ...area,
    top: area.bottom - table.totals_rows + 1,
  })) {
    const text = text_of_formula(formula).replace(/^SUBTOTAL\(\d+,(?=\[)/, (start) => start + table.name);
    editor.grid.set(row, column, with_formula(cell, formula, text));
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
  const pattern = model === defined ? undefined : pattern_at(grid, data.bottom, column);
  return (row) => {
    const attributes = is_array ? ` t="array" ref="${column_name(column)}${row}"` : '';
    return [
      { prefix: grid.prefix, name: 'f', attributes, inner: '' },
      pattern?.(row - origin) ?? shift_formula(text, row - origin, 0),
    ];
  };
}
