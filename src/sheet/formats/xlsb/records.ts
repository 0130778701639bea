// The records of a part of an xlsb (MS-XLSB), read as the part is unpacked.

import { joined, view_of } from '../../model/bytes.js';
import { damaged } from '../../model/failure.js';
import type { Part } from '../archive/part.js';
import { Fields } from '../binary/fields.js';

export const TYPE = {
  ROW: 0,
  BLANK: 1,
  RK: 2,
  ERROR: 3,
  BOOLEAN: 4,
  NUMBER: 5,
  TEXT: 6,
  SHARED_TEXT: 7,
  FORMULA_TEXT: 8,
  FORMULA_NUMBER: 9,
  FORMULA_BOOLEAN: 10,
  FORMULA_ERROR: 11,
  /** From here to the next come the first seven kinds of cell again, without their column. */
  SHORT_BLANK: 12,
  SHORT_SHARED_TEXT: 18,
  STRING_ITEM: 19,
  FONT: 43,
  NAME: 39,
  FORMAT: 44,
  XF: 47,
  COLUMN_INFO: 60,
  RICH_TEXT: 62,
  END_SHEET: 130,
  BEGIN_BOOK: 131,
  BEGIN_SHEET_DATA: 145,
  END_SHEET_DATA: 146,
  BOOK_PROPERTIES: 153,
  SHEET: 156,
  MERGED_CELL: 176,
  TABLE: 343,
  TABLE_COLUMN: 347,
  OTHER_BOOK: 355,
  OWN_BOOK: 357,
  SAME_SHEET: 358,
  EXTERN_SHEET: 362,
  HYPERLINK: 494,
  BEGIN_CELL_XFS: 617,
  END_CELL_XFS: 618,
  ADD_IN: 667,
} as const;

/** A type in up to two bytes, and a size in up to four. */
const MAX_HEADER = 6;

export class Records extends Fields {
  type = -1;
  readonly #name: string;
  readonly #pieces: Iterator<Uint8Array>;

  constructor(part: Part) {
    super(new Uint8Array(0));
    this.#name = part.name;
    this.#pieces = part.pieces();
  }

  /** Moves to the next record, and tells whether there is one. */
  next(): boolean {
    this.at = this.end;
    if (this.bytes.length - this.at < MAX_HEADER) this.#load(MAX_HEADER);
    if (this.at === this.bytes.length) return false;
    this.type = this.#variable_number(2);
    const size = this.#variable_number(4);
    if (this.bytes.length - this.at < size) this.#load(size);
    this.end = this.at + size;
    if (this.end > this.bytes.length) throw damaged(`${this.#name} ends within a record`);
    return true;
  }

  /** Each byte has seven bits of it, and one that says whether another follows. */
  #variable_number(most_bytes: number): number {
    let value = 0;
    for (let shift = 0; shift < 7 * most_bytes; shift += 7) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) throw damaged(`${this.#name} ends within a record`);
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return value;
  }

  /** Gets at least so many bytes ready, if there are so many. */
  #load(wanted: number): void {
    const pieces = [this.bytes.subarray(this.at)];
    for (let length = this.bytes.length - this.at; length < wanted; ) {
      const { done, value } = this.#pieces.next();
      if (done) break;
      pieces.push(value);
      length += value.length;
    }
    this.bytes = joined(pieces);
    this.view = view_of(this.bytes);
    this.at = this.end = 0;
  }
}
