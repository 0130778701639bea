// What both parsers produce, and how it becomes an instant.

import { complete, days_in_month, ms_to_wall, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';
import { is_in_range } from './instant.js';
import { weekday_name } from './names.js';
import { instant_of, wall_at, type Zone } from './zones.js';

/** The fields that a text gave, not yet checked. */
export interface Reading extends Partial<Wall> {
  weekday?: number;
  /** Set if the hour is on a 12-hour clock. */
  pm?: boolean;
  offset?: number;
  /** Added to the error if the month is out of range. */
  month_advice?: string;
}

export interface Context {
  zone: Zone;
  /** The instant that fills in omitted fields, if not the present. */
  now: number | undefined;
  pivot: number;
  midnight: boolean;
}

/** Every field is present from the start, so that all readings have one shape and the parsers stay fast. */
export function new_reading(): Reading {
  const _ = undefined;
  return { year: _, month: _, day: _, hour: _, min: _, sec: _, ms: _, weekday: _, pm: _, offset: _ };
}

export function reject(message: string): never {
  throw new PenlightError(message, { code: 'DATE_PARSE' });
}

export function reject_rest(text: string, rest: string, expected?: string): never {
  const found = rest === '' ? 'the text ends' : `found ${describe(rest)}`;
  return reject(
    `cannot read ${describe(text)} as a date: ${expected ? `expected ${expected}, but ${found}` : `${describe(rest)} is not understood`}`,
  );
}

export function full_year(two_digits: number, pivot: number): number {
  return two_digits + (two_digits <= pivot ? 2000 : 1900);
}

/** The milliseconds of a second's decimals. Finer digits are dropped. */
export function milliseconds(decimals: string): number {
  return Number(decimals.slice(0, 3).padEnd(3, '0'));
}

export function check_range(field: string, value: number, min: number, max: number, advice = ''): number {
  return value >= min && value <= max
    ? value
    : reject(`${field} out of range: ${value} is not between ${min} and ${max}${advice}`);
}

export function settle(reading: Reading, { zone, now, midnight }: Context): number {
  const { offset, pm, weekday } = reading;
  const wall = complete(reading, () =>
    offset === undefined ? wall_at(zone, now ?? Date.now()) : ms_to_wall((now ?? Date.now()) + offset),
  );
  if (midnight && reading.hour === undefined && pm === undefined) wall.hour = 0;
  check_range('year', wall.year, 1, 9999);
  check_range('month', wall.month, 1, 12, reading.month_advice);
  check_range('day', wall.day, 1, 31);
  if (wall.day > 28) check_range('day', wall.day, 1, days_in_month(wall.year, wall.month));
  if (pm === undefined) check_range('hour', wall.hour, 0, 23);
  else wall.hour = (check_range('hour', wall.hour, pm ? 1 : 0, 12) % 12) + (pm ? 12 : 0);
  check_range('minute', wall.min, 0, 59);
  check_range('second', wall.sec, 0, 59);
  if (weekday !== undefined && weekday !== weekday_of(wall)) {
    const [stated, actual] = [weekday, weekday_of(wall)].map((day) => weekday_name('en', day, true));
    reject(
      reading.day === undefined
        ? 'a weekday needs a day of the month'
        : `weekday does not match: the date is a ${actual}, not a ${stated}`,
    );
  }
  if (offset === undefined) return instant_of(zone, wall);
  const instant = wall_to_ms(wall) - offset;
  return is_in_range(zone, instant)
    ? instant
    : reject("year out of range: in the format's zone it is not between 1 and 9999");
}
