// Calls within Lua, and across the border to JavaScript.
import { is_packed, pack } from '../../../core/pack.js';
import { put_field } from '../../../core/writable.js';
import { keys_of, Table } from './tables.js';
import { from_host, misuse, Results, type Value } from './values.js';

/** Takes Lua values, and returns one or {@link Results}. */
export type LuaFunction = (...args: Value[]) => Value;

const IS_LUA = /* @__PURE__ */ Symbol('lua');
type Marked = LuaFunction & { [IS_LUA]?: true };

/** Marks a function as one that takes and gives Lua's values as they are. */
export function lua_function(fn: LuaFunction): LuaFunction {
  (fn as Marked)[IS_LUA] = true;
  return fn;
}

export function is_lua_function(value: Value): value is LuaFunction {
  return typeof value === 'function' && IS_LUA in value;
}

/** A value as something to call. A JavaScript function gets `self` as its `this`, and arguments that it can use. */
export function callee(value: Value, origin?: string, self?: unknown): LuaFunction {
  if (is_lua_function(value)) return value;
  if (typeof value !== 'function') return misuse('call', value, origin);
  return (...args) => {
    const result = Reflect.apply(
      value,
      self,
      args.map((arg) => to_host(arg)),
    );
    return is_packed(result) ? new Results(Array.from(result, from_host)) : from_host(result);
  };
}

export function first(result: Value): Value {
  return result instanceof Results ? result.values[0] : result;
}

export function all(result: Value): Value[] {
  return result instanceof Results ? result.values : [result];
}

/** A template's table becomes an array if it is a list, a `Map` if it has objects as keys, and else an object. */
function to_host(value: Value, known?: Map<Table, unknown>): unknown {
  if (is_lua_function(value)) {
    return (...args: unknown[]) => {
      const results = all(value(...args.map(from_host))).map((result) => to_host(result));
      return results.length > 1 ? pack(...results) : results[0];
    };
  }
  if (!(value instanceof Table)) return value;
  const copies = known ?? new Map<Table, unknown>();
  if (copies.has(value)) return copies.get(value);
  const keys = keys_of(value);
  const named = keys.every((key) => typeof key === 'string' || typeof key === 'number');
  const copy = value.hash.size === 0 ? [] : named ? {} : new Map();
  copies.set(value, copy);
  for (const key of keys) {
    const member = to_host(value.get(key), copies);
    if (Array.isArray(copy)) copy.push(member);
    else if (copy instanceof Map) copy.set(to_host(key, copies), member);
    else put_field(copy, key as string, member);
  }
  return copy;
}
