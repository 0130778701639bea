import type { Optional } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import type { Operator, Operators } from '../core/operators.js';
import { bound, from_start } from '../core/positions.js';
import { same } from '../core/same.js';
import { is_object } from '../core/tags.js';
import { entries, find_kind, kind, list } from './table.js';
import type { KeyOf, List, ValueOf } from './types.js';

type Truthy<T> = Exclude<T, false | null | undefined>;

/**
 * The position of the first `value` in a list, from position `start` on.
 *
 * @example
 * ```ts
 * find(['a', 'b', 'a'], 'a', 2); // => 3
 * find([1, NaN], NaN); // => 2
 * find([1], 2); // => undefined
 * ```
 * @see {@link at}, {@link rfind}
 * @category Finding
 */
export function find<T>(t: List<T>, value: T, start?: Optional<number>): number | undefined {
  const { length } = list(1, t);
  for (let i = Math.max(from_start(bound(3, start, 1), length), 1); i <= length; i++)
    if (same(t[i - 1], value)) return i;
  return undefined;
}

/**
 * The position of the last `value` in a list, from position `start` back.
 *
 * @example
 * ```ts
 * rfind(['a', 'b', 'a'], 'a'); // => 3
 * rfind(['a', 'b', 'a'], 'a', -2); // => 1
 * ```
 * @see {@link find}
 * @category Finding
 */
export function rfind<T>(t: List<T>, value: T, start?: Optional<number>): number | undefined {
  const { length } = list(1, t);
  for (let i = Math.min(from_start(bound(3, start, length), length), length); i >= 1; i--)
    if (same(t[i - 1], value)) return i;
  return undefined;
}

/**
 * Finds the first value for which `test` gives something truthy.
 *
 * @returns Its key, and what the test gave; or `undefined`.
 * @example
 * ```ts
 * find_if({ a: 1, b: 5 }, '>', 2); // => ['b', true]
 * find_if(['x', 'y7'], (s) => /\d/.exec(s)?.[0]); // => [2, '7']
 * ```
 * @category Finding
 */
export function find_if<T extends object, R, A extends unknown[]>(
  t: T,
  test: (value: ValueOf<T>, ...args: A) => R,
  ...args: A
): [key: KeyOf<T>, result: Truthy<R>] | undefined;
export function find_if<T extends object, O extends Operator, const B = undefined>(
  t: T,
  test: O,
  arg?: B,
): [key: KeyOf<T>, result: Truthy<Operators<ValueOf<T>, B>[O]>] | undefined;
export function find_if(t: object, test: unknown, ...args: unknown[]): [unknown, unknown] | undefined {
  const { keys, get } = kind(1, t);
  const fn = callable(2, test === '==' ? same : test);
  for (const key of keys(t)) {
    const result = fn(get(t, key), ...args);
    if (result) return [key, result];
  }
  return undefined;
}

/** A table on the way, and how it was reached. */
interface Visit {
  table: object;
  key?: unknown;
  parent?: Visit;
}

/**
 * Looks for a value in a table and the tables inside it, to any depth. A table's own values come before those deeper.
 *
 * @param exclude Tables not to look into.
 * @returns The path to it, with positions from 1; or `undefined`.
 * @example
 * ```ts
 * search({ a: [0, { b: 7 }] }, 7); // => 'a[2].b'
 * search({ 'first name': 'Ann' }, 'Ann'); // => '["first name"]'
 * ```
 * @category Finding
 */
export function search(t: object, value: unknown, exclude?: Optional<readonly object[]>): string | undefined {
  kind(1, t);
  const seen = new Set(list(3, exclude ?? []));
  const pending: Visit[] = [{ table: t }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    if (seen.has(visit.table)) continue;
    seen.add(visit.table);
    const content = entries(1, visit.table);
    const found = content.find(([, member]) => same(member, value));
    if (found) return path(visit, found[0]);
    for (const [key, member] of content.reverse()) {
      if (is_object(member) && find_kind(member)) pending.push({ table: member, key, parent: visit });
    }
  }
  return undefined;
}

function path(last: Visit, last_key: unknown): string {
  const keys = [last_key];
  for (let visit = last; visit.parent; visit = visit.parent) keys.push(visit.key);
  return keys.reverse().map(step).join('').replace(/^\./, '');
}

function step(key: unknown): string {
  if (typeof key !== 'string') return `[${Object(key) === key ? typeof key : String(key)}]`;
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}
