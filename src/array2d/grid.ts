import { assert_array, assert_integer } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { check_allocation, MAX_ELEMENTS } from '../core/limits.js';
import { from_start } from '../core/positions.js';
import { column_position } from '../core/range/format.js';

/**
 * Rows of cells, only read. Rows may differ in length: the longest gives the width, and a missing cell reads as
 * `undefined`, which `T` should then include.
 *
 * @category Shape
 */
export type Grid<T> = readonly (readonly T[])[];

/**
 * Any row. Signatures infer the row's type rather than the cell's, so that a header of text may stand above numbers.
 *
 * @category Shape
 */
export type Row = readonly unknown[];

/** Row `i` of argument `n`, which must be an array. Rows are checked as they are reached, not all at once. */
export function row_at<T>(n: number, t: Grid<T>, i: number): readonly T[] {
  const row = t[i - 1];
  if (!Array.isArray(row)) throw new TypeError(`argument ${n} is not a 2D array: row ${i} is ${describe(row)}`);
  return row;
}

/** The length of the longest row, or of the first one found that has `enough` cells. */
export function width_of(n: number, t: Grid<unknown>, enough = Infinity): number {
  assert_array(n, t);
  let width = 0;
  for (let i = 1; i <= t.length && width < enough; i++) width = Math.max(width, row_at(n, t, i).length);
  return width;
}

/** Refuses to make more cells than the limit out of fewer, as from ragged or repeated rows. Copying is never refused. */
export function check_filling(t: Grid<unknown>, height: number, width: number): void {
  if (height * width <= MAX_ELEMENTS) return;
  let existing = 0;
  for (const row of new Set(t)) existing += row.length;
  if (height * width > existing) check_allocation(height * width);
}

/** Cells `j1` to `j2` of a row, with no holes. */
export function cells<T>(row: readonly T[], j1: number, j2: number): T[] {
  const result = new Array<T>(j2 - j1 + 1);
  for (let j = j1; j <= j2; j++) result[j - j1] = row[j - 1] as T;
  return result;
}

/** Argument `n` as the position, from the start, of a row that exists. */
export function existing_row(n: number, t: Grid<unknown>, i: number): number {
  return existing(n, i, t.length, `row ${assert_integer(n, i)}`);
}

/** Argument `n` as the position, from the start, of a column that exists. */
export function existing_column(n: number, width: number, j: number | string): number {
  return existing(n, assert_integer(n, column_position(n, j)), width, `column ${j}`);
}

function existing(n: number, position: number, count: number, name: string): number {
  const found = from_start(position, count);
  if (found >= 1 && found <= count) return found;
  const cause = position === 0 ? 'positions start at 1' : `the array has ${count}`;
  throw new RangeError(`argument ${n}: there is no ${name}: ${cause}`);
}
