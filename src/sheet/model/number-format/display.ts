// A cell's text as a spreadsheet shows it.
import { getFormatFromId, type Token } from 'numfmt';
import type { Optional } from '../../../core/arguments.js';
import { type Cell, cell_text } from '../cell.js';
import type { Detail } from '../document.js';
import { type NumberFormat, sections_of } from './format.js';
import { type Formatter, formatter_of, known_locale } from './formatter.js';

export class Display {
  readonly #locale: string;
  readonly #general: Formatter;
  readonly #known = new Map<NumberFormat, { code: string; show: Formatter; is_mask: boolean }>();

  constructor(locale: Optional<string>) {
    this.#locale = known_locale(locale ?? 'en-US');
    this.#general = formatter_of('General', this.#locale);
  }

  text_of(cell: Cell, detail: Detail | undefined): string {
    if (detail?.text !== undefined) return detail.text;
    if (cell === undefined) return '';
    const format = detail?.format;
    if (!format)
      return typeof cell === 'string' ? cell : typeof cell === 'object' ? cell_text(cell) : this.#general(cell);
    // A formula without a result is not shown by its format.
    if (cell === detail.formula) return cell;
    return this.#about(format).show(detail.serial ?? (typeof cell === 'object' ? cell.serial() : cell));
  }

  code_of(format: NumberFormat): string {
    return this.#about(format).code;
  }

  /** Whether a cell is a whole number under a mask of digits, such as `00000`. */
  is_code(cell: Cell, { format }: Detail): boolean {
    return format?.kind === 'number' && Number.isInteger(cell) && (cell as number) >= 0 && this.#about(format).is_mask;
  }

  #about(format: NumberFormat): { code: string; show: Formatter; is_mask: boolean } {
    let known = this.#known.get(format);
    if (!known) {
      const code = format.built_in === undefined ? format.code : getFormatFromId(format.built_in, this.#locale);
      known = { code, show: formatter_of(code, this.#locale), is_mask: is_mask(sections_of(code)[0] ?? []) };
      this.#known.set(format, known);
    }
    return known;
  }
}

/** Digits that are padded with zeros or set off by hyphens, with nothing that belongs to an amount. */
function is_mask(tokens: readonly Token[]): boolean {
  if (tokens.some(({ type }) => /^(?:POINT|GROUP|SCALE|PERCENT|EXP|QMARK|CURRENCY|GENERAL)$/.test(type))) return false;
  const shape = tokens
    .map(({ type, value, raw }) => {
      if (type === 'ZERO' || type === 'HASH') return raw;
      if (type === 'LOCALE') return value.startsWith('-') ? '' : '$';
      return /^(?:CONDITION|COLOR|SKIP|FILL)$/.test(type) ? '' : value.replace(/[0#]/g, '1');
    })
    .join('');
  return !/\p{Sc}|%|[0#][^0#]*\p{L}[^0#]*$/u.test(shape) && /0[^#]*0|[0#]-[0#]/.test(shape);
}
