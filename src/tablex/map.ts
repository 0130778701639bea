import { callable } from '../core/callable.js';
import type { AnyFunction, Operator, Operators } from '../core/operators.js';
import { is_packed, type Packed } from '../core/pack.js';
import { update } from './copy.js';
import { map_list } from './map-lists.js';
import { type Entry, entries, is_list_kind, is_set_kind, key_translator, kind, table_like } from './table.js';
import type { KeyOf, Mapped, ValueOf } from './types.js';

type Pairs<R> = [Extract<R, Packed>] extends [never]
  ? NonNullable<R>[]
  : Record<string, Extract<R, Packed>[0] | Extract<R, Packed>[0][]>;

/**
 * Calls `fn` on each value of a table, with any further arguments, and gives a table of the same kind and keys.
 * A `Set` gives the `Set` of the results.
 *
 * @example
 * ```ts
 * map((n) => `${n}%`, { a: 1, b: 2 }); // => { a: '1%', b: '2%' }
 * map('*', [1, 2], 10); // => [10, 20]
 * ```
 * @see {@link imap}, {@link transform}
 * @category Mapping
 */
export function map<T extends object, R, A extends unknown[]>(
  fn: (value: ValueOf<T>, ...args: A) => R,
  t: T,
  ...args: A
): Mapped<T, R>;
export function map<T extends object, O extends Operator, const B = undefined>(
  fn: O,
  t: T,
  arg?: B,
): Mapped<T, Operators<ValueOf<T>, B>[O]>;
export function map(fn: unknown, t: object, ...args: unknown[]): object {
  return map_table(callable(1, fn), t, args);
}

/**
 * Replaces each value of a table by what `fn` gives for it. If `fn` throws, nothing has changed.
 *
 * @example
 * ```ts
 * const prices = { tea: 2 };
 * transform('*', prices, 1.5);
 * prices; // => { tea: 3 }
 * ```
 * @see {@link map}
 * @category Mapping
 */
export function transform<T extends object, A extends unknown[]>(
  fn: (value: ValueOf<T>, ...args: A) => ValueOf<T>,
  t: T,
  ...args: A
): void;
export function transform(fn: Operator, t: object, arg?: unknown): void;
export function transform(fn: unknown, t: object, ...args: unknown[]): void {
  const results = map_table(callable(1, fn), t, args);
  const found = kind(2, t);
  // A member is its own key, so the old ones would stay beside the new. An empty update first checks that it may change.
  if (is_set_kind(found)) found.clear(update(t, []));
  update(t, results);
}

/**
 * Calls `fn` on the values that two tables have under each key of the first. What the second lacks is `undefined`.
 *
 * @example
 * ```ts
 * map2('+', { a: 1, b: 2 }, { a: 10, b: 20 }); // => { a: 11, b: 22 }
 * ```
 * @see {@link imap2}
 * @category Mapping
 */
export function map2<T extends object, U extends object, R, A extends unknown[]>(
  fn: (a: ValueOf<T>, b: ValueOf<U>, ...args: A) => R,
  a: T,
  b: U,
  ...args: A
): Mapped<T, R>;
export function map2<T extends object, U extends object, O extends Operator>(
  fn: O,
  a: T,
  b: U,
): Mapped<T, Operators<ValueOf<T>, ValueOf<U>>[O]>;
export function map2(fn: unknown, a: object, b: object, ...args: unknown[]): object {
  const f = callable(1, fn);
  const content = entries(2, a);
  const { has, get } = kind(3, b);
  const translate = key_translator(2, a, b);
  const partner = (key: unknown): unknown => (has(b, key) ? get(b, key) : undefined);
  return table_like(
    2,
    a,
    content.map(([key, value]) => [key, f(value, partner(translate(key)), ...args)]),
  );
}

/**
 * Calls `fn` with each key and value. If it returns plain values, they make a list. If it returns `pack(value, key)`,
 * they make an object, where a repeated key gathers its values in an array. `undefined` and `null` are left out, and
 * with nothing left the result is `[]`.
 *
 * @example
 * ```ts
 * pairmap((key, value) => `${key}=${value}`, { a: 1, b: 2 }); // => ['a=1', 'b=2']
 * pairmap((key, value) => pack(key, value), { a: 'x', b: 'y', c: 'x' }); // => { x: ['a', 'c'], y: 'b' }
 * ```
 * @category Mapping
 */
export function pairmap<T extends object, R, A extends unknown[]>(
  fn: (key: KeyOf<T>, value: ValueOf<T>, ...args: A) => R,
  t: T,
  ...args: A
): Pairs<R>;
export function pairmap<T extends object, O extends Operator>(fn: O, t: T): Operators<KeyOf<T>, ValueOf<T>>[O][];
export function pairmap(fn: unknown, t: object, ...args: unknown[]): object {
  const f = callable(1, fn);
  const listed: unknown[] = [];
  const gathered = new Map<unknown, unknown[]>();
  const gather = (key: unknown, value: unknown): void => {
    const name = typeof key === 'number' ? String(key) : key;
    if (!gathered.get(name)?.push(value)) gathered.set(name, [value]);
  };
  for (const [old_key, old_value] of entries(2, t)) {
    const result = f(old_key, old_value, ...args);
    const [value, key] = is_packed(result) ? result : [result];
    if (value == null) continue;
    if (key == null) listed.push(value);
    else gather(key, value);
  }
  if (gathered.size === 0) return listed;
  // Beside keyed values, plain ones are keyed by their positions, as in a Lua table.
  for (const [index, value] of listed.entries()) gather(index + 1, value);
  return table_like(
    2,
    {},
    Array.from(gathered, ([key, values]): Entry => [key, values.length > 1 ? values : values[0]]),
  );
}

function map_table(fn: AnyFunction, t: object, args: unknown[]): object {
  if (is_list_kind(kind(2, t))) return map_list(fn, t as unknown[], args);
  return table_like(
    2,
    t,
    entries(2, t).map(([key, value]) => [key, fn(value, ...args)]),
  );
}
