import { assert_options, type Optional } from '../core/arguments.js';
import type { Wall } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { tag_of } from '../core/tags.js';

/**
 * The parts of a date, or amounts of them to add. `month` and `day` start at 1.
 *
 * @category Dates
 */
export interface DateFields {
  year?: Optional<number>;
  month?: Optional<number>;
  day?: Optional<number>;
  hour?: Optional<number>;
  min?: Optional<number>;
  sec?: Optional<number>;
}

export const FIELDS = ['year', 'month', 'day', 'hour', 'min', 'sec'] as const;

/**
 * Checks the numbers of argument 1, and gives those that are not nil.
 *
 * @param fractional The fields that need not be whole.
 */
export function read_fields(
  fields: DateFields,
  known: readonly string[],
  fractional: readonly string[],
): Partial<Wall> {
  assert_fields(1, fields, known);
  const read: Partial<Wall> = {};
  for (const name of FIELDS) {
    const value = fields[name];
    if (value != null) read[name] = check_number(name, value, !fractional.includes(name));
  }
  return read;
}

/** Checks that argument `n` is an object with no field but those `known`. */
export function assert_fields<T extends object>(n: number, fields: T, known: readonly string[]): T {
  // Asking for the tag takes as long as adding an hour does, and an object literal needs no asking.
  if (Object.getPrototypeOf(assert_options(n, fields, known)) === Object.prototype || tag_of(fields) === 'Object')
    return fields;
  throw new TypeError(`argument ${n} expected the fields of a date, got '${tag_of(fields)}'`);
}

export function check_number(name: string, value: unknown, whole: boolean): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  if (whole ? Number.isInteger(value) : Number.isFinite(value)) return value;
  throw new RangeError(`${name} must be a ${whole ? 'whole' : 'finite'} number, not ${value}`);
}

/** Moves the fraction of `sec` into `ms`. */
export function split_seconds(fields: Partial<Wall>): Partial<Wall> {
  if (fields.sec === undefined) return fields;
  const sec = Math.floor(fields.sec);
  return { ...fields, sec, ms: Math.round((fields.sec - sec) * 1000) };
}

export function elapsed_seconds({ hour = 0, min = 0, sec = 0 }: Partial<Wall>): number {
  return (hour * 60 + min) * 60 + sec;
}
