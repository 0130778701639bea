import { type Cell, cell_text } from '../model/cell.js';

const NUMERAL = /^[+-]\p{Sc}?(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?(?:%|\s?\p{Sc})?$/iu;
/** Every usual separator is quoted, since a spreadsheet that split at another could find a formula after it. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$|^sep=/i;

export function as_separated(rows: Cell[][], separator: string, formulas: boolean): string {
  const field = (cell: Cell): string => {
    const text = cell_text(cell);
    const is_formula = !formulas && typeof cell === 'string' && /^[=+@\t\r-]/.test(text) && !NUMERAL.test(text);
    const safe = is_formula ? `'${text}` : text;
    return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  // Many readers skip an empty line, which a row of one empty cell would be.
  return rows.map((cells) => `${cells.map(field).join(separator) || '""'}\n`).join('');
}
