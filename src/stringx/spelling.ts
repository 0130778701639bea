import { assert_string } from '../core/arguments.js';
import { quote } from '../core/format.js';
import { WORDS } from '../core/whitespace.js';

/**
 * Puts the first character of each word in title case and the rest in lower case. Words are separated by white space.
 *
 * @example
 * ```ts
 * title('éCOLE normale'); // => 'École Normale'
 * ```
 * @category Spelling
 */
export function title(s: string): string {
  return assert_string(1, s).replace(WORDS, (word) => {
    const first = String.fromCodePoint(word.codePointAt(0) as number);
    // Lowered as a whole, since the form of a sigma depends on what is before it.
    return title_case(first) + word.toLowerCase().slice(first.toLowerCase().length);
  });
}

/**
 * Another name for {@link title}.
 *
 * @example
 * ```ts
 * capitalize('new york'); // => 'New York'
 * ```
 * @category Spelling
 */
export const capitalize: typeof title = title;

/**
 * Writes `s` as a Lua string literal that reads back the same: in long brackets if it has several lines or such
 * brackets of its own, and otherwise in double quotes.
 *
 * @example
 * ```ts
 * quote_string('say "hi"'); // => '"say \\"hi\\""'
 * quote_string('a\nt[u[1]]'); // => '[=[a\nt[u[1]]]=]'
 * ```
 * @category Spelling
 */
export function quote_string(s: string): string {
  let level = 0;
  for (const [run] of `${assert_string(1, s)}]`.matchAll(/\[=*(?=\[)|\]=*(?=\])/g)) level = Math.max(level, run.length);
  // Lua reads a CR in long brackets as LF, and skips a line end that comes first.
  if (s.includes('\r') || (level === 0 && !s.includes('\n'))) return quote(s);
  const equals = '='.repeat(level);
  return `[${equals}[${s[0] === '\n' ? '\n' : ''}${s}]${equals}]`;
}

/** JavaScript has only upper case, which differs for digraphs, ligatures, Georgian and the Greek subscript iota. */
function title_case(char: string): string {
  if (!/\p{Changes_When_Titlecased}/u.test(char)) return char;
  const digraph = 'ǄǅǆǇǈǉǊǋǌǱǲǳ'.indexOf(char);
  if (digraph >= 0) return 'ǅǈǋǲ'.charAt(digraph / 3);
  const parts = char.normalize('NFD');
  if (parts.length > 1 && parts.endsWith('\u0345')) return `${parts.slice(0, -1).toUpperCase()}\u0345`.normalize();
  const [first, ...rest] = char.toUpperCase();
  return first + rest.join('').toLowerCase();
}
