import { column_name } from '../../../core/range/format.js';
import type { Area } from '../../model/area.js';
import { quote_sheet } from '../../model/failure.js';

/** What a name stands for if its formula is no plain range. */
export const NO_RANGE = 'a formula';

/** The area of a stored range, whose rows and columns count from 0. */
export function area_from(top: number, bottom: number, left: number, right: number): Area {
  return { top: top + 1, bottom: bottom + 1, left: left + 1, right: right + 1 };
}

/** A name's reference. Whole columns and rows are stored as reaching to the format's last row or column. */
export function reference_to(sheet: string | undefined, area: Area, last_row: number, last_column: number): string {
  const { top, left, bottom, right } = area;
  if (sheet === undefined) return '#REF!';
  const [first, last] = [column_name(left), column_name(right)];
  let range = top === bottom && left === right ? `${first}${top}` : `${first}${top}:${last}${bottom}`;
  if (top === 1 && bottom === last_row) range = `${first}:${last}`;
  else if (left === 1 && right === last_column) range = `${top}:${bottom}`;
  return `${quote_sheet(sheet)}!${range}`;
}
