// Lua's tables and functions as JavaScript gets them. A table that has crossed keeps its content in the array or
// object that was handed over, so both sides see one thing, handing it over again is free, and it comes back as itself.
import { pack } from '../../../core/pack.js';
import { put_field } from '../../../core/writable.js';
import { get, keys_of, length_of, type Store, set, Table } from './tables.js';
import { all, from_host, is_lua_function, type LuaFunction, note_original, type Value } from './values.js';

type Host = unknown[] | Record<string, unknown> | Map<unknown, unknown>;

let wrappers: WeakMap<LuaFunction, unknown> | undefined;

export function to_host(value: Value): unknown {
  if (value instanceof Table && value.store instanceof Shared && value.store.has_become_list) share(value);
  return host_of(value);
}

function host_of(value: Value): unknown {
  if (is_lua_function(value)) return wrapper_of(value);
  if (!(value instanceof Table)) return value;
  if (!value.store) share(value);
  return value.store?.host;
}

function wrapper_of(fn: LuaFunction): unknown {
  wrappers ??= new WeakMap();
  if (!wrappers.has(fn)) {
    const wrapper = (...args: unknown[]): unknown => {
      const results = all(fn(...args.map(from_host))).map(to_host);
      return results.length > 1 ? pack(...results) : results[0];
    };
    wrappers.set(fn, note_original(wrapper, fn));
  }
  return wrappers.get(fn);
}

/** Moves a table's content, and one more entry, into a new host: an array for a list, else an object, else a `Map`. */
function share(table: Table, added?: [key: Value, value: Value]): void {
  const entries = new Map(keys_of(table).map((key) => [key, table.get(key)]));
  if (added) entries.set(...added);
  const keys = [...entries.keys()];
  const is_list = keys.every((key, index) => key === index + 1);
  const are_names = keys.every((key) => typeof key === 'string' || (typeof key === 'number' && !entries.has(`${key}`)));
  const old = table.store;
  const shared = new Shared(table, note_original(is_list ? [] : are_names ? {} : new Map(), table));
  table.move_to(shared);
  shared.fill(entries);
  if (old instanceof Shared) shared.succeed(old);
}

/** The content of a table that JavaScript has too. */
class Shared implements Store {
  readonly host: Host;
  readonly #table: Table;
  /** Unless the host is an array: Lua's keys in their order, each with its key in the host. */
  readonly #keys = new Map<Value, unknown>();
  /** Where other shared tables hold this one. They must be told when it gets a host of another kind. */
  readonly #places = new Map<Table, Set<Value>>();
  #length = 0;

  constructor(table: Table, host: Host) {
    this.#table = table;
    this.host = host;
  }

  fill(entries: Map<Value, Value>): void {
    for (const [key, value] of entries) this.#write(key, value);
  }

  get has_become_list(): boolean {
    const { host } = this;
    if (Array.isArray(host) || this.#keys.size > this.length()) return false;
    return (host instanceof Map ? host.size : Object.keys(host).length) === this.#length;
  }

  get(key: Value): Value {
    const { host } = this;
    if (Array.isArray(host)) return get(host, key);
    if (host instanceof Map) return from_host(host.get(this.#keys.get(key) ?? key));
    return this.#fits(key) && Object.hasOwn(host, key as string) ? from_host(host[key as string]) : undefined;
  }

  set(key: Value, value: Value): void {
    if (value === undefined && this.get(key) === undefined) return;
    if (this.#fits(key) && Object.isExtensible(this.host)) this.#write(key, value);
    else share(this.#table, [key, value]);
  }

  length(): number {
    if (Array.isArray(this.host)) return length_of(this.host);
    while (this.#length > 0 && this.get(this.#length) === undefined) this.#length--;
    while (this.get(this.#length + 1) !== undefined) this.#length++;
    return this.#length;
  }

  keys(): Value[] {
    const { host } = this;
    if (Array.isArray(host)) return keys_of(host);
    const positions = Array.from({ length: this.length() }, (_, index) => index + 1);
    const known = new Set(this.#keys.values());
    const added_by_host = (host instanceof Map ? [...host.keys()] : Object.keys(host)).filter((key) => !known.has(key));
    return [...new Set([...positions, ...this.#keys.keys(), ...added_by_host])];
  }

  /** Stores an entry whose key fits the host. */
  #write(key: Value, value: Value): void {
    const { host } = this;
    const held = host_of(value);
    if (value instanceof Table) (value.store as Shared).#note_place(this.#table, key);
    if (Array.isArray(host)) {
      set(host, key, held);
      return;
    }
    const host_key = this.#keys.get(key) ?? (host instanceof Map ? host_of(key) : `${key}`);
    if (value === undefined) this.#keys.delete(key);
    else this.#keys.set(key, host_key);
    if (host instanceof Map || value === undefined) set(host, host_key, held);
    else put_field(host, host_key as string, held);
  }

  /** Puts this host wherever other tables had the old one. */
  succeed(old: Shared): void {
    for (const [holder, keys] of old.#places) {
      const is_there = (key: Value): boolean => holder.get(key) === this.#table;
      // JavaScript may have moved it, as by sorting.
      const places = [...keys].every(is_there) ? [...keys] : keys_of(holder).filter(is_there);
      for (const key of places) holder.set(key, this.#table);
    }
  }

  #note_place(holder: Table, key: Value): void {
    this.#places.set(holder, (this.#places.get(holder) ?? new Set()).add(key));
  }

  /** Whether the host can hold this key, and tell it from all others: to an object, 1 and "1" are one. */
  #fits(key: Value): boolean {
    const { host } = this;
    if (host instanceof Map) return true;
    if (Array.isArray(host)) return Number.isInteger(key) && (key as number) >= 1 && (key as number) <= host.length + 1;
    if (typeof key === 'number') return !this.#keys.has(`${key}`);
    return typeof key === 'string' && this.#keys.get(Number(key)) !== key;
  }
}
