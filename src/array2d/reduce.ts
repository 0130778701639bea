import { callable } from '../core/callable.js';
import type { AnyFunction, Operator, Operators } from '../core/operators.js';
import { type Grid, width_of } from './grid.js';

/**
 * Folds each row from the left into one value.
 *
 * @example
 * ```ts
 * reduce_rows('+', [[1, 2, 3], [4, 5, 6]]); // => [6, 15]
 * ```
 * @category Reducing
 */
export function reduce_rows<T>(f: (memo: T, value: T) => T, t: Grid<T>): T[];
export function reduce_rows<T, O extends Operator>(f: O, t: Grid<T>): Operators<T, T>[O][];
export function reduce_rows(f: unknown, t: Grid<unknown>): unknown[] {
  return fold_rows(callable(1, f), t, width_of(2, t));
}

/**
 * Folds each column from the top into one value.
 *
 * @example
 * ```ts
 * reduce_cols(Math.max, [[1, 9], [4, 5]]); // => [4, 9]
 * ```
 * @category Reducing
 */
export function reduce_cols<T>(f: (memo: T, value: T) => T, t: Grid<T>): T[];
export function reduce_cols<T, O extends Operator>(f: O, t: Grid<T>): Operators<T, T>[O][];
export function reduce_cols(f: unknown, t: Grid<unknown>): unknown[] {
  const fn = callable(1, f);
  return Array.from({ length: width_of(2, t) }, (_, j) => fold(fn, t.length, (i) => t[i]?.[j]));
}

/**
 * Folds each row with `row_op`, then those results with `column_op`.
 *
 * @returns `undefined` for an array with no rows.
 * @example
 * ```ts
 * reduce2('+', '*', [[2, 3], [4, 5]]); // => 26
 * ```
 * @category Reducing
 */
export function reduce2<T, O extends Operator>(
  column_op: O,
  row_op: Operator | ((memo: T, value: T) => T),
  t: Grid<T>,
): Operators<T, T>[O];
export function reduce2<T>(
  column_op: (memo: T, value: T) => T,
  row_op: Operator | ((memo: T, value: T) => T),
  t: Grid<T>,
): T;
export function reduce2(column_op: unknown, row_op: unknown, t: Grid<unknown>): unknown {
  const fn = callable(1, column_op);
  const rows = fold_rows(callable(2, row_op), t, width_of(3, t));
  return fold(fn, rows.length, (i) => rows[i]);
}

function fold_rows(fn: AnyFunction, t: Grid<unknown>, width: number): unknown[] {
  return t.map((row) => fold(fn, width, (j) => row[j]));
}

function fold(fn: AnyFunction, count: number, at: (index: number) => unknown): unknown {
  let memo = at(0);
  for (let index = 1; index < count; index++) memo = fn(memo, at(index));
  return memo;
}
