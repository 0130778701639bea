import { type Attributes, check_text_length, detached, is_true, type Listener, unescape_xml } from '../archive/xml.js';
import { date_showing, iso_clock, iso_wall_ms } from '../iso.js';

/** A cell's value. A date is its wall clock, since each read has its own zone and gives dates of its own. */
export type StoredValue = string | number | boolean | { wall_ms: number };

/** Of the elements within a cell, only `text:` ones are its content, and these are remarks on it. */
const REMARKS = ['text:note', 'text:ruby-text'];

/** Hears what is within one cell. */
export class CellReader implements Listener {
  readonly #attributes: ReturnType<Attributes>;
  #text: string | undefined;
  #depth = 0;
  #open_paragraphs = 0;
  /** The depth of the annotation or drawing that is being passed over. */
  #skipping: number | undefined;

  constructor(attributes: ReturnType<Attributes>) {
    this.#attributes = attributes;
  }

  get has_open_element(): boolean {
    return this.#depth > 0;
  }

  get wants_text(): boolean {
    return this.#open_paragraphs > 0 && this.#skipping === undefined;
  }

  open(name: string, attributes: Attributes): void {
    this.#depth++;
    if (this.#skipping !== undefined) return;
    if (name === 'text:p' || name === 'text:h') {
      this.#open_paragraphs++;
      this.text(this.#text === undefined ? '' : '\n');
    } else if (name === 'text:s') {
      const count = Math.max(Number(attributes()['text:c']) || 1, 0);
      check_text_length(count);
      this.text(' '.repeat(count));
    } else if (name === 'text:tab') this.text('\t');
    else if (name === 'text:line-break') this.text('\n');
    else if (!name.startsWith('text:') || REMARKS.includes(name)) this.#skipping = this.#depth;
  }

  close(name: string): void {
    if (this.#skipping === this.#depth) this.#skipping = undefined;
    else if (this.#skipping === undefined && (name === 'text:p' || name === 'text:h')) this.#open_paragraphs--;
    this.#depth--;
  }

  text(text: string): void {
    this.#text = (this.#text ?? '') + detached(text);
    check_text_length(this.#text.length);
  }

  value(): StoredValue | undefined {
    const { 'table:formula': formula, 'office:value-type': type } = this.#attributes;
    // The type of a failed formula is that of its format, with a zero or nothing as the value.
    if (formula && /^(?:#[A-Z/0]+[!?]?|Err:\d+)$/.test(this.#text ?? '')) return this.#text;
    // LibreOffice writes a boolean from an xlsx so, with the type of a number.
    if (formula === 'of:=TRUE()' || formula === 'of:=FALSE()') return formula === 'of:=TRUE()';
    const stored = this.#typed_value(type) ?? this.#text;
    if (stored !== undefined || !formula) return stored;
    // LibreOffice writes a result of "" as an empty paragraph, so with none at all there is no result.
    return detached(unescape_xml(formula).replace(/^(?:\w+:)?=?/, '='));
  }

  #typed_value(type: string | undefined): StoredValue | undefined {
    const is_number = type === 'float' || type === 'percentage' || type === 'currency';
    const text = this.#attributes[is_number ? 'office:value' : `office:${type}-value`];
    if (!text) return undefined;
    if (is_number) return Number.isFinite(Number(text)) ? Number(text) : undefined;
    if (type === 'boolean') return is_true(text);
    if (type === 'time') return iso_clock(text);
    if (type !== 'date') return detached(unescape_xml(text));
    const wall_ms = iso_wall_ms(text);
    return wall_ms !== undefined && date_showing(wall_ms, 'UTC') ? { wall_ms } : undefined;
  }
}
