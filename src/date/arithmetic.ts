// Moving an instant by the calendar and the clock of a zone.
import type { Optional } from '../core/arguments.js';
import { days_in_month, type Wall, wall_to_ms } from '../core/calendar.js';
import { assert_fields, check_number, type DateFields } from './fields.js';
import { check_in_range, resolve } from './instant.js';
import { DateInterval } from './interval.js';
import { instant_of, offset_at, wall_at, type Zone } from './zones.js';

/** How far to move a date: any of its fields and weeks, or an interval. */
export type Amount = (DateFields & { week?: Optional<number> }) | DateInterval;

/** An amount in the three units that do not convert into each other. */
export interface Shift {
  months: number;
  days: number;
  ms: number;
}

const UNITS = ['year', 'month', 'week', 'day', 'hour', 'min', 'sec'];

/** Checks argument `n`. */
export function shift_of(n: number, amount: Amount): Shift {
  if (amount instanceof DateInterval) return { months: 0, days: 0, ms: amount.valueOf() };
  const { year, month, week, day, hour, min, sec } = assert_fields(n, amount, UNITS);
  const seconds = (count('hour', hour, false) * 60 + count('min', min, false)) * 60 + count('sec', sec, false);
  return {
    months: count('year', year, true) * 12 + count('month', month, true),
    days: count('week', week, true) * 7 + count('day', day, true),
    ms: Math.round(seconds * 1000),
  };
}

/** Months and then days move the wall clock, stopping at the end of a short month. Then the milliseconds elapse. */
export function shifted(zone: Zone, instant: number, { months, days, ms }: Shift, times = 1): number {
  if ((months === 0 && days === 0) || times === 0) return check_in_range(zone, instant + ms * times);
  if (zone === undefined && months === 0) {
    // The language moves the host's clock by the same rules, in half the time.
    const date = new Date(instant);
    return check_in_range(zone, date.setDate(date.getDate() + days * times) + ms * times);
  }
  const wall = wall_at(zone, instant);
  wall.month += months * times;
  if (wall.day > 28) wall.day = Math.min(wall.day, days_in_month(wall.year, wall.month));
  wall.day += days * times;
  return check_in_range(zone, resolve(zone, wall) + ms * times);
}

/** 1 for a step that goes forward, and -1 for one that goes back. */
export function direction_of(n: number, { months, days, ms }: Shift): number {
  const [forward, back] = [Math.max(months, days, ms) > 0, Math.min(months, days, ms) < 0];
  if (forward !== back) return forward ? 1 : -1;
  throw new RangeError(`argument ${n}: ${forward ? 'the step goes both forward and back' : 'the step is zero'}`);
}

/** The instants a whole number of steps from `first`, as far as `last`. */
export function* steps(zone: Zone, first: number, last: number, step: Shift, direction: number): Generator<number> {
  for (let times = 0; ; times++) {
    let instant: number;
    try {
      instant = shifted(zone, first, step, times);
    } catch {
      // It is past the years that a date can have, and so past `last`.
      return;
    }
    if ((instant - last) * direction > 0) return;
    yield instant;
  }
}

/** The instant with some fields of its wall clock replaced. A day that is not given stops at the end of the month. */
export function with_fields(zone: Zone, instant: number, given: Partial<Wall>): number {
  const old = wall_at(zone, instant);
  const wall = { ...old, ...given };
  if (given.day === undefined) wall.day = Math.min(wall.day, days_in_month(wall.year, wall.month));
  const earlier = resolve(zone, wall);
  // A date in the second run of a repeated hour stays there, so that clearing its seconds does not lose an hour.
  const offset = wall_to_ms(old) - instant;
  const same_offset = wall_to_ms(wall) - offset;
  const stays = instant_of(zone, old) !== instant && offset_at(zone, same_offset) === offset;
  return check_in_range(zone, stays ? same_offset : earlier);
}

/** The same time on the last day of the month. */
export function on_last_day(zone: Zone, instant: number): number {
  const wall = wall_at(zone, instant);
  const day = days_in_month(wall.year, wall.month);
  const last = with_fields(zone, instant, { day });
  if (wall_at(zone, last).month === wall.month) return last;
  // The clocks skipped that time, and going forward by the gap has left the month: go back by it instead.
  return wall_to_ms({ ...wall, day }) - offset_at(zone, last);
}

function count(name: string, value: unknown, whole: boolean): number {
  return value == null ? 0 : check_number(name, value, whole);
}
