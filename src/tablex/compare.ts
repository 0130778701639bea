import type { Optional } from '../core/arguments.js';
import { same } from '../core/same.js';
import { count_map } from './create.js';
import { type Comparison, comparison } from './equality.js';
import { list } from './table.js';
import type { List } from './types.js';

/**
 * Whether two lists have the same length, and `cmp` holds for the values at each position. By default they must be
 * identical.
 *
 * @example
 * ```ts
 * compare([1, 2], [1, 2]); // => true
 * compare([1, 2], [2, 3], '<'); // => true
 * ```
 * @see {@link deepcompare}
 * @category Comparing
 */
export function compare<A, B>(a: List<A>, b: List<B>, cmp?: Optional<Comparison<A, B>>): boolean {
  const equal = comparison(3, cmp);
  if (list(1, a).length !== list(2, b).length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
  return true;
}

/**
 * Whether two lists hold the same values, as often each, in any order.
 *
 * @param cmp What counts as equal. Each value takes the first match that is left, in time up to the square of the length.
 * @example
 * ```ts
 * compare_no_order([1, 2, 2], [2, 1, 2]); // => true
 * compare_no_order([1, 2, 2], [1, 1, 2]); // => false
 * ```
 * @category Comparing
 */
export function compare_no_order<A, B>(a: List<A>, b: List<B>, cmp?: Optional<Comparison<A, B>>): boolean {
  const equal = comparison(3, cmp);
  if (list(1, a).length !== list(2, b).length) return false;
  if (equal === same) {
    const counts = count_map<unknown>(b);
    return [...count_map(a)].every(([value, count]) => counts.get(value) === count);
  }
  const unmatched = Array.from(b);
  return Array.from(a).every((value) => {
    const index = unmatched.findIndex((other) => equal(value, other));
    return index >= 0 && unmatched.splice(index, 1);
  });
}
