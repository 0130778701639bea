import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { bad_option } from '../../core/phrase.js';
import type { Columns } from './column-types.js';

/**
 * How a file is read.
 *
 * @category Reading
 */
export interface OpenOptions {
  /** The sheet to read, by its name as it is, without quotes. A range that names another sheet is an error. */
  sheet?: Optional<string>;
  /**
   * The encoding of separated text without a byte-order mark, such as `'windows-1252'`. Default UTF-8. `'auto'` takes
   * UTF-8 if it is valid, and otherwise the likeliest old encoding.
   */
  encoding?: Optional<string>;
  /** The character between the fields of separated text. By default it is found among `,` `;` tab and `|`. */
  separator?: Optional<string>;
  /** The character around a field of separated text that holds the separator; `false` for none. Default `"`. */
  quote?: Optional<string | false>;
  /** In separated text, `\"` within quotes is a quote, and `\\` is a backslash. */
  backslash?: Optional<boolean>;
  /** Leaves out a workbook's hidden and filtered rows, and its hidden columns. */
  hidden?: Optional<'skip'>;
  /** Gives every cell of a merged area its value. By default only the top left has it. */
  merged?: Optional<'fill'>;
  /**
   * The separators and names of text as it is shown; default `'en-US'`. If given, it also settles numbers and dates
   * that the cells leave in doubt, and is a hint for the encoding.
   */
  locale?: Optional<string>;
  /** The zone in which dates show the sheet's wall clock. Default UTC. */
  zone?: Optional<string>;
  /**
   * The read stops with `SHEET_LIMIT` once it has met more cells than this, or more shared strings, or its result
   * would have more.
   */
  max_cells?: Optional<number>;
  /** Called during a read with the part that is done, which rises to 1. */
  on_progress?: Optional<(fraction: number) => void>;
}

/**
 * How rows become records.
 *
 * @category Records
 */
export interface RecordOptions<
  C extends Columns | undefined = Columns | undefined,
  S extends StandardSchemaV1 | undefined = StandardSchemaV1 | undefined,
  G extends string = string,
> extends OpenOptions {
  /** The columns to take, and the type of each. By default all are taken, and converted where there is no doubt. */
  columns?: C | null;
  /** The names of the columns, for a table that has no header row. */
  header?: Optional<readonly string[]>;
  /** The sheet's number of the header's row, or its first and last. Then the header is not guessed. */
  header_row?: Optional<number | readonly [first: number, last: number]>;
  /**
   * `'skip'` leaves out a row labelled as totals though it does not add up. `'keep'` makes every row below the header
   * a record.
   */
  totals?: Optional<'skip' | 'keep'>;
  /** A lone text above records is their heading. It is left out, and each record gets the nearest one under this key. */
  group?: Optional<G>;
  /** An empty cell in the columns with these keys takes the value of the record above. */
  fill_down?: Optional<readonly string[]>;
  /** Without `columns`, every column is its text as the sheet shows it. */
  shown?: Optional<boolean>;
  /**
   * Any Standard Schema, such as zod's or valibot's. It is run on each converted record, and its output is the record.
   * Only a stream awaits one that is asynchronous, as Yup's are.
   */
  schema?: S | null;
  /** The decimal mark of numbers in text, where the cells do not show it. */
  decimal?: Optional<'.' | ','>;
  /** Whether the month comes first in `03/04/2024`, where the cells do not show it. */
  US_order?: Optional<boolean>;
}

export function check_locale(locale: Optional<string>): void {
  check(
    'locale',
    locale,
    "a language tag, such as 'de-DE'",
    (tag) => is_string(tag) && /^[a-z]{2,3}(?:[-_]\w{2,8})*$/i.test(tag),
  );
}

export function check<T>(name: string, value: Optional<T>, expected: string, is_valid: (value: T) => boolean): void {
  if (value != null && !is_valid(value)) throw bad_option(TypeError, name, `: ${describe(value)} is not ${expected}`);
}

export function is_string(value: unknown): value is string {
  return typeof value === 'string';
}
