// The rows of one worksheet of an xls.

import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Area } from '../../model/area.js';
import { type Cursor, type Link, new_row, put_cell, type Request, type Row } from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import { type CellContext, put_number, put_styled } from '../../model/number-format/styles.js';
import { area_from } from '../binary/references.js';
import { check_strings, no_shared_string } from '../string-table.js';
import type { Globals } from './globals.js';
import { read_hyperlink } from './hyperlink.js';
import { has_zeroed_sector, Records, TYPE, zeroed } from './records.js';

export interface BiffStream {
  bytes: Uint8Array;
  /** Whether its container says that there should be more. */
  is_short: boolean;
}

/** What a first pass over the records finds. */
interface Survey {
  /** The offsets of the records of cells and of hidden rows, in the order of the rows. */
  starts: number[];
  merged: Area[];
  links: Link[];
  hidden_columns: Set<number>;
}

const HIDDEN_ROW = 0x20;
const ROWS_BETWEEN_REPORTS = 2048;

/** @param start The offset of the sheet's first record. */
export function open_sheet(stream: BiffStream, start: number, globals: Globals, request: Request): Cursor {
  const { starts, ...found } = survey(stream, start);
  const reader = new CellReader(new Records(stream.bytes), globals, request);
  function* rows(): Generator<Row> {
    let row = new_row(0);
    for (let k = 0; k < starts.length; k++) {
      const number = reader.move_to(starts[k] as number);
      if (number !== row.number) {
        if (row.number > 0) yield row;
        if (number % ROWS_BETWEEN_REPORTS === 0) request.on_progress(k / starts.length);
        row = new_row(number);
      }
      reader.read_into(row);
    }
    if (row.number > 0) yield row;
  }
  return { ...found, rows: rows(), date1904: globals.date1904 };
}

/** The stated size of a sheet is not used, since old programs get it wrong. Some also leave out the closing record. */
function survey({ bytes, is_short }: BiffStream, start: number): Survey {
  const found: Survey = { starts: [], merged: [], links: [], hidden_columns: new Set() };
  const records = new Records(bytes);
  let [latest_row, is_in_order] = [0, true];
  records.move_to(start);
  while (records.next() && records.type !== TYPE.EOF) {
    if (records.is_zeroed) throw zeroed();
    if (is_about_row(records)) {
      if (has_zeroed_sector(bytes, records.at, records.end)) throw zeroed();
      const row = records.u16();
      is_in_order &&= row >= latest_row;
      latest_row = row;
      found.starts.push(records.start);
      // A chart within the sheet has cells of its own.
    } else if (records.is_start_of_substream) records.skip_substream();
    else note_surroundings(records, found);
  }
  if (is_short && records.type !== TYPE.EOF) throw damaged('a sheet ends before its last record');
  const row_at = (offset: number): number => records.view.getUint16(offset + 4, true);
  if (!is_in_order) found.starts.sort((a, b) => row_at(a) - row_at(b));
  return found;
}

function is_about_row({ type, bytes, at, left }: Records): boolean {
  switch (type) {
    case TYPE.ROW:
      return left > 12 && ((bytes[at + 12] as number) & HIDDEN_ROW) !== 0;
    case TYPE.SHARED_LABEL:
    case TYPE.NUMBER:
    case TYPE.RK:
    case TYPE.MULTIPLE_RK:
    case TYPE.LABEL:
    case TYPE.RICH_LABEL:
    case TYPE.BOOL_OR_ERROR:
    case TYPE.FORMULA_3:
    case TYPE.FORMULA_4:
      return true;
    default:
      return type >= TYPE.INTEGER_2 && type <= TYPE.FORMULA;
  }
}

function note_surroundings(records: Records, { merged, links, hidden_columns }: Survey): void {
  if (records.type === TYPE.MERGED_CELLS) {
    for (records.skip(2); records.left >= 8; )
      merged.push(area_from(records.u16(), records.u16(), records.u16(), records.u16()));
  } else if (records.type === TYPE.HYPERLINK) {
    const link = read_hyperlink(records);
    if (link) links.push(link);
  } else if (records.type === TYPE.COLUMN_INFO && records.left >= 9) {
    const [first, last] = [records.u16(), records.u16()];
    records.skip(4);
    if (records.u8() & 1)
      for (let column = first; column <= Math.min(last, 255); column++) hidden_columns.add(column + 1);
  }
}

class CellReader {
  readonly #records: Records;
  readonly #globals: Globals;
  readonly #strings: readonly string[];
  readonly #context: CellContext;
  readonly #early_context: CellContext;

  constructor(records: Records, globals: Globals, { zone, details, max_cells }: Request) {
    const { by_style, by_format } = globals.styles();
    this.#records = records;
    this.#globals = globals;
    this.#strings = globals.strings();
    check_strings(this.#strings.length, max_cells);
    this.#context = { zone, details, date1904: globals.date1904, styles: by_style };
    this.#early_context = { ...this.#context, styles: by_format };
  }

  /** Gives the number of the record's row. */
  move_to(start: number): number {
    this.#records.move_to(start);
    return this.#records.u16() + 1;
  }

  read_into(row: Row): void {
    const records = this.#records;
    const { type } = records;
    if (type === TYPE.ROW) {
      row.hidden = true;
      return;
    }
    const column = records.u16() + 1;
    if (column + (type === TYPE.MULTIPLE_RK ? records.left / 6 : 0) > MAX_COLUMN)
      throw damaged('a cell is outside the sheet');
    const is_early = type < TYPE.FORMULA || (type === TYPE.FORMULA && this.#globals.version === 2);
    if (type === TYPE.MULTIPLE_RK) {
      for (let next = column; records.left >= 6; next++) {
        const style = records.u16();
        put_number(row, next, records.rk(), style, this.#context);
      }
    } else if (is_early)
      this.#put(row, column, (records.bytes[records.skip(3) + 1] as number) & 0x3f, this.#early_context);
    else this.#put(row, column, records.u16(), this.#context);
  }

  #put(row: Row, column: number, style: number, context: CellContext): void {
    const records = this.#records;
    switch (records.type) {
      case TYPE.SHARED_LABEL:
        put_styled(row, column, this.#shared_string(row, column), style, context);
        break;
      case TYPE.NUMBER:
      case TYPE.NUMBER_2:
        put_number(row, column, records.f64(), style, context);
        break;
      case TYPE.RK:
        put_number(row, column, records.rk(), style, context);
        break;
      case TYPE.INTEGER_2:
        put_number(row, column, records.u16(), style, context);
        break;
      case TYPE.LABEL:
      case TYPE.LABEL_2:
      case TYPE.RICH_LABEL:
        put_styled(row, column, this.#text(), style, context);
        break;
      case TYPE.BOOL_OR_ERROR:
      case TYPE.BOOL_OR_ERROR_2:
        put_cell(row, column, records.left > 1 && records.bytes[records.at + 1] ? records.error() : records.u8() !== 0);
        break;
      default:
        this.#put_result(row, column, style, context);
    }
  }

  /** A formula's result is a number, unless its last two bytes are all ones. Text is in a record after it. */
  #put_result(row: Row, column: number, style: number, context: CellContext): void {
    const records = this.#records;
    const number = records.f64();
    if (records.view.getUint16(records.at - 2, true) !== 0xffff) {
      put_number(row, column, number, style, context);
      return;
    }
    records.at -= 8;
    const kind = records.u16() & 0xff;
    if (kind === 1) put_cell(row, column, records.u8() !== 0);
    else if (kind === 2) put_cell(row, column, records.error());
    else if (kind === 0 && this.#find_string()) put_styled(row, column, this.#text(), style, context);
  }

  /** The definition of a shared formula, an array or a data table may come first. */
  #find_string(): boolean {
    const records = this.#records;
    while (records.next() && records.type !== TYPE.EOF && !is_about_row(records))
      if (records.type === TYPE.STRING || records.type === TYPE.STRING_2) return true;
    return false;
  }

  #text(): string {
    const records = this.#records;
    if (records.type === TYPE.LABEL_2 || (records.type === TYPE.STRING_2 && this.#globals.version === 2))
      return this.#globals.byte_text(records, records.u8());
    const length = records.u16();
    // Some programs claim BIFF8, and write text as before it.
    const has_no_flags = length === records.left && records.next_type !== TYPE.CONTINUE;
    return has_no_flags ? this.#globals.byte_text(records, length) : this.#globals.text(records, length);
  }

  #shared_string(row: Row, column: number): string {
    const index = this.#records.u32();
    return this.#strings[index] ?? no_shared_string(index, row.number, column);
  }
}
