import type { Optional } from '../../../core/arguments.js';
import { Decoder, looks_wide } from '../../../core/decode.js';
import { PenlightError } from '../../../core/errors.js';
import { phrase_of } from '../../../core/phrase.js';
import { Fault } from '../../model/failure.js';

/** So much of a file tells its format and its encoding, so that a stream is told as the whole file is. */
export const START_LENGTH = 4096;

/** Decodes a file that should be text, and says what it is otherwise. */
export class TextDecoding {
  readonly #start: Uint8Array;
  readonly #encoding: string | undefined;
  #decoder: Decoder | undefined;

  constructor(start: Uint8Array, encoding: Optional<string>) {
    this.#start = start.subarray(0, START_LENGTH);
    this.#encoding = encoding ?? undefined;
  }

  write(bytes: Uint8Array, is_last: boolean): string {
    const text = this.#decode(bytes, is_last);
    if (!text.includes('\0')) return text;
    throw new Fault(
      'SHEET_FORMAT',
      'it has zero bytes, so it is damaged, no text, or UTF-16 that needs its encoding named',
    );
  }

  #decode(bytes: Uint8Array, is_last: boolean): string {
    try {
      this.#decoder ??= new Decoder(this.#start, this.#encoding);
      return this.#decoder.write(bytes, is_last);
    } catch (error) {
      if (!(error instanceof PenlightError))
        throw new Fault('SHEET_LIMIT', "the text is past the limit of a string's length");
      // Text in UTF-16 or UTF-32 has zero bytes too, and then the advice names its encoding.
      throw this.#start.includes(0) && !looks_wide(this.#start)
        ? new Fault('SHEET_FORMAT', 'it is neither a workbook nor text')
        : new Fault('ENCODING', error.reason as string, { explanation: phrase_of(error) });
    }
  }
}
