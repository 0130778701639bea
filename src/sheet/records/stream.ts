import type { Optional } from '../../core/arguments.js';
import type { Line } from '../detect/line.js';
import type { Job, Pass } from '../formats/rows/pass.js';
import { Budget } from '../model/budget.js';
import { type Row, Wait } from '../model/document.js';
import type { RecordOptions } from '../model/options.js';
import { type Consumer, Executor } from './executor.js';
import type { Checked } from './schema.js';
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
  /** The rows that have been converted. A schema sees each only when its turn comes. */
  readonly #ready: { line: Line; outcome: Checked | (() => Checked | Promise<Checked>) }[] = [];
  readonly #job: Job;
  readonly #on_problem: Listeners['on_problem'];

  constructor(job: Job<RecordOptions>, pass: Pass, { on_left_out, on_problem }: Listeners) {
    this.#job = job;
    this.#on_problem = on_problem;
    const consumer: Consumer = {
      accept: (line, value) => this.#ready.push({ line, outcome: { value, errors: [] } }),
      reject: (line, errors) => this.#ready.push({ line, outcome: { value: undefined, errors } }),
      check: (line, outcome) => this.#ready.push({ line, outcome }),
      left_out: (line, kind, reason) => on_left_out?.({ row: line.number, kind, cells: line.values, reason }),
      contradict(line, error) {
        throw fault_of(job, line, [error]);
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
      yield* this.#ready_records();
      throw error;
    }
    yield* this.#ready_records();
  }

  *#ready_records(): Generator<unknown> {
    for (const { line, outcome } of this.#ready.splice(0)) {
      let checked = typeof outcome === 'function' ? outcome() : outcome;
      if (checked instanceof Promise)
        yield new Wait(
          checked.then((result) => {
            checked = result;
          }),
        );
      const { value, errors } = checked as Checked;
      if (errors.length === 0) yield value;
      else if (!this.#on_problem) throw fault_of(this.#job, line, errors);
      else for (const problem of problems_of(this.#job, line, errors)) this.#on_problem(problem);
    }
  }
}
