// The stages between a format's cursor and whoever wants a range of its rows.
import type { Area } from '../../model/area.js';
import { Budget, CELL_BYTES, check_cells, ROW_BYTES, USE_A_STREAM } from '../../model/budget.js';
import { type Cursor, finished, PAUSE, type Request, type Row, type Sheet } from '../../model/document.js';
import { Fault } from '../../model/failure.js';
import type { OpenOptions } from '../../model/options.js';
import { first_of, Merging, with_links } from './areas.js';
import { Clip } from './clip.js';
import { Disorder, sorted } from './order.js';

const MAX_CELLS = 20_000_000;
const NARROW = 8;
const DETAILS_BYTES = 50;

/** A range of a sheet, and how to read it. */
export interface Job<Options extends OpenOptions = OpenOptions> {
  sheet: Sheet;
  area: Area;
  options: Options;
  details: boolean;
  /** Set if a whole pass, too, should hold little. */
  pace?: 'stream';
}

/** A use of a range. `details` says whether it needs more of the cells than their values. */
export interface Task<Options, T> {
  details: boolean;
  run(job: Job<Options & OpenOptions>): T;
}

/** One pass over a range. */
export class Pass {
  readonly cursor: Cursor;
  readonly clip: Clip;
  readonly #job: Job;
  #cells = 0;

  constructor(job: Job, pace: Request['pace']) {
    const { zone, max_cells, on_progress } = job.options;
    this.#job = job;
    this.clip = new Clip(job.area);
    this.cursor = job.sheet.open({
      zone: zone ?? 'UTC',
      details: job.details,
      pace,
      max_cells: max_cells ?? undefined,
      skips_hidden: job.options.hidden === 'skip',
      on_progress: on_progress ?? (() => {}),
    });
  }

  /**
   * The rows of the range in order, until `is_done`. One that is repeated is still given once.
   *
   * @param pauses Whether a {@link PAUSE} stands for each row and step that is passed over.
   */
  *rows(source: Iterable<Row>, is_done: () => boolean, pauses = false): Generator<Row> {
    const { merged = [], links = [], has_merged_rows } = this.cursor;
    const { options, details } = this.#job;
    const linked = links.length > 0 ? with_links(source, links) : source;
    const fills = options.merged === 'fill';
    // A format that gives merged areas with their rows has already emptied the covered cells.
    const needs_merging = merged.length > 0 || fills || (details && has_merged_rows === true);
    for (const row of needs_merging ? new Merging(merged, fills, details).apply(linked) : linked) {
      if (row !== PAUSE && this.#admits(row)) yield row;
      else if (pauses) yield PAUSE;
      if (is_done()) return;
    }
  }

  /** Counts a row's cells, and cuts it to the range if it is within that. */
  #admits(row: Row): boolean {
    if (row.number <= this.clip.latest) throw new Disorder(row.number);
    this.#cells += row.cells.length * row.repeats;
    check_cells(this.#cells, this.#job.options.max_cells);
    return this.clip.cut(row);
  }

  /** The indexes of the range's columns that are to be left out. */
  hidden_indexes(): Set<number> {
    const { left, right } = this.clip.area;
    const columns = this.#job.options.hidden === 'skip' ? [...(this.cursor.hidden_columns ?? [])] : [];
    return new Set(columns.filter((column) => column >= left && column <= right).map((column) => column - left));
  }
}

/**
 * Runs `take` on a pass over the whole range, and again on another if the first turns out not to have been right.
 *
 * @param take Has to take all the rows that it is given.
 */
export function whole_pass<T>(job: Job, take: (rows: Iterable<Row>, pass: Pass) => T): T {
  const run = (pace: Request['pace'], order = (rows: Iterable<Row>) => rows): [T, boolean] => {
    const pass = new Pass(job, pace);
    const { cursor, clip } = pass;
    if (cursor.preparation) finished(cursor.preparation);
    const known = cursor.merged?.length;
    const result = take(
      pass.rows(order(cursor.rows), () => !cursor.must_finish && clip.is_complete),
      pass,
    );
    return [result, cursor.merged?.length === known];
  };
  try {
    // Merged areas come after the rows, so looking for them first would make a short read as slow as a long one.
    if (job.area.bottom < Infinity && !job.details && !job.options.merged) {
      const [result, knew_merged_areas] = run('start');
      if (knew_merged_areas) return result;
    }
    return run(job.pace ?? 'whole')[0];
  } catch (error) {
    if (!(error instanceof Disorder)) throw error;
    return run('whole', (rows) => sorted(rows, new Budget()))[0];
  }
}

/** Gives each of the rows that a repeated one stands for, unless they are empty. */
export function* unrepeated(rows: Iterable<Row>): Generator<Row> {
  for (const row of rows) {
    while (row.repeats > 1 && row.cells.length > 0) yield first_of(row);
    yield row;
  }
}

/** As {@link unrepeated}, while the rows fit into memory. The last two are what the taker adds for each cell and row. */
export function take_rows(
  rows: Iterable<Row>,
  take: (row: Row) => void,
  budget: Budget,
  cell_bytes = 0,
  row_bytes = 0,
): void {
  for (const row of rows) {
    const { length } = row.cells;
    if (length < NARROW && length !== row.fields) compact(row);
    if (row.details) budget.spend(row.repeats * (DETAILS_BYTES + row.details.length * 8));
    if (length > 0) {
      if (row.repeats > 1) check_cell_count(row.repeats, length);
      budget.spend(row.repeats * (ROW_BYTES + row_bytes + length * (CELL_BYTES + cell_bytes)) + row.characters * 2);
      while (row.repeats > 1) take(first_of(row));
    }
    take(row);
  }
}

/**
 * An array that has grown by push keeps room for sixteen more, which is most of a narrow row's memory. A text's rows
 * do not grow so.
 */
function compact(row: Row): void {
  row.cells = row.cells.slice();
  row.details = row.details?.slice();
}

export function check_cell_count(height: number, width: number): void {
  if (height * width <= MAX_CELLS) return;
  const reason = `${height} rows of ${width} cells are past the limit of 20 million cells in one read`;
  throw new Fault('SHEET_LIMIT', reason, { advice: USE_A_STREAM });
}
