// The records of a BIFF stream (MS-XLS), from Excel 2 to Excel 2003.

import { damaged, type Fault } from '../../model/failure.js';
import { spans_of, with_raised } from '../../model/raised.js';
import { Fields } from '../binary/fields.js';

/** A number at a name's end is the first version of BIFF that has the record in that form. */
export const TYPE = {
  INTEGER_2: 0x02,
  NUMBER_2: 0x03,
  LABEL_2: 0x04,
  BOOL_OR_ERROR_2: 0x05,
  FORMULA: 0x06,
  STRING_2: 0x07,
  EOF: 0x0a,
  EXTERN_SHEET: 0x17,
  NAME: 0x18,
  FORMAT_2: 0x1e,
  DATE_1904: 0x22,
  FILE_PASS: 0x2f,
  CONTINUE: 0x3c,
  CODE_PAGE: 0x42,
  COLUMN_INFO: 0x7d,
  SHEET_FLAGS: 0x81,
  BOUND_SHEET: 0x85,
  SHEET_HEADER_4: 0x8f,
  MULTIPLE_RK: 0xbd,
  RICH_LABEL: 0xd6,
  XF: 0xe0,
  MERGED_CELLS: 0xe5,
  SHARED_STRINGS: 0xfc,
  SHARED_LABEL: 0xfd,
  SUPPORTING_BOOK: 0x1ae,
  HYPERLINK: 0x1b8,
  NUMBER: 0x203,
  LABEL: 0x204,
  BOOL_OR_ERROR: 0x205,
  FORMULA_3: 0x206,
  STRING: 0x207,
  ROW: 0x208,
  NAME_3: 0x218,
  XF_3: 0x243,
  RK: 0x27e,
  FORMULA_4: 0x406,
  FORMAT: 0x41e,
  FONT: 0x31,
  XF_4: 0x443,
} as const;

/** The version of BIFF by the type of a stream's first record. From 5 on, that record itself says more. */
const FIRST_RECORDS: Record<number, number | undefined> = { 9: 2, 521: 3, 1033: 4, 2057: 5 };

const SECTOR = 512;

/** What a substream holds. */
export const CONTENT = { GLOBALS: 0x05, WORKSHEET: 0x10, WORKBOOK_4: 0x100 } as const;

/** The format has no checksum, so this is the only damage that can be seen in the midst of a record. */
export function has_zeroed_sector(bytes: Uint8Array, start: number, end: number): boolean {
  for (let [at, zeros] = [start, 0]; end - at + zeros >= SECTOR; at++) {
    zeros = bytes[at] === 0 ? zeros + 1 : 0;
    if (zeros === SECTOR) return true;
  }
  return false;
}

export function zeroed(): Fault {
  return damaged('a part of it has been overwritten with zeros');
}

export class Records extends Fields {
  type = 0;
  /** The offset of the record's header. */
  start = 0;

  constructor(bytes: Uint8Array, at = 0) {
    super(bytes);
    this.end = at;
  }

  get is_start_of_substream(): boolean {
    return (this.type & 0xff) === 9 && FIRST_RECORDS[this.type] !== undefined;
  }

  /**
   * Zeros read as records of no type and no length. Some programs write a few of those, so the zeros must fill a
   * sector, or the rest of the stream.
   */
  get is_zeroed(): boolean {
    const { bytes, type, start, end } = this;
    if (type !== 0 || end !== start + 4) return false;
    const stop = Math.min(end + SECTOR, bytes.length);
    return (
      has_zeroed_sector(bytes, Math.max(start - SECTOR, 0), stop) ||
      bytes.subarray(end, stop).every((byte) => byte === 0)
    );
  }

  get next_type(): number | undefined {
    return this.end + 4 <= this.bytes.length ? this.view.getUint16(this.end, true) : undefined;
  }

  /** Moves to the next record, and tells whether there is one. */
  next(): boolean {
    const { bytes, view, end: start } = this;
    if (start >= bytes.length) return false;
    const end = start + 4 > bytes.length ? Infinity : start + 4 + view.getUint16(start + 2, true);
    if (end > bytes.length) {
      if (bytes.subarray(start).every((byte) => byte === 0 || byte === 0x1a)) return false;
      throw damaged('it ends within a record');
    }
    this.type = view.getUint16(start, true);
    this.start = start;
    this.at = start + 4;
    this.end = end;
    return true;
  }

  move_to(start: number): void {
    this.end = start;
    this.next();
  }

  /** Reads the record that starts a substream. */
  substream(): { version: number; content: number } {
    const stated = this.u16();
    const version = FIRST_RECORDS[this.type] ?? 5;
    return { version: version === 5 && stated === 0x600 ? 8 : version, content: this.u16() };
  }

  /** From the start of a substream, passes over it and those within it. */
  skip_substream(): void {
    for (let depth = 1; depth > 0 && this.next(); )
      depth += this.is_start_of_substream ? 1 : this.type === TYPE.EOF ? -1 : 0;
  }

  /** Moves into the record that continues this one, and tells whether there is one. */
  continues(): boolean {
    return this.next_type === TYPE.CONTINUE && this.next();
  }

  /** BIFF8's text from its flags on. Each record that continues it says anew how wide its characters are. */
  unicode_text(count: number, raised_fonts?: ReadonlySet<number>): string {
    if (count === 0 && this.left === 0) return '';
    const flags = this.u8();
    const run_count = flags & 8 ? this.u16() : 0;
    let trailer = 4 * run_count + (flags & 4 ? this.u32() : 0);
    let text = '';
    for (let is_wide = (flags & 1) === 1; ; is_wide = (this.u8() & 1) === 1) {
      text += this.characters(Math.min(count - text.length, is_wide ? this.left >> 1 : this.left), is_wide);
      if (text.length === count) break;
      do if (!this.continues()) throw damaged('a text is shorter than its stated length');
      while (this.left === 0);
    }
    // Runs of formatting and phonetic text follow.
    const runs: [start: number, font: number][] = [];
    for (
      ;
      raised_fonts?.size && runs.length < run_count && (this.left > 0 || this.continues()) && this.left >= 4;
      trailer -= 4
    )
      runs.push([this.u16(), this.u16()]);
    for (let left = trailer; left > 0 && (this.left > 0 || this.continues()); )
      left -= this.take(Math.min(left, this.left)).length;
    return raised_fonts && runs.length > 0 ? with_raised(text, spans_of(runs, count, raised_fonts)) : text;
  }
}
