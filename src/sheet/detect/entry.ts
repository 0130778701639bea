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
}

/** Whether a row is so surely a sum that counting it again would spoil the sums around it. */
export function is_surely_a_sum({ label, sum, sums_group }: Entry): boolean {
  if (sums_group) return true;
  if (!sum || sum.equal + sum.near === 0) return false;
  if (label?.strength === 'sure' || label?.strength === 'bare') return sum.is_whole_part || sum.digits >= 2;
  return sum.addends > 1 && sum.digits >= (label ? 2 : 4);
}
