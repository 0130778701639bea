import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { open_document } from '../formats/open-document.js';
import { open_rows } from '../formats/rows/array.js';
import type { Task } from '../formats/rows/pass.js';
import { load, type Source } from '../formats/source.js';
import type { Cell } from '../model/cell.js';
import type { Columns, RecordOf } from '../model/column-types.js';
import type { Document } from '../model/document.js';
import { attempt } from '../model/failure.js';
import type { OpenOptions, RecordOptions } from '../model/options.js';
import { RECORDS, type RecordList, TABLE, type Table } from '../records/table.js';
import { CELLS, type CellInfo } from './cells.js';
import { READ, run_task } from './jobs.js';
import { check_options, OPEN_OPTIONS, RECORD_OPTIONS, range_and_options } from './options.js';
import { type Workbook, workbook_of } from './workbook.js';

type Schema = StandardSchemaV1 | undefined;
type Rows = readonly (readonly unknown[])[];

/**
 * Opens a workbook or separated text, to list its sheets and names or to read several ranges.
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
  return with_document(source, checked, (document, file, bytes) => workbook_of(document, { file, bytes }, checked));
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
  return with_document(source, options, (document) => run_task(READ, document, range, options));
}

/**
 * Reads a range as {@link read} does, and gives each cell's text as the sheet shows it, its format, formula and link.
 *
 * @example
 * ```ts
 * must(cells('sales.xlsx', 'B4'))[0]?.[0]?.value; // => 1200.5
 * ```
 * @category Reading
 */
export function cells(source: Source, range?: Optional<string>, options?: Optional<OpenOptions>): Result<CellInfo[][]>;
export function cells(source: Source, options: OpenOptions): Result<CellInfo[][]>;
export function cells(source: Source, ...args: unknown[]): Result<CellInfo[][]> {
  const [range, options] = range_and_options(2, args, OPEN_OPTIONS);
  return with_document(source, options, (document) => run_task(CELLS, document, range, options));
}

/**
 * Reads a table, from a file or from rows, as an object for each row. It finds the header below any titles, leaves
 * out totals and notes, and converts text by what the whole column shows. The result's type follows from `columns`, or
 * from `schema`. The list has the keys in the sheet's order as its `columns`, which {@link tabulate} goes by.
 *
 * @returns The records, or an error with the address of the first cell that does not fit.
 * @example
 * ```ts
 * const rows = [['Costs'], ['Item', 'Unit Price'], ['tea', '1.200,50']];
 * must(records(rows, { columns: { unit_price: 'number' } })); // => [{ unit_price: 1200.5 }]
 * records(rows, { columns: { item: 'date' } })[1]?.code; // => 'SHEET_CELL'
 * ```
 * @see {@link table}
 * @category Records
 */
export function records<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(
  source: Source | Rows,
  range?: Optional<string>,
  options?: Optional<RecordOptions<C, S, G>>,
): Result<RecordList<RecordOf<C, S, G>>>;
export function records<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(source: Source | Rows, options: RecordOptions<C, S, G>): Result<RecordList<RecordOf<C, S, G>>>;
export function records(source: Source | Rows, ...args: unknown[]): Result<unknown[]> {
  return with_table(RECORDS, source, args);
}

/**
 * Reads a table as {@link records} does, and accounts for every row: it lists each cell that does not fit, and each row
 * that it left out.
 *
 * @returns The table, or an error if the file cannot be read or its layout is in doubt.
 * @example
 * ```ts
 * const rows = [['item', 'cost'], ['tea', 10], ['rice', 'ten'], ['salt', 5], ['Total', 15]];
 * const { records, problems, left_out } = must(table(rows, { columns: { item: 'text', cost: 'number' } }));
 * records.length; // => 2
 * problems.map(({ address, reason }) => `${address}: ${reason}`); // => ["B3: 'ten' is not a number"]
 * left_out; // => [{ row: 5, kind: 'totals', cells: ['Total', 15], reason: 'it is the sum of rows 2 to 4' }]
 * ```
 * @category Records
 */
export function table<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(
  source: Source | Rows,
  range?: Optional<string>,
  options?: Optional<RecordOptions<C, S, G>>,
): Result<Table<RecordOf<C, S, G>>>;
export function table<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(source: Source | Rows, options: RecordOptions<C, S, G>): Result<Table<RecordOf<C, S, G>>>;
export function table(source: Source | Rows, ...args: unknown[]): Result<Table<unknown>> {
  return with_table(TABLE, source, args);
}

function with_table<T>(task: Task<RecordOptions, T>, source: Source | Rows, args: unknown[]): Result<T> {
  const [range, options] = range_and_options(2, args, RECORD_OPTIONS);
  const run = (document: Document): T => run_task(task, document, range, options);
  return Array.isArray(source)
    ? attempt(undefined, () => run(open_rows(source)))
    : with_document(source as Source, options, run);
}

function with_document<T>(
  source: Source,
  options: OpenOptions,
  use: (document: Document, file: string | undefined, bytes: Uint8Array) => T,
): Result<T> {
  const [loaded, error] = load(source);
  if (error) return [undefined, error];
  return attempt(loaded.file, () => use(open_document(loaded.bytes, options), loaded.file, loaded.bytes));
}
