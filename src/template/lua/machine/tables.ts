// Reading and writing tables: those that a template makes, and JavaScript's own data, in place.
import { has_field } from '../../../core/fields.js';
import { is_typed_array, tag_of } from '../../../core/tags.js';
import { put, put_field } from '../../../core/writable.js';
import { from_host, LuaError, type Value } from './values.js';

type Fields = Record<string, unknown>;

/** Somewhere else that a table's content can be. */
export interface Store {
  /** What JavaScript knows the table as. */
  readonly host: object;
  get(key: Value): Value;
  set(key: Value, value: Value): void;
  length(): number;
  keys(): Value[];
}

/** A table that a template made. */
export class Table {
  /** The values at keys 1, 2, 3…; the last is never nil. */
  readonly list: Value[];
  readonly hash = new Map<Value, Value>();
  /** Takes the place of both once JavaScript has been given the table. */
  store: Store | undefined;

  constructor(list: Value[] = []) {
    this.list = trim(list);
  }

  move_to(store: Store): void {
    this.store = store;
    this.list.length = 0;
    this.hash.clear();
  }

  get(key: Value): Value {
    if (this.store) return this.store.get(key);
    return is_position(key, this.list.length) ? this.list[key - 1] : this.hash.get(key);
  }

  set(key: Value, value: Value): void {
    const { list, hash, store } = this;
    if (store) {
      store.set(key, value);
      return;
    }
    if (!is_position(key, list.length + 1)) {
      if (value === undefined) hash.delete(key);
      else hash.set(key, value);
      return;
    }
    list[key - 1] = value;
    trim(list);
    for (let next = list.length + 1; hash.size > 0 && hash.has(next); next++) {
      list.push(hash.get(next));
      hash.delete(next);
    }
  }

  toJSON(): unknown {
    const entries = keys_of(this).map((key) => [key, this.get(key)]);
    return entries.length === length_of(this) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
}

export function get(table: object, key: Value): Value {
  if (table instanceof Table) return table.get(key);
  if (Array.isArray(table) || is_typed_array(table)) {
    if (typeof key === 'number') return from_host(table[key - 1]);
    return typeof key === 'string' && !/^\d+$/.test(key) ? own_field(table, key) : undefined;
  }
  if (Object.getPrototypeOf(table) !== Object.prototype) {
    const tag = tag_of(table);
    if (tag === 'Map') return from_host((table as Map<Value, unknown>).get(key_in(table, key)));
    if (tag === 'Set') return (table as Set<Value>).has(key_in(table, key)) || undefined;
  }
  const name = typeof key === 'number' ? `${key}` : key;
  if (typeof name !== 'string') return undefined;
  if (typeof table === 'function') return own_field(table, name);
  return has_field(table, name) ? from_host((table as Fields)[name]) : undefined;
}

export function set(table: object, key: Value, value: Value): void {
  if (key === undefined || Number.isNaN(key)) throw new LuaError(`table index is ${key === undefined ? 'nil' : 'NaN'}`);
  if (table instanceof Table) table.set(key, value);
  else if (Array.isArray(table) && is_position(key, table.length + 1_000_000)) {
    put(table, key, value);
    if (value === undefined && key === table.length) trim(table);
  } else if (table instanceof Map || table instanceof Set) {
    if (value === undefined || (value === false && table instanceof Set)) table.delete(key_in(table, key));
    else if (table instanceof Map) table.set(key_in(table, key), value);
    else table.add(key_in(table, key));
  } else if (is_typed_array(table) && is_position(key, table.length)) Reflect.set(table, key - 1, value);
  else set_field(table, key, value);
}

/** Lua's `#`. */
export function length_of(table: object): number {
  if (table instanceof Table) return table.store?.length() ?? table.list.length;
  let length = 0;
  if (Array.isArray(table) || is_typed_array(table)) {
    for (length = table.length; length > 0 && table[length - 1] == null; ) length--;
  } else while (get(table, length + 1) !== undefined) length++;
  return length;
}

/** The keys in the order of `pairs`: positions first, then as they were added. Some may have nil as their value. */
export function keys_of(table: object): Value[] {
  const positions = (count: number): Value[] => Array.from({ length: count }, (_, index) => index + 1);
  if (table instanceof Table) return table.store?.keys() ?? positions(table.list.length).concat([...table.hash.keys()]);
  if (is_typed_array(table)) return positions(table.length);
  if (Array.isArray(table))
    return positions(table.length).concat(Object.keys(table).filter((key) => !/^\d+$/.test(key)));
  const tag = tag_of(table);
  return tag === 'Map' || tag === 'Set'
    ? Array.from((table as Set<Value>).keys(), (key) => (typeof key === 'object' ? (from_host(key) ?? key) : key))
    : Object.keys(table);
}

/** A JavaScript collection may know a table by what it was handed over as. */
function key_in(collection: object, key: Value): Value {
  const host = key instanceof Table ? key.store?.host : undefined;
  return host && (collection as Set<unknown>).has(host) ? host : key;
}

function set_field(object: object, key: Value, value: Value): void {
  const is_list = Array.isArray(object) || is_typed_array(object);
  const fits = is_list
    ? typeof key === 'string' && !/^(?:\d+|length)$/.test(key)
    : typeof key === 'string' || typeof key === 'number';
  if (!fits) throw new LuaError(`a JavaScript ${is_list ? 'array' : 'object'} cannot take this key`);
  const name = String(key);
  if (value === undefined && Object.hasOwn(object, name)) delete (object as Fields)[name];
  else if (has_field(object, name)) (object as Fields)[name] = value;
  else if (value !== undefined) put_field(object, name, value);
}

function own_field(object: object, name: string): Value {
  return Object.prototype.propertyIsEnumerable.call(object, name) ? from_host((object as Fields)[name]) : undefined;
}

function is_position(key: Value, last: number): key is number {
  return Number.isInteger(key) && (key as number) >= 1 && (key as number) <= last;
}

function trim(list: Value[]): Value[] {
  while (list.length > 0 && list[list.length - 1] === undefined) list.pop();
  return list;
}
