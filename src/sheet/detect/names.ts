// The names of a header's columns. In a header of several rows, a group's name stands above the names of its columns.
import { cell_text } from '../model/cell.js';
import { type Line, names_in, width_of } from './line.js';

export interface Header {
  /** None if the names were given. */
  lines: Line[];
  /** What each column's key is made of; empty for a column without a name. */
  names: string[];
  /** For a header of several rows, each column's names from the top down. */
  parts: string[][];
}

export function joined_header(lines: Line[], left: number): Header {
  const [only] = lines;
  if (only && lines.length === 1) return { lines, names: names_in(only), parts: [] };
  const parts = Array.from({ length: width_of(lines) }, (): string[] => []);
  for (const [level, line] of lines.entries()) {
    for (const [index, cell] of line.cells.entries()) {
      const name = cell_text(cell);
      if (name === '' || /^(?:-{3,}|={3,})$/.test(name)) continue;
      for (const own of parts.slice(index, index + span_of(lines, level, index, left)))
        if (own.at(-1) !== name) own.push(name);
    }
  }
  return { lines, names: parts.map((own) => own.join(' ')), parts };
}

/**
 * Whether the lowest row of a header names every column, and so gives the keys by itself. A column of labels often has
 * no name at all, and the groups are then needed only to tell like names apart.
 */
export function lowest_row_suffices({ lines, names }: Header, first_record: Line | undefined): boolean {
  const lowest = lines.at(-1)?.cells.map(cell_text) ?? [];
  const names_all = names.every((name, column) => name === '' || lowest[column]);
  const has_nameless = first_record?.cells.some((cell, column) => cell !== undefined && !lowest[column]);
  const has_repeats = new Set(lowest.filter(Boolean)).size < lowest.filter(Boolean).length;
  return names_all && !(has_nameless && has_repeats);
}

/** How many columns a name stands over: those that it is merged over, or else the blanks after it that have names below. */
function span_of(lines: readonly Line[], level: number, index: number, left: number): number {
  const merged = lines[level]?.details?.[index]?.merged;
  if (merged) return merged.right - (left + index) + 1;
  const [above, below] = [lines.slice(0, level + 1), lines.slice(level + 1)];
  const has_name_below = (at: number): boolean => below.some(({ cells }) => cells[at] !== undefined);
  const is_blank = (at: number): boolean => above.every(({ cells }) => cells[at] === undefined);
  let end = index + 1;
  while (has_name_below(index) && is_blank(end) && has_name_below(end)) end++;
  return end - index;
}
