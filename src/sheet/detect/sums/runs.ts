// Finds the rows that are the sum of a run of rows right beside them. Such runs may nest.
import { type Entry, is_likely_a_sum, is_surely_a_sum } from '../entry.js';
import { type Agreement, agreement_of, better, NEAR } from './agreement.js';
import type { Amounts } from './amounts.js';
import { find_outlines, type Span } from './outline.js';

/** A run is sought in so many columns, and only then compared in all. */
const PROBES = 4;
/** Zeros may make many runs agree. */
const MAX_TRIALS = 6;
/** The odds against chance that the sums of an outline need together, as a power of ten. */
const OUTLINE_DIGITS = 3.5;

/** A column's numbers, by the index of the entry. */
interface Probe {
  index: number;
  values: Float64Array;
}

export interface Stretch {
  entries: readonly Entry[];
  amounts: Amounts;
  /** The indexes of the columns in which a row is compared. */
  columns_of(entry: Entry): readonly number[];
  /** Whether the entries reach the table's top, and its end. */
  has_top: boolean;
  has_end: boolean;
}

/** Gives each entry its `sum`, if it has one: first of rows below it, and then of rows above. */
export function find_runs(stretch: Stretch): void {
  const probes = probes_of(stretch);
  if (probes.length === 0) return;
  for (const step of [1, -1] as const) new RunSearch(stretch, probes, step).run();
  if (!stretch.has_top || !stretch.has_end) return;
  for (const step of [1, -1] as const) {
    for (const { index, values } of probes) {
      for (const spans of find_outlines(stretch.entries, values, stretch.amounts.unit(index), step)) {
        const has_tens = spans.every(([at]) => (values[at] as number) >= 10);
        if (new RunSearch(stretch, probes, step).adopt(spans, has_tens)) return;
      }
    }
  }
}

/** Counts and money can be added up, and rates cannot. The first columns and the largest are likeliest to be such. */
function probes_of({ entries, amounts }: Stretch): Probe[] {
  const size_of = (index: number): number =>
    entries.slice(0, 20).reduce((sum, { line }) => sum + (Math.abs(amounts.read(line.cells[index], index)) || 0), 0);
  const sized = amounts.columns.map((index) => ({ index, size: size_of(index) })).filter(({ size }) => size > 0);
  const columns = sized.length > 1 && sized[0]?.index === 0 ? sized.slice(1) : sized;
  const largest = columns.slice(PROBES / 2).sort((a, b) => b.size - a.size);
  return [...columns.slice(0, PROBES / 2), ...largest.slice(0, PROBES / 2)].map(({ index }) => {
    const values = new Float64Array(entries.length);
    for (const [at, { line, is_divider }] of entries.entries())
      values[at] = (!is_divider && amounts.read(line.cells[index], index)) || 0;
    return { index, values };
  });
}

class RunSearch {
  /** For each entry, the index of the last one of its run. A row that is no sum is a run by itself. */
  readonly #ends: Int32Array;
  readonly #sums = new Float64Array(PROBES);

  /** @param step 1 to look below each row, and -1 to look above. */
  constructor(
    private readonly stretch: Stretch,
    private readonly probes: readonly Probe[],
    private readonly step: 1 | -1,
  ) {
    this.#ends = Int32Array.from(stretch.entries.keys());
  }

  /** Inner runs are found first, so that an outer one counts their sums and not their rows. */
  run(): void {
    const { entries } = this.stretch;
    for (let at = this.step > 0 ? entries.length - 1 : 0; at >= 0 && at < entries.length; at -= this.step) {
      const entry = entries[at] as Entry;
      const is_settled = entry.is_divider || (!entry.label && is_likely_a_sum(entry));
      const found = is_settled ? undefined : this.#best_run(at);
      if (!found || better(entry.sum, found.sum) !== found.sum) continue;
      if (!entry.label && found.sum.digits < 2 && !found.sum.is_whole_table) continue;
      entry.sum = found.sum;
      if (is_surely_a_sum(entry)) this.#ends[at] = found.end;
    }
  }

  /** Takes over the sums that one column has shown, unless the others contradict them or they may be chance. */
  adopt(spans: readonly Span[], has_tens: boolean): boolean {
    const sums = spans.map(([at, end]) => {
      const sum = this.#agreement(at, end);
      this.#ends[at] = end;
      return sum;
    });
    const agreeing = sums.filter(({ equal, near, compared }) => equal > 0 && equal + near >= compared / 3);
    // Even a round sum is luck in only one case of five.
    const odds = ({ digits, addends, equal, is_whole_part }: Agreement): number =>
      addends < 2
        ? 0
        : Math.max(digits - (is_whole_part ? Math.log10(addends) : 0), has_tens ? 0.7 * Math.min(equal, 3) : 0);
    const has_label = spans.some(
      ([at]) =>
        this.stretch.entries[at]?.label?.strength === 'bare' || this.stretch.entries[at]?.label?.strength === 'sure',
    );
    const digits = sums.reduce((sum, own) => sum + odds(own), has_label ? 1.5 : 0);
    if (agreeing.length < sums.length * 0.8 || digits < OUTLINE_DIGITS) return false;
    for (const [k, [at]] of spans.entries())
      Object.assign(this.stretch.entries[at] as Entry, { sum: sums[k], is_in_outline: true });
    return true;
  }

  #best_run(at: number): { sum: Agreement; end: number } | undefined {
    const { probes, step } = this;
    const { entries } = this.stretch;
    const sums = this.#sums.fill(0);
    const has_label = entries[at]?.label !== undefined;
    const needed = has_label ? 1 : Math.min(probes.length, 2);
    let best: { sum: Agreement; end: number } | undefined;
    let [members, trials] = [0, 0];
    for (let next = at + step; next >= 0 && next < entries.length; next = (this.#ends[next] as number) + step) {
      if (entries[next]?.is_divider) continue;
      let [near, short] = [0, 0];
      for (let k = 0; k < probes.length; k++) {
        const { values } = probes[k] as Probe;
        const own = Math.abs(values[at] as number);
        (sums[k] as number) += values[next] as number;
        const excess = Math.abs(sums[k] as number) - own;
        if (own > 0 && Math.abs(excess) <= own * 2 * NEAR) near++;
        else if (excess < 0) short++;
      }
      if (++members > (has_label ? 0 : 1) && near >= needed) {
        const end = this.#ends[next] as number;
        const sum = this.#agreement(at, end);
        if (better(best?.sum, sum) === sum) best = { sum, end };
        // The smallest rows of a long run are each within the margin.
        if (sum.equal > 0 && ++trials === MAX_TRIALS) break;
      }
      if (near + short < needed) break;
    }
    return best;
  }

  #agreement(at: number, end: number): Agreement {
    const { entries, amounts, columns_of } = this.stretch;
    const entry = entries[at] as Entry;
    const columns = columns_of(entry);
    const [sums, counts] = [[], []] as [number[], number[]];
    const { step } = this;
    for (let next = at + step; (end - next) * step >= 0; next = (this.#ends[next] as number) + step) {
      const { line, is_divider } = entries[next] as Entry;
      for (const index of is_divider ? [] : columns) {
        const value = amounts.read(line.cells[index], index);
        if (!value) continue;
        sums[index] = (sums[index] ?? 0) + value;
        counts[index] = (counts[index] ?? 0) + 1;
      }
    }
    const [first = 0, last = 0] = [Math.min(at + step, end), Math.max(at + step, end)].map(
      (k) => entries[k]?.line.number,
    );
    const is_whole_table = this.#is_edge(end, step) && this.#is_edge(at, -step);
    const is_whole_part = this.#is_border(end, step) && (step < 0 || this.#is_border(at, -1));
    return agreement_of(entry.line, columns, { first, last, sums, counts, is_whole_part, is_whole_table }, amounts);
  }

  /** Whether the table has no more numbers beyond an entry. */
  #is_edge(at: number, step: number): boolean {
    const { entries, has_top, has_end } = this.stretch;
    let next = at + step;
    while (entries[next]?.is_divider) next += step;
    return entries[next] === undefined && (step > 0 ? has_end : has_top);
  }

  /** Whether a gap, a divider, a label or another name in the first column comes beyond an entry. */
  #is_border(at: number, step: number): boolean {
    const { entries } = this.stretch;
    const [inner, own, beyond] = [entries[at - step], entries[at] as Entry, entries[at + step]];
    if (!beyond) return this.#is_edge(at, step);
    const name = own.line.cells[0];
    const ends_group = name === inner?.line.cells[0] && name !== beyond.line.cells[0];
    const has_gap = (step > 0 ? beyond : own).line.follows_gap;
    return has_gap || ends_group || beyond.is_divider || beyond.label !== undefined || is_surely_a_sum(beyond);
  }
}
