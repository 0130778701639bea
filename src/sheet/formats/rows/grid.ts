// A range as a list of rows, in which each row has its place.
import { Budget, check_cells } from '../../model/budget.js';
import type { Cell } from '../../model/cell.js';
import { new_row, type Row, trim_cells } from '../../model/document.js';
import { check_cell_count, type Job, type Pass, take_rows, whole_pass } from './pass.js';

const EMPTY_ROW_BYTES = 72;

/** Puts an empty row wherever the sheet has none before a later one, and leaves out what is hidden if that was asked for. */
export class Spacing {
  readonly #pass: Pass;
  readonly #skips_hidden: boolean;
  #hidden: Set<number> | undefined;
  #next: number;
  /** The empty rows that are given only if another row follows. */
  #gap = 0;

  constructor(pass: Pass, job: Job) {
    this.#pass = pass;
    this.#skips_hidden = job.options.hidden === 'skip';
    this.#next = job.area.top;
  }

  /** How many empty rows come before this one; nothing if it is itself empty or left out. */
  gap_before(row: Row): number | undefined {
    this.#gap += row.number - this.#next;
    this.#next = row.number + row.repeats;
    if (this.#skips_hidden) {
      if (row.hidden) return undefined;
      this.#drop_hidden_columns(row);
    }
    if (row.cells.length === 0 && !row.details) {
      this.#gap += row.repeats;
      return undefined;
    }
    const gap = this.#gap;
    this.#gap = row.repeats - 1;
    return gap;
  }

  #drop_hidden_columns(row: Row): void {
    this.#hidden ??= this.#pass.hidden_indexes();
    const is_shown = (_: unknown, index: number): boolean => !this.#hidden?.has(index);
    row.cells = trim_cells(row.cells.filter(is_shown));
    row.details &&= Array.from(row.details).filter(is_shown);
  }
}

/**
 * The range, clipped to the sheet's last row and column with a value.
 *
 * @param convert Makes a row of the result, `width` long.
 * @param cell_bytes The memory that it adds for each cell.
 */
export function read_grid<T>(job: Job, convert: (row: Row, width: number) => T, cell_bytes = 0): T[] {
  return whole_pass(job, (source, pass) => {
    const { clip } = pass;
    const budget = new Budget();
    const spacing = new Spacing(pass, job);
    const rows: Row[] = [];
    const indexes: number[] = [];
    let index = 0;
    let filled = 0;
    const check_size = (): void => {
      check_cells(clip.height * clip.width, job.options.max_cells);
      check_cell_count(clip.height, clip.width);
    };
    const place = (row: Row): void => {
      check_size();
      const gap = spacing.gap_before(row);
      if (gap === undefined) return;
      indexes.push(index + gap);
      rows.push(row);
      index += gap + 1;
      if (row.cells.length > 0) filled = index;
    };
    take_rows(source, place, budget);
    check_size();
    const height = job.options.hidden === 'skip' ? filled : clip.height;
    const width = clip.width - [...pass.hidden_indexes()].filter((column) => column < clip.width).length;
    if (width === 0) return [];
    const stored = rows.reduce((sum, { cells }) => sum + cells.length, 0);
    budget.spend(
      (height - rows.length) * EMPTY_ROW_BYTES + (height * width - stored) * 8 + height * width * cell_bytes,
    );
    let next = 0;
    return Array.from({ length: height }, (_, i) =>
      convert(indexes[next] === i ? (rows[next++] as Row) : new_row(0), width),
    );
  });
}

/** A row's own cells, filled out to a width. */
export function padded_cells({ cells }: Row, width: number): Cell[] {
  // An array that grows by push would keep room for sixteen more.
  return cells.length < width ? cells.concat(new Array<Cell>(width - cells.length).fill(undefined)) : cells;
}
