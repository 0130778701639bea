// Gives a style a date format, by adding a copy of it to the workbook's styles.
import { damaged } from '../../model/failure.js';
import { built_in_format, kind_for, type NumberFormat } from '../../model/number-format/format.js';
import type { Styles } from '../../model/number-format/styles.js';
import { precision_of } from '../write/values.js';
import { attribute, type Element, edited, elements, first, with_attributes, xml_of } from './xml.js';

/** The built-in formats of a day and of a day with its time, which each reader sees in their own locale. */
const [DAY_FORMAT, TIME_FORMAT] = [14, 22];

export class DateStyles {
  readonly #xml: string;
  readonly #formats: Styles;
  readonly #styles: Element[];
  readonly #added: Element[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(xml: string, formats: Styles) {
    this.#xml = xml;
    this.#formats = formats;
    // Of an extension's alternatives, what is in the fallback counts.
    this.#styles = [
      ...elements(
        edited(first(xml, 'cellXfs')?.inner ?? '', 'Choice', () => ''),
        'xf',
      ),
    ];
  }

  format_of(style: number): NumberFormat | undefined {
    return this.#formats[style]?.format;
  }

  /** The number format of any style, those that were added too. */
  code_of(style: number): string {
    const added = this.#added[style - this.#styles.length];
    return (added ? built_in_format(Number(attribute(added, 'numFmtId'))) : this.format_of(style))?.code ?? 'General';
  }

  /** The index of a style that looks like this one and shows a date. */
  for_date(style: number, serial: number): number {
    if (
      style >= this.#styles.length
        ? this.#added[style - this.#styles.length]
        : kind_for(this.format_of(style), serial) === 'date'
    )
      return style;
    const id = precision_of(serial) === 0 ? DAY_FORMAT : TIME_FORMAT;
    const key = `${style} ${id}`;
    if (!this.#indexes.has(key)) {
      const model = this.#styles[style] ?? this.#styles[0];
      if (!model) throw damaged('its styles have none for cells');
      this.#indexes.set(key, this.#styles.length + this.#added.length);
      this.#added.push(with_attributes(model, { numFmtId: id, applyNumberFormat: 1 }));
    }
    return this.#indexes.get(key) as number;
  }

  /** Nothing if no style was added. */
  xml(): string | undefined {
    if (this.#added.length === 0) return undefined;
    const count = this.#styles.length + this.#added.length;
    return edited(this.#xml, 'cellXfs', (list) => ({
      ...with_attributes(list, { count }),
      inner: list.inner + this.#added.map(xml_of).join(''),
    }));
  }
}
