// Checks of argument `n` of the library function `name`, with Lua's messages.
import { as_text, LuaError, tonumber, type_of, type Value } from '../machine/values.js';

export function bad_argument(name: string, n: number, cause: string): never {
  throw new LuaError(`bad argument #${n} to '${name}' (${cause})`);
}

export function text_argument(name: string, n: number, value: Value): string {
  return as_text(value) ?? bad_argument(name, n, `string expected, got ${type_of(value)}`);
}

export function number_argument(name: string, n: number, value: Value): number {
  return tonumber(value) ?? bad_argument(name, n, `number expected, got ${type_of(value)}`);
}

/** A fraction is cut off, as in LuaJIT. */
export function integer_argument(name: string, n: number, value: Value): number {
  return Math.trunc(number_argument(name, n, value)) || 0;
}

export function table_argument(name: string, n: number, value: Value): object {
  return typeof value === 'object' ? (value as object) : bad_argument(name, n, `table expected, got ${type_of(value)}`);
}
