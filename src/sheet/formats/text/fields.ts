// From the start of a text to its dialect, and then to its rows of fields.
import type { OpenOptions } from '../../model/options.js';
import { guess_separator } from './separator.js';
import { type Limits, Splitter } from './splitter.js';

/** The separator is guessed from so much of the text, however that comes. */
const SAMPLE_LENGTH = 65_536;
const SAMPLE_LINES = 1000;
/** A byte-order mark, and Excel's `sep=;` line. */
const PREAMBLE = /^\ufeff?(?:"?sep=([^"\r\n])"?\1*(?:\r\n?|\n|$))?/i;

export class FieldReader {
  /** These are set once there is enough text to tell the dialect. */
  separator: string | undefined;
  splitter: Splitter | undefined;
  readonly #options: OpenOptions;
  readonly #limits: Limits;
  #start = '';
  #line_feeds = 0;

  constructor(options: OpenOptions, limits: Limits) {
    this.#options = options;
    this.#limits = limits;
  }

  write(piece: string, is_last: boolean): void {
    if (this.splitter) this.splitter.write(piece, is_last);
    else {
      this.#start += piece;
      this.#line_feeds += piece.slice(0, 2 * SAMPLE_LENGTH).split('\n', SAMPLE_LINES + 2).length - 1;
      if (is_last || this.#line_feeds > SAMPLE_LINES || this.#start.length > 2 * SAMPLE_LENGTH) this.#begin(is_last);
    }
  }

  #begin(is_last: boolean): void {
    const { separator, quote: given, backslash } = this.#options;
    const [preamble = '', declared] = PREAMBLE.exec(this.#start) ?? [];
    const text = this.#start.slice(preamble.length);
    const quote = given === false ? '' : (given ?? '"');
    const sample = text.slice(0, SAMPLE_LENGTH).split('\n', SAMPLE_LINES).join('\n');
    this.separator = separator ?? declared ?? guess_separator(sample, quote, Boolean(backslash));
    this.splitter = new Splitter({ separator: this.separator, quote, backslash: Boolean(backslash) }, this.#limits);
    this.splitter.write(text, is_last);
    this.#start = '';
  }
}
