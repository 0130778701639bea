import { assert_array, assert_integer, assert_size, type Optional } from './arguments.js';
import { check_allocation } from './limits.js';
import { from_start } from './positions.js';

/** Several values in one array, with their count as `n`. */
export type Packed<T extends readonly unknown[] = unknown[]> = T & { n: number };

/**
 * Gathers its arguments into an array whose `n` is their count. A callback returns one to mean several results.
 *
 * @example
 * ```ts
 * pack(1, undefined, undefined).n; // => 3
 * ```
 * @see {@link unpack}
 * @category Several values
 */
export function pack<T extends unknown[]>(...values: T): Packed<T> {
  const packed = values as Packed<T>;
  packed.n = values.length;
  return packed;
}

/**
 * Gives positions `i` to `j` of a list as a plain array, ready to spread. `j` defaults to the list's `n`, or else
 * its length. A negative position counts from that end, and one past it gives `undefined`.
 *
 * @throws TypeError if `list` is no array; RangeError for a fractional position.
 * @example
 * ```ts
 * unpack(pack(undefined, undefined, 3)); // => [undefined, undefined, 3]
 * unpack(['a', 'b', 'c'], 2); // => ['b', 'c']
 * ```
 * @see {@link pack}
 * @category Several values
 */
export function unpack<T extends unknown[]>(list: Packed<T>): T;
export function unpack<T extends readonly unknown[]>(list: T): [...T];
export function unpack<T>(list: readonly T[], i?: Optional<number>, j?: Optional<number>): T[];
export function unpack(list: readonly unknown[], i?: Optional<number>, j?: Optional<number>): unknown[] {
  const count = count_of(1, list);
  const first = from_start(assert_integer(2, i ?? 1), count);
  const last = from_start(assert_integer(3, j ?? count), count);
  check_allocation(last - first + 1);
  const values: unknown[] = [];
  for (let position = Math.max(first, 1); position <= last; position++) values.push(list[position - 1]);
  return values;
}

/** The `n` of a list that has one, or else its length. */
export function count_of(n: number, list: readonly unknown[]): number {
  return assert_size(n, (assert_array(n, list) as Packed).n ?? list.length);
}

export function is_packed(value: unknown): value is Packed {
  return Array.isArray(value) && typeof (value as Packed).n === 'number';
}
