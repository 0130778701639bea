import { assert_integer, assert_string, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { check_growth } from '../core/limits.js';
import { Cells, display_width, escape_end } from '../core/width/index.js';
import { Styles } from './styles.js';

/**
 * The terminal columns that `s` takes: two for a CJK character or an emoji, and none for a combining mark, a control
 * character or an ANSI sequence. East Asian ambiguous characters take one.
 *
 * @example
 * ```ts
 * [width('abc'), width('日本'), width('👍🏽'), width('\x1b[31mred\x1b[0m')]; // => [3, 4, 2, 3]
 * ```
 * @category Columns
 */
export function width(s: string): number {
  return display_width(assert_string(1, s));
}

/**
 * Pads `s` on the right to `w` columns. Where a wide `fill` does not fit, a space completes the padding.
 *
 * @throws RangeError if `fill` has no width.
 * @example
 * ```ts
 * ljust('東京', 6, '.'); // => '東京..'
 * ```
 * @category Columns
 */
export function ljust(s: string, w: number, fill?: Optional<string>): string {
  const missing = shortfall(s, w);
  return s + padding(missing, fill);
}

/**
 * Pads `s` on the left to `w` columns.
 *
 * @throws RangeError if `fill` has no width.
 * @example
 * ```ts
 * rjust('42', 5); // => '   42'
 * ```
 * @see {@link ljust}
 * @category Columns
 */
export function rjust(s: string, w: number, fill?: Optional<string>): string {
  return padding(shortfall(s, w), fill) + s;
}

/**
 * Pads `s` on both sides to `w` columns. An odd column goes on the right.
 *
 * @throws RangeError if `fill` has no width.
 * @example
 * ```ts
 * center('menu', 9, '-'); // => '--menu---'
 * ```
 * @see {@link ljust}
 * @category Columns
 */
export function center(s: string, w: number, fill?: Optional<string>): string {
  const missing = shortfall(s, w);
  return padding(Math.floor(missing / 2), fill) + s + padding(Math.ceil(missing / 2), fill);
}

/**
 * Replaces each tab by spaces up to the next tab stop. Stops are `tabsize` columns apart, 8 by default; with 0,
 * tabs are removed.
 *
 * @example
 * ```ts
 * expandtabs('a\tb\n日本\tc', 6); // => 'a     b\n日本  c'
 * ```
 * @category Columns
 */
export function expandtabs(s: string, tabsize?: Optional<number>): string {
  const size = assert_integer(2, tabsize ?? 8);
  let done = 0;
  let added = 0;
  return assert_string(1, s).replace(/[\t\n\r]/g, (char, at: number) => {
    const before = s.slice(done, at);
    done = at + 1;
    if (char !== '\t') return char;
    const columns = size > 0 ? size - (display_width(before) % size) : 0;
    added += columns;
    check_growth(added);
    return ' '.repeat(columns);
  });
}

/**
 * Cuts `s` to at most `w` columns, with `...` for what is left out. The ANSI sequences of that part stay, and any
 * colour or link that is still on is ended.
 *
 * @param tail Keep the end rather than the start.
 * @example
 * ```ts
 * shorten('/usr/local/share', 9); // => '/usr/l...'
 * shorten('/usr/local/share', 9, true); // => '.../share'
 * ```
 * @category Columns
 */
export function shorten(s: string, w: number, tail?: Optional<boolean>): string {
  const total = width(s);
  if (total <= assert_integer(2, w)) return s;
  const dots = '.'.repeat(Math.min(Math.max(w, 0), 3));
  if (w <= 3) return dots;
  const cells = new Cells(s);
  let cut = 0;
  for (let passed = 0; tail ? total - passed > w - 3 : passed <= w - 3; ) {
    cut = cells.at;
    passed += cells.next();
  }
  const kept = tail
    ? escapes_in(s.slice(0, cells.at)) + dots + s.slice(cells.at)
    : s.slice(0, cut) + dots + escapes_in(s.slice(cut));
  return kept + new Styles().read(kept).closing;
}

function escapes_in(s: string): string {
  let found = '';
  let end = 0;
  for (const { index } of s.matchAll(/[\x1b\x9b\x9d]/g)) {
    if (index < end) continue;
    end = escape_end(s, index);
    found += s.slice(index, end);
  }
  return found;
}

function shortfall(s: string, w: number): number {
  return Math.max(-width(s) + assert_integer(2, w), 0);
}

function padding(columns: number, fill: Optional<string>): string {
  check_growth(columns);
  if (fill == null) return ' '.repeat(columns);
  const each = display_width(assert_string(3, fill));
  if (each === 0) throw new RangeError(`argument 3: ${describe(fill)} has no width to pad with`);
  check_growth(Math.floor(columns / each) * fill.length);
  return fill.repeat(Math.floor(columns / each)) + ' '.repeat(columns % each);
}
