// The sheets, names and styles of an OpenDocument spreadsheet. They share one part with the cells, which are passed over.
import type { Name } from '../../model/document.js';
import type { Attributes, FastPath, Listener } from '../xml/reader.js';
import { detached, end_of_tags, unescape_xml } from '../xml/text.js';

const OASIS = 'urn:oasis:names:tc:opendocument:xmlns:';

export const NAMESPACES: Record<string, string> = {
  [`${OASIS}office:1.0`]: 'office',
  [`${OASIS}table:1.0`]: 'table',
  [`${OASIS}text:1.0`]: 'text',
  [`${OASIS}style:1.0`]: 'style',
  [`${OASIS}datastyle:1.0`]: 'number',
  'http://www.w3.org/1999/xlink': 'xlink',
};

/** These hold tables and cells that are no part of a sheet. */
export const NO_SHEET = ['table:shapes', 'table:dde-links', 'table:tracked-changes'];

const ROW_END = '</table:table-row>';
/** Any element that may stand between rows or hold rows of its own. */
const STRUCTURE = /<\/?table:(?!table-cell|table-row[ >/]|covered-)/g;

export class Outline implements Listener {
  /** Every table in the file's order. */
  readonly tables: { name: string; hidden: boolean }[] = [];
  readonly names: Name[] = [];
  is_spreadsheet = false;
  readonly wants_text = false;
  readonly fast_path: FastPath = {
    element: 'table:table-row',
    take_text: (xml, at) => (this.#is_between_rows ? pass_rows(xml, at) : at),
  };
  readonly #hiding_styles = new Set<string | undefined>();
  #style: string | undefined;
  #scope: string | undefined;
  /** How many elements are open within one whose content is passed over. */
  #skipped = 0;
  #is_between_rows = false;

  open(name: string, read_attributes: Attributes): void {
    this.#is_between_rows = false;
    if (this.#skipped > 0 || name === 'table:table-row' || NO_SHEET.includes(name)) this.#skipped++;
    else this.#note(name, read_attributes());
  }

  close(name: string): void {
    if (this.#skipped > 0) this.#skipped--;
    else if (name === 'table:table') this.#scope = undefined;
    this.#is_between_rows = name === 'table:table-row' && this.#skipped === 0;
  }

  text(): void {}

  #note(element: string, attributes: ReturnType<Attributes>): void {
    const name = detached(unescape_xml(attributes['table:name'] ?? ''));
    const define = (reference = ''): void => {
      this.names.push({ name, scope: this.#scope, reference: detached(unescape_xml(reference)) });
    };
    switch (element) {
      case 'table:table':
        this.#scope = name;
        this.tables.push({ name, hidden: this.#hiding_styles.has(attributes['table:style-name']) });
        break;
      case 'table:named-range':
        define(attributes['table:cell-range-address']);
        break;
      case 'table:named-expression':
        define(attributes['table:expression']);
        break;
      case 'table:database-range':
        if (!name.startsWith('__Anonymous')) define(attributes['table:target-range-address']);
        break;
      case 'style:style':
        this.#style = attributes['style:name'];
        break;
      case 'style:table-properties':
        if (attributes['table:display'] === 'false') this.#hiding_styles.add(this.#style);
        break;
      case 'office:spreadsheet':
        this.is_spreadsheet = true;
    }
  }
}

/** From the end of a row, the offset after the rows that follow it directly. */
export function pass_rows(xml: string, at: number): number {
  STRUCTURE.lastIndex = at;
  const end = Math.min(STRUCTURE.exec(xml)?.index ?? xml.length, end_of_tags(xml, at));
  const last = xml.lastIndexOf(ROW_END, end);
  return last < at ? at : last + ROW_END.length;
}
