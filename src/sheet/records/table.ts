// From the rows of a range to records: the layout says which rows are records, and the columns what their cells mean.

import { bad_option } from '../../core/phrase.js';
import type { LeftOutKind } from '../detect/body.js';
import type { Line } from '../detect/line.js';
import { type Job, type Task, take_rows, whole_pass } from '../formats/rows/pass.js';
import { Budget } from '../model/budget.js';
import type { Cell } from '../model/cell.js';
import { address_of, Fault } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import type { CellError } from './convert.js';
import { type Consumer, Executor, type Mode } from './executor.js';
import { runs_user_code } from './maker.js';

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

export const TABLE: Task<RecordOptions, Table<unknown>> = { details: true, run: (job) => read_table(job, true) };
/** Records, with their keys in the sheet's order as `columns`. A copy of the list lacks that. */
export type RecordList<R> = R[] & { columns: string[] };

export const RECORDS: Task<RecordOptions, unknown[]> = { details: true, run: read_records };

export function problems_of(
  { area }: Job,
  { number: row, values }: Line,
  errors: readonly CellError[],
): Table['problems'] {
  return in_order(errors).map(({ key, index, error }) => {
    const column = area.left + index;
    return { address: address_of({ row, column }), row, column, key, cell: values[index], reason: error.reason };
  });
}

function in_order(errors: readonly CellError[]): CellError[] {
  return errors.toSorted((a, b) => a.index - b.index);
}

/** For the first of a row's errors. */
export function fault_of({ area }: Job, { number }: Line, errors: readonly CellError[]): Fault {
  const { index, error } = in_order(errors)[0] as CellError;
  return new Fault('SHEET_CELL', error.reason, { ...error, place: { row: number, column: area.left + index } });
}

/** The list has the keys as `columns`, in the sheet's order. */
function read_records(job: Job<RecordOptions>): unknown[] {
  const { records, columns } = read_table(job, false);
  return Object.defineProperty(records, 'columns', { value: columns, configurable: true, writable: true });
}

/** Thrown to leave a pass whose first rows have misled it. */
class Misled extends Error {}

/** @param lists_problems Without this, the first problem is an error. */
function read_table(job: Job<RecordOptions>, lists_problems: boolean): Table<unknown> {
  try {
    return run(job, runs_user_code(job.options) ? 'held' : 'whole', lists_problems);
  } catch (error) {
    if (!(error instanceof Misled)) throw error;
    return run(job, 'held', lists_problems);
  }
}

function run(job: Job<RecordOptions>, mode: Mode, lists_problems: boolean): Table<unknown> {
  return whole_pass(job, (rows, pass) => {
    const budget = new Budget();
    const table: Table<unknown> = { columns: [], records: [], row_numbers: [], problems: [], left_out: [], layout: {} };
    // A later row may yet show that it is none.
    let first_fault: Fault | undefined;
    const consumer: Consumer = {
      accept(line, record) {
        table.records.push(record);
        if (lists_problems) table.row_numbers.push(line.number);
      },
      reject(line, errors) {
        if (!lists_problems) {
          first_fault ??= fault_of(job, line, errors);
          if (mode === 'held') throw first_fault;
          return;
        }
        budget.spend(errors.length * PROBLEM_BYTES);
        for (const problem of problems_of(job, line, errors)) table.problems.push(problem);
      },
      check(line, run) {
        const checked = run();
        if (checked instanceof Promise)
          throw bad_option(
            TypeError,
            'schema',
            ' is asynchronous, and a table is checked at once: use stream_records, which awaits it',
          );
        if (checked.errors.length > 0) consumer.reject(line, checked.errors);
        else consumer.accept(line, checked.value);
      },
      left_out: (line, kind, reason) => table.left_out.push({ row: line.number, kind, cells: line.values, reason }),
      contradict() {
        throw new Misled();
      },
    };
    const executor = new Executor(job, pass, mode, consumer, budget);
    take_rows(rows, (row) => executor.add(row), budget, RECORD_CELL_BYTES, LINE_BYTES);
    const { header, settings, maker } = executor.end();
    if (first_fault) throw first_fault;
    const decided = {
      header_row: header.key_rows,
      separator: settings.separator,
      encoding: settings.encoding,
      ...maker.styles(),
    };
    const layout = Object.fromEntries(Object.entries(decided).filter(([, value]) => value !== undefined));
    return { ...table, columns: maker.keys, layout };
  });
}
