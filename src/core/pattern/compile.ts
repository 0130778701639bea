import { BoundedCache } from '../cache.js';
import { describe } from '../describe.js';

/** Tests one UTF-16 unit. */
export type Test = (code: number) => boolean;

export type Item =
  | { kind: 'single'; test: Test; repeat: '' | '?' | '*' | '+' | '-' }
  | { kind: 'frontier'; test: Test }
  | { kind: 'balance'; open: number; close: number }
  | { kind: 'open' | 'close' | 'position' | 'reference'; capture: number }
  | { kind: 'end' };

export interface Pattern {
  source: string;
  anchored: boolean;
  items: Item[];
  captures: number;
}

/** Matching recurses once for each repetition, so this keeps it well inside the stack. */
const MAX_REPETITIONS = 1000;

let patterns: BoundedCache<Pattern> | undefined;

/**
 * Compiles a Lua pattern, or fetches it from the cache.
 *
 * @throws RangeError, with the position, if it is malformed.
 */
export function compile_pattern(source: string): Pattern {
  patterns ??= new BoundedCache(256, 65_536);
  return patterns.get(source) ?? patterns.keep(source, parse(source));
}

function parse(source: string): Pattern {
  const anchored = source[0] === '^';
  const items: Item[] = [];
  const unclosed: { capture: number; at: number }[] = [];
  let captures = 0;
  let repetitions = 0;
  let at = anchored ? 1 : 0;

  function fail(cause: string, where = at): never {
    throw new RangeError(`malformed pattern ${describe(source)}: ${cause} at position ${where + 1}`);
  }

  function single(): Test {
    const char = source[at];
    if (char === '[') return set();
    if (char === '%' && at + 1 === source.length) fail("'%' has nothing after it");
    at += char === '%' ? 2 : 1;
    if (char === '.') return () => true;
    return char === '%' ? escaped(source.charAt(at - 1)) : between(source.charCodeAt(at - 1));
  }

  function set(): Test {
    const negated = source[at + 1] === '^';
    const first = at + (negated ? 2 : 1);
    let end = first;
    do {
      if (end >= source.length) fail("'[' is not closed");
      end += source[end] === '%' ? 2 : 1;
    } while (source[end] !== ']');
    const members: Test[] = [];
    for (let i = first; i < end; i++) {
      if (source[i] === '%') members.push(escaped(source.charAt(++i)));
      else if (source[i + 1] === '-' && i + 2 < end) {
        members.push(between(source.charCodeAt(i), source.charCodeAt(i + 2)));
        i += 2;
      } else members.push(between(source.charCodeAt(i)));
    }
    at = end + 1;
    return tabulated((code) => members.some((member) => member(code)) !== negated);
  }

  while (at < source.length) {
    const char = source[at];
    const special = char === '%' ? source.charAt(at + 1) : '';
    if (char === '(' && source[at + 1] === ')') {
      items.push({ kind: 'position', capture: captures++ });
      at += 2;
    } else if (char === '(') {
      unclosed.push({ capture: captures, at: at++ });
      items.push({ kind: 'open', capture: captures++ });
    } else if (char === ')') {
      items.push({ kind: 'close', capture: (unclosed.pop() ?? fail("')' closes nothing")).capture });
      at++;
    } else if (char === '$' && at + 1 === source.length) {
      items.push({ kind: 'end' });
      at++;
    } else if (special === 'b') {
      if (at + 4 > source.length) fail("'%b' needs two characters");
      items.push({ kind: 'balance', open: source.charCodeAt(at + 2), close: source.charCodeAt(at + 3) });
      at += 4;
    } else if (special === 'f') {
      if (source[at + 2] !== '[') fail("'%f' needs a '[' after it");
      at += 2;
      items.push({ kind: 'frontier', test: set() });
    } else if (/\d/.test(special)) {
      const capture = Number(special) - 1;
      const finished = capture >= 0 && capture < captures && !unclosed.some((open) => open.capture === capture);
      if (!finished) fail(`'%${special}' names no finished capture`);
      items.push({ kind: 'reference', capture });
      at += 2;
    } else {
      const test = single();
      const next = source[at];
      const repeat = next === '?' || next === '*' || next === '+' || next === '-' ? next : '';
      if (repeat && ++repetitions > MAX_REPETITIONS) fail(`past the limit of ${MAX_REPETITIONS} repetitions`);
      items.push({ kind: 'single', test, repeat });
      at += repeat.length;
    }
  }
  if (unclosed[0]) fail("'(' is not closed", unclosed[0].at);
  return { source, anchored, items, captures };
}

/** What `%x` stands for: a class of ASCII characters, as in Lua's C locale, or else the character itself. */
function escaped(char: string): Test {
  const classes: Record<string, RegExp> = {
    a: /[a-z]/i,
    c: /[^ -~\x80-\uffff]/,
    d: /\d/,
    g: /[!-~]/,
    l: /[a-z]/,
    p: /[!-/:-@[-`{-~]/,
    s: /[ \t-\r]/,
    u: /[A-Z]/,
    w: /[a-z\d]/i,
    x: /[a-f\d]/i,
    z: /\0/,
  };
  const members = classes[char.toLowerCase()];
  if (!members) return between(char.charCodeAt(0));
  const negated = char < 'a';
  return tabulated((code) => (code < 128 && members.test(String.fromCharCode(code))) !== negated);
}

function between(low: number, high = low): Test {
  return (code) => code >= low && code <= high;
}

/** Answers for ASCII from a table. */
function tabulated(test: Test): Test {
  const table = Array.from({ length: 128 }, (_, code) => test(code));
  return (code) => (code < 128 ? (table[code] as boolean) : test(code));
}
