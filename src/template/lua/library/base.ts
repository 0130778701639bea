import { message_of } from '../../../core/describe.js';
import { raw } from '../../print.js';
import { all, callee, lua_function } from '../machine/calls.js';
import { get, keys_of } from '../machine/tables.js';
import { LuaError, Results, tonumber, tostring, truthy, type_of, type Value } from '../machine/values.js';
import { bad_argument, integer_argument, table_argument, text_argument } from './arguments.js';
import { table_library } from './table.js';

/** Where `next` last stood in a table, so that a whole traversal is linear. */
interface Cursor {
  keys: Value[];
  index: number;
}

let cursors: WeakMap<object, Cursor> | undefined;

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
      /^-?[\da-z]+$/i.test(digits) && [...digits].every((char) => char === '-' || Number.parseInt(char, 36) < radix);
    return valid ? Number.parseInt(digits, radix) : undefined;
  },

  ipairs: (table: Value): Value => new Results([next_position, table_argument('ipairs', 1, table), 0]),

  pairs(table: Value): Value {
    const source = table_argument('pairs', 1, table);
    const cursor = { keys: keys_of(source), index: -1 };
    return new Results([lua_function((_table, key) => advance(source, cursor, key)), source, undefined]);
  },

  next(table: Value, key: Value): Value {
    const source = table_argument('next', 1, table);
    cursors ??= new WeakMap();
    let cursor = cursors.get(source);
    if (!cursor || key === undefined || (cursor.keys[cursor.index] !== key && !cursor.keys.includes(key))) {
      cursor = { keys: keys_of(source), index: -1 };
      cursors.set(source, cursor);
    }
    return advance(source, cursor, key);
  },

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

/** The entry after `key`. Entries that have been cleared meanwhile are passed over. */
function advance(table: object, cursor: Cursor, key: Value): Value {
  const { keys } = cursor;
  if (key === undefined) cursor.index = -1;
  else if (keys[cursor.index] !== key) {
    cursor.index = keys.indexOf(key);
    if (cursor.index < 0) throw new LuaError("invalid key to 'next'");
  }
  while (++cursor.index < keys.length) {
    const value = get(table, keys[cursor.index]);
    if (value !== undefined) return new Results([keys[cursor.index], value]);
  }
  return undefined;
}
