import { describe } from '../../core/describe.js';
import { pcall } from '../../core/errors.js';
import { MAX_COLUMN } from '../../core/range/parse.js';
import type { Part } from '../archive/part.js';
import { type Attributes, check_text_length, is_true, type Listener, XmlReader } from '../archive/xml.js';
import type { Cell } from '../cell.js';
import type { Settings } from '../document.js';
import { damaged, type Fault } from '../failure.js';
import { area_of } from '../locate.js';
import type { Selection } from '../selection.js';
import { shift_formula } from './formula.js';
import { RichText, type SharedStrings, unescape_text } from './strings.js';
import type { FormatKind } from './styles.js';
import { type Calendar, iso_cell, number_cell } from './values.js';

/** What a sheet needs from the rest of its workbook. */
interface Context extends Settings, Calendar {
  styles: FormatKind[];
  strings: SharedStrings;
}

/** A cell as most programs write most cells: its address, style and type, then a value or a plain inline string. */
const PLAIN_CELL =
  /<c r="(\w+)"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(?:<v>([^<&\r]*)<\/v>|<is><t>([^<&\r]*)<\/t><\/is>)<\/c>)/y;

export function scan_worksheet(part: Part, selection: Selection, context: Context): void {
  selection.date1904 = context.date1904;
  const listener = new WorksheetListener(selection, context);
  const reader = new XmlReader(part, listener);
  let has_stopped = false;
  while (!has_stopped && reader.step()) {
    context.on_progress(part.fraction_read);
    has_stopped = selection.is_complete && listener.is_in_order && !part.is_small;
  }
  context.strings.verify(!has_stopped);
}

/** Follows a sheet's rows and cells. Its `dimension` is not used, since writers leave it out or get it wrong. */
class WorksheetListener implements Listener {
  wants_text = false;
  is_in_order = true;
  readonly #selection: Selection;
  readonly #context: Context;
  readonly #inline = new RichText();
  /** The formulas that other cells repeat, by their index. */
  readonly #shared = new Map<string | undefined, { formula: string; row: number; column: number }>();
  #in_data = false;
  #in_inline = false;
  #row = 0;
  #column = 0;
  /** The text of the element that is open. */
  #text = '';
  // Of the cell that is open:
  #type: string | undefined;
  #style: string | undefined;
  #value: string | undefined;
  #inline_value: string | undefined;
  #formula: string | undefined;
  #formula_attributes: ReturnType<Attributes> = {};

  constructor(selection: Selection, context: Context) {
    this.#selection = selection;
    this.#context = context;
  }

  open(name: string, attributes: Attributes): void {
    if (!this.#in_data) {
      if (name === 'sheetData') this.#in_data = true;
      else if (name === 'mergeCell') this.#merge(attributes().ref ?? '');
    } else if (name === 'c') {
      const { r, s, t } = attributes();
      this.#open_cell(r, s, t);
    } else if (name === 'v') this.wants_text = true;
    else if (name === 'row') this.#open_row(attributes().r);
    else if (name === 'f') {
      this.wants_text = true;
      this.#formula_attributes = attributes();
    } else if (name === 'is') this.#in_inline = true;
    else if (this.#in_inline) {
      this.#inline.open(name);
      this.wants_text = this.#inline.wants_text;
    }
  }

  close(name: string): void {
    if (!this.#in_data) return;
    if (name === 'c') this.#selection.put(this.#row, this.#column, this.#cell());
    else if (name === 'v') this.#value = this.#text;
    else if (name === 'f') this.#close_formula();
    else if (name === 'is') {
      this.#in_inline = false;
      this.#inline_value = this.#inline.take();
    } else if (name === 'sheetData') this.#in_data = false;
    else if (this.#in_inline) this.#inline.close(name);
    this.wants_text = false;
    this.#text = '';
  }

  text(text: string): void {
    if (this.#in_inline) this.#inline.text(text);
    else this.#text += text;
    check_text_length(this.#text.length);
  }

  /** Takes a row's cells while they are plain, which saves a third of the time, and leaves the rest of it to the parser. */
  skim(xml: string, parse: (xml: string) => void): void {
    for (let at = 0; at < xml.length; ) {
      PLAIN_CELL.lastIndex = at;
      const cell = this.#in_data && !this.#in_inline && !this.wants_text ? PLAIN_CELL.exec(xml) : null;
      if (cell) {
        at = PLAIN_CELL.lastIndex;
        this.#open_cell(cell[1], cell[2], cell[3]);
        this.#value = cell[4];
        this.#inline_value = cell[5] && unescape_text(cell[5]);
        this.#selection.put(this.#row, this.#column, this.#cell());
      } else {
        const next_row = xml.indexOf('<row ', at);
        const next_cell = next_row < 0 ? -1 : xml.indexOf('<c ', next_row);
        const end = next_cell < 0 ? xml.length : next_cell;
        parse(xml.slice(at, end));
        at = end;
      }
    }
  }

  #open_row(number: string | undefined): void {
    const row = number === undefined ? this.#row + 1 : Number(number);
    if (!Number.isSafeInteger(row) || row < 1) throw damaged(`${describe(number)} is not the number of a row`);
    if (row < this.#row) this.is_in_order = false;
    this.#row = row;
    this.#column = 0;
  }

  #open_cell(address: string | undefined, style: string | undefined, type: string | undefined): void {
    if (address === undefined) this.#column++;
    else this.#move_to(address);
    if (!(this.#row >= 1 && this.#column >= 1 && this.#column <= MAX_COLUMN))
      throw damaged(address === undefined ? 'a cell is outside the sheet' : `${describe(address)} is not a cell`);
    this.#type = type;
    this.#style = style;
    this.#value = this.#inline_value = this.#formula = undefined;
  }

  #move_to(address: string): void {
    let row = 0;
    let column = 0;
    for (let at = 0; at < address.length; at++) {
      const code = address.charCodeAt(at);
      const letter = (code | 32) - 96;
      if (letter >= 1 && letter <= 26 && row === 0) column = column * 26 + letter;
      else if (code >= 48 && code <= 57 && row < 1e14) row = row * 10 + code - 48;
      else if (address[at] !== '$') column = Number.NaN;
    }
    if (row > 0 || /\d/.test(address)) this.#row = row;
    this.#column = column;
  }

  #close_formula(): void {
    const { t: type, si: index } = this.#formula_attributes;
    this.#formula = this.#text;
    if (type === 'shared' && this.#text)
      this.#shared.set(index, { formula: unescape_text(this.#text), row: this.#row, column: this.#column });
  }

  #cell(): Cell {
    const value = this.#value;
    if (this.#inline_value !== undefined && (this.#type === 'inlineStr' || !value)) return this.#inline_value;
    if (value !== undefined && (this.#type === 'str' || this.#type === 'inlineStr')) return unescape_text(value);
    const stored = value?.trim();
    if (!stored) return this.#formula === undefined ? undefined : this.#formula_text();
    const kind = this.#context.styles[Number(this.#style ?? 0)] ?? 'number';
    switch (this.#type) {
      case 's':
        return (
          this.#context.strings.at(Number(stored)) ?? this.#refuse(`there is no shared string ${describe(stored)}`)
        );
      case 'b':
        return is_true(stored);
      case 'e':
        return unescape_text(stored);
      case 'd':
        return iso_cell(stored, kind, this.#context);
      default: {
        const number = Number(stored);
        // Some writers store NaN, INF or plain text without a type.
        return Number.isFinite(number) ? number_cell(number, kind, this.#context) : unescape_text(stored);
      }
    }
  }

  #formula_text(): string | undefined {
    if (this.#formula) return unescape_text(this.#formula.replace(/^=?/, '='));
    const first = this.#shared.get(this.#formula_attributes.si);
    return first && `=${shift_formula(first.formula, this.#row - first.row, this.#column - first.column)}`;
  }

  #merge(range: string): void {
    const [area] = pcall(area_of, range);
    if (area) this.#selection.merge(area);
  }

  #refuse(reason: string): never {
    const fault: Fault = damaged(reason);
    Object.assign(fault.place, { row: this.#row, column: this.#column });
    throw fault;
  }
}
