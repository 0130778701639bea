import { assert_options } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { needs_order, order_of, with_order } from '../core/key-order.js';
import { is_object } from '../core/tags.js';
import { put_field } from '../core/writable.js';
import { KeyNumbers, numbers_by } from './key-numbers.js';
import { is_empty, items_of, require_key } from './keys.js';
import type { Flat } from './types.js';

type Fields = Record<string, unknown>;

/** Which fields do what when records change shape. */
export interface Reshaping<Keep, Name, Value> {
  /** The fields that both shapes have. */
  keep: readonly Keep[];
  /** The field of a long record that holds the name of a wide record's field. */
  name: Name;
  /** The field of a long record that holds that field's value. */
  value: Value;
}

/** The fields of `T` other than `Keep`. If any name may be one, all are. */
type Rest<T, Keep> = string extends keyof T ? string & keyof T : Exclude<keyof T, Keep | symbol>;

type Long<T, Keep extends keyof T, Name extends string, Value extends string> = Flat<
  Pick<T, Keep> & Record<Name, `${Rest<T, Keep> & (string | number)}`> & Record<Value, Required<T>[Rest<T, Keep>]>
>;

type Wide<T, Keep extends keyof T, Name, Value> = Pick<T, Keep> &
  (string extends Name
    ? Record<string, Value | undefined>
    : [Name] extends [string]
      ? Partial<Record<Name, Value>>
      : Record<string, Value | undefined>);

/**
 * Makes a record of each field that is not kept, with the field's name and its value. Empty values are included.
 *
 * @throws TypeError for a kept field that no record has.
 * @example
 * ```ts
 * const wide = [{ land: 'NO', 2024: 5, 2025: 7 }];
 * unpivot(wide, { keep: ['land'], name: 'year', value: 'n' }); // => [{ land: 'NO', year: '2024', n: 5 }, { land: 'NO', year: '2025', n: 7 }]
 * ```
 * @see {@link pivot}
 * @category Records
 */
export function unpivot<T extends object, Keep extends keyof T & string, Name extends string, Value extends string>(
  rows: Iterable<T>,
  options: Reshaping<Keep, Name, Value>,
): Long<T, Keep, Name, Value>[];
export function unpivot(rows: Iterable<Fields>, options: Reshaping<string, string, string>): Fields[] {
  const records = records_of(rows);
  const { keep, name, value } = check_reshaping(options);
  for (const field of keep) require_key(2, records, field);
  return records.flatMap((record) =>
    fields_in_order(record)
      .filter((field) => !keep.includes(field))
      .map((field) => {
        const long = kept(record, keep);
        put_field(long, name, field);
        put_field(long, value, record[field]);
        return long;
      }),
  );
}

/**
 * Makes one record of all that agree in the kept fields, with a field for each name. It is the reverse of {@link unpivot}.
 * A record lacks the names that it was given no value for.
 *
 * @throws RangeError if two records give a value for one cell, or a name is empty or that of a kept field. TypeError for
 * a field that no record has.
 * @example
 * ```ts
 * const long = [{ land: 'NO', year: 2024, n: 5 }, { land: 'NO', year: 2025, n: 7 }];
 * pivot(long, { keep: ['land'], name: 'year', value: 'n' }); // => [{ land: 'NO', 2024: 5, 2025: 7 }]
 * ```
 * @category Records
 */
export function pivot<
  T extends object,
  Keep extends keyof T & string,
  Name extends keyof T & string,
  Value extends keyof T & string,
>(rows: Iterable<T>, options: Reshaping<Keep, Name, Value>): Wide<T, Keep, T[Name], T[Value]>[];
export function pivot(rows: Iterable<Fields>, options: Reshaping<string, string, string>): Fields[] {
  const records = records_of(rows);
  const { keep, name, value } = check_reshaping(options);
  for (const field of [...keep, name, value]) require_key(2, records, field);
  const groups = numbers_by(records, keep);
  const labels = new KeyNumbers(0);
  const wide: Fields[] = [];
  const fields: string[] = [];
  for (let at = 0; at < records.length; at++) {
    const record = records[at] as Fields;
    const group = groups[at] as number;
    const label = labels.add(record[name]);
    if (group === wide.length) wide.push(kept(record, keep));
    if (label === fields.length) fields.push(field_for(record[name], at, options));
    const target = wide[group] as Fields;
    const field = fields[label] as string;
    if (field === '__proto__') put_field(target, field, record[value]);
    else target[field] = record[value];
  }
  // Counting the cells afterwards is faster than asking of each whether it has a value already.
  const cells = wide.reduce((sum, record) => sum + Object.keys(record).length - keep.length, 0);
  if (cells < records.length)
    refuse_repeat(records, (at) => `${groups[at]} ${fields[labels.add(records[at]?.[name])]}`, [...keep, name]);
  const order = [...new Set([...keep, ...fields])];
  return needs_order(order) ? wide.map((record) => with_order(record, order)) : wide;
}

/** Names the first two records that are for the same cell. */
function refuse_repeat(records: readonly Fields[], cell_at: (at: number) => string, fields: readonly string[]): void {
  const seen = new Map<string, number>();
  for (const [at, record] of records.entries()) {
    const earlier = seen.get(cell_at(at));
    seen.set(cell_at(at), at);
    if (earlier === undefined) continue;
    const shown = fields
      .map((key) => `${key} ${is_object(record[key]) ? record[key] : describe(record[key])}`)
      .join(', ');
    throw new RangeError(
      `items ${earlier + 1} and ${at + 1} both have ${shown}: add them up first, or keep a field in which they differ`,
    );
  }
}

function field_for(label: unknown, at: number, { keep, name }: Reshaping<string, string, string>): string {
  const field = String(label);
  if (!is_empty(label) && !keep.includes(field)) return field;
  const cause = is_empty(label) ? 'is empty' : `is ${describe(field)}, which is a kept field`;
  throw new RangeError(`the ${name} of item ${at + 1} cannot name a field: it ${cause}`);
}

function records_of(rows: Iterable<Fields>): readonly Fields[] {
  const records = items_of(1, rows);
  const at = records.findIndex((record) => !is_object(record) || Array.isArray(record) || record instanceof Map);
  if (at >= 0) throw new TypeError(`argument 1: item ${at + 1} is ${describe(records[at])}, and not a record`);
  return records;
}

function check_reshaping(options: Reshaping<string, string, string>): Reshaping<string, string, string> {
  const { keep, name, value } = assert_options(2, options, ['keep', 'name', 'value']);
  const fields = Array.isArray(keep) ? [...keep, name, value] : [undefined];
  if (fields.some((field) => typeof field !== 'string'))
    throw new TypeError(
      "argument 2 needs the names of fields, as in { keep: ['land'], name: 'year', value: 'amount' }",
    );
  const repeated = fields.find((field, index) => fields.indexOf(field) < index);
  if (repeated !== undefined) throw new RangeError(`argument 2 names ${describe(repeated)} twice`);
  return options;
}

function kept(record: Fields, keep: readonly string[]): Fields {
  const fields = {};
  for (const field of keep) put_field(fields, field, record[field]);
  return fields;
}

function fields_in_order(record: Fields): string[] {
  const [own, order] = [Object.keys(record), order_of(record)];
  return order ? [...new Set([...order.filter((field) => Object.hasOwn(record, field)), ...own])] : own;
}
