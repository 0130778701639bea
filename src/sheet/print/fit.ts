// Cuts a table to a width. Wide text is cut first, then the last columns; numbers and dates never are.
import { display_width, start_within } from '../../core/width/index.js';
import type { Cell } from '../model/cell.js';
import { is_amount, readable_text } from './text.js';

const NARROWEST_TEXT = 8;
const MARK = '…';

/** How a format spends a line's width. */
export interface Frame {
  /** Between two columns, and at both ends together. */
  gap: number;
  edges: number;
  least_width: number;
  make_safe(text: string): string;
}

/** The rows within `limit` terminal columns, and a line that says how many columns they lack, if any. */
export function fitted(rows: readonly Cell[][], limit: number, frame: Frame): { rows: Cell[][]; remark: string } {
  const width_of = (cell: Cell): number => display_width(frame.make_safe(readable_text(cell)));
  const widest = (column: number, counts: (cell: Cell) => boolean): number =>
    rows.reduce(
      (most, cells) => (counts(cells[column]) ? Math.max(most, width_of(cells[column])) : most),
      frame.least_width,
    );
  const columns = [...(rows[0] ?? []).keys()].map((column) => ({
    full: widest(column, () => true),
    least: widest(column, is_figure),
  }));
  const widths_at = (cap: number, count: number): number[] =>
    columns.slice(0, count).map(({ full, least }) => Math.min(full, Math.max(cap, least)));
  const fits = (cap: number, count: number): boolean =>
    widths_at(cap, count).reduce((sum, width) => sum + width + frame.gap, frame.edges - frame.gap) <= limit;

  const count = greatest(0, Math.min(columns.length, limit), (own) => fits(own === 1 ? 1 : NARROWEST_TEXT, own));
  const widest_of_all = columns.reduce((most, { full }) => Math.max(most, full), 1);
  const cap = greatest(1, Math.min(limit, widest_of_all), (own) => fits(own, count));
  const widths = widths_at(cap, count);

  const cut = (cell: Cell, width: number): Cell => {
    if (is_figure(cell) || width_of(cell) <= width) return cell;
    // Escapes take room too.
    let room = width - 1;
    const start = (): string => start_within(readable_text(cell).slice(0, 8 * width + 8), room) + MARK;
    while (room > 0 && width_of(start()) > width) room--;
    return room > 0 ? start() : MARK;
  };
  return {
    rows: count === 0 ? [] : rows.map((cells) => widths.map((width, column) => cut(cells[column], width))),
    remark: remark_on(columns.length - count, limit),
  };
}

/** The greatest whole number up to `most` that passes a test, which all smaller ones pass too; or else `least`. */
function greatest(least: number, most: number, passes: (number: number) => boolean): number {
  let [low, high] = [least, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function remark_on(missing: number, limit: number): string {
  const forms = [
    `${MARK} ${missing} more ${missing === 1 ? 'column' : 'columns'}`,
    `${MARK} ${missing} more`,
    `+${missing}`,
  ];
  return missing === 0 ? '' : `${forms.find(({ length }) => length <= limit) ?? MARK}\n`;
}

function is_figure(cell: Cell): boolean {
  return typeof cell === 'string'
    ? /^[-+]?[\d.,]{1,20}$/.test(cell) || (cell.length <= 30 && is_amount(cell))
    : cell !== undefined;
}
