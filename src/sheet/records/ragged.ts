// Rows of separated text that are longer than the header, where taking columns by position would misread them.

import { describe } from '../../core/describe.js';
import { option, type Phrase, phrase } from '../../core/phrase.js';
import type { FoundHeader, TableSettings } from '../detect/header.js';
import { SAMPLE_ROWS } from '../detect/layout.js';
import type { Line } from '../detect/line.js';
import { is_figure } from '../detect/sorts.js';
import { Fault, NAME_THE_SEPARATOR } from '../model/failure.js';
import { ConversionError } from './convert.js';

const ADVICE: Phrase = [NAME_THE_SEPARATOR, ", or end the range at the header's last column"];

export class RowLength {
  /** How many fields the header has. */
  readonly #width: number;
  /** How many a row may have. Names that the caller gives may be for only the first columns. */
  readonly #most: number;
  /** The columns of numbers, if the separator is one that could split them. */
  readonly #splittable: readonly number[];
  /** Some rows that have as many fields as the header, if most have. */
  readonly #regular: readonly Line[];

  constructor(
    { area, separator }: TableSettings,
    header: FoundHeader,
    records: readonly Line[],
    numbers: readonly number[],
  ) {
    const has_row = header.lines.length > 0;
    this.#width = has_row ? Math.max(...header.lines.map(({ fields }) => fields)) : header.names.length;
    const lengths = records.slice(0, SAMPLE_ROWS).map(({ fields }) => fields);
    const usual = lengths.sort((a, b) => a - b)[(lengths.length - 1) >> 1];
    this.#most = has_row ? this.#width : Math.max(this.#width, usual ?? 0);
    this.#regular = usual === this.#width ? records.slice(0, SAMPLE_ROWS).filter(({ fields }) => fields === usual) : [];
    this.#splittable = separator === ',' ? numbers : [];
    if (has_row && !records.some((line) => this.#split_number(line) !== undefined))
      this.#refuse_short_header(records, area.left);
  }

  /** Whether a row after the sample would have made the header too short, as it does to one of a single column. */
  refutes_header(line: Line): boolean {
    return this.#width === 1 && line.values.length > 1;
  }

  /** If a row is too long, the index of the cell that shows it, and why. */
  check(line: Line): [index: number, error: ConversionError] | undefined {
    const { values } = line;
    if (values.length <= this.#width)
      return this.#has_pushed_out_blank(line) ? this.#shifted(line.fields, values.length - 1) : undefined;
    const split = this.#split_number(line);
    if (split !== undefined) {
      const reason = `the row is longer than the header, so ${describe(`${values[split]},${values[split + 1]}`)} may be one number`;
      return [split, new ConversionError(reason, phrase`quote it, ${ADVICE}`)];
    }
    if (values.length <= this.#most) return undefined;
    return this.#shifted(
      values.length,
      values.findIndex((cell, index) => index >= this.#most && cell !== undefined),
    );
  }

  #shifted(fields: number, index: number): [index: number, error: ConversionError] {
    const reason = `the row has ${fields} fields and the header ${this.#most}, so its values may have shifted`;
    return [index, new ConversionError(reason, phrase`quote a field that holds the separator, ${ADVICE}`)];
  }

  /** An empty field too many is only a stray separator, unless the last column may be empty or holds other things. */
  #has_pushed_out_blank({ values, fields }: Line): boolean {
    const last = this.#width - 1;
    if (fields <= this.#width || values[last] === undefined || this.#regular.length === 0) return false;
    const is_unlike = (other: Line): boolean => is_figure(other.values[last]) !== is_figure(values[last]);
    return this.#regular.some((other) => other.values[last] === undefined) || this.#regular.every(is_unlike);
  }

  /** Unquoted, `1,200` or `2,5` becomes two fields, and would read as 1 or 2. */
  #split_number({ values }: Line): number | undefined {
    if (values[this.#width] === undefined) return undefined;
    return this.#splittable.find(
      (at) => /^[^.]*\d$/.test(`${values[at]}`) && /^\d[\d.]*\W*$/.test(`${values[at + 1]}`),
    );
  }

  /** R leaves out the heading of its row names, and a list of `Smith, John` has only one column. */
  #refuse_short_header(records: readonly Line[], left: number): void {
    const longer = records.filter(({ values }) => values[this.#width] !== undefined);
    const [first] = longer;
    if (!first || (this.#width > 1 && (records.length < 2 || longer.length < records.length))) return;
    throw new Fault('SHEET_HEADER', 'the rows have more fields than the header', {
      place: { row: first.number, column: left + this.#width },
      advice: phrase`give ${option('header')}, ${ADVICE}`,
    });
  }
}
