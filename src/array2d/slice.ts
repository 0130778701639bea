import { from_start } from '../core/positions.js';
import { type Grid, type Row, width_of } from './grid.js';
import { type Bounds, clip, copy_block, corners, type Selection } from './selection.js';

/** Holds only for a literal that has no second corner. */
type OneCell<S extends string> =
  object extends Record<S, 1> ? never : S extends `${string}${':' | '：'}${string}` ? never : unknown;

/**
 * Copies a range, always as rows of cells. A range partly outside is clipped; one wholly outside gives `[]`.
 *
 * @throws RangeError if the text is no range or a position is fractional.
 * @example
 * ```ts
 * const t = [[1, 2, 3], [4, 5, 6]];
 * block(t, 'B:C'); // => [[2, 3], [5, 6]]
 * block(t, 'B2'); // => [[5]]
 * block(t, -1, 2); // => [[5, 6]]
 * ```
 * @see {@link slice}
 * @category Ranges
 */
export function block<R extends Row>(t: readonly R[], ...selection: Selection): R[number][][] {
  return copy_block(t, clip(1, t, corners(2, selection)));
}

/**
 * Copies a range and drops the dimensions that it does not need: one row or column is a list, and one cell is its
 * value. The rank follows what is left after clipping, so take {@link block} when the data decides the size.
 *
 * @returns `[]` for a range wholly outside, or `undefined` if that range is one cell.
 * @throws RangeError if the text is no range or a position is fractional.
 * @example
 * ```ts
 * const t = [[1, 2, 3], [4, 5, 6]];
 * slice(t, 'A1:B2'); // => [[1, 2], [4, 5]]
 * slice(t, 'C:C'); // => [3, 6]
 * slice(t, 'B2'); // => 5
 * ```
 * @category Ranges
 */
export function slice<R extends Row, S extends string>(t: readonly R[], cell: S & OneCell<S>): R[number] | undefined;
export function slice<R extends Row>(
  t: readonly R[],
  ...selection: Selection
): R[number][][] | R[number][] | R[number] | undefined;
export function slice<R extends Row>(
  t: readonly R[],
  ...selection: Selection
): R[number][][] | R[number][] | R[number] | undefined {
  const wanted = corners(2, selection);
  const rows = copy_block(t, clip(1, t, wanted));
  const [first] = rows;
  if (!first) return wanted[0] === wanted[2] && wanted[1] === wanted[3] ? undefined : [];
  if (first.length > 1) return rows.length > 1 ? rows : first;
  return rows.length > 1 ? rows.map((row) => row[0] as R[number]) : first[0];
}

/**
 * Another name for {@link slice}.
 *
 * @example
 * ```ts
 * range([[1, 2], [3, 4]], '2:2'); // => [3, 4]
 * ```
 * @category Ranges
 */
export const range: typeof slice = slice;

/**
 * Fills in a selection's defaults and moves each corner onto the nearest cell. A range wholly outside thus lands
 * on the edge, so give other functions the selection itself rather than this result.
 *
 * @throws RangeError if the text is no range or a position is fractional.
 * @example
 * ```ts
 * const t = [[1, 2, 3], [4, 5, 6]];
 * default_range(t); // => [1, 1, 2, 3]
 * default_range(t, 'B:Z'); // => [1, 2, 2, 3]
 * ```
 * @category Ranges
 */
export function default_range(t: Grid<unknown>, ...selection: Selection): Bounds {
  const width = width_of(1, t);
  const [i1, j1, i2, j2] = corners(2, selection);
  const clamp = (position: number, count: number): number => Math.min(Math.max(from_start(position, count), 1), count);
  return [clamp(i1, t.length) || 1, clamp(j1, width) || 1, clamp(i2, t.length), clamp(j2, width)];
}
