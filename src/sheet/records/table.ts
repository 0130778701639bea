// From the rows of a range to records: the layout says which rows are records, and the columns what their cells mean.

import type { LeftOutKind } from '../detect/body.js';
import { SAMPLE_ROWS } from '../detect/layout.js';
import type { Line } from '../detect/line.js';
import { type Job, type Pass, type Task, take_rows, unrepeated, whole_pass } from '../formats/rows/pass.js';
import { Budget } from '../model/budget.js';
import type { Cell } from '../model/cell.js';
import type { Row } from '../model/document.js';
import { address_of, Fault } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import { type CellError, type Outcomes, RecordMaker } from './maker.js';
import { RowSorter } from './sorter.js';

/**
 * A table as its author meant it. Every row of the range that is not empty is the header, a record, a row with a
 * problem, or left out.
 *
 * @category Records
 */
export interface Table<R = Record<string, Cell>> {
  /** The keys, in the sheet's order. */
  columns: string[];
  /** The rows in which every cell fits. */
  records: R[];
  /** The sheet's row of each record. */
  row_numbers: number[];
  /** Each cell that does not fit. Its `reason` can be shown as it is to whoever made the file. */
  problems: { address: string; row: number; column: number; key: string; cell: Cell; reason: string }[];
  /** The rows that are no records. Their cells end at the last value, and a `reason` is for whoever made the file. */
  left_out: { row: number; kind: LeftOutKind; cells: Cell[]; reason: string }[];
  /** What was decided, as far as it applied. Given as options, it reads a like file with no guess about these things. */
  layout: {
    header_row?: [first: number, last: number];
    separator?: string;
    encoding?: string;
    decimal?: '.' | ',';
    US_order?: boolean;
  };
}

/** What a record and its fields take beside the row that they are made of. */
const RECORD_CELL_BYTES = 24;
const LINE_BYTES = 150;
const PROBLEM_BYTES = 400;

export const TABLE: Task<RecordOptions, Table<unknown>> = { details: true, run: read_table };
export const RECORDS: Task<RecordOptions, unknown[]> = { details: true, run: read_records };

function read_table(job: Job<RecordOptions>): Table<unknown> {
  return with_table(job, (table, budget) => (line, errors) => {
    budget.spend(errors.length * PROBLEM_BYTES);
    for (const { key, index, error } of errors) {
      const place = { row: line.number, column: job.area.left + index };
      table.problems.push({
        address: address_of(place),
        ...place,
        key,
        cell: line.values[index],
        reason: error.reason,
      });
    }
  });
}

/** The list has the keys as `columns`, since an object lists those such as `2024` before all others. */
function read_records(job: Job<RecordOptions>): unknown[] {
  const { records, columns } = with_table(job, () => (line, errors) => refuse(job, line, errors));
  return Object.defineProperty(records, 'columns', { value: columns, configurable: true, writable: true });
}

function with_table(
  job: Job<RecordOptions>,
  rejecter: (table: Table<unknown>, budget: Budget) => Outcomes['reject'],
): Table<unknown> {
  const { settings, header, lines, left_out, budget } = whole_pass(job, (rows, pass) => {
    const budget = new Budget();
    const lines: Line[] = [];
    const left_out: Table['left_out'] = [];
    const sorter = new RowSorter(job, pass, false, {
      record: (line) => lines.push(line),
      left_out: (line, kind, reason) => left_out.push({ row: line.number, kind, cells: line.values, reason }),
    });
    take_rows(rows, (row) => sorter.add(row), budget, RECORD_CELL_BYTES, LINE_BYTES);
    return { header: sorter.layout.end(), settings: sorter.settings, lines, left_out, budget };
  });
  const maker = new RecordMaker(settings, header, lines);
  const stored = lines.reduce((sum, { values }) => sum + values.length, 0);
  budget.spend(Math.max(lines.length * maker.keys.length - stored, 0) * RECORD_CELL_BYTES);
  const table: Table<unknown> = {
    columns: maker.keys,
    records: [],
    row_numbers: [],
    problems: [],
    left_out,
    layout: {},
  };
  maker.convert_sample({
    accept(line, record) {
      table.records.push(record);
      table.row_numbers.push(line.number);
    },
    reject: rejecter(table, budget),
  });
  const decided = {
    header_row: header.key_rows,
    separator: settings.separator,
    encoding: settings.encoding,
    ...maker.styles(),
  };
  table.layout = Object.fromEntries(Object.entries(decided).filter(([, value]) => value !== undefined));
  return table;
}

/** Makes records as the rows come. Only the first are held, to settle the columns. */
export class RecordStream {
  columns: string[] = [];
  readonly #job: Job<RecordOptions>;
  readonly #sorter: RowSorter;
  readonly #budget = new Budget(0.7, 'a stream holds its first 1,000 rows, so give the process a larger heap');
  #lines: Line[] = [];
  #maker: RecordMaker | undefined;

  constructor(
    job: Job<RecordOptions>,
    pass: Pass,
    on_left_out: ((row: Table['left_out'][number]) => void) | undefined,
  ) {
    this.#job = job;
    this.#sorter = new RowSorter(job, pass, true, {
      record: (line) => this.#lines.push(line),
      left_out: (line, kind, reason) => on_left_out?.({ row: line.number, kind, cells: line.values, reason }),
    });
  }

  *take(rows: Iterable<Row>): Generator<unknown> {
    for (const row of unrepeated(rows)) {
      if (!this.#sorter.layout.header) this.#budget.spend(row.characters > 10_000 ? row.characters * 2 : 0);
      this.#sorter.add(row);
      if (this.#maker ? this.#lines.length > 0 : this.#lines.length >= SAMPLE_ROWS) yield* this.#convert();
    }
  }

  *end(): Generator<unknown> {
    this.#sorter.layout.end();
    yield* this.#convert();
  }

  /** The records before a bad row are given before its error. */
  *#convert(): Generator<unknown> {
    const records: unknown[] = [];
    const outcomes: Outcomes = {
      accept: (_, record) => records.push(record),
      reject: (line, errors) => refuse(this.#job, line, errors),
    };
    const lines = this.#lines;
    this.#lines = [];
    try {
      const { settings, layout } = this.#sorter;
      if (!this.#maker && layout.header) {
        this.#maker = new RecordMaker(settings, layout.header, lines.splice(0, SAMPLE_ROWS));
        this.columns = this.#maker.keys;
        this.#maker.convert_sample(outcomes);
      }
      for (const line of lines) this.#maker?.convert_later(line, outcomes);
    } catch (error) {
      yield* records;
      throw error;
    }
    yield* records;
  }
}

function refuse({ area }: Job, { number }: Line, [first]: CellError[]): never {
  const { index, error } = first as CellError;
  throw new Fault('SHEET_CELL', error.reason, { ...error, place: { row: number, column: area.left + index } });
}
