import { assert_options, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { numbers_by } from './key-numbers.js';
import { is_empty, items_of, type Key, require_key } from './keys.js';

type How = 'inner' | 'left' | 'full';

type Pair<L, R, H extends How> =
  | [left: L, right: R]
  | (H extends 'left' | 'full' ? [left: L, right: undefined] : never)
  | (H extends 'full' ? [left: undefined, right: R] : never);

/** A key that many items of both lists share multiplies them, and would fill the memory. */
const MAX_EXTRA_PAIRS = 5_000_000;

/**
 * Pairs each item of `left` with each of `right` that has the same key. The key is a field's name, a list of names, or a
 * function of an item from either side. Values are equal as {@link group_by} has them, but an empty one matches nothing.
 *
 * @param options With `how: 'left'`, a left item that has no match is paired with `undefined`. With `'full'`, the right
 * items that have none follow too.
 * @returns The pairs, in the order of `left` and then of `right`.
 * @throws TypeError for a field that no item of a list has. RangeError past 5 million more pairs than items.
 * @example
 * ```ts
 * const [ann, bo, paid] = [{ id: 1, name: 'Ann' }, { id: 2, name: 'Bo' }, { id: 2, sum: 9 }];
 * join([ann, bo], [paid], 'id'); // => [[bo, paid]]
 * join([ann, bo], [paid], 'id', { how: 'left' }); // => [[ann, undefined], [bo, paid]]
 * ```
 * @category Records
 */
export function join<L, R, H extends How = 'inner'>(
  left: Iterable<L>,
  right: Iterable<R>,
  key: (keyof L & keyof R) | readonly (keyof L & keyof R)[] | ((item: L | R) => unknown),
  options?: Optional<{ how?: Optional<H> }>,
): Pair<L, R, H>[];
export function join<T>(
  left: Iterable<T>,
  right: Iterable<T>,
  key: Key<T> | readonly Key<T>[],
  options?: Optional<{ how?: Optional<How> }>,
): Pair<T, T, 'full'>[] {
  const [lefts, rights] = [items_of(1, left), items_of(2, right)];
  const [left_keys, right_keys] = key_numbers(lefts, rights, Array.isArray(key) ? key : [key as Key<T>]);
  const how = assert_options(4, options ?? {}, ['how']).how ?? 'inner';
  if (how !== 'inner' && how !== 'left' && how !== 'full')
    throw new RangeError(`how must be 'inner', 'left' or 'full', not ${describe(how)}`);

  const { first, next } = chains(right_keys);
  const is_matched = new Uint8Array(rights.length);
  const limit = lefts.length + rights.length + MAX_EXTRA_PAIRS;
  const pairs: Pair<T, T, 'full'>[] = [];
  for (let i = 0; i < lefts.length; i++) {
    const item = lefts[i] as T;
    const start = first[left_keys[i] as number] ?? -1;
    if (start < 0 && how !== 'inner') pairs.push([item, undefined]);
    for (let j = start; j >= 0; j = next[j] as number) {
      pairs.push([item, rights[j] as T]);
      is_matched[j] = 1;
    }
    if (pairs.length > limit)
      throw new RangeError('the join is past the limit of 5 million more pairs than items: too many share one key');
  }
  if (how === 'full')
    for (let j = 0; j < rights.length; j++) if (!is_matched[j]) pairs.push([undefined, rights[j] as T]);
  return pairs;
}

/** For each side, a number for each item's key, or -1 if it can match nothing. */
function key_numbers<T>(lefts: readonly T[], rights: readonly T[], keys: readonly Key<T>[]): [Int32Array, Int32Array] {
  if (keys.length === 0) throw new RangeError('argument 3: the list of fields is empty');
  const items = rights.concat(lefts);
  for (const key of keys) {
    require_key(3, lefts, key, ', in the left list');
    require_key(3, rights, key, ', in the right list');
  }
  const numbers = numbers_by(items, keys, (value) => {
    if (!Array.isArray(value)) return !is_empty(value);
    throw new TypeError(
      'argument 3 gave an array, which equals no other: give a list of fields, or join the parts as text',
    );
  });
  return [numbers.subarray(rights.length), numbers.subarray(0, rights.length)];
}

/** Links the items that share a number: the `first` item for each number, and the `next` for each item. -1 is none. */
function chains(numbers: Int32Array): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(numbers.length).fill(-1);
  const next = new Int32Array(numbers.length);
  for (let at = numbers.length - 1; at >= 0; at--) {
    const number = numbers[at] as number;
    if (number < 0) continue;
    next[at] = first[number] as number;
    first[number] = at;
  }
  return { first, next };
}
