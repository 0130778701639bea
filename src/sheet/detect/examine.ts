// Finds out what the features of a batch of rows need: each row's label and formula, and the sums that it agrees with.
import { summed_rows } from '../formula/sums.js';
import { type Entry, is_likely_a_sum, is_surely_a_sum } from './entry.js';
import { type Batch, is_last, lone_text_of, type TableFacts } from './features/body-row.js';
import { label_of } from './features/labels.js';
import { formula_at } from './features/signs.js';
import { outcome_of } from './features/totals.js';
import type { BodyKind } from './grammar.js';
import { is_rule, type Line, sorts_in } from './line.js';
import { better } from './sums/agreement.js';
import type { Ledger } from './sums/ledger.js';
import { find_runs } from './sums/runs.js';

/** Some rows that are to be judged together. */
export interface Hearing {
  lines: readonly Line[];
  /** The row before them, and its kind. */
  before: { line: Line | undefined; kind: BodyKind };
  has_top: boolean;
  has_end: boolean;
  /** Whether they end only because a batch is full, so that the next rows may belong with them. */
  is_cut_off: boolean;
}

export interface Findings {
  batch: Batch;
  /** The table's facts, with all of the batch counted in. */
  facts: TableFacts;
  has_sign: boolean[];
  /** How many of the rows can be settled. The rest have only been looked ahead to. */
  count: number;
}

/** Enters the rows that can be settled in the table's facts and in its ledger. */
export function examine(table: TableFacts, ledger: Ledger, hearing: Hearing): Findings {
  const { lines, before, has_top, has_end, is_cut_off } = hearing;
  // Units may look like any record.
  const has_sign = lines.map(
    (line, index) => (has_top && index < 2) || table.signs.has_any(line, lines[index - 1] ?? before.line),
  );
  const entries = lines.map((line, index) => (has_sign[index] ? entry_of(table, lines, index) : plain_entry(line)));
  const batch = { entries, has_top, has_end, summed_share: 0, labelled_share: has_top ? labelled_share(entries) : 0 };
  find_runs({ ...batch, amounts: table.amounts, columns_of: (entry) => compared_columns(table, entry) });
  const count = is_cut_off ? settled_count(table, entries, has_sign) : lines.length;
  add_up(table, batch, has_sign, ledger, count);
  batch.summed_share = summed_share(entries, count, table.summed_to);
  const facts = with_counts(table, entries);
  Object.assign(table, with_counts(table, entries.slice(0, count)));
  return { batch, facts, has_sign, count };
}

/** Rows in the second half that may be totals or notes are judged again, with the rows that come after them. */
function settled_count(table: TableFacts, entries: readonly Entry[], has_sign: readonly boolean[]): number {
  const half = entries.length >> 1;
  if (table.sure_sums + entries.filter(is_surely_a_sum).length >= 2) return half;
  const first = has_sign.indexOf(true, half);
  return first < 0 ? entries.length : first;
}

function plain_entry(line: Line): Entry {
  return {
    line,
    label: undefined,
    repeats: undefined,
    is_divider: false,
    formula: undefined,
    sum: undefined,
    sums_group: false,
    is_in_outline: false,
  };
}

function entry_of(table: TableFacts, lines: readonly Line[], index: number): Entry {
  const line = lines[index] as Line;
  const repeats = table.signs.repeated_by(line);
  const is_divider =
    (repeats !== undefined && table.signs.width > 1) || is_rule(line) || lone_text_of(line, table) !== undefined;
  if (is_divider) return { ...plain_entry(line), repeats, is_divider };
  const neighbours = (): Line[] => [
    ...lines.slice(Math.max(index - 8, 0), index),
    ...lines.slice(index + 1, index + 3),
  ];
  const { sheet, area } = table.settings;
  const formulas = line.cells.flatMap((_, at) => {
    const formula = formula_at(line, at);
    const rows =
      formula?.includes('SU') || formula?.includes('su') ? summed_rows(formula, sheet, area.left + at) : undefined;
    // A running sum that takes in its own row is no total.
    return rows && !((rows.first ?? Infinity) <= line.number && line.number <= (rows.last ?? 0)) ? rows : [];
  });
  const formula = formulas.find(({ is_only_a_sum }) => is_only_a_sum) ?? formulas[0];
  return { ...plain_entry(line), repeats, label: label_of(line, neighbours), formula };
}

/** A number before the label is more likely the row's own number, and so is one in a first column that counts the rows. */
function compared_columns({ amounts, profile }: TableFacts, { line, label }: Entry): number[] {
  const after = amounts.columns.filter((at) => at > (label?.index ?? (amounts.counts_rows ? profile.first : -1)));
  const is_plain = label?.strength === 'bare' || label?.strength === 'sure';
  return is_plain && !after.some((at) => line.cells[at] !== undefined) ? amounts.columns : after;
}

/** Compares each row that has a sign with the running sums above it, and then enters it. */
function add_up(table: TableFacts, batch: Batch, has_sign: readonly boolean[], settled: Ledger, count: number): void {
  let ledger = settled;
  for (const [index, entry] of batch.entries.entries()) {
    const { line, label, formula } = entry;
    if (index === count) ledger = settled.fork();
    if (has_sign[index] && !entry.is_divider) {
      const may_close = label || table.signs.lacks_first(line) || batch.entries[index - 1]?.label;
      if (
        may_close &&
        !(is_surely_a_sum(entry) && entry.sum?.equal === entry.sum?.compared && entry.sum?.is_whole_part)
      ) {
        const above = ledger.compare(line, compared_columns(table, entry), is_last(table, batch, index));
        if (above && above.equal + above.near + above.means + above.zeros > 0) entry.sum = better(above, entry.sum);
      }
      entry.sums_group = formula !== undefined && covers_group(table, batch, index, ledger);
      if (line.follows_gap && !is_surely_a_sum(entry)) ledger.add_break(line.number - 1);
    }
    ledger.add(entry);
  }
}

/** Whether a row's formula is just the sum of all the records since the latest totals, or of those right below it. */
function covers_group(table: TableFacts, batch: Batch, index: number, { group_top, latest }: Ledger): boolean {
  const { line, label, formula } = batch.entries[index] as Entry;
  if (!formula?.is_only_a_sum) return false;
  const { first, last, is_subtotal, is_one_cell } = formula;
  // A row with a date, or a full one with several names, is a record whatever one of its cells adds up.
  const names = line.cells.filter((_cell, at) => sorts_in(line)[at] === 'text' && !formula_at(line, at));
  const reads_as_record =
    sorts_in(line).includes('stamp') || (names.length > 1 && line.count >= table.profile.used.length);
  if (
    !label &&
    !is_subtotal &&
    (reads_as_record || (is_one_cell && table.sure_sums === 0 && !batch.entries.slice(0, index).some(is_surely_a_sum)))
  )
    return false;
  if (first === undefined || last === undefined)
    return label !== undefined || (is_subtotal && is_last(table, batch, index));
  if (first > line.number) return !is_one_cell && first <= (batch.entries[index + 1]?.line.number ?? 0) + 1;
  return latest > 0 && first <= (group_top || line.number) && last >= latest;
}

/** The facts of a table, with the labels and sums of some more rows counted in. */
function with_counts(table: TableFacts, entries: readonly Entry[]): TableFacts {
  const labels = new Map(table.labels);
  for (const entry of entries) {
    if (!entry.label || (labels.size >= 100 && !labels.has(entry.label.form))) continue;
    const counts = { sum: 0, copy: 0, other: 0, ...labels.get(entry.label.form) };
    counts[outcome_of(entry)]++;
    labels.set(entry.label.form, counts);
  }
  const sums = entries.filter(is_surely_a_sum);
  const parents = sums.filter(({ sum, line }) => sum && sum.first > line.number);
  return {
    ...table,
    labels,
    sure_sums: table.sure_sums + sums.length,
    parents: table.parents + parents.length,
    summed_to: Math.max(table.summed_to, ...parents.map(({ sum }) => sum?.last ?? 0)),
  };
}

/** The part of the first `count` rows that are sums, or are added up by one. */
function summed_share(entries: readonly Entry[], count: number, summed_to: number): number {
  const spans = entries
    .filter(is_likely_a_sum)
    .map(
      ({ line: { number }, sum }) =>
        [Math.min(sum?.first ?? number, number), Math.max(sum?.last ?? number, number)] as const,
    );
  if (!entries.some(is_surely_a_sum)) return 0;
  spans.sort((a, b) => b[0] - a[0]);
  const rows = entries.slice(0, count).filter(({ is_divider }) => !is_divider);
  let reach = summed_to;
  const summed = rows.filter(({ line }) => {
    while ((spans.at(-1)?.[0] ?? Infinity) <= line.number) reach = Math.max(reach, spans.pop()?.[1] ?? 0);
    return line.number <= reach;
  });
  return summed.length / rows.length;
}

function labelled_share(entries: readonly Entry[]): number {
  const rows = entries.filter(({ is_divider }) => !is_divider);
  const has_records = rows.some(({ label }) => !label);
  const labelled = rows.filter(({ label }) => label && !(has_records && label.strength === 'statistic'));
  return labelled.length / Math.max(rows.length, 1);
}
