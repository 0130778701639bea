import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { attempt } from '../failure.js';
import { check_options, OPEN_OPTIONS, type OpenOptions } from '../options.js';
import { find_separator } from './separator.js';
import { split_rows } from './split.js';

/**
 * Splits separated text into rows of fields, as they are written: nothing is trimmed, converted or filled out.
 *
 * @param options Without a `separator` it is that of a `sep=` line, or is found among `,` `;` tab and `|`.
 * @returns The rows, or an error with the code `SHEET_SYNTAX` and the cell whose quote is not closed.
 * @example
 * ```ts
 * must(parse_csv('name;note\r\nAnn;"a; b"\r\nBo\r\n')); // => [['name', 'note'], ['Ann', 'a; b'], ['Bo']]
 * parse_csv('a,"b')[1]?.message; // => 'B1: the quote that opens this cell is never closed'
 * ```
 * @category Reading
 */
export function parse_csv(text: string, options?: Optional<OpenOptions>): Result<string[][]> {
  assert_string(1, text);
  const { separator: given, on_progress } = check_options(2, options, OPEN_OPTIONS);
  const { text: body, separator } = find_separator(text, given ?? undefined);
  return attempt(undefined, () => {
    const rows: string[][] = [];
    split_rows(body, separator, (fields, row, fraction) => {
      rows.push(fields);
      if (row % 2000 === 0) on_progress?.(fraction);
    });
    on_progress?.(1);
    return rows;
  });
}
