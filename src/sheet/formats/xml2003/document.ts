// A workbook in Excel's XML of 2003, which programs often save under the name of an xls.

import { describe } from '../../../core/describe.js';
import { MAX_COLUMN } from '../../../core/range/parse.js';
import {
  type Cursor,
  type Document,
  new_row,
  put_cell,
  put_detail,
  type Request,
  type Row,
  type Steps,
  taken,
  too_many_columns,
} from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import { type CellContext, put_iso, put_number, put_styled } from '../../model/number-format/styles.js';
import { add_span, type Span, with_raised } from '../../model/raised.js';
import { by_local_names } from '../xml/elements.js';
import { type Attributes, type Listener, XmlReader } from '../xml/reader.js';
import { flat_source } from '../xml/source.js';
import { check_text_length, detached, is_true } from '../xml/text.js';
import { in_a1, Outline } from './outline.js';

type Values = ReturnType<typeof by_local_names>;

const MAX_ROW = 2 ** 24;

export function* open_xml2003(bytes: Uint8Array): Steps<Document> {
  const outline = new Outline();
  yield* new XmlReader(flat_source(bytes), outline).steps();
  const { date1904, style_indexes, names } = outline;
  const styles = outline.styles();

  function open(index: number, { zone, details, on_progress }: Request): Cursor {
    const listener = new SheetListener(index, { zone, details, date1904, styles }, style_indexes);
    function* rows(): Generator<Row> {
      const source = flat_source(bytes);
      const reader = new XmlReader(source, listener);
      while (!listener.is_done && reader.step()) {
        on_progress(source.fraction_read);
        yield* taken(listener.rows);
      }
    }
    return { rows: rows(), has_merged_rows: true, hidden_columns: listener.hidden_columns, date1904 };
  }

  return {
    sheets: outline.sheets.map((sheet, index) => ({ ...sheet, open: (request: Request) => open(index, request) })),
    names,
  };
}

class SheetListener implements Listener {
  readonly rows: Row[] = [];
  readonly hidden_columns = new Set<number>();
  is_done = false;
  wants_text = false;
  readonly #context: CellContext;
  readonly #style_indexes: ReadonlyMap<string | undefined, number>;
  readonly #column_styles: (string | undefined)[] = [];
  #sheets_before: number;
  #is_wanted = false;
  #is_in_table = false;
  #is_in_comment = false;
  #row = new_row(0);
  #row_style: string | undefined;
  #column = 0;
  #cell: Values = {};
  #data: { type: string | undefined; text: string; raised: Span[] } | undefined;
  #is_raised = false;

  constructor(index: number, context: CellContext, style_indexes: ReadonlyMap<string | undefined, number>) {
    this.#sheets_before = index;
    this.#context = context;
    this.#style_indexes = style_indexes;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'Worksheet') this.#is_wanted = this.#sheets_before-- === 0;
    else if (name === 'Table') this.#is_in_table = this.#is_wanted;
    else if (name === 'Sup') this.#is_raised = true;
    else if (!this.#is_in_table || this.#is_in_comment || this.wants_text) return;
    else if (name === 'Comment') this.#is_in_comment = true;
    else if (name === 'Column') this.#open_column(by_local_names(attributes));
    else if (name === 'Row') this.#open_row(by_local_names(attributes));
    else if (name === 'Cell') {
      this.#cell = by_local_names(attributes);
      this.#column = count_of(this.#cell.Index, this.#column + 1);
      this.#data = undefined;
    } else if (name === 'Data') {
      this.#data = { type: by_local_names(attributes).Type, text: '', raised: [] };
      this.wants_text = true;
    }
  }

  close(name: string): void {
    if (name === 'Worksheet') this.is_done ||= this.#is_wanted;
    else if (name === 'Table') this.#is_in_table = false;
    else if (name === 'Comment') this.#is_in_comment = false;
    else if (name === 'Data') this.wants_text = false;
    else if (name === 'Sup') this.#is_raised = false;
    else if (name === 'Cell' && this.#is_in_table) this.#close_cell();
    else if (name === 'Row' && this.#is_in_table) {
      this.rows.push(this.#row);
      this.#row = new_row(this.#row.number + this.#row.repeats - 1);
    }
  }

  text(text: string): void {
    if (!this.#data) return;
    if (this.#is_raised) add_span(this.#data.raised, this.#data.text.length, text.length);
    this.#data.text += text;
    check_text_length(this.#data.text.length);
  }

  #open_column({ Index, Span, Hidden, StyleID }: Values): void {
    const first = count_of(Index, this.#column_styles.length + 1);
    for (let column = first; column <= Math.min(first + count_of(Span, 0), MAX_COLUMN); column++) {
      this.#column_styles[column - 1] = StyleID;
      if (is_true(Hidden)) this.hidden_columns.add(column);
    }
  }

  #open_row({ Index, Span, Hidden, StyleID }: Values): void {
    this.#row = new_row(Math.max(count_of(Index, this.#row.number + 1), 1));
    this.#row.repeats += count_of(Span, 0);
    this.#row.hidden = is_true(Hidden);
    this.#row_style = StyleID;
    this.#column = 0;
  }

  #close_cell(): void {
    const { MergeAcross, MergeDown, StyleID, Formula, HRef } = this.#cell;
    const [row, column] = [this.#row, Math.max(this.#column, 1)];
    const [across, down] = [count_of(MergeAcross, 0), count_of(MergeDown, 0)];
    this.#column += across;
    if (this.#column > MAX_COLUMN) throw too_many_columns(row.number);
    if (across + down > 0) {
      row.merged ??= [];
      row.merged.push({ top: row.number, left: column, bottom: row.number + down, right: column + across });
    }
    const formula = Formula && detached(in_a1(Formula, row.number, column));
    const style = this.#style_indexes.get(StyleID ?? this.#row_style ?? this.#column_styles[column - 1] ?? 'Default');
    const has_result = this.#data && (this.#data.text !== '' || this.#data.type === 'String');
    if (this.#data && has_result)
      this.#put(column, this.#data.type, detached(with_raised(this.#data.text, this.#data.raised)), style ?? -1);
    else put_cell(row, column, formula);
    if (this.#context.details && (formula || HRef))
      put_detail(row, column, { ...row.details?.[column - 1], formula, link: HRef });
  }

  #put(column: number, type: string | undefined, text: string, style: number): void {
    const [row, context] = [this.#row, this.#context];
    row.characters += text.length;
    if (type === 'Number' && text.trim() !== '' && Number.isFinite(Number(text)))
      put_number(row, column, Number(text), style, context);
    else if (type === 'Boolean') put_cell(row, column, is_true(text.trim()));
    else if (type === 'DateTime') put_iso(row, column, text.trim(), style, context);
    else put_styled(row, column, text, type === 'Error' ? -1 : style, context);
  }
}

function count_of(text: string | undefined, otherwise: number): number {
  const count = text === undefined ? otherwise : Number(text);
  if (Number.isInteger(count) && count >= 0 && count <= MAX_ROW) return count;
  throw damaged(`${describe(text)} is not an index or a count`);
}
