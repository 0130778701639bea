import { describe } from '../core/describe.js';
import { assert_writable } from '../core/writable.js';
import { assert_room } from './change.js';
import { is_other_iterable } from './extract.js';
import { type Entry, entries, is_list_kind, is_object_kind, is_set_kind, kind, table_like } from './table.js';
import type { Flat, Mapped, ValueOf } from './types.js';

type Copy<T> = T extends readonly unknown[]
  ? Flat<T>
  : T extends ArrayBufferView | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? Mapped<T, ValueOf<T>>
    : T extends Iterable<infer V>
      ? V[]
      : Flat<T>;

/**
 * Copies one level of a table. An instance of a class gives a plain object, and any other iterable an array.
 *
 * @example
 * ```ts
 * const original = { tags: ['a'] };
 * copy(original).tags === original.tags; // => true
 * ```
 * @see {@link deepcopy}
 * @category Copying
 */
export function copy<T extends object>(t: T): Copy<T> {
  if (is_other_iterable(t) || is_list_kind(kind(1, t))) return [...(t as unknown[])] as Copy<T>;
  // Spreading takes symbol keys along too.
  if (is_object_kind(kind(1, t)))
    return (Object.getPrototypeOf(t) ? { ...t } : Object.assign(Object.create(null), t)) as Copy<T>;
  return table_like(1, t, entries(1, t)) as Copy<T>;
}

/**
 * Copies the entries of `source` into `target`. A source that is some other iterable gives `[key, value]` pairs to an
 * object or a `Map`, and values to an array or a `Set`.
 *
 * @returns `target`.
 * @throws TypeError, before any change, for a key that the target cannot have.
 * @example
 * ```ts
 * update({ a: 1, b: 2 }, { b: 3 }); // => { a: 1, b: 3 }
 * update(new Set([1]), [2]); // => new Set([1, 2])
 * ```
 * @see {@link union}
 * @category Copying
 */
export function update<T extends object>(target: T, source: object): T {
  const into = kind(1, target);
  let content: Entry[];
  if (!is_other_iterable(source)) content = entries(2, source);
  else content = is_list_kind(into) || is_set_kind(into) ? entries(2, [...source]) : Array.from(source, as_pair);
  for (const [key] of content) into.check(key);
  if (is_list_kind(into)) {
    const values = target as unknown[];
    assert_room(
      values,
      content.reduce((longest, [key]) => Math.max(longest, key as number), values.length),
    );
  } else assert_writable(target);
  for (const [key, value] of content) into.put(target, key, value);
  return target;
}

function as_pair(item: unknown): Entry {
  if (!Array.isArray(item)) throw new TypeError(`argument 2 gave ${describe(item)}, not a [key, value] pair`);
  return item as Entry;
}
