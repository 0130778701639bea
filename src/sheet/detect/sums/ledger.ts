// The running sums of a table, from each place where a part of it may have started. They take constant memory.
import { type Entry, is_surely_a_sum } from '../entry.js';
import type { Line } from '../line.js';
import { type Agreement, agreement_of, better, NEAR } from './agreement.js';
import type { Amounts } from './amounts.js';

/** The sums and the counts of the columns, by their indexes. */
interface Tally {
  sums: Float64Array;
  counts: Float64Array;
}

/** The running sums as they were at a place in the table. */
interface Mark {
  /** The number of the row before the place. */
  row: number;
  /** The number of the first record after it, once that has come. */
  first?: number;
  /** How many levels of totals end there. */
  level: number;
  all: Tally;
  /** Those of the rows that a total may have left out: hidden ones, and those that are labelled as totals themselves. */
  doubtful: Tally;
}

const MAX_MARKS = 16;

export class Ledger {
  /** The numbers of the latest record, and of the first one since the latest totals; 0 for none. */
  latest = 0;
  group_top = 0;
  #now: Mark;
  /** The table's start, and the place after each row of totals that no larger one has taken in. */
  #marks: Mark[];
  #latest_break: Mark | undefined;
  /** The marks that no record has followed yet. */
  #unopened: Mark[];
  constructor(
    private readonly amounts: Amounts,
    private readonly top: number,
  ) {
    const length = (amounts.columns.at(-1) ?? -1) + 1;
    const zeros = (): Tally => ({ sums: new Float64Array(length), counts: new Float64Array(length) });
    this.#now = { row: top - 1, level: Infinity, all: zeros(), doubtful: zeros() };
    this.#marks = [copy_of(this.#now)];
    this.#unopened = [...this.#marks];
  }

  /** A ledger that goes on from here by itself. */
  fork(): Ledger {
    const fork = new Ledger(this.amounts, this.top);
    [fork.latest, fork.group_top] = [this.latest, this.group_top];
    fork.#now = copy_of(this.#now);
    fork.#unopened = [...this.#unopened];
    fork.#marks = [...this.#marks];
    fork.#latest_break = this.#latest_break;
    return fork;
  }

  add_record(line: Line): void {
    this.latest = line.number;
    this.group_top ||= line.number;
    if (this.#unopened.length > 0) for (const mark of this.#unopened.splice(0)) mark.first = line.number;
    this.#add_up(line, this.#now.all);
  }

  add(entry: Entry): void {
    const { line, label, sum } = entry;
    if (entry.is_divider) this.add_break(line.number);
    else if (is_surely_a_sum(entry)) this.#close(line.number, sum && sum.last < line.number ? sum.first : line.number);
    else if (label) {
      // It may be a record or totals that are out of date, so later rows are compared with the sums both ways.
      this.add_record(line);
      this.#add_up(line, this.#now.doubtful);
      this.#close(line.number, line.number);
    } else {
      this.add_record(line);
      if (line.hidden) this.#add_up(line, this.#now.doubtful);
    }
  }

  /** A break is a gap, a heading or a new page. */
  add_break(row: number): void {
    this.#latest_break = this.#mark(row, 0);
  }

  /** The sum of rows above that a row agrees with best. */
  compare(line: Line, columns: readonly number[], is_last: boolean): Agreement | undefined {
    const marks = this.#latest_break ? [...this.#marks, this.#latest_break] : this.#marks;
    const { all, doubtful } = this.#now;
    const values = columns.map((index) => this.amounts.read(line.cells[index], index));
    const may_agree = (mark: Mark): boolean =>
      columns.some((index, k) => {
        const sum = since(all.sums, mark.all.sums, index);
        const without = sum - since(doubtful.sums, mark.doubtful.sums, index);
        const mean = sum / since(all.counts, mark.all.counts, index);
        const value = values[k] as number;
        const margin = Math.abs(value) * 2 * NEAR + 4 * this.amounts.unit(index);
        return (
          Math.abs(sum - value) <= margin || Math.abs(without - value) <= margin || Math.abs(mean - value) <= margin
        );
      });
    let best: Agreement | undefined;
    for (const mark of marks.filter(may_agree)) {
      const whole = minus(all, mark.all);
      const [first, is_whole_table] = [mark.first ?? mark.row + 1, is_last && mark === marks[0]];
      for (const { sums, counts } of [whole, minus(whole, minus(doubtful, mark.doubtful))]) {
        const addition = { first, last: this.latest, sums, counts, is_whole_part: true, is_whole_table };
        best = better(best, agreement_of(line, columns, addition, this.amounts));
      }
    }
    return best;
  }

  /** Notes a row of totals, which took in the rows from `first` on. */
  #close(row: number, first: number): void {
    const taken = this.#marks.filter((mark) => mark.row >= first);
    const level = Math.max(0, ...taken.map((mark) => mark.level)) + 1;
    this.#marks = [...this.#marks.filter((mark) => mark.row < first), this.#mark(row, level)];
    this.group_top = 0;
    if (this.#marks.length <= MAX_MARKS) return;
    // The start of a section outlasts any number of subtotals within it.
    const lowest = Math.min(...this.#marks.slice(0, -1).map((mark) => mark.level));
    this.#marks.splice(
      this.#marks.findIndex((mark) => mark.level === lowest),
      1,
    );
  }

  #mark(row: number, level: number): Mark {
    const mark = { ...copy_of(this.#now), row, level };
    this.#unopened = [...this.#unopened.slice(-MAX_MARKS), mark];
    return mark;
  }

  #add_up({ cells }: Line, { sums, counts }: Tally): void {
    for (const index of this.amounts.columns) {
      if (index >= cells.length) break;
      const value = this.amounts.read(cells[index], index);
      if (!value) continue;
      (sums[index] as number) += value;
      (counts[index] as number)++;
    }
  }
}

function copy_of(mark: Mark): Mark {
  const copy = ({ sums, counts }: Tally): Tally => ({ sums: sums.slice(), counts: counts.slice() });
  return { ...mark, all: copy(mark.all), doubtful: copy(mark.doubtful) };
}

function since(now: Float64Array, then: Float64Array, index: number): number {
  return (now[index] as number) - (then[index] as number);
}

function minus(a: Tally, b: Tally): Tally {
  return {
    sums: a.sums.map((sum, index) => sum - (b.sums[index] as number)),
    counts: a.counts.map((count, index) => count - (b.counts[index] as number)),
  };
}
