import { add_span, type Span, with_raised } from '../../model/raised.js';
import type { Part } from '../archive/part.js';
import { StringTable } from '../string-table.js';
import { type Attributes, type FastPath, type Listener, XmlReader } from '../xml/reader.js';
import { check_text_length, detached, text_of } from '../xml/text.js';

const PLAIN_STRING = /\s*<si><t(?: xml:space="preserve")?>([^<]*)<\/t><\/si>/y;

/** Gathers the text of a string's runs, without the phonetic ones that Japanese text carries. */
export class RichText implements Listener {
  wants_text = false;
  #is_phonetic = false;
  #is_raised = false;
  #text = '';
  readonly #raised: Span[] = [];

  open(name: string, attributes: Attributes): void {
    if (name === 't') this.wants_text = !this.#is_phonetic;
    else if (name === 'vertAlign') this.#is_raised = attributes().val === 'superscript';
    else if (name === 'rPh') this.#is_phonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.wants_text = false;
    else if (name === 'r') this.#is_raised = false;
    else if (name === 'rPh') this.#is_phonetic = false;
  }

  text(text: string): void {
    if (this.#is_raised) add_span(this.#raised, this.#text.length, text.length);
    this.#text += text;
    check_text_length(this.#text.length);
  }

  /** Gives what has been gathered, and starts afresh. */
  take(): string {
    const text = with_raised(this.#text, this.#raised.splice(0));
    this.#text = '';
    return unescape_text(text);
  }
}

/** The workbook's table of strings, read only as far as a cell asks. */
export class SharedStrings extends RichText {
  readonly fast_path: FastPath = { element: 'si', take_text: (xml, at) => this.#take_plain(xml, at) };
  readonly #strings = new StringTable();
  #reader: XmlReader | undefined;
  #is_within_item = false;

  constructor(part: Part | undefined) {
    super();
    this.#reader = part && new XmlReader(part, this);
  }

  limit_to(max_cells: number | undefined): void {
    this.#strings.limit_to(max_cells);
  }

  /** Reads some more, and tells whether there was any. */
  step(): boolean {
    return this.#reader?.step() ?? false;
  }

  at(index: number): string | undefined {
    while (index >= this.#strings.length && this.#reader?.step());
    return this.#strings.at(index);
  }

  /** Only the part's end shows whether the strings were damaged. A small part was checked when it was unpacked. */
  finish(): void {
    this.#reader?.finish();
    this.#reader = undefined;
  }

  override open(name: string, attributes: Attributes): void {
    if (name === 'si') this.#is_within_item = true;
    else super.open(name, attributes);
  }

  override close(name: string): void {
    if (name !== 'si') super.close(name);
    else {
      this.#is_within_item = false;
      this.#strings.push(this.take());
    }
  }

  #take_plain(xml: string, start: number): number {
    let at = start;
    while (!this.#is_within_item) {
      PLAIN_STRING.lastIndex = at;
      const written = PLAIN_STRING.exec(xml)?.[1];
      if (written === undefined) break;
      at = PLAIN_STRING.lastIndex;
      this.#strings.push(unescape_text(text_of(written)));
    }
    return at;
  }
}

/** Office writes a character that XML cannot hold as `_x000D_`. */
export function unescape_text(text: string): string {
  if (!text.includes('_x')) return detached(text);
  return detached(text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}
