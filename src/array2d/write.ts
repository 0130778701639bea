import { assert_string, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { format } from '../core/format.js';
import { assert_handle, type FileHandle, standard_output, write_text } from '../core/output.js';
import { display_width, start_within } from '../core/width/index.js';
import type { Grid } from './grid.js';
import { clip, copy_block, corners, type Selection } from './selection.js';

/**
 * Writes a range, a line for each row. Nothing is written unless every cell can be formatted.
 *
 * @param file Standard output by default.
 * @param fmt The `utils.format` of one cell, with its separator; `'%s '` by default. Its `%s` counts terminal columns.
 * @throws TypeError or RangeError, naming the cell, if `fmt` cannot take one.
 * @example
 * ```ts
 * let text = '';
 * write([[1, 20], [300, 4]], { write: (part) => (text += part) }, '%4d');
 * text; // => '   1  20\n 300   4\n'
 * ```
 * @category Iterating
 */
export function write(
  t: Grid<unknown>,
  file?: Optional<FileHandle>,
  fmt?: Optional<string>,
  ...selection: Selection
): void {
  const bounds = clip(1, t, corners(4, selection));
  const handle = assert_handle(2, file ?? standard_output());
  const cell_format = assert_string(3, fmt ?? '%s ');
  // Any conversion takes a 0, so a fault here is the format's own and no cell is blamed for it.
  format(cell_format, 0);
  const lines = copy_block(t, bounds).map((row, i) => {
    const texts = row.map((value, j) => {
      try {
        return format_in_columns(cell_format, value);
      } catch (cause) {
        const Kind = cause instanceof RangeError ? RangeError : TypeError;
        const place = `row ${bounds[0] + i}, column ${bounds[1] + j}`;
        throw new Kind(`${describe(cell_format)} cannot format ${describe(value)} at ${place}`, { cause });
      }
    });
    return `${texts.join('')}\n`;
  });
  for (const line of lines) write_text(handle, line);
}

function format_in_columns(fmt: string, value: unknown): string {
  const [, before, left, width, precision, after] = /^((?:[^%]|%%)*)%(-*)(\d*)(?:\.(\d*))?s(.*)/s.exec(fmt) ?? [];
  if (before === undefined) return format(fmt, value);
  const whole = format('%s', value);
  const text = precision === undefined ? whole : start_within(whole, Number(precision));
  const padding = ' '.repeat(Math.max(Number(width) - display_width(text), 0));
  return format(`${before}%s${after}`, left ? text + padding : padding + text);
}
