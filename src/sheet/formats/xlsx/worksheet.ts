import { describe } from '../../../core/describe.js';
import { MAX_COLUMN } from '../../../core/range/parse.js';
import { type Cursor, type Request, type Row, type Steps, taken } from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import type { Part } from '../archive/part.js';
import { type Attributes, type FastPath, type Listener, XmlReader } from '../xml/reader.js';
import { check_text_length, is_true } from '../xml/text.js';
import { FastRows } from './fast-rows.js';
import { RowBuilder, type SheetContext, type WrittenCell } from './row-builder.js';
import { RichText } from './strings.js';
import type { Surroundings } from './surroundings.js';

/** @param on_end Is called unless the pass fails. */
export function open_worksheet(
  part: Part,
  context: SheetContext & Request,
  surroundings: Surroundings,
  on_end: () => void,
): Cursor {
  const looks_ahead = context.pace !== 'start' || part.is_small;
  function* prepare(): Steps {
    if (looks_ahead) yield* new XmlReader(part, surroundings).steps();
    // One cell may ask for the last string, which would take all this time in one step.
    if (context.pace === 'stream') while (context.strings.step()) yield;
  }
  const builder = new RowBuilder(context);
  const reader = new XmlReader(part, new WorksheetListener(builder, looks_ahead ? undefined : surroundings));
  const { merged, links, hidden_columns } = surroundings;
  const rows = rows_of(reader, builder, () => context.on_progress(part.fraction_read), on_end);
  return {
    preparation: prepare(),
    rows,
    merged,
    links,
    hidden_columns,
    must_finish: part.is_small,
    date1904: context.date1904,
  };
}

function* rows_of(reader: XmlReader, builder: RowBuilder, on_step: () => void, on_end: () => void): Generator<Row> {
  let is_sound = true;
  try {
    for (let has_more = true; has_more; ) {
      is_sound = false;
      has_more = reader.step();
      if (has_more) on_step();
      else builder.context.strings.finish();
      is_sound = true;
      for (const row of taken(builder.rows)) yield row;
    }
  } finally {
    if (is_sound) on_end();
  }
}

/** Follows a sheet's rows and cells. Its `dimension` is not used, since writers leave it out or get it wrong. */
class WorksheetListener implements Listener {
  wants_text = false;
  readonly fast_path: FastPath = {
    element: 'row',
    take_bytes: (bytes, at, reader) =>
      this.#is_between_rows && reader.prefix === '' ? new FastRows(this.#builder, bytes, at, reader).take() : at,
  };
  readonly #builder: RowBuilder;
  readonly #surroundings: Surroundings | undefined;
  readonly #inline = new RichText();
  #in_data = false;
  #in_inline = false;
  #is_between_rows = false;
  #column = 0;
  #cell: WrittenCell = { type: undefined, style: 0 };
  /** The text of the element that is open. */
  #text = '';

  constructor(builder: RowBuilder, surroundings: Surroundings | undefined) {
    this.#builder = builder;
    this.#surroundings = surroundings;
  }

  open(name: string, attributes: Attributes): void {
    this.#is_between_rows = false;
    if (!this.#in_data) {
      if (name === 'sheetData') this.#in_data = true;
      else this.#surroundings?.open(name, attributes);
    } else if (name === 'c') this.#open_cell(attributes());
    else if (name === 'v') this.wants_text = true;
    else if (name === 'row') this.#open_row(attributes());
    else if (name === 'f') {
      const { t: type, si: index = '' } = attributes();
      this.wants_text = true;
      this.#cell.formula = { text: '', shared: type === 'shared' ? index : undefined };
    } else if (name === 'is') this.#in_inline = true;
    else if (this.#in_inline) {
      this.#inline.open(name, attributes);
      this.wants_text = this.#inline.wants_text;
    }
  }

  close(name: string): void {
    if (!this.#in_data) return;
    this.#is_between_rows = name === 'row';
    if (name === 'c') this.#builder.put(this.#column, this.#cell);
    else if (name === 'v') this.#cell.value = this.#text;
    else if (name === 'f' && this.#cell.formula) this.#cell.formula.text = this.#text;
    else if (name === 'is') {
      this.#in_inline = false;
      this.#cell.inline = this.#inline.take();
    } else if (name === 'row' || name === 'sheetData') {
      this.#in_data = name === 'row';
      this.#builder.end_row();
    } else if (this.#in_inline) this.#inline.close(name);
    this.wants_text = false;
    this.#text = '';
  }

  text(text: string): void {
    if (this.#in_inline) this.#inline.text(text);
    else this.#text += text;
    check_text_length(this.#text.length);
  }

  #open_row({ r: written, hidden }: ReturnType<Attributes>): void {
    const number = written === undefined ? this.#builder.row.number + 1 : Number(written);
    if (!Number.isSafeInteger(number) || number < 1) throw damaged(`${describe(written)} is not the number of a row`);
    this.#move_to_row(number);
    this.#builder.row.hidden = is_true(hidden);
    this.#column = 0;
  }

  #open_cell({ r: address, s: style, t: type }: ReturnType<Attributes>): void {
    if (address === undefined) this.#column++;
    else this.#move_to(address);
    if (!(this.#builder.row.number >= 1 && this.#column >= 1 && this.#column <= MAX_COLUMN))
      throw damaged(address === undefined ? 'a cell is outside the sheet' : `${describe(address)} is not a cell`);
    this.#cell = { type, style: Number(style ?? 0), value: undefined, inline: undefined, formula: undefined };
  }

  #move_to(address: string): void {
    let row = 0;
    let column = 0;
    for (let at = 0; at < address.length; at++) {
      const code = address.charCodeAt(at);
      const letter = (code | 32) - 96;
      if (letter >= 1 && letter <= 26 && row === 0) column = column * 26 + letter;
      else if (code >= 48 && code <= 57 && row < 1e14) row = row * 10 + code - 48;
      else if (address[at] !== '$') column = Number.NaN;
    }
    if (row !== this.#builder.row.number && /\d/.test(address)) this.#move_to_row(row);
    this.#column = column;
  }

  #move_to_row(number: number): void {
    const { cells, details, hidden } = this.#builder.row;
    if (cells.length > 0 || details || hidden) this.#builder.end_row();
    this.#builder.row.number = number;
  }
}
