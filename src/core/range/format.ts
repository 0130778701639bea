import { assert_integer, assert_string, type Optional } from '../arguments.js';
import { describe } from '../describe.js';
import { column_number, MAX_COLUMN } from './parse.js';

/**
 * Writes a range as a spreadsheet does; the inverse of {@link parse_range}. An end of `-1` is open.
 *
 * @throws RangeError where no text would read back as the same range: corners out of order, both ends open, or
 * an open end in R1C1.
 * @example
 * ```ts
 * format_range(2, 2, 10, 4); // => 'B2:D10'
 * format_range(1, 2, -1, 4); // => 'B:D'
 * format_range(3, 2, undefined, undefined, 'R1C1'); // => 'R3C2'
 * ```
 * @category Ranges
 */
export function format_range(
  i1: number,
  j1: number | string,
  i2?: Optional<number>,
  j2?: Optional<number | string>,
  style?: Optional<'A1' | 'R1C1'>,
): string {
  if (style != null && style !== 'A1' && style !== 'R1C1') {
    throw new RangeError(`argument 5 expected 'A1' or 'R1C1', got ${describe(style)}`);
  }
  const cell = (i: number, j: number): string => (style === 'R1C1' ? `R${i}C${j}` : column_name(j) + i);
  const [top, left] = [check_row(1, i1), check_column(2, column_position(2, j1))];
  const first = cell(top, left);
  if (i2 == null && j2 == null) return first;
  const bottom = i2 === -1 ? Infinity : check_row(3, i2);
  const right = j2 === -1 ? Infinity : check_column(4, column_position(4, j2));
  const refuse = (cause: string): never => {
    throw new RangeError(`no text reads back as the range ${i1}, ${j1}, ${i2}, ${j2}: ${cause}`);
  };
  if (bottom < i1 || right < left) refuse('its corners are out of order');
  if (i2 !== -1 && j2 !== -1) return `${first}:${cell(bottom, right)}`;
  if (i2 === j2) refuse('only one end can be open');
  if (style === 'R1C1') refuse('whole rows and columns need the A1 style');
  return i2 === -1
    ? `${i1 === 1 ? column_name(left) : first}:${column_name(right)}`
    : `${left === 1 ? i1 : first}:${i2}`;
}

/**
 * The letters of column `j`.
 *
 * @throws RangeError unless `j` is from 1 to 18278 (`ZZZ`).
 * @example
 * ```ts
 * column_name(28); // => 'AB'
 * ```
 * @see {@link column_index}
 * @category Ranges
 */
export function column_name(j: number): string {
  let name = '';
  for (let rest = check_column(1, j); rest > 0; rest = Math.floor((rest - 1) / 26)) {
    name = String.fromCharCode(65 + ((rest - 1) % 26)) + name;
  }
  return name;
}

/**
 * The position of the column with these letters, in either case.
 *
 * @throws RangeError unless the name is from `A` to `ZZZ`.
 * @example
 * ```ts
 * column_index('ab'); // => 28
 * ```
 * @see {@link column_name}
 * @category Ranges
 */
export function column_index(name: string): number {
  return column_position<never>(1, assert_string(1, name));
}

/** Argument `n`, with a column's letters turned into its position. Anything but text is left for the caller to check. */
export function column_position<T>(n: number, j: T | string): T | number {
  if (typeof j !== 'string') return j;
  const letters = /^\s*[$＄]?([a-zａ-ｚ]{1,3})\s*$/i.exec(j)?.[1];
  if (!letters) throw new RangeError(`argument ${n}: ${describe(j)} is not a column: names run from A to ZZZ`);
  return column_number(letters.normalize('NFKC'));
}

function check_row(n: number, value: unknown): number {
  const row = assert_integer(n, value);
  if (row < 1) throw new RangeError(`argument ${n}: there is no row ${row}: rows start at 1`);
  if (!Number.isSafeInteger(row)) throw new RangeError(`argument ${n}: row ${row} is too large`);
  return row;
}

function check_column(n: number, value: unknown): number {
  const column = assert_integer(n, value);
  if (column >= 1 && column <= MAX_COLUMN) return column;
  throw new RangeError(
    `argument ${n}: there is no column ${column}: columns start at 1 and end at ${MAX_COLUMN} (ZZZ)`,
  );
}
