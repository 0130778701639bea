// OpenDocument describes a number format by elements. This spells the common ones as the codes that Excel uses.
import { format_of_code, type NumberFormat } from '../../model/number-format/format.js';
import { by_local_names } from '../xml/elements.js';
import { type Attributes, type Listener, XmlReader, type XmlSource } from '../xml/reader.js';
import { NAMESPACES } from './outline.js';

type Values = ReturnType<typeof by_local_names>;

interface DataStyle {
  code: string;
  is_elapsed: boolean;
  /** The styles that take its place under a condition. */
  cases: { condition: string; style: string }[];
}

/** The short and the long form of each field of a date. */
const FIELDS: Record<string, readonly [string, string] | undefined> = {
  year: ['yy', 'yyyy'],
  month: ['m', 'mm'],
  day: ['d', 'dd'],
  'day-of-week': ['ddd', 'dddd'],
  hours: ['h', 'hh'],
  minutes: ['m', 'mm'],
  seconds: ['s', 'ss'],
  'am-pm': ['AM/PM', 'AM/PM'],
  'text-content': ['@', '@'],
};

export interface OdsStyles {
  /** The format of a cell's style, by its name. */
  format_of(style: string | undefined): NumberFormat | undefined;
  /** The names of the styles of text that raise it. */
  raised: ReadonlySet<string>;
}

/** Reads the styles that come before the body of each source. */
export function read_styles(sources: readonly XmlSource[]): OdsStyles {
  const listener = new StyleListener();
  for (const source of sources) {
    listener.is_in_body = false;
    const reader = new XmlReader(source, listener, NAMESPACES);
    while (!listener.is_in_body && reader.step());
  }
  const formats = new Map<string | undefined, NumberFormat | undefined>();
  return {
    format_of(style) {
      if (!formats.has(style)) formats.set(style, format_of_code(listener.code_of(style)));
      return formats.get(style);
    },
    raised: listener.raised,
  };
}

class StyleListener implements Listener {
  is_in_body = false;
  wants_text = false;
  readonly raised = new Set<string>();
  #style: string | undefined;
  readonly #cell_styles = new Map<string | undefined, { data: string | undefined; parent: string | undefined }>();
  readonly #data_styles = new Map<string | undefined, DataStyle>();
  #open: DataStyle | undefined;
  #literal = '';
  /** For text within a number, how many digits follow it. */
  #position: number | undefined;

  code_of(name: string | undefined): string {
    let style = this.#cell_styles.get(name);
    for (let steps = 0; style && !style.data && steps < 100; steps++) style = this.#cell_styles.get(style.parent);
    const data = style?.data === undefined ? undefined : this.#data_styles.get(style.data);
    const usual = data?.cases.length === 1 ? ['>=0'] : ['>0', '<0', '=0'];
    const cases = (data?.cases ?? []).map(({ condition, style }, index) => {
      const prefix = condition === usual[index] ? '' : `[${condition}]`;
      return `${prefix}${this.#data_styles.get(style)?.code ?? ''};`;
    });
    return cases.join('') + (data?.code ?? '');
  }

  open(name: string, attributes: Attributes): void {
    this.is_in_body ||= name === 'office:body';
    if (this.is_in_body) return;
    const values = by_local_names(attributes);
    if (name === 'style:style') this.#style = values.name;
    if (name === 'style:text-properties' && this.#style && /^(?:super|[1-9])/.test(values['text-position'] ?? ''))
      this.raised.add(this.#style);
    else if (name === 'style:style' && values.family === 'table-cell')
      this.#cell_styles.set(values.name, { data: values['data-style-name'], parent: values['parent-style-name'] });
    else if (/^number:.*-style$/.test(name)) {
      this.#open = { code: '', is_elapsed: values['truncate-on-overflow'] === 'false', cases: [] };
      this.#data_styles.set(values.name, this.#open);
    } else if (this.#open && name === 'style:map') {
      const condition = (values.condition ?? '').replace('value()', '').replace('!=', '<>');
      this.#open.cases.push({ condition, style: values['apply-style-name'] ?? '' });
    } else if (/^number:(?:text|currency-symbol|embedded-text)$/.test(name)) {
      this.wants_text = true;
      this.#literal = '';
      this.#position = name === 'number:embedded-text' ? Number(values.position) : undefined;
    } else if (this.#open && name.startsWith('number:'))
      this.#open.code += code_of_field(name.slice(7), values, this.#open);
  }

  close(name: string): void {
    if (name === 'style:style') this.#style = undefined;
    if (/^number:.*-style$/.test(name)) this.#open = undefined;
    if (!this.wants_text) return;
    this.wants_text = false;
    if (!this.#open) return;
    const text = /^[-+/:.,()%$ ]*$/.test(this.#literal) ? this.#literal : `"${this.#literal.replaceAll('"', '"\\""')}"`;
    const { code } = this.#open;
    const digits = [...code.replace(/\.[0#]*$/, '').matchAll(/[0#]/g)];
    const at = (this.#position ? digits.at(-this.#position)?.index : undefined) ?? code.length;
    this.#open.code = code.slice(0, at) + text + code.slice(at);
  }

  text(text: string): void {
    this.#literal += text;
  }
}

function code_of_field(element: string, values: Values, style: DataStyle): string {
  const count = (name: string, otherwise = 0): number =>
    Math.min(Math.max(Number(values[name] ?? otherwise) || 0, 0), 30);
  const places = count('decimal-places');
  const zeros = Math.min(count('min-decimal-places', places), places);
  const decimals = places > 0 ? `.${'0'.repeat(zeros).padEnd(places, '#')}` : '';
  const digits = '0'.repeat(count('min-integer-digits', 1));
  const whole = values.grouping === 'true' ? digits.padStart(4, '#').replace(/...$/, ',$&') : digits || '#';
  switch (element) {
    case 'number':
      return values['decimal-places'] === undefined && whole === '0' ? 'General' : whole + decimals;
    case 'scientific-number':
      return `${whole}${decimals}E+${'0'.repeat(count('min-exponent-digits', 2))}`;
    case 'fraction': {
      const denominator = values['denominator-value'] ?? '?'.repeat(count('min-denominator-digits', 1));
      const integer = values['min-integer-digits'] === undefined ? '' : `${whole} `;
      return `${integer}${'?'.repeat(count('min-numerator-digits', 1))}/${denominator}`;
    }
  }
  const field =
    (values.textual === 'true' ? ['mmm', 'mmmm'] : FIELDS[element])?.[values.style === 'long' ? 1 : 0] ?? '';
  const is_elapsed = style.is_elapsed && !style.code.includes('[') && /^[hms]+$/.test(field);
  return (is_elapsed ? `[${field}]` : field) + decimals;
}
