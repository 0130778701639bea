import { assert_array, type Optional } from '../core/arguments.js';
import { bound, from_start } from '../core/positions.js';
import { column_position } from '../core/range/format.js';
import { parse_range } from '../core/range/parse.js';
import { cells, check_filling, type Grid, row_at, width_of } from './grid.js';
import { known_width } from './known-width.js';

/**
 * Which cells to take: the text of a spreadsheet range, or first row, first column, last row and last column.
 * Numbers are inclusive, count from the end when negative, and default to the whole array. A column may be its letters.
 *
 * @category Ranges
 */
export type Selection = [
  i1?: Optional<number | string>,
  j1?: Optional<number | string>,
  i2?: Optional<number>,
  j2?: Optional<number | string>,
];

/**
 * The corners of a range, counted from the start.
 *
 * @category Ranges
 */
export type Bounds = [i1: number, j1: number, i2: number, j2: number];

/** The corners that the selection starting at argument `n` names. They may be negative, or outside. */
export function corners(n: number, [i1, j1, i2, j2]: Selection): Bounds {
  if (typeof i1 !== 'string') {
    const [left, right] = [column_position(n + 1, j1), column_position(n + 3, j2)];
    return [bound(n, i1, 1), bound(n + 1, left, 1), bound(n + 2, i2, -1), bound(n + 3, right, -1)];
  }
  if ((j1 ?? i2 ?? j2) != null) throw new TypeError(`argument ${n} is a range, so no positions may follow it`);
  const [top, left, bottom = top, right = left] = parse_range(i1);
  return [top, left, bottom, right];
}

/** The part of `wanted` that lies inside `t`, which is argument `n`. When none does, it has no rows. */
export function clip(n: number, t: Grid<unknown>, [i1, j1, i2, j2]: Bounds): Bounds {
  const top = Math.max(from_start(i1, assert_array(n, t).length), 1);
  const bottom = Math.min(from_start(i2, t.length), t.length);
  let width = 0;
  for (let i = top; i <= bottom; i++) width = Math.max(width, row_at(n, t, i).length);
  // The other rows matter only to columns counted from the end, or beyond every selected row.
  if (top <= bottom && (j1 < 0 || j2 < -1)) width = width_of(n, t);
  else if (top <= bottom && (j2 < 0 || width < j2)) width = Math.max(width, known_width(n, t));
  const left = Math.max(from_start(j1, width), 1);
  const right = Math.min(from_start(j2, width), width);
  return top > bottom || left > right ? [1, 1, 0, 0] : [top, left, bottom, right];
}

/** A copy of the cells within bounds that {@link clip} gave. */
export function copy_block<T>(t: Grid<T>, [i1, j1, i2, j2]: Bounds): T[][] {
  check_filling(t, i2 - i1 + 1, j2 - j1 + 1);
  const rows: T[][] = [];
  for (let i = i1; i <= i2; i++) rows.push(cells(t[i - 1] as T[], j1, j2));
  return rows;
}
