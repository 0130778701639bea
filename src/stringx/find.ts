import { assert_integer, assert_string, type Optional } from '../core/arguments.js';
import { check_growth } from '../core/limits.js';
import { bound, from_start } from '../core/positions.js';

/**
 * The position of the first `sub` that lies wholly within positions `first` to `last`.
 *
 * @returns `undefined` if there is none.
 * @example
 * ```ts
 * lfind('banana', 'an'); // => 2
 * lfind('banana', 'an', 3); // => 4
 * lfind('banana', 'an', 3, -3); // => undefined
 * ```
 * @see {@link rfind}
 * @category Finding
 */
export function lfind(s: string, sub: string, first?: Optional<number>, last?: Optional<number>): number | undefined {
  return find_within(s, sub, first, last, 'indexOf');
}

/**
 * The position of the last `sub` that lies wholly within positions `first` to `last`.
 *
 * @returns `undefined` if there is none.
 * @example
 * ```ts
 * rfind('banana', 'an'); // => 4
 * ```
 * @see {@link lfind}
 * @category Finding
 */
export function rfind(s: string, sub: string, first?: Optional<number>, last?: Optional<number>): number | undefined {
  return find_within(s, sub, first, last, 'lastIndexOf');
}

/**
 * Replaces each `old` by `replacement`, or only the first `n`. Both are plain text.
 *
 * @example
 * ```ts
 * replace('1.2.3', '.', '$&'); // => '1$&2$&3'
 * replace('1.2.3', '.', '', 1); // => '12.3'
 * ```
 * @category Finding
 */
export function replace(s: string, old: string, replacement: string, n?: Optional<number>): string {
  assert_string(1, s);
  // The empty string is found around each character, but not inside a surrogate pair.
  const pieces = assert_string(2, old) === '' ? ['', ...s, ''] : s.split(old);
  assert_string(3, replacement);
  const cut = Math.max(bound(4, n, Infinity), 0) + 1;
  check_growth((Math.min(cut, pieces.length) - 1) * (replacement.length - old.length));
  if (cut >= pieces.length) return pieces.join(replacement);
  return pieces.slice(0, cut).join(replacement) + old + pieces.slice(cut).join(old);
}

/**
 * Counts the occurrences of `sub`. The empty string occurs once for each position.
 *
 * @example
 * ```ts
 * count('aaaa', 'aa'); // => 2
 * count('aaaa', 'aa', true); // => 3
 * ```
 * @category Finding
 */
export function count(s: string, sub: string, allow_overlap?: Optional<boolean>): number {
  assert_string(1, s);
  if (assert_string(2, sub) === '') return s.length;
  const step = allow_overlap ? period_of(sub) : sub.length;
  const tail = sub.slice(-step);
  let found = 0;
  for (let at = s.indexOf(sub); at >= 0; found++) {
    // Of an occurrence that overlaps the last, only the new part needs reading.
    at = s.startsWith(tail, at + sub.length) ? at + step : s.indexOf(sub, at + step);
  }
  return found;
}

/**
 * The character at a position, or `''` if there is none. Either half of a surrogate pair gives the whole pair.
 *
 * @example
 * ```ts
 * [at('abc', 1), at('abc', -1), at('abc', 4), at('a😀', -1)]; // => ['a', 'c', '', '😀']
 * ```
 * @category Finding
 */
export function at(s: string, position: number): string {
  const index = from_start(assert_integer(2, position), assert_string(1, s).length) - 1;
  const before = s.codePointAt(index - 1) ?? 0;
  const code = before > 0xffff ? before : s.codePointAt(index);
  return code === undefined ? '' : String.fromCodePoint(code);
}

/** The least shift at which a text overlaps itself; its length if there is none. */
function period_of(text: string): number {
  const borders = new Uint32Array(text.length);
  let border = 0;
  for (let i = 1; i < text.length; i++) {
    while (border > 0 && text[i] !== text[border]) border = borders[border - 1] as number;
    if (text[i] === text[border]) border++;
    borders[i] = border;
  }
  return text.length - border;
}

function find_within(
  s: string,
  sub: string,
  first: Optional<number>,
  last: Optional<number>,
  method: 'indexOf' | 'lastIndexOf',
): number | undefined {
  const { length } = assert_string(1, s);
  assert_string(2, sub);
  const start = Math.max(from_start(bound(3, first, 1), length), 1) - 1;
  const end = Math.min(from_start(bound(4, last, length), length), length);
  const found = start > end ? -1 : s.slice(start, end)[method](sub);
  return found < 0 ? undefined : start + found + 1;
}
