// The features of the rows at the top of a range, which may be titles, a header or its units.
import { cell_text } from '../../model/cell.js';
import { filled_cells, filled_indexes, is_lone, is_rule, type Line, sorts_in, width_of } from '../line.js';
import { type Profile, profile_of } from '../profile.js';
import { is_figure, is_figure_sort, is_missing, is_name, pattern_of } from '../sorts.js';
import { is_fence, is_word, words } from '../words.js';
import { are_in_step, ends_in_colon, first_text, has_only_units, has_usual_names, word_count } from './shapes.js';

/** How many rows below a header show what its columns hold. */
const ROWS_BELOW = 12;
/** The facts above a statement are no more rows than this. */
const MAX_FACTS = 30;

/** A row among its neighbours, with what several features need to know of it. */
class HeadRow {
  readonly line: Line;
  readonly upper: Line | undefined;
  readonly next: Line | undefined;
  readonly below: Profile;
  readonly filled: number[];
  /** The indexes of the figures that are like those below them, and of the cells that could name a column of figures. */
  readonly values: number[];
  readonly names: number[];
  /** Whether it has one value, above a table of several columns. */
  readonly is_lone: boolean;
  readonly lacks_label: boolean;

  constructor(
    readonly lines: readonly Line[],
    readonly index: number,
    /** The numbers of the rows that head an Excel table. */
    readonly known: readonly number[],
  ) {
    const line = lines[index] as Line;
    const below = profile_of(lines, index + 1, ROWS_BELOW);
    const sorts = sorts_in(line);
    this.line = line;
    this.upper = lines.slice(Math.max(index - 2, 0), index).findLast((other) => !is_rule(other));
    this.next = lines[index + 1];
    this.below = below;
    this.filled = filled_indexes(line);
    this.lacks_label = line.cells[below.first] === undefined && below.share(below.first) > 0.7;
    // The header of two columns may name only the second.
    const names_all =
      this.lacks_label && below.used.length === 2 && this.next?.count === 2 && this.next.cells.some(is_figure);
    // One name for every column is a title only if a header and a record can follow.
    const has_room = line.count === 1 || lines.length > index + 2;
    this.is_lone = is_lone(line) && below.used.length > 1 && !names_all && has_room;
    const numbers = this.filled.filter((at) => sorts[at] === 'number');
    const are_numbered = this.lacks_label && are_in_step(numbers.map((at) => Number(line.cells[at])));
    const years = this.filled.filter((at) => sorts[at] === 'period');
    const steps_in = (other: Line): boolean => are_in_step(years.map((at) => Number(other.cells[at])));
    const are_years = steps_in(line) && !below.rows.some(steps_in);
    const is_value = (at: number): boolean =>
      sorts[at] === 'number'
        ? !are_numbered && below.sorts[at] !== 'text' && !/^\(1[,. ]000\)$/.test(cell_text(line.cells[at]))
        : is_figure_sort(sorts[at]) && sorts[at] === below.sorts[at] && !(are_years && sorts[at] === 'period');
    const is_title = this.is_lone && !this.lacks_label;
    this.values = this.filled.filter(is_value);
    this.names = this.filled.filter(
      (at) =>
        !is_title && below.has_figures(at) && !is_value(at) && (is_name(line.cells[at]) || is_figure_sort(sorts[at])),
    );
  }

  /** The columns with values, apart from the first, whose name is often left out. */
  get columns(): number[] {
    return this.below.used.slice(1);
  }

  /** The rows of the header above this one, if it is not the first: those since the latest lone text at the left. */
  get stack(): Line[] {
    const above = this.lines.slice(Math.max(this.index - 8, 0), this.index);
    const is_title = (line: Line): boolean => is_lone(line) && line.cells[this.below.first] !== undefined;
    return above.slice(above.findLastIndex(is_title) + 1);
  }

  /** The rows between the gaps around this one, and the row after them. */
  get block(): [rows: Line[], after: Line | undefined] {
    const { lines, index } = this;
    let [start, end] = [index, index + 1];
    while (start > 0 && index - start <= MAX_FACTS && !lines[start]?.follows_gap) start--;
    while (end < lines.length && end - index <= MAX_FACTS && !lines[end]?.follows_gap) end++;
    return [lines.slice(start, end), lines.slice(end, end + 5).find((line) => !is_lone(line))];
  }
}

const FEATURES = {
  at_top: () => true,
  is_first: ({ index }) => index === 0,
  is_only_cell: ({ lines, line }) => lines.length === 1 && line.count === 1,
  heads_excel_table: ({ line, known }) => known.includes(line.number),

  // Its cells against those below them.
  has_only_words: ({ line }) => sorts_in(line).every((sort) => sort !== 'number' && sort !== 'stamp'),
  names_figures: ({ names, values }) => names.length > values.length,
  names_many_figures: ({ names, values }) => names.length >= 3 && names.length > 4 * values.length,
  has_value: ({ values }) => values.length > 0,
  has_mostly_values: ({ names, values }) => values.length > names.length,
  has_pattern_of_column: ({ line, filled, below }) =>
    filled.some((at) => {
      const pattern = pattern_of(line.cells[at]);
      return (
        pattern !== undefined &&
        below.values(at).filter((cell) => pattern_of(cell) === pattern).length > below.rows.length / 2
      );
    }),
  has_missing_value: ({ line, below }) =>
    below.figures.some((at) => line.cells[at] !== undefined && is_missing(line.cells[at])) && !is_rule(line),
  has_texts_of_columns,
  has_years_among_like_numbers,
  has_usual_names: ({ line }) => has_usual_names(line),

  // Its width.
  fills_columns: ({ line, columns, is_lone }) => !is_lone && columns.every((at) => line.cells[at] !== undefined),
  is_sparse: ({ line, columns }) => line.count < columns.length / 2,
  is_first_whole_header,
  is_lone_above_table: ({ is_lone, line }) => is_lone && line.count === 1,
  repeats_one_text: ({ is_lone, line }) => is_lone && line.count > 1,
  spans_columns: (row) => is_lone_name(row) && has_names_next(row),
  hangs_below: (row) => is_lone_name(row) && !has_names_next(row),
  overhangs: ({ line, next, below }) =>
    next !== undefined &&
    line.cells.length > Math.max(next.cells.length, width_of(below.rows)) &&
    below.figures.length > 0 &&
    below.figures.every((at) => is_name(next.cells[at])),

  // Its words.
  is_caption: ({ line, next }) => words().caption.test(first_text(line)) && line.count < (next?.count ?? 0) + 1,
  is_split_sentence: ({ line, next }) => line.is_prose && !next?.is_prose,
  is_comment: ({ line }) => /^# .* /.test(first_text(line)),
  is_fence_above: ({ line }) => is_fence(line.cells[0]),
  is_labelled_fact: ({ line }) => ends_in_colon(first_text(line)) && !filled_cells(line).every(ends_in_colon),
  is_usual_fact: ({ line, upper, next, below }) =>
    below.used.length > 2 && is_usual_fact(line) && [upper, next].some((other) => other && is_usual_fact(other)),
  is_dated_fact: ({ line, filled, lacks_label }) =>
    line.count === 2 && !lacks_label && filled.some((at) => sorts_in(line)[at] === 'stamp'),
  is_among_facts: (row) => are_facts(...row.block),
  has_only_units: ({ line, below }) => has_only_units(line, below),
  has_label_of_units: ({ line, below }) => has_only_units(line, below) && words().unit_label.test(first_text(line)),
  has_plain_units,
  has_several_plain_units: (row) => row.line.count > 1 && !is_lone(row.line) && has_plain_units(row),
  is_rule_at_top: ({ line }) => is_rule(line),

  // How it continues the row above.
  follows_gap_at_top: ({ line }) => line.follows_gap,
  divides_groups,
  lacks_label: ({ lacks_label, line, upper, below }) =>
    lacks_label || (is_name(line.cells[below.first]) && line.cells[below.first] === upper?.cells[below.first]),
  names_figures_without_label: ({ lacks_label, names, values }) => lacks_label && names.length > values.length,
  names_first_column: ({ line, stack, below: { first } }) =>
    is_name(line.cells[first]) && stack.length > 0 && stack.every(({ cells }) => cells[first] === undefined),
  is_corner_alone: (row) =>
    row.is_lone &&
    row.line.count === 1 &&
    !row.lacks_label &&
    word_count(first_text(row.line)) <= 6 &&
    names_corner(row),
  follows_whole_header: ({ upper, line, below }) =>
    upper !== undefined &&
    line.cells[below.first] !== undefined &&
    new Set(below.used.map((at) => upper.cells[at]).filter((cell) => cell !== undefined)).size === below.used.length,
  follows_named_columns,
  is_under_merged_cells,
} satisfies Record<string, (row: HeadRow) => boolean>;

export type HeadFeature = keyof typeof FEATURES;

export function head_features(lines: readonly Line[], index: number, known: readonly number[] = []): HeadFeature[] {
  const row = new HeadRow(lines, index, known);
  return (Object.keys(FEATURES) as HeadFeature[]).filter((name) => FEATURES[name](row));
}

/** Whether it has only words above figures, which are one word or in lower case, below names of their own. */
function has_plain_units({ line, upper, names, lacks_label }: HeadRow): boolean {
  if (!lacks_label || names.length < line.count || !sorts_in(line).includes('text')) return false;
  const is_named = new Set(names.map((at) => upper?.cells[at] ?? '')).add('').size > names.length;
  return is_lone(line) || (is_named && filled_cells(line).every((cell) => /^\p{Ll}/u.test(`${cell}`)));
}

function is_usual_fact(line: Line): boolean {
  return line.count === 2 && is_word('fact', first_text(line));
}

/** Whether it is one short text that stands over columns of values, and not at the left as a title does. */
function is_lone_name({ is_lone, lacks_label, line }: HeadRow): boolean {
  return is_lone && line.count === 1 && lacks_label && word_count(first_text(line)) < 12;
}

function has_names_next({ lines, index }: HeadRow): boolean {
  const next = lines.slice(index + 1, index + 3).find(({ count }) => count > 1);
  return next !== undefined && sorts_in(next).filter((sort) => sort === 'number').length < next.count / 2;
}

/** Whether it names every column of a table with figures, and no header or table above it does as much. */
function is_first_whole_header({ line, lines, index, below, names, values }: HeadRow): boolean {
  const above = lines.slice(Math.max(index - MAX_FACTS, 0), index).filter((other) => !is_lone(other));
  const is_whole = values.length === 0 && below.used.every((at) => line.cells[at] !== undefined);
  const is_widest = above.every(({ cells }) => below.used.slice(1).some((at) => cells[at] === undefined));
  const is_row_of_table = (other: Line, k: number): boolean =>
    k > 0 && !other.follows_gap && other.count === above[k - 1]?.count && other.count === other.cells.length;
  const follows_table = line.follows_gap && above.filter(is_row_of_table).length > 1;
  const has_names = names.filter((at) => is_name(line.cells[at])).length > 1 || has_usual_names(line);
  return is_whole && is_widest && !follows_table && has_names;
}

/** Whether it has a label and words, below a row that gives each column of values a name of its own. */
function follows_named_columns({ line, upper, columns, below }: HeadRow): boolean {
  const names = new Set(columns.map((at) => upper?.cells[at] ?? '')).add('');
  return line.cells[below.first] !== undefined && names.size > columns.length && !sorts_in(line).includes('period');
}

/** Whether half of its texts come again in their columns. In a survey, a choice's column holds nothing but its name. */
function has_texts_of_columns({ line, filled, below }: HeadRow): boolean {
  const recurs = (at: number): boolean => below.values(at).includes(line.cells[at] as string);
  const recurring = filled.filter((at) => recurs(at) && new Set(below.values(at)).size > 1);
  const is_repeated = below.rows.some(({ cells }) => filled.every((at) => cells[at] === line.cells[at]));
  return !is_repeated && recurring.length >= Math.max(filled.length / 2, 1);
}

/** 2000 above 2500 may be an amount, unless it is one of a series of years. */
function has_years_among_like_numbers({ line, names, below, lacks_label }: HeadRow): boolean {
  const years = names.filter((at) => sorts_in(line)[at] === 'period');
  const is_like = (at: number): boolean =>
    below.values(at).some((cell) => Math.abs(Math.log2(Number(cell) / Number(line.cells[at]))) < 0.6);
  return (
    !lacks_label &&
    years.length > 0 &&
    years.length <= 3 &&
    years.every(is_like) &&
    !are_in_step(years.map((at) => Number(line.cells[at])))
  );
}

/** Whether it names a column that has no name of its own in the row above, but a group's beside it or repeated. */
function divides_groups({ line, upper, columns, next, below }: HeadRow): boolean {
  if (!upper || upper.is_prose || (is_lone(upper) && upper.cells[below.first] !== undefined)) return false;
  const is_unnamed = (at: number): boolean => upper.cells[at] === undefined || upper.cells[at] === upper.cells[at - 1];
  const in_use = next ? columns : [];
  return in_use.some((at) => line.cells[at] !== undefined && is_unnamed(at));
}

/** Whether the rows around a lone text at the left are those of a header that leaves the first column to it. */
function names_corner({ line, next, stack, below: { first }, index }: HeadRow): boolean {
  if (!is_name(line.cells[first])) return false;
  const is_open = (other: Line): boolean => other.cells[first] === undefined;
  if (next && is_open(next) && !sorts_in(next).includes('number'))
    return stack.length > 0 ? stack.every(is_open) : index > 0 && line.follows_gap && !next.follows_gap;
  return stack.length > 0 && stack.every(is_open) && next?.follows_gap === true;
}

/** Whether the row above is merged across names of this one, and leaves its first column to itself. */
function is_under_merged_cells({ line, upper, lacks_label }: HeadRow): boolean {
  if (!upper?.details || line.follows_gap) return false;
  const areas = filled_indexes(upper).flatMap((at) => upper.details?.[at]?.merged ?? []);
  const reaches_down = areas.some(({ bottom }) => bottom === line.number);
  const has_group = areas.some(({ left, right, bottom }) => right > left && bottom < line.number);
  return has_group && (reaches_down || (lacks_label && !is_lone(upper)));
}

/** Whether rows are labelled facts above a table, such as an account's number and currency, and no table themselves. */
function are_facts(block: readonly Line[], after: Line | undefined): boolean {
  const pairs = block.filter((line) => !is_lone(line));
  const [first, second] = pairs;
  if (!after || !first || block.length > MAX_FACTS || sorts_in(after).includes('number')) return false;
  const is_label = (line: Line): boolean =>
    ends_in_colon(first_text(line)) || (line.count <= 2 && is_word('fact', first_text(line)));
  const has_only_names = !filled_cells(first).some(is_figure);
  // One row of names above a gap is more likely the header itself.
  if (!second && has_only_names) return ends_in_colon(first_text(first));
  if (pairs.filter(is_label).length > pairs.length / 2) return true;
  // The facts may stand side by side, below their labels.
  if (pairs.length === 2 && filled_cells(first).filter((cell) => is_word('fact', cell)).length > first.count / 2)
    return true;
  if (pairs.some(({ count }) => count > 2) || has_usual_names(first)) return false;
  // A table's header is all names, and its column holds one sort of value.
  const figures = pairs.filter((line) => is_figure(filled_cells(line)[1])).length;
  const is_headed = has_only_names || sorts_in(first).includes('period');
  return !is_headed || (figures > 0 && figures < (pairs.length - 1) * 0.75);
}
