import type { Cell } from '../../model/cell.js';
import { date_showing, iso_clock, iso_wall_ms } from '../../model/iso.js';
import { add_span, type Span, with_raised } from '../../model/raised.js';
import type { Attributes, Listener } from '../xml/reader.js';
import { check_text_length, detached, is_true, unescape_xml } from '../xml/text.js';

/** What a cell's element holds. Attributes still have their entities. */
export interface WrittenCell {
  type: string | undefined;
  /** The attribute that its type uses. */
  value: string | undefined;
  formula: string | undefined;
  style: string | undefined;
  text: string | undefined;
  link: string | undefined;
}

/** Of the elements within a cell, only `text:` ones are its content, and these are remarks on it. */
const REMARKS = ['text:note', 'text:ruby-text'];

export function value_attribute(type: string | undefined): string {
  return is_number(type) ? 'office:value' : `office:${type}-value`;
}

export function value_of({ type, value, formula, text }: WrittenCell, zone: string): Cell {
  // The type of a failed formula is that of its format, with a zero or nothing as the value.
  if (formula && text && text.length < 20 && /^(?:#[A-Z/0]+[!?]?|Err:\d+)$/.test(text)) return text;
  // LibreOffice writes a boolean from an xlsx so, with the type of a number.
  if (formula === 'of:=TRUE()' || formula === 'of:=FALSE()') return formula === 'of:=TRUE()';
  const stored = (value ? typed_value(type, value, zone) : undefined) ?? text;
  // LibreOffice writes a result of "" as an empty paragraph, so with none at all there is no result.
  return stored ?? formula_of(formula);
}

export function formula_of(written: string | undefined): string | undefined {
  return written ? detached(unescape_xml(written).replace(/^(?:\w+:)?=?/, '=')) : undefined;
}

function typed_value(type: string | undefined, text: string, zone: string): Cell {
  if (is_number(type)) return Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (type === 'boolean') return is_true(text);
  if (type === 'time') return iso_clock(text);
  if (type !== 'date') return detached(unescape_xml(text));
  const wall_ms = iso_wall_ms(text);
  return wall_ms === undefined ? undefined : date_showing(wall_ms, zone);
}

function is_number(type: string | undefined): boolean {
  return type === 'float' || type === 'percentage' || type === 'currency';
}

/** Hears what is within one cell. */
export class CellReader implements Listener {
  readonly cell: WrittenCell;
  #depth = 0;
  #open_paragraphs = 0;
  /** The depth of the annotation or drawing that is being passed over. */
  #skipping: number | undefined;

  /** The depth of the element that raises the text. */
  #raising: number | undefined;
  readonly #raised: Span[] = [];

  constructor(
    attributes: ReturnType<Attributes>,
    private readonly raised_styles: ReadonlySet<string>,
  ) {
    const { 'office:value-type': type, 'table:formula': formula, 'table:style-name': style } = attributes;
    this.cell = { type, value: attributes[value_attribute(type)], formula, style, text: undefined, link: undefined };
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
      this.#add(this.cell.text === undefined ? '' : '\n');
    } else if (name === 'text:s') {
      const count = Math.max(Number(attributes()['text:c']) || 1, 0);
      check_text_length(count);
      this.#add(' '.repeat(count));
    } else if (name === 'text:span') {
      if (this.raised_styles.has(attributes()['text:style-name'] ?? '')) this.#raising ??= this.#depth;
    } else if (name === 'text:tab') this.#add('\t');
    else if (name === 'text:line-break') this.#add('\n');
    else if (name === 'text:a')
      this.cell.link ??= detached(unescape_xml(attributes()['xlink:href'] ?? '')) || undefined;
    else if (!name.startsWith('text:') || REMARKS.includes(name)) this.#skipping = this.#depth;
  }

  close(name: string): void {
    if (this.#skipping === this.#depth) this.#skipping = undefined;
    else if (this.#skipping === undefined && (name === 'text:p' || name === 'text:h')) this.#open_paragraphs--;
    if (this.#raising === this.#depth) this.#raising = undefined;
    if (--this.#depth === 0 && this.cell.text) this.cell.text = with_raised(this.cell.text, this.#raised.splice(0));
  }

  text(text: string): void {
    if (this.#raising !== undefined) add_span(this.#raised, this.cell.text?.length ?? 0, text.length);
    this.#add(detached(text));
  }

  /** The engine does not spell out a run of spaces until it is read, so the row can be refused before that. */
  #add(text: string): void {
    this.cell.text = (this.cell.text ?? '') + text;
    check_text_length(this.cell.text.length);
  }
}
