// The one place that knows the four kinds of table. Every other file works through a `Kind`.
import { assert_table } from '../core/arguments.js';
import { describe, kind_of } from '../core/describe.js';
import { check_allocation } from '../core/limits.js';
import { is_object, is_typed_array, tag_of } from '../core/tags.js';
import { put, put_field } from '../core/writable.js';

export type Entry = [key: unknown, value: unknown];

export interface Kind<T = object> {
  keys(t: T): unknown[];
  has(t: T, key: unknown): boolean;
  /** The value of a key that the table has. */
  get(t: T, key: unknown): unknown;
  /** Throws if no table of this kind can have the key. */
  check(key: unknown): void;
  put(t: T, key: unknown, value: unknown): void;
  clear(t: T): void;
  /** A new, empty table like `t`. */
  empty(t: T): T;
}

const ARRAY: Kind<unknown[]> = {
  keys: (t) => Array.from(t, (_, index) => index + 1),
  has: (t, key) => Number.isInteger(key) && (key as number) >= 1 && (key as number) <= t.length,
  get: (t, key) => t[(key as number) - 1],
  check(key) {
    if (!Number.isInteger(key) || (key as number) < 1)
      throw new TypeError(`${describe(key)} is no position in an array`);
    check_allocation(key as number);
  },
  put: (t, key, value) => put(t, key as number, value),
  clear: (t) => t.splice(0),
  empty: () => [],
};

const OBJECT: Kind<Record<PropertyKey, unknown>> = {
  keys: (t) => Object.keys(t),
  has: (t, key) => is_key(key) && Object.hasOwn(t, key),
  get: (t, key) => t[key as string],
  check(key) {
    if (!is_key(key)) throw new TypeError(`${describe(key)} cannot be a key of an object: use a Map`);
  },
  put(t, key, value) {
    if (Object.hasOwn(t, key as string)) t[key as string] = value;
    else put_field(t, key as string, value);
  },
  clear(t) {
    for (const key of Object.keys(t)) delete t[key];
  },
  empty: (t) => (Object.getPrototypeOf(t) ? {} : Object.create(null)),
};

const MAP: Kind<Map<unknown, unknown>> = {
  keys: (t) => [...t.keys()],
  has: (t, key) => t.has(key),
  get: (t, key) => t.get(key),
  check() {},
  put: (t, key, value) => t.set(key, value),
  clear: (t) => t.clear(),
  empty: () => new Map(),
};

const SET: Kind<Set<unknown>> = {
  keys: (t) => [...t],
  has: (t, key) => t.has(key),
  get: (_, key) => key,
  check() {},
  put: (t, _, value) => t.add(value),
  clear: (t) => t.clear(),
  empty: () => new Set(),
};

/** The kind of a value that has entries to visit; nothing for a `Date`, an iterator and the like. */
export function find_kind(t: object): Kind | undefined {
  const tag = tag_of(t);
  if (tag === 'Array' || is_typed_array(t)) return ARRAY;
  if (tag === 'Map') return MAP;
  if (tag === 'Set') return SET;
  const has_fields = !(Symbol.iterator in t) && (tag === 'Object' || tag === 'Module' || Object.keys(t).length > 0);
  return has_fields ? OBJECT : undefined;
}

/** The kind of argument `n`. */
export function kind(n: number, t: object): Kind {
  return find_kind(assert_table(n, t)) ?? refuse(n, t, 'a table (an array, an object, a Map or a Set)');
}

export function is_list_kind(found: Kind): boolean {
  return found === ARRAY;
}

export function is_set_kind(found: Kind): boolean {
  return found === SET;
}

export function is_object_kind(found: Kind): boolean {
  return found === OBJECT;
}

/** An object's key as the number that it spells, if it does. */
export function as_number(key: unknown): unknown {
  return typeof key === 'string' && key !== 'NaN' && String(Number(key)) === key ? Number(key) : key;
}

/** How to spell the keys of argument `n` for `other`. An object keeps the number 1 as `'1'`; other tables do not. */
export function key_translator(n: number, t: object, other: object): (key: unknown) => unknown {
  if (kind(n, t) !== OBJECT) return (key) => key;
  const { has } = find_kind(other) as Kind;
  return (key) => (has(other, key) ? key : as_number(key));
}

export function entries(n: number, t: object): Entry[] {
  const { keys, get } = kind(n, t);
  return keys(t).map((key) => [key, get(t, key)]);
}

/** A new table of the same kind as argument `n`, with these entries. */
export function table_like(n: number, t: object, content: Iterable<Entry>): object {
  const { empty, check, put: store } = kind(n, t);
  const result = empty(t);
  for (const [key, value] of content) {
    check(key);
    store(result, key, value);
  }
  return result;
}

/** Argument `n` as a list to read. */
export function list<T>(n: number, t: ArrayLike<T>): readonly T[] {
  return Array.isArray(t) || is_typed_array(t)
    ? (t as readonly T[])
    : refuse(n, t, 'a list (an array or a typed array)');
}

export function refuse(n: number, value: unknown, expected: string): never {
  const name =
    is_object(value) && tag_of(value) !== 'Object'
      ? tag_of(value)
      : is_object(value) && Symbol.iterator in value
        ? 'iterable'
        : kind_of(value);
  throw new TypeError(`argument ${n} expected ${expected}, got '${name}'`);
}

function is_key(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}
