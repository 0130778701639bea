import type { Optional } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import type { Comparison } from './equality.js';
import { as_number, type Entry, entries, is_object_kind, kind, list } from './table.js';
import type { KeyOf, List, ValueOf } from './types.js';

/**
 * Calls `fn` with each value, its key, and any further arguments. Entries added meanwhile are not visited.
 *
 * @example
 * ```ts
 * const seen: string[] = [];
 * foreach({ a: 1 }, (value, key) => seen.push(`${key}=${value}`));
 * seen; // => ['a=1']
 * ```
 * @category Iterating
 */
export function foreach<T extends object, A extends unknown[]>(
  t: T,
  fn: (value: ValueOf<T>, key: KeyOf<T>, ...args: A) => unknown,
  ...args: A
): void {
  const { keys, has, get } = kind(1, t);
  const f = callable(2, fn);
  for (const key of keys(t)) if (has(t, key)) f(get(t, key), key, ...args);
}

/**
 * Calls `fn` with each value of a list, its position, and any further arguments.
 *
 * @example
 * ```ts
 * const seen: string[] = [];
 * foreachi(['a', 'b'], (value, i) => seen.push(`${i}. ${value}`));
 * seen; // => ['1. a', '2. b']
 * ```
 * @category Iterating
 */
export function foreachi<T, A extends unknown[]>(
  t: List<T>,
  fn: (value: T, position: number, ...args: A) => unknown,
  ...args: A
): void {
  foreach(list(1, t), fn, ...args);
}

/**
 * Yields `[key, value]` in the order of the keys. The table does not change.
 *
 * @param order Answers "is less", or with a comparator's number. By default numbers come first, by size, even as the
 * keys of an object; then text, by its code units.
 * @example
 * ```ts
 * [...sort({ b: 1, a: 2 })]; // => [['a', 2], ['b', 1]]
 * ```
 * @see {@link sortv}
 * @category Iterating
 */
export function sort<T extends object>(
  t: T,
  order?: Optional<Comparison<KeyOf<T>>>,
): Generator<[key: KeyOf<T>, value: ValueOf<T>], void> {
  const numerals = typeof order !== 'function' && is_object_kind(kind(1, t));
  return sorted(t, order, ([key]) => (numerals ? as_number(key) : key));
}

/**
 * Yields `[key, value]` in the order of the values. Equal values keep their order.
 *
 * @param order As for {@link sort}. By default, and with `'<'` or `'>'`, `NaN`, `null` and `undefined` come last.
 * @example
 * ```ts
 * [...sortv({ a: 9, b: 10 }, '>')]; // => [['b', 10], ['a', 9]]
 * ```
 * @category Iterating
 */
export function sortv<T extends object>(
  t: T,
  order?: Optional<Comparison<ValueOf<T>>>,
): Generator<[key: KeyOf<T>, value: ValueOf<T>], void> {
  return sorted(t, order, ([, value]) => value);
}

function sorted<E>(t: object, order: unknown, by: (entry: Entry) => unknown): Generator<E, void> {
  const items = entries(1, t).map((entry) => ({ entry, rank: by(entry) }));
  const natural = order == null || order === '<' || order === '>';
  const fn = natural ? (a: unknown, b: unknown) => natural_order(a, b, order === '>' ? -1 : 1) : callable(2, order);
  items.sort((a, b) => {
    const answer = fn(a.rank, b.rank);
    // Asked both ways, so that equal values stay in order even under "less or equal".
    return typeof answer === 'number' ? answer : (fn(b.rank, a.rank) ? 1 : 0) - (answer ? 1 : 0);
  });
  return (function* () {
    for (const { entry } of items) yield entry as E;
  })();
}

function natural_order(a: unknown, b: unknown, direction: number): number {
  const group = group_of(a);
  if (group !== group_of(b) || group === UNORDERED) return group - group_of(b);
  return (a as number) < (b as number) ? -direction : (a as number) > (b as number) ? direction : 0;
}

const UNORDERED = 3;

function group_of(value: unknown): number {
  if (value == null || Number.isNaN(value) || typeof value === 'symbol') return UNORDERED;
  return typeof value === 'number' || typeof value === 'bigint' ? 0 : typeof value === 'string' ? 1 : 2;
}
