import { assert_string } from '../core/arguments.js';

/**
 * Whether `s` is all letters, of any script, with their marks. Like the other predicates, it is false for `''`.
 *
 * @example
 * ```ts
 * isalpha('Größe'); // => true
 * ```
 * @category Predicates
 */
export function isalpha(s: string): boolean {
  return lacks(s, /^\p{M}|[^\p{L}\p{M}]/u);
}

/**
 * Whether `s` is all decimal digits, of any script.
 *
 * @example
 * ```ts
 * [isdigit('٤٢'), isdigit('4.2')]; // => [true, false]
 * ```
 * @category Predicates
 */
export function isdigit(s: string): boolean {
  return lacks(s, /\P{Nd}/u);
}

/**
 * Whether `s` is all letters and decimal digits.
 *
 * @example
 * ```ts
 * [isalnum('東京23'), isalnum('a_1')]; // => [true, false]
 * ```
 * @category Predicates
 */
export function isalnum(s: string): boolean {
  return lacks(s, /^\p{M}|[^\p{L}\p{M}\p{Nd}]/u);
}

/**
 * Whether `s` is all white space, as Unicode has it.
 *
 * @example
 * ```ts
 * isspace(' \t\u3000'); // => true
 * ```
 * @category Predicates
 */
export function isspace(s: string): boolean {
  return lacks(s, /\P{White_Space}/u);
}

/**
 * Whether `s` is all lower-case letters and white space.
 *
 * @example
 * ```ts
 * [islower('déjà vu'), islower('mp3')]; // => [true, false]
 * ```
 * @category Predicates
 */
export function islower(s: string): boolean {
  return lacks(s, /^\p{M}|[^\p{Lowercase}\p{M}\p{White_Space}]/u);
}

/**
 * Whether `s` is all upper-case letters and white space.
 *
 * @example
 * ```ts
 * isupper('ΟΔΟΣ Α'); // => true
 * ```
 * @category Predicates
 */
export function isupper(s: string): boolean {
  return lacks(s, /^\p{M}|[^\p{Uppercase}\p{M}\p{White_Space}]/u);
}

/**
 * Whether `s` starts with `prefix`, or with one of several.
 *
 * @example
 * ```ts
 * startswith('https://a.example', ['http:', 'https:']); // => true
 * ```
 * @see {@link endswith}
 * @category Predicates
 */
export function startswith(s: string, prefix: string | readonly string[]): boolean {
  assert_string(1, s);
  return affixes(prefix).some((text) => s.startsWith(text));
}

/**
 * Whether `s` ends with `suffix`, or with one of several.
 *
 * @example
 * ```ts
 * endswith('photo.png', ['.jpg', '.png']); // => true
 * ```
 * @see {@link startswith}
 * @category Predicates
 */
export function endswith(s: string, suffix: string | readonly string[]): boolean {
  assert_string(1, s);
  return affixes(suffix).some((text) => s.endsWith(text));
}

function lacks(s: string, stranger: RegExp): boolean {
  return assert_string(1, s) !== '' && !stranger.test(s);
}

function affixes(affix: string | readonly string[]): string[] {
  return (Array.isArray(affix) ? affix : [affix]).map((text) => assert_string(2, text));
}
