// The evidence that a row is a note below the table.
import type { Cell } from '../model/cell.js';
import { filled_cells, has_figures, is_name, type Line } from './line.js';
import { may_be_total_label, words } from './words.js';

/** The one text that a row holds, if it holds no more. A comma may have split it, and `Source:` may have a cell of its own. */
export function lone_text(line: Line, records: readonly Line[]): string | undefined {
  if (line.count > 2 && !line.is_prose) return undefined;
  const [first] = filled_cells(line);
  if (line.count === 1 && typeof first === 'string' && words().note_mark.test(first)) return first;
  if (!is_name(first)) return undefined;
  const { note_label, note_mark } = words();
  if (line.count === 1 || (line.count === 2 && note_label.test(first) && /[:：]$/.test(first))) return first;
  const is_sentence = note_label.test(first) || note_mark.test(first) || /\s.+\s/.test(first);
  return line.is_prose && is_sentence && !records.some(({ is_prose }) => is_prose) ? first : undefined;
}

/** Whether a row is a lone date below records that start otherwise, a page's number, or a label and its value. */
export function may_be_footer(line: Line, records: readonly Line[]): boolean {
  const is_label = (cell: Cell): boolean => typeof cell === 'string' && /[:：]$/.test(cell);
  const [first] = filled_cells(line);
  if (line.count === 1) return records.length > 0 && !has_figures(records, line.cells.indexOf(first));
  if (line.cells.some((cell) => /^(?:page|seite) \d+ (?:of|von|\/) \d+$/i.test(`${cell}`))) return true;
  if (line.count !== 2 || !is_label(first) || may_be_total_label(first as string)) return false;
  return !records.some((record) => is_label(filled_cells(record)[0]));
}

/** Whether it starts as `*` or `Source:` does, unless the records do too. */
export function starts_as_note(text: string, records: readonly Line[]): boolean {
  const { note_label, note_mark } = words();
  const is_marked = (cell: unknown): boolean =>
    typeof cell === 'string' && (note_mark.test(cell) || note_label.test(cell));
  return is_marked(text) && records.filter((record) => is_marked(filled_cells(record)[0])).length <= records.length / 4;
}

/** Whether it is words in a column of numbers or dates. */
export function is_among_figures(text: string, index: number, records: readonly Line[]): boolean {
  return /\p{L}{2}/u.test(text) && has_figures(records, index);
}

/** A gap tells nothing in a table that has one after most rows, or whose records often have only one value. */
export function is_set_apart(records: readonly Line[]): boolean {
  const is_rare = (count: number): boolean => count < records.length / 2;
  const gaps = records.slice(1).filter(({ follows_gap }) => follows_gap).length;
  return is_rare(gaps) && is_rare(records.filter(({ count }) => count === 1).length);
}
