// What all the cells of a workbook share. Before Excel 5, each sheet has this among its own records.
import type { Optional } from '../../../core/arguments.js';
import { pcall } from '../../../core/errors.js';
import { damaged, Fault } from '../../model/failure.js';
import { type Styles, styles_of } from '../../model/number-format/styles.js';
import { decode_page } from './code-page.js';
import { has_zeroed_sector, Records, TYPE, zeroed } from './records.js';

/** Excel encrypts a protected xls with a key of its own, and then asks for no password. */
const SAVE_UNENCRYPTED =
  'open it in a spreadsheet program, which may ask for no password, and save it as CSV or as an xlsx without one';
const FIRST_OWN_FORMAT = 164;
const SUPERSCRIPT = 1;

export class Globals {
  readonly version: number;
  date1904 = false;
  readonly #bytes: Uint8Array;
  readonly #encoding: Optional<string>;
  readonly #raised_fonts = new Set<number>();
  #fonts = 0;
  #code_page: number | undefined;
  readonly #codes = new Map<number, string>();
  readonly #format_ids: number[] = [];
  #strings_at: number | undefined;
  #strings: string[] | undefined;

  constructor(bytes: Uint8Array, version: number, encoding: Optional<string>, outer?: Globals) {
    this.version = version;
    this.#bytes = bytes;
    this.#encoding = encoding;
    this.#code_page = outer ? outer.#code_page : undefined;
    this.date1904 = outer?.date1904 ?? false;
  }

  /** Takes note of a record, if it is one of those that matter here. */
  hear(records: Records): void {
    if (records.is_zeroed) throw zeroed();
    switch (records.type) {
      case TYPE.FILE_PASS:
        throw new Fault('SHEET_FORMAT', `it is an encrypted workbook: ${SAVE_UNENCRYPTED}`);
      case TYPE.CODE_PAGE:
        this.#code_page = records.u16();
        break;
      case TYPE.DATE_1904:
        this.date1904 = records.u8() === 1;
        break;
      case TYPE.FORMAT_2:
        this.#codes.set(this.#codes.size, this.text(records, records.u8()));
        break;
      case TYPE.FORMAT: {
        const id = records.u16();
        const length = this.version === 8 ? records.u16() : records.u8();
        const [code] = pcall(() => this.text(records, length));
        // Without its own code, a built-in format is still known by its number.
        if (this.version < 5) this.#codes.set(this.#codes.size, code ?? '');
        else if (code) this.#codes.set(id, code);
        else if (code === undefined && id >= FIRST_OWN_FORMAT) throw damaged(`the number format ${id} cannot be read`);
        break;
      }
      case TYPE.FONT:
        // No font has the number 4.
        if (this.#fonts === 4) this.#fonts++;
        if (this.version === 8 && records.left >= 10 && records.take(10)[8] === SUPERSCRIPT)
          this.#raised_fonts.add(this.#fonts);
        this.#fonts++;
        break;
      case TYPE.XF:
        records.skip(2);
        this.#format_ids.push(records.u16());
        break;
      case TYPE.XF_3:
      case TYPE.XF_4:
        records.skip(1);
        this.#format_ids.push(records.u8());
        break;
      case TYPE.SHARED_STRINGS:
        this.#strings_at = records.start;
    }
  }

  /** Text of a length that has been read. */
  text(records: Records, length: number): string {
    return this.version === 8 ? records.unicode_text(length) : this.byte_text(records, length);
  }

  /** Old programs get a length wrong, so the record's end counts too. */
  byte_text(records: Records, length: number): string {
    return decode_page(records.take(Math.min(length, records.left)), this.#code_page, this.#encoding);
  }

  /** A cell of BIFF2 names its format itself, and any other a style that does. */
  styles(): { by_style: Styles; by_format: Styles } {
    // Before Excel 5, no format has a fixed number.
    const ids = this.#format_ids.map((id) => (this.version >= 5 || this.#codes.has(id) ? id : 0));
    return {
      by_style: styles_of(ids, this.#codes),
      by_format: this.version < 5 ? styles_of([...this.#codes.keys()], this.#codes) : [],
    };
  }

  /** The stated count is often wrong, so the records' end decides. */
  strings(): readonly string[] {
    if (this.#strings || this.#strings_at === undefined) return this.#strings ?? [];
    const strings: string[] = [];
    const records = new Records(this.#bytes);
    records.move_to(this.#strings_at);
    records.skip(4);
    const stated = records.u32();
    try {
      while (records.left > 0 || records.continues())
        if (records.left > 0) strings.push(records.unicode_text(records.u16(), this.#raised_fonts));
    } catch (error) {
      if (strings.length < stated) throw error;
    }
    if (has_zeroed_sector(this.#bytes, this.#strings_at, records.end)) throw zeroed();
    this.#strings = strings;
    return strings;
  }
}
