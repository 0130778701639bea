import type { SummedRows } from '../formula/sums.js';
import type { Label } from './features/labels.js';
import type { Line } from './line.js';
import type { Agreement } from './sums/agreement.js';

/** A row below the header, with what has been found out about it. */
export interface Entry {
  readonly line: Line;
  readonly label: Label | undefined;
  /** The row above the records that this one repeats, as a new page does. */
  readonly repeats: 'title' | 'header' | 'units' | undefined;
  /** Whether it divides the table, and has nothing to add up: a lone text, a rule or a repeated header. */
  readonly is_divider: boolean;
  readonly formula: SummedRows | undefined;
  /** The sum of other rows that its numbers agree with best. */
  sum: Agreement | undefined;
  /** Whether its formula covers the whole run of records beside it. */
  sums_group: boolean;
  /** Whether it is a sum in a table that has nothing but sums and their parts. */
  is_in_outline: boolean;
}

/** Whether a row is so surely a sum that counting it again would spoil the sums around it. */
export function is_surely_a_sum({ label, sum, sums_group, is_in_outline }: Entry): boolean {
  if (sums_group || is_in_outline) return true;
  if (!sum || sum.equal + sum.near === 0) return false;
  if (label?.strength === 'sure' || label?.strength === 'bare') return sum.is_whole_part || sum.digits >= 2;
  return sum.addends > 1 && sum.digits >= (label ? 2 : 4);
}

/** The same with less to show, which is enough among other sums. */
export function is_likely_a_sum(entry: Entry): boolean {
  const { sum } = entry;
  return (
    is_surely_a_sum(entry) || (sum !== undefined && sum.addends > 1 && sum.equal === sum.compared && sum.digits >= 2.5)
  );
}
