/**
 * A map that keeps every value set for a key. It is `stdmt.MultiMap`.
 *
 * @category Tables
 */
export class MultiMap<K, V> {
  private readonly lists = new Map<K, V[]>();

  constructor(entries: Iterable<readonly [K, V]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  /** The number of keys. */
  get size(): number {
    return this.lists.size;
  }

  /** Adds a value after those that the key has. */
  set(key: K, value: V): this {
    if (!this.lists.get(key)?.push(value)) this.lists.set(key, [value]);
    return this;
  }

  get(key: K): V[] | undefined {
    return this.lists.get(key);
  }

  has(key: K): boolean {
    return this.lists.has(key);
  }

  /** Removes a key with all of its values. */
  delete(key: K): boolean {
    return this.lists.delete(key);
  }

  [Symbol.iterator](): IterableIterator<[key: K, values: V[]]> {
    return this.lists.entries();
  }
}

/**
 * The classes that stand for Penlight's standard metatables.
 *
 * @example
 * ```ts
 * is_type([], stdmt.List); // => true
 * new stdmt.MultiMap().set('a', 1).set('a', 2).get('a'); // => [1, 2]
 * ```
 * @category Tables
 */
export const stdmt = { List: Array, Map, Set, MultiMap } as const;
