import type { Optional } from '../core/arguments.js';
import type { Result } from '../core/errors.js';
import type { Cell } from './cell.js';
import type { Document } from './document.js';
import { attempt } from './failure.js';
import { check_options, OPEN_OPTIONS, type OpenOptions, RECORD_OPTIONS, type RecordOptions } from './options.js';
import { to_records } from './records/index.js';
import type { Columns, RecordOf } from './records/types.js';
import { open_rows } from './rows.js';
import { load, open_document, type Source } from './source.js';
import { range_and_options, select, type Workbook, workbook_of } from './workbook.js';

/**
 * Opens an xlsx, xlsm or ods workbook, or separated text, to list its sheets and names or to read several ranges.
 *
 * @returns The workbook, or an error that says why the file cannot be read.
 * @example
 * ```ts
 * const book = must(open(new TextEncoder().encode('a,b\n1,2\n')));
 * book.sheets; // => ['Sheet1']
 * must(book.read('B:B')); // => [['b'], ['2']]
 * ```
 * @category Reading
 */
export function open(source: Source, options?: Optional<OpenOptions>): Result<Workbook> {
  const checked = check_options(2, options, OPEN_OPTIONS);
  return with_document(source, checked, (document, file) => workbook_of(document, file, checked));
}

/**
 * Reads a range of a spreadsheet as rows of cells, clipped to the sheet's last row and column with a value.
 *
 * @param range Any that `parse_range` reads, or the name of a sheet, a table or a range. By default the first visible
 * sheet.
 * @throws RangeError if `range` could name nothing in any workbook.
 * @example
 * ```ts
 * must(writefile('costs.csv', 'Costs\nitem;cost\ntea;2,50\n'));
 * must(read('costs.csv', 'A2:B')); // => [['item', 'cost'], ['tea', '2,50']]
 * ```
 * @see {@link records}
 * @category Reading
 */
export function read(source: Source, range?: Optional<string>, options?: Optional<OpenOptions>): Result<Cell[][]>;
export function read(source: Source, options: OpenOptions): Result<Cell[][]>;
export function read(source: Source, ...args: unknown[]): Result<Cell[][]> {
  const [range, options] = range_and_options(2, args, OPEN_OPTIONS);
  return with_document(source, options, (document) => select(document, range, options, (cells) => cells.rows()));
}

/**
 * Reads a table, from a file or from rows, as an object for each row. It finds the header below any titles, and
 * converts text by what the whole column shows. The result's type follows from `columns`.
 *
 * @returns The records, or an error with the address of the first cell that does not fit.
 * @example
 * ```ts
 * const rows = [['Costs'], ['Item', 'Unit Price'], ['tea', '1.200,50']];
 * must(records(rows, { columns: { unit_price: 'number' } })); // => [{ unit_price: 1200.5 }]
 * records(rows, { columns: { item: 'date' } })[1]?.code; // => 'SHEET_CELL'
 * ```
 * @see {@link read}
 * @category Records
 */
export function records<const C extends Columns | undefined = Columns | undefined>(
  source: Source | readonly (readonly unknown[])[],
  range?: Optional<string>,
  options?: Optional<RecordOptions<C>>,
): Result<RecordOf<C>[]>;
export function records<const C extends Columns | undefined = Columns | undefined>(
  source: Source | readonly (readonly unknown[])[],
  options: RecordOptions<C>,
): Result<RecordOf<C>[]>;
export function records(source: Source | readonly unknown[], ...args: unknown[]): Result<object[]> {
  const [range, options] = range_and_options(2, args, RECORD_OPTIONS);
  const convert = (document: Document): object[] =>
    select(document, range, options, (selection) => to_records(selection, options));
  return Array.isArray(source)
    ? attempt(undefined, () => convert(open_rows(source)))
    : with_document(source as Source, options, convert);
}

function with_document<T>(
  source: Source,
  options: OpenOptions,
  use: (document: Document, file: string | undefined) => T,
): Result<T> {
  const [loaded, error] = load(source);
  if (error) return [undefined, error];
  return attempt(loaded.file, () => use(open_document(loaded.bytes, options), loaded.file));
}
