import { check_allocation, check_growth } from '../../../core/limits.js';
import { join } from '../machine/bytes.js';
import { callee } from '../machine/calls.js';
import { order } from '../machine/operations.js';
import { get, keys_of, length_of, set, Table } from '../machine/tables.js';
import { as_text, first, LuaError, Results, truthy, type_of, type Value } from '../machine/values.js';
import { bad_argument, integer_argument, table_argument, text_argument } from './arguments.js';

export const table_library = {
  concat(table: Value, separator: Value, from: Value, to: Value): Value {
    const [start, values] = read('concat', table, 3, from, to);
    const texts = values.map((value, index) => {
      const text = as_text(value);
      if (text !== undefined) return text;
      throw new LuaError(`invalid value (${type_of(value)}) at index ${start + index} in table for 'concat'`);
    });
    const between = text_argument('concat', 2, separator ?? '');
    check_growth(between.length * texts.length);
    return texts.reduce((all, text, index) => join(index > 0 ? join(all, between) : all, text), '');
  },

  insert(table: Value, ...args: Value[]): Value {
    const target = table_argument('insert', 1, table);
    const end = length_of(target) + 1;
    if (args.length !== 1 && args.length !== 2) throw new LuaError("wrong number of arguments to 'insert'");
    const position = args.length === 2 ? integer_argument('insert', 2, args[0]) : end;
    if (position < 1 || position > end) bad_argument('insert', 2, 'position out of bounds');
    for (let i = end; i > position; i--) set(target, i, get(target, i - 1));
    set(target, position, args.at(-1));
    return new Results([]);
  },

  remove(table: Value, at: Value): Value {
    const target = table_argument('remove', 1, table);
    const length = length_of(target);
    const position = integer_argument('remove', 2, at ?? length);
    if (position !== length && (position < 1 || position > length + 1))
      bad_argument('remove', 2, 'position out of bounds');
    const removed = get(target, position);
    for (let i = position; i >= 1 && i <= length; i++) set(target, i, get(target, i + 1));
    return removed;
  },

  sort(table: Value, comparison: Value): Value {
    const [, values] = read('sort', table, 0);
    const less = comparison === undefined ? undefined : callee(comparison, "argument #2 to 'sort'");
    values.sort(less ? (a, b) => (truthy(first(less(a, b))) ? -1 : truthy(first(less(b, a))) ? 1 : 0) : order);
    for (const [index, value] of values.entries()) set(table as object, index + 1, value);
    return new Results([]);
  },

  move(table: Value, from: Value, to: Value, at: Value, other: Value): Value {
    const [, values] = read('move', table, 2, integer_argument('move', 2, from), integer_argument('move', 3, to));
    const start = integer_argument('move', 4, at);
    const target = table_argument('move', 5, other ?? table);
    for (const [index, value] of values.entries()) set(target, start + index, value);
    return target;
  },

  pack(...values: Value[]): Value {
    const count = values.length;
    const table = new Table(values);
    table.set('n', count);
    return table;
  },

  unpack: (...[table, from, to]: Value[]): Value => new Results(read('unpack', table, 2, from, to)[1]),
  getn: (table: Value): Value => length_of(table_argument('getn', 1, table)),
  maxn: (table: Value): Value =>
    keys_of(table_argument('maxn', 1, table)).reduce<number>(
      (max, key) => (typeof key === 'number' && key > max ? key : max),
      0,
    ),
};

/** The values between arguments `n` and `n + 1`, which default to the whole list. */
function read(name: string, table: Value, n: number, from?: Value, to?: Value): [start: number, values: Value[]] {
  const source = table_argument(name, 1, table);
  const start = integer_argument(name, n, from ?? 1);
  const length = Math.max(integer_argument(name, n + 1, to ?? length_of(source)) - start + 1, 0);
  check_allocation(length);
  return [start, Array.from({ length }, (_, index) => get(source, start + index))];
}
