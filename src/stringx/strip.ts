import { assert_string, type Optional } from '../core/arguments.js';
import { is_space } from '../core/whitespace.js';

/**
 * Removes white space, or any of the characters in `chars`, from the start.
 *
 * @example
 * ```ts
 * lstrip('007', '0'); // => '7'
 * ```
 * @see {@link strip}
 * @category Stripping
 */
export function lstrip(s: string, chars?: Optional<string>): string {
  assert_string(1, s);
  const unwanted = tester(chars);
  let start = 0;
  for (let code = s.codePointAt(0); code !== undefined && unwanted(code); code = s.codePointAt(start)) {
    start += code > 0xffff ? 2 : 1;
  }
  return s.slice(start);
}

/**
 * Removes white space, or any of the characters in `chars`, from the end.
 *
 * @example
 * ```ts
 * rstrip('Really?!', '!?'); // => 'Really'
 * ```
 * @see {@link strip}
 * @category Stripping
 */
export function rstrip(s: string, chars?: Optional<string>): string {
  let end = assert_string(1, s).length;
  const unwanted = tester(chars);
  while (end > 0) {
    const size = end > 1 && (s.codePointAt(end - 2) as number) > 0xffff ? 2 : 1;
    if (!unwanted(s.codePointAt(end - size) as number)) break;
    end -= size;
  }
  return s.slice(0, end);
}

/**
 * Removes white space, or any of the characters in `chars`, from both ends. `chars` is plain text.
 *
 * @example
 * ```ts
 * strip('\u3000 text\n'); // => 'text'
 * strip('[a-z]', '[]'); // => 'a-z'
 * ```
 * @category Stripping
 */
export function strip(s: string, chars?: Optional<string>): string {
  return rstrip(lstrip(s, chars), chars);
}

function tester(chars: Optional<string>): (code: number) => boolean {
  if (chars == null) return is_space;
  const codes = new Set(Array.from(assert_string(2, chars), (char) => char.codePointAt(0)));
  return (code) => codes.has(code);
}
