import { display_width, start_within } from '../core/width/index.js';
import { type Cell, cell_text } from '../sheet/cell.js';
import { visible } from '../sheet/print/aligned.js';

const GAP = 2;
const NARROWEST_TEXT = 8;
const MARK = '…';

/** Rows that `tabulate` prints within `limit` columns. Wide text is cut first, then the last columns; numbers never are. */
export function fitted(rows: readonly Cell[][], limit: number): Cell[][] {
  const shown = (cell: Cell): string => visible(cell_text(cell), ' ');
  const widest = (column: number, counts: (cell: Cell) => boolean): number =>
    rows.reduce(
      (most, cells) => (counts(cells[column]) ? Math.max(most, display_width(shown(cells[column]))) : most),
      0,
    );
  const columns = [...(rows[0] ?? []).keys()].map((column) => ({
    full: widest(column, () => true),
    least: widest(column, is_figure),
  }));
  const widths_at = (cap: number, count: number): number[] =>
    columns.slice(0, count).map(({ full, least }) => Math.min(full, Math.max(cap, least)));
  const fits = (cap: number, count: number): boolean => {
    const marker = count < columns.length ? GAP + 1 : 0;
    return widths_at(cap, count).reduce((sum, width) => sum + width + GAP, marker - GAP) <= limit;
  };

  let count = Math.min(columns.length, limit);
  while (count > 0 && !fits(NARROWEST_TEXT, count)) count--;
  let cap = limit;
  while (cap > NARROWEST_TEXT && !fits(cap, count)) cap--;
  const widths = widths_at(cap, count);
  return rows.map((cells) => {
    const kept = widths.map((width, column) =>
      is_figure(cells[column]) ? cells[column] : cut(shown(cells[column]), width),
    );
    return count < columns.length ? [...kept, MARK] : kept;
  });
}

function is_figure(cell: Cell): boolean {
  return typeof cell === 'string' ? /^[-+]?[\d.,]{1,20}$/.test(cell) : cell !== undefined;
}

function cut(text: string, width: number): string {
  return display_width(text) <= width ? text : start_within(text, width - 1) + MARK;
}
