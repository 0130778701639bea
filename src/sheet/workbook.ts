import { assert_string, type Optional } from '../core/arguments.js';
import type { Result } from '../core/errors.js';
import { is_object } from '../core/tags.js';
import type { Cell } from './cell.js';
import type { Document } from './document.js';
import { attempt, Fault } from './failure.js';
import { list_names, locate } from './locate.js';
import { check_options, type OpenOptions, RECORD_OPTIONS, type RecordOptions } from './options.js';
import { to_records } from './records/index.js';
import type { Columns, RecordOf } from './records/types.js';
import { Selection } from './selection.js';

/**
 * An open file. It holds the file's bytes and nothing of the system's, so it needs no closing.
 *
 * @category Reading
 */
export interface Workbook {
  /** The sheets of cells in their order, hidden ones too. Separated text has one, `Sheet1`. */
  readonly sheets: string[];
  /** The range of each defined name and table. A name that belongs to one sheet is listed as `Sheet!Name`. */
  readonly names: Record<string, string>;
  /** As {@link read}. */
  read(range?: Optional<string>): Result<Cell[][]>;
  /** As {@link records}. The file's `encoding` and `separator` were settled when it was opened. */
  records<const C extends Columns | undefined = Columns | undefined>(
    range?: Optional<string>,
    options?: Optional<Omit<RecordOptions<C>, 'encoding' | 'separator'>>,
  ): Result<RecordOf<C>[]>;
  records<const C extends Columns | undefined = Columns | undefined>(
    options: Omit<RecordOptions<C>, 'encoding' | 'separator'>,
  ): Result<RecordOf<C>[]>;
}

export function workbook_of(document: Document, file: string | undefined, defaults: OpenOptions): Workbook {
  return {
    sheets: document.sheets.map(({ name }) => name),
    names: list_names(document),
    read(range) {
      const text = range == null ? undefined : assert_string(1, range);
      return attempt(file, () => select(document, text, defaults, (selection) => selection.rows()));
    },
    records(...args: unknown[]) {
      const known = RECORD_OPTIONS.filter((name) => name !== 'encoding' && name !== 'separator');
      const [range, given] = range_and_options(1, args, known);
      const options = { ...defaults, ...given };
      const convert = (selection: Selection): never[] => to_records(selection, options) as never[];
      return attempt(file, () => select(document, range, options, convert));
    },
  };
}

/** Checks the arguments from number `n` on: a range, which may be left out, and options. */
export function range_and_options(
  n: number,
  [first, second]: unknown[],
  known: readonly string[],
): [range: string | undefined, options: RecordOptions] {
  if (is_object(first) && second == null) return [undefined, check_options(n, first, known)];
  const range = first == null ? undefined : assert_string(n, first);
  return [range, check_options(n + 1, second as Optional<RecordOptions>, known)];
}

/** Scans the sheet that `range` names, and hands its cells to `take`. A fault in either step is placed on that sheet. */
export function select<T>(
  document: Document,
  range: string | undefined,
  { zone, on_progress }: OpenOptions,
  take: (selection: Selection) => T,
): T {
  const [sheet, area] = locate(document, range);
  const selection = new Selection(area);
  try {
    sheet.scan(selection, { zone: zone ?? 'UTC', on_progress: on_progress ?? (() => {}) });
    const result = take(selection);
    on_progress?.(1);
    return result;
  } catch (error) {
    if (error instanceof Fault && !document.nameless) error.place.sheet = sheet.name;
    throw error;
  }
}
