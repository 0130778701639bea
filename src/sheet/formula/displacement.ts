// The one way in which cells move: those below some rows go down, or up, because those rows have become more or fewer.
import { type Area, contains, MAX_ROWS } from '../model/area.js';

export interface Displacement {
  sheet: string;
  /** The rows of a table or a range, as they were. */
  grown: Area;
  /** How many rows they gain, which may be negative. */
  by: number;
  /**
   * The cells that move, which start right below `grown` and have at least its columns. To insert rows they are all the
   * rest of the sheet. Where there is room they are just a table's totals, or no rows at all.
   */
  moved: Area;
  /** Whether an area has a value in a column that does not move. */
  has_values_beside(area: Area): boolean;
}

/** What an area does at a displacement, beyond going with its cells. */
export interface Manner {
  /** Whether it takes in the new rows, if it ends at the last old one. */
  stretches: boolean;
  /** An edge that is pinned keeps its row. */
  pins_top?: boolean;
  pins_bottom?: boolean;
}

/**
 * Where an area is afterwards. It is `gone` if its rows are no more and other cells have taken their place. It is `torn`
 * if some of its values move and others do not, so that no area is right.
 */
export function displaced(
  old: Area,
  displacement: Displacement,
  { stretches, pins_top, pins_bottom }: Manner,
): Area | 'gone' | 'torn' {
  const { grown, by, moved } = displacement;
  if (!shares_columns(old, moved) || old.bottom < grown.top || old.top > moved.bottom) return old;
  const moves = (row: number): boolean => row >= moved.top && row <= moved.bottom;
  const has_all_rows = old.top <= grown.top || pins_top === true;
  const ends_there = old.bottom === grown.bottom && (by > 0 || has_all_rows);
  // A range that was made long enough beforehand may not be long enough now.
  const is_outgrown = has_all_rows && old.bottom > moved.bottom && old.bottom < moved.bottom + by;
  const is_stretched = stretches && shares_columns(old, grown) && (ends_there || is_outgrown);
  const top = old.top + (!pins_top && moves(old.top) ? by : 0);
  const gain = is_stretched && is_outgrown ? moved.bottom + by - old.bottom : by;
  const bottom = Math.min(
    Math.max(old.bottom + (!pins_bottom && (is_stretched || moves(old.bottom)) ? gain : 0), by > 0 ? top : 0),
    MAX_ROWS,
  );
  if (top > MAX_ROWS) return 'gone';
  if (old.left < moved.left || old.right > moved.right) {
    if (top === old.top && bottom === old.bottom) return old;
    const first = top === old.top ? Math.min(old.bottom, bottom) + 1 : Math.min(old.top, top);
    const changed = { ...old, top: first, bottom: Math.max(old.bottom, bottom) };
    return displacement.has_values_beside(changed) ? 'torn' : { ...old, top, bottom };
  }
  // When rows become fewer, what was below them lands on some of those that are gone.
  const last = grown.bottom + by;
  const is_covered =
    moved.bottom >= moved.top && old.bottom <= grown.bottom && bottom > last && top <= moved.bottom + by;
  if (!is_covered || pins_bottom) return top === old.top && bottom === old.bottom ? old : { ...old, top, bottom };
  return top <= last ? { ...old, top, bottom: last } : 'gone';
}

/** Where an area is afterwards that stays as it is if it cannot move. */
export function carried(area: Area, displacement: Displacement, manner: Manner = { stretches: false }): Area {
  const result = displaced(area, displacement, manner);
  return typeof result === 'string' ? area : result;
}

export function row_after(row: number, column: number, { moved, by }: Displacement): number {
  return contains(moved, row, column) ? row + by : row;
}

export function row_before(row: number, column: number, { moved, by }: Displacement): number {
  return contains(moved, row - by, column) ? row - by : row;
}

export function shares_columns(a: Area, b: Area): boolean {
  return a.left <= b.right && b.left <= a.right;
}
