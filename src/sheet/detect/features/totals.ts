// The features by which a row holds totals: its label, its numbers against other rows' sums, its formulas and its place.
import { cell_text } from '../../model/cell.js';
import { type Entry, is_likely_a_sum, is_surely_a_sum } from '../entry.js';
import { type Line, sorts_in } from '../line.js';
import { is_name } from '../sorts.js';
import type { Agreement } from '../sums/agreement.js';
import type { BodyRow, Outcome } from './body-row.js';
import { label_of } from './labels.js';

/** So many rows around one show what the records are like. */
const NEIGHBOURS = 32;

export const TOTALS_FEATURES = {
  has_bare_label: ({ entry }) => entry.label?.strength === 'bare',
  has_sure_label: ({ entry }) => entry.label?.strength === 'sure',
  has_weak_label: ({ entry }) => entry.label?.strength === 'weak',
  has_faint_label: ({ entry }) => entry.label?.strength === 'faint',
  has_label_of_statistic: ({ entry }) => entry.label?.strength === 'statistic',
  has_label_like_sums: (row) => other_labels(row).sums > other_labels(row).others,
  has_label_like_records: (row) =>
    !is_plainly_labelled(row) && !is_among_figures(row) && other_labels(row).others > 1 + 2 * other_labels(row).sums,
  has_label_among_figures: is_among_figures,
  has_trusted_label: (row) => row.table.settings.options.totals === 'skip' && is_plainly_labelled(row),
  has_name_and_no_label,
  lacks_name: (row) => !takes_name_from_above(row) && lacks_name(row.line, row.profile.rows),
  has_own_name,
  has_date_and_no_label: ({ entry, line }) => !entry.label && sorts_in(line).includes('stamp'),
  is_among_labels: ({ batch, entry }) => batch.labelled_share > 0.7 && entry.label?.strength !== 'statistic',
  labels_table_beside: (row) => side_of(row) === 'unwanted',

  is_sum: with_sum(({ equal, addends }) => equal > 0 && addends > 1),
  copies_row: with_sum(({ equal, addends }) => equal > 0 && addends === 1),
  is_sum_throughout: with_sum(({ equal, compared, is_rounded }) => equal > 0 && equal === compared && !is_rounded),
  is_labelled_sum_of_part: ({ entry: { label, sum } }) =>
    label?.strength === 'weak' &&
    sum !== undefined &&
    sum.addends > 1 &&
    sum.equal === sum.compared &&
    sum.is_whole_part,
  is_small_sum_of_rows_below: ({ entry: { label, sum }, line }) =>
    label?.strength === 'weak' && sum !== undefined && sum.first > line.number && sum.digits < 1.2,
  is_nearly_sum: with_sum(is_near),
  is_sum_beyond_chance: with_sum((sum) => digits_of(sum) >= 2.05),
  is_sum_beyond_doubt: with_sum((sum) => (sum.equal > 1 || sum.is_whole_part) && digits_of(sum) >= 4),
  is_sum_in_many_columns: with_sum((sum) => sum.equal > 1 && digits_of(sum) >= 7),
  is_nearly_sum_of_table: with_sum((sum) => is_near(sum) && sum.is_whole_table && sum.last - sum.first >= 3),
  is_zero_like_rows: with_sum(({ zeros, compared }) => zeros > 0 && compared === 0),
  is_sum_of_many_rows: with_sum(({ equal, addends }) => equal > 0 && addends >= 4),
  is_sum_of_stray_rows: with_sum(({ is_whole_part }) => !is_whole_part),
  is_sum_of_table: with_sum(
    ({ equal, near, addends, is_whole_table }) => (addends > 1 || near > equal) && is_whole_table,
  ),
  is_average,
  is_among_sums: ({ entry, table }) => entry.sum !== undefined && table.sure_sums > (is_surely_a_sum(entry) ? 1 : 0),
  is_in_hierarchy,
  is_in_outline: ({ entry }) => entry.is_in_outline,
  is_named_sum_among_others,
  has_sum_formula: ({ entry }) => entry.formula !== undefined && (entry.label !== undefined || entry.sums_group),
  has_formula_of_group: ({ entry }) => entry.sums_group,

  is_first_of_table: (row) => row.entry.label !== undefined && row.is_first,
  outweighs_long_table,
  is_among_parents: (row) => is_plainly_labelled(row) && row.table.parents > 0 && other_labels(row).sums > 0,
  is_last_of_table: (row) => row.is_last && !row.is_first,
  follows_subtotals: (row) => row.is_last && row.entry.label === undefined && row.above(1).some(is_closing_sum),
  is_statistic_of_totals,
  outweighs_records,
} satisfies Record<string, (row: BodyRow) => boolean>;

/** Whether there is anything to speak for totals. */
export function may_be_totals({ label, sum, formula }: Entry): boolean {
  return label !== undefined || sum !== undefined || formula !== undefined;
}

/**
 * For a label that has another table's record beside it, beyond an empty column: whether the label's own table is
 * wanted, or the other, or both.
 */
export function side_of(row: BodyRow): 'wanted' | 'unwanted' | 'both' | undefined {
  const {
    entry: { label },
    line,
    profile,
    filled,
    table,
  } = row;
  if (!label || !is_plainly_labelled(row)) return undefined;
  const is_spacer = (at: number): boolean => line.values[at] === undefined && !profile.used.includes(at);
  let [start, end] = [label.index, label.index];
  while (!is_spacer(start)) start--;
  while (!is_spacer(end)) end++;
  const is_apart = (at: number): boolean => at < start || at > end;
  const [first = 0, second] = filled.filter(is_apart);
  const is_record_name = is_name(line.cells[first]) && !label_of({ ...line, cells: [line.cells[first]] }, () => []);
  if (second === undefined || !is_record_name || !profile.rows.every(({ values }) => is_name(values[first])))
    return undefined;
  const sides = new Set([...(table.header.wanted?.values() ?? [start - 1, label.index])].map(is_apart));
  return sides.size > 1 ? 'both' : sides.has(true) ? 'unwanted' : 'wanted';
}

function is_plainly_labelled({ entry: { label } }: BodyRow): boolean {
  return label?.strength === 'bare' || label?.strength === 'sure';
}

function is_among_figures({ entry: { label }, profile }: BodyRow): boolean {
  return label !== undefined && profile.has_figures(label.index);
}

function has_name_and_no_label(row: BodyRow): boolean {
  return !row.entry.label && (row.line.values[row.profile.first] !== undefined || takes_name_from_above(row));
}

/** With `fill_down`, a record may leave its first column empty. Totals would have no other text either. */
function takes_name_from_above({ entry, table, line, profile }: BodyRow): boolean {
  return !entry.label && table.signs.filled_down.includes(profile.first) && sorts_in(line).includes('text');
}

/** A group's name may be repeated in the row of its totals, which then lacks the records' own names. */
function has_own_first_name(row: BodyRow): boolean {
  const {
    line,
    profile: { first, rows },
  } = row;
  const is_of_group = [row.above(1)[0]?.line, row.next].some((other) => other?.values[first] === line.values[first]);
  return has_name_and_no_label(row) && !(is_of_group && lacks_name(line, rows));
}

/** A copy of one row is no coincidence and still no sum, and one column among many is too few. */
function digits_of({ digits, addends, equal, compared }: Agreement): number {
  return addends > 1 && (equal > 1 || compared <= 4) ? digits : 0;
}

/** Whether nearly every row of its table is a sum or a part of one, as with countries above their regions. */
function is_in_hierarchy({ entry, batch }: BodyRow): boolean {
  return !entry.label && is_likely_a_sum(entry) && batch.summed_share >= 0.97;
}

/** In a table of unlike figures, such as a farm's accounts, an item may have parts and still be a record like the rest. */
function is_named_sum_among_others(row: BodyRow): boolean {
  const { sum, sums_group } = row.entry;
  const heads_table = sum?.is_whole_table || (row.is_first && (sum?.addends ?? 0) >= 4);
  return has_own_first_name(row) && !heads_table && !sums_group && !is_in_hierarchy(row);
}

function is_near({ equal, near, compared }: Agreement): boolean {
  return near > 0 && equal + near >= Math.max(compared * 0.6, 3);
}

function with_sum(test: (sum: Agreement) => boolean): (row: BodyRow) => boolean {
  return ({ entry: { sum } }) => sum !== undefined && test(sum);
}

/** How the table's other labels of the same form have turned out. Copies of one row bear out only a true sum. */
function other_labels({ entry, table }: BodyRow): { sums: number; others: number } {
  const counts = entry.label && table.labels.get(entry.label.form);
  if (!counts) return { sums: 0, others: 0 };
  const outcome = outcome_of(entry);
  const besides = (own: Outcome): number => counts[own] - (own === outcome ? 1 : 0);
  return { sums: besides('sum') + (outcome === 'sum' ? besides('copy') : 0), others: besides('other') };
}

export function outcome_of(entry: Entry): Outcome {
  if (!adds_up(entry)) return 'other';
  const is_trivial = !entry.formula && (entry.sum?.addends === 1 || entry.sum?.compared === 0);
  return is_trivial && !is_surely_a_sum(entry) ? 'copy' : 'sum';
}

export function adds_up({ sum, formula }: Entry): boolean {
  if (formula || !sum) return formula !== undefined;
  if (sum.compared === 0) return sum.zeros > 0;
  return is_near(sum) || (sum.equal > 0 && (sum.is_whole_part || sum.digits >= 2));
}

/** Whether it leaves empty a column that every record fills with a name, or the first one. */
function lacks_name(line: Line, records: readonly Line[]): boolean {
  const others = records.filter((other) => other !== line);
  const first = others[0]?.values.findIndex((cell) => cell !== undefined);
  const is_named = (at: number): boolean =>
    others.filter((other) => other.values[at] !== undefined && (at === first || sorts_in(other)[at] === 'text'))
      .length >=
    others.length * (at === first ? 0.7 : 1);
  const is_lacking = (at: number): boolean => line.values[at] === undefined && (others.length > 1 || at === first);
  return others[0]?.values.some((_, at) => is_lacking(at) && is_named(at)) ?? false;
}

/** Whether a full row has a value before its label that no row near it has, such as an id. Sure totals may have a number. */
function has_own_name(row: BodyRow): boolean {
  const {
    entry: { label },
    line,
    profile,
  } = row;
  const is_new = (at: number): boolean =>
    (is_name(line.cells[at]) || label?.strength === 'weak') &&
    [...row.above(NEIGHBOURS), ...row.below(2)].every((other) => other.line.values[at] !== line.cells[at]);
  return (
    label !== undefined && line.count >= profile.used.length && row.filled.some((at) => at < label.index && is_new(at))
  );
}

function is_closing_sum(entry: Entry): boolean {
  return is_surely_a_sum(entry) && (entry.sum?.last ?? 0) < entry.line.number;
}

/** Average is also a grade, which may happen to lie between two others. Min and Max are also people. */
function is_average({ entry: { label, sum } }: BodyRow): boolean {
  const says_so = label?.strength === 'statistic' && !/^m(?:in|ax|edian)/.test(label.form);
  return says_so && sum !== undefined && sum.means > 0 && sum.last - sum.first >= 2;
}

/** Whether it is a row such as Average, with nothing but others of its kind between it and a row of totals. */
function is_statistic_of_totals(row: BodyRow): boolean {
  const is_other = ({ label }: Entry): boolean => label?.strength !== 'statistic';
  const totals = row.above(6).findLast(is_other);
  const is_word_alone = !cell_text(row.entry.label?.form).includes(' ');
  const precedes_totals = is_average(row) && row.below(1).some(is_closing_sum);
  return !is_other(row.entry) && ((is_word_alone && totals !== undefined && is_closing_sum(totals)) || precedes_totals);
}

/** Whether most of its numbers are larger than those of all the rows that it would sum. */
function outweighs_records(row: BodyRow): boolean {
  const {
    entry,
    line,
    table: { amounts },
  } = row;
  if (!entry.label) return false;
  const side = row.is_first ? row.below(NEIGHBOURS) : row.above(NEIGHBOURS);
  const start = row.is_first ? 0 : side.findLastIndex(({ label }) => label) + 1;
  const records = side.slice(start).filter(({ label }) => !label);
  const size_in = (other: Line, at: number): number => Math.abs(amounts.read(other.cells[at], at));
  const own = amounts.columns.filter((at) => at > (entry.label?.index ?? 0) && !Number.isNaN(size_in(line, at)));
  const largest = own.filter((at) => !records.some((other) => size_in(other.line, at) >= size_in(line, at)));
  return records.length > 1 && largest.length > 0 && largest.length >= own.length / 3;
}

/** A first row that is labelled, and larger than hundreds of rows together, is the sum of more than can be looked at. */
function outweighs_long_table(row: BodyRow): boolean {
  const {
    entry: { label },
    line,
    batch,
    table: { amounts },
  } = row;
  if (!label || batch.has_end || !row.is_first) return false;
  const records = row.below(batch.entries.length).filter((entry) => !is_surely_a_sum(entry));
  const sum_of = (at: number): number =>
    records.reduce((sum, other) => sum + (amounts.read(other.line.cells[at], at) || 0), 0);
  return amounts.columns.some(
    (at) => at > label.index && sum_of(at) > 0 && amounts.read(line.cells[at], at) >= sum_of(at),
  );
}
