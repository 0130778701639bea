import { assert_integer, assert_table, type Optional } from '../core/arguments.js';
import { count_of } from '../core/pack.js';
import { from_start } from '../core/positions.js';

/**
 * Yields `[position, value]` from `first` to `last`, which defaults to the list's `n`, or else its length.
 * A position outside the list gives `undefined`.
 *
 * @throws RangeError for a step of 0.
 * @example
 * ```ts
 * [...npairs(pack('a', undefined))]; // => [[1, 'a'], [2, undefined]]
 * [...npairs(['a', 'b'], -1, 1, -1)]; // => [[2, 'b'], [1, 'a']]
 * ```
 * @category Several values
 */
export function npairs<T>(
  list: readonly T[],
  first?: Optional<number>,
  last?: Optional<number>,
  step?: Optional<number>,
): Generator<[position: number, value: T], void> {
  const count = count_of(1, list);
  const from = from_start(assert_integer(2, first ?? 1), count);
  const to = from_start(assert_integer(3, last ?? count), count);
  const by = assert_integer(4, step ?? 1);
  if (by === 0) throw new RangeError('argument 4: the step is 0');
  return (function* () {
    for (let i = from; by > 0 ? i <= to : i >= to; i += by) yield [i, list[i - 1] as T];
  })();
}

/**
 * Yields `[key, value]` for each key of an object, an array or a `Map` that is not a whole number.
 *
 * @example
 * ```ts
 * [...kpairs({ 1: 'first', name: 'list' })]; // => [['name', 'list']]
 * [...kpairs(pack('a', 'b'))]; // => [['n', 2]]
 * ```
 * @category Several values
 */
export function kpairs<K, V>(table: ReadonlyMap<K, V>): Generator<[key: K, value: V], void>;
export function kpairs(table: readonly unknown[]): Generator<[key: string, value: unknown], void>;
export function kpairs<T extends object>(table: T): Generator<[key: string, value: T[keyof T]], void>;
export function kpairs(table: object): Generator<[unknown, unknown], void> {
  assert_table(1, table);
  return (function* () {
    if (table instanceof Map || table instanceof Set) {
      for (const entry of table.entries()) if (!Number.isInteger(entry[0])) yield entry;
    } else {
      for (const entry of Object.entries(table)) if (!/^(?:0|-?[1-9]\d*)$/.test(entry[0])) yield entry;
    }
  })();
}
