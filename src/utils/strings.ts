import { assert_array, assert_function, assert_string, type Optional } from '../core/arguments.js';
import { tostring } from '../core/numerals.js';
import { split } from '../core/pattern/split.js';

/**
 * Lua patterns for common tokens.
 *
 * @example
 * ```ts
 * split('a12b-3c', patterns.INTEGER); // => ['a', 'b', 'c']
 * ```
 * @category Strings
 */
export const patterns = {
  FLOAT: '[%+%-%d]%d*%.?%d*[eE]?[%+%-]?%d*',
  INTEGER: '[+%-%d]%d*',
  IDEN: '[%a_][%w_]*',
  FILE: '[%a%.\\][:%][%w%._%-\\]*',
} as const;

/**
 * Escapes the characters that are special in a Lua pattern.
 *
 * @example
 * ```ts
 * escape('1.5 (50%)'); // => '1%.5 %(50%%%)'
 * ```
 * @category Strings
 */
export function escape_pattern(s: string): string {
  return assert_string(1, s).replace(/[$%()*+.?[\]^-]/g, '%$&');
}

/**
 * Another name for {@link split}, which in Lua gives several results rather than a list.
 *
 * @example
 * ```ts
 * const [user, host] = splitv('ann@example', '@');
 * [user, host]; // => ['ann', 'example']
 * ```
 * @category Strings
 */
export function splitv(
  s: string,
  separator?: Optional<string | RegExp>,
  plain?: Optional<boolean>,
  n?: Optional<number>,
): string[] {
  return split(s, separator, plain, n);
}

/**
 * Turns each value of a list into text, by default as `%s` of {@link format} does.
 *
 * @param buffer An array to overwrite from its start and return, in place of a new one.
 * @param convert Called with each value and its position.
 * @example
 * ```ts
 * array_tostring([1, true, undefined]); // => ['1', 'true', 'nil']
 * array_tostring(['a', 'b'], null, (value, i) => `${i}. ${value}`); // => ['1. a', '2. b']
 * ```
 * @category Strings
 */
export function array_tostring<T>(
  list: readonly T[],
  buffer?: Optional<string[]>,
  convert?: Optional<(value: T, position: number) => string>,
): string[] {
  assert_array(1, list);
  const target = assert_array(2, buffer ?? []);
  const to_text: (value: T, position: number) => string = assert_function(3, convert ?? tostring);
  const texts = Array.from(list, (value, index) => to_text(value, index + 1));
  for (const [index, text] of texts.entries()) target[index] = text;
  return target;
}
