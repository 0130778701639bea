import { assert_size, assert_string, type Optional } from '../core/arguments.js';
import { is_space } from '../core/whitespace.js';
import { Cells, display_width, escape_end } from '../core/width/index.js';
import { is_soft_break, parts_a_mark } from './east-asian.js';
import { self_contained } from './styles.js';

const OPENING_STYLES = /(?:\x1b\[(?!0*m|2\dm|[345]9m)[\d;:]*m)+$/;

/**
 * Breaks a paragraph into lines of at most `width` columns, 70 by default. Each run of white space becomes one space
 * or a break; a no-break space is part of its word, and a line end within Chinese or Japanese is no space. Colours and
 * hyperlinks end with each line, and start again on the next.
 *
 * @param break_long Also break a word that is wider than a line. Text without spaces, such as Chinese, needs this.
 * @example
 * ```ts
 * wrap('the quick brown fox', 10); // => ['the quick', 'brown fox']
 * wrap('春夏秋冬', 4, true); // => ['春夏', '秋冬']
 * ```
 * @see {@link fill}
 * @category Paragraphs
 */
export function wrap(s: string, width?: Optional<number>, break_long?: Optional<boolean>): string[] {
  const is_plain = !/[^\t-\r -~]/.test(assert_string(1, s));
  const limit = assert_size(2, width ?? 70);
  if (is_plain) return break_lines(s, limit, Boolean(break_long));
  // Where such a line end need not or must not stay a place to break, it goes altogether.
  const joined = s.replace(/[\t\n\r ]+/g, (run, at: number) =>
    is_soft_break(s, at, at + run.length) && (break_long || parts_a_mark(s, at, at + run.length)) ? '' : run,
  );
  const lines = break_lines(joined, limit, Boolean(break_long));
  return /[\x1b\x9b\x9d]/.test(s) ? self_contained(lines) : lines;
}

/**
 * Wraps a paragraph as {@link wrap} does, and gives one string with a line end after each line.
 *
 * @example
 * ```ts
 * fill('the quick brown fox', 10); // => 'the quick\nbrown fox\n'
 * ```
 * @category Paragraphs
 */
export function fill(s: string, width?: Optional<number>, break_long?: Optional<boolean>): string {
  return `${wrap(s, width, break_long).join('\n')}\n`;
}

function break_lines(s: string, limit: number, break_long: boolean): string[] {
  const lines: string[] = [];
  let line = '';
  let used = 0;
  let last_end = 0;
  for (let at = 0; at < s.length; at++) {
    const start = at;
    let ascii = true;
    for (; at < s.length; at++) {
      const code = s.charCodeAt(at);
      if (code > 32 && code < 127) continue;
      if (is_space(code) && code !== 0xa0 && code !== 0x2007 && code !== 0x202f) break;
      ascii = false;
      if (code < 0xa0) at = Math.max(at, escape_end(s, at) - 1);
    }
    if (at === start) continue;
    const word = s.slice(start, at);
    const columns = ascii ? word.length : display_width(word);
    const gap = !ascii && is_soft_break(s, last_end, start) ? '' : ' ';
    last_end = at;
    if (line !== '' && used + gap.length + columns <= limit) {
      line += gap + word;
      used += gap.length + columns;
    } else if (line !== '' && columns === 0) line += word;
    else {
      if (line !== '') lines.push(line);
      line = break_long && columns > limit ? break_word(word, limit, lines) : word;
      used = line === word ? columns : display_width(line);
    }
  }
  lines.push(line);
  return lines;
}

/** Adds the full lines of a long word to `lines`, and gives what is left. A line takes at least one grapheme. */
function break_word(word: string, limit: number, lines: string[]): string {
  const cells = new Cells(word);
  let start = 0;
  let used = 0;
  /** Where each grapheme of this line starts, but for the first. */
  let places: number[] = [];
  while (cells.at < word.length) {
    const before = cells.at;
    const columns = cells.next();
    if (columns > 0 && used > 0) places.push(before);
    used += columns;
    if (columns === 0 || used <= limit || places.length === 0) continue;
    const end = places.findLast((place) => !parts_a_mark(word, place)) ?? before;
    // What starts a style goes with the text that it is for.
    const opening =
      word[end - 1] === 'm' ? (OPENING_STYLES.exec(word.slice(Math.max(start, end - 100), end))?.[0].length ?? 0) : 0;
    lines.push(word.slice(start, end - opening));
    start = end - opening;
    cells.at = end;
    used = 0;
    places = [];
  }
  return word.slice(start);
}
