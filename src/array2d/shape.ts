import { assert_array, assert_size, type Optional } from '../core/arguments.js';
import { check_allocation } from '../core/limits.js';
import { cells, check_filling, type Grid, type Row, row_at, width_of } from './grid.js';

/**
 * Counts the rows, and the cells of the first row. For the width of a ragged array see {@link default_range}.
 *
 * @example
 * ```ts
 * size([[1, 2, 3], [4, 5, 6]]); // => [2, 3]
 * size([]); // => [0, 0]
 * ```
 * @category Shape
 */
export function size(t: Grid<unknown>): [rows: number, cols: number] {
  return [assert_array(1, t).length, t.length > 0 ? row_at(1, t, 1).length : 0];
}

/**
 * Makes an array of the given size. A function as `value` is called with each cell's row and column.
 * Exported as `new`.
 *
 * @throws RangeError for a negative or fractional size, or past 50 million cells or 5 million rows.
 * @example
 * ```ts
 * array2d.new(2, 2, 0); // => [[0, 0], [0, 0]]
 * array2d.new(2, 3, (i, j) => i * j); // => [[1, 2, 3], [2, 4, 6]]
 * ```
 * @category Shape
 */
export function create<T = undefined>(rows: number, cols: number, value?: T | ((i: number, j: number) => T)): T[][] {
  check_allocation(assert_size(1, rows) * assert_size(2, cols), rows);
  const grid: T[][] = [];
  for (let i = 1; i <= rows; i++) {
    const row = new Array<T>(cols);
    if (typeof value !== 'function') row.fill(value as T);
    else for (let j = 1; j <= cols; j++) row[j - 1] = (value as (i: number, j: number) => T)(i, j);
    grid.push(row);
  }
  return grid;
}

/**
 * Lists the cells row by row.
 *
 * @example
 * ```ts
 * flatten([[1, 2], [3, 4]]); // => [1, 2, 3, 4]
 * ```
 * @category Shape
 */
export function flatten<R extends Row>(t: readonly R[]): R[number][] {
  const width = width_of(1, t);
  check_filling(t, t.length, width);
  const list: R[number][] = [];
  for (const row of t) for (let j = 0; j < width; j++) list.push(row[j] as R[number]);
  return list;
}

/**
 * Deals the same cells into `rows` rows.
 *
 * @param column_order Read the cells column by column. They are still written row by row.
 * @throws RangeError unless `rows` divides the number of cells.
 * @example
 * ```ts
 * reshape([[1, 2, 3], [4, 5, 6]], 3); // => [[1, 2], [3, 4], [5, 6]]
 * reshape([[1, 2, 3], [4, 5, 6]], 1, true); // => [[1, 4, 2, 5, 3, 6]]
 * ```
 * @category Shape
 */
export function reshape<R extends Row>(t: readonly R[], rows: number, column_order?: Optional<boolean>): R[number][][] {
  const list = column_order ? flatten(transpose(t)) : flatten(t);
  const cols = assert_size(2, rows) === 0 && list.length === 0 ? 0 : list.length / rows;
  if (!Number.isInteger(cols)) throw new RangeError(`argument 2: ${list.length} cells do not divide into ${rows} rows`);
  check_allocation(0, rows);
  return Array.from({ length: rows }, (_, i) => cells(list, i * cols + 1, (i + 1) * cols));
}

/**
 * Turns rows into columns.
 *
 * @example
 * ```ts
 * transpose([[1, 2, 3], [4, 5, 6]]); // => [[1, 4], [2, 5], [3, 6]]
 * ```
 * @category Shape
 */
export function transpose<R extends Row>(t: readonly R[]): R[number][][] {
  const width = width_of(1, t);
  check_filling(t, t.length, width);
  const result: unknown[][] = [];
  // Four columns at a time, since fetching a row costs more than reading from it. The last may be taken twice.
  for (let j = 0; j < width; j += 4) {
    const [jb, jc, jd] = [Math.min(j + 1, width - 1), Math.min(j + 2, width - 1), Math.min(j + 3, width - 1)];
    const [a, b, c, d] = [new Array(t.length), new Array(t.length), new Array(t.length), new Array(t.length)];
    for (let i = 0; i < t.length; i++) {
      const row = t[i] as R;
      a[i] = row[j];
      b[i] = row[jb];
      c[i] = row[jc];
      d[i] = row[jd];
    }
    result.push(a, b, c, d);
  }
  result.length = width;
  return result;
}
