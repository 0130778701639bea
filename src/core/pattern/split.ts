import { assert_integer, assert_string, type Optional, wrong_type } from '../arguments.js';
import { SPACES } from '../whitespace.js';
import { compile_pattern } from './compile.js';
import { Matcher } from './matcher.js';

/** Finds the offsets of the first separator at or after an offset. */
type Finder = (from: number) => [start: number, end: number] | undefined;

/**
 * Splits `s` at a Lua pattern or a `RegExp`; by default at runs of white space. An empty last piece is dropped, an
 * empty first one is kept, and a separator that matches nothing but `''` splits nothing.
 *
 * @param plain Take the separator as plain text.
 * @param n The most pieces to give; the last holds the rest.
 * @throws RangeError for a malformed pattern.
 * @example
 * ```ts
 * split('a, b,c', ',%s*'); // => ['a', 'b', 'c']
 * split('1.2.3', '.', true, 2); // => ['1', '2.3']
 * ```
 * @category Strings
 */
export function split(
  s: string,
  separator?: Optional<string | RegExp>,
  plain?: Optional<boolean>,
  n?: Optional<number>,
): string[] {
  assert_string(1, s);
  const limit = assert_integer(4, n ?? 0);
  if (separator === '') return [s];
  const next = finder(s, separator ?? SPACES, plain);
  const pieces: string[] = [];
  let done = 0;
  for (let from = 0; from < s.length && pieces.length !== limit - 1; ) {
    const found = next(from);
    if (!found) break;
    if (found[0] === found[1]) from = found[1] + ((s.codePointAt(found[1]) ?? 0) > 0xffff ? 2 : 1);
    else {
      pieces.push(s.slice(done, found[0]));
      from = done = found[1];
    }
  }
  if (done < s.length) pieces.push(s.slice(done));
  return pieces.length === 1 && pieces[0] === '' ? [] : pieces;
}

function finder(s: string, separator: string | RegExp, plain: Optional<boolean>): Finder {
  if (separator instanceof RegExp) {
    // A copy, so that the caller's own `lastIndex` is neither read nor changed.
    const regexp = new RegExp(separator, `${separator.flags.replace(/[gy]/g, '')}g`);
    return (from) => {
      regexp.lastIndex = from;
      const found = regexp.exec(s);
      return found ? [found.index, regexp.lastIndex] : undefined;
    };
  }
  if (typeof separator !== 'string') throw wrong_type(2, separator, 'string');
  if (plain) {
    return (from) => {
      const start = s.indexOf(separator, from);
      return start < 0 ? undefined : [start, start + separator.length];
    };
  }
  const matcher = new Matcher(compile_pattern(separator), s);
  return (from) => (matcher.search(from) ? [matcher.start, matcher.end] : undefined);
}
