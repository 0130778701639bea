// The sheets, names and styles of a workbook in Excel's XML of 2003.

import { column_name } from '../../../core/range/format.js';
import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Name } from '../../model/document.js';
import { type Styles, styles_of } from '../../model/number-format/styles.js';
import { by_local_names } from '../xml/elements.js';
import type { Attributes, Listener } from '../xml/reader.js';

/** The formats that the file may give by a name, as codes or as the numbers of built-in ones. */
const NAMED_FORMATS: Record<string, string | number | undefined> = {
  'General Number': 0,
  'General Date': 22,
  'Long Date': '[$-F800]dddd, mmmm dd, yyyy',
  'Medium Date': 15,
  'Short Date': 14,
  'Long Time': 19,
  'Medium Time': 18,
  'Short Time': 20,
  Currency: 8,
  'Euro Currency': '[$€-2] #,##0.00',
  Fixed: 2,
  Standard: 4,
  Percent: 10,
  Scientific: 11,
  'Yes/No': '"Yes";"Yes";"No"',
  'True/False': '"True";"True";"False"',
  'On/Off': '"On";"On";"Off"',
};
const FIRST_OWN_FORMAT = 164;

export class Outline implements Listener {
  readonly sheets: { name: string; hidden: boolean }[] = [];
  readonly names: Name[] = [];
  /** The index of each style by its id. */
  readonly style_indexes = new Map<string | undefined, number>();
  date1904 = false;
  wants_text = false;
  readonly #format_ids: number[] = [];
  readonly #codes = new Map<number, string>();
  #sheet: { name: string; hidden: boolean } | undefined;

  styles(): Styles {
    return styles_of(this.#format_ids, this.#codes);
  }

  open(element: string, attributes: Attributes): void {
    this.wants_text = element === 'Visible';
    if (element === 'Date1904') this.date1904 = true;
    if (!/^(?:Worksheet|NamedRange|Style|NumberFormat)$/.test(element)) return;
    const { Name: name, RefersTo = '', ID, Parent, Format = 'General' } = by_local_names(attributes);
    if (element === 'Worksheet') {
      this.#sheet = { name: name ?? `Sheet${this.sheets.length + 1}`, hidden: false };
      this.sheets.push(this.#sheet);
    } else if (element === 'Style') {
      const inherited = this.#format_ids[this.style_indexes.get(Parent) ?? -1];
      this.style_indexes.set(ID, this.#format_ids.push(inherited ?? 0) - 1);
    } else if (element === 'NumberFormat') this.#set_format(Format);
    else if (name && !/^(?:_xl|_FilterDatabase$|Print_(?:Area|Titles)$)/.test(name))
      this.names.push({ name, scope: this.#sheet?.name, reference: in_a1(RefersTo, 1, 1) });
  }

  close(element: string): void {
    this.wants_text = false;
    if (element === 'Worksheet') this.#sheet = undefined;
  }

  text(text: string): void {
    if (this.#sheet && text.includes('Hidden')) this.#sheet.hidden = true;
  }

  #set_format(written: string): void {
    const format = (Object.hasOwn(NAMED_FORMATS, written) ? NAMED_FORMATS[written] : undefined) ?? written;
    const id = typeof format === 'number' ? format : FIRST_OWN_FORMAT + this.#codes.size;
    if (typeof format === 'string') this.#codes.set(id, format);
    if (this.#format_ids.length > 0) this.#format_ids[this.#format_ids.length - 1] = id;
  }
}

const PLACE = String.raw`(\d+|\[-?\d+\])?`;
/** Text and a sheet's name are passed over. The rest are cells, whole rows and whole columns. */
const R1C1 = /* @__PURE__ */ new RegExp(
  String.raw`"[^"]*"|'[^']*'|(?<![\w.\]])(?=[RC])(R${PLACE})?(C${PLACE})?(?![\w.(![])`,
  'g',
);

/** A formula of the cell at `row` and `column` in the notation of the other formats. */
export function in_a1(formula: string, row: number, column: number): string {
  return formula.replace(R1C1, (whole, has_row, row_place, has_column, column_place, at: number) => {
    if (!has_row && !has_column) return whole;
    const [i, j] = [position(row_place, row), position(column_place, column)];
    if (i < 1 || j < 1 || j > MAX_COLUMN) return '#REF!';
    const fixed = (place: string | undefined): string => (/^\d/.test(place ?? '') ? '$' : '');
    const name = (has_column ? fixed(column_place) + column_name(j) : '') + (has_row ? `${fixed(row_place)}${i}` : '');
    const is_alone = !(has_row && has_column) && formula[at - 1] !== ':' && formula[at + whole.length] !== ':';
    return is_alone ? `${name}:${name}` : name;
  });
}

function position(place: string | undefined, own: number): number {
  return place === undefined ? own : place[0] === '[' ? own + Number(place.slice(1, -1)) : Number(place);
}
