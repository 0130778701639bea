import { assert_integer, assert_string, type Optional, wrong_type } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { check_growth } from '../core/limits.js';
import { split as split_at } from '../core/pattern/split.js';
import { split_lines, WORDS } from '../core/whitespace.js';

/**
 * Joins strings and numbers with `s` between them.
 *
 * @throws TypeError, naming its position, for any other item.
 * @example
 * ```ts
 * join(', ', ['a', 2, 'c']); // => 'a, 2, c'
 * ```
 * @category Splitting
 */
export function join(s: string, items: Iterable<string | number | bigint>): string {
  assert_string(1, s);
  if (typeof items !== 'object' || !items?.[Symbol.iterator]) throw wrong_type(2, items, 'array');
  const list = [...items];
  const bad = list.findIndex(
    (item) => typeof item !== 'string' && typeof item !== 'number' && typeof item !== 'bigint',
  );
  if (bad >= 0) throw new TypeError(`argument 2: item ${bad + 1} is ${describe(list[bad])}, not a string or number`);
  check_growth((list.length - 1) * s.length);
  return list.join(s);
}

/**
 * Splits `s` at each `separator`, matched as plain text. Without one, it gives the words between runs of white space.
 *
 * @param n The most pieces to give; the last holds the rest.
 * @returns `[]` for `''`.
 * @example
 * ```ts
 * split(' one  two '); // => ['one', 'two']
 * split('a,b,,', ','); // => ['a', 'b', '', '']
 * split('a,b,c', ',', 2); // => ['a', 'b,c']
 * ```
 * @see {@link splitv} to split at a pattern.
 * @category Splitting
 */
export function split(s: string, separator?: Optional<string>, n?: Optional<number>): string[] {
  assert_string(1, s);
  const limit = assert_integer(3, n ?? 0);
  const pieces: string[] = [];
  if (separator == null) {
    for (const word of s.matchAll(WORDS)) {
      if (pieces.length === limit - 1) return [...pieces, s.slice(word.index)];
      pieces.push(word[0]);
    }
    return pieces;
  }
  if (assert_string(2, separator) === '') return [s];
  if (s === '') return [];
  if (limit <= 0) return s.split(separator);
  let done = 0;
  for (let at = s.indexOf(separator); at >= 0 && pieces.length < limit - 1; at = s.indexOf(separator, done)) {
    pieces.push(s.slice(done, at));
    done = at + separator.length;
  }
  return [...pieces, s.slice(done)];
}

/**
 * Splits `s` at a Lua pattern or a `RegExp`, as `utils.split` does, but always gives at least one piece.
 *
 * @throws RangeError for a malformed pattern.
 * @example
 * ```ts
 * splitv('size = 10', '%s*=%s*'); // => ['size', '10']
 * ```
 * @category Splitting
 */
export function splitv(s: string, separator?: Optional<string | RegExp>): [first: string, ...rest: string[]] {
  const pieces = split_at(s, separator);
  return pieces.length > 0 ? (pieces as [string]) : [''];
}

/**
 * Splits `s` at each LF, CRLF or CR. A final line end starts no further line.
 *
 * @example
 * ```ts
 * splitlines('a\r\n\nb\n'); // => ['a', '', 'b']
 * splitlines('a\r\nb', true); // => ['a\r\n', 'b']
 * ```
 * @see {@link lines}
 * @category Splitting
 */
export function splitlines(s: string, keep_ends?: Optional<boolean>): string[] {
  assert_string(1, s);
  return keep_ends ? (s.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []) : split_lines(s);
}

/**
 * Yields the lines of `s` one at a time, without their ends. `''` is one empty line.
 *
 * @example
 * ```ts
 * [...lines('a\r\nb\n')]; // => ['a', 'b']
 * ```
 * @see {@link splitlines}
 * @category Splitting
 */
export function lines(s: string): Generator<string, void> {
  return each_line(assert_string(1, s));
}

/**
 * Splits `s` around the first `separator`, matched as plain text.
 *
 * @returns What is before it, the separator and what is after; `[s, '', '']` when it is absent.
 * @throws RangeError if `separator` is empty.
 * @example
 * ```ts
 * partition('std::io::Read', '::'); // => ['std', '::', 'io::Read']
 * ```
 * @see {@link rpartition}
 * @category Splitting
 */
export function partition(s: string, separator: string): [before: string, separator: string, after: string] {
  const at = assert_string(1, s).indexOf(not_empty(separator));
  return at < 0 ? [s, '', ''] : [s.slice(0, at), separator, s.slice(at + separator.length)];
}

/**
 * Splits `s` around the last `separator`, matched as plain text.
 *
 * @returns What is before it, the separator and what is after; `['', '', s]` when it is absent.
 * @throws RangeError if `separator` is empty.
 * @example
 * ```ts
 * rpartition('backup.tar.gz', '.'); // => ['backup.tar', '.', 'gz']
 * ```
 * @see {@link partition}
 * @category Splitting
 */
export function rpartition(s: string, separator: string): [before: string, separator: string, after: string] {
  const at = assert_string(1, s).lastIndexOf(not_empty(separator));
  return at < 0 ? ['', '', s] : [s.slice(0, at), separator, s.slice(at + separator.length)];
}

function not_empty(separator: string): string {
  if (assert_string(2, separator) === '') throw new RangeError('argument 2: the separator is empty');
  return separator;
}

function* each_line(s: string): Generator<string, void> {
  let done = 0;
  for (const end of s.matchAll(/\r\n?|\n/g)) {
    yield s.slice(done, end.index);
    done = end.index + end[0].length;
  }
  if (done < s.length || s === '') yield s.slice(done);
}
