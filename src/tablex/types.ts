/**
 * An array or a typed array.
 *
 * @category Types
 */
export type List<T> = readonly T[] | (ArrayLike<T> & ArrayBufferView);

/** A list that may be written to. */
export type WritableList<T> = T[] | ({ [index: number]: T; length: number } & ArrayBufferView);

/**
 * The keys of a table: the positions of a list, the members of a `Set`.
 *
 * @category Types
 */
export type KeyOf<T> =
  T extends List<unknown>
    ? number
    : T extends ReadonlyMap<infer K, unknown>
      ? K
      : T extends ReadonlySet<infer V>
        ? V
        : object extends T
          ? string
          : `${keyof T & (string | number)}`;

/**
 * The values of a table.
 *
 * @category Types
 */
export type ValueOf<T> =
  T extends List<unknown>
    ? T[number]
    : T extends ReadonlyMap<unknown, infer V>
      ? V
      : T extends ReadonlySet<infer V>
        ? V
        : [keyof T] extends [never]
          ? unknown
          : T[keyof T & (string | number)];

/**
 * A table of the same kind and keys as `T`, whose values are `R`.
 *
 * @category Types
 */
export type Mapped<T, R> = T extends ArrayBufferView
  ? R[]
  : T extends ReadonlyMap<infer K, unknown>
    ? Map<K, R>
    : T extends ReadonlySet<unknown>
      ? Set<R>
      : { -readonly [K in keyof T]: R };

/** A table that is no array: only arrays have this key. */
export type Keyed = object & { [Symbol.unscopables]?: never };

/** Spells out an intersection, so that an editor shows its fields. */
export type Flat<T> = { -readonly [K in keyof T]: T[K] } & {};
