import { assert_array } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import { describe } from '../core/describe.js';
import type { Operator, Operators } from '../core/operators.js';
import { type Grid, type Row, width_of } from './grid.js';
import { create } from './shape.js';

/**
 * The order of an operand of {@link map2}: 1 for a list, 2 for rows of cells.
 *
 * @category Mapping
 */
export type Order = 1 | 2;

type Operand<D extends Order> = D extends 1 ? readonly unknown[] : Grid<unknown>;
type Cell<D extends Order, T extends readonly unknown[]> = D extends 1
  ? T[number]
  : T[number] extends readonly (infer C)[]
    ? C
    : never;
type Mapped<D extends Order, R> = [D] extends [1] ? R[] : R[][];

/**
 * Calls `f` on every cell, with any further arguments, and gives the array of the results.
 *
 * @example
 * ```ts
 * map((n) => n * n, [[1, 2], [3, 4]]); // => [[1, 4], [9, 16]]
 * map('*', [[1, 2], [3, 4]], 10); // => [[10, 20], [30, 40]]
 * ```
 * @category Mapping
 */
export function map<W extends Row, R, A extends unknown[]>(
  f: (value: W[number], ...args: A) => R,
  t: readonly W[],
  ...args: A
): R[][];
export function map<W extends Row, O extends Operator, const B = undefined>(
  f: O,
  t: readonly W[],
  arg?: B,
): Operators<W[number], B>[O][][];
export function map(f: unknown, t: Grid<unknown>, ...args: unknown[]): unknown[][] {
  const fn = callable(1, f);
  const width = width_of(2, t);
  return create(t.length, width, (i, j) => fn(t[i - 1]?.[j - 1], ...args));
}

/**
 * Calls `f` on matching cells of `a` and `b`. A list (order 1) is matched against every row of a 2D array
 * (order 2). The result has the size of `a`, and what `b` lacks is `undefined`.
 *
 * @returns A 2D array, or a list if both are lists.
 * @throws RangeError for an order other than 1 or 2.
 * @example
 * ```ts
 * map2('+', 2, 2, [[1, 2], [3, 4]], [[10, 20], [30, 40]]); // => [[11, 22], [33, 44]]
 * map2('*', 2, 1, [[1, 2], [3, 4]], [10, 100]); // => [[10, 200], [30, 400]]
 * ```
 * @category Mapping
 */
export function map2<
  AD extends Order,
  BD extends Order,
  T extends Operand<AD>,
  U extends Operand<BD>,
  R,
  A extends unknown[],
>(
  f: (a: Cell<AD, T>, b: Cell<BD, U>, ...args: A) => R,
  a_order: AD,
  b_order: BD,
  a: T,
  b: U,
  ...args: A
): Mapped<AD | BD, R>;
export function map2<
  O extends Operator,
  AD extends Order,
  BD extends Order,
  T extends Operand<AD>,
  U extends Operand<BD>,
>(f: O, a_order: AD, b_order: BD, a: T, b: U): Mapped<AD | BD, Operators<Cell<AD, T>, Cell<BD, U>>[O]>;
export function map2(
  f: unknown,
  a_order: Order,
  b_order: Order,
  a: readonly unknown[],
  b: readonly unknown[],
  ...args: unknown[]
): unknown[] {
  const fn = callable(1, f);
  const [width, a_cell] = reader(2, a_order, a);
  const [, b_cell] = reader(3, b_order, b);
  const height = a_order === 2 ? a.length : b_order === 2 ? b.length : 1;
  const result = create(height, width, (i, j) => fn(a_cell(i, j), b_cell(i, j), ...args));
  return a_order === 1 && b_order === 1 ? (result[0] as unknown[]) : result;
}

/**
 * Calls `f` on every pair from two lists. The result has a column for each of `xs` and a row for each of `ys`.
 *
 * @throws RangeError past 50 million cells or 5 million rows.
 * @example
 * ```ts
 * product('..', ['A', 'B', 'C'], [1, 2]); // => [['A1', 'B1', 'C1'], ['A2', 'B2', 'C2']]
 * ```
 * @category Mapping
 */
export function product<T, U, R>(f: (x: T, y: U) => R, xs: readonly T[], ys: readonly U[]): R[][];
export function product<T, U, O extends Operator>(f: O, xs: readonly T[], ys: readonly U[]): Operators<T, U>[O][][];
export function product(f: unknown, xs: readonly unknown[], ys: readonly unknown[]): unknown[][] {
  const fn = callable(1, f);
  const width = assert_array(2, xs).length;
  return create(assert_array(3, ys).length, width, (i, j) => fn(xs[j - 1], ys[i - 1]));
}

/** Reads an operand of `map2`, whose order is argument `n`. */
function reader(
  n: number,
  order: Order,
  t: readonly unknown[],
): [width: number, cell: (i: number, j: number) => unknown] {
  if (order === 1) return [assert_array(n + 2, t).length, (_, j) => t[j - 1]];
  if (order !== 2) throw new RangeError(`argument ${n} expected an order of 1 or 2, got ${describe(order)}`);
  const grid = t as Grid<unknown>;
  return [width_of(n + 2, grid), (i, j) => grid[i - 1]?.[j - 1]];
}
