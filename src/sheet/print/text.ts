// A cell's text for people to read.
import { type Cell, cell_text } from '../model/cell.js';

export type Alignment = 'left' | 'right' | 'center';

/** A table that is ready to print. All its rows have one length. */
export interface Printable {
  rows: Cell[][];
  has_header: boolean;
  /** As the caller asked, by the index of the column. */
  alignments: (Alignment | undefined)[];
  /** Whether a column held only numbers before they were formatted. */
  were_numbers: boolean[];
}

const CURRENCY = '(?:[A-Z]{0,3}\\p{Sc}|[A-Z]{3}\\s|kr\\.?\\s)';
/** A number as text, perhaps with its sign, currency or percent. Digits after a zero are a code. */
const AMOUNT = /* @__PURE__ */ new RegExp(
  `^\\s*[(+−-]?(?:${CURRENCY}\\s*[(−-]?)?(?!0\\d)\\d(?:[\\d,]*(?:\\.\\d+)?|\\d{0,2}(?:[.'’\\s]\\d{3})+,\\d+|\\d{0,2}(?:[.'’\\s]\\d{3})+(?:\\.\\d+)?(?=\\s?[%\\p{Sc}]))(?:\\s?[%\\p{Sc}]|\\s(?:[A-Z]{3}|kr|zł|Kč))?\\)?\\s*$`,
  'u',
);

/** A fraction has at most 15 significant digits, as in a spreadsheet, so that a sum shows no noise. */
export function readable_text(cell: Cell): string {
  return cell_text(typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : cell);
}

/** Numerals count, since separated text and `toFixed` give nothing else. */
export function is_amount(cell: Cell): boolean {
  return typeof cell === 'number' || (typeof cell === 'string' && AMOUNT.test(cell));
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
