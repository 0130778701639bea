import { format_range } from '../../core/range/format.js';
import { parse_range } from '../../core/range/parse.js';

/** Rows and columns from 1. An open end is `Infinity`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** The size of a sheet in an xlsx. */
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;

export const WHOLE_SHEET: Area = { top: 1, left: 1, bottom: Infinity, right: Infinity };

export function area_of(range: string): Area {
  const [top, left, bottom = top, right = left] = parse_range(range);
  return { top, left, bottom: bottom < 0 ? Infinity : bottom, right: right < 0 ? Infinity : right };
}

/** The area of a range that a file gives, unless that is no range. */
export function stored_area(range: string | undefined): Area | undefined {
  try {
    return area_of(range ?? '');
  } catch {
    return undefined;
  }
}

/** The range of an area without an open end, as `A3:C5`. */
export function range_of({ top, left, bottom, right }: Area): string {
  return format_range(top, left, bottom, right);
}

/** Any area as an xlsx writes it: a cell alone, and an open end as the sheet's edge. */
export function text_of_area({ top, left, bottom, right }: Area): string {
  if (top === bottom && left === right) return format_range(top, left);
  return format_range(
    top,
    left,
    Math.max(Math.min(bottom, MAX_ROWS), top),
    Math.max(Math.min(right, MAX_COLUMNS), left),
  );
}

export function contains({ top, left, bottom, right }: Area, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function overlap(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}
