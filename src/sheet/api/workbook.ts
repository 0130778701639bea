import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { open_document } from '../formats/open-document.js';
import type { Task } from '../formats/rows/pass.js';
import { range_of } from '../model/area.js';
import type { Cell } from '../model/cell.js';
import type { Columns, RecordOf } from '../model/column-types.js';
import type { Document, Sheet } from '../model/document.js';
import { attempt } from '../model/failure.js';
import { list_names } from '../model/locate.js';
import type { OpenOptions, RecordOptions } from '../model/options.js';
import { FIND_TABLES } from '../records/find-tables.js';
import { RECORDS, type RecordList, TABLE, type Table } from '../records/table.js';
import { CELLS, type CellInfo } from './cells.js';
import { LOCATE, READ, run_task } from './jobs.js';
import { FILE_OPTIONS, OPEN_OPTIONS, RECORD_OPTIONS, range_and_options } from './options.js';

/** The options without those that were settled when the file was opened. */
type Later<Options> = Omit<Options, (typeof FILE_OPTIONS)[number]>;
/** A table's `layout` has the separator and the encoding, and may be given back whole. */
type ForTable<Options> = Omit<Options, 'quote' | 'backslash'>;
type Schema = StandardSchemaV1 | undefined;

/**
 * An open file. It holds the file's bytes and nothing of the system's, so it needs no closing. The options that it was
 * opened with hold for each read. Of those for separated text, `records` and `table` may change the separator and the
 * encoding, and no read may change the others.
 *
 * @category Reading
 */
export interface Workbook {
  /** The sheets of cells in their order, hidden ones too. Separated text has one, `Sheet1`. */
  readonly sheets: string[];
  /** Those of the sheets that are hidden. */
  readonly hidden: string[];
  /** The range of each defined name and table. A name that belongs to one sheet is listed as `Sheet!Name`. */
  readonly names: Record<string, string>;
  /** As {@link read}. */
  read(range?: Optional<string>, options?: Optional<Later<OpenOptions>>): Result<Cell[][]>;
  read(options: Later<OpenOptions>): Result<Cell[][]>;
  /** As {@link cells}. */
  cells(range?: Optional<string>, options?: Optional<Later<OpenOptions>>): Result<CellInfo[][]>;
  cells(options: Later<OpenOptions>): Result<CellInfo[][]>;
  /** The sheet and the cells that {@link Workbook.read} would give. There is no `range` if it would give none. */
  locate(
    range?: Optional<string>,
    options?: Optional<Pick<OpenOptions, 'sheet'>>,
  ): Result<{ sheet: string; range?: string }>;
  /** The tables of the visible sheets, in reading order. Each range goes from a header to the last record or totals. */
  find_tables(): Result<{ sheet: string; range: string }[]>;
  /** As {@link records}. */
  records<
    const C extends Columns | undefined = Columns | undefined,
    S extends Schema = undefined,
    G extends string = never,
  >(
    range?: Optional<string>,
    options?: Optional<ForTable<RecordOptions<C, S, G>>>,
  ): Result<RecordList<RecordOf<C, S, G>>>;
  records<
    const C extends Columns | undefined = Columns | undefined,
    S extends Schema = undefined,
    G extends string = never,
  >(options: ForTable<RecordOptions<C, S, G>>): Result<RecordList<RecordOf<C, S, G>>>;
  /** As {@link table}. */
  table<
    const C extends Columns | undefined = Columns | undefined,
    S extends Schema = undefined,
    G extends string = never,
  >(range?: Optional<string>, options?: Optional<ForTable<RecordOptions<C, S, G>>>): Result<Table<RecordOf<C, S, G>>>;
  table<
    const C extends Columns | undefined = Columns | undefined,
    S extends Schema = undefined,
    G extends string = never,
  >(options: ForTable<RecordOptions<C, S, G>>): Result<Table<RecordOf<C, S, G>>>;
}

export function workbook_of(
  document: Document,
  { file, bytes }: { file: string | undefined; bytes: Uint8Array },
  defaults: OpenOptions,
): Workbook {
  const method =
    (task: Task<RecordOptions, unknown>, known: readonly string[]) =>
    (first?: unknown, second?: unknown): Result<never> => {
      // In `ranges.map(book.read)`, the second argument is an index.
      const [range, given] = range_and_options(1, [first, typeof second === 'number' ? undefined : second], known);
      const options = { ...defaults, ...given };
      const reopens = given.separator !== undefined || given.encoding !== undefined;
      return attempt(
        file,
        () => run_task(task, reopens ? open_document(bytes, options) : document, range, options) as never,
      );
    };
  const for_reads = OPEN_OPTIONS.filter((name) => !(FILE_OPTIONS as readonly string[]).includes(name));
  const for_tables = RECORD_OPTIONS.filter((name) => name !== 'quote' && name !== 'backslash');
  const tables_of = ({ name: sheet }: Sheet): { sheet: string; range: string }[] =>
    run_task(FIND_TABLES, document, undefined, { ...defaults, sheet }).map((area) => ({
      sheet,
      range: range_of(area),
    }));
  return {
    sheets: document.sheets.map(({ name }) => name),
    hidden: document.sheets.filter(({ hidden }) => hidden).map(({ name }) => name),
    names: list_names(document),
    read: method(READ, for_reads),
    cells: method(CELLS, for_reads),
    locate: method(LOCATE, ['sheet']),
    find_tables: () => attempt(file, () => document.sheets.filter(({ hidden }) => !hidden).flatMap(tables_of)),
    records: method(RECORDS, for_tables),
    table: method(TABLE, for_tables),
  };
}
