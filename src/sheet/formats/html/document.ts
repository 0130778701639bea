// A web page, each of whose tables is a sheet. Nothing in it is fetched or run.
import { decode, encoding_named } from '../../../core/decode.js';
import { pcall } from '../../../core/errors.js';
import { Budget } from '../../model/budget.js';
import { type Document, type Request, type Row, type Steps, taken } from '../../model/document.js';
import { damaged, Fault } from '../../model/failure.js';
import type { OpenOptions } from '../../model/options.js';
import { TextDecoding } from '../text/decoding.js';
import { is_block, is_hidden, OpenElements } from './elements.js';
import { type Attributes, HtmlTable } from './table.js';
import { read_tags, type TagListener } from './tags.js';

const GROUP = /^t(?:head|body|foot)$/;
const MAX_TABLES = 100_000;

export function* open_html(bytes: Uint8Array, { encoding: named, locale }: OpenOptions): Steps<Document> {
  new Budget(0.5, 'a stream holds a whole web page too, so give the process a larger heap').spend(bytes.length * 2);
  const encoding = named && named !== 'auto' ? named : (declared_encoding(bytes) ?? named);
  const html = new TextDecoding(bytes, { encoding, locale }).write(bytes, true);
  const outline = new PageListener(undefined, false);
  for (const _ of read_tags(html, outline)) yield;
  if (outline.is_cut_off) throw damaged('the page ends within a row');
  // A table that holds nothing but other tables only lays out the page.
  const indexes = outline.tables.flatMap(({ has_text, has_tables }, index) => (has_tables && !has_text ? [] : index));
  if (indexes.length === 0)
    throw new Fault('SHEET_FORMAT', 'it is a web page without a table, such as a login page or an error page');

  function* rows(index: number, { on_progress, pace, skips_hidden }: Request): Generator<Row> {
    // The page shares the heap with the rows.
    if (pace !== 'stream') new Budget(0.2).spend(html.length * 2);
    const { start, end } = outline.tables[index] as PageTable;
    const listener = new PageListener(0, skips_hidden);
    for (const fraction of read_tags(html.slice(start, end), listener)) {
      on_progress(fraction);
      yield* taken(listener.wanted.rows);
    }
    listener.wanted.close();
    yield* listener.wanted.rows;
  }

  const sheets = indexes.map((index, k) => ({
    name: `Sheet${k + 1}`,
    hidden: false,
    open: (request: Request) => ({ rows: rows(index, request), has_merged_rows: true }),
  }));
  return { sheets, names: [] };
}

/** Exports often declare a Western encoding and then write UTF-8, which such text is hardly ever by chance. */
function declared_encoding(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 65_536)).replace(/<!--.*?-->/gs, '');
  const label = /<meta\s[^>]{0,200}charset\s*=\s*["']?([\w-]+)|<\?xml[^>]{0,200}encoding=["']([\w-]+)/i
    .exec(start)
    ?.slice(1)
    .join('');
  const [encoding] = label ? pcall(encoding_named, label) : [];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (encoding?.startsWith('utf-16')) return undefined;
  return encoding === 'windows-1252' && pcall(decode, bytes, 'utf-8')[1] === undefined ? undefined : encoding;
}

/** A table, and its offsets in the page. It may have no end. */
interface PageTable {
  start: number;
  end?: number;
  has_text: boolean;
  has_tables: boolean;
}

/** Notes every table, and reads the cells of one. That one is closed by whoever cuts the page at its end. */
class PageListener implements TagListener {
  readonly tables: PageTable[] = [];
  readonly wanted = new HtmlTable();
  readonly #wanted_index: number | undefined;
  /** The tables that are open, the innermost last. */
  readonly #open: { index: number; is_in_cell: boolean; outer: OpenElements }[] = [];
  /** How many rows have been opened, and how many of those have had an end tag. */
  readonly #rows = { opened: 0, closed: 0, is_open: false };
  #elements = new OpenElements();
  #follows_pre = false;

  constructor(
    wanted_index: number | undefined,
    private readonly skips_hidden: boolean,
  ) {
    this.#wanted_index = wanted_index;
  }

  /** End tags may be left out. But a page that has one for every other row would have one for its last. */
  get is_cut_off(): boolean {
    const { opened, closed, is_open } = this.#rows;
    return this.#open.length > 0 && is_open && closed > 0 && closed === opened - 1;
  }

  open(name: string, attributes: Attributes, offset: number): void {
    this.#follows_pre = name === 'pre';
    if (name === 'tr') this.#rows.opened++;
    this.#rows.is_open ||= name === 'tr';
    if (name === 'td' || name === 'th' || name === 'tr') {
      if (this.#elements.is_inert) return;
      this.#elements.clear();
      // A browser gives a hidden cell no place in its row.
      const is_skipped = name !== 'tr' && this.skips_hidden && is_hidden(attributes);
      this.#set_in_cell(name !== 'tr' && !is_skipped);
      if (name === 'tr') this.#table?.open_row(attributes);
      else if (is_skipped) this.#table?.close_cell();
      else this.#table?.open_cell(attributes);
    } else if (name === 'table' && !this.#elements.is_inert) this.#open_table(offset);
    else if (GROUP.test(name) && !this.#elements.is_inert) this.#open_group(name === 'tfoot');
    else if (this.#elements.open(name, attributes).is_unseen) return;
    else if (name === 'br') this.#add('\0');
    else if (name === 'a' && this.#table) this.#table.link ??= attributes.href?.trim();
    else if (is_block(name)) this.#start_line();
  }

  close(name: string, offset: number): void {
    if (name === 'tr') this.#rows.closed++;
    if (name === 'tr' || name === 'body' || name === 'html') this.#rows.is_open = false;
    const { is_unseen } = this.#elements.close(name);
    if (this.#elements.is_inert) return;
    if (name === 'td' || name === 'th' || name === 'tr') {
      this.#set_in_cell(false);
      if (name === 'tr') this.#table?.close_row();
      else this.#table?.close_cell();
    } else if (name === 'table') this.#close_table(offset);
    else if (GROUP.test(name)) this.#open_group(false);
    else if (is_unseen) return;
    else if (name === 'br') this.#add('\0');
    else if (is_block(name)) this.#start_line();
  }

  text(text: string): void {
    const open = this.#open.at(-1);
    const { look } = this.#elements;
    const table = open?.is_in_cell && !look.is_unseen && this.tables[open.index];
    if (!table) return;
    table.has_text ||= text.trim() !== '';
    // A line end right after <pre> is no part of it.
    this.#table?.add_text(this.#follows_pre ? text.replace(/^\r?\n/, '') : text, look);
    this.#follows_pre = false;
  }

  /** The wanted table, if it is the innermost. */
  get #table(): HtmlTable | undefined {
    return this.#open.length > 0 && this.#open.at(-1)?.index === this.#wanted_index ? this.wanted : undefined;
  }

  #open_table(start: number): void {
    // Outside a cell, a table ends the one before it.
    if (this.#open.at(-1)?.is_in_cell === false) this.#close_table(start);
    const outer = this.tables[this.#open.at(-1)?.index ?? -1];
    if (outer) outer.has_tables = true;
    this.#start_line();
    this.#open.push({
      index: this.tables.push({ start, has_text: false, has_tables: false }) - 1,
      is_in_cell: false,
      outer: this.#elements,
    });
    this.#elements = new OpenElements();
    if (this.tables.length > MAX_TABLES) throw new Fault('SHEET_LIMIT', 'the page is past the limit of 100,000 tables');
  }

  #close_table(end: number): void {
    const table = this.tables[this.#open.at(-1)?.index ?? -1];
    if (table) table.end = end;
    this.#elements = this.#open.pop()?.outer ?? this.#elements;
  }

  #open_group(is_footer: boolean): void {
    this.#set_in_cell(false);
    this.#table?.open_group(is_footer);
  }

  #set_in_cell(is_in_cell: boolean): void {
    const open = this.#open.at(-1);
    if (open) open.is_in_cell = is_in_cell;
  }

  #start_line(): void {
    if (!/\0\s*$/.test(this.#table?.text?.slice(-200) ?? '')) this.#add('\0');
  }

  #add(text: string): void {
    this.#table?.add_text(text);
  }
}
