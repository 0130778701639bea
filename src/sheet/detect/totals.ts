// The evidence that a row holds totals.

import { describe } from '../../core/describe.js';
import { option, phrase } from '../../core/phrase.js';
import { type Cell, cell_text } from '../model/cell.js';
import { Fault } from '../model/failure.js';
import { LABEL_CELLS, type Label, label_of } from './labels.js';
import { has_figures, is_missing, is_name, type Line } from './line.js';
import { has_sum_formula } from './sum-formulas.js';
import { type Amount, amount_of, type Match, type Sums } from './sums.js';
import { bare_label, may_be_total_label, words } from './words.js';

/** What surrounds a row. */
export interface Surroundings {
  left: number;
  sums: Sums;
  /** The latest records. */
  records: readonly Line[];
  next: Line | undefined;
  /** Whether nothing but notes follows in its table. */
  is_last: boolean;
  /** The latest row of totals. */
  earlier_totals: Line | undefined;
  /** The indexes of the columns that were asked for. */
  wanted: readonly number[] | undefined;
  /** The row of the first record since the header or the latest totals. */
  group_top: number;
  /** Whether a label is evidence enough. */
  trusts_labels: boolean;
}

const [NINE, EQUALS] = [0x39, 0x3d];

/** A quick test that every row of totals passes. */
export function may_be_totals({ cells, details, count }: Line, previous: Line | undefined): boolean {
  if (previous && count < previous.count) return true;
  let texts = 0;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (details?.[index]?.formula?.includes('SU')) return true;
    if (cell === undefined && texts === 0 && previous?.cells[index] !== undefined) return true;
    if (typeof cell !== 'string' || texts === LABEL_CELLS) continue;
    if (cell.charCodeAt(0) === EQUALS || may_be_total_label(cell)) return true;
    if (cell.charCodeAt(0) > NINE) texts++;
  }
  return false;
}

/**
 * Gives the sum that shows a row to be totals, `true` if something else does, and otherwise `false`.
 *
 * @throws Fault if the evidence is split.
 */
export function totals_evidence(line: Line, around: Surroundings): Match | boolean {
  if (around.group_top === line.number && !around.earlier_totals) return false;
  const label = label_of(line, around.records, around.earlier_totals) ?? name_after_subtotals(line, around);
  if (label && label.strength !== 'weak' && labels_other_table(line, label, around)) return false;
  if (has_sum_formula(line, around, label !== undefined)) return true;
  if (!label && !(around.is_last && line.cells.every((cell) => !is_name(cell)))) return false;
  const amounts = line.cells.map((cell, index) => (around.sums.has_numbers(index) ? amount_of(cell) : undefined));
  if (!label) return is_unlabelled_sum(line, amounts, around);
  const match = labelled_sum(line, label, amounts, around);
  if (match || (label.strength === 'weak' && !stands_as_label(line, label, around))) return match ?? false;
  if (around.trusts_labels) return true;
  const has_figure = line.cells.some((cell, index) => index > label.index && (amount_of(cell) || is_duration(cell)));
  if (around.is_last && has_figure) throw does_not_add_up(line, label, around);
  return false;
}

/** Right below the last subtotal, any name may label the sum of all, as the company's does. */
function name_after_subtotals({ cells, number }: Line, { is_last, group_top }: Surroundings): Label | undefined {
  const index = is_last && group_top === number ? cells.findIndex(is_name) : -1;
  return index < 0 ? undefined : { index, text: cells[index] as string, strength: 'weak' };
}

/** Whether a text such as `Total payroll` stands among dates, or in a last row that lacks a name and outweighs the records. */
function stands_as_label(line: Line, { index, text }: Label, { records, is_last }: Surroundings): boolean {
  if (!words().total.test(bare_label(text))) return false;
  const size_in = ({ cells }: Line, at: number): number => Math.abs(amount_of(cells[at])?.[0]?.value ?? Number.NaN);
  const is_largest = (_: Cell, at: number): boolean =>
    records.every((record) => size_in(record, at) < size_in(line, at));
  if (has_figures(records, index)) return true;
  return is_last && records.length > 1 && has_blank_label(line, records) && line.cells.some(is_largest);
}

/** As `15h 30m` is. */
function is_duration(cell: Cell): boolean {
  return typeof cell === 'string' && /^(?:\d+ ?\p{L}{1,4} ?){2,3}$/u.test(cell);
}

/** The error for a last row whose label and numbers disagree. */
function does_not_add_up(line: Line, label: Label, { sums, left }: Surroundings): Fault {
  const sums_above = line.cells.map((cell, index) => (index > label.index ? sums.overall(index, cell) : undefined));
  const is_doubled = sums_above.some((own) => own && Math.abs(own.sum / own.value - 2) < 0.01);
  const skip = phrase`${option('totals', 'skip')} to leave it out, or ${option('totals', 'keep')} to make it a record`;
  const claim = `row ${line.number} is labelled ${describe(label.text)}, but is not the sum of the rows above`;
  return new Fault('SHEET_HEADER', is_doubled ? `${claim}: they add up to twice as much` : claim, {
    place: { row: line.number, column: left + label.index },
    advice: is_doubled
      ? phrase`if some of them are subtotals, label those Subtotal; otherwise give ${skip}`
      : phrase`give ${skip}`,
  });
}

/**
 * Whether the label belongs to a table beside the wanted one, beyond an empty column.
 *
 * @throws Fault if both tables are wanted.
 */
function labels_other_table(line: Line, label: Label, { records, wanted, left }: Surroundings): boolean {
  const { cells } = line;
  const is_spacer = (index: number): boolean => [line, ...records].every(({ values }) => values[index] === undefined);
  let [start, end] = [label.index, label.index];
  while (!is_spacer(start)) start--;
  while (!is_spacer(end)) end++;
  const is_apart = (index: number): boolean => index < start || index > end;
  const beside = cells.flatMap((cell, index) => (cell !== undefined && is_apart(index) ? index : []));
  const is_record_name = (index: number): boolean =>
    is_name(cells[index]) && !label_of({ ...line, cells: [cells[index]] }, records, undefined);
  const [first = 0] = beside;
  if (beside.length < 2 || !is_record_name(first) || records.some(({ values }) => !is_name(values[first])))
    return false;
  const is_beside = wanted?.map(is_apart);
  if (is_beside && !is_beside.includes(true)) return false;
  if (is_beside && !is_beside.includes(false)) return true;
  throw new Fault('SHEET_HEADER', `row ${line.number} seems to hold one table's totals beside another table's record`, {
    place: { row: line.number, column: left + label.index },
    advice: phrase`give the range of one table, or ${option('totals', 'keep')} to make every row a record`,
  });
}

/** A sum of one number, or of zeros, agrees by chance too often to count without other signs. */
function labelled_sum(
  line: Line,
  label: Label,
  amounts: readonly (Amount | undefined)[],
  around: Surroundings,
): Match | undefined {
  const has_signs = has_blank_label(line, around.records) || around.is_last || around.earlier_totals !== undefined;
  const is_supported = label.strength === 'sure' || (label.strength === 'bare' && has_signs);
  const matches = amounts.map((amount, index) => amount && around.sums.match(index, amount));
  const has_mismatch = amounts.some((amount, index) => amount && !matches[index]);
  const may_be_chance = matches.every((match, index) => !match || is_likely_by_chance(match, amounts[index]));
  if (!is_supported && may_be_chance && (label.is_faint || is_whole_record(line, label, matches, around)))
    return undefined;
  // `Colgate Total` may cost the same as the one row above it.
  const is_copy = matches.every((match) => !match || match.addends === 1);
  if (is_copy && !around.earlier_totals && has_own_name(line, label, around.records)) return undefined;
  return matches.find((match, index) => {
    // A number to the left of the label is more likely the row's own number.
    if (!match || (index < label.index && (has_mismatch || label.strength === 'weak'))) return false;
    if (has_mismatch && !is_supported && is_counting(line, index, around)) return false;
    const is_zero = amounts[index]?.[0]?.value === 0;
    if (is_zero && has_mismatch) return false;
    return is_supported || (match.addends > 1 && !match.is_loose && !is_zero);
  });
}

/** Whether a row is as full as the record above, and has a name beside its label that no record has, such as an id. */
function has_own_name({ cells, count }: Line, label: Label, records: readonly Line[]): boolean {
  const is_new = (cell: Cell, index: number): boolean =>
    index < label.index && is_name(cell) && records.every(({ values }) => values[index] !== cell);
  return count >= (records.at(-1)?.count ?? 0) && cells.some(is_new);
}

/** 60 is often the sum of the two numbers above it, and 61.75 hardly ever. */
function is_likely_by_chance({ addends }: Match, amount: Amount | undefined): boolean {
  const digits = `${amount?.[0]?.value}`.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return addends < 4 && digits.length < 3;
}

/**
 * Whether a row is as full as the record above, and has something that totals do not: a date or a name of its own, or
 * a number that is neither a sum nor an average.
 */
function is_whole_record(line: Line, label: Label, matches: readonly unknown[], { records }: Surroundings): boolean {
  const previous = records.at(-1);
  if (!previous || line.count < previous.count) return false;
  return line.cells.some((cell, index) => {
    if (index === label.index || (index > label.index && matches[index]) || is_missing(cell)) return false;
    // The bare word is a label even beside a line's number or a month's last day.
    if (label.strength === 'bare' && index < label.index) return false;
    const own = amount_of(cell)?.[0]?.value;
    if (own === undefined) return cell_text(cell) !== cell_text(previous.values[index]);
    const above = records.flatMap(({ cells }) => amount_of(cells[index])?.[0]?.value ?? []);
    return own < Math.min(...above) || own > Math.max(...above);
  });
}

/** Whether every value is the sum of its column, and the place of the records' labels is empty. */
function is_unlabelled_sum(line: Line, amounts: readonly (Amount | undefined)[], around: Surroundings): Match | false {
  const indexes = line.cells.flatMap((cell, index) => (is_missing(cell) ? [] : index));
  // In a column of ids, 3 is the sum of the 1 and the 2 above it.
  const [first = 0] = indexes;
  const is_in_first_column = first === around.records[0]?.values.findIndex((cell) => cell !== undefined);
  const ids = [...around.records, line].map(({ cells }) => cell_text(cells[first])).join();
  if (is_in_first_column && (indexes.length === 1 || ids === '1,2,3')) return false;
  const matches = indexes.map((index) => amounts[index] && around.sums.match(index, amounts[index]));
  const is_always_filled = (index: number): boolean =>
    around.records.every(({ values }) => values[index] !== undefined);
  const lacks_label = around.records[0]?.values.some(
    (cell, index) => line.values[index] === undefined && is_always_filled(index) && (index < first || is_name(cell)),
  );
  const are_sums = matches.every((match) => match && !match.is_loose);
  // Debits and credits may add up to zero, but a sum of zeros tells nothing.
  const has_value = (index: number): boolean =>
    [line, ...around.records].some(({ cells }) => amount_of(cells[index])?.[0]?.value);
  const telling = matches.find((match, k) => match && match.addends > 1 && has_value(indexes[k] as number));
  return (lacks_label && are_sums && telling) || false;
}

/** Whether the row leaves a column empty in which every record has a name. */
function has_blank_label({ values }: Line, records: readonly Line[]): boolean {
  const is_named = (index: number): boolean => records.every((record) => is_name(record.values[index]));
  return (
    records.length > 0 && (records[0] as Line).values.some((_, index) => values[index] === undefined && is_named(index))
  );
}

/** In a column of ranks, 3 is the sum of the 1 and the 2 above it. */
function is_counting({ cells }: Line, index: number, { records, next }: Surroundings): boolean {
  const own = Number(cells[index]);
  return Number(records.at(-1)?.cells[index]) === own - 1 && Number(next?.cells[index]) === own + 1;
}
