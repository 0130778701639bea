// Gives each cell of a table its place, around the cells that span several rows and columns.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Area } from '../../model/area.js';
import { new_row, put_cell, put_detail, type Row, too_many_columns } from '../../model/document.js';
import { Fault } from '../../model/failure.js';
import { add_span, type Span, with_raised } from '../../model/raised.js';
import { check_text_length } from '../xml/text.js';
import { is_hidden, type Look } from './elements.js';

export type Attributes = Record<string, string | undefined>;

/** The most that HTML allows. */
const [MAX_ROWSPAN, MAX_COLSPAN] = [65_534, 1000];
const MAX_PIECES = 500_000;
/** Characters that Unicode keeps for a program's own use stand for the spaces and tabs that are to stay. */
const [SPACE, TAB] = ['\ufdd0', '\ufdd1'];

export class HtmlTable {
  /** The rows that are complete, and have not been taken. */
  readonly rows: Row[] = [];
  /** The text of the cell that is open, with a zero for each line end that is to stay. */
  text: string | undefined;
  link: string | undefined;
  #row: Row | undefined;
  #pieces = 0;
  readonly #raised: Span[] = [];
  #column = 0;
  #next_column = 1;
  #count = 0;
  #spans: Area[] = [];
  /** The rows of a `tfoot`, which are shown last wherever they are written. They are numbered apart until then. */
  #footer: { rows: Row[]; count: number } = { rows: [], count: 0 };
  #is_in_footer = false;

  open_group(is_footer: boolean): void {
    this.close_row();
    // No cell spans beyond its group of rows.
    for (const span of this.#spans)
      span.bottom = Math.min(span.bottom, this.#is_in_footer ? this.#footer.count : this.#count);
    this.#spans = [];
    this.#is_in_footer = is_footer;
  }

  open_row(attributes: Attributes): Row {
    this.close_row();
    const row = new_row(this.#is_in_footer ? ++this.#footer.count : ++this.#count);
    row.hidden = is_hidden(attributes);
    this.#spans = this.#spans.filter(({ bottom }) => bottom >= row.number).sort((a, b) => a.left - b.left);
    this.#next_column = 1;
    this.#row = row;
    return row;
  }

  open_cell({ rowspan = '', colspan = '' }: Attributes): void {
    this.close_cell();
    const row = this.#row ?? this.open_row({});
    let left = this.#next_column;
    for (const span of this.#spans) if (span.left <= left && span.right >= left) left = span.right + 1;
    const stated = Number.parseInt(rowspan, 10);
    const rows = stated === 0 ? MAX_ROWSPAN : Math.min(Math.max(stated || 1, 1), MAX_ROWSPAN);
    const columns = Math.min(Math.max(Number.parseInt(colspan, 10) || 1, 1), MAX_COLSPAN);
    this.#column = left;
    this.#next_column = left + columns;
    this.text = '';
    this.#pieces = 0;
    this.link = undefined;
    if (rows * columns === 1 || left > MAX_COLUMN) return;
    const area = {
      top: row.number,
      left,
      bottom: row.number + rows - 1,
      right: Math.min(left + columns - 1, MAX_COLUMN),
    };
    row.merged ??= [];
    row.merged.push(area);
    if (rows > 1) this.#spans.push(area);
  }

  /** Adds to the cell that is open. */
  add_text(written: string, look?: Look): void {
    if (this.text === undefined) return;
    const text = look?.keeps_spaces ? with_spaces_kept(written) : written;
    if (look?.is_raised) add_span(this.#raised, this.text.length, text.length);
    this.text += text;
    check_text_length(this.text.length);
    // Until they are joined, the pieces take far more memory than their text.
    if (++this.#pieces > MAX_PIECES)
      throw new Fault('SHEET_LIMIT', 'a cell is past the limit of 500,000 pieces of text', {
        advice: 'that holds for a stream too',
      });
  }

  close_cell(): void {
    const text = this.text && as_shown(with_raised(this.text, this.#raised.splice(0)));
    this.text = undefined;
    if (!text || !this.#row) return;
    if (this.#column > MAX_COLUMN) throw too_many_columns(this.#row.number);
    put_cell(this.#row, this.#column, text);
    put_detail(this.#row, this.#column, this.link ? { link: this.link } : undefined);
    this.#row.characters += text.length;
  }

  close_row(): void {
    this.close_cell();
    if (this.#row) (this.#is_in_footer ? this.#footer.rows : this.rows).push(this.#row);
    this.#row = undefined;
  }

  close(): void {
    this.open_group(false);
    for (const row of this.#footer.rows) {
      row.number += this.#count;
      for (const area of row.merged ?? [])
        Object.assign(area, { top: area.top + this.#count, bottom: area.bottom + this.#count });
      this.rows.push(row);
    }
  }
}

/** A browser shows a run of white space as one space. A no-break space is what fills an empty cell. */
function as_shown(text: string): string {
  const collapsed = text.replace(/[ \t\n\r\f]+/g, ' ');
  const lines = collapsed.includes('\0') ? collapsed.replace(/ ?\0 ?/g, '\n') : collapsed;
  return lines.replaceAll(SPACE, ' ').replaceAll(TAB, '\t').trim();
}

function with_spaces_kept(text: string): string {
  return text
    .replace(/\r\n?|\n/g, '\0')
    .replaceAll(' ', SPACE)
    .replaceAll('\t', TAB);
}
