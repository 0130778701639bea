// A row below the header among its neighbours, with what several features need to know of it.
import type { Cell } from '../../model/cell.js';
import type { Entry } from '../entry.js';
import type { FoundHeader, TableSettings } from '../header.js';
import { filled_cells, filled_indexes, is_lone, type Line, sorts_in } from '../line.js';
import type { Profile } from '../profile.js';
import type { Amounts } from '../sums/amounts.js';
import { words } from '../words.js';
import { ends_in_colon, first_text, has_only_units, word_count } from './shapes.js';
import type { Signs } from './signs.js';

/** What the numbers beside a label are: a sum, a copy of one row, or neither. */
export type Outcome = 'sum' | 'copy' | 'other';

/** What is known of a table from its first rows. */
export interface TableFacts {
  settings: TableSettings;
  header: FoundHeader;
  profile: Profile;
  /** By index, the type that a column was declared with. */
  types: ReadonlyMap<number, string>;
  signs: Signs;
  amounts: Amounts;
  /** Whether records often have one value, or start as a footnote does. That then tells nothing. */
  has_many_lone_rows: boolean;
  has_many_marks: boolean;
  /** By their form, how often labels have had each outcome. */
  labels: Map<string, Record<Outcome, number>>;
  /** How many rows have surely been sums, and how many of those stood above their rows. */
  sure_sums: number;
  parents: number;
  /** The last row that one of those has added up. */
  summed_to: number;
}

/** Some rows that are judged together. */
export interface Batch {
  entries: readonly Entry[];
  /** Whether they reach the table's top, and the range's end. */
  has_top: boolean;
  has_end: boolean;
  /** The part of the rows that are sums, or are added up by one. */
  summed_share: number;
  /** The part that have a label of totals. In a summary, all the records have. */
  labelled_share: number;
}

/** So many notes may stand between a table's last row and its end. */
const MAX_NOTES = 200;

export class BodyRow {
  readonly entry: Entry;
  readonly line: Line;
  readonly profile: Profile;
  readonly filled: number[];
  /** The one text that it holds, if it holds no more. */
  readonly lone_text: string | undefined;
  readonly has_values: boolean;

  constructor(
    readonly table: TableFacts,
    readonly batch: Batch,
    readonly index: number,
  ) {
    this.entry = batch.entries[index] as Entry;
    this.line = this.entry.line;
    this.profile = table.profile;
    this.filled = filled_indexes(this.line);
    this.lone_text = lone_text_of(this.line, table);
    this.has_values = this.lone_text === undefined && has_values(this.line, table);
  }

  get next(): Line | undefined {
    return this.batch.entries[this.index + 1]?.line;
  }

  /** The nearest rows above that are not dividers, the latest last. */
  above(count: number): Entry[] {
    return this.batch.entries
      .slice(Math.max(this.index - count, 0), this.index)
      .filter(({ is_divider }) => !is_divider);
  }

  below(count: number): Entry[] {
    return this.batch.entries.slice(this.index + 1, this.index + 1 + count).filter(({ is_divider }) => !is_divider);
  }

  get is_first(): boolean {
    return (
      this.batch.has_top && this.index < 10 && this.above(10).every(({ line }) => has_only_units(line, this.profile))
    );
  }

  get is_last(): boolean {
    return is_last(this.table, this.batch, this.index);
  }

  /** Whether a column was declared with one of these types. */
  is_declared(index: number, types: readonly string[]): boolean {
    return types.includes(this.table.types.get(index) ?? '');
  }
}

/** Whether no record comes after a row, up to the end or to what may be another table's header. */
export function is_last(table: TableFacts, { entries, has_end }: Batch, index: number): boolean {
  let has_gap = false;
  for (const { line, label, repeats, is_divider } of entries.slice(index + 1, index + MAX_NOTES)) {
    has_gap ||= line.follows_gap;
    if (repeats === 'header') return false;
    if (is_divider || line.hidden || label?.strength === 'statistic' || is_labelled_fact(line)) continue;
    if (has_values(line, table) || table.signs.value_columns.length === 0) return false;
    if (has_gap && !sorts_in(line).includes('missing')) return true;
  }
  return has_end;
}

/** Whether a row has a figure where the records have theirs. */
export function has_values(line: Line, { signs, profile }: TableFacts): boolean {
  return signs.value_columns.some((index) => profile.fits(sorts_in(line)[index], index));
}

/** As `Prepared by: | Ann` is. */
export function is_labelled_fact(line: Line): boolean {
  return line.count === 2 && ends_in_colon(first_text(line)) && !words().total.test(first_text(line).slice(0, -1));
}

/** A comma may have split the text, and `Source:` or a footnote's mark may have a cell of its own. */
export function lone_text_of(
  line: Line,
  { profile, signs }: Pick<TableFacts, 'profile' | 'signs'>,
): string | undefined {
  if (signs.width < 2) return undefined;
  const { note_label, note_mark } = words();
  const [first, second] = filled_cells(line);
  const is_words = (cell: Cell): cell is string =>
    typeof cell === 'string' && (sorts_in(line)[line.cells.indexOf(cell)] === 'text' || note_mark.test(cell));
  if (has_mark_in_own_cell(line, profile)) return `${first} ${second}`;
  if (!is_words(first)) return undefined;
  // One word in every cell may well be a record's answers.
  if (
    line.count === 1 ||
    (is_lone(line) && word_count(first) > 2) ||
    (line.count === 2 && note_label.test(first) && ends_in_colon(first))
  )
    return first;
  const is_sentence = note_label.test(first) || note_mark.test(first) || word_count(first) >= 3;
  const is_split = line.is_prose && is_sentence && !profile.rows.some((other) => other.is_prose && other !== line);
  return is_split ? filled_cells(line).join(', ') : undefined;
}

/** As `1 | Shut for all of May.` has. Where records have such labels too, it takes a gap and a full stop. */
function has_mark_in_own_cell(line: Line, profile: Profile): boolean {
  const [mark_at = 0, text_at = 0] = filled_indexes(line);
  const is_mark = ({ cells }: Line): boolean => words().bare_mark.test(`${cells[mark_at]}`);
  const text = line.cells[text_at];
  if (line.count !== 2 || typeof text !== 'string' || !is_mark(line) || sorts_in(line)[text_at] !== 'text')
    return false;
  const others = profile.rows.filter((other) => other !== line);
  const is_sentence = word_count(text) >= 2 && text.endsWith('.');
  if (others.some(({ cells }) => word_count(cells[text_at]) >= 3)) return false;
  const is_symbol = (other: Line): boolean => is_mark(other) && !/[\p{L}\d]/u.test(`${other.cells[mark_at]}`);
  if (is_symbol(line) && !others.some(is_symbol)) return true;
  if (others.every(is_mark)) return is_sentence && line.follows_gap;
  return is_sentence || (word_count(text) >= 3 && others.every((other) => sorts_in(other)[text_at] !== 'text'));
}
