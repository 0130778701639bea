import { assert_size, assert_string, type Optional } from '../core/arguments.js';
import { check_growth } from '../core/limits.js';
import { splitlines } from './split.js';
import { lstrip } from './strip.js';

/**
 * Puts `n` times `fill`, by default a space, before every line. The result ends with a line end.
 *
 * @example
 * ```ts
 * indent('a\nb', 2); // => '  a\n  b\n'
 * ```
 * @see {@link dedent}
 * @category Paragraphs
 */
export function indent(s: string, n: number, fill?: Optional<string>): string {
  const lines = splitlines(s, true);
  check_growth(assert_size(2, n) * assert_string(3, fill ?? ' ').length * Math.max(lines.length, 1));
  const margin = (fill ?? ' ').repeat(n);
  return terminated(lines.map((line) => margin + line).join(''));
}

/**
 * Removes the indent that all lines share, not counting blank lines. A tab counts as one character. The result ends
 * with a line end.
 *
 * @example
 * ```ts
 * dedent('    if (a)\n\n      b()'); // => 'if (a)\n\n  b()\n'
 * ```
 * @see {@link indent}
 * @category Paragraphs
 */
export function dedent(s: string): string {
  const lines = splitlines(s, true);
  let shared = Infinity;
  for (const line of lines) {
    const text = lstrip(line);
    if (text !== '') shared = Math.min(shared, line.length - text.length);
  }
  const outdent = (line: string): string => line.slice(Math.min(shared, line.search(/[\r\n]|$/)));
  return (
    terminated(lines.map(outdent).join('')) + (lines.length > 1 && outdent(lines.at(-1) as string) === '' ? '\n' : '')
  );
}

export function terminated(text: string): string {
  return text.endsWith('\n') || text.endsWith('\r') ? text : `${text}\n`;
}
