// Settles what each column means from a table's first records, and converts rows by that.
import { describe } from '../../core/describe.js';
import { option, phrase } from '../../core/phrase.js';
import { column_name } from '../../core/range/format.js';
import type { FoundHeader, TableSettings } from '../detect/header.js';
import { keys_for } from '../detect/keys.js';
import { type Line, width_of } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import { Fault } from '../model/failure.js';
import { Display } from '../model/number-format/display.js';
import {
  as_text,
  ConversionError,
  type Conversions,
  type Converter,
  declared,
  inferred,
  StyleError,
  show,
} from './convert.js';
import { date_notation } from './dates.js';
import { ColumnEvidence } from './evidence.js';
import type { Notation } from './notation.js';
import { number_notation } from './numbers.js';
import { RowLength } from './ragged.js';
import { validate } from './schema.js';

interface Field {
  key: string;
  index: number;
  convert: Converter;
  is_inferred: boolean;
  /** For a column that is text only because some cell did not fit, the conversion that the others had. */
  first_choice?: Converter;
}

export interface CellError {
  key: string;
  index: number;
  error: ConversionError;
}

type Fields = Record<string, unknown>;

/** Hears of each row: its record, or else what is wrong with it. */
export interface Outcomes {
  accept(line: Line, record: unknown): void;
  reject(line: Line, errors: CellError[]): void;
}

export class RecordMaker {
  readonly keys: string[];
  readonly #settings: TableSettings;
  readonly #sample: readonly Line[];
  readonly #shared: Conversions;
  readonly #fields: Field[];
  readonly #length: RowLength | undefined;
  /** Copies of one model share their shape, and have a key such as __proto__ as a field of their own. */
  readonly #model: Fields;

  /** @param sample The records by which the columns are settled. */
  constructor(settings: TableSettings, header: FoundHeader, sample: readonly Line[]) {
    const { options, area, separator, date1904 } = settings;
    const indexes = header.wanted ?? all_columns(header, sample, area.left);
    const type_of = (key: string) => (header.wanted ? options.columns?.[key] : options.shown ? 'shown?' : undefined);
    const columns_of = (pattern: RegExp): number[] =>
      [...indexes].filter(([key]) => pattern.test(type_name(type_of(key)))).map(([, index]) => index);
    const silent = new Set(columns_of(/^text|^function|^link/));
    const evidence_of = (notation: Notation): ColumnEvidence => new ColumnEvidence(notation, sample, area.left, silent);
    this.#settings = settings;
    this.#sample = sample;
    this.#shared = {
      number: evidence_of(number_notation(options.decimal ?? undefined, separator === ';')),
      date: evidence_of(date_notation(options.US_order ?? undefined, options.zone ?? 'UTC', date1904)),
      display: new Display(options.locale),
    };
    this.#fields = [...indexes].map(([key, index]) => {
      const type = type_of(key) ?? 'auto';
      const is_inferred = type === 'auto' || type === 'auto?';
      const convert = is_inferred ? this.#inferred(index) : declared(key, type, index, this.#shared);
      return { key, index, convert, is_inferred };
    });
    const group = options.group == null ? [] : [options.group];
    if (group.some((key) => indexes.has(key)))
      throw new Fault('SHEET_HEADER', `there is a column ${describe(options.group)} already`, {
        advice: phrase`give another key as ${option('group')}`,
      });
    this.keys = [...group, ...[...indexes].sort((a, b) => a[1] - b[1]).map(([key]) => key)];
    this.#model = Object.fromEntries([...group, ...indexes.keys()].map((key) => [key, undefined]));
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

  /** Converts the sample. A column without a type is text after all if any of its cells does not fit. */
  convert_sample(outcomes: Outcomes): void {
    const lines = this.#sample;
    const records: Fields[] = [];
    const errors = new Map<Line, CellError[]>();
    for (const line of lines) {
      const record = this.#new_record(line);
      records.push(record);
      for (const field of this.#fields) {
        const { key, index } = field;
        const value = field.convert(line.values[index], line);
        if (typeof value !== 'object' || !(value instanceof ConversionError)) record[key] = value;
        else if (field.is_inferred) this.#fall_back_to_text(field, records);
        else errors.set(line, [...(errors.get(line) ?? []), { key, index, error: value }]);
      }
    }
    for (const [k, line] of lines.entries())
      this.#finish(line, records[k] as Fields, errors.size > 0 ? errors.get(line) : undefined, outcomes);
  }

  /** Converts a row that comes after the sample, and so cannot change what a column is. */
  convert_later(line: Line, outcomes: Outcomes): void {
    const record = this.#new_record(line);
    let errors: CellError[] | undefined;
    let converted = 0;
    for (const { key, index, convert, is_inferred } of this.#fields) {
      const value = convert(line.values[index], line);
      if (line.values[index] !== undefined) converted++;
      if (!(value instanceof ConversionError)) record[key] = value;
      else errors = [...(errors ?? []), { key, index, error: in_stream(key, value, is_inferred) }];
    }
    if (!this.#settings.options.columns && converted < line.count) errors ??= [this.#without_column(line)];
    this.#finish(line, record, errors, outcomes);
  }

  #new_record({ heading }: Line): Fields {
    const record = { ...this.#model };
    if (heading !== undefined) record[this.#settings.options.group as string] = heading;
    return record;
  }

  #fall_back_to_text(field: Field, records: readonly Fields[]): void {
    for (const { used } of [this.#shared.number, this.#shared.date]) used.delete(field.index);
    field.first_choice = field.convert;
    field.convert = as_text(field.index, this.#shared.display);
    for (const [k, record] of records.entries()) {
      const line = this.#sample[k] as Line;
      record[field.key] = field.convert(line.values[field.index], line);
    }
  }

  #finish(line: Line, record: Fields, cell_errors: CellError[] | undefined, outcomes: Outcomes): void {
    const shifted = this.#length?.check(line);
    if (shifted) {
      // What is wrong with the other cells may only follow from this.
      const [index, error] = shifted;
      outcomes.reject(line, [{ key: this.#key_at(index), index, error }]);
      return;
    }
    const { value, errors } = this.#settings.options.schema
      ? this.#validated(line, record, cell_errors ?? [])
      : { value: record, errors: cell_errors };
    if (errors?.length)
      outcomes.reject(
        line,
        errors.sort((a, b) => a.index - b.index),
      );
    else outcomes.accept(line, value);
  }

  /** The schema sees a row with a bad cell too, so that its other cells are reported at the same time. */
  #validated(line: Line, record: Fields, known: CellError[]): { value: unknown; errors: CellError[] } {
    const schema = this.#settings.options.schema as NonNullable<TableSettings['options']['schema']>;
    let { value, complaints } = validate(schema, record);
    // One bad cell has made its whole column text, which must not be held against the good ones.
    const retried = this.#fields
      .filter(({ key, first_choice }) => first_choice && complaints.some((complaint) => complaint.key === key))
      .map(({ key, index, first_choice }) => [key, first_choice?.(line.values[index], line)])
      .filter(([, own]) => !(own instanceof ConversionError));
    if (retried.length > 0) ({ value, complaints } = validate(schema, { ...record, ...Object.fromEntries(retried) }));
    const added = complaints
      .filter(({ key }) => !known.some((error) => key === undefined || error.key === key))
      .map(({ key, message }): CellError => {
        const field = this.#fields.find((own) => own.key === key);
        const reason = field || key === undefined ? message : `${describe(key)}: ${message}`;
        const [first = { key: '', index: 0 }] = this.#fields;
        return { key: key ?? first.key, index: (field ?? first).index, error: new ConversionError(reason) };
      });
    return { value, errors: [...known, ...added] };
  }

  /** A column that is empty throughout the sample is settled by its first value. */
  #inferred(index: number): Converter {
    const first = this.#sample.find(({ values }) => !is_missing(values[index]));
    if (first) return inferred(first, index, this.#shared);
    const text = as_text(index, this.#shared.display);
    if (this.#sample.some(({ values }) => values[index] !== undefined)) return text;
    let convert: Converter | undefined;
    return (cell, line) => {
      if (!is_missing(cell)) convert ??= inferred(line, index, this.#shared);
      return convert?.(cell, line);
    };
  }

  #without_column({ values }: Line): CellError {
    const index = values.findIndex(
      (cell, at) => cell !== undefined && !this.#fields.some((field) => field.index === at),
    );
    const reason = `${show(values[index])} is in a column that has no name, and no value in the first rows`;
    const advice = phrase`give ${option('columns')} or ${option('header')}, or end the range before that column`;
    return { key: this.#key_at(index), index, error: new ConversionError(reason, advice) };
  }

  #key_at(index: number): string {
    return this.#fields.find((field) => field.index === index)?.key ?? column_name(this.#settings.area.left + index);
  }
}

/** Every column that has a name or a value. */
function all_columns({ names }: FoundHeader, records: readonly Line[], left: number): Map<string, number> {
  const has_values = (index: number): boolean => records.some(({ values }) => values[index] !== undefined);
  const entries = keys_for(names, width_of(records), left).map((key, index): [string, number] => [key, index]);
  return new Map(entries.filter(([, index]) => names[index] || has_values(index)));
}

/** An error in a row after the sample, with the option that would settle it. */
function in_stream(key: string, error: ConversionError, is_inferred: boolean): ConversionError {
  const { reason, cause } = error;
  const advice = error instanceof StyleError ? error.settled_by : error.advice;
  if (!is_inferred) return new ConversionError(reason, advice, cause);
  const declare = phrase`give ${describe(key)} a type in ${option('columns')}`;
  return new ConversionError(
    `${reason}, unlike the first rows of its column`,
    advice ? phrase`${advice}, or ${declare}` : declare,
  );
}

function type_name(type: unknown): string {
  return typeof type === 'string' ? type : typeof type;
}
