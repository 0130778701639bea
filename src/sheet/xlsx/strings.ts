import type { Part } from '../archive/part.js';
import { check_text_length, detached, type Listener, XmlReader } from '../archive/xml.js';

/** Gathers the text of a string's runs, without the phonetic ones that Japanese text carries. */
export class RichText implements Listener {
  wants_text = false;
  #is_phonetic = false;
  #text = '';

  open(name: string): void {
    if (name === 't') this.wants_text = !this.#is_phonetic;
    else if (name === 'rPh') this.#is_phonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.wants_text = false;
    else if (name === 'rPh') this.#is_phonetic = false;
  }

  text(text: string): void {
    this.#text += text;
    check_text_length(this.#text.length);
  }

  /** Gives what has been gathered, and starts afresh. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return unescape_text(text);
  }
}

/** The workbook's table of strings, read only as far as a cell asks. */
export class SharedStrings extends RichText {
  readonly #strings: string[] = [];
  readonly #open_part: (() => Part) | undefined;
  readonly #reader: XmlReader | undefined;
  #is_verified = false;

  constructor(open_part: (() => Part) | undefined) {
    super();
    this.#open_part = open_part;
    this.#reader = open_part && new XmlReader(open_part(), this);
  }

  at(index: number): string | undefined {
    while (index >= this.#strings.length && this.#reader?.step());
    return this.#strings[index];
  }

  /** Only the part's end shows whether the strings were damaged. A read of a few cells goes there only if it is near. */
  verify(is_whole_read: boolean): void {
    if (is_whole_read) this.#reader?.finish();
    else if (!this.#is_verified) {
      const part = this.#open_part?.();
      while (part?.is_small && part.next());
    }
    this.#is_verified = true;
  }

  override close(name: string): void {
    if (name === 'si') this.#strings.push(this.take());
    else super.close(name);
  }
}

/** Office writes a character that XML cannot hold as `_x000D_`. */
export function unescape_text(text: string): string {
  if (!text.includes('_x')) return detached(text);
  return detached(text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}
