/** A map from text that starts afresh once it would hold too many entries, or too much. */
export class BoundedCache<V> extends Map<string, V> {
  readonly #max_count: number;
  readonly #max_length: number;
  #length = 0;

  /** `max_length` bounds the keys' total length. What is built from a key is in proportion to it. */
  constructor(max_count: number, max_length: number) {
    super();
    this.#max_count = max_count;
    this.#max_length = max_length;
  }

  /** Stores `value`, unless its key alone is over the bound, and returns it. */
  keep(key: string, value: V): V {
    if (key.length > this.#max_length) return value;
    this.#length += key.length;
    if (this.size >= this.#max_count || this.#length > this.#max_length) {
      this.clear();
      this.#length = key.length;
    }
    this.set(key, value);
    return value;
  }
}
