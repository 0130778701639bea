import { Decoder, looks_wide, marked_encoding, naming, unmarked_utf16 } from '../../../core/decode.js';
import { PenlightError } from '../../../core/errors.js';
import { phrase, phrase_of } from '../../../core/phrase.js';
import { joined } from '../../model/bytes.js';
import { Fault } from '../../model/failure.js';
import type { OpenOptions } from '../../model/options.js';
import { GUESS_LENGTH, guess_encoding } from './guess-encoding.js';

/** So much of a file tells its format and its encoding, so that a stream is told as the whole file is. */
export const START_LENGTH = 4096;

/** Decodes a file that should be text, and says what it is otherwise. */
export class TextDecoding {
  readonly #start: Uint8Array;
  readonly #locale: OpenOptions['locale'];
  /** What was named or has been guessed. */
  #encoding: string | undefined;
  #decoder: Decoder | undefined;
  /** While the encoding is yet to be guessed, the bytes from just before the first that is not ASCII. */
  #held: Uint8Array | undefined;

  constructor(start: Uint8Array, { encoding, locale }: OpenOptions) {
    this.#start = start.subarray(0, START_LENGTH);
    this.#locale = locale;
    this.#encoding =
      encoding === 'auto' ? (marked_encoding(start) ?? unmarked_utf16(this.#start)) : (encoding ?? undefined);
    if (encoding === 'auto' && !this.#encoding) this.#held = new Uint8Array(0);
  }

  get encoding(): string {
    return marked_encoding(this.#start) ?? this.#encoding ?? 'utf-8';
  }

  write(bytes: Uint8Array, is_last: boolean): string {
    const text = this.#held ? this.#guess(this.#held, bytes, is_last) : this.#decode(bytes, is_last);
    if (!text.includes('\0')) return text;
    throw new Fault(
      'SHEET_FORMAT',
      'it has zero bytes, so it is damaged, no text, or UTF-16 that needs its encoding named',
    );
  }

  /** ASCII is the same in every encoding that can be guessed, so it passes at once. */
  #guess(held: Uint8Array, more: Uint8Array, is_last: boolean): string {
    const bytes = held.length > 0 ? joined([held, more]) : more;
    const first = bytes.findIndex((byte) => byte >= 0x80);
    const start = Math.max((first < 0 ? bytes.length : first) - 1, 0);
    if (!is_last && bytes.length - start < GUESS_LENGTH) {
      this.#held = Uint8Array.from(bytes.subarray(start));
      return new TextDecoder().decode(bytes.subarray(0, start));
    }
    this.#held = undefined;
    this.#encoding = guess_encoding(bytes, is_last, this.#locale);
    return this.#decode(bytes, is_last);
  }

  #decode(bytes: Uint8Array, is_last: boolean): string {
    try {
      this.#decoder ??= new Decoder(this.#start, this.#encoding);
      return this.#decoder.write(bytes, is_last);
    } catch (error) {
      if (!(error instanceof PenlightError))
        throw new Fault('SHEET_LIMIT', "the text is past the limit of a string's length");
      // Text in UTF-16 or UTF-32 has zero bytes too, and then the advice names its encoding.
      if (this.#start.includes(0) && !looks_wide(this.#start))
        throw new Fault('SHEET_FORMAT', 'it is neither a workbook nor text');
      const reason = error.reason as string;
      const is_unnamed = this.#decoder && !this.#encoding && !marked_encoding(this.#start);
      const likeliest = is_unnamed ? guess_encoding(bytes, is_last, this.#locale) : 'utf-8';
      const explanation = likeliest === 'utf-8' ? phrase_of(error) : phrase`${reason}; ${naming(likeliest)}`;
      throw new Fault('ENCODING', reason, { explanation });
    }
  }
}
