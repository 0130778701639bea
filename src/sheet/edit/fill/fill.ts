import { assert_options, assert_table, type Optional } from '../../../core/arguments.js';
import type { Result } from '../../../core/errors.js';
import { PlDate } from '../../../date/index.js';
import { Archive } from '../../formats/archive/zip.js';
import { format_of } from '../../formats/sniff.js';
import { load, type Source } from '../../formats/source.js';
import { read_outline } from '../../formats/xlsx/outline.js';
import { main_part } from '../../formats/xlsx/package.js';
import { open_xlsx } from '../../formats/xlsx/workbook.js';
import type { Area } from '../../model/area.js';
import type { Document } from '../../model/document.js';
import { attempt, Fault } from '../../model/failure.js';
import { locate } from '../../model/locate.js';
import { check, is_string, type OpenOptions } from '../../model/options.js';
import { arrange, type ColumnOptions, check_column_options, is_tabular, type Tabular } from '../../model/tabular.js';
import { BookEditor } from './book.js';
import { fill_range } from './range.js';
import { check_room, fill_table, resize_for, type TablePart, values_for } from './table.js';

type Value = string | number | bigint | boolean | PlDate | Date | null | undefined;

/**
 * Puts values into an xlsx or xlsm, and gives the bytes of the result. Each cell keeps its style, and each part of the
 * file that need not change keeps its bytes. Every formula loses its stored result, and is computed on opening.
 *
 * - One cell is the top left of what it is given. A larger range must hold that, and its other cells are emptied.
 * - A table takes records by its header, and grows or shrinks. Its calculated columns keep their formulas whatever the
 *   records hold. Formulas and names that span its rows follow it, and charts keep their ranges.
 *
 * @param values By any range that {@link read} takes: a value, rows, records or a {@link Table}. Each range means the
 * cells that it had before the call.
 * @param options With `header: false`, records that go into a range that is no table go without their keys. `sheet`
 * names the sheet of the ranges.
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
  options?: Optional<Pick<ColumnOptions, 'header'> & Pick<OpenOptions, 'sheet'>>,
): Result<Uint8Array<ArrayBuffer>> {
  const entries = Object.entries(assert_table(2, values));
  const { header, sheet: sheet_name } = assert_options(3, options ?? {}, ['header', 'sheet']);
  check('sheet', sheet_name, "a sheet's name", is_string);
  check_column_options({ header });
  if (Array.isArray(values))
    throw new TypeError('argument 2 is a list: give the values by their ranges, as in { A1: rows }');
  const [loaded, error] = load(source);
  if (error) return [undefined, error];

  return attempt(loaded.file, () => {
    const [document, book] = open_for_filling(loaded.bytes);
    const targets = entries.map(([key, value]) => {
      const [{ name: sheet }, area] = locate(document, key, sheet_name);
      const data = as_data(key, value);
      return { sheet, area, data, table: table_at(book, sheet, area, key, data) };
    });
    for (const { sheet, area, data, table } of targets) {
      const tables = book.tables.filter((own) => own.sheet === sheet && own !== table);
      if (table) put_table(book, table, data, tables);
      else book.on_sheet(sheet, (editor) => fill_range(editor, area, rows_of(data, header), tables));
    }
    return book.finish();
  });
}

function open_for_filling(bytes: Uint8Array): [Document, BookEditor] {
  const format = format_of(bytes, {});
  const archive = format === 'zip' ? new Archive(bytes) : undefined;
  const path = archive && main_part(archive);
  const outline = archive && path && !path.endsWith('.bin') ? read_outline(archive, path) : undefined;
  if (archive && path && outline) return [open_xlsx(archive, path) as Document, new BookEditor(archive, path, outline)];
  const advice = format === 'compound' ? 'save it as xlsx, without a password' : 'save it as xlsx';
  throw new Fault('SHEET_FORMAT', `only an xlsx or xlsm workbook can be filled: ${advice}`);
}

function as_data(key: string, value: unknown): Tabular {
  if (is_tabular(value)) return value;
  if (typeof value !== 'object' || value === null || value instanceof PlDate || value instanceof Date) return [[value]];
  throw new TypeError(
    `argument 2: '${key}' is an object, not a value, rows, records or a table: put one record into a list`,
  );
}

/** The table that a key names, or whose very range it gives records. */
function table_at(
  { tables }: BookEditor,
  sheet: string,
  area: Area,
  key: string,
  data: Tabular,
): TablePart | undefined {
  const are_records = !Array.isArray(data) || !Array.isArray(data[0]);
  return tables.find(({ name, sheet: own, area: { top, left, bottom, right }, totals_rows }) => {
    const is_there =
      own === sheet &&
      top === area.top &&
      left === area.left &&
      right === area.right &&
      bottom - totals_rows === area.bottom;
    return is_there && (are_records || key.trim().toLowerCase().split(/[!=]/).at(-1) === name.toLowerCase());
  });
}

function put_table(book: BookEditor, table: TablePart, data: Tabular, others: readonly TablePart[]): void {
  book.on_sheet(table.sheet, (editor) => {
    const values = values_for(table, data);
    const resize = resize_for(editor, table, values, book.sheet_names);
    check_room(editor, table, resize, others);
    editor.unshare();
    book.follow(resize);
    book.edit(table.path, () => fill_table(editor, table, values, resize));
    table.area = { ...table.area, bottom: table.area.bottom + resize.change };
  });
}

function rows_of(data: Tabular, header: Optional<boolean>): readonly (readonly unknown[])[] {
  const are_rows = Array.isArray(data) && Array.isArray(data[0]);
  const { head, body } = arrange(data, { header: !are_rows && header !== false });
  return head?.length ? [head, ...body] : body;
}
