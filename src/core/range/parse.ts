import { assert_string } from '../arguments.js';
import { refuse, split_sheet } from './sheet.js';

/**
 * The first row and column of a range, then the last. An open end is `-1`; one cell has no second corner.
 *
 * @category Ranges
 */
export type Range = [i1: number, j1: number, i2: number | undefined, j2: number | undefined];

/** Column ZZZ. */
export const MAX_COLUMN = 18_278;

/** A row or column of 0 was left out, as in `B:D`. */
type Corner = [row: number, column: number, r1c1: boolean];

/**
 * Reads a spreadsheet range: A1 or R1C1 in either case, with `$`, a sheet, a leading `=`, corners in any order,
 * whole rows or columns, and open ends. To cut a grid, pass the text itself to {@link block}.
 *
 * @throws RangeError, naming the cause, if the text is not exactly one range.
 * @example
 * ```ts
 * parse_range('b2:d10'); // => [2, 2, 10, 4]
 * parse_range("'Q1 plan'!A2:C"); // => [2, 1, -1, 3]
 * parse_range('R3C2'); // => [3, 2, undefined, undefined]
 * parse_range('A0:B2'); // throws 'A0:B2' is not a range: rows start at 1
 * ```
 * @see {@link format_range}
 * @category Ranges
 */
export function parse_range(text: string): Range {
  return parse_plain(assert_string(1, text)) ?? parse_any(text);
}

/** Reads `B2` and `B2:D10` twenty times as fast as {@link parse_any}, to which it leaves all else. */
function parse_plain(text: string): Range | undefined {
  let i1 = 0;
  let j1 = 0;
  let row = 0;
  let column = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const letter = (code | 32) - 96;
    if (letter >= 1 && letter <= 26 && row === 0) column = column * 26 + letter;
    else if (code >= (row === 0 ? 49 : 48) && code <= 57 && column > 0 && column <= MAX_COLUMN && row < 1e8)
      row = row * 10 + code - 48;
    else if (code === 58 && row > 0 && i1 === 0) {
      i1 = row;
      j1 = column;
      row = column = 0;
    } else return undefined;
  }
  if (row === 0) return undefined;
  return i1 === 0
    ? [row, column, undefined, undefined]
    : [Math.min(i1, row), Math.min(j1, column), Math.max(i1, row), Math.max(j1, column)];
}

function parse_any(text: string): Range {
  // Only the full-width forms are folded: NFKC would also read 'A1²' as A12.
  const range = split_sheet(text)[1].replace(/[！-～]/g, (char) => char.normalize('NFKC'));
  if (range === '') refuse(text, 'it is empty');
  if (/[,;]/.test(range)) refuse(text, 'it has several areas');
  const [first, second, third] = range.split(':') as [string, string?, string?];
  if (third !== undefined) refuse(text, 'it has more than two corners');
  const [i1, j1, r1c1] = corner(first, text);
  if (second === undefined) {
    if (!i1 || !j1) refuse(text, `a cell needs a ${i1 ? 'column' : 'row'}`);
    return [i1, j1, undefined, undefined];
  }
  const [i2, j2, also_r1c1] = corner(second, text);
  if (r1c1 !== also_r1c1) refuse(text, 'it mixes the A1 and R1C1 notations');
  if (!(i1 && i2) && !(j1 && j2)) refuse(text, 'it runs from a row to a column');
  const [top, bottom] = span(i1, i2);
  const [left, right] = span(j1, j2);
  return [top, left, bottom, right];
}

/** The number of a column, from letters that are known to be ASCII. */
export function column_number(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + (letters.charCodeAt(i) & 31);
  return column;
}

function corner(part: string, text: string): Corner {
  const cell = part.trim();
  if (cell === '') refuse(text, 'a corner is missing');
  if (/^R(\[.*C|\d*C\[)/i.test(cell)) refuse(text, 'it is relative to a cell that is not given');
  const r1c1 = /^R(\d+)C(\d+)$/i.exec(cell);
  const [, letters = '', digits] =
    r1c1 ?? /^(?:\$?([a-z]+))?(?:\$?(\d+))?$/i.exec(cell) ?? refuse(text, 'expected cells such as B2 or R2C2');
  const row = Number(r1c1 ? letters : (digits ?? 0));
  const column = r1c1 ? Number(digits) : column_number(letters);
  if (column > MAX_COLUMN)
    refuse(text, `columns end at ZZZ${r1c1 ? '' : ", and a sheet's name needs a '!' and cells"}`);
  if (digits && !row) refuse(text, 'rows start at 1');
  if (r1c1 && !column) refuse(text, 'columns start at 1');
  if (!Number.isSafeInteger(row)) refuse(text, 'the row is too large');
  return [row, column, r1c1 !== null];
}

/** Two rows, or two columns, in order. If either was left out the span has an open end. */
function span(a: number, b: number): [first: number, last: number] {
  return a && b ? [Math.min(a, b), Math.max(a, b)] : [a || b || 1, -1];
}
