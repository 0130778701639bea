// An OpenDocument spreadsheet. All its sheets and names are in one part, so it is read once, when it is opened.
import { describe } from '../../core/describe.js';
import { MAX_COLUMN } from '../../core/range/parse.js';
import { type Attributes, each_element, type Listener, unescape_xml, XmlReader } from '../archive/xml.js';
import type { Archive } from '../archive/zip.js';
import type { Document } from '../document.js';
import { damaged, Fault } from '../failure.js';
import { CellReader } from './cell.js';
import { OdsSheet } from './sheet.js';

const OASIS = 'urn:oasis:names:tc:opendocument:xmlns:';

export function open_ods(archive: Archive, on_progress?: (fraction: number) => void): Document {
  if (archive.has('META-INF/manifest.xml')) {
    each_element(archive.part('META-INF/manifest.xml'), ({ name }) => {
      if (name === 'encryption-data') throw new Fault('SHEET_FORMAT', 'it is encrypted: save it without a password');
    });
  }
  const prefixes = Object.fromEntries(
    ['office', 'table', 'text', 'style'].map((name) => [`${OASIS}${name}:1.0`, name]),
  );
  const part = archive.part('content.xml');
  const listener = new ContentListener();
  const reader = new XmlReader(part, listener, prefixes);
  while (reader.step()) on_progress?.(part.fraction_read);
  if (!listener.is_spreadsheet) throw new Fault('SHEET_FORMAT', 'it is an OpenDocument file, but no spreadsheet');
  return listener.document;
}

class ContentListener implements Listener {
  readonly document: Document = { sheets: [], names: [] };
  is_spreadsheet = false;
  readonly #hiding_styles = new Set<string | undefined>();
  #style: string | undefined;
  #sheet: OdsSheet | undefined;
  #cell: CellReader | undefined;
  /** How many elements are open within one whose content is passed over. */
  #skipped = 0;
  #row = 1;
  #row_count = 1;
  #column = 1;
  #column_count = 1;

  get wants_text(): boolean {
    return this.#cell?.wants_text ?? false;
  }

  open(name: string, read_attributes: Attributes): void {
    if (this.#skipped > 0) this.#skipped++;
    else if (this.#cell) this.#cell.open(name, read_attributes);
    else this.#open_outside_cells(name, read_attributes());
  }

  close(name: string): void {
    if (this.#skipped > 0) this.#skipped--;
    else if (this.#cell?.has_open_element) this.#cell.close(name);
    else if (this.#cell) this.#close_cell(this.#cell);
    else if (name === 'table:table-row') this.#row += this.#row_count;
    else if (name === 'table:table') this.#sheet = undefined;
  }

  text(text: string): void {
    this.#cell?.text(text);
  }

  #open_outside_cells(name: string, attributes: ReturnType<Attributes>): void {
    const own_name = (): string => unescape_xml(attributes['table:name'] ?? '');
    switch (name) {
      case 'table:table-cell':
        this.#column_count = repeats(attributes['table:number-columns-repeated']);
        this.#cell = new CellReader(attributes);
        break;
      case 'table:covered-table-cell':
        this.#column += repeats(attributes['table:number-columns-repeated']);
        this.#skipped = 1;
        break;
      case 'table:table-row':
        this.#row_count = repeats(attributes['table:number-rows-repeated']);
        this.#column = 1;
        break;
      case 'table:table':
        this.#sheet = new OdsSheet(own_name(), this.#hiding_styles.has(attributes['table:style-name']));
        this.#row = 1;
        // LibreOffice keeps copies of other files' sheets, under names such as 'file:///a.ods'#Sheet1.
        if (!/^'.*'#/.test(this.#sheet.name)) this.document.sheets.push(this.#sheet);
        break;
      case 'table:named-range':
        this.#define(own_name(), attributes['table:cell-range-address']);
        break;
      case 'table:named-expression':
        this.#define(own_name(), attributes['table:expression']);
        break;
      case 'table:database-range':
        if (!own_name().startsWith('__Anonymous')) this.#define(own_name(), attributes['table:target-range-address']);
        break;
      case 'style:style':
        this.#style = attributes['style:name'];
        break;
      case 'style:table-properties':
        if (attributes['table:display'] === 'false') this.#hiding_styles.add(this.#style);
        break;
      case 'office:spreadsheet':
        this.is_spreadsheet = true;
        break;
      // These hold tables and cells that are no part of a sheet.
      case 'table:shapes':
      case 'table:dde-links':
      case 'table:tracked-changes':
        this.#skipped = 1;
    }
  }

  #close_cell(cell: CellReader): void {
    const value = cell.value();
    const [top, left] = [this.#row, this.#column];
    this.#cell = undefined;
    this.#column += this.#column_count;
    if (value === undefined || value === '') return;
    const right = this.#column - 1;
    if (right > MAX_COLUMN) throw new Fault('SHEET_LIMIT', `row ${top} is past the limit of ${MAX_COLUMN} columns`);
    this.#sheet?.add({ top, left, bottom: top + this.#row_count - 1, right, value });
  }

  #define(name: string, reference = ''): void {
    this.document.names.push({ name, scope: this.#sheet?.name, reference: unescape_xml(reference) });
  }
}

function repeats(text = '1'): number {
  const count = Number(text);
  if (Number.isSafeInteger(count) && count >= 1) return count;
  throw damaged(`${describe(text)} is not a number of repeats`);
}
