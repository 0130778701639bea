// Splits separated text into rows of fields, as it comes. Where the pieces were cut makes no difference.
import { option, phrase } from '../../../core/phrase.js';
import { MAX_COLUMN } from '../../../core/range/parse.js';
import { longest_row, too_long } from '../../model/budget.js';
import { too_many_columns } from '../../model/document.js';
import { Fault, NAME_THE_SEPARATOR } from '../../model/failure.js';

export interface Dialect {
  separator: string;
  /** Empty for none. */
  quote: string;
  backslash: boolean;
}

export interface Limits {
  max_fields: number;
  /** Whether to refuse a quoted field that is as likely to be two lone quotes with rows between them. */
  doubts_quotes: boolean;
}

const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];
/** What reading a quoted field gives, unless it is the offset after it. */
const [INCOMPLETE, NOT_QUOTED] = [-1, -2];
/** An incomplete row of this length is tried again only once it has doubled, which keeps the work linear. */
const LONG = 65_536;

export class Splitter {
  /** The number of the latest row. */
  row = 0;
  /** The length of the latest row. */
  characters = 0;
  /** Whether a field of the latest row has a line end in it. */
  has_line_ends = false;
  readonly #dialect: Dialect;
  readonly #limits: Limits;
  readonly #longest = longest_row();
  #text = '';
  #at = 0;
  #is_last = false;
  #retry_at = 0;
  #previous_width = 0;
  // The offset of the next of each, or else of the text's end. Each is looked for again only once it has been passed.
  #separator = -1;
  #line_feed = -1;
  #carriage_return = -1;

  constructor(dialect: Dialect, limits: Limits) {
    this.#dialect = dialect;
    this.#limits = limits;
  }

  write(piece: string, is_last: boolean): void {
    // A sum of strings is a tree, which is slower to read than one that has been joined.
    const rest = this.#text.slice(this.#at);
    this.#text = rest !== '' && rest.length < LONG ? [rest, piece].join('') : rest + piece;
    // DOS programs end a file with Ctrl+Z.
    if (is_last && this.#text.endsWith('\x1a')) this.#text = this.#text.slice(0, -1);
    this.#is_last = is_last;
    this.#at = 0;
    this.#separator = this.#line_feed = this.#carriage_return = -1;
  }

  /** The next row, if all of it has come. */
  next(): string[] | undefined {
    const start = this.#at;
    const rest = this.#text.length - start;
    if (rest === 0 || (rest < this.#retry_at && !this.#is_last)) return undefined;
    const fields = this.#fields();
    if (!fields) {
      if (rest > this.#longest) throw this.#too_long(start);
      this.#retry_at = rest < LONG ? 0 : Math.min(rest * 2, this.#longest + 1);
      return undefined;
    }
    this.row++;
    this.characters = this.#at - start;
    this.#retry_at = 0;
    this.#previous_width = fields.length;
    return fields;
  }

  #fields(): string[] | undefined {
    const text = this.#text;
    const { separator, quote } = this.#dialect;
    const quote_code = quote.charCodeAt(0);
    // An array that grows by push keeps room for sixteen more.
    const fields = new Array<string>(this.#previous_width);
    let count = 0;
    let at = this.#at;
    let line_end = this.#line_end(at);
    const first_line_end = line_end;
    for (;;) {
      const first = at < text.length ? text.charCodeAt(at) : 0;
      let end = first === quote_code || first === SPACE ? this.#quoted(at, fields, count) : NOT_QUOTED;
      if (end === INCOMPLETE) return undefined;
      if (end === NOT_QUOTED) {
        if (this.#separator < at) this.#separator = this.#find(separator, at);
        end = Math.min(this.#separator, line_end);
        fields[count] = text.slice(at, end);
      } else if (end > line_end) line_end = this.#line_end(end);
      if (++count > this.#limits.max_fields) throw too_many_columns(this.row + 1, this.#limits.max_fields);
      if (end === line_end) break;
      at = end + 1;
    }
    if (count < fields.length) fields.length = count;
    this.has_line_ends = line_end > first_line_end;
    const is_carriage_return = line_end < text.length && text.charCodeAt(line_end) === CR;
    if (line_end + (is_carriage_return ? 1 : 0) >= text.length && !this.#is_last) return undefined;
    this.#at = Math.min(line_end + (is_carriage_return && text.charCodeAt(line_end + 1) === LF ? 2 : 1), text.length);
    return fields;
  }

  /** Adds the field at `start` if it is in quotes, which may have spaces around them. */
  #quoted(start: number, fields: string[], index: number): number {
    const text = this.#text;
    const { separator, quote } = this.#dialect;
    let open = start;
    while (separator !== ' ' && text.charCodeAt(open) === SPACE) open++;
    if (text[open] !== quote) return NOT_QUOTED;
    const close = this.#closing_quote(open + 1);
    let end = close + 1;
    while ((text.charCodeAt(end) === SPACE || text.charCodeAt(end) === TAB) && text[end] !== separator) end++;
    // In tab-separated text, a quote that stays open for longer than a row can be is no quote.
    const may_close = separator !== '\t' || text.length - this.#at <= this.#longest;
    if (end >= text.length && !this.#is_last && may_close) return INCOMPLETE;
    const is_closed =
      close < text.length &&
      (end === text.length || text.charCodeAt(end) === LF || text.charCodeAt(end) === CR || text[end] === separator);
    if (!is_closed) return open > start ? NOT_QUOTED : this.#unwrapped(open, close, index + 1);
    const content = text.slice(open + 1, close);
    if (this.#limits.doubts_quotes && close > this.#line_end(open)) {
      if (this.#end_of_line(end) === text.length && !this.#is_last) return INCOMPLETE;
      this.#check_swallowed_rows(content, end, index + 1);
    }
    fields[index] = this.#unescaped(content);
    return end;
  }

  /** The offset of the quote that ends a field, or else of the text's end. */
  #closing_quote(from: number): number {
    const text = this.#text;
    const { quote, backslash } = this.#dialect;
    for (let at = from; ; ) {
      const found = this.#find(quote, at);
      let backslashes = 0;
      while (backslash && found - backslashes > at && text[found - backslashes - 1] === '\\') backslashes++;
      if (found === text.length) return found;
      if (backslashes % 2 === 1) at = found + 1;
      else if (text[found + 1] === quote) at = found + 2;
      else return found;
    }
  }

  #unescaped(content: string): string {
    const { quote, backslash } = this.#dialect;
    if (!backslash) return content.includes(quote) ? without_doubled(content, quote) : content;
    const is_pair = (first: string, second: string): boolean =>
      first === '\\' ? second === quote || second === '\\' : first === quote;
    const pieces: string[] = [];
    let copied = 0;
    for (let at = 0; at < content.length; at++) {
      if (!is_pair(content.charAt(at), content.charAt(at + 1))) continue;
      pieces.push(content.slice(copied, at));
      copied = ++at;
    }
    return pieces.join('') + content.slice(copied);
  }

  /** A quote that does not wrap its field is an error, but tab-separated text often has no quoting at all. */
  #unwrapped(open: number, close: number, column: number): number {
    const text = this.#text;
    const { separator, quote, backslash } = this.#dialect;
    const has_backslash = !backslash && text.slice(open, Math.min(close + 1, open + LONG)).includes(`\\${quote}`);
    if (separator === '\t' && !has_backslash) {
      const line_end = this.#line_end(open);
      const next_start = line_end + (text.startsWith('\r\n', line_end) ? 2 : 1);
      const next_end = this.#end_of_line(next_start);
      if (close < line_end) return NOT_QUOTED;
      if (next_end === text.length && !this.#is_last) return INCOMPLETE;
      // Otherwise it may be a field of several lines in a file that is cut off.
      const is_followed_by_row =
        this.#width(text.slice(next_start, next_end)) === this.#width(text.slice(this.#at, line_end));
      if (line_end < text.length && (next_start === next_end || is_followed_by_row)) return NOT_QUOTED;
    }
    const no_quotes = phrase`if quotes are plain text in this file, give ${option('quote', false)}`;
    const other = has_backslash
      ? phrase`if \\${quote} is a quote, give ${option('backslash', true)}`
      : phrase`double a quote within it, or ${NAME_THE_SEPARATOR}`;
    const is_open = close === text.length;
    throw new Fault(
      'SHEET_SYNTAX',
      `the quote that opens this cell is ${is_open ? 'never closed' : 'not closed at its end'}`,
      {
        place: { row: this.row + 1, column: Math.min(column, MAX_COLUMN) },
        advice: is_open && !has_backslash ? no_quotes : phrase`${other}; ${no_quotes}`,
      },
    );
  }

  /** Two ditto marks, or two stray quotes in tab-separated text, make one field of the whole rows between them. */
  #check_swallowed_rows(content: string, end: number, column: number): void {
    const { separator, quote } = this.#dialect;
    const is_edge = (char: string): boolean => char === separator || char === '\n' || char === '\r';
    const are_lone = is_edge(content.charAt(0)) && is_edge(content.charAt(content.length - 1));
    if (!content.includes(separator) || content.includes(quote) || !(are_lone || separator === '\t')) return;
    const lines = this.#text.slice(this.#at, this.#end_of_line(end)).split(/\r\n?|\n/);
    if (!lines.every((line) => this.#width(line) === this.#previous_width)) return;
    throw new Fault(
      'SHEET_SYNTAX',
      `the quote in this cell may be a ditto mark, or open a cell of ${lines.length} lines`,
      {
        place: { row: this.row + 1, column },
        advice: phrase`set ${option('quote', false, quote)}`,
      },
    );
  }

  /** A row that spans lines has an open quote. */
  #too_long(start: number): Fault {
    if (this.#end_of_line(start) >= this.#text.length - 1) return too_long(this.row + 1);
    return too_long(
      this.row + 1,
      phrase`a quote in it stays open, in a stream too; if quotes are plain text in this file, give ${option('quote', false)}`,
    );
  }

  #width(line: string): number {
    return line.split(this.#dialect.separator, MAX_COLUMN + 1).length;
  }

  #line_end(at: number): number {
    if (this.#line_feed < at) this.#line_feed = this.#find('\n', at);
    if (this.#carriage_return < at) this.#carriage_return = this.#find('\r', at);
    return Math.min(this.#line_feed, this.#carriage_return);
  }

  /** As `#line_end`, for looking ahead. */
  #end_of_line(at: number): number {
    const line_end = /[\r\n]/g;
    line_end.lastIndex = at;
    return line_end.exec(this.#text)?.index ?? this.#text.length;
  }

  #find(char: string, at: number): number {
    const found = this.#text.indexOf(char, at);
    return found < 0 ? this.#text.length : found;
  }
}

/** Every quote in `content` is one of a pair. This is twice as fast as `replaceAll`. */
function without_doubled(content: string, quote: string): string {
  let text = '';
  let copied = 0;
  for (let at = content.indexOf(quote); at >= 0; at = content.indexOf(quote, copied)) {
    text += content.slice(copied, at + 1);
    copied = at + 2;
  }
  return text + content.slice(copied);
}
