// Finds all the tables of a sheet: those that Excel knows, and others below and beside each other.
import { type Area, overlap } from '../model/area.js';
import type { Cell } from '../model/cell.js';
import { trim_cells } from '../model/document.js';
import type { TableSettings } from './header.js';
import { Layout } from './layout.js';
import { is_lone, type Line, sorts_in, width_of } from './line.js';

/** Each table is looked at anew, so looking far ahead would be slow on a sheet of many. */
const BATCH_ROWS = 120;

/** @param lines Those of a whole sheet. */
export function find_tables(lines: readonly Line[], settings: TableSettings): Area[] {
  const known = settings.tables.map(({ area }) => area);
  const found = side_by_side(lines, known).flatMap(([left, right]) => {
    const own = within_columns(lines, left, right);
    const area = { ...settings.area, left: left + 1, right };
    return one_below_another(own, known, { ...settings, area, tables: [], is_survey: true, batch_rows: BATCH_ROWS });
  });
  const others = found.filter((area) => !known.some((table) => overlap(table, area)));
  return [...known, ...others].sort((a, b) => a.top - b.top || a.left - b.left);
}

/** An Excel table divides the rows above it from those below. */
function one_below_another(lines: readonly Line[], known: readonly Area[], settings: TableSettings): Area[] {
  const stretches: Line[][] = [[]];
  for (const line of lines) {
    const row = { ...settings.area, top: line.number, bottom: line.number };
    if (!known.some((table) => overlap(table, row))) stretches.at(-1)?.push(line);
    else if (stretches.at(-1)?.length) stretches.push([]);
  }
  return stretches.flatMap((stretch) => {
    const areas: Area[] = [];
    for (let start = 0; start < stretch.length; ) {
      const { area, is_table, has_more } = first_table(stretch, start, settings);
      if (is_table || (start === 0 && known.length === 0 && !has_more && area.bottom > area.top)) areas.push(area);
      if (!has_more) break;
      do start++;
      while ((stretch[start]?.number ?? Infinity) <= area.bottom);
    }
    return areas;
  });
}

/** Lone texts are a table only if the sheet has no other. */
function first_table(
  lines: readonly Line[],
  start: number,
  settings: TableSettings,
): { area: Area; is_table: boolean; has_more: boolean } {
  let bottom = 0;
  let is_table = false;
  const layout = new Layout(settings, {
    record(line) {
      // The title of the next table counts as a record until that table is known.
      if (!is_lone(line) || !line.follows_gap) bottom = line.number;
      is_table ||= !is_lone(line);
    },
    left_out(line, kind) {
      if (kind === 'totals') bottom = line.number;
    },
  });
  for (let index = start; index < lines.length && !layout.body?.other; index++) layout.add(lines[index] as Line);
  layout.end();
  const { extent, other } = layout.body as NonNullable<Layout['body']>;
  return {
    area: { ...extent, bottom: other ? Math.max(bottom, extent.top) : extent.bottom },
    is_table,
    has_more: other !== undefined,
  };
}

/**
 * The spans of indexes that hold tables of their own. An empty column may only space a table's groups, so it divides
 * two tables only if the right one has a column of labels, other rows, or an Excel table.
 */
function side_by_side(lines: readonly Line[], known: readonly Area[]): [start: number, end: number][] {
  const wide = lines.filter((line) => !is_lone(line));
  const counts = new Array<number>(width_of(wide) + 1).fill(0);
  for (const { cells } of wide)
    for (const [index, cell] of cells.entries()) if (cell !== undefined) (counts[index] as number)++;
  const blocks: [start: number, end: number][] = [];
  for (let start = counts.findIndex(Boolean); start >= 0; ) {
    const end = counts.indexOf(0, start);
    blocks.push([start, end]);
    start = counts.findIndex((count, index) => index > end && count > 0);
  }
  const starts = blocks.filter(([start, end], k) => {
    const before = blocks[k - 1];
    if (!before) return false;
    const is_known = known.some(({ left, right }) => left === start + 1 || right === before[1]);
    return is_known || (before[1] - (blocks[0]?.[0] ?? 0) > 1 && end - start > 1 && stands_alone(wide, start, end));
  });
  const edges = [0, ...starts.map(([start]) => start), width_of(lines)];
  return edges.slice(1).map((end, k) => [edges[k] as number, end]);
}

function stands_alone(lines: readonly Line[], start: number, end: number): boolean {
  const own = lines.filter(({ cells }) => cells.slice(start, end).some((cell) => cell !== undefined)).slice(0, 50);
  const is_most = (test: (line: Line) => boolean): boolean => own.filter(test).length > own.length * 0.7;
  const has_labels = is_most((line) => ['text', 'stamp'].includes(sorts_in(line)[start] ?? ''));
  const has_other_rows = is_most(({ cells }) => cells.slice(0, start).every((cell) => cell === undefined));
  return own.length > 1 && (has_labels || has_other_rows);
}

function within_columns(lines: readonly Line[], start: number, end: number): Line[] {
  let latest: number | undefined;
  return lines.flatMap((line) => {
    const [cells, values] = [line.cells, line.values].map((all) => trim_cells(all.slice(start, end))) as [
      Cell[],
      Cell[],
    ];
    if (values.length === 0) return [];
    const follows_gap = latest !== undefined && line.number > latest + 1;
    latest = line.number;
    const count = cells.filter((cell) => cell !== undefined).length;
    return { ...line, cells, values, count, follows_gap, details: line.details?.slice(start, end), sorts: undefined };
  });
}
