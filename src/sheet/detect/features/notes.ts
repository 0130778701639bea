// The features by which a row below the header is a note, a heading, units, a repetition, or the start of another table.
import { cell_text } from '../../model/cell.js';
import { is_rule, type Line, sorts_in } from '../line.js';
import { is_name } from '../sorts.js';
import { is_fence, is_word, words } from '../words.js';
import { type BodyRow, has_values, is_labelled_fact } from './body-row.js';
import { are_in_step, ends_in_colon, first_text, has_only_units, has_usual_names, word_count } from './shapes.js';

export const NOTE_FEATURES = {
  in_body: () => true,
  lacks_first: ({ table, line }) => table.signs.lacks_first(line),
  is_like_records: (row) => (row.has_values || is_full(row)) && !is_footer_fact(row) && !has_page_number(row),

  is_lone_text: ({ lone_text }) => lone_text !== undefined,
  is_marked: ({ table, line, has_values }) =>
    table.signs.width > 1 &&
    !table.has_many_marks &&
    !has_values &&
    is_marked(line.count === 2 ? line.cells.join(' ').trim() : first_text(line)),
  is_lone_figure_among_texts: ({ line, lone_text, profile, filled: [first = 0] }) =>
    line.count === 1 && lone_text === undefined && profile.used.length > 1 && profile.sorts[first] === 'text',
  is_sentence,
  is_numbered_sentence: ({ lone_text = '' }) => /^\d\d?\.? \p{Lu}.* .*\.$/u.test(lone_text.slice(0, 1000)),
  is_among_figures,
  is_in_column_of_texts: ({ line, profile, filled: [first = 0] }) =>
    !line.follows_gap && first !== profile.first && profile.sorts[first] === 'text',
  is_set_apart: ({ table, line }) =>
    line.follows_gap && sorts_in(line).includes('text') && !table.signs.has_many_gaps && !table.has_many_lone_rows,
  has_few_words,
  is_footer_fact,
  has_page_number,
  is_below_excel_table: ({ table, line }) => line.number > table.header.bottom,
  is_rule: ({ line }) => is_rule(line),
  is_rule_below_header: ({ line, batch, index }) => batch.has_top && index === 0 && is_rule(line),
  is_fence: ({ line }) => line.count === 1 && is_fence(line.cells[0]),

  has_units: ({ line, profile }) => has_only_units(line, profile),
  has_only_words_for_figures: ({ line, profile, filled, table }) =>
    table.signs.lacks_first(line) && filled.every((at) => profile.has_figures(at) && is_name(line.cells[at])),

  repeats_title: ({ entry }) => entry.repeats === 'title',
  repeats_units: ({ entry }) => entry.repeats === 'units',
  // A value may be the same as the name of its column.
  repeats_header: ({ entry, line, table }) =>
    entry.repeats === 'header' && line.cells.some(is_name) && (line.count > 1 || table.header.lines.length > 1),

  may_head_table: (row) => may_head_table(row),
  heads_table_after_gap: (row) => may_head_table(row) && is_after_gap(row),
  renames_column: (row) => may_head_table(row) && renamed(row).length >= 1,
  renames_columns: (row) => may_head_table(row) && renamed(row).length >= 2,
  has_names_of_header: (row) => may_head_table(row) && has_usual_names(row.line),
  has_name_among_texts: (row) =>
    may_head_table(row) && row.profile.figures.length === 0 && row.line.cells.some((cell) => is_word('heading', cell)),
  adds_columns: (row) => may_head_table(row) && added(row).length >= 2,
  has_other_shape: (row) => may_head_table(row) && renamed(row).length === 1 && has_other_shape(row),
  has_series_of_years,
} satisfies Record<string, (row: BodyRow) => boolean>;

export function is_marked(text: string): boolean {
  const { note_label, note_mark } = words();
  return note_mark.test(text) || note_label.test(text);
}

/** Whether it has a value in more than half of the columns, its label included. */
function is_full({ line, profile, lone_text }: BodyRow): boolean {
  return lone_text === undefined && line.count > profile.used.length / 2 && line.cells[profile.first] !== undefined;
}

/** Whether it is prose, and has more words than any record has in that column. A long name or a task has no full stop. */
function is_sentence({ lone_text, line, profile, filled: [first = 0], has_values }: BodyRow): boolean {
  const text = (lone_text ?? first_text(line)).slice(0, 500);
  const count = word_count(text);
  if (has_values || profile.used.length < 2 || count < 3) return false;
  const others = profile.rows.flatMap((other) => (other === line ? [] : cell_text(other.cells[first])));
  const is_prose = text.split(/ \p{Ll}/u).length > count / 2;
  const is_whole = (text.endsWith('.') && !others.some((other) => other.endsWith('.'))) || count >= 14;
  const is_longest = others.every((other) => word_count(other) < count);
  return /^(?:source|note)s? /i.test(text) || (is_prose && is_whole && is_longest);
}

/** Whether it has words in a column of numbers or dates, and no label that would make those a record's bad value. */
function is_among_figures(row: BodyRow): boolean {
  const { line, profile, filled, lone_text, has_values } = row;
  if (has_values || (lone_text === undefined && line.cells[profile.first] !== undefined)) return false;
  const has_words = (at: number): boolean =>
    /(?<![\d\p{L}])\p{L}{2,}(?![\d\p{L}])/u.test(cell_text(line.cells[at])) && is_name(line.cells[at]);
  return filled.some((at) => profile.has_figures(at) && has_words(at) && !row.is_declared(at, ['text']));
}

/** Whether it has a few texts or a stray figure, and none of the values that records have. */
function has_few_words(row: BodyRow): boolean {
  const { line, lone_text, has_values, table } = row;
  const is_stray = !is_full(row) && !sorts_in(line).includes('missing');
  return table.signs.width > 1 && lone_text === undefined && !has_values && is_stray;
}

function is_footer_fact({ line, profile, lone_text, table }: BodyRow): boolean {
  const is_like = (other: Line): boolean =>
    other !== line && ends_in_colon(first_text(other)) && has_values(other, table);
  return lone_text === undefined && is_labelled_fact(line) && !profile.rows.some(is_like);
}

function has_page_number({ line }: BodyRow): boolean {
  return line.count <= 3 && line.cells.some((cell) => words().page_number.test(cell_text(cell)));
}

/** Whether it has only names and years, below a record and above a row of several values. */
function may_head_table({ line, next, lone_text, entry, profile, batch, index }: BodyRow): boolean {
  if (lone_text !== undefined || line.count < 2 || entry.repeats || !next || next.count < 2) return false;
  const is_heading = (at: number): boolean => {
    const sort = sorts_in(line)[at];
    if (sort === 'period') return profile.sorts[at] !== 'period';
    return sort === 'blank' || (sort === 'text' && (is_name(line.cells[at]) || !profile.has_figures(at)));
  };
  const follows_record =
    !batch.has_top || batch.entries.slice(0, Math.min(index, 20)).some(({ is_divider }) => !is_divider);
  return follows_record && line.cells.every((_, at) => is_heading(at)) && !has_only_units(line, profile);
}

/** A title may stand between the gap and the header. */
function is_after_gap({ batch: { entries }, index }: BodyRow): boolean {
  let at = index;
  while (!entries[at]?.line.follows_gap && entries[at - 1]?.is_divider) at--;
  return entries[at]?.line.follows_gap === true;
}

/** The indexes of its names that have figures below them, where the table above has no such names. */
function renamed(row: BodyRow): number[] {
  const { line, profile, filled } = row;
  const below = row.below(4).map((entry) => entry.line);
  const heads_figures = (at: number): boolean =>
    below.some((other) => ['number', 'period', 'stamp'].includes(sorts_in(other)[at] ?? ''));
  const changes_sort = (at: number): boolean =>
    profile.has_figures(at)
      ? !/\d/.test(cell_text(line.cells[at])) || /^\p{L}+ ?\d+$/u.test(cell_text(line.cells[at]))
      : profile.values(at).length >= 2 && !profile.values(at).some((cell) => /\d/.test(cell_text(cell)));
  return filled.filter((at) => is_name(line.cells[at]) && heads_figures(at) && changes_sort(at));
}

/** The indexes of its names beyond the table's columns, which have values below them. */
function added({ filled, next, table }: BodyRow): number[] {
  return filled.filter((at) => at >= table.signs.width && next?.cells[at] !== undefined);
}

function has_other_shape(row: BodyRow): boolean {
  const { line, next, table } = row;
  const is_narrower = Math.max(line.cells.length, next?.cells.length ?? 0) < table.header.names.length;
  return is_narrower || added(row).length > 0 || line.cells.some((cell) => is_word('heading', cell));
}

function has_series_of_years(row: BodyRow): boolean {
  const { line, filled, profile } = row;
  const years = filled.filter((at) => sorts_in(line)[at] === 'period' && profile.sorts[at] === 'number');
  return may_head_table(row) && are_in_step(years.map((at) => Number(line.cells[at])));
}
