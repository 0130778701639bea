// What the columns of a table hold, as the rows at its start show.
import type { Cell } from '../model/cell.js';
import { is_lone, is_rule, type Line, sorts_in, width_of } from './line.js';
import { is_figure_sort, type Sort } from './sorts.js';

/** So many rows without a number may still be a header's. */
const MAX_HEADER_ROWS = 10;

export class Profile {
  /** The rows that show it. */
  readonly rows: readonly Line[];
  /** By index, the sort of nearly all of a column's values; `'text'` if they are mixed. */
  readonly sorts: Sort[];
  /** The indexes of the columns that have values. */
  readonly used: number[];
  /** Those of them that hold figures. */
  readonly figures: number[];
  /** The index of the first of them, which usually tells the records apart. */
  readonly first: number;

  constructor(rows: readonly Line[]) {
    this.rows = rows;
    this.sorts = Array.from({ length: width_of(rows) }, (_, index) => usual_sort(rows, index));
    this.used = this.sorts.flatMap((sort, index) => (sort === 'blank' ? [] : index));
    this.figures = this.used.filter((index) => is_figure_sort(this.sorts[index]));
    this.first = this.used[0] ?? 0;
  }

  has_figures(index: number): boolean {
    return is_figure_sort(this.sorts[index]);
  }

  /** Whether a figure is of its column's sort. A year may be any number. */
  fits(sort: Sort | undefined, index: number): boolean {
    const own = this.sorts[index];
    return is_figure_sort(sort) && (sort === own || (sort !== 'stamp' && (own === 'number' || own === 'period')));
  }

  values(index: number): NonNullable<Cell>[] {
    return this.rows.flatMap(({ cells }) => cells[index] ?? []);
  }

  /** The part of the rows that have a value in a column. */
  share(index: number): number {
    return this.rows.filter(({ values }) => values[index] !== undefined).length / Math.max(this.rows.length, 1);
  }
}

/** The profile of the table whose records come next: lone texts and further rows of a header are passed over. */
export function profile_of(lines: readonly Line[], from: number, count: number): Profile {
  const near = lines.slice(from, from + 2 * count + MAX_HEADER_ROWS).filter((line) => !is_rule(line));
  const several = near.filter((line) => !is_lone(line));
  // One row with a second value is a remark beside a list.
  const wide = several.length === 1 && near.indexOf(several[0] as Line) > 1 ? [] : several;
  const first_numbers = is_table_of_texts(lines[from - 1], wide)
    ? 0
    : wide.slice(0, MAX_HEADER_ROWS).findIndex(has_numbers);
  const rows = first_table(wide.length > 0 ? wide.slice(Math.max(first_numbers, 0)) : near, count);
  const numbered = rows.filter(has_numbers);
  if (numbered.length >= rows.length / 2) return new Profile(numbered);
  return new Profile(first_table(wide.length > 0 ? wide : near, count));
}

/** The rows of a header differ in shape, and records of text do not. */
function is_table_of_texts(top: Line | undefined, [first, second]: readonly Line[]): boolean {
  const is_full = (line: Line | undefined): boolean =>
    line !== undefined && line.count === line.cells.length && new Set(line.cells).size === line.count;
  const is_alike = (line: Line | undefined): boolean =>
    is_full(line) && line?.count === top?.count && !line?.follows_gap;
  return is_full(top) && is_alike(first) && is_alike(second);
}

/** The rows up to one without numbers that follows a gap or is wider, and so may head another table. */
function first_table(lines: readonly Line[], count: number): Line[] {
  const may_head = (line: Line, index: number): boolean =>
    index >= 2 && (line.follows_gap || line.count > width_of(lines.slice(0, index)) + 1) && !has_numbers(line);
  const rows = lines.slice(0, count);
  const end = rows.findIndex(may_head);
  return end < 0 ? rows : rows.slice(0, end);
}

function has_numbers(line: Line): boolean {
  return sorts_in(line).includes('number');
}

function usual_sort(rows: readonly Line[], index: number): Sort {
  const counts = { blank: 0, missing: 0, number: 0, period: 0, stamp: 0, text: 0 };
  for (const line of rows) counts[sorts_in(line)[index] ?? 'blank']++;
  const figures = counts.number + counts.period + counts.stamp;
  if (figures + counts.text === 0) return counts.missing > 0 ? 'missing' : 'blank';
  if (figures < 3 * counts.text) return 'text';
  if (counts.stamp > figures / 2) return 'stamp';
  return counts.period >= 0.75 * figures ? 'period' : 'number';
}
