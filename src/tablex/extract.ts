import { assert_integer, type Optional } from '../core/arguments.js';
import { bound, from_start } from '../core/positions.js';
import { is_object } from '../core/tags.js';
import { entries, find_kind, is_list_kind, kind, list } from './table.js';
import type { KeyOf, List, ValueOf } from './types.js';

/**
 * Counts the entries of a table, or the items of any other iterable.
 *
 * @example
 * ```ts
 * [size([undefined, 2]), size({ a: 1 }), size(new Set())]; // => [2, 1, 0]
 * ```
 * @category Extracting
 */
export function size(t: object): number {
  if (Array.isArray(t)) return t.length;
  return is_other_iterable(t) ? [...t].length : kind(1, t).keys(t).length;
}

/**
 * Lists the keys of a table.
 *
 * @example
 * ```ts
 * keys({ a: 1, b: 2 }); // => ['a', 'b']
 * keys(['x', 'y']); // => [1, 2]
 * ```
 * @see {@link values}
 * @category Extracting
 */
export function keys<T extends object>(t: T): KeyOf<T>[] {
  return kind(1, t).keys(t) as KeyOf<T>[];
}

/**
 * Lists the values of a table.
 *
 * @example
 * ```ts
 * values(new Map([['a', 1]])); // => [1]
 * ```
 * @see {@link keys}
 * @category Extracting
 */
export function values<T extends object>(t: T): ValueOf<T>[] {
  return entries(1, t).map(([, value]) => value as ValueOf<T>);
}

/**
 * The value at a position, which starts at 1 or counts from the end.
 *
 * @returns `undefined` if there is no such position, or if the position is, as when {@link find} found nothing.
 * @example
 * ```ts
 * const letters = ['a', 'b', 'c'];
 * [at(letters, 1), at(letters, -1), at(letters, find(letters, 'z'))]; // => ['a', 'c', undefined]
 * ```
 * @category Extracting
 */
export function at<T>(t: List<T>, position: Optional<number>): T | undefined {
  const { length } = list(1, t);
  return position == null ? undefined : t[from_start(assert_integer(2, position), length) - 1];
}

/**
 * Looks up each of a list of keys, or of positions.
 *
 * @example
 * ```ts
 * index_by(['a', 'b', 'c'], [3, 1, 9]); // => ['c', 'a', undefined]
 * index_by({ x: 1, y: 2 }, ['y']); // => [2]
 * ```
 * @category Extracting
 */
export function index_by<T extends object>(t: T, wanted: List<KeyOf<T> | keyof T>): (ValueOf<T> | undefined)[] {
  const found = kind(1, t);
  return Array.from(list(2, wanted), (key) => {
    if (is_list_kind(found)) return at(t as unknown[], assert_integer(2, key));
    return found.has(t, key) ? found.get(t, key) : undefined;
  }) as ValueOf<T>[];
}

/**
 * Copies positions `first` to `last` of a list. They count from the end when negative, and are clamped.
 *
 * @example
 * ```ts
 * sub([10, 20, 30, 40], 2, 3); // => [20, 30]
 * sub([10, 20, 30, 40], -2); // => [30, 40]
 * ```
 * @category Extracting
 */
export function sub<T>(t: List<T>, first?: Optional<number>, last?: Optional<number>): T[] {
  const [start, end] = offsets(2, list(1, t).length, first, last);
  return Array.prototype.slice.call(t, start, end);
}

/** Arguments `n` and `n + 1` as the offsets, clamped and in order, that `slice` takes. */
export function offsets(
  n: number,
  length: number,
  first: Optional<number>,
  last: Optional<number>,
): [start: number, end: number] {
  const start = Math.max(from_start(bound(n, first, 1), length), 1) - 1;
  return [start, Math.max(start, Math.min(from_start(bound(n + 1, last, length), length), length))];
}

/** An iterable that is no table, such as a generator. */
export function is_other_iterable(value: unknown): value is Iterable<unknown> {
  return is_object(value) && Symbol.iterator in value && !find_kind(value);
}
