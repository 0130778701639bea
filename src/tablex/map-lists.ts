import { assert_string, type Optional } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import { describe } from '../core/describe.js';
import { check_allocation } from '../core/limits.js';
import { type AnyFunction, fold_of_one, type Operator, type Operators } from '../core/operators.js';
import { list } from './table.js';
import type { List } from './types.js';

type Lists<T extends unknown[]> = { [K in keyof T]: List<T[K]> };
type Method<T, K extends keyof T> = Extract<T[K], (...args: never[]) => unknown>;

/**
 * Calls `fn` on each value of a list, with any further arguments, and lists the results.
 *
 * @example
 * ```ts
 * imap(Number.parseInt, ['ff', '10'], 16); // => [255, 16]
 * ```
 * @see {@link map}
 * @category Mapping
 */
export function imap<T, R, A extends unknown[]>(fn: (value: T, ...args: A) => R, t: List<T>, ...args: A): R[];
export function imap<T, O extends Operator, const B = undefined>(fn: O, t: List<T>, arg?: B): Operators<T, B>[O][];
export function imap(fn: unknown, t: List<unknown>, ...args: unknown[]): unknown[] {
  return map_list(callable(1, fn), list(2, t), args);
}

/**
 * Calls `fn` on the values at each position of two lists, as far as the shorter goes.
 *
 * @example
 * ```ts
 * imap2('+', [1, 2, 3], [10, 20]); // => [11, 22]
 * ```
 * @see {@link mapn}
 * @category Mapping
 */
export function imap2<T, U, R, A extends unknown[]>(
  fn: (a: T, b: U, ...args: A) => R,
  a: List<T>,
  b: List<U>,
  ...args: A
): R[];
export function imap2<T, U, O extends Operator>(fn: O, a: List<T>, b: List<U>): Operators<T, U>[O][];
export function imap2(fn: unknown, a: List<unknown>, b: List<unknown>, ...args: unknown[]): unknown[] {
  const f = callable(1, fn);
  return rows_of(2, [a, b]).map((row) => f(...row, ...args));
}

/**
 * Calls `fn` on the values at each position of any number of lists, as far as the shortest goes.
 *
 * @example
 * ```ts
 * mapn((text, n) => text.repeat(n), ['a', 'b'], [2, 3]); // => ['aa', 'bbb']
 * ```
 * @see {@link zip}
 * @category Mapping
 */
export function mapn<T extends unknown[], R>(fn: (...values: NoInfer<T>) => R, ...lists: Lists<T>): R[];
export function mapn<T extends unknown[], O extends Operator>(
  fn: O,
  ...lists: Lists<T>
): (O extends '{}' ? T : Operators<T[0], T[1]>[O])[];
export function mapn(fn: unknown, ...lists: List<unknown>[]): unknown[] {
  const f = callable(1, fn);
  return rows_of(2, lists).map((row) => f(...row));
}

/**
 * Groups the values at each position of any number of lists, as far as the shortest goes.
 *
 * @example
 * ```ts
 * zip(['a', 'b'], [1, 2, 3]); // => [['a', 1], ['b', 2]]
 * ```
 * @category Mapping
 */
export function zip<T extends unknown[]>(...lists: Lists<T>): T[] {
  return rows_of(1, lists) as T[];
}

/**
 * Calls the method `name` of each value of a list, and lists the results.
 *
 * @throws TypeError, before any call, if a value has no such method.
 * @example
 * ```ts
 * map_named_method('toFixed', [1, 2.5], 1); // => ['1.0', '2.5']
 * ```
 * @category Mapping
 */
export function map_named_method<T, K extends keyof T & string, A extends unknown[]>(
  name: K,
  t: List<T> & NoInfer<List<Record<K, (...args: A) => unknown>>>,
  ...args: A
): ReturnType<Method<T, K>>[] {
  assert_string(1, name);
  const values = Array.from(list<T>(2, t));
  const lacking = values.findIndex((value) => typeof value?.[name] !== 'function');
  if (lacking >= 0) throw new TypeError(`argument 2: item ${lacking + 1} has no method ${describe(name)}`);
  return values.map((value) => (value[name] as AnyFunction)(...args) as ReturnType<Method<T, K>>);
}

/**
 * The values of a list for which `test` gives something truthy. A type guard narrows the result.
 *
 * @example
 * ```ts
 * filter([1, 5, 9], '>', 2); // => [5, 9]
 * filter(['a', 1], (value) => typeof value === 'string'); // => ['a']
 * ```
 * @category Mapping
 */
export function filter<T, S extends T, A extends unknown[]>(
  t: List<T>,
  test: (value: T, ...args: A) => value is S,
  ...args: A
): S[];
export function filter<T, A extends unknown[]>(t: List<T>, test: (value: T, ...args: A) => unknown, ...args: A): T[];
export function filter<T>(t: List<T>, test: Operator, arg?: unknown): T[];
export function filter(t: List<unknown>, test: unknown, ...args: unknown[]): unknown[] {
  const { length } = list(1, t);
  const fn = with_arguments(callable(2, test), args);
  const kept: unknown[] = [];
  for (let i = 0; i < length; i++) {
    const value = t[i];
    if (fn(value)) kept.push(value);
  }
  return kept;
}

/**
 * Folds a list from the left, starting from `memo` or else from its first value. `false` is a memo like any other, and
 * so is `null` for a function.
 *
 * @returns For an empty list, `memo`.
 * @example
 * ```ts
 * reduce('+', [1, 2, 3]); // => 6
 * reduce((text, n) => text + n, [1, 2], '#'); // => '#12'
 * ```
 * @category Mapping
 */
export function reduce<T>(fn: (memo: T, value: T) => T, t: List<T>, memo?: undefined): T;
export function reduce<T, M>(fn: (memo: M, value: T) => M, t: List<T>, memo: M): M;
export function reduce<T, O extends Operator, M = T>(fn: O, t: List<T>, memo?: Optional<M>): Operators<M, T>[O];
export function reduce(fn: unknown, t: List<unknown>, memo?: unknown): unknown {
  const f = callable(1, fn);
  const { length } = list(2, t);
  const omitted = memo === undefined || (memo === null && typeof fn === 'string');
  if (omitted && length === 1) return fold_of_one(fn, t[0]);
  let result = omitted ? t[0] : memo;
  for (let i = omitted ? 1 : 0; i < length; i++) result = f(result, t[i]);
  return result;
}

export function map_list(fn: AnyFunction, t: readonly unknown[], args: unknown[]): unknown[] {
  const f = with_arguments(fn, args);
  const results = new Array<unknown>(t.length);
  for (let i = 0; i < results.length; i++) results[i] = f(t[i]);
  return results;
}

/** Spreading even no arguments on each call is slow. */
function with_arguments(fn: AnyFunction, args: unknown[]): AnyFunction {
  return args.length === 0 ? fn : (value) => fn(value, ...args);
}

/** The lists are arguments `n` onwards. */
function rows_of(n: number, lists: ArrayLike<unknown>[]): unknown[][] {
  const length = lists.reduce(
    (shortest, t, index) => Math.min(shortest, list(n + index, t).length),
    lists.length && Infinity,
  );
  if (new Set(lists).size < lists.length) check_allocation(length * lists.length);
  return Array.from({ length }, (_, i) => lists.map((t) => t[i]));
}
