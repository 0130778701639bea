// Which row is the header, when nothing says so.
import { cell_text } from '../model/cell.js';
import { filled_cells, is_figure, is_name, type Line, width_of } from './line.js';
import { are_facts, has_only_names, is_likely_header, ROWS_BELOW, starts_table } from './tables.js';
import { is_fence } from './words.js';

/** The facts above a statement are no more rows than this. */
const MAX_FACTS = 30;

/** The index of a row of the header. */
export function guess_header(lines: readonly Line[]): number {
  const fullest = first_full_row(lines);
  const statement = header_below_facts(lines, fullest);
  return statement ?? earlier_header(lines, fullest) ?? fullest;
}

/** The first row that names most of the table's columns. */
function first_full_row(lines: readonly Line[]): number {
  // A column with one value is a remark beside the table, unless there are too few rows to tell.
  const least = lines.length > 2 ? 2 : 1;
  const counts = new Array<number>(width_of(lines)).fill(0);
  for (const { cells } of lines)
    for (const [index, cell] of cells.entries()) if (cell !== undefined) counts[index] = (counts[index] as number) + 1;
  const columns = counts.flatMap((count, index) => (count >= least ? index : []));
  const names_most = (line: Line, index: number): boolean => {
    if (is_split_title(lines, index) || is_remark(line) || is_fence(line.cells[0])) return false;
    // Years and dates may head columns too, and the column of a table's row labels often has no heading.
    const is_full = columns.slice(1).every((column) => line.cells[column] !== undefined);
    return is_full || line.cells.filter(is_name).length > columns.length / 2;
  };
  return Math.max(lines.findIndex(names_most), 0);
}

/** If the row at `index` is one of some labelled facts, the header that follows them after a gap. */
function header_below_facts(lines: readonly Line[], index: number): number | undefined {
  const end = end_of_block(lines, index);
  const block = lines.slice(index, end);
  if (end === lines.length || block.length > MAX_FACTS || !are_facts(block)) return undefined;
  // One row of names above a gap is more likely the header itself.
  if (block.length === 1 && block.every(has_only_names)) return undefined;
  const found = end + guess_header(lines.slice(end, end + 100));
  const line = lines[found] as Line;
  const is_wider = has_only_names(line) && line.count > Math.max(...block.map(({ count }) => count));
  return is_wider || is_likely_header(line, rows_below(lines, found)) ? found : undefined;
}

/** A row above the fullest that is a header all the same: one with blank or odd names, or that of a narrower table. */
function earlier_header(lines: readonly Line[], fullest: number): number | undefined {
  for (let index = 0; index < fullest; index++) {
    const line = lines[index] as Line;
    const next = lines[index + 1] as Line;
    if (line.count < 2 || (line.is_prose && !next.is_prose)) continue;
    const end = end_of_block(lines, index);
    const has_names = line.cells.filter(is_name).length >= 2 && has_only_names(line);
    if (has_names && !next.follows_gap && !is_likely_header(next, rows_below(lines, index + 1))) {
      if (end > fullest ? heads_rows(lines, index, fullest) : heads_other_table(lines, index, end, fullest))
        return index;
    }
    // Only the first row of a block can be its header.
    index = end - 1;
  }
  return undefined;
}

/** Whether the rows from below `index` to the fullest are records. The top of a form is far emptier than its table. */
function heads_rows(lines: readonly Line[], index: number, fullest: number): boolean {
  const [line, next, full] = [lines[index], lines[index + 1], lines[fullest]] as [Line, Line, Line];
  if (is_likely_header(full, rows_below(lines, fullest)) || is_remark(next)) return false;
  if (next !== full && (next.count < 2 || line.count < full.count / 3)) return false;
  return (
    !is_remark(line) || (next.cells.length <= line.cells.length && (is_comment(line) || next.cells.some(is_figure)))
  );
}

function heads_other_table(lines: readonly Line[], index: number, end: number, fullest: number): boolean {
  const [header, ...records] = lines.slice(index, end) as [Line, ...Line[]];
  const has_data = records.filter(({ count }) => count >= 2).length >= (is_likely_header(header, records) ? 1 : 2);
  if (!has_data || are_facts([header, ...records])) return false;
  return starts_table(lines[fullest] as Line, rows_below(lines, fullest), records, header.cells.length) !== false;
}

/** A title such as `Costs, March` fills several cells. It is known by its spaces or a gap, and the plain header below it. */
function is_split_title(lines: readonly Line[], index: number): boolean {
  const [own, next, after] = lines.slice(index, index + 3);
  if (!own || !next || !after || after.follows_gap) return false;
  if (!next.follows_gap && (!own.is_prose || next.is_prose || after.is_prose)) return false;
  const is_header = next.count >= own.count && filled_cells(next).every(is_name);
  return is_header && after.cells.some((cell, column) => is_figure(cell) && next.cells[column] !== undefined);
}

/** As `Account: | DE123` or `# exported today, by Ann` is. */
function is_remark(line: Line): boolean {
  const texts = filled_cells(line).map(cell_text);
  const is_label = (text = ''): boolean => text.endsWith(':');
  return (is_label(texts[0]) && !texts.every(is_label)) || is_comment(line);
}

function is_comment(line: Line): boolean {
  return /^# .* /.test(cell_text(filled_cells(line)[0]));
}

/** The index of the first row after `index` that follows a gap. */
function end_of_block(lines: readonly Line[], index: number): number {
  let end = index + 1;
  while (end < lines.length && !lines[end]?.follows_gap) end++;
  return end;
}

function rows_below(lines: readonly Line[], index: number): Line[] {
  return lines.slice(index + 1, index + 1 + ROWS_BELOW);
}
