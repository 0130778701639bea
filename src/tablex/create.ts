import { assert_number, assert_size, type Optional } from '../core/arguments.js';
import { check_allocation } from '../core/limits.js';
import { same } from '../core/same.js';
import { type Comparison, comparison } from './equality.js';
import { list } from './table.js';
import type { List } from './types.js';

/**
 * Makes a list of `n` values. A function as `value` is called with each position. Exported as `new`.
 *
 * @throws RangeError for a negative or fractional size, or past 50 million.
 * @example
 * ```ts
 * tablex.new(3, 0); // => [0, 0, 0]
 * tablex.new(3, (i) => i * i); // => [1, 4, 9]
 * ```
 * @category Creating
 */
export function create<T = undefined>(n: number, value?: T | ((position: number) => T)): T[] {
  check_allocation(assert_size(1, n));
  const result = new Array<T>(n);
  if (typeof value !== 'function') return result.fill(value as T);
  for (let i = 0; i < n; i++) result[i] = (value as (position: number) => T)(i + 1);
  return result;
}

/**
 * Lists the numbers from `start` to `finish`, inclusive.
 *
 * @throws RangeError for a step of 0 or a number that is not finite, or past 50 million.
 * @example
 * ```ts
 * range(1, 4); // => [1, 2, 3, 4]
 * range(1, 0, -0.5); // => [1, 0.5, 0]
 * ```
 * @category Creating
 */
export function range(start: number, finish: number, step?: Optional<number>): number[] {
  const by = step ?? 1;
  for (const [index, value] of [start, finish, by].entries()) {
    if (Number.isFinite(assert_number(index + 1, value))) continue;
    throw new RangeError(
      `argument ${index + 1}: ${value} is not a finite number, and a range has a limit of 50 million`,
    );
  }
  if (by === 0) throw new RangeError('argument 3: the step is 0');
  // The quotient may be rounded across a whole number, so the last value itself decides.
  let steps = Math.round((finish - start) / by);
  if ((start + steps * by - finish) * Math.sign(by) > 0) steps--;
  check_allocation(steps + 1);
  return create(Math.max(steps + 1, 0), (position) => start + (position - 1) * by);
}

/**
 * The set of a list's values.
 *
 * @example
 * ```ts
 * makeset(['a', 'b', 'a']); // => new Set(['a', 'b'])
 * ```
 * @category Creating
 */
export function makeset<T>(t: List<T>): Set<T> {
  return new Set(list(1, t));
}

/**
 * Maps each value of a list to its last position.
 *
 * @example
 * ```ts
 * index_map(['a', 'b', 'a']); // => new Map([['a', 3], ['b', 2]])
 * ```
 * @category Creating
 */
export function index_map<T>(t: List<T>): Map<T, number> {
  const positions = new Map<T, number>();
  let position = 0;
  for (const value of list(1, t)) positions.set(value, ++position);
  return positions;
}

/**
 * Counts how often each value of a list occurs.
 *
 * @param cmp What counts as equal. The first of equal values is the key. With it, time grows with the list's length
 * times the number of keys.
 * @example
 * ```ts
 * count_map(['a', 'b', 'a']); // => new Map([['a', 2], ['b', 1]])
 * count_map([1, 2, 3], (a, b) => a % 2 === b % 2); // => new Map([[1, 2], [2, 1]])
 * ```
 * @category Creating
 */
export function count_map<T>(t: List<T>, cmp?: Optional<Comparison<T>>): Map<T, number> {
  const equal = comparison(2, cmp);
  const counts = new Map<T, number>();
  const key_for = (value: T): T => {
    for (const key of counts.keys()) if (equal(key, value)) return key;
    return value;
  };
  for (const value of list(1, t)) {
    const key = equal === same ? value : key_for(value);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}
