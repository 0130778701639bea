// Tells the kinds of a batch of rows below the header: their features, then their scores, then the best sequence.
import { summed_rows } from '../formula/sums.js';
import { type Entry, is_surely_a_sum } from './entry.js';
import { type Batch, BodyRow, is_last, lone_text_of, type TableFacts } from './features/body-row.js';
import { label_of } from './features/labels.js';
import { NOTE_FEATURES } from './features/notes.js';
import { formula_at } from './features/signs.js';
import { adds_up, may_be_totals, outcome_of, TOTALS_FEATURES } from './features/totals.js';
import { BODY, type BodyKind, best_sequence } from './grammar.js';
import { is_rule, type Line, sorts_in } from './line.js';
import { better } from './sums/agreement.js';
import type { Ledger } from './sums/ledger.js';
import { find_runs } from './sums/runs.js';
import { type BodyColumn, type BodyFeature, type Sequel, score, TABLE_DOUBT, TOTALS_DOUBT, weight } from './weights.js';

/** What a row that has any sign is taken for. */
export interface Verdict {
  kind: BodyKind;
  /** Its score as that kind. */
  margin: number;
  /** Whether the margin is too narrow to go by. */
  is_in_doubt: boolean;
  row: BodyRow;
  features: BodyFeature[];
}

const SEQUELS: Partial<Record<BodyKind, Sequel>> = {
  header: 'after_header',
  totals: 'after_totals',
  footer: 'after_footer',
};

export interface Hearing {
  lines: readonly Line[];
  /** How many of them are to be settled. The rest are only looked ahead to. */
  count: number;
  /** The row before them, and its kind. */
  before: { line: Line | undefined; kind: BodyKind };
  has_top: boolean;
  has_end: boolean;
}

/** Gives a verdict for each row that is no plain record, and enters the settled rows in the ledger. */
export function judge(table: TableFacts, ledger: Ledger, hearing: Hearing): (Verdict | undefined)[] {
  const { lines, before, has_top, has_end } = hearing;
  const has_sign = lines.map(
    (line, index) => (has_top && index < 2) || table.signs.has_any(line, lines[index - 1] ?? before.line),
  );
  const entries = lines.map((line, index) => (has_sign[index] ? entry_of(table, lines, index) : plain_entry(line)));
  const batch = { entries, has_top, has_end, summed_share: 0 };
  find_runs({ ...batch, amounts: table.amounts, columns_of: (entry) => compared_columns(table, entry) });
  add_up(table, batch, has_sign, ledger, hearing.count);
  batch.summed_share = summed_share(entries);
  const facts = with_counts(table, entries);
  Object.assign(table, with_counts(table, entries.slice(0, hearing.count)));

  const verdicts = new Array<Verdict | undefined>(lines.length);
  const is_plain = (index: number): boolean => !has_sign[index] && !entries[index]?.sum;
  for (let start = 0; start < lines.length; start++) {
    if (is_plain(start)) continue;
    let end = start;
    while (end < lines.length && !is_plain(end)) end++;
    const rows = lines
      .slice(start, end)
      .flatMap((line, k) => (line.hidden || line.count === 0 ? [] : new BodyRow(facts, batch, start + k)));
    const next = end < lines.length ? 'record' : has_end ? 'end' : undefined;
    for (const verdict of judge_run(rows, start === 0 ? before.kind : 'record', next))
      verdicts[verdict.row.index] = verdict;
    start = end;
  }
  return verdicts;
}

/** A run is all the rows between two plain records. */
function judge_run(rows: readonly BodyRow[], before: BodyKind, next: BodyKind | 'end' | undefined): Verdict[] {
  const features = rows.map(features_of);
  const scores = features.map((own, index) => scores_of(rows[index] as BodyRow, own));
  const score_of = (index: number, kind: BodyKind, previous: BodyKind): number => {
    if (kind === 'record') return 0;
    const sequel = SEQUELS[previous];
    const sum = (scores[index]?.[kind] ?? -Infinity) + (sequel ? weight(sequel, column_of(kind)) : 0);
    // A row is left out on its own evidence, and never for the sake of those after it. Only a footer, once begun, goes on.
    return sum > 0 || (kind === 'footer' && previous === 'footer') ? sum : -Infinity;
  };
  // A batch may start within a footer or a page's titles, which its rows then turn out not to continue.
  const { kinds } =
    best_sequence(BODY, { before, count: rows.length, next }, score_of) ??
    (best_sequence(BODY, { before: 'record', count: rows.length, next }, score_of) as { kinds: BodyKind[] });
  return rows.map((row, index) => {
    const [kind, own] = [kinds[index] as BodyKind, features[index] as BodyFeature[]];
    const margin = kind === 'record' ? 0 : score(own, column_of(kind));
    const sequel = SEQUELS[kinds[index - 1] ?? before];
    return {
      kind,
      margin,
      is_in_doubt: is_in_doubt(row, kind, margin),
      row,
      features: sequel ? [...own, sequel] : own,
    };
  });
}

function features_of(row: BodyRow): BodyFeature[] {
  const tests = may_be_totals(row.entry) ? [NOTE_FEATURES, TOTALS_FEATURES] : [NOTE_FEATURES];
  return tests.flatMap((own) => Object.entries(own).flatMap(([name, has]) => (has(row) ? (name as BodyFeature) : [])));
}

/** A kind that is in doubt gets just enough to be chosen, so that the doubt is reported. */
function scores_of(row: BodyRow, features: readonly BodyFeature[]): Partial<Record<BodyKind, number>> {
  const { entry, line, table } = row;
  const of = (kind: BodyKind): number => {
    const sum = score(features, column_of(kind));
    return is_in_doubt(row, kind, sum) ? Math.max(sum, 0.5) : sum;
  };
  const stands_above = entry.sum && entry.sum.equal > 0 ? entry.sum.first > line.number : row.is_first;
  const totals = stands_above ? 'parent' : 'totals';
  const kinds: BodyKind[] = [totals, 'note', 'footer', 'title', 'header', 'units', 'table'];
  if (table.settings.options.group !== undefined) kinds.push('group');
  const scores = Object.fromEntries(kinds.map((kind) => [kind, of(kind)]));
  // A label alone, or above text, is a heading or a name.
  if (!adds_up(entry) && !has_amount(row)) delete scores[totals];
  return scores;
}

function is_in_doubt(row: BodyRow, kind: BodyKind, margin: number): boolean {
  const { entry, line, table, filled } = row;
  const is_within = ([least, most]: readonly [number, number]): boolean => margin >= least && margin <= most;
  if (kind === 'totals' || kind === 'parent')
    return (
      entry.label !== undefined && entry.label.strength !== 'statistic' && !adds_up(entry) && is_within(TOTALS_DOUBT)
    );
  // With a type for that column, the row is a record with a problem, which is reported with all the others.
  const is_refused = filled.some((at) => sorts_in(line)[at] === 'text' && row.is_declared(at, ['number', 'date']));
  return (
    kind === 'table' &&
    is_within(TABLE_DOUBT) &&
    NOTE_FEATURES.heads_table_after_gap(row) &&
    !table.has_many_gaps &&
    !is_refused
  );
}

/** Whether a row has a number after its label, or a duration such as `15h 30m`. */
function has_amount({ entry, line, filled, table }: BodyRow): boolean {
  const is_amount = (at: number): boolean =>
    !Number.isNaN(table.amounts.read(line.cells[at], at)) || /^(?:\d+ ?\p{L}{1,4} ?){2,3}$/u.test(`${line.cells[at]}`);
  return filled.some((at) => at > (entry.label?.index ?? -1) && is_amount(at));
}

function column_of(kind: Exclude<BodyKind, 'record'> | 'record'): BodyColumn {
  return (kind === 'parent' ? 'totals' : kind) as BodyColumn;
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

/** A number before the label, or in the first column, is more likely the row's own number. */
function compared_columns({ amounts, profile }: TableFacts, { line, label }: Entry): number[] {
  const after = amounts.columns.filter((at) => at > (label?.index ?? profile.first));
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
      if (label || table.signs.lacks_first(line) || batch.entries[index - 1]?.label) {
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
  const names = line.cells.filter((cell, at) => sorts_in(line)[at] === 'text' && !formula_at(line, at));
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
  return { ...table, labels, sure_sums: table.sure_sums + sums.length, parents: table.parents + parents.length };
}

function summed_share(entries: readonly Entry[]): number {
  const sums = entries.filter(is_surely_a_sum);
  if (sums.length === 0) return 0;
  const rows = entries.filter(({ is_divider }) => !is_divider);
  const is_summed = ({ line: { number } }: Entry): boolean =>
    sums.some(({ line, sum }) => line.number === number || (sum && sum.first <= number && number <= sum.last));
  return rows.filter(is_summed).length / rows.length;
}
