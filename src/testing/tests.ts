// What assertions and matchers both ask of a value.
import { assert_integer, assert_number, assert_string, type Optional } from '../core/arguments.js';
import { find } from '../core/pattern/index.js';
import { from_start } from '../core/positions.js';
import { is_object } from '../core/tags.js';

/** `truthy` and `falsy` have Lua's meaning, so that ported specs keep theirs. */
export const KINDS: Record<string, (value: unknown) => boolean> = {
  true: (value) => value === true,
  false: (value) => value === false,
  truthy: (value) => value != null && value !== false,
  falsy: (value) => value == null || value === false,
  nil: (value) => value == null,
  boolean: (value) => typeof value === 'boolean',
  number: (value) => typeof value === 'number',
  string: (value) => typeof value === 'string',
  table: is_object,
  function: (value) => typeof value === 'function',
};

/**
 * The names of the tests of one value, with the capitals that Lua needs for its keywords.
 *
 * @category Extending
 */
export type Kind = 'truthy' | 'falsy' | 'boolean' | 'number' | 'string' | 'table' | Keyword | Capitalize<Keyword>;
type Keyword = 'true' | 'false' | 'nil' | 'function';

/** The test for being within `tolerance`, which is argument `n`, of `expected`. */
export function near(expected: unknown, n: number, tolerance: unknown): (value: number) => boolean {
  const centre = assert_number(1, expected);
  const radius = assert_number(n, tolerance);
  return (value) => value === centre || (value >= centre - radius && value <= centre + radius);
}

/** The test for a pattern, which is argument `n`, from position `init` on. */
export function matching(n: number, pattern: unknown, init: unknown, plain: unknown): (text: string) => boolean {
  const start = assert_integer(n + 1, (init as Optional<number>) ?? 1);
  if (pattern instanceof RegExp)
    return (text) => text.slice(Math.max(from_start(start, text.length) - 1, 0)).search(pattern) >= 0;
  const source = assert_string(n, pattern);
  return (text) => find(text, source, start, Boolean(plain)) !== undefined;
}
