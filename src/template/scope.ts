import { assert_table, type Optional } from '../core/arguments.js';
import { tag_of } from '../core/tags.js';

/** Arguments `n` and `n + 1`, where names are looked up in turn. */
export function scopes_of(env: Optional<object>, parent: Optional<object>, n = 1): object[] {
  return [scope(n, env), scope(n + 1, parent)].filter((found) => found !== undefined);
}

/** Argument `n` as something to look names up in. */
export function scope(n: number, value: Optional<object>): object | undefined {
  if (value == null) return undefined;
  // A function with helpers on it, such as lodash, is a fine parent.
  if (typeof value === 'function' || Object.getPrototypeOf(assert_table(n, value)) === Object.prototype) return value;
  return tag_of(value) === 'Map' ? fields_of(value as Map<unknown, unknown>) : value;
}

/** A map's entries as the fields of an object, without the cost of copying them. Writing never reaches the map. */
function fields_of(map: ReadonlyMap<unknown, unknown>): object {
  const is_entry = (written: object, key: PropertyKey): boolean => map.has(key) && !Object.hasOwn(written, key);
  return new Proxy(
    {},
    {
      has: (written, key) => map.has(key) || key in written,
      get: (written, key) => (is_entry(written, key) ? map.get(key) : Reflect.get(written, key)),
      set: (written, key, value) => Reflect.set(written, key, value),
      ownKeys: (written) => [...new Set([...Array.from(map.keys(), String), ...Reflect.ownKeys(written)])],
      getOwnPropertyDescriptor: (written, key) =>
        is_entry(written, key)
          ? { value: map.get(key), writable: true, enumerable: true, configurable: true }
          : Reflect.getOwnPropertyDescriptor(written, key),
    },
  );
}
