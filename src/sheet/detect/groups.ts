// Headers of several rows, in which a group's name stands above the names of its columns.
import { type Cell, cell_text } from '../model/cell.js';
import { filled_cells, has_figures, is_figure, is_missing, is_name, type Line, names_in, width_of } from './line.js';
import {
  has_numbers_above_numbers,
  has_only_names,
  has_usual_names,
  heads_with_year,
  is_likely_header,
  is_plain_number,
  ROWS_BELOW,
} from './tables.js';
import { are_units } from './units.js';

const MAX_ROWS = 5;

export interface Header {
  /** None if the names were given. */
  lines: Line[];
  /** What each column's key is made of; empty for a column without a name. */
  names: string[];
  /** For a header of several rows, each column's names from the top down. */
  parts: string[][];
}

/** The header that has the row at `index` among its rows. */
export function header_around(lines: readonly Line[], index: number, left: number): Header {
  let [first, last] = [index, index];
  while (last - first < MAX_ROWS - 1 && is_subheader(lines, last + 1, left)) last++;
  while (last - first < MAX_ROWS - 1 && first > 0 && is_above_groups(lines.slice(first - 1, last + 1), left)) first--;
  const own = lines.slice(first, last + 1);
  const header = joined_header(own, left);
  const lowest = (lines[last] as Line).cells.map(cell_text);
  const names_all = header.names.every((name, column) => name === '' || lowest[column]);
  // A column of labels often has no name at all. The groups are then needed only to tell like names apart.
  const has_nameless = lines[last + 1]?.cells.some((cell, column) => cell !== undefined && !lowest[column]);
  const has_repeats = new Set(lowest.filter(Boolean)).size < lowest.filter(Boolean).length;
  return names_all && !(has_nameless && has_repeats) ? { ...header, names: lowest } : header;
}

export function joined_header(lines: Line[], left: number): Header {
  const [only] = lines;
  if (only && lines.length === 1) return { lines, names: names_in(only), parts: [] };
  const parts = Array.from({ length: width_of(lines) }, (): string[] => []);
  for (const [level, line] of lines.entries()) {
    for (const [index, cell] of line.cells.entries()) {
      if (cell === undefined) continue;
      const name = cell_text(cell);
      for (const own of parts.slice(index, index + span_of(lines, level, index, left)))
        if (own.at(-1) !== name) own.push(name);
    }
  }
  return { lines, names: parts.map((own) => own.join(' ')), parts };
}

/** How many columns a name stands over: those that it is merged over, or else the blanks after it that have names below. */
function span_of(lines: readonly Line[], level: number, index: number, left: number): number {
  const merged = lines[level]?.details?.[index]?.merged;
  if (merged) return merged.right - (left + index) + 1;
  const has_name_below = (at: number): boolean => lines.slice(level + 1).some(({ cells }) => cells[at] !== undefined);
  const is_blank = (at: number): boolean => lines.slice(0, level + 1).every(({ cells }) => cells[at] === undefined);
  let end = index + 1;
  while (has_name_below(index) && is_blank(end) && has_name_below(end)) end++;
  return end - index;
}

/** The indexes of the names in the first of some rows that stand over several names in the second. */
function groups_of(lines: readonly Line[], left: number): number[] {
  const [upper, lower] = lines as [Line, Line];
  if (lower.follows_gap || upper.is_prose) return [];
  return upper.cells.flatMap((cell, index) => {
    if (is_missing(cell) || lower.cells[index] === undefined) return [];
    const names = lower.cells.slice(index, index + span_of(lines, 0, index, left));
    return names.filter((name) => name !== undefined).length > 1 ? index : [];
  });
}

/** Whether the first row names groups of the columns of the header below it, and is no title. */
function is_above_groups(lines: readonly Line[], left: number): boolean {
  const [upper, lower] = lines as [Line, Line];
  const groups = groups_of(lines, left);
  const [group] = groups;
  if (group === undefined || filled_cells(upper).some((cell) => /[:：]/.test(cell_text(cell)))) return false;
  if (upper.cells.some((cell, at) => is_plain_number(cell) && !groups.includes(at))) return false;
  if (upper.count > 1) return !is_fact(upper, lower);
  const is_over_all = group + span_of(lines, 0, group, left) >= width_of(lines);
  return !is_over_all || lines.slice(1).some(({ cells }) => cells.findIndex((cell) => cell !== undefined) < group);
}

/** As `Exported | 2024-01-05` is, right above a header. */
function is_fact(upper: Line, lower: Line): boolean {
  return upper.count === 2 && upper.cells.length === 2 && is_figure(upper.cells[1]) && lower.cells[0] !== undefined;
}

/** Whether the row at `index` names the columns of groups in the header's row above it, and is no record. */
function is_subheader(lines: readonly Line[], index: number, left: number): boolean {
  const [upper, lower] = [lines[index - 1] as Line, lines[index]];
  const below = first_records(lines, index);
  if (!lower || below.length === 0) return false;
  if (is_under_merged_groups(upper, lower, left)) return true;
  if (has_numbers_above_numbers(lower, below[0])) return false;
  if (completes_names(upper, lower, below)) return true;
  const groups = groups_of([upper, lower, ...below.slice(0, 1).filter(has_only_names)], left);
  if (groups.length === 0 || is_long_record(upper, lower, below)) return false;
  if (are_units(lower, below) && !lower.cells.some((cell, at) => is_name(cell) && upper.cells[at] === undefined))
    return false;
  // The columns outside the groups have their names in the upper row alone, or at least the first of them has.
  const others = upper.cells.flatMap((cell, at) => (cell === undefined || groups.includes(at) ? [] : at));
  const is_label_column = (at: number): boolean =>
    lower.cells[at] === undefined && below.every(({ cells }) => cells[at] !== undefined);
  const lacks_others = others.every((at) => lower.cells[at] === undefined);
  const lacks_first = others.slice(0, 1).some(is_label_column);
  const are_merged = groups.every((at) => upper.details?.[at]?.merged !== undefined);
  if (are_merged && lacks_first) return true;
  if (!has_only_names(lower)) return false;
  if (is_likely_header(lower, below) || (lacks_others && has_years_above_figures(lower, below))) return true;
  if (others.length === 0) return groups.length > 1 && are_merged;
  if (!lower.cells.every((cell, at) => cell === undefined || below.some(({ cells }) => cells[at] !== undefined)))
    return false;
  return lacks_others ? others.some(is_label_column) : lacks_first && names_choices(upper, lower, below);
}

/** A survey has a column for each choice of a question, which holds the choice's name if it was ticked. */
function names_choices(upper: Line, lower: Line, below: readonly Line[]): boolean {
  const choices = lower.cells.flatMap((cell, at) => (cell !== undefined && upper.cells[at] === undefined ? at : []));
  const holds_own_name = (at: number): boolean =>
    below.every(({ cells }) => (cells[at] ?? lower.cells[at]) === lower.cells[at]);
  return choices.length > 1 && choices.every(holds_own_name);
}

/** The first rows below a header's row, without a row of units, and up to a new page. */
function first_records(lines: readonly Line[], index: number): Line[] {
  const [first, ...rest] = lines.slice(index + 1, index + 2 + ROWS_BELOW);
  if (!first) return [];
  const next = are_units(first, rest) ? rest : [first, ...rest].slice(0, ROWS_BELOW);
  const next_page = next.findIndex((line) => names_in(line).join() === names_in(lines[index - 1] as Line).join());
  return next_page < 0 ? next : next.slice(0, next_page);
}

/** Whether the lower row has a value under each of several names, and more in columns that the next rows leave empty. */
function is_long_record(upper: Line, lower: Line, below: readonly Line[]): boolean {
  const { length } = upper.cells;
  const is_full = upper.count === length && upper.cells.every((_, at) => lower.cells[at] !== undefined);
  return (
    length > 1 &&
    is_full &&
    width_of(below) <= length &&
    !upper.details?.[length - 1]?.merged &&
    !has_usual_names(lower)
  );
}

function has_years_above_figures(line: Line, below: readonly Line[]): boolean {
  return line.cells.filter((_, at) => heads_with_year(line, below, at)).length > 1;
}

/** Whether the upper row has a name that is merged down over the lower one, and a group. Any values may then be names. */
export function is_under_merged_groups(upper: Line, lower: Line, left: number): boolean {
  const areas = upper.cells.flatMap((cell, at) => (cell === undefined ? [] : (upper.details?.[at]?.merged ?? [])));
  return areas.some(({ bottom }) => bottom === lower.number) && groups_of([upper, lower], left).length > 0;
}

/** Whether the lower row has names only above figures, among them one that the upper row lacks, and no record's label. */
function completes_names(upper: Line, lower: Line, below: readonly Line[]): boolean {
  const indexes = lower.cells.flatMap((cell, at) => (cell === undefined ? [] : at));
  const is_label_column = (cell: Cell, at: number): boolean =>
    cell !== undefined && !indexes.includes(at) && below.every(({ cells }) => is_name(cells[at]));
  return (
    !lower.follows_gap &&
    !are_units(lower, below) &&
    indexes.every((at) => is_name(lower.cells[at]) && has_figures(below, at)) &&
    indexes.some((at) => upper.cells[at] === undefined) &&
    upper.cells.some(is_label_column)
  );
}
