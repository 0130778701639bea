// What generated code calls, by name. Stored modules rely on each of these, so none may change or go.
import { as_bytes, join } from './bytes.js';
import { callee } from './calls.js';
import { length_of, set, Table } from './tables.js';
import {
  all,
  as_text,
  first,
  LuaError,
  type LuaFunction,
  lua_function,
  misuse,
  Results,
  tonumber,
  truthy,
  type_of,
  type Value,
} from './values.js';

export const operations = {
  all,
  callee,
  first,
  truthy,
  join,
  bytes: as_bytes,
  closure: lua_function,
  results: (values: Value[]): Results => new Results(values),
  list: (values: Value[]): Table => new Table(values),

  /** A table from keys and values in turn, and any further values from position `next` on. */
  table(pairs: Value[], next = 1, rest: Value[] = []): Table {
    const table = new Table();
    for (let i = 0; i < pairs.length; i += 2) set(table, pairs[i], pairs[i + 1]);
    for (const [offset, value] of rest.entries()) table.set(next + offset, value);
    return table;
  },

  assign(table: Value, key: Value, value: Value, origin?: string): void {
    if (typeof table !== 'object') misuse('index', table, origin);
    set(table as object, key, value);
  },

  number,
  modulo: (a: number, b: number): number => a - Math.floor(a / b) * b,
  power: (a: number, b: number): number => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
  text: (value: Value, origin?: string): string => as_text(value) ?? misuse('concatenate', value, origin),

  length(value: Value, origin?: string): number {
    if (typeof value === 'string') return value.length;
    return typeof value === 'object' ? length_of(value as object) : misuse('get length of', value, origin);
  },

  /** An operand of a bitwise operator, which works on 64 bits. */
  bits(value: Value, origin?: string): bigint {
    const whole =
      typeof value === 'bigint' ? value : (tonumber(value) ?? misuse('perform bitwise operation on', value, origin));
    if (typeof whole === 'number' && !Number.isInteger(whole))
      throw new LuaError('number has no integer representation');
    return BigInt.asUintN(64, BigInt(whole));
  },
  shift: (bits: bigint, left: bigint): bigint => (BigInt.asIntN(64, left) > 63n ? 0n : bits << BigInt.asIntN(64, left)),
  signed(bits: bigint): Value {
    const value = BigInt.asIntN(64, bits);
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  },

  equal(a: Value, b: Value): boolean {
    if (typeof a !== 'object' || typeof b !== 'object' || a === b) return a === b;
    // A class's `equals` stands for `__eq`.
    const { equals } = a as { equals?: unknown };
    return (
      typeof equals === 'function' &&
      Object.getPrototypeOf(a) === Object.getPrototypeOf(b) &&
      !Object.hasOwn(a as object, 'equals') &&
      Boolean(equals.call(a, b))
    );
  },
  order,

  bound: (value: Value, name: string): number => tonumber(value) ?? fail(`'for' ${name} must be a number`),
  step: (value: number): number => value || fail("'for' step is zero"),

  /** The function that a generic `for` calls. A JavaScript iterator will do too. */
  iterator(value: Value): LuaFunction {
    const source = value as IterableIterator<unknown> | undefined;
    if (typeof source !== 'object' || typeof source.next !== 'function')
      return callee(value, 'for iterator; use pairs or ipairs on a table');
    return callee(() => source.next().value);
  },
};

function number(value: Value, origin?: string): number {
  return typeof value === 'number' ? value : (tonumber(value) ?? misuse('perform arithmetic on', value, origin));
}

/** Negative, zero or positive as `a` is below, at or above `b`; `NaN` if none holds. */
export function order(a: Value, b: Value): number {
  const type = type_of(a);
  // Dates compare by their `valueOf`, which stands for `__lt`.
  const ordered = (value: Value): boolean => type !== 'table' || typeof (value as object).valueOf?.() === 'number';
  if (type !== type_of(b)) fail(`attempt to compare ${type} with ${type_of(b)}`);
  if (type !== 'number' && type !== 'string' && !(type === 'table' && ordered(a) && ordered(b)))
    fail(`attempt to compare two ${type} values`);
  const [x, y] = [a as number, b as number];
  return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
}

function fail(message: string): never {
  throw new LuaError(message);
}
