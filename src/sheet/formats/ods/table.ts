// The rows of one table of an OpenDocument spreadsheet.
import { describe } from '../../../core/describe.js';
import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Cell } from '../../model/cell.js';
import {
  type Detail,
  new_row,
  put_cell,
  put_detail,
  type Request,
  type Row,
  too_many_columns,
} from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import { kind_for, type NumberFormat } from '../../model/number-format/format.js';
import { number_cell } from '../../model/number-format/values.js';
import type { Attributes, FastPath, Listener } from '../xml/reader.js';
import { detached, text_of } from '../xml/text.js';
import { CellReader, formula_of, value_attribute, value_of, type WrittenCell } from './cell.js';
import type { OdsStyles } from './formats.js';
import { NO_SHEET, pass_rows } from './outline.js';

/** A merged area is cut to the height of the largest sheet. */
const MAX_SPAN = 2 ** 24;

const PLAIN_ROW = /\s*<table:table-row(?: table:style-name="[^"<]*")?>/y;
/** A cell as most programs write most cells: these attributes in this order, and at most one plain paragraph. */
const PLAIN_CELL = /* @__PURE__ */ new RegExp(
  [
    '\\s*<table:table-cell(?: table:style-name="([^"<]*)")?(?: table:number-columns-repeated="([1-9]\\d{0,4})")?',
    '(?: table:formula="([^"<]*)")?(?: office:value-type="(\\w+)")?(?: office:currency="\\w*")?',
    '(?: (office:(?:\\w+-)?value)="([^"<]*)")?(?: calcext:value-type="\\w+")?(?: table:style-name="([^"<]*)")?',
    '(?:/>|>\\s*(?:<text:p>([^<]*)</text:p>\\s*)?</table:table-cell>)',
  ].join(''),
  'y',
);
const ROW_END = /\s*<\/table:table-row>/y;

export class TableListener implements Listener {
  /** The rows that are complete, and have not been taken. */
  readonly rows: Row[] = [];
  readonly hidden_columns = new Set<number>();
  is_done = false;
  readonly fast_path: FastPath = { element: 'table:table-row', take_text: (xml, at) => this.#take_rows(xml, at) };
  readonly #request: Request;
  readonly #styles: OdsStyles;
  /** The style of the cells that name none, by the index of their column. */
  readonly #column_styles: (string | undefined)[] = [];
  #tables_before: number;
  #date1904 = false;
  #is_wanted = false;
  #is_between_rows = false;
  /** How many elements are open within one whose content is passed over. */
  #skipped = 0;
  #row = new_row(1);
  #row_style: string | undefined;
  #column = 1;
  #cell: { reader: CellReader; count: number } | undefined;

  constructor(index: number, request: Request, styles: OdsStyles) {
    this.#tables_before = index;
    this.#request = request;
    this.#styles = styles;
  }

  get wants_text(): boolean {
    return this.#cell?.reader.wants_text ?? false;
  }

  open(name: string, attributes: Attributes): void {
    this.#is_between_rows = false;
    if (this.#cell) this.#cell.reader.open(name, attributes);
    else if (this.#skipped > 0 || NO_SHEET.includes(name)) this.#skipped++;
    else if (name === 'table:null-date') this.#date1904 = attributes()['table:date-value']?.startsWith('1904') === true;
    else if (name === 'table:table') this.#is_wanted = this.#tables_before-- === 0;
    else if (this.#is_wanted) this.#open_in_table(name, attributes());
    else if (name === 'table:table-row') this.#skipped++;
  }

  close(name: string): void {
    if (this.#cell?.reader.has_open_element) this.#cell.reader.close(name);
    else if (this.#cell) {
      this.#put(this.#cell.reader.cell, this.#cell.count);
      this.#cell = undefined;
    } else if (this.#skipped > 0) this.#skipped--;
    else if (name === 'table:table-row') this.#end_row();
    else if (name === 'table:table' && this.#is_wanted) [this.is_done, this.#is_wanted] = [true, false];
    this.#is_between_rows = name === 'table:table-row' && this.#skipped === 0 && !this.#cell;
  }

  text(text: string): void {
    this.#cell?.reader.text(text);
  }

  #open_in_table(name: string, attributes: ReturnType<Attributes>): void {
    const count = repeats(attributes['table:number-columns-repeated']);
    const is_hidden = (attributes['table:visibility'] ?? 'visible') !== 'visible';
    const style = attributes['table:default-cell-style-name'];
    if (name === 'table:table-cell') {
      this.#cell = { reader: new CellReader(attributes, this.#styles.raised), count };
      this.#note_span(attributes);
    } else if (name === 'table:covered-table-cell') {
      this.#column += count;
      this.#skipped = 1;
    } else if (name === 'table:table-row') {
      this.#row.repeats = repeats(attributes['table:number-rows-repeated']);
      this.#row.hidden = is_hidden;
      this.#row_style = style;
    } else if (name === 'table:table-column') {
      for (let left = count; left > 0 && this.#column_styles.length < MAX_COLUMN; left--) {
        this.#column_styles.push(style);
        if (is_hidden) this.hidden_columns.add(this.#column_styles.length);
      }
    }
  }

  #note_span(attributes: ReturnType<Attributes>): void {
    const span = (name: string): number => Math.floor(Math.min(Math.max(Number(attributes[name]) || 1, 1), MAX_SPAN));
    const [rows, columns] = [span('table:number-rows-spanned'), span('table:number-columns-spanned')];
    const [top, left] = [this.#row.number, this.#column];
    if (rows * columns === 1 || left > MAX_COLUMN) return;
    this.#row.merged ??= [];
    this.#row.merged.push({ top, left, bottom: top + rows - 1, right: Math.min(left + columns - 1, MAX_COLUMN) });
  }

  #put(cell: WrittenCell, count: number): void {
    const [row, first] = [this.#row, this.#column];
    const { details } = this.#request;
    const value = this.#value_of(cell, first);
    this.#column += count;
    const is_empty = value === undefined || value === '';
    if (is_empty && !(details && cell.formula && this.#column <= MAX_COLUMN)) return;
    if (this.#column - 1 > MAX_COLUMN) throw too_many_columns(row.number);
    if (typeof value === 'string') row.characters += value.length;
    for (let column = first; column < this.#column; column++) {
      // Each repeat of a date is a date of its own.
      put_cell(row, column, column > first && typeof value === 'object' ? this.#value_of(cell, column) : value);
      if (details) put_detail(row, column, this.#detail_of(cell, column, value));
    }
  }

  /** LibreOffice stores a date as a number if its format has conditions. */
  #value_of(cell: WrittenCell, column: number): Cell {
    const { zone } = this.#request;
    const value = value_of(cell, zone);
    if (typeof value !== 'number') return value;
    const format = this.#format_of(cell, column);
    const kind = format?.code.includes(';') ? kind_for(format, value) : 'number';
    return kind === 'number' ? value : number_cell(value, kind, { zone, date1904: this.#date1904 });
  }

  #format_of({ style }: WrittenCell, column: number): NumberFormat | undefined {
    return this.#styles.format_of(style ?? this.#row_style ?? this.#column_styles[column - 1]);
  }

  #detail_of(cell: WrittenCell, column: number, value: unknown): Detail | undefined {
    const { formula, text, link } = cell;
    const format = this.#format_of(cell, column);
    const says_more = format || formula || link || (text !== undefined && text !== value);
    if (says_more) this.#row.characters += 40;
    return says_more ? { format, text, formula: formula_of(formula), link } : undefined;
  }

  #end_row(): void {
    const row = this.#row;
    if (row.cells.length > 0 || row.details || row.hidden || row.merged) this.rows.push(row);
    this.#start_row(row.number + row.repeats);
  }

  #start_row(number: number): void {
    this.#row = new_row(number);
    this.#row_style = undefined;
    this.#column = 1;
  }

  #take_rows(xml: string, start: number): number {
    if (!this.#is_between_rows) return start;
    if (!this.#is_wanted) return pass_rows(xml, start);
    for (let at = start; ; ) {
      const end = this.#take_row(xml, at);
      if (end < 0) {
        this.#start_row(this.#row.number);
        return at;
      }
      this.#end_row();
      at = end;
    }
  }

  /** Gives the offset after the row, or -1 if it is not plain. */
  #take_row(xml: string, start: number): number {
    PLAIN_ROW.lastIndex = start;
    if (!PLAIN_ROW.test(xml)) return -1;
    for (let at = PLAIN_ROW.lastIndex; ; at = PLAIN_CELL.lastIndex) {
      PLAIN_CELL.lastIndex = ROW_END.lastIndex = at;
      const match = PLAIN_CELL.exec(xml);
      if (!match) return ROW_END.test(xml) ? ROW_END.lastIndex : -1;
      const [, first_style, count, formula, type, attribute, stored, last_style, paragraph] = match;
      const value = attribute !== undefined && attribute === value_attribute(type) ? stored : undefined;
      const text = paragraph && detached(text_of(paragraph));
      this.#put(
        { type, value, formula, style: first_style ?? last_style, text, link: undefined },
        count ? Number(count) : 1,
      );
    }
  }
}

function repeats(text = '1'): number {
  const count = Number(text);
  if (Number.isSafeInteger(count) && count >= 1) return count;
  throw damaged(`${describe(text)} is not a number of repeats`);
}
