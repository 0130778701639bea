// Calls within Lua, and across the border to JavaScript.
import { is_packed } from '../../../core/pack.js';
import { to_host } from './border.js';
import { from_host, is_lua_function, type LuaFunction, misuse, Results, type Value } from './values.js';

/** A value as something to call. A JavaScript function gets `self` as its `this`, and arguments that it can use. */
export function callee(value: Value, origin?: string, self?: unknown): LuaFunction {
  if (is_lua_function(value)) return value;
  if (typeof value !== 'function') return misuse('call', value, origin);
  return (...args) => {
    const result = Reflect.apply(value, self, args.map(to_host));
    return is_packed(result) ? new Results(Array.from(result, from_host)) : from_host(result);
  };
}
