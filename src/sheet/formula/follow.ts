// Lets the references of a formula follow the cells that have moved.
import { type Area, range_of } from '../model/area.js';
import { Fault } from '../model/failure.js';
import { type Displacement, displaced, type Manner, row_after } from './displacement.js';
import { area_of_corners, type Corner, pieces_of, type Reference, references_in, with_corners } from './references.js';

/** All that has moved in a workbook, in order. */
export class Displacements {
  readonly #by_sheet = new Map<string, Displacement[]>();
  readonly #sheets: string[];

  /** @param sheets The names of the workbook's sheets, in order. */
  constructor(sheets: readonly string[]) {
    this.#sheets = sheets.map((name) => name.toLowerCase());
  }

  get is_empty(): boolean {
    return this.#by_sheet.size === 0;
  }

  add(displacement: Displacement): void {
    const key = displacement.sheet.toLowerCase();
    if (!this.#by_sheet.get(key)?.push(displacement)) this.#by_sheet.set(key, [displacement]);
  }

  on(sheet: string | undefined): readonly Displacement[] {
    return this.#by_sheet.get(sheet?.toLowerCase() ?? '') ?? [];
  }

  /** Those on the sheets from one to another. */
  across(first: string, last: string): Displacement[] {
    const [a, b] = [first, last].map((name) => this.#sheets.indexOf(name.toLowerCase())) as [number, number];
    return Math.min(a, b) < 0
      ? []
      : this.#sheets.slice(Math.min(a, b), Math.max(a, b) + 1).flatMap((name) => this.on(name));
  }
}

/** Where a formula stands, and what it is for. */
export interface Standpoint {
  /** The sheet of a reference that names none. */
  sheet?: string | undefined;
  /** The cell that it is written for, before anything moved. */
  cell?: { row: number; column: number };
  /** Whether the same formula is filled down over several rows. */
  is_filled_down?(): boolean;
  /** A chart's `series` is a column even if it has one cell. What is a `cover`, as a print area is, never loses a row. */
  role?: 'series' | 'cover' | undefined;
  /** Set if its relative rows are to stay, whatever moves. */
  keeps_offsets?: boolean;
}

/** @throws Fault for a reference that no other can replace. */
export function follow(formula: string, displacements: Displacements, standpoint: Standpoint): string {
  return with_corners(pieces_of(formula), (reference) => {
    const { sheets, corners, is_in_other_workbook, text } = reference;
    const [sheet = standpoint.sheet, last_sheet] = sheets;
    if (is_in_other_workbook || sheet === undefined || !corners[0]?.row) return corners;
    if (last_sheet === undefined) return followed(reference, displacements.on(sheet), standpoint);
    const moving = displacements
      .across(sheet, last_sheet)
      .find((one) => followed(reference, [one], standpoint) !== corners);
    if (!moving) return corners;
    throw new Fault(
      'SHEET_CELL',
      `${text} spans several sheets, so it cannot follow the rows that move on ${moving.sheet}`,
      {
        advice: 'refer to each of those sheets by itself',
      },
    );
  });
}

/** Whether a formula refers to a sheet on which cells have moved. */
export function names_moved_sheet(formula: string, displacements: Displacements): boolean {
  return references_in(pieces_of(formula)).some(
    ({ sheets }) => sheets.length > 1 || displacements.on(sheets[0]).length > 0,
  );
}

function followed(
  reference: Reference,
  displacements: readonly Displacement[],
  standpoint: Standpoint,
): readonly Corner[] | undefined {
  const old = area_of_corners(reference.corners);
  let area = old;
  let cell = standpoint.sheet?.toLowerCase() === displacements[0]?.sheet.toLowerCase() ? standpoint.cell : undefined;
  for (const displacement of displacements) {
    if (area.bottom >= displacement.grown.top) {
      const own =
        standpoint.role === 'cover' ? { ...displacement, has_values_beside: () => displacement.by < 0 } : displacement;
      const result = displaced(area, own, manner_of(reference, area, displacement, standpoint, cell));
      if (result === 'gone') return undefined;
      // Where only totals move, a range that is wider than their table has all its other values still.
      if (result === 'torn' && displacement.moved.bottom === Infinity) throw torn(reference, displacement);
      if (result !== 'torn') area = result;
    }
    const row = cell && row_after(cell.row, cell.column, displacement);
    if (cell && row !== cell.row) cell = { row: row as number, column: cell.column };
  }
  if (area.top === old.top && area.bottom === old.bottom) return reference.corners;
  const [first, last = area.top === area.bottom ? undefined : first] = reference.corners as [Corner, Corner?];
  const at_row = ({ row, column }: Corner, position: number): Corner => ({
    row: { position, is_fixed: row?.is_fixed ?? false },
    column,
  });
  return last ? [at_row(first, area.top), at_row(last, area.bottom)] : [at_row(first, area.top)];
}

/** `cell` is where the formula is now, if that is on the same sheet. */
function manner_of(
  { corners, is_range_argument }: Reference,
  { top, bottom, left, right }: Area,
  { grown, by }: Displacement,
  { role, is_filled_down, keeps_offsets }: Standpoint,
  cell: Standpoint['cell'],
): Manner {
  const [is_top_fixed, is_bottom_fixed] = [corners[0]?.row?.is_fixed, corners.at(-1)?.row?.is_fixed];
  const is_range = corners.length > 1;
  const had_one_row = grown.top === grown.bottom;
  const is_in_rows = cell !== undefined && cell.row >= grown.top && cell.row <= grown.bottom;
  // In the only row, a formula is yet to be filled down, unless it is a lone sum beside the row.
  const is_for_its_row = (): boolean =>
    (is_in_rows && had_one_row && (left < right || (cell.column >= grown.left && cell.column <= grown.right))) ||
    is_filled_down?.() === true;
  const is_column =
    top < bottom ||
    (had_one_row
      ? role === 'series'
        ? left === right
        : is_range || is_range_argument
      : is_range && is_bottom_fixed === true && !is_top_fixed);
  // A formula that is filled down keeps one pattern. So in the last row, the next row is the first new one.
  const keeps_pattern = (row: number): boolean =>
    is_in_rows && !had_one_row && (by < 0 || row === cell.row + 1) && is_filled_down?.() === true;
  return {
    stretches: is_column && (is_bottom_fixed === true || bottom !== grown.bottom || !is_for_its_row()),
    pins_top: !is_top_fixed && (keeps_offsets || keeps_pattern(top)),
    pins_bottom: !is_bottom_fixed && (keeps_offsets || keeps_pattern(bottom)),
  };
}

function torn({ text }: Reference, { grown, sheet }: Displacement): Fault {
  return new Fault(
    'SHEET_CELL',
    `${text} has cells that move to make room for ${range_of(grown)} on ${sheet}, and others that do not`,
    {
      advice: 'split that range, or leave enough empty rows',
    },
  );
}
