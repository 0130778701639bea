// Counting working days. A day here is a number: the days since 1970.
import { DAY, day_number } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { check_in_range } from './instant.js';
import { check_weekday } from './units.js';
import { wall_at, type Zone } from './zones.js';

/** 1 January 1970 was a Thursday. */
const weekday_of_day = (day: number): number => (((day % 7) + 10) % 7) + 1;

/** The day that the calendar of a zone shows at an instant. */
export function day_at(zone: Zone, instant: number): number {
  const { year, month, day } = wall_at(zone, instant);
  return day_number(year, month, day);
}

export class Workdays {
  readonly #weekend: Set<number>;
  readonly #holidays: Set<number>;

  constructor(weekend: unknown, holidays: readonly number[]) {
    this.#weekend = new Set(items_of('weekend', weekend).map((day) => check_weekday('a day of weekend', day)));
    if (this.#weekend.size === 7) throw new RangeError('weekend has all seven days, which leaves no working day');
    this.#holidays = new Set(holidays.filter((day) => !this.#weekend.has(weekday_of_day(day))));
  }

  /** The `count`th working day after `start`, or before it if `count` is negative. */
  after(start: number, count: number): number {
    const direction = Math.sign(count);
    let day = start;
    for (let left = Math.abs(count); left > 0; ) {
      day += direction;
      check_in_range('UTC', day * DAY);
      if (!this.#weekend.has(weekday_of_day(day)) && !this.#holidays.has(day)) left--;
    }
    return day;
  }

  /** The inverse of `after`: it counts `end` and not `start`, and is negative if `end` is earlier. */
  between(start: number, end: number): number {
    return end >= start ? this.#count(start + 1, end) : 0 - this.#count(end, start - 1);
  }

  #count(first: number, last: number): number {
    const weeks = Math.floor((last - first + 1) / 7);
    let count = weeks * (7 - this.#weekend.size);
    for (let day = first + weeks * 7; day <= last; day++) if (!this.#weekend.has(weekday_of_day(day))) count++;
    for (const day of this.#holidays) if (day >= first && day <= last) count--;
    return count;
  }
}

/** The items of an option that is a list or a set. */
export function items_of(name: string, value: unknown): unknown[] {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  throw new TypeError(`${name} must be a list, not ${describe(value)}`);
}
