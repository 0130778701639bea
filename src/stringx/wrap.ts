import { assert_size, assert_string, type Optional } from '../core/arguments.js';
import { is_space } from '../core/whitespace.js';
import { Cells, display_width, escape_end } from '../core/width/index.js';

/**
 * Breaks a paragraph into lines of at most `width` columns, 70 by default. Each run of white space becomes one space
 * or a break; a no-break space is part of its word.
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
  assert_string(1, s);
  const limit = assert_size(2, width ?? 70);
  const lines: string[] = [];
  let line = '';
  let used = 0;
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
    if (line !== '' && used + 1 + columns <= limit) {
      line += ` ${word}`;
      used += 1 + columns;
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

/** Adds the full lines of a long word to `lines`, and gives what is left. A line takes at least one grapheme. */
function break_word(word: string, limit: number, lines: string[]): string {
  const cells = new Cells(word);
  let start = 0;
  let used = 0;
  while (cells.at < word.length) {
    const before = cells.at;
    const columns = cells.next();
    if (columns > 0 && used > 0 && used + columns > limit) {
      lines.push(word.slice(start, before));
      start = before;
      used = 0;
    }
    used += columns;
  }
  return word.slice(start);
}
