// How well a row's numbers agree with the sums of some other rows, and how unlikely that is to be chance.
import type { Line } from '../line.js';
import { type Amounts, unit_of } from './amounts.js';

/** Some rows, added up. The lists go by the index of the column. */
export interface Addition {
  first: number;
  last: number;
  sums: ArrayLike<number>;
  /** How many numbers each sum is of, without the zeros. */
  counts: ArrayLike<number>;
  /** Whether the rows are a whole part of the table: all between two gaps, headings or totals. */
  is_whole_part: boolean;
  /** Whether they are all the table's other rows. */
  is_whole_table: boolean;
}

export interface Agreement extends Omit<Addition, 'sums' | 'counts'> {
  /** How many rows were added up. */
  addends: number;
  /** Of the row's numbers: how many were compared, and how many are the sum, nearly the sum, or the average. */
  compared: number;
  equal: number;
  near: number;
  means: number;
  /** How many are zeros beside zeros, which tell little and are not counted as compared. */
  zeros: number;
  /** Whether some sums are equal only if whole numbers are taken to be rounded. */
  is_rounded: boolean;
  /** The odds against chance, as a power of ten. */
  digits: number;
}

/** Published figures are revised, suppressed and rounded one by one, so a sum may miss by this part of itself. */
export const NEAR = 0.01;

/** @param columns The indexes of the cells to compare. */
export function agreement_of(line: Line, columns: readonly number[], addition: Addition, amounts: Amounts): Agreement {
  const { sums, counts, first, last, is_whole_part, is_whole_table } = addition;
  const found = {
    first,
    last,
    is_whole_part,
    is_whole_table,
    addends: 0,
    compared: 0,
    equal: 0,
    near: 0,
    means: 0,
    zeros: 0,
    is_rounded: false,
    digits: 0,
  };
  // The same number counts once, and so do columns that are multiples of each other.
  const seen = new Set<number>();
  const odds = new Map<number, number>();
  for (const index of columns) {
    const [value, sum = 0, count = 0] = [amounts.read(line.cells[index], index), sums[index], counts[index]];
    if (Number.isNaN(value)) continue;
    if (value === 0 && count === 0) found.zeros++;
    if (count === 0) continue;
    const distance = Math.max(Math.abs(value - sum) - Math.abs(sum) * 1e-11 - 1e-9, 0);
    const unit = amounts.unit(index);
    const is_exact = distance <= rounding(value, unit, count);
    const is_rounded = !is_exact && unit >= 1 && distance <= Math.min(slack(count + 1) * unit, Math.abs(sum) / 50);
    found.compared++;
    found.is_rounded ||= is_rounded;
    if (is_exact || is_rounded) {
      found.equal++;
      found.addends = Math.max(found.addends, count);
      const source = amounts.source(index);
      if (!seen.has(value)) odds.set(source, Math.min(odds.get(source) ?? Infinity, digits_of(value, distance)));
      seen.add(value);
    } else if (distance <= Math.abs(value) * NEAR) found.near++;
    else if (Math.abs(value - sum / count) <= unit_of(value) / 2 + Math.abs(value) * 1e-9) found.means++;
  }
  // Columns often resemble each other, so each further one counts a little less.
  for (const [k, digits] of [...odds.values()].entries()) found.digits += Math.max(digits - (k > 0 ? 0.5 : 0), 0);
  // Among many columns, or many runs of rows, one is likely to agree.
  found.digits -= log_choices(found.compared, found.equal) + (is_whole_part ? 0 : Math.log10(found.addends || 1));
  return found;
}

/** The one that says more. */
export function better(a: Agreement | undefined, b: Agreement | undefined): Agreement | undefined {
  const merit = ({ equal, near, means, digits, addends, is_whole_part }: Agreement): number =>
    (equal > 0 ? 2 + Math.max(digits, 0) : 0) +
    equal +
    near / 2 +
    means / 4 +
    (is_whole_part ? 1 : 0) +
    (addends > 1 ? 1 : 0);
  return a && b ? (merit(b) > merit(a) ? b : a) : (a ?? b);
}

/** Each addend may be off by half its last digit, and so may the total. Whole numbers are seldom rounded. */
function rounding(total: number, unit: number, count: number): number {
  const own_unit = unit_of(total);
  const own = own_unit < 1 || (unit < 1 && Math.abs(total) >= 20) ? own_unit / 2 : 0;
  return own + (unit < 1 ? slack(count) * unit : 0);
}

/** By how many units a sum of rounded numbers may be off. Over many of them, the errors mostly cancel out. */
function slack(count: number): number {
  return Math.min(count / 2, 2 * Math.sqrt(count));
}

/** 60 is often the sum of the two numbers above it, and 61.75 hardly ever. */
function digits_of(value: number, distance: number): number {
  if (value === 0) return 0;
  let grain = unit_of(value) || Math.abs(value) * 1e-6;
  while (grain >= 1 && value % (grain * 10) === 0) grain *= 10;
  return Math.log10(Math.abs(value) / Math.max(grain, 2 * distance));
}

/** The logarithm of the number of ways to choose some of `count` things. */
function log_choices(count: number, chosen: number): number {
  let sum = 0;
  for (let k = 1; k <= Math.min(chosen, count - chosen); k++) sum += Math.log10((count - k + 1) / k);
  return sum;
}
