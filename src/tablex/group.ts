// The helpers that a report needs for a list of records.
import { wrong_type } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';

/** The name of a field, or a function of the item. */
type Key<T, Value = unknown> = keyof T | ((item: T) => Value);

/** Past so many decimals, a number was hardly typed, and its sum is not rounded. */
const MAX_DECIMALS = 10;

/**
 * The items by their key, in the order in which the keys appear. Equal dates are one key.
 *
 * @throws TypeError if no item has the field, and the first has one that is spelt nearly alike.
 * @example
 * ```ts
 * [...group_by(['tea', 'jam', 'toast'], (word) => word[0])]; // => [['t', ['tea', 'toast']], ['j', ['jam']]]
 * ```
 */
export function group_by<T, K extends keyof T>(list: Iterable<T>, key: K): Map<T[K], T[]>;
export function group_by<T, Value>(list: Iterable<T>, key: (item: T) => Value): Map<Value, T[]>;
export function group_by<T>(list: Iterable<T>, key: Key<T>): Map<unknown, T[]> {
  const items = items_of(list);
  const groups = new Map<unknown, T[]>();
  const dates = new Map<number, unknown>();
  for (const [index, value] of values_of(items, key, 2).entries()) {
    const time = time_of(value);
    if (time !== undefined && !dates.has(time)) dates.set(time, value);
    const name = time === undefined ? value : dates.get(time);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(items[index] as T);
  }
  return groups;
}

/**
 * The sum of a key's values, passing over nils and empty text. It has no more decimals than the values have.
 *
 * @throws TypeError for any other value that is no number, such as the text `'12'`; and as {@link group_by} does.
 * @example
 * ```ts
 * sum_by([{ cost: 1.1 }, { cost: null }, { cost: 2.2 }], 'cost'); // => 3.3
 * ```
 */
export function sum_by<T>(list: Iterable<T>, key: Key<T>): number {
  let [sum, decimals] = [0, 0];
  for (const [index, value] of values_of(items_of(list), key, 2).entries()) {
    if (is_empty(value)) continue;
    const number = typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    if (typeof number !== 'number' || Number.isNaN(number))
      throw new TypeError(`sum_by cannot add ${describe(value)}, of item ${index + 1}: it is not a number`);
    sum += number;
    while (decimals <= MAX_DECIMALS && Number(number.toFixed(decimals)) !== number) decimals++;
  }
  return decimals > MAX_DECIMALS ? sum : Number(sum.toFixed(decimals)) + 0;
}

/**
 * A copy in ascending order of the first key, then of the next. Without a key, the items themselves are compared.
 * Numbers and dates come first, then text as an English dictionary has it, and empty values last. Ties keep their order.
 *
 * @throws TypeError as {@link group_by} does.
 * @example
 * ```ts
 * sort_by(['Zoe', 'ann', 'Émile']); // => ['ann', 'Émile', 'Zoe']
 * sort_by([{ n: 1 }, { n: 2 }], (item) => -item.n); // => [{ n: 2 }, { n: 1 }]
 * ```
 */
export function sort_by<T>(list: Iterable<T>, ...keys: Key<T>[]): T[] {
  const items = items_of(list);
  const columns = keys.length === 0 ? [items] : keys.map((key, index) => values_of(items, key, index + 2));
  const collator = new Intl.Collator('en');
  const order = [...items.keys()].sort((i, j) => {
    for (const values of columns) {
      const difference = compare(values[i], values[j], collator);
      if (difference !== 0) return difference;
    }
    return 0;
  });
  return order.map((index) => items[index] as T);
}

function compare(a: unknown, b: unknown, collator: Intl.Collator): number {
  if (is_empty(a) || is_empty(b)) return Number(is_empty(a)) - Number(is_empty(b));
  const [x, y] = [magnitude_of(a), magnitude_of(b)];
  if (x !== undefined && y !== undefined) return x < y ? -1 : x > y ? 1 : 0;
  if (x !== undefined || y !== undefined) return x === undefined ? 1 : -1;
  return collator.compare(String(a), String(b));
}

function magnitude_of(value: unknown): number | bigint | undefined {
  if (typeof value === 'bigint') return value;
  return (typeof value === 'number' || typeof value === 'boolean') && !Number.isNaN(value)
    ? Number(value)
    : time_of(value);
}

/** That of a `Date` or a `PlDate`. */
function time_of(value: unknown): number | undefined {
  const time = typeof value === 'object' ? value?.valueOf?.() : undefined;
  return typeof time === 'number' ? time : undefined;
}

function is_empty(value: unknown): boolean {
  return value == null || value === '';
}

function items_of<T>(list: Iterable<T>): T[] {
  if (typeof list !== 'object' || list === null || !(Symbol.iterator in list)) throw wrong_type(1, list, 'array');
  return [...list];
}

/** @param n The key's place among the arguments. */
function values_of<T>(items: readonly T[], key: Key<T>, n: number): unknown[] {
  if (typeof key === 'function') return items.map((item) => key(item));
  if (typeof key !== 'string' && typeof key !== 'number') throw wrong_type(n, key, 'string or function');
  const values = items.map((item) => item?.[key]);
  if (items.every((item) => !(key in Object(item)))) {
    const meant = Object.keys(items[0] ?? {}).find((name) => is_misspelt(`${key}`, name));
    if (meant !== undefined)
      throw new TypeError(`argument ${n}: no item has ${describe(key)}, but they have ${describe(meant)}`);
  }
  return values;
}

/** A field that no item has may be optional, so only a near miss counts: one letter swapped, left out or added. */
function is_misspelt(key: string, name: string): boolean {
  const [a, b] = [key, name].map((text) => text.toLowerCase().replace(/[\s_]/g, '')) as [string, string];
  if (a === b) return true;
  const at = Array.from({ length: a.length + 1 }).findIndex((_, index) => a[index] !== b[index]);
  if (Math.max(a.length, b.length) < 5 || /\d/.test(a.charAt(at) + b.charAt(at))) return false;
  const [own, other] = [a.slice(at), b.slice(at)];
  return own === other.slice(1) || other === own.slice(1) || own === other.charAt(1) + other.charAt(0) + other.slice(2);
}
