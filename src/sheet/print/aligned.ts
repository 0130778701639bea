// The formats that people read as they are, so that their columns are padded.
import { heap_limit } from '../../core/host.js';
import { option, phrase, phrased } from '../../core/phrase.js';
import { display_width } from '../../core/width/index.js';
import { cell_text } from '../model/cell.js';
import { type Frame, fitted } from './fit.js';
import { type Alignment, is_amount, type Printable, readable_text, visible } from './text.js';

const TEXT: Frame = { gap: 2, edges: 0, least_width: 0, make_safe: (text) => visible(text, ' ') };
const MARKDOWN: Frame = {
  gap: 3,
  edges: 4,
  least_width: 3,
  make_safe: (text) => visible(escape_markdown(text), '<br>'),
};

export function as_text(table: Printable, limit: number | undefined): string {
  const { lines, widths, remark } = align(table, TEXT, limit);
  const rule = widths.map((width) => '-'.repeat(width));
  if (table.has_header && lines.length > 0) lines.splice(1, 0, rule);
  return lines.map((cells) => `${cells.join('  ').trimEnd()}\n`).join('') + remark;
}

export function as_markdown(table: Printable, limit: number | undefined): string {
  const [first] = table.rows;
  if (!first) return '';
  // Markdown has no table without a header.
  const rows = table.has_header ? table.rows : [first.map(() => undefined), ...table.rows];
  const { lines, widths, sides, remark } = align({ ...table, rows, has_header: true }, MARKDOWN, limit);
  const rule = widths.map((width, j) => {
    const start = sides[j] === 'left' || sides[j] === 'center' ? ':' : '-';
    return start + '-'.repeat(width - 2) + (sides[j] === 'right' || sides[j] === 'center' ? ':' : '-');
  });
  if (lines.length > 0) lines.splice(1, 0, rule);
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('') + (remark && `\n${remark}`);
}

function align(
  { rows: whole, has_header, alignments, were_numbers }: Printable,
  frame: Frame,
  limit: number | undefined,
): { lines: string[][]; widths: number[]; sides: (Alignment | undefined)[]; remark: string } {
  const { rows, remark } = limit === undefined ? { rows: whole, remark: '' } : fitted(whole, limit, frame);
  const texts = rows.map((cells) => cells.map((cell) => frame.make_safe(readable_text(cell))));
  const body = has_header ? rows.slice(1) : rows;
  const columns = [...(rows[0] ?? []).keys()];
  const widths = columns.map((j) =>
    texts.reduce((most, cells) => Math.max(most, display_width(cells[j] ?? '')), frame.least_width),
  );
  const is_numeric = (j: number): boolean =>
    body.some((cells) => is_amount(cells[j])) && body.every((cells) => !cell_text(cells[j]) || is_amount(cells[j]));
  const sides = columns.map((j) => alignments[j] ?? (were_numbers[j] || is_numeric(j) ? 'right' : undefined));
  // A line of text ends at its last character, so a wide last column costs nothing there.
  const last = columns.length - 1;
  const is_left = (sides[last] ?? 'left') === 'left' && !body.some((cells) => typeof cells[last] === 'number');
  const unpadded = frame.edges === 0 && is_left ? last : -1;
  check_size(
    texts.length,
    widths.reduce((sum, width, j) => sum + (j === unpadded ? 0 : width), 0),
  );
  const lines = texts.map((cells, i) =>
    cells.map((text, j) => {
      const room = (widths[j] as number) - display_width(text);
      const is_heading = has_header && i === 0;
      const side = sides[j] ?? (!is_heading && typeof rows[i]?.[j] === 'number' ? 'right' : 'left');
      const before = side === 'right' ? room : side === 'center' ? room >> 1 : 0;
      return ' '.repeat(before) + text + ' '.repeat(j === unpadded ? 0 : room - before);
    }),
  );
  return { lines, widths, sides, remark };
}

/** Every row is padded to the widest cells. The text is held three times over while it is joined, in two bytes a character. */
function check_size(rows: number, width: number): void {
  if (rows * width <= Math.min(heap_limit() / 10, 500_000_000)) return;
  const advice = phrase`give ${option('width')} to cut the long cells, or ${option('format', 'csv')}`;
  throw phrased(
    RangeError,
    phrase`${rows} rows of ${width} characters are past the limit of what fits in memory: ${advice}`,
  );
}

/** An underscore within a word is no emphasis, and an ampersand is text unless an entity's name follows. */
function escape_markdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, (char) =>
    char === '<' ? '&lt;' : char === '>' ? '&gt;' : `\\${char}`,
  );
}
