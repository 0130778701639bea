import { assert_array } from '../core/arguments.js';
import { has_field } from '../core/fields.js';
import { type Entry, entries, is_list_kind, is_object_kind, type Kind, kind, refuse, table_like } from './table.js';
import type { Flat, Keyed } from './types.js';

type Picked<T, K> = T extends unknown ? Flat<Pick<T, K & keyof T>> : never;
type Omitted<T, K> = T extends unknown ? Flat<{ [F in keyof T as Exclude<F, K>]: T[F] }> : never;

/** A list whose length is not known may lack any of the keys that its type allows. */
type Sure<Keys extends readonly unknown[]> = number extends Keys['length'] ? never : Keys[number];
type Subset<T, Kept, Doubtful> = [Doubtful] extends [never] ? Kept : Flat<Kept & Partial<Picked<T, Doubtful>>>;

/**
 * A new table with only these keys, in this order. A key that the table lacks is left out. A dot in a key is part of it.
 *
 * @throws TypeError for an array.
 * @example
 * ```ts
 * pick({ id: 1, name: 'Ann', password: 'x' }, ['id', 'name']); // => { id: 1, name: 'Ann' }
 * ```
 * @see {@link omit}
 * @category Extracting
 */
export function pick<K, V>(t: ReadonlyMap<K, V>, keys: readonly NoInfer<K>[]): Map<K, V>;
export function pick<T extends Keyed, const Keys extends readonly (keyof T)[]>(
  t: T,
  keys: Keys,
): Subset<T, Picked<T, Sure<Keys>>, Exclude<Keys[number], Sure<Keys>>>;
export function pick(t: object, keys: readonly unknown[]): object {
  const found = keyed_kind(t);
  // A getter of the user's class is a field too, if it is asked for by name.
  const has = (key: unknown): boolean => (is_object_kind(found) ? has_field(t, key as string) : found.has(t, key));
  const content = assert_array(2, keys)
    .filter(has)
    .map((key): Entry => [key, found.get(t, key)]);
  return table_like(1, t, content);
}

/**
 * A new table without these keys.
 *
 * @throws TypeError for an array.
 * @example
 * ```ts
 * omit({ id: 1, name: 'Ann', password: 'x' }, ['password']); // => { id: 1, name: 'Ann' }
 * ```
 * @see {@link pick}
 * @category Extracting
 */
export function omit<K, V>(t: ReadonlyMap<K, V>, keys: readonly NoInfer<K>[]): Map<K, V>;
export function omit<T extends Keyed, const Keys extends readonly (keyof T)[]>(
  t: T,
  keys: Keys,
): Subset<T, Omitted<T, Keys[number]>, Exclude<Keys[number], Sure<Keys>>>;
export function omit(t: object, keys: readonly unknown[]): object {
  const is_object = is_object_kind(keyed_kind(t));
  const dropped = new Set(assert_array(2, keys).map((key) => (is_object ? String(key) : key)));
  return table_like(
    1,
    t,
    entries(1, t).filter(([key]) => !dropped.has(key)),
  );
}

function keyed_kind(t: object): Kind {
  const found = kind(1, t);
  return is_list_kind(found) ? refuse(1, t, 'a table with keys (for a list of records, map over it)') : found;
}
