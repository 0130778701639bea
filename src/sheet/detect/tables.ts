// The evidence that a row is a header, and that it starts another table.
import { cell_text } from '../model/cell.js';
import { filled_cells, has_figures, is_figure, is_missing, is_name, is_year, type Line, width_of } from './line.js';
import { is_word } from './words.js';

/** How many rows below a header show what its columns hold. */
export const ROWS_BELOW = 3;

/** Years may head columns too. */
export function has_only_names(line: Line): boolean {
  return filled_cells(line).every((cell) => is_name(cell) || is_year(cell));
}

/** Whether a row reads as a header by itself: names above figures, or names that columns usually have. */
export function is_likely_header(line: Line, below: readonly Line[]): boolean {
  const names = filled_cells(line).filter(is_name);
  // Dates may head columns, but then the names have to decide.
  if (!has_only_names(line)) return !filled_cells(line).some(is_plain_number) && has_usual_names(line);
  return (
    names.length > 0 && (has_usual_names(line) || line.cells.some((_, index) => heads_figures(line, below, index)))
  );
}

/**
 * Whether a row after a gap starts a table of its own: `'maybe'` if it could as well be a record with a word in the
 * place of a number.
 *
 * @param records The latest of the table above.
 * @param width That table's header's.
 */
export function starts_table(
  line: Line,
  below: readonly Line[],
  records: readonly Line[],
  width: number,
): boolean | 'maybe' {
  const [next] = below;
  const lacks_figure = line.cells.some((cell, index) => is_word('placeholder', cell) && has_figures(records, index));
  const is_header = line.count >= 2 && has_only_names(line) && !lacks_figure;
  if (!is_header || records.length === 0 || !next || next.count < 2) return false;
  // A header may have a second row, which leaves a column to the first.
  const is_upper_row = line.cells.some((cell, index) => cell !== undefined && next.cells[index] === undefined);
  if (is_upper_row && starts_table(next, below.slice(1), records, width) === true) return true;
  const indexes = line.cells.flatMap((cell, index) => (cell === undefined ? [] : index));
  const used = Math.max(width, width_of(records));
  const added = indexes.filter((index) => index >= used && next.cells[index] !== undefined);
  const flipped = indexes.filter((index) => heads_figures(line, below, index) && changes_kind(line, records, index));
  const years = indexes.filter((index) => heads_with_year(line, [...records, next], index));
  const steps = years.slice(1).map((index, k) => Number(line.cells[index]) - Number(line.cells[years[k] as number]));
  if (steps.length > 0 && steps.every((step) => Math.abs(step) === 1)) return true;
  if (has_usual_names(line) || added.length >= 2 || flipped.length >= 2) return true;
  if (flipped.length === 0) return false;
  const has_other_shape = added.length > 0 || Math.max(line.cells.length, width_of(below)) < width;
  return has_other_shape || line.cells.some((cell) => is_word('heading', cell)) || 'maybe';
}

/** Whether a row is as likely a value such as `Lee, Ann`, right below the name of a file's only column. */
export function is_split_list(above: Line | undefined, line: Line, below: readonly Line[]): boolean {
  const is_named = above?.cells.length === 1 && is_word('heading', above.cells[0]) && !line.follows_gap;
  const first = below.slice(0, ROWS_BELOW);
  const is_uneven = line.is_prose || first.some(({ fields }) => fields === 1);
  return is_named && is_uneven && !is_likely_header(line, first);
}

/** Whether rows are labelled facts, such as an account's number and currency, and no table. */
export function are_facts(block: readonly Line[]): boolean {
  const is_label = (line: Line): boolean => {
    const label = cell_text(filled_cells(line)[0]);
    return /[:：]$/.test(label) || (line.count <= 2 && is_word('fact', label));
  };
  const pairs = block.filter(({ count }) => count >= 2);
  const [first] = pairs;
  if (!first || pairs.filter(is_label).length > pairs.length / 2) return true;
  if (pairs.some(({ count }) => count > 2) || has_usual_names(first)) return false;
  // A table's header is all names, and its column holds one kind of value.
  const values = pairs.map((line) => filled_cells(line)[1]).filter((cell) => !is_missing(cell));
  const figures = values.filter(is_figure).length;
  return !has_only_names(first) || (figures > 0 && figures < (values.length - 1) * 0.75);
}

/** Whether a row has a number above a number, other than a year. Taken for a header, it would be lost as a record. */
export function has_numbers_above_numbers({ cells }: Line, next: Line | undefined): boolean {
  return cells.some((cell, index) => is_plain_number(cell) && is_numeral(next?.cells[index]));
}

export function is_plain_number(cell: Line['cells'][number]): boolean {
  return is_numeral(cell) && !/^(?:19|20)\d\d/.test(cell_text(cell));
}

function is_numeral(cell: Line['cells'][number]): boolean {
  return /^-?\d+(?:[.,]\d+)?(?:e[+-]\d+)?$/i.test(cell_text(cell));
}

/** Whether a year stands between rows whose figures in its column are no years. */
export function heads_with_year({ cells }: Line, around: readonly Line[], index: number): boolean {
  return is_year(cells[index]) && has_figures(around, index) && !around.some((other) => is_year(other.cells[index]));
}

export function has_usual_names(line: Line): boolean {
  const usual = line.cells.filter((cell) => is_word('heading', cell)).length;
  return usual >= 2 && usual >= line.count / 2;
}

function heads_figures(line: Line, below: readonly Line[], index: number): boolean {
  const cell = line.cells[index];
  return is_name(cell) && !is_word('placeholder', cell) && has_figures(below, index);
}

/** Whether the column above holds only figures, which this name is not, or only text, which its figures are not. */
function changes_kind(line: Line, records: readonly Line[], index: number): boolean {
  if (has_figures(records, index))
    return !/\d/.test(cell_text(line.cells[index])) || /^\p{L}+ ?\d+$/u.test(cell_text(line.cells[index]));
  const values = records.map(({ cells }) => cells[index]).filter((cell) => !is_missing(cell));
  return values.length >= 2 && !values.some((cell) => /\d/.test(cell_text(cell)));
}
