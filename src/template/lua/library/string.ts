import { format_list } from '../../../core/format.js';
import { check_growth } from '../../../core/limits.js';
import { from_codes } from '../../../core/lua-strings.js';
import { type Capture, find, gmatch, gsub, match, type Replacer } from '../../../core/pattern/index.js';
import { from_start } from '../../../core/positions.js';
import { as_bytes, join, spelt } from '../machine/bytes.js';
import { callee } from '../machine/calls.js';
import { get } from '../machine/tables.js';
import {
  as_text,
  first,
  LuaError,
  lua_function,
  Results,
  tostring,
  truthy,
  type_of,
  type Value,
} from '../machine/values.js';
import { bad_argument, integer_argument, text_argument } from './arguments.js';

export const string_library = {
  len: (s: Value): Value => text_argument('len', 1, s).length,
  lower: (s: Value): Value => in_ascii(text_argument('lower', 1, s), (run) => run.toLowerCase()),
  upper: (s: Value): Value => in_ascii(text_argument('upper', 1, s), (run) => run.toUpperCase()),
  reverse: (s: Value): Value => [...text_argument('reverse', 1, s)].reverse().join(''),
  sub: (s: Value, i: Value, j: Value): Value => part('sub', s, i, j ?? -1),

  format(fmt: Value, ...args: Value[]): Value {
    const source = text_argument('format', 1, fmt);
    const conversions = source.includes('c') ? (source.replaceAll('%%', '').match(/%[^a-z]*[a-z]/gi) ?? []) : [];
    const text = format_list(source, args, 2, tostring);
    for (const [index, conversion] of conversions.entries())
      if (conversion.endsWith('c')) as_bytes(String.fromCodePoint(Number(args[index])));
    return spelt(text);
  },

  byte(s: Value, i: Value, j: Value): Value {
    const units = part('byte', s, i ?? 1, j ?? i ?? 1).split('');
    return new Results(units.map((unit) => unit.charCodeAt(0)));
  },

  char(...args: Value[]): Value {
    const text = from_codes(args.map((code, index) => integer_argument('char', index + 1, code)));
    return as_bytes(text);
  },

  rep(s: Value, n: Value, separator: Value): Value {
    const text = text_argument('rep', 1, s);
    const count = integer_argument('rep', 2, n);
    const unit = text + text_argument('rep', 3, separator ?? '');
    check_growth(unit.length * (count - 1));
    return count > 0 ? unit.repeat(count - 1) + text : '';
  },

  find: (s: Value, pattern: Value, init: Value, plain: Value): Value =>
    found(find(...search('find', s, pattern, init), truthy(plain))),
  match: (s: Value, pattern: Value, init: Value): Value => found(match(...search('match', s, pattern, init))),

  gmatch(s: Value, pattern: Value, init: Value): Value {
    const matches = gmatch(...search('gmatch', s, pattern, init));
    return lua_function(() => found(matches.next().value as Capture[] | undefined));
  },

  gsub(s: Value, pattern: Value, replacement: Value, max: Value): Value {
    const [text, source] = search('gsub', s, pattern);
    return new Results(
      gsub(
        text,
        source,
        as_text(replacement) ?? replacer(replacement),
        integer_argument('gsub', 4, max ?? Infinity),
        join,
      ),
    );
  },
};

/** Only ASCII changes case, as in Lua. */
function in_ascii(text: string, change: (run: string) => string): string {
  return /[\x80-\uffff]/.test(text) ? text.replace(/[a-z]+/gi, change) : change(text);
}

function part(name: string, s: Value, i: Value, j: Value): string {
  const text = text_argument(name, 1, s);
  const start = Math.max(from_start(integer_argument(name, 2, i), text.length), 1);
  return text.slice(start - 1, Math.max(from_start(integer_argument(name, 3, j), text.length), 0));
}

function search(name: string, s: Value, pattern: Value, init?: Value): [text: string, pattern: string, init: number] {
  return [text_argument(name, 1, s), text_argument(name, 2, pattern), integer_argument(name, 3, init ?? 1)];
}

function found(captures: Capture[] | undefined): Value {
  return captures && new Results(captures);
}

function replacer(source: Value): Replacer {
  if (typeof source !== 'object' && typeof source !== 'function') {
    bad_argument('gsub', 3, `string/function/table expected, got ${type_of(source)}`);
  }
  return (captures) => {
    const value = typeof source === 'object' ? get(source as object, captures[0]) : first(callee(source)(...captures));
    const text = as_text(value);
    if (text === undefined && truthy(value)) throw new LuaError(`invalid replacement value (a ${type_of(value)})`);
    return text;
  };
}
