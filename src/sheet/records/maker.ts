// Settles what each column means from a table's first records, and converts rows by that.
import { describe } from '../../core/describe.js';
import { option, phrase } from '../../core/phrase.js';
import { column_name } from '../../core/range/format.js';
import type { FoundHeader, TableSettings } from '../detect/header.js';
import { keys_for } from '../detect/keys.js';
import { type Line, width_of } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import type { Cell } from '../model/cell.js';
import { options_of, type_in } from '../model/column-types.js';
import { address_of } from '../model/failure.js';
import { Display } from '../model/number-format/display.js';
import type { RecordOptions } from '../model/options.js';
import {
  as_text,
  type CellError,
  Contradiction,
  ConversionError,
  type Conversions,
  type Converter,
  declared,
  type Field,
  inferred,
  StyleError,
  show,
} from './convert.js';
import { customs_of } from './customs.js';
import { date_notation } from './dates.js';
import { ColumnEvidence } from './evidence.js';
import type { Notation } from './notation.js';
import { number_notation } from './numbers.js';
import { RowLength } from './ragged.js';
import { type Checked, SchemaCheck } from './schema.js';
import { RecordShape } from './shape.js';

type Fields = Record<string, unknown>;

/** Hears of each row: its record, or else what is wrong with it. */
export interface Outcomes {
  accept(line: Line, record: unknown): void;
  reject(line: Line, errors: CellError[]): void;
  /** For a row that a schema has yet to see. */
  check(line: Line, run: () => Checked | Promise<Checked>): void;
}

export class RecordMaker {
  readonly keys: string[];
  readonly #settings: TableSettings;
  readonly #sample: readonly Line[];
  readonly #shared: Conversions;
  readonly #fields: Field[];
  readonly #by_index: Map<number, Field>;
  readonly #schema: SchemaCheck | undefined;
  /** The indexes before the last column that are no field's. */
  readonly #holes: number[];
  readonly #width: number;
  readonly #length: RowLength | undefined;
  readonly #shape: RecordShape;
  #first: { records: Fields[]; errors: Map<Line, CellError[]> } | undefined;
  #build: ((line: Line) => Fields | undefined) | undefined;

  /** @param sample The records by which the columns are settled. */
  constructor(settings: TableSettings, header: FoundHeader, sample: readonly Line[]) {
    const { options, area, separator, date1904 } = settings;
    const indexes = header.wanted ?? all_columns(header, sample, area.left);
    const type_of = (key: string) =>
      header.wanted ? type_in(options.columns, key) : options.shown ? 'shown?' : undefined;
    const columns_of = (pattern: RegExp): number[] =>
      [...indexes].filter(([key]) => pattern.test(type_name(type_of(key)))).map(([, index]) => index);
    const silent = new Set(columns_of(/^text|^function|^link/));
    const evidence_of = (notation: Notation): ColumnEvidence =>
      new ColumnEvidence(notation, sample, area.left, width_of(sample), silent);
    const customs = customs_of(options.locale);
    this.#settings = settings;
    this.#sample = sample;
    this.#shared = {
      number: evidence_of(number_notation(options.decimal ?? undefined, customs, separator === ';')),
      date: evidence_of(date_notation(options.US_order ?? undefined, customs, options.zone ?? 'UTC', date1904)),
      display: new Display(options.locale),
    };
    this.#fields = [...indexes].map(([key, index]) => {
      const type = type_of(key) ?? 'auto';
      const is_inferred = type === 'auto' || type === 'auto?';
      const convert = is_inferred ? this.#inferred(index) : declared(key, type, index, this.#shared);
      return { key, index, convert, is_inferred };
    });
    this.#by_index = new Map(this.#fields.toReversed().map((field) => [field.index, field]));
    this.#schema = options.schema ? new SchemaCheck(options.schema, this.#fields, settings.is_stream) : undefined;
    this.#width = options.columns ? Infinity : (this.#fields.at(-1)?.index ?? -1) + 1;
    this.#holes = options.columns ? [] : [...Array(this.#width).keys()].filter((index) => !this.#by_index.has(index));
    this.#shape = new RecordShape(indexes, options.group ?? undefined, Object.keys(options.columns ?? {}));
    this.keys = this.#shape.keys;
    if (header.wanted && separator !== undefined)
      this.#length = new RowLength(settings, header, sample, columns_of(/^number/));
  }

  /** The decimal mark and the order of dates, where all the columns that needed one have the same. */
  styles(): { decimal: '.' | ',' | undefined; US_order: boolean | undefined } {
    const { number, date } = this.#shared;
    return {
      decimal: number.common_style() as '.' | ',' | undefined,
      US_order: date.common_style() as boolean | undefined,
    };
  }

  /** Whether some column's style was not shown by its own cells, so that any later row may change it. */
  get has_open_style(): boolean {
    return this.#shared.number.open.size + this.#shared.date.open.size > 0;
  }

  /** Converts the sample. A column without a type is text after all if any of its cells does not fit. */
  convert_sample(): void {
    const records: Fields[] = [];
    const errors = new Map<Line, CellError[]>();
    for (const line of this.#sample) {
      const record = this.#shape.new_record(line);
      records.push(record);
      for (const field of this.#fields) {
        const { key, index } = field;
        const value = field.convert(line.values[index], line);
        if (typeof value !== 'object' || !(value instanceof ConversionError)) record[key] = value;
        else if (field.is_inferred) this.#fall_back_to_text(field, records);
        else if (!errors.get(line)?.push({ key, index, error: value }))
          errors.set(line, [{ key, index, error: value }]);
      }
    }
    this.#first = { records, errors };
  }

  give_sample(outcomes: Outcomes): void {
    const { records = [], errors } = this.#first ?? {};
    this.#first = undefined;
    for (const [k, record] of records.entries()) {
      const line = this.#sample[k] as Line;
      this.#finish(line, record, errors?.size ? errors.get(line) : undefined, outcomes);
    }
  }

  /**
   * Converts a row that comes after the sample, unless it contradicts how the earlier ones were read.
   *
   * @param watches Whether every row is taken in as evidence. Without that, any need of more evidence is a contradiction.
   */
  convert_later(line: Line, outcomes: Outcomes, watches: boolean): CellError | undefined {
    const overturned = watches ? this.#observe(line) : undefined;
    if (overturned) return overturned;
    if (!this.#build) {
      this.#build = this.#shape.builder(runs_user_code(this.#settings.options) ? undefined : this.#fields);
      for (const source of [this.#shared.number, this.#shared.date]) source.has_missed_rows = !watches;
    }
    if (
      line.values.length > this.#width ||
      (this.#holes.length > 0 && this.#holes.some((at) => line.values[at] !== undefined))
    )
      return this.#without_column(line);
    if (this.#length?.refutes_header(line))
      return this.#error_at(1, new Contradiction('the row has more fields than the header'));
    const built = this.#build(line);
    if (!built) return this.#convert_slowly(line, outcomes, watches);
    this.#finish(line, built, undefined, outcomes);
    return undefined;
  }

  #convert_slowly(line: Line, outcomes: Outcomes, watches: boolean): CellError | undefined {
    const record = this.#shape.new_record(line);
    const errors: CellError[] = [];
    for (const { key, index, convert, is_inferred } of this.#fields) {
      const value = convert(line.values[index], line);
      if (!(value instanceof ConversionError)) record[key] = value;
      else if (is_inferred) return { key, index, error: unlike_first_rows(key, value) };
      // Enough such cells would be the majority.
      else if (value instanceof Contradiction || (value instanceof StyleError && !watches))
        return { key, index, error: value };
      else
        errors.push({
          key,
          index,
          error: value instanceof StyleError ? new ConversionError(value.reason, value.settled_by) : value,
        });
    }
    this.#finish(line, record, errors, outcomes);
    return undefined;
  }

  /** Takes in a row as evidence, and tells whether that changes the style of a column which has been read. */
  #observe(line: Line): CellError | undefined {
    for (const source of [this.#shared.number, this.#shared.date]) {
      source.observe(line);
      for (const index of source.open) {
        const { notation } = source;
        const [before, now] = [source.used.get(index), source.for_column(index)];
        const is_text_anyway = this.#by_index.get(index)?.is_inferred && !source.is_all_of_notation(index);
        if (now?.is_own || is_text_anyway) source.open.delete(index);
        if (is_text_anyway) continue;
        if (now?.suspicion && now.votes)
          return this.#error_at(
            index,
            new Contradiction(`${show(now.votes.text)} ${now.suspicion.reason}`, now.suspicion.advice),
          );
        if (now ? now.style === before : !source.borrowed.has(index)) continue;
        const shown = now?.votes
          ? `${address_of(now.votes.place)} shows ${notation.noun} ${notation.describe(now.style)}`
          : 'the columns turn out to differ in style';
        return this.#error_at(
          index,
          new Contradiction(`${shown}, which the rows above were not read as`, notation.advice),
        );
      }
    }
    return undefined;
  }

  #fall_back_to_text(field: Field, records: readonly Fields[]): void {
    field.first_choice = field.convert;
    field.convert = as_text(field.index, this.#shared.display);
    for (const source of [this.#shared.number, this.#shared.date]) source.give_up(field.index);
    for (const [k, record] of records.entries()) {
      const line = this.#sample[k] as Line;
      record[field.key] = field.convert(line.values[field.index], line);
    }
  }

  #finish(line: Line, record: Fields, errors: CellError[] | undefined, outcomes: Outcomes): void {
    const schema = this.#schema;
    // What is wrong with the other cells of a shifted row may only follow from that.
    const shifted = this.#length?.check(line);
    if (shifted) outcomes.reject(line, [this.#error_at(...shifted)]);
    else if (schema) outcomes.check(line, () => schema.check(line, record, errors ?? []));
    else if (errors?.length) outcomes.reject(line, errors);
    else outcomes.accept(line, record);
  }

  /** A column without a value in the sample is settled by its first one. Until then, a word such as NA is text. */
  #inferred(index: number): Converter {
    const text = as_text(index, this.#shared.display);
    const first = this.#sample.find(({ values }) => !is_missing(values[index]));
    if (first) return inferred(first, index, this.#shared) ?? text;
    let convert: Converter | undefined;
    let marker: Cell;
    return (cell, line) => {
      if (convert) return convert(cell, line);
      if (is_missing(cell)) {
        marker ??= cell;
        return cell;
      }
      const typed = inferred(line, index, this.#shared);
      if (typed && marker !== undefined) return new Contradiction(`${show(cell)} is neither text nor ${show(marker)}`);
      convert = typed ?? text;
      return convert(cell, line);
    };
  }

  #without_column({ values }: Line): CellError {
    const index = values.findIndex((cell, at) => cell !== undefined && !this.#by_index.has(at));
    const reason = `${show(values[index])} is in a column that has no name, and no value in the first rows`;
    const advice = phrase`give ${option('columns')} or ${option('header')}, or end the range before that column`;
    return this.#error_at(index, new Contradiction(reason, advice));
  }

  #error_at(index: number, error: ConversionError): CellError {
    return { key: this.#by_index.get(index)?.key ?? column_name(this.#settings.area.left + index), index, error };
  }
}

/** A function or a schema may count or remember what it sees, so it must see each row once. */
export function runs_user_code({ schema, columns }: RecordOptions): boolean {
  return schema != null || Object.values(columns ?? {}).some((column) => typeof options_of(column).type === 'function');
}

/** Every column that has a name or a value. */
function all_columns({ names }: FoundHeader, records: readonly Line[], left: number): Map<string, number> {
  const has_values = (index: number): boolean => records.some(({ values }) => values[index] !== undefined);
  const entries = keys_for(names, width_of(records), left).map((key, index): [string, number] => [key, index]);
  return new Map(entries.filter(([, index]) => names[index] || has_values(index)));
}

/** With the option that would settle it. */
function unlike_first_rows(key: string, error: ConversionError): Contradiction {
  const advice = error instanceof StyleError ? error.settled_by : error.advice;
  const declare = phrase`give ${describe(key)} a type in ${option('columns')}`;
  return new Contradiction(
    `${error.reason}, unlike the first rows of its column`,
    advice ? phrase`${advice}, or ${declare}` : declare,
  );
}

function type_name(type: unknown): string {
  return typeof type === 'string' ? type : typeof type;
}
