// The fast path: rows as nearly all programs write them, read straight from the bytes. A row with anything else in it
// is dropped and left to the parser.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import { view_of } from '../../model/bytes.js';
import { new_row, put_cell } from '../../model/document.js';
import { put_number } from '../../model/number-format/styles.js';
import type { XmlReader } from '../xml/reader.js';
import { is_true, text_of } from '../xml/text.js';
import type { RowBuilder, WrittenFormula } from './row-builder.js';
import { unescape_text } from './strings.js';

const [SPACE, QUOTE, MINUS, POINT, ZERO] = [0x20, 0x22, 0x2d, 0x2e, 0x30];
const [LESS_THAN, EQUALS, GREATER_THAN, A] = [0x3c, 0x3d, 0x3e, 0x41];
/** The commonest pieces of a cell have four bytes each, which are compared as one number. */
const word_of = (text: string): number => [...text].reduce((word, char) => (word << 8) | char.charCodeAt(0), 0);
const CELL_START = /* @__PURE__ */ word_of('<c r');
const STYLE = /* @__PURE__ */ word_of(' s="');
const TYPE = /* @__PURE__ */ word_of(' t="');
const VALUE_START = /* @__PURE__ */ word_of('><v>');
const VALUE_END = /* @__PURE__ */ word_of('</v>');
const CELL_END = /* @__PURE__ */ word_of('</c>');
/** So many digits are a whole number that is held exactly, and dividing that by a power of ten rounds as parsing does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

export class FastRows {
  readonly #builder: RowBuilder;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #reader: XmlReader;
  #at: number;

  constructor(builder: RowBuilder, bytes: Uint8Array, at: number, reader: XmlReader) {
    this.#builder = builder;
    this.#bytes = bytes;
    this.#view = view_of(bytes);
    this.#reader = reader;
    this.#at = at;
  }

  /** Takes as many rows as it can, and gives the offset after them. */
  take(): number {
    for (;;) {
      const start = this.#at;
      const { number } = this.#builder.row;
      if (!this.#row()) {
        this.#builder.row = new_row(number);
        return start;
      }
      this.#builder.end_row();
    }
  }

  #row(): boolean {
    while ((this.#bytes[this.#at] as number) <= SPACE) this.#at++;
    if (!this.#skip('<row r="')) return false;
    const { row } = this.#builder;
    row.number = this.#whole_number();
    if (row.number < 1 || !this.#skip('"')) return false;
    while (this.#bytes[this.#at] === SPACE) {
      if (this.#skip(' hidden="')) row.hidden = is_true(this.#until(QUOTE));
      else if (!this.#pass_attribute()) return false;
      if (!this.#skip('"')) return false;
    }
    if (this.#skip('/>')) return true;
    if (!this.#skip('>')) return false;
    while (this.#skip_word(CELL_START)) if (!this.#cell(row.number)) return false;
    return this.#skip('</row>');
  }

  #cell(row: number): boolean {
    if (!this.#skip_byte(EQUALS) || !this.#skip_byte(QUOTE)) return false;
    const column = this.#column();
    if (column < 1 || column > MAX_COLUMN || this.#closed_number() !== row) return false;
    let style = 0;
    let type = 'n';
    while (this.#bytes[this.#at] === SPACE) {
      if (this.#skip_word(TYPE)) type = this.#type();
      else if (this.#skip_word(STYLE)) style = this.#closed_number();
      else return false;
      if (type === '' || style < 0) return false;
    }
    if (this.#skip_word(VALUE_START)) return this.#value(column, type, style, undefined);
    return this.#skip('/>') || (this.#skip_byte(GREATER_THAN) && this.#other_content(column, type, style));
  }

  /** From within `<v>` to the cell's end. */
  #value(column: number, type: string, style: number, formula: WrittenFormula | undefined): boolean {
    const builder = this.#builder;
    const number = type === 'n' || type === 's' || type === 'b' ? this.#numeral() : Number.NaN;
    const value = Number.isNaN(number) ? text_of(this.#until(LESS_THAN)) : undefined;
    if (!this.#skip_word(VALUE_END)) return false;
    if (value !== undefined) builder.put(column, { type, style, value, formula });
    else {
      if (type === 's') builder.put_shared_string(column, number, style);
      else if (type === 'b') put_cell(builder.row, column, number === 1);
      else put_number(builder.row, column, number, style, builder.context);
      if (formula) builder.put_formula(column, formula, true);
    }
    return this.#skip_word(CELL_END);
  }

  #other_content(column: number, type: string, style: number): boolean {
    const formula = this.#skip('<f') ? this.#formula() : undefined;
    if (formula === false) return false;
    if (this.#skip('<v>')) return this.#value(column, type, style, formula);
    let inline: string | undefined;
    if (this.#skip('<is><t>') || this.#skip('<is><t xml:space="preserve">')) {
      inline = unescape_text(text_of(this.#until(LESS_THAN)));
      if (!this.#skip('</t></is>')) return false;
    }
    if (!this.#skip_word(CELL_END)) return false;
    this.#builder.put(column, { type, style, inline, formula });
    return true;
  }

  #formula(): WrittenFormula | false {
    let is_shared = false;
    let index = '';
    while (this.#bytes[this.#at] === SPACE) {
      if (this.#skip(' t="')) is_shared = this.#until(QUOTE) === 'shared';
      else if (this.#skip(' si="')) index = this.#until(QUOTE);
      else if (!this.#pass_attribute()) return false;
      if (!this.#skip('"')) return false;
    }
    const shared = is_shared ? index : undefined;
    if (this.#skip('/>')) return { text: '', shared };
    if (!this.#skip('>')) return false;
    const text = text_of(this.#until(LESS_THAN));
    return this.#skip('</f>') && { text, shared };
  }

  /** Passes over `text`, if that comes next. */
  #skip(text: string): boolean {
    const bytes = this.#bytes;
    const at = this.#at;
    for (let k = 0; k < text.length; k++) if (bytes[at + k] !== text.charCodeAt(k)) return false;
    this.#at = at + text.length;
    return true;
  }

  #skip_word(word: number): boolean {
    const is_next = this.#at + 4 <= this.#bytes.length && this.#view.getInt32(this.#at) === word;
    if (is_next) this.#at += 4;
    return is_next;
  }

  #skip_byte(byte: number): boolean {
    const is_next = this.#bytes[this.#at] === byte;
    if (is_next) this.#at++;
    return is_next;
  }

  /** Goes from the space before an attribute to its closing quote. */
  #pass_attribute(): boolean {
    const bytes = this.#bytes;
    let at = this.#at + 1;
    while ((bytes[at] as number) >= ZERO && bytes[at] !== EQUALS && bytes[at] !== GREATER_THAN) at++;
    if (at === this.#at + 1 || bytes[at] !== EQUALS || bytes[at + 1] !== QUOTE) return false;
    this.#at = this.#find(QUOTE, at + 2);
    return true;
  }

  #until(end: number): string {
    const bytes = this.#bytes;
    const start = this.#at;
    this.#at = this.#find(end, start);
    const is_one_letter = this.#at === start + 1 && (bytes[start] as number) < 0x80;
    return is_one_letter
      ? String.fromCharCode(bytes[start] as number)
      : this.#reader.decode(bytes.subarray(start, this.#at));
  }

  #find(byte: number, from: number): number {
    const bytes = this.#bytes;
    let at = from;
    while (at < bytes.length && bytes[at] !== byte) at++;
    return at;
  }

  #type(): string {
    const letter = this.#bytes[this.#at + 1] === QUOTE ? this.#bytes[this.#at] : undefined;
    if (letter === undefined) return this.#skip('str"') ? 'str' : this.#skip('inlineStr"') ? 'inlineStr' : '';
    this.#at += 2;
    return letter < 0x80 ? String.fromCharCode(letter) : '';
  }

  #column(): number {
    const bytes = this.#bytes;
    let at = this.#at;
    let column = 0;
    for (let letter = (bytes[at] as number) - A; letter >= 0 && letter < 26; letter = (bytes[++at] as number) - A)
      column = column * 26 + letter + 1;
    this.#at = at;
    return column;
  }

  /** -1 unless it has from one to nine digits. */
  #whole_number(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let at = start;
    let value = 0;
    for (let digit = (bytes[at] as number) - ZERO; digit >= 0 && digit <= 9; digit = (bytes[++at] as number) - ZERO)
      value = value * 10 + digit;
    this.#at = at;
    return at > start && at <= start + 9 ? value : -1;
  }

  #closed_number(): number {
    const value = this.#whole_number();
    return this.#skip_byte(QUOTE) ? value : -1;
  }

  /** A plain decimal that ends at a tag. For anything else it stays where it is, and gives NaN. */
  #numeral(): number {
    const bytes = this.#bytes;
    const is_negative = bytes[this.#at] === MINUS;
    const start = is_negative ? this.#at + 1 : this.#at;
    let at = start;
    let point = -1;
    let value = 0;
    for (; ; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) value = value * 10 + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    const digits = at - start - (point < 0 ? 0 : 1);
    if (bytes[at] !== LESS_THAN || digits === 0 || digits > EXACT_DIGITS) return Number.NaN;
    this.#at = at;
    const size = point < 0 ? value : value / (POWERS_OF_TEN[at - point - 1] as number);
    return is_negative ? -size : size;
  }
}
