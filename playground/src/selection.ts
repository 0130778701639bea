// Between the text in the range's field and the cells that it means.
import { format_range, parse_range, split_sheet } from 'penlight-ts/array2d';
import type { Sheet } from './reader.worker.js';

/** An open end is `Infinity`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Selection {
  sheet: string;
  /** None for the whole sheet. */
  area: Area | undefined;
  /** What `records` is given. */
  range: string | undefined;
}

export function quote_sheet(name: string): string {
  return `'${name.replaceAll("'", "''")}'`;
}

/**
 * `text` is a defined name, a sheet, or a range, which without a sheet is on the one that is shown.
 *
 * @throws RangeError if it is none of them.
 */
export function select(text: string, { name, sheets, names }: Sheet): Selection {
  const defined = find(Object.keys(names), text);
  const whole = text.trim() === '' ? name : sheets.find((sheet) => find([sheet, quote_sheet(sheet)], text));
  if (whole !== undefined)
    return { sheet: whole, area: undefined, range: sheets.length > 1 ? quote_sheet(whole) : undefined };
  const [prefix = name, cells] = split_sheet(defined === undefined ? text : (names[defined] as string));
  const sheet = find(sheets, prefix);
  if (sheet === undefined) throw new RangeError(`there is no sheet ${quote_sheet(prefix)}`);
  const [top, left, bottom = top, right = left] = parse_range(cells);
  const area = { top, left, bottom: bottom < 0 ? Infinity : bottom, right: right < 0 ? Infinity : right };
  return { sheet, area, range: defined ?? (sheets.length > 1 ? `${quote_sheet(sheet)}!${cells}` : cells) };
}

export function text_of({ top, left, bottom, right }: Area): string {
  if (bottom === Infinity && right === Infinity) return '';
  if (top === bottom && left === right) return format_range(top, left);
  return format_range(top, left, bottom === Infinity ? -1 : bottom, right === Infinity ? -1 : right);
}

function find(names: string[], text: string): string | undefined {
  return names.find((name) => name.trim().toLowerCase() === text.trim().toLowerCase());
}
