import { MAIN } from './package.js';
import { escape_text } from './values.js';

/** How a cell looks. */
export interface Look {
  format?: string;
  is_heading?: boolean;
  align?: 'center' | 'right';
  wraps?: boolean;
}

const FIRST_OWN_FORMAT = 164;
const FONT = '<sz val="11"/><name val="Calibri"/><family val="2"/>';
const NO_SIDES = '<left/><right/><top/>';

/** The styles of a new workbook, numbered as they are asked for. */
export class StyleSheet {
  readonly #codes: string[] = [];
  readonly #styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];

  index_of({ format, is_heading, align, wraps }: Look): number {
    if (!format && !is_heading && !align && !wraps) return 0;
    const id = format ? FIRST_OWN_FORMAT + place_in(this.#codes, format) : 0;
    const own = is_heading ? 1 : 0;
    const alignment = `<alignment${align ? ` horizontal="${align}"` : ''}${wraps ? ' wrapText="1"' : ''}/>`;
    const applied = 'applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1"';
    return place_in(
      this.#styles,
      `<xf numFmtId="${id}" fontId="${own}" fillId="0" borderId="${own}" xfId="0" ${applied}>${alignment}</xf>`,
    );
  }

  xml(): string {
    const list = (name: string, items: readonly string[]): string =>
      items.length === 0 ? '' : `<${name} count="${items.length}">${items.join('')}</${name}>`;
    const formats = this.#codes.map(
      (code, k) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + k}" formatCode="${escape_text(code)}"/>`,
    );
    return [
      `<styleSheet xmlns="${MAIN}">`,
      list('numFmts', formats),
      list('fonts', [`<font>${FONT}</font>`, `<font><b/>${FONT}</font>`]),
      list(
        'fills',
        ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
      ),
      list(
        'borders',
        ['', ' style="thin"'].map((line) => `<border>${NO_SIDES}<bottom${line}/><diagonal/></border>`),
      ),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.#styles),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}

/** The index of an item, which is added if it is new. */
function place_in(items: string[], item: string): number {
  const index = items.indexOf(item);
  return index < 0 ? items.push(item) - 1 : index;
}
