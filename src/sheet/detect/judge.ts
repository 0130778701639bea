// Tells the kinds of a batch of rows below the header: their features, then their scores, then the best sequence.

import type { Entry } from './entry.js';
import { examine, type Hearing } from './examine.js';
import { BodyRow, is_labelled_fact, type TableFacts } from './features/body-row.js';
import { NOTE_FEATURES } from './features/notes.js';
import { adds_up, may_be_totals, TOTALS_FEATURES } from './features/totals.js';
import { BODY, type BodyKind, best_sequence } from './grammar.js';
import { sorts_in } from './line.js';
import type { Ledger } from './sums/ledger.js';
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

/** Gives an item for each row that can be settled, which is its verdict unless it is a plain record. */
export function judge(table: TableFacts, ledger: Ledger, hearing: Hearing): (Verdict | undefined)[] {
  const { lines, before, has_end } = hearing;
  const { batch, facts, has_sign, count } = examine(table, ledger, hearing);
  const { entries } = batch;
  const verdicts = new Array<Verdict | undefined>(lines.length);
  const is_plain = (index: number): boolean => is_record(facts, entries[index] as Entry, has_sign[index] as boolean);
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
  return verdicts.slice(0, count);
}

/** Features cost more than signs, so they are spared a row that has a record's number and nothing against it. */
function is_record({ signs }: TableFacts, entry: Entry, has_sign: boolean): boolean {
  const { line, repeats, is_divider } = entry;
  if (!has_sign || may_be_totals(entry)) return !may_be_totals(entry);
  const is_number = (at: number): boolean => sorts_in(line)[at] === 'number' && !`${line.cells[at]}`.startsWith('(');
  return !is_divider && !repeats && !is_labelled_fact(line) && signs.value_columns.some(is_number);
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
  const found: BodyFeature[] = [];
  const all: Record<string, (row: BodyRow) => boolean>[] = may_be_totals(row.entry)
    ? [NOTE_FEATURES, TOTALS_FEATURES]
    : [NOTE_FEATURES];
  for (const tests of all) for (const name in tests) if (tests[name]?.(row)) found.push(name as BodyFeature);
  return found;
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
    !table.signs.has_many_gaps &&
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
