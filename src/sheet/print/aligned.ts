// The formats that people read as they are, so that their columns are padded.
import { display_width } from '../../core/width/index.js';
import { type Cell, cell_text } from '../cell.js';

export function as_text(rows: Cell[][], has_header: boolean): string {
  const { lines, widths } = align(rows, has_header, 0, (text) => visible(text, ' '));
  if (has_header && lines.length > 0)
    lines.splice(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    );
  return lines.map((cells) => `${cells.join('  ').trimEnd()}\n`).join('');
}

export function as_markdown(rows: Cell[][], has_header: boolean): string {
  if (!rows[0]) return '';
  // Markdown has no table without a header.
  const headed = has_header ? rows : [rows[0].map(() => undefined), ...rows];
  const { lines, widths, is_numeric } = align(headed, true, 3, (text) => visible(escape_markdown(text), '<br>'));
  lines.splice(
    1,
    0,
    widths.map((width, j) => '-'.repeat(width - 1) + (is_numeric[j] ? ':' : '-')),
  );
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** Shows a control character as its symbol, and drops those that would reorder the line. */
export function visible(text: string, line_end: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/\r\n|[\n\r\x85\u2028\u2029]/g, line_end)
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/\p{Cc}/gu, (char) =>
      char === '\t' ? ' ' : char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '�',
    );
}

function align(
  rows: Cell[][],
  has_header: boolean,
  least_width: number,
  make_safe: (text: string) => string,
): { lines: string[][]; widths: number[]; is_numeric: boolean[] } {
  const texts = rows.map((cells) => cells.map((cell) => make_safe(cell_text(cell))));
  const body = has_header ? rows.slice(1) : rows;
  const columns = [...(rows[0] ?? []).keys()];
  const widths = columns.map((j) =>
    texts.reduce((most, cells) => Math.max(most, display_width(cells[j] ?? '')), least_width),
  );
  const is_numeric = columns.map(
    (j) =>
      body.some((cells) => is_number(cells[j])) && body.every((cells) => !cell_text(cells[j]) || is_number(cells[j])),
  );
  const lines = texts.map((cells, i) =>
    cells.map((text, j) => {
      const padding = ' '.repeat((widths[j] as number) - display_width(text));
      const is_heading = has_header && i === 0;
      return is_numeric[j] || (!is_heading && typeof rows[i]?.[j] === 'number') ? padding + text : text + padding;
    }),
  );
  return { lines, widths, is_numeric };
}

/** Numerals count, since separated text and `toFixed` give nothing else. */
function is_number(cell: Cell): boolean {
  return typeof cell === 'number' || (typeof cell === 'string' && /^[+-]?(?!0\d)\d[\d,]*(?:\.\d+)?%?$/.test(cell));
}

/** An underscore within a word is no emphasis, and an ampersand is text unless an entity's name follows. */
function escape_markdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, (char) =>
    char === '<' ? '&lt;' : char === '>' ? '&gt;' : `\\${char}`,
  );
}
