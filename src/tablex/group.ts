import lodash_chunk from 'lodash-es/chunk.js';
import uniq_by from 'lodash-es/uniqBy.js';
import { assert_integer } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { KeyNumbers } from './key-numbers.js';
import { check_key, is_empty, items_of, type Key, require_key, value_for } from './keys.js';

type Amount = number | bigint;

/** The fields of `T` that may hold a number. Any column of a row may. */
type AmountField<T> = T extends readonly unknown[]
  ? keyof T
  : { [K in keyof T]-?: unknown extends T[K] ? K : [Extract<T[K], Amount>] extends [never] ? never : K }[keyof T];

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
 * @category Records
 */
export function group_by<T, K extends keyof T>(list: Iterable<T>, key: K): Map<T[K], T[]>;
export function group_by<T, Value>(list: Iterable<T>, key: (item: T) => Value): Map<Value, T[]>;
export function group_by<T>(list: Iterable<T>, key: Key<T>): Map<unknown, T[]> {
  const items = items_of(1, list);
  check_key(2, items, key);
  const numbers = new KeyNumbers(items.length);
  const groups: T[][] = [];
  const values: unknown[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at] as T;
    const value = value_for(item, key);
    const number = numbers.add(value);
    if (number === groups.length) {
      groups.push([]);
      values.push(value);
    }
    groups[number]?.push(item);
  }
  return new Map(values.map((value, number) => [value, groups[number] as T[]]));
}

/**
 * The sum of a key's values, passing over nils and empty text. It has no more decimals than the values have.
 *
 * @throws TypeError for any other value that is no number, such as the text `'12'`; and for a field that no item has.
 * @example
 * ```ts
 * sum_by([{ cost: 1.1 }, { cost: null }, { cost: 2.2 }], 'cost'); // => 3.3
 * ```
 * @category Records
 */
export function sum_by<T>(list: Iterable<T>, key: AmountField<T> | ((item: T) => unknown)): number;
/** For items whose type is a parameter, of which only this field is known. */
export function sum_by<K extends PropertyKey>(
  list: Iterable<{ readonly [Field in K]?: Amount | null }> & object,
  key: K,
): number;
export function sum_by<T>(list: Iterable<T>, key: Key<T>): number {
  const items = items_of(1, list);
  require_key(2, items, key, '. If the field may be absent, give a function that reads it');
  let [sum, decimals] = [0, 0];
  for (const [index, item] of items.entries()) {
    const value = value_for(item, key);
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
 * The first item for each value of the key, in their order. Values are equal as {@link group_by} has them.
 *
 * @throws TypeError for a field that no item has.
 * @example
 * ```ts
 * unique_by(['Ann', 'Bo', 'ann'], (name) => name.toLowerCase()); // => ['Ann', 'Bo']
 * ```
 * @category Records
 */
export function unique_by<T>(list: Iterable<T>, key: Key<T>): T[] {
  const items = items_of(1, list);
  require_key(2, items, key);
  const numbers = new KeyNumbers(items.length);
  return uniq_by(items, (item) => numbers.add(value_for(item, key)));
}

/**
 * Cuts a list into lists of `size` items. The last has what is left.
 *
 * @throws RangeError unless `size` is a whole number from 1 up.
 * @example
 * ```ts
 * chunk([1, 2, 3, 4, 5], 2); // => [[1, 2], [3, 4], [5]]
 * ```
 * @category Records
 */
export function chunk<T>(list: Iterable<T>, size: number): T[][] {
  const items = items_of(1, list);
  if (assert_integer(2, size) < 1) throw new RangeError(`argument 2: a chunk needs at least 1 item, not ${size}`);
  return lodash_chunk(items, size);
}
