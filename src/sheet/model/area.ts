import { format_range } from '../../core/range/format.js';
import { parse_range } from '../../core/range/parse.js';

/** Rows and columns from 1. An open end is `Infinity`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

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

export function contains({ top, left, bottom, right }: Area, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function overlap(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}
