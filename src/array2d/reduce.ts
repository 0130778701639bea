import { callable } from '../core/callable.js';
import { message_of } from '../core/describe.js';
import { fold_of_one, type Operator, type Operators } from '../core/operators.js';
import { cells, check_filling, type Grid, width_of } from './grid.js';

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
  return fold_rows(folder(1, f), t, width_of(2, t));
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
  const fold = folder(1, f);
  const width = width_of(2, t);
  check_filling(t, t.length, width);
  return Array.from({ length: width }, (_, j) =>
    fold(
      t.map((row) => row[j]),
      `column ${j + 1}`,
    ),
  );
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
  return folder(1, column_op)(fold_rows(folder(2, row_op), t, width_of(3, t)), "the rows' results");
}

type Fold = (values: unknown[], place: string) => unknown;

function fold_rows(fold: Fold, t: Grid<unknown>, width: number): unknown[] {
  check_filling(t, t.length, width);
  return t.map((row, i) => fold(cells(row, 1, width), `row ${i + 1}`));
}

/** Folds by argument `n`. An operator's complaint, as about a blank cell, is given the place. */
function folder(n: number, f: unknown): Fold {
  const fn = callable(n, f);
  return (values, place) => {
    try {
      return values.length > 1 ? values.reduce((memo, value) => fn(memo, value)) : fold_of_one(f, values[0]);
    } catch (cause) {
      throw typeof f === 'string' && cause instanceof TypeError
        ? new TypeError(`${message_of(cause)}, in ${place}`, { cause })
        : cause;
    }
  };
}
