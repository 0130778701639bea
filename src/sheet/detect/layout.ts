// Tells which row is what, as the rows come. It holds only so many of them, so a stream goes by the same rules.
import { Body, type Listener } from './body.js';
import { first_text } from './features/shapes.js';
import { type FoundHeader, HeaderSearch, type TableSettings } from './header.js';
import { type Line, names_in } from './line.js';
import { HEADING } from './reasons.js';

/** How many rows are looked at to find the header. */
export const SAMPLE_ROWS = 1000;
/** The last of those are judged with the next lot, which has the rows below them. */
const OVERLAP = 20;
/** A stream may be endless, so it gives up looking for its columns. */
const MAX_TITLES_IN_STREAM = 100_000;

export class Layout {
  header: FoundHeader | undefined;
  body: Body | undefined;
  readonly #settings: TableSettings;
  readonly #listener: Listener;
  readonly #search: HeaderSearch;
  #start: Line[] = [];
  #titles = 0;

  constructor(settings: TableSettings, listener: Listener) {
    this.#settings = settings;
    this.#listener = listener;
    this.#search = new HeaderSearch(settings);
  }

  add(line: Line): void {
    const sample_rows = this.#settings.batch_rows ?? SAMPLE_ROWS;
    if (this.body) this.body.add(line);
    else if (this.#start.push(line) === sample_rows) this.#look_for_header(sample_rows - OVERLAP);
  }

  end(): FoundHeader {
    if (!this.body) this.#look_for_header(this.#start.length);
    if (!this.body || !this.header) throw this.#search.failure();
    this.body.end();
    return this.header;
  }

  /** Where each group repeats the header below its heading, the first heading stands above the header too. */
  #first_heading(header: FoundHeader, titles: readonly Line[], rest: readonly Line[]): Line | undefined {
    const [title, top] = [titles.at(-1), header.lines[0]];
    if (this.#settings.options.group === undefined || title?.count !== 1 || !top) return undefined;
    const again = rest.findIndex((line) => line !== top && names_in(line).join() === names_in(top).join());
    const heading = rest[again - 1];
    return heading?.count === 1 && first_text(heading) !== first_text(title) ? title : undefined;
  }

  #look_for_header(reach: number): void {
    const header = this.#search.find(this.#start, reach);
    const titles = header ? this.#start.filter(({ number }) => number < header.top) : this.#start.slice(0, reach);
    const rest = this.#start.slice(titles.length);
    const heading = header && this.#first_heading(header, titles, rest);
    for (const line of titles) {
      if (line.hidden) this.#listener.left_out(line, 'hidden', 'it is hidden');
      else if (line === heading) this.#listener.left_out(line, 'group', HEADING);
      else this.#listener.left_out(line, 'title', 'it stands above the header');
    }
    this.#titles += titles.length;
    this.#start = header ? [] : rest;
    if (header) {
      this.header = header;
      this.body = new Body(
        this.#settings,
        header,
        titles.filter((line) => line !== heading),
        this.#listener,
      );
      this.body.heading = heading && first_text(heading);
      for (const line of rest) if (!header.lines.includes(line)) this.body.add(line);
    } else if (this.#settings.is_stream && this.#titles > MAX_TITLES_IN_STREAM) throw this.#search.failure();
  }
}
