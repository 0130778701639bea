import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import type { Task } from '../formats/rows/pass.js';
import type { Cell } from '../model/cell.js';
import type { Columns, RecordOf } from '../model/column-types.js';
import type { Document } from '../model/document.js';
import { attempt } from '../model/failure.js';
import { list_names } from '../model/locate.js';
import type { OpenOptions, RecordOptions } from '../model/options.js';
import { RECORDS, TABLE, type Table } from '../records/table.js';
import { CELLS, type CellInfo } from './cells.js';
import { LOCATE, READ, run_task } from './jobs.js';
import { FILE_OPTIONS, OPEN_OPTIONS, RECORD_OPTIONS, range_and_options } from './options.js';

/** The options without those that were settled when the file was opened. */
type Later<Options> = Omit<Options, (typeof FILE_OPTIONS)[number]>;
type Schema = StandardSchemaV1 | undefined;

/**
 * An open file. It holds the file's bytes and nothing of the system's, so it needs no closing. The options that it was
 * opened with hold for each read, and those of separated text cannot be changed.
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
  locate(range?: Optional<string>): Result<{ sheet: string; range?: string }>;
  /** As {@link records}. */
  records<const C extends Columns | undefined = Columns | undefined, S extends Schema = undefined>(
    range?: Optional<string>,
    options?: Optional<Later<RecordOptions<C, S>>>,
  ): Result<RecordOf<C, S>[]>;
  records<const C extends Columns | undefined = Columns | undefined, S extends Schema = undefined>(
    options: Later<RecordOptions<C, S>>,
  ): Result<RecordOf<C, S>[]>;
  /** As {@link table}. */
  table<const C extends Columns | undefined = Columns | undefined, S extends Schema = undefined>(
    range?: Optional<string>,
    options?: Optional<Later<RecordOptions<C, S>>>,
  ): Result<Table<RecordOf<C, S>>>;
  table<const C extends Columns | undefined = Columns | undefined, S extends Schema = undefined>(
    options: Later<RecordOptions<C, S>>,
  ): Result<Table<RecordOf<C, S>>>;
}

export function workbook_of(document: Document, file: string | undefined, defaults: OpenOptions): Workbook {
  const method =
    (task: Task<RecordOptions, unknown>, known: readonly string[]) =>
    (first?: unknown, second?: unknown): Result<never> => {
      const later = known.filter((name) => !(FILE_OPTIONS as readonly string[]).includes(name));
      // In `ranges.map(book.read)`, the second argument is an index.
      const [range, given] = range_and_options(1, [first, typeof second === 'number' ? undefined : second], later);
      return attempt(file, () => run_task(task, document, range, { ...defaults, ...given }) as never);
    };
  return {
    sheets: document.sheets.map(({ name }) => name),
    hidden: document.sheets.filter(({ hidden }) => hidden).map(({ name }) => name),
    names: list_names(document),
    read: method(READ, OPEN_OPTIONS),
    cells: method(CELLS, OPEN_OPTIONS),
    locate: method(LOCATE, []),
    records: method(RECORDS, RECORD_OPTIONS),
    table: method(TABLE, RECORD_OPTIONS),
  };
}
