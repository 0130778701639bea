// Shapes of rows that matter both above a table and within it.
import { type Cell, cell_text } from '../../model/cell.js';
import { filled_cells, filled_indexes, type Line, sorts_in } from '../line.js';
import type { Profile } from '../profile.js';
import { is_missing, sort_of } from '../sorts.js';
import { is_word, words } from '../words.js';

export function first_text(line: Line): string {
  return cell_text(line.cells.find((cell) => cell !== undefined));
}

export function ends_in_colon(cell: Cell): boolean {
  return typeof cell === 'string' && /[:：]$/.test(cell);
}

export function word_count(cell: Cell): number {
  return typeof cell === 'string' ? cell.slice(0, 500).split(/\s+/).length : 0;
}

/** Whether at least half of a row's cells are names that columns often have. */
export function has_usual_names(line: Line): boolean {
  const usual = filled_cells(line).filter((cell) => is_word('heading', cell)).length;
  return usual >= 2 && usual >= line.count / 2;
}

/** Whether a row has only units or words in brackets, and some of them stand in a column of figures. */
export function has_only_units(line: Line, profile: Profile): boolean {
  const { cells } = line;
  const indexes = filled_indexes(line).filter((index) => !is_missing(cells[index]));
  const is_unit = (index: number): boolean =>
    is_bracketed(cells[index]) || (names_unit(cells[index]) && profile.has_figures(index));
  const has_label = words().unit_label.test(cell_text(cells[0]));
  const has_words = indexes.some((index) => profile.has_figures(index) && sorts_in(line)[index] !== 'missing');
  return has_words && (indexes.every((index) => is_unit(index) || (index === 0 && has_label)) || is_unit_row(line));
}

/** A row that is called Unit, and has no number but such as `(1,000)`. */
function is_unit_row(line: Line): boolean {
  const has_no_number = line.cells.every((cell, index) => sorts_in(line)[index] !== 'number' || is_bracketed(cell));
  return words().unit_label.test(cell_text(line.cells[0])) && has_no_number;
}

function is_bracketed(cell: Cell): boolean {
  const text = cell_text(cell).slice(0, 60);
  // Accountants put a negative amount in brackets.
  const has_words = /^[([（].*[\p{L}\p{Sc}%‰°].*[)\]）]$/u.test(text) && sort_of(text) !== 'number';
  return has_words || /^[([](?:-|1[,. ]000)[)\]]$/.test(text);
}

/** A unit, or several that make one, as `in Mio. EUR` and `EUR/kg` do. */
function names_unit(cell: Cell): boolean {
  if (is_word('unit', cell)) return true;
  const parts = typeof cell === 'string' && cell.length <= 40 ? cell.split(/ (?:per|pro|of) |[ /]/) : [];
  return parts.length > 1 && parts.every((part) => is_word('unit', part) || /^1[,.]?000$/.test(part));
}

/** Whether numbers rise or fall by one step throughout, as years and numbered columns do. Two must be neighbours. */
export function are_in_step(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - (numbers[index] as number));
  const [step = 0] = steps;
  return steps.every((other) => other === step) && (Math.abs(step) === 1 || (steps.length > 1 && step !== 0));
}
