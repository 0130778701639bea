import { assert_array, assert_integer } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import { check_allocation } from '../core/limits.js';
import type { Operator } from '../core/operators.js';
import { from_start } from '../core/positions.js';
import { column_position } from '../core/range/format.js';
import { assert_writable, put } from '../core/writable.js';
import { existing_column, existing_row, type Grid, row_at, width_of } from './grid.js';
import { type Bounds, clip, copy_block, corners, type Selection } from './selection.js';
import { create } from './shape.js';

/**
 * Sets every cell of a range, in place. A function as `value` is called with each cell's row and column; all of its
 * results are in before any is stored. The array never grows past its height and width.
 *
 * @throws RangeError if the text is no range, or past 50 million cells.
 * @example
 * ```ts
 * const t = [[1, 2], [3, 4]];
 * set(t, 0, 'B:B');
 * t; // => [[1, 0], [3, 0]]
 * ```
 * @category Changing
 */
export function set<T>(
  t: T[][],
  value: NoInfer<T> | ((i: number, j: number) => NoInfer<T>),
  ...selection: Selection
): void {
  const bounds = clip(1, t, corners(3, selection));
  const [i1, j1, i2, j2] = bounds;
  check_allocation((i2 - i1 + 1) * (j2 - j1 + 1));
  const compute = value as (i: number, j: number) => T;
  const values =
    typeof value === 'function' && create(i2 - i1 + 1, j2 - j1 + 1, (i, j) => compute(i + i1 - 1, j + j1 - 1));
  store(t, bounds, (i, j) => (values ? values[i - i1]?.[j - j1] : value) as T);
}

/**
 * Replaces each cell of a range with what `f` gives for it, in place. All the results are in before any is stored. A cell
 * that a short row lacks is `undefined`.
 *
 * @returns The same array.
 * @throws RangeError if the text is no range.
 * @example
 * ```ts
 * transform((n) => n * 10, [[1, 2], [3, 4]], 'B:B'); // => [[1, 20], [3, 40]]
 * ```
 * @see {@link map}
 * @category Changing
 */
export function transform<T extends unknown[][]>(
  f: ((value: T[number][number]) => T[number][number]) | Operator,
  t: T,
  ...selection: Selection
): T {
  const fn = callable(1, f);
  const bounds = clip(2, t, corners(3, selection));
  const [i1, j1] = bounds;
  const values = copy_block(t, bounds).map((row) => row.map((value) => fn(value)));
  store(t, bounds, (i, j) => values[i - i1]?.[j - j1]);
  return t;
}

/**
 * Copies a range of `source` into `dest`, with its first cell at row `di`, column `dj`. What falls outside `dest` is
 * left out. The two may be one array, and may overlap.
 *
 * @throws RangeError if the text is no range, or `di` or `dj` is 0.
 * @example
 * ```ts
 * const t = [[0, 0, 0], [0, 0, 0]];
 * move(t, 2, 2, [[1, 2, 3]], 'B1:C1');
 * t; // => [[0, 0, 0], [0, 2, 3]]
 * ```
 * @category Changing
 */
export function move<T>(
  dest: T[][],
  di: number,
  dj: number | string,
  source: Grid<NoInfer<T>>,
  ...selection: Selection
): void {
  const top = landing(2, di, assert_array(1, dest).length);
  const column = assert_integer(3, column_position(3, dj));
  const left = landing(3, column, column < 0 ? width_of(1, dest) : 0);
  const values = copy_block(source, clip(4, source, corners(5, selection)));
  const bottom = top + values.length - 1;
  const right = left + (values[0]?.length ?? 0) - 1;
  if (bottom < 1 || right < 1) return;
  const bounds = clip(1, dest, [Math.max(top, 1), Math.max(left, 1), bottom, right]);
  store(dest, bounds, (i, j) => values[i - top]?.[j - left] as T);
}

/**
 * Exchanges two rows, in place.
 *
 * @returns The same array.
 * @throws RangeError if either does not exist.
 * @example
 * ```ts
 * swap_rows([[1, 2], [3, 4]], 1, 2); // => [[3, 4], [1, 2]]
 * ```
 * @category Changing
 */
export function swap_rows<T>(t: T[][], i1: number, i2: number): T[][] {
  const a = existing_row(2, assert_array(1, t), i1);
  const b = existing_row(3, t, i2);
  assert_writable(t, 'the array');
  [t[a - 1], t[b - 1]] = [row_at(1, t, b) as T[], row_at(1, t, a) as T[]];
  return t;
}

/**
 * Exchanges two columns, in place.
 *
 * @returns The same array.
 * @throws RangeError if either does not exist.
 * @example
 * ```ts
 * swap_cols([[1, 2], [3, 4]], 1, -1); // => [[2, 1], [4, 3]]
 * ```
 * @category Changing
 */
export function swap_cols<T>(t: T[][], j1: number | string, j2: number | string): T[][] {
  const width = width_of(1, t);
  const a = existing_column(2, width, j1);
  const b = existing_column(3, width, j2);
  const rows = rows_reaching(t, Math.min(a, b));
  check_widening(rows, Math.max(a, b));
  for (const row of rows) {
    const value = row[a - 1] as T;
    put(row, a, row[b - 1] as T);
    put(row, b, value);
  }
  return t;
}

/**
 * Removes row `i`, in place.
 *
 * @returns The removed row.
 * @throws RangeError if it does not exist.
 * @example
 * ```ts
 * const t = [[1, 2], [3, 4]];
 * remove_row(t, 1); // => [1, 2]
 * t; // => [[3, 4]]
 * ```
 * @category Changing
 */
export function remove_row<T>(t: T[][], i: number): T[] {
  const position = existing_row(2, assert_array(1, t), i);
  const row = row_at(1, t, position) as T[];
  assert_writable(t, 'the array');
  t.splice(position - 1, 1);
  return row;
}

/**
 * Removes column `j`, in place.
 *
 * @throws RangeError if it does not exist.
 * @example
 * ```ts
 * const t = [[1, 2], [3, 4]];
 * remove_col(t, 1);
 * t; // => [[2], [4]]
 * ```
 * @category Changing
 */
export function remove_col<T>(t: T[][], j: number | string): void {
  const position = existing_column(2, width_of(1, t), j);
  for (const row of rows_reaching(t, position)) row.splice(position - 1, 1);
}

function landing(n: number, position: number, count: number): number {
  if (assert_integer(n, position) === 0) throw new RangeError(`argument ${n} is 0: positions start at 1`);
  return from_start(position, count);
}

function store<T>(t: T[][], [i1, j1, i2, j2]: Bounds, value_at: (i: number, j: number) => T): void {
  check_widening(t.slice(i1 - 1, i2), j2);
  for (let i = i1; i <= i2; i++) assert_writable(t[i - 1] as T[], `row ${i}`);
  for (let i = i1; i <= i2; i++) for (let j = j1; j <= j2; j++) put(t[i - 1] as T[], j, value_at(i, j));
}

/** The rows that have a column `j`, each once even if the array holds it twice, and all writable. */
function rows_reaching<T>(t: T[][], j: number): Set<T[]> {
  const rows = new Set<T[]>();
  t.forEach((row, index) => {
    if (row.length < j) return;
    assert_writable(row, `row ${index + 1}`);
    rows.add(row);
  });
  return rows;
}

/** Writing beyond the end of a short row fills it up to there. */
function check_widening(rows: Iterable<readonly unknown[]>, width: number): void {
  let added = 0;
  for (const row of rows) added += Math.max(width - row.length, 0);
  check_allocation(added);
}
