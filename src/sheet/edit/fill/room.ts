// Decides which cells move when a table or a range gains or loses rows, and moves them.
import { carried, type Displacement, shares_columns } from '../../formula/displacement.js';
import { type Area, contains, MAX_COLUMNS, MAX_ROWS, overlap, text_of_area } from '../../model/area.js';
import { Fault } from '../../model/failure.js';
import { type Grid, has_content } from './grid.js';
import type { SheetEditor } from './sheet.js';
import { attribute } from './xml.js';

/** Something that takes up cells. Its area is kept up to date as cells move. */
export interface Occupant {
  area: Area;
  /** How an error names it. Only what has a name cannot be cut. */
  name?: string;
}

export interface Growth {
  /** What grows. Its area is given its new size. */
  subject: Occupant;
  /** Its rows of data. Any further rows of the subject are totals. */
  rows: Area;
  by: number;
}

/** @throws Fault that names what would be cut, or is in the way. */
export function make_room(
  editor: SheetEditor,
  occupants: readonly Occupant[],
  { subject, rows, by }: Growth,
): Displacement {
  const { grid } = editor;
  const others = occupants.filter((other) => other !== subject);
  const covered = { ...rows, top: subject.area.bottom + 1, bottom: subject.area.bottom + by };
  if (covered.bottom > MAX_ROWS)
    throw new Fault('SHEET_LIMIT', `${subject.name} would go past a sheet's limit of 1,048,576 rows`);
  // What reaches over the subject from above it, as a frame does, is in nobody's way.
  const is_in_the_way = ({ area, name }: Occupant): boolean =>
    overlap(area, covered) && (name !== undefined || area.top > rows.bottom);
  const needs_room = by > 0 && (others.some(is_in_the_way) || has_any_content(grid, covered));
  const below = { ...rows, top: rows.bottom + 1, bottom: needs_room ? Infinity : subject.area.bottom };
  const whole_rows = { ...below, left: 1, right: MAX_COLUMNS };
  const moved = needs_room && !others.some((other) => is_cut(other, whole_rows)) ? whole_rows : below;
  const cut = needs_room ? others.find((other) => is_cut(other, moved)) : undefined;
  if (cut) {
    const reason = `${subject.name} ${text_of_area(subject.area)} needs ${by} more ${by === 1 ? 'row' : 'rows'}, and making room would cut ${cut.name} ${text_of_area(cut.area)}`;
    editor.refuse(cut.area.top, cut.area.left, reason, 'move that, or leave enough empty rows in the workbook');
  }

  const beside =
    moved === whole_rows
      ? []
      : values_beside(grid, { ...moved, top: moved.top + Math.min(by, 0), bottom: moved.bottom + 2 * Math.max(by, 0) });
  const displacement = { sheet: editor.name, grown: rows, by, moved, has_values_beside: finder_of(beside) };
  editor.unshare();
  const set_looks = moved === whole_rows ? undefined : looks_after(grid, displacement, subject.area.bottom, beside);
  for (const [row, column] of grid.cells_in({ ...rows, top: rows.bottom + by + 1 })) grid.set(row, column, undefined);
  if (moved.top <= moved.bottom) grid.move(moved, by);
  set_looks?.();
  for (const other of others) if (other.area.top >= moved.top) other.area = carried(other.area, displacement);
  subject.area = { ...subject.area, bottom: subject.area.bottom + by };
  return displacement;
}

/** Whether some of it would move and some would not. */
function is_cut({ area, name }: Occupant, moved: Area): boolean {
  if (name === undefined || !overlap(area, moved)) return false;
  // Whole columns stay whole.
  const spans_edge = area.top < moved.top && area.bottom < MAX_ROWS;
  return spans_edge || area.left < moved.left || Math.min(area.right, MAX_COLUMNS) > moved.right;
}

function has_any_content(grid: Grid, area: Area): boolean {
  for (const [, , cell] of grid.cells_in(area)) if (has_content(cell)) return true;
  return false;
}

type Position = [row: number, column: number];

/** The cells with a value that are in the rows of an area, and not in its columns. */
function values_beside(grid: Grid, area: Area): Position[] {
  const found: Position[] = [];
  for (const [row, column, cell] of grid.cells_in({ ...area, left: 1, right: MAX_COLUMNS }))
    if (has_content(cell) && !shares_columns(area, { ...area, left: column, right: column })) found.push([row, column]);
  return found;
}

function finder_of(positions: readonly Position[]): (area: Area) => boolean {
  // Thousands of formulas may ask about the same range.
  const known = new Map<string, boolean>();
  return (area) => {
    const key = text_of_area(area);
    if (!known.has(key))
      known.set(
        key,
        positions.some((position) => contains(area, ...position)),
      );
    return known.get(key) as boolean;
  };
}

/**
 * Where only some columns move, the rows stay, and so would their heights. Gives a function that has the heights go with
 * the cells, in each row that has no value beside them. Totals take theirs along in any case.
 */
function looks_after(
  grid: Grid,
  { grown, moved, by }: Displacement,
  last_own: number,
  beside: readonly Position[],
): () => void {
  const look_of = (row: number): Record<string, string | undefined> => ({
    ...grid.look_of(row),
    hidden: attribute(grid.row(row) ?? { attributes: '' }, 'hidden'),
  });
  const taken = new Set(beside.map(([row]) => row));
  const data_look = { ...grid.look_of(grown.bottom), hidden: undefined };
  const looks = new Map(
    grid
      .row_numbers(moved.top, Math.max(moved.bottom, grown.bottom + by))
      .map((row) => [row, data_look as ReturnType<typeof look_of>]),
  );
  for (const row of grid.row_numbers(moved.top, moved.bottom))
    if (row + by <= MAX_ROWS) looks.set(row + by, look_of(row));
  return () => {
    for (const [row, look] of looks) {
      const is_totals = row > grown.bottom + by && row <= last_own + by;
      if (is_totals || !taken.has(row)) grid.set_row_attributes(row, look);
    }
  };
}
