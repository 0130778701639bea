import { message_of } from '../../../core/describe.js';
import { raw } from '../../print.js';
import { callee } from '../machine/calls.js';
import { get } from '../machine/tables.js';
import {
  all,
  LuaError,
  lua_function,
  Results,
  tonumber,
  tostring,
  truthy,
  type_of,
  type Value,
} from '../machine/values.js';
import { bad_argument, integer_argument, table_argument, text_argument } from './arguments.js';
import { table_library } from './table.js';
import { next_entry, pairs_iterator } from './traversal.js';

export const base_library = {
  type: (...args: Value[]): Value => (args.length > 0 ? type_of(args[0]) : bad_argument('type', 1, 'value expected')),
  tostring: (value: Value): Value => tostring(value),
  unpack: (...args: Value[]): Value => table_library.unpack(...args),
  raw: (value: Value): Value => raw(truthy(value) ? tostring(value) : ''),

  tonumber(value: Value, base: Value): Value {
    if (base === undefined) return tonumber(value);
    const radix = integer_argument('tonumber', 2, base);
    if (radix < 2 || radix > 36) bad_argument('tonumber', 2, 'base out of range');
    const digits = text_argument('tonumber', 1, value).trim();
    const valid =
      /^[+-]?[\da-z]+$/i.test(digits) &&
      [...digits].every((char) => '+-'.includes(char) || Number.parseInt(char, 36) < radix);
    return valid ? Number.parseInt(digits, radix) : undefined;
  },

  ipairs: (table: Value): Value => new Results([next_position, table_argument('ipairs', 1, table), 0]),

  pairs: (table: Value): Value => new Results([pairs_iterator(table_argument('pairs', 1, table)), table, undefined]),
  next: (table: Value, key: Value): Value => next_entry(table_argument('next', 1, table), key),

  select(which: Value, ...values: Value[]): Value {
    if (which === '#') return values.length;
    const n = integer_argument('select', 1, which);
    if (n === 0 || n < -values.length) bad_argument('select', 1, 'index out of range');
    return new Results(values.slice(n > 0 ? n - 1 : n));
  },

  error(value: Value, level: Value): Value {
    throw new LuaError(value, level !== 0);
  },

  assert(...args: Value[]): Value {
    if (truthy(args[0])) return new Results(args);
    throw new LuaError(args.length > 1 ? args[1] : 'assertion failed!', false);
  },

  pcall(fn: Value, ...args: Value[]): Value {
    try {
      return new Results([true, ...all(callee(fn)(...args))]);
    } catch (thrown) {
      return new Results([false, thrown instanceof LuaError ? thrown.value : message_of(thrown)]);
    }
  },
};

const next_position = /* @__PURE__ */ lua_function((table, previous) => {
  const position = (previous as number) + 1;
  const value = get(table as object, position);
  return value === undefined ? undefined : new Results([position, value]);
});
