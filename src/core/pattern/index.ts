// Lua's string.find, match, gmatch and gsub. Positions are 1-based and count UTF-16 units.
import { describe } from '../describe.js';
import { check_growth } from '../limits.js';
import { from_start } from '../positions.js';
import { compile_pattern } from './compile.js';
import { type Capture, Matcher } from './matcher.js';

export type { Capture };

/** Gives the text to put in a match's place, or `undefined` to keep the match. */
export type Replacer = (captures: Capture[], whole: string) => string | undefined;

export function find(
  text: string,
  pattern: string,
  init = 1,
  plain = false,
): [first: number, last: number, ...captures: Capture[]] | undefined {
  const from = offset(text, init);
  if (plain || !/[$%(*+.?[^-]/.test(pattern)) {
    const start = from > text.length ? -1 : text.indexOf(pattern, from);
    return start < 0 ? undefined : [start + 1, start + pattern.length];
  }
  const matcher = new Matcher(compile_pattern(pattern), text);
  return matcher.search(from) ? [matcher.start + 1, matcher.end, ...matcher.captures(false)] : undefined;
}

export function match(text: string, pattern: string, init = 1): Capture[] | undefined {
  const matcher = new Matcher(compile_pattern(pattern), text);
  return matcher.search(offset(text, init)) ? matcher.captures(true) : undefined;
}

export function* gmatch(text: string, pattern: string, init = 1): Generator<Capture[], void> {
  // Here a caret is no anchor, since that would end the iteration.
  const matcher = new Matcher(compile_pattern(pattern.replace(/^\^/, '%^')), text);
  for (let found = matcher.search(offset(text, init)); found; found = matcher.search(matcher.end, matcher.end)) {
    yield matcher.captures(true);
  }
}

export function gsub(
  text: string,
  pattern: string,
  replacement: string | Replacer,
  max = Infinity,
  join = (left: string, right: string): string => left + right,
): [text: string, count: number] {
  const compiled = compile_pattern(pattern);
  const replace = typeof replacement === 'string' ? expander(replacement) : replacement;
  const matcher = new Matcher(compiled, text);
  const limit = compiled.anchored ? Math.min(max, 1) : max;
  let result = '';
  let done = 0;
  let count = 0;
  for (; count < limit && matcher.search(done, count > 0 ? done : -1); count++) {
    const whole = text.slice(matcher.start, matcher.end);
    result = join(join(result, text.slice(done, matcher.start)), replace(matcher.captures(true), whole) ?? whole);
    check_growth(result.length - matcher.end);
    done = matcher.end;
  }
  return [join(result, text.slice(done)), count];
}

/** Fills `%0` to `%9` and `%%` in a replacement. */
function expander(replacement: string): Replacer {
  if (!replacement.includes('%')) return () => replacement;
  return (captures, whole) =>
    replacement.replace(/%(.?)/gs, (reference, char: string) => {
      const value =
        char === '%' ? char : char === '0' ? whole : /\d/.test(char) ? captures[Number(char) - 1] : undefined;
      if (value !== undefined) return String(value);
      throw new RangeError(`malformed replacement ${describe(replacement)}: '${reference}' names no capture`);
    });
}

function offset(text: string, init: number): number {
  return Math.max(from_start(init, text.length), 1) - 1;
}
