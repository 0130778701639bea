import { type Optional, wrong_type } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import { cells, type Grid, type Row, width_of } from './grid.js';
import { type Bounds, clip, corners, type Selection } from './selection.js';

/**
 * Yields the cells of a range row by row: the values, or with `indices` each `[i, j, value]`.
 *
 * @throws RangeError, at the call, if the text is no range.
 * @example
 * ```ts
 * [...iter([[1, 2], [3, 4]])]; // => [1, 2, 3, 4]
 * [...iter([[1, 2], [3, 4]], true, 'B:B')]; // => [[1, 2, 2], [2, 2, 4]]
 * ```
 * @category Iterating
 */
export function iter<R extends Row>(
  t: readonly R[],
  indices?: Optional<false>,
  ...selection: Selection
): Generator<R[number], void>;
export function iter<R extends Row>(
  t: readonly R[],
  indices: true,
  ...selection: Selection
): Generator<[i: number, j: number, value: R[number]], void>;
export function iter<R extends Row>(
  t: readonly R[],
  indices: Optional<boolean>,
  ...selection: Selection
): Generator<R[number] | [i: number, j: number, value: R[number]], void>;
export function iter(t: Grid<unknown>, indices?: Optional<boolean>, ...selection: Selection): Generator<unknown, void> {
  // A range in this place would be read as "true", and the whole array visited.
  if (indices != null && typeof indices !== 'boolean') throw wrong_type(2, indices, 'boolean');
  return visit(t, indices, clip(1, t, corners(3, selection)));
}

/**
 * Yields a copy of each row, with its position.
 *
 * @example
 * ```ts
 * [...rows([['a', 'b'], ['c', 'd']])]; // => [[['a', 'b'], 1], [['c', 'd'], 2]]
 * ```
 * @category Iterating
 */
export function rows<R extends Row>(t: readonly R[]): Generator<[row: R[number][], i: number], void> {
  const width = width_of(1, t);
  return numbered(t.length, (i) => cells(t[i - 1] ?? [], 1, width));
}

/**
 * Yields a copy of each column, with its position.
 *
 * @example
 * ```ts
 * [...columns([['a', 'b'], ['c', 'd']])]; // => [[['a', 'c'], 1], [['b', 'd'], 2]]
 * ```
 * @category Iterating
 */
export function columns<R extends Row>(t: readonly R[]): Generator<[column: R[number][], j: number], void> {
  return numbered(width_of(1, t), (j) => t.map((row) => row[j - 1] as R[number]));
}

/**
 * Calls `row_op` for each cell of a range, with the array's own row, and `end_row_op` after each row.
 *
 * @throws RangeError if the text is no range.
 * @example
 * ```ts
 * let text = '';
 * forall([[1, 2], [3, 4]], (row, j, value) => (text += value), (i) => (text += ';'));
 * text; // => '12;34;'
 * ```
 * @category Iterating
 */
export function forall<R extends readonly unknown[]>(
  t: readonly R[],
  row_op: (row: R, j: number, value: R[number]) => unknown,
  end_row_op?: Optional<(i: number) => unknown>,
  ...selection: Selection
): void {
  const on_cell = callable(2, row_op);
  const on_row_end = end_row_op == null ? undefined : callable(3, end_row_op);
  const [i1, j1, i2, j2] = clip(1, t, corners(4, selection));
  for (let i = i1; i <= i2; i++) {
    const row = t[i - 1] as R;
    for (let j = j1; j <= j2; j++) on_cell(row, j, row[j - 1]);
    on_row_end?.(i);
  }
}

function* visit(t: Grid<unknown>, indices: Optional<boolean>, [i1, j1, i2, j2]: Bounds): Generator<unknown, void> {
  for (let i = i1; i <= i2; i++) {
    for (let j = j1; j <= j2; j++) yield indices ? [i, j, t[i - 1]?.[j - 1]] : t[i - 1]?.[j - 1];
  }
}

function* numbered<T>(count: number, make: (position: number) => T): Generator<[T, number], void> {
  for (let position = 1; position <= count; position++) yield [make(position), position];
}
