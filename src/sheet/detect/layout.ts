// Tells which row is what, as the rows come. It holds only so many of them, so a stream goes by the same rules.
import { Body, type Kind } from './body.js';
import { type FoundHeader, HeaderSearch, type TableSettings } from './header.js';
import type { Line } from './line.js';

/** How many rows are looked at to find the header. */
export const SAMPLE_ROWS = 1000;
/** The last of those are judged with the next lot, which has the rows below them. */
const OVERLAP = 20;
/** A stream may be endless, so it gives up looking for its columns. */
const MAX_TITLES_IN_STREAM = 100_000;

export class Layout {
  header: FoundHeader | undefined;
  readonly #settings: TableSettings;
  readonly #is_stream: boolean;
  readonly #emit: (line: Line, kind: Kind) => void;
  readonly #search: HeaderSearch;
  #start: Line[] = [];
  #titles = 0;
  #body: Body | undefined;

  /** @param emit Hears of each row but the header's, in order. */
  constructor(settings: TableSettings, is_stream: boolean, emit: (line: Line, kind: Kind) => void) {
    this.#settings = settings;
    this.#is_stream = is_stream;
    this.#emit = emit;
    this.#search = new HeaderSearch(settings);
  }

  add(line: Line): void {
    if (this.#body) this.#body.add(line);
    else if (this.#start.push(line) === SAMPLE_ROWS) this.#look_for_header(SAMPLE_ROWS - OVERLAP);
  }

  end(): FoundHeader {
    if (!this.#body) this.#look_for_header(this.#start.length);
    if (!this.#body || !this.header) throw this.#search.failure();
    this.#body.end();
    return this.header;
  }

  #look_for_header(reach: number): void {
    const header = this.#search.find(this.#start, reach);
    const titles = header ? this.#start.filter(({ number }) => number < header.top) : this.#start.slice(0, reach);
    const rest = this.#start.slice(titles.length);
    for (const line of titles) this.#emit(line, line.hidden ? 'hidden' : 'title');
    this.#titles += titles.length;
    this.#start = header ? [] : rest;
    if (header) {
      this.header = header;
      this.#body = new Body(this.#settings, header, titles, this.#is_stream ? SAMPLE_ROWS : Infinity, this.#emit);
      for (const line of rest) if (!header.lines.includes(line)) this.#body.add(line);
    } else if (this.#is_stream && this.#titles > MAX_TITLES_IN_STREAM) throw this.#search.failure();
  }
}
