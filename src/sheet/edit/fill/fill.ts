import { assert_options, assert_table, type Optional } from '../../../core/arguments.js';
import type { Result } from '../../../core/errors.js';
import { PlDate } from '../../../date/index.js';
import { load, type Source } from '../../formats/source.js';
import { open_xlsx } from '../../formats/xlsx/workbook.js';
import { type Area, WHOLE_SHEET } from '../../model/area.js';
import type { Document } from '../../model/document.js';
import { attempt } from '../../model/failure.js';
import { locate } from '../../model/locate.js';
import { check, is_string, type OpenOptions } from '../../model/options.js';
import { arrange, type ColumnOptions, check_column_options, is_tabular, type Tabular } from '../../model/tabular.js';
import { open_book } from './book.js';
import { type CalculateOptions, calculator } from './calculate.js';
import { type TablePart, values_for } from './table.js';
import { fill_targets, type Target } from './targets.js';

type Value = string | number | bigint | boolean | PlDate | Date | null | undefined;

/**
 * Puts values into an xlsx or xlsm, and gives the bytes of the result. Each cell keeps its style, and each part of the
 * file that need not change keeps its bytes. Each formula that depends on a changed cell, is volatile or has no result is
 * computed, as {@link calculate} does it.
 *
 * - One cell is the top left of what it is given. A larger range must hold that, and its other cells are emptied.
 * - A table takes records by its header, and grows or shrinks. It makes room if it would cover anything. Its calculated
 *   columns keep their formulas whatever the records hold.
 * - Whatever refers to a cell that moves follows it: formulas, names, charts, formats and the rest.
 *
 * @param values By any range that {@link read} takes: a value, rows, records or a {@link Table}. Each range means the
 * cells that it had before the call.
 * @param options With `grow`, a range of several cells that is too short makes room as a table does, and keeps each
 * formula for which no value is given. With `header: false`, records that go into a range that is no table go without
 * their keys. `sheet` names the sheet of the ranges. With `calculate: false`, every formula loses its result instead.
 * @returns The bytes, or an error that names the cell that cannot be filled. The source is never changed.
 * @example
 * ```ts
 * const bytes = must(fill('sales.xlsx', { A1: 'March', Orders: [{ city: 'Rome', amount: 5 }] }));
 * must(read(bytes, 'Orders')); // => [['City', 'Amount', 'Paid'], ['Rome', 5, undefined]]
 * ```
 * @see {@link write}
 * @category Writing
 */
export function fill(
  source: Source,
  values: Readonly<Record<string, Value | Tabular>>,
  options?: Optional<
    Pick<ColumnOptions, 'header'> &
      Pick<OpenOptions, 'sheet'> &
      CalculateOptions & { grow?: Optional<boolean>; calculate?: Optional<boolean> }
  >,
): Result<Uint8Array<ArrayBuffer>> {
  const entries = Object.entries(assert_table(2, values));
  const {
    header,
    sheet: sheet_name,
    grow,
    calculate,
    ...calculation
  } = assert_options(3, options ?? {}, ['header', 'sheet', 'grow', 'calculate', 'now', 'on_uncalculated']);
  const finish = calculator(calculation, true);
  check('calculate', calculate, 'a boolean', (value) => typeof value === 'boolean');
  check('grow', grow, 'a boolean', (value) => typeof value === 'boolean');
  check('sheet', sheet_name, "a sheet's name", is_string);
  check_column_options({ header });
  if (Array.isArray(values))
    throw new TypeError('argument 2 is a list: give the values by their ranges, as in { A1: rows }');
  const [loaded, error] = load(source);
  if (error) return [undefined, error];

  return attempt(loaded.file, () => {
    const book = open_book(loaded.bytes, 'filled');
    const document = open_xlsx(book.parts.archive, book.path) as Document;
    const find_table = table_finder(book.tables);
    const targets = entries.map(([key, value]): Target => {
      const [{ name: sheet }, area] = locate(document, key, sheet_name);
      const data = as_data(key, value);
      const table = find_table(sheet, area, key, data);
      return table
        ? { sheet, table, values: book.on_sheet(sheet, () => values_for(table, data)) }
        : { sheet, area, rows: rows_of(data, header) };
    });
    fill_targets(book, targets, grow ?? false);
    return calculate === false ? book.finish() : finish(book);
  });
}

function as_data(key: string, value: unknown): Tabular {
  if (is_tabular(value)) return value;
  if (typeof value !== 'object' || value === null || value instanceof PlDate || value instanceof Date) return [[value]];
  throw new TypeError(
    `argument 2: '${key}' is an object, not a value, rows, records or a table: put one record into a list`,
  );
}

/** Finds the table that a key names, even if its sheet has the same name, or whose very range the key gives records. */
function table_finder(
  tables: readonly TablePart[],
): (sheet: string, area: Area, key: string, data: Tabular) => TablePart | undefined {
  const key_of = (sheet: string, { top, left, bottom, right }: Area): string =>
    `${top} ${left} ${bottom} ${right} ${sheet}`;
  const by_area = new Map(
    tables.map((own) => [key_of(own.sheet, { ...own.area, bottom: own.area.bottom - own.table.totals_rows }), own]),
  );
  const by_name = new Map(tables.map((own) => [own.table.name.toLowerCase(), own]));
  return (sheet, area, key, data) => {
    const named = by_name.get(key.trim().toLowerCase().split(/[!=]/).at(-1) ?? '');
    const placed = by_area.get(key_of(sheet, area));
    if (named?.sheet === sheet && (named === placed || area === WHOLE_SHEET)) return named;
    return !Array.isArray(data) || !Array.isArray(data[0]) ? placed : undefined;
  };
}

function rows_of(data: Tabular, header: Optional<boolean>): readonly (readonly unknown[])[] {
  const are_rows = Array.isArray(data) && Array.isArray(data[0]);
  const { head, body } = arrange(data, { header: !are_rows && header !== false });
  return head?.length ? [head, ...body] : body;
}
