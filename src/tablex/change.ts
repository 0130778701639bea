import { assert_integer, assert_size, type Optional } from '../core/arguments.js';
import { check_allocation } from '../core/limits.js';
import { bound, from_start } from '../core/positions.js';
import { assert_writable, put } from '../core/writable.js';
import { create } from './create.js';
import { offsets } from './extract.js';
import { is_list_kind, kind, list } from './table.js';
import type { List, WritableList } from './types.js';

/**
 * Sets positions `first` to `last` of a list, which grows if it must. A function as `value` is called with each
 * position; all of its results are in before any is stored.
 *
 * @throws RangeError past 50 million values.
 * @example
 * ```ts
 * const t = [1, 2, 3];
 * set(t, 0, 3, 4);
 * t; // => [1, 2, 0, 0]
 * ```
 * @category Changing
 */
export function set<T>(
  t: WritableList<T>,
  value: NoInfer<T> | ((position: number) => NoInfer<T>),
  first?: Optional<number>,
  last?: Optional<number>,
): void {
  const { length } = list(1, t);
  const start = Math.max(from_start(bound(3, first, 1), length), 1);
  const end = from_start(bound(4, last, length), length);
  if (end < start) return;
  check_allocation(end);
  const compute = (offset: number): T => (value as (position: number) => T)(start + offset - 1);
  store(t, start, create(end - start + 1, typeof value === 'function' ? compute : value));
}

/**
 * Empties a table, or removes the values of a list from position `first` on.
 *
 * @example
 * ```ts
 * const t = [1, 2, 3];
 * clear(t, 2);
 * t; // => [1]
 * ```
 * @category Changing
 */
export function clear(t: unknown[], first?: Optional<number>): void;
export function clear(t: object): void;
export function clear(t: object, first?: Optional<number>): void {
  const found = kind(1, t);
  if (first != null || is_list_kind(found)) removevalues(t as unknown[], first);
  else {
    assert_writable(t);
    found.clear(t);
  }
}

/**
 * Removes positions `first` to `last` of a list, and closes the gap.
 *
 * @returns The same list.
 * @example
 * ```ts
 * removevalues([1, 2, 3, 4], 2, -2); // => [1, 4]
 * ```
 * @category Changing
 */
export function removevalues<T>(t: T[], first?: Optional<number>, last?: Optional<number>): T[] {
  const [start, end] = offsets(2, list(1, t).length, first, last);
  assert_room(t, t.length - (end - start));
  if (end > start) t.splice(start, end - start);
  return t;
}

/**
 * Inserts the values of one list into another: before `position`, or at the end.
 *
 * @returns The same list.
 * @throws RangeError if the position is neither in the list nor just after it.
 * @example
 * ```ts
 * insertvalues([1, 4], 2, [2, 3]); // => [1, 2, 3, 4]
 * insertvalues([1], [2]); // => [1, 2]
 * ```
 * @category Changing
 */
export function insertvalues<T>(t: T[], values: List<NoInfer<T>>): T[];
export function insertvalues<T>(t: T[], position: Optional<number>, values: List<NoInfer<T>>): T[];
export function insertvalues<T>(t: T[], second: Optional<number> | List<T>, third?: List<T>): T[] {
  const { length } = list(1, t);
  const positioned = third != null || typeof second === 'number';
  const added = Array.from(positioned ? list(3, third as List<T>) : list(2, second as List<T>));
  const at = positioned && second != null ? position_in(2, second as number, length) : length + 1;
  if (at > length + 1) throw new RangeError(`argument 2: there is no position ${second} in a list of ${length}`);
  store(t, at, added.concat(Array.from(t.slice(at - 1))));
  return t;
}

/**
 * Copies `count` values from position `from` of `source` over those at `to` of `dest`, which grows if it must.
 * The two may be one list, and may overlap. By default all of `source` is copied to the start.
 *
 * @returns `dest`.
 * @throws RangeError for position 0, or a negative or fractional count.
 * @example
 * ```ts
 * move([1, 2, 3, 4], [8, 9], 2); // => [1, 8, 9, 4]
 * ```
 * @see {@link icopy}
 * @category Changing
 */
export function move<D extends WritableList<unknown>>(
  dest: D,
  source: List<D[number]>,
  to?: Optional<number>,
  from?: Optional<number>,
  count?: Optional<number>,
): D {
  store(dest, ...transfer(dest, source, to, from, count));
  return dest;
}

/**
 * Copies as {@link move} does, then removes whatever `dest` has after the copied values.
 *
 * @returns `dest`.
 * @throws RangeError for position 0, or a negative or fractional count.
 * @example
 * ```ts
 * icopy([1, 2, 3, 4], [8, 9], 2); // => [1, 8, 9]
 * ```
 * @category Changing
 */
export function icopy<D extends WritableList<unknown>>(
  dest: D,
  source: List<D[number]>,
  to?: Optional<number>,
  from?: Optional<number>,
  count?: Optional<number>,
): D {
  const [start, values] = transfer(dest, source, to, from, count);
  const length = start + values.length - 1;
  assert_room(dest, length);
  store(dest, start, values);
  if (dest.length > length) dest.length = length;
  return dest;
}

/** Checks that a list can be written to, and can take this length. */
export function assert_room(t: ArrayLike<unknown>, length: number): void {
  if (Array.isArray(t)) assert_writable(t);
  else if (length !== t.length) throw new TypeError('argument 1: a typed array cannot change its length');
  if (length > t.length) check_allocation(length);
}

function transfer(
  dest: ArrayLike<unknown>,
  source: ArrayLike<unknown>,
  to: Optional<number>,
  from: Optional<number>,
  count: Optional<number>,
): [start: number, values: unknown[]] {
  const start = position_in(3, to ?? 1, list(1, dest).length);
  const offset = position_in(4, from ?? 1, list(2, source).length) - 1;
  return [start, Array.prototype.slice.call(source, offset, offset + assert_size(5, count ?? source.length))];
}

function position_in(n: number, position: number, length: number): number {
  const found = from_start(assert_integer(n, position), length);
  if (found >= 1) return found;
  throw new RangeError(
    `argument ${n}: there is no position ${position}: positions start at 1, and the list has ${length}`,
  );
}

function store<T>(t: WritableList<T>, start: number, values: T[]): void {
  if (values.length === 0) return;
  assert_room(t, Math.max(t.length, start + values.length - 1));
  for (let i = 0; i < values.length; i++) put(t as T[], start + i, values[i] as T);
}
