// What both parsers produce, and how it becomes an instant.

import { complete, DAY, days_in_month, ms_to_wall, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';
import { offset_of_abbreviation } from './abbreviations.js';
import { is_in_range } from './instant.js';
import { weekday_name } from './names.js';
import { instant_of, wall_at, type Zone } from './zones.js';

/** The fields that a text gave, not yet checked. */
export interface Reading extends Partial<Wall> {
  weekday?: number;
  /** Set if the hour is on a 12-hour clock. */
  pm?: boolean;
  offset?: number;
  /** A zone's abbreviation, in lower case. */
  abbreviation?: string;
  /** A locale's own word for am or pm, until it is applied to the hour. */
  period?: string;
  /** Added to the error if the month is out of range. */
  month_advice?: string;
}

export interface Context {
  zone: Zone;
  /** The instant that fills in omitted fields, if not the present. */
  now: number | undefined;
  pivot: number;
  midnight: boolean;
  past: boolean;
}

/** Every field is present from the start, so that all readings have one shape and the parsers stay fast. */
export function new_reading(): Reading {
  const _ = undefined;
  return {
    year: _,
    month: _,
    day: _,
    hour: _,
    min: _,
    sec: _,
    ms: _,
    weekday: _,
    pm: _,
    offset: _,
    abbreviation: _,
    period: _,
  };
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

export function settle(reading: Reading, context: Context): number {
  const { zone, now, midnight } = context;
  const { offset, pm, weekday } = reading;
  const wall = complete(reading, () =>
    offset === undefined ? wall_at(zone, now ?? Date.now()) : ms_to_wall((now ?? Date.now()) + offset),
  );
  if (midnight && reading.hour === undefined && pm === undefined) wall.hour = 0;
  check_range('month', wall.month, 1, 12, reading.month_advice);
  check_range('day', wall.day, 1, 31);
  check_time(wall, pm);
  if (context.past && reading.year === undefined && reading.month !== undefined)
    wall.year = latest_year(wall, reading, context);
  check_range('year', wall.year, 1, 9999);
  if (wall.day > 28) check_range('day', wall.day, 1, days_in_month(wall.year, wall.month));
  if (weekday !== undefined && weekday !== weekday_of(wall)) {
    const [stated, actual] = [weekday, weekday_of(wall)].map((day) => weekday_name('en', day, true));
    reject(
      reading.day === undefined
        ? 'a weekday needs a day of the month'
        : `weekday does not match: the date is a ${actual}, not a ${stated}`,
    );
  }
  const instant = instant_for(wall, reading, zone);
  return is_in_range(zone, instant)
    ? instant
    : reject("year out of range: in the format's zone it is not between 1 and 9999");
}

/** Also turns the hour of a 12-hour clock into that of 24. */
function check_time(wall: Wall, pm: boolean | undefined): void {
  const ends_day = wall.hour === 24 && wall.min + wall.sec + wall.ms === 0;
  if (pm !== undefined) wall.hour = (check_range('hour', wall.hour, pm ? 1 : 0, 12) % 12) + (pm ? 12 : 0);
  else if (!ends_day) check_range('hour', wall.hour, 0, 23);
  check_range('minute', wall.min, 0, 59);
  check_range('second', wall.sec, 0, 59);
}

/** A day's grace is for a log from a clock that is ahead. 29 February may lie eight years back. */
function latest_year(wall: Wall, reading: Reading, { zone, now = Date.now() }: Context): number {
  for (let year = wall.year + 1; year >= wall.year - 8; year--) {
    const exists = wall.day <= days_in_month(year, wall.month);
    if (exists && instant_for({ ...wall, year }, reading, zone) <= now + DAY) return year;
  }
  return wall.year;
}

function instant_for(wall: Wall, { offset, abbreviation }: Reading, zone: Zone): number {
  if (offset === undefined && abbreviation === undefined) return instant_of(zone, wall);
  const shown = wall_to_ms(wall);
  const found = offset ?? offset_of_abbreviation(abbreviation as string, zone, shown);
  if (found !== undefined) return shown - found;
  const where = zone ?? "the host's zone";
  return reject(
    `${describe(abbreviation?.toUpperCase())} is not understood: it is no abbreviation of ${where} at that time; give the format the zone that it is from`,
  );
}
