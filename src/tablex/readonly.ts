import { is_typed_array } from '../core/tags.js';
import { is_list_kind, is_object_kind, kind, refuse } from './table.js';

type View<T> =
  T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, V>
    : T extends ReadonlySet<infer V>
      ? ReadonlySet<V>
      : Readonly<T>;

/**
 * A live view of a table that throws on any write. The table itself, and the tables inside it, stay writable.
 *
 * @throws TypeError for a typed array, whose buffer could not be guarded.
 * @example
 * ```ts
 * const view = readonly([1, 2]);
 * view.push(3); // throws the table is read-only
 * ```
 * @category Copying
 */
export function readonly<T extends object>(t: T): View<T> {
  const found = kind(1, t);
  if (is_typed_array(t)) refuse(1, t, 'an array, an object, a Map or a Set');
  const handler: ProxyHandler<T> = {
    set: deny,
    defineProperty: deny,
    deleteProperty: deny,
    setPrototypeOf: deny,
    preventExtensions: deny,
  };
  if (!is_list_kind(found) && !is_object_kind(found)) handler.get = read_collection;
  return new Proxy(t, handler) as View<T>;
}

/** A collection's own methods refuse a proxy, so those that only read are run on the collection itself. */
function read_collection(target: object, key: PropertyKey, view: object): unknown {
  if (/^(?:set|add|delete|clear|getOrInsert.*)$/.test(String(key))) return deny;
  const member = Reflect.get(target, key);
  const built_in = (key in Map.prototype || key in Set.prototype) && !(key in Object.prototype);
  if (typeof member !== 'function' || !built_in) return member;
  if (key !== 'forEach') return member.bind(target);
  // Its third argument would be the writable collection.
  return (fn: (...args: unknown[]) => void, self?: unknown) =>
    member.call(target, (value: unknown, name: unknown) => fn.call(self, value, name, view));
}

function deny(): never {
  throw new TypeError('the table is read-only');
}
