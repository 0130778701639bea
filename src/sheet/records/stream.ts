import type { Optional } from '../../core/arguments.js';
import type { Job, Pass } from '../formats/rows/pass.js';
import { Budget } from '../model/budget.js';
import type { Row } from '../model/document.js';
import type { RecordOptions } from '../model/options.js';
import { type Consumer, Executor } from './executor.js';
import type { CellError } from './maker.js';
import { fault_of, problems_of, type Table } from './table.js';

export interface Listeners {
  /** Called for each row that is no record, as a {@link Table} lists it in `left_out`. */
  on_left_out?: Optional<(row: Table['left_out'][number]) => void>;
  /** Called for each cell that does not fit, as a {@link Table} lists it in `problems`. Its row is then passed over. */
  on_problem?: Optional<(problem: Table['problems'][number]) => void>;
}

/** Makes records as the rows come. Only the first are held, to settle the columns. */
export class RecordStream {
  readonly #executor: Executor;
  readonly #budget = new Budget(0.7, 'a stream holds its first 1,000 rows, so give the process a larger heap');
  readonly #ready: unknown[] = [];

  constructor(job: Job<RecordOptions>, pass: Pass, { on_left_out, on_problem }: Listeners) {
    const consumer: Consumer = {
      accept: (_, record) => this.#ready.push(record),
      reject(line, errors) {
        if (!on_problem) throw fault_of(job, line, errors[0] as CellError);
        for (const problem of problems_of(job, line, errors)) on_problem(problem);
      },
      left_out: (line, kind, reason) => on_left_out?.({ row: line.number, kind, cells: line.values, reason }),
      contradict(line, error) {
        throw fault_of(job, line, error);
      },
    };
    this.#executor = new Executor(job, pass, 'stream', consumer, this.#budget);
  }

  get columns(): string[] {
    return this.#executor.maker?.keys ?? [];
  }

  take(row: Row): Iterable<unknown> {
    if (!this.#executor.maker && row.characters > 10_000) this.#budget.spend(row.characters * 2);
    return this.#records_of(() => this.#executor.add(row));
  }

  end(): Iterable<unknown> {
    return this.#records_of(() => this.#executor.end());
  }

  /** The records before a bad row are given before its error. */
  *#records_of(step: () => void): Generator<unknown> {
    try {
      step();
    } catch (error) {
      yield* this.#ready.splice(0);
      throw error;
    }
    yield* this.#ready.splice(0);
  }
}
