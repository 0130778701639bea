// `next` and `pairs`. Both go by a list of the table's keys, which is made as seldom as it can be.
import { get, keys_of } from '../machine/tables.js';
import { LuaError, lua_function, Results, type Value } from '../machine/values.js';

/** A table's keys as they once were, and a place among them. */
interface Cursor {
  keys: Value[];
  index: number;
}

/** Below this many keys, making the list again costs less than keeping it. */
const MANY_KEYS = 64;

/** For a large table, its first key with a value. Asking again, as a loop that empties it does, goes on from there. */
let heads: WeakMap<object, Cursor> | undefined;
/** Where `next` last stood in each table, so that a whole traversal is linear. */
let cursors: WeakMap<object, Cursor> | undefined;

export function next_entry(table: object, key: Value): Value {
  cursors ??= new WeakMap();
  if (key === undefined) {
    cursors.delete(table);
    return first_entry(table);
  }
  let cursor = cursors.get(table);
  if (!cursor || (cursor.keys[cursor.index] !== key && !cursor.keys.includes(key))) cursor = cursor_at(table, key);
  cursors.set(table, cursor);
  return entry_after(table, cursor, key);
}

/** An iterator with a cursor of its own, so that loops over one table can nest. */
export function pairs_iterator(table: object): Value {
  let cursor: Cursor | undefined;
  return lua_function((_table, key) => {
    if (key === undefined) return first_entry(table);
    cursor ??= cursor_at(table, key);
    return entry_after(table, cursor, key);
  });
}

function first_entry(table: object): Value {
  heads ??= new WeakMap();
  const known = heads.get(table);
  const entry = known && known.keys.length >= MANY_KEYS ? live_entry(table, known) : undefined;
  if (entry) return entry;
  const head = { keys: keys_of(table), index: 0 };
  heads.set(table, head);
  return live_entry(table, head);
}

/** A cursor for going on from `key`. If that was given as the first, all others follow it, even if it is gone since. */
function cursor_at(table: object, key: Value): Cursor {
  const head = heads?.get(table);
  const keys = keys_of(table);
  if (head?.keys[head.index] !== key && keys.includes(key)) return { keys, index: 0 };
  if (!head?.keys.includes(key)) throw new LuaError("invalid key to 'next'");
  if (head.keys[head.index] !== key) return { keys: head.keys, index: 0 };
  // The traversal goes on, so the next one starts from the true first key.
  head.index = 0;
  return { keys: [key, ...keys.filter((other) => other !== key)], index: 0 };
}

function entry_after(table: object, cursor: Cursor, key: Value): Value {
  if (cursor.keys[cursor.index] !== key) cursor.index = cursor.keys.indexOf(key);
  if (cursor.index++ < 0) throw new LuaError("invalid key to 'next'");
  return live_entry(table, cursor);
}

/** Moves the cursor on to an entry that has not been cleared, unless it is at one. */
function live_entry(table: object, cursor: Cursor): Results | undefined {
  for (; cursor.index < cursor.keys.length; cursor.index++) {
    const key = cursor.keys[cursor.index];
    const value = get(table, key);
    if (value !== undefined) return new Results([key, value]);
  }
  return undefined;
}
