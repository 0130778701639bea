// ISO 8601 and nothing else, so that a constructor never has to guess.
import { DAY, day_number, days_in_month, ms_to_wall, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { instant_of, parse_offset, type Zone } from './zones.js';

type Groups = Record<string, string | undefined>;

const DAY_AND_REST =
  /^(?<year>\d{4}|[+-]\d{6})(?<s>-?)(?:(?<month>\d\d)\k<s>(?<day>\d\d)|W(?<week>\d\d)\k<s>(?<weekday>\d)|(?<yday>\d{3}))(?:[T ](?<time>.+))?$/i;
const TIME =
  /^(?<hour>\d\d)(?:(?<s>:?)(?<min>\d\d)(?:\k<s>(?<sec>\d\d))?)?(?:[.,](?<decimals>\d{1,9}))?(?<offset>Z| ?[+−-]\d\d[\d:]*)?$/i;

/**
 * The instant of a day, with or without a time. Without an offset, it is what the clocks of `zone` show.
 *
 * @throws RangeError for other text, and for a field that is out of range.
 */
export function parse_iso(text: string, zone: Zone): number {
  const day = DAY_AND_REST.exec(text)?.groups;
  const time = TIME.exec(day?.time ?? '00')?.groups;
  const refuse = (cause: string): never => {
    throw new RangeError(`${describe(text)} is not a date: ${cause}`);
  };
  if (!day || !time)
    return refuse("write it as '2026-03-06' or '2026-03-06T09:30', or read other text with DateFormat");
  const field: FieldReader = (name, digits, least, most) => {
    const value = Number(digits ?? 0);
    return value >= least && value <= most ? value : refuse(`the ${name} ${value} is not between ${least} and ${most}`);
  };
  const shown = days_of(day, field) * DAY + time_of_day(time, field);
  if (time.offset === undefined) return instant_of(zone, ms_to_wall(shown));
  const offset = /z/i.test(time.offset) ? 0 : parse_offset(time.offset.trim());
  return shown - (offset ?? refuse(`${time.offset} is no offset`));
}

/** The day, counted from 1970, on which week 1 of a year starts. It is the week with 4 January. */
export function first_monday(year: number): number {
  return day_number(year, 1, 4) - ((weekday_of({ year, month: 1, day: 4 }) + 6) % 7);
}

type FieldReader = (name: string, digits: string | undefined, least: number, most: number) => number;

function days_of(groups: Groups, field: FieldReader): number {
  // In UTC, the first and last hours of a date in another zone can lie in the years 0 and 10000.
  const year = field('year', groups.year, 0, 10_000);
  if (groups.week) {
    const week = field('week', groups.week, 1, (first_monday(year + 1) - first_monday(year)) / 7);
    return first_monday(year) + (week - 1) * 7 + field('weekday', groups.weekday, 1, 7) - 1;
  }
  if (groups.yday) {
    const length = day_number(year + 1, 1, 1) - day_number(year, 1, 1);
    return day_number(year, 1, field('day', groups.yday, 1, length));
  }
  const month = field('month', groups.month, 1, 12);
  return day_number(year, month, field('day', groups.day, 1, days_in_month(year, month)));
}

/** Decimals belong to the last field that is given. Those finer than a millisecond are dropped. */
function time_of_day({ hour, min, sec, decimals = '' }: Groups, field: FieldReader): number {
  const unit = sec ? 1000 : min ? 60_000 : 3_600_000;
  const fraction = Math.floor((Number(decimals) * unit) / 10 ** decimals.length);
  const within_hour = (field('minute', min, 0, 59) * 60 + field('second', sec, 0, 59)) * 1000 + fraction;
  return field('hour', hour, 0, within_hour === 0 ? 24 : 23) * 3_600_000 + within_hour;
}
