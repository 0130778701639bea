import { type Optional, wrong_type } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { is_object } from '../core/tags.js';
import { check_key, is_empty, items_of, type Key, time_of, value_for } from './keys.js';

/** A key by which {@link sort_by} sorts downwards. */
export interface Descending<K> {
  readonly descending: K;
}

/** What text turns into while a key is tested for negating it. No real key gives it by chance. */
const PROBE = 0.271_828_182_845;

const itself = <T>(item: T): T => item;

/**
 * A copy in ascending order of the first key, then of the next. Without a key, the items themselves are compared.
 * Numbers and dates come first, then text as an English dictionary has it, and empty values last. Ties keep their order.
 *
 * @throws TypeError for a key that negates text, and as {@link group_by} does.
 * @example
 * ```ts
 * sort_by(['Zoe', 'ann', 'Émile']); // => ['ann', 'Émile', 'Zoe']
 * sort_by(['tea', 'toast', 'jam'], descending('length'), (word) => word); // => ['toast', 'jam', 'tea']
 * ```
 * @category Records
 */
export function sort_by<T>(list: Iterable<T>, ...keys: (Key<T> | Descending<Key<T>>)[]): T[] {
  const items = items_of(1, list);
  const columns = (keys.length === 0 ? [itself] : keys).map((key, index) =>
    is_descending(key)
      ? { values: sortable_values(index + 2, items, key.descending), direction: -1 }
      : { values: sortable_values(index + 2, items, key), direction: 1 },
  );
  const collator = new Intl.Collator('en');
  const order = [...items.keys()].sort((i, j) => {
    for (const { values, direction } of columns) {
      const [a, b] = [values[i], values[j]];
      const difference = lateness(a) - lateness(b) || (lateness(a) === 0 ? direction * compare(a, b, collator) : 0);
      if (difference !== 0) return difference;
    }
    return 0;
  });
  return order.map((index) => items[index] as T);
}

/**
 * Makes {@link sort_by} sort downwards by a key, or by the items themselves. Empty values still come last.
 *
 * @example
 * ```ts
 * sort_by([{ name: 'Ann' }, { name: null }, { name: 'Bo' }], descending('name')); // => [{ name: 'Bo' }, { name: 'Ann' }, { name: null }]
 * sort_by([1, 3, 2], descending()); // => [3, 2, 1]
 * ```
 * @category Records
 */
export function descending<T>(key?: Optional<(item: T) => unknown>): Descending<(item: T) => unknown>;
export function descending<const K extends string | number>(key: K): Descending<K>;
export function descending(key?: unknown): Descending<unknown> {
  if (key == null || ['string', 'number', 'function'].includes(typeof key)) return { descending: key ?? itself };
  throw wrong_type(1, key, 'string or function');
}

function is_descending<K>(key: K | Descending<K>): key is Descending<K> {
  return is_object(key) && 'descending' in key;
}

function sortable_values<T>(n: number, items: readonly T[], key: Key<T>): unknown[] {
  check_key(n, items, key);
  return Array.from(items, (item, index) => {
    const value = value_for(item, key);
    if (!Number.isNaN(value) || typeof key !== 'function' || !negates_text(key, item)) return value;
    throw new TypeError(
      `argument ${n} negates text in item ${index + 1}, which gives ${describe(value)}: to sort downwards, write tablex.descending(key)`,
    );
  });
}

/** Negating a missing number gives `NaN` too, and is no mistake. So the key is asked again, with text that counts as a number. */
function negates_text<T>(key: (item: T) => unknown, item: T): boolean {
  try {
    return key(disguised(item) as T) === -PROBE;
  } catch {
    return false;
  }
}

/** A stand-in for a value, in which all text, at any depth and from any method, converts to the number {@link PROBE}. */
function disguised(value: unknown): unknown {
  if (typeof value !== 'string' && !is_object(value)) return value;
  const get = (_: object, name: PropertyKey): unknown => {
    if (name === Symbol.toPrimitive && typeof value === 'string')
      return (hint: string) => (hint === 'number' ? PROBE : value);
    const member = Object(value)[name];
    if (typeof member !== 'function') return disguised(member);
    return (...args: unknown[]) => disguised(member.apply(value, args));
  };
  return new Proxy({}, { get });
}

/** In either direction, `NaN` comes after all values, and empty ones after that. */
function lateness(value: unknown): number {
  return is_empty(value) ? 2 : Number.isNaN(value) ? 1 : 0;
}

function compare(a: unknown, b: unknown, collator: Intl.Collator): number {
  const [x, y] = [magnitude_of(a), magnitude_of(b)];
  if (x !== undefined && y !== undefined) return x < y ? -1 : x > y ? 1 : 0;
  if (x !== undefined || y !== undefined) return x === undefined ? 1 : -1;
  return collator.compare(String(a), String(b));
}

function magnitude_of(value: unknown): number | bigint | undefined {
  if (typeof value === 'bigint') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : time_of(value);
}
