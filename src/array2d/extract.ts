import { assert_array } from '../core/arguments.js';
import { cells, check_filling, existing_column, existing_row, type Row, row_at, width_of } from './grid.js';
import { known_width } from './known-width.js';

/**
 * Copies row `i`, filled with `undefined` to the array's width.
 *
 * @throws RangeError if there is no such row.
 * @example
 * ```ts
 * row([[1, 2], [3, 4]], -1); // => [3, 4]
 * ```
 * @category Rows and columns
 */
export function row<R extends Row>(t: readonly R[], i: number): R[number][] {
  const width = known_width(1, t);
  const found = row_at(1, t, existing_row(2, t, i));
  return cells(found, 1, Math.max(width, found.length));
}

/**
 * Copies column `j`, which is a position or letters.
 *
 * @throws RangeError if there is no such column.
 * @example
 * ```ts
 * column([[1, 2], [3, 4]], 'B'); // => [2, 4]
 * ```
 * @see {@link columns}
 * @category Rows and columns
 */
export function column<R extends Row>(t: readonly R[], j: number | string): R[number][] {
  const index = existing_column(2, width_of(1, t), j) - 1;
  return t.map((cells_of_row) => cells_of_row[index] as R[number]);
}

/**
 * Copies the rows at the given positions, in that order.
 *
 * @throws RangeError if one does not exist.
 * @example
 * ```ts
 * extract_rows([[1, 2], [3, 4], [5, 6]], [3, 1]); // => [[5, 6], [1, 2]]
 * ```
 * @category Rows and columns
 */
export function extract_rows<R extends Row>(t: readonly R[], positions: readonly number[]): R[number][][] {
  const known = known_width(1, t);
  const found = Array.from(assert_array(2, positions), (i) => row_at(1, t, existing_row(2, t, i)));
  const width = Math.max(known, width_of(1, found));
  check_filling(t, found.length, width);
  return found.map((row) => cells(row, 1, width));
}

/**
 * Copies the columns at the given positions, in that order.
 *
 * @throws RangeError if one does not exist.
 * @example
 * ```ts
 * extract_cols([[1, 2, 3], [4, 5, 6]], [3, 1]); // => [[3, 1], [6, 4]]
 * ```
 * @category Rows and columns
 */
export function extract_cols<R extends Row>(t: readonly R[], positions: readonly (number | string)[]): R[number][][] {
  const width = width_of(1, t);
  const indices = Array.from(assert_array(2, positions), (j) => existing_column(2, width, j) - 1);
  check_filling(t, t.length, indices.length);
  return t.map((cells_of_row) => indices.map((index) => cells_of_row[index] as R[number]));
}
