import type { Calendar, Day } from '../calendar.js';
import { doubt_reading, type Plain, to_number } from '../convert.js';
import { DOUBTFUL, moment_in, PLAIN_NUMBER } from '../numerals.js';
import { type Context, type Definition, define, type Family } from '../signature.js';
import { doubt, fail, type Matrix, NUM, VALUE, type Value } from '../values.js';
import { each_value } from './statistics.js';

const SECONDS = 86_400;

export function dates(): Family {
  // Half a second before midnight is the next day.
  const seconds_of = (calendar: Calendar, serial: number): number => Math.round(calendar.checked(serial) * SECONDS);
  const day_of = (calendar: Calendar, serial: number): number => Math.floor(seconds_of(calendar, serial) / SECONDS);
  const of_day = (field: number): Definition =>
    define(['context', 'number'], ({ calendar }, serial) => calendar.day(day_of(calendar, serial))[field]);
  const of_time = (unit: number, count: number): Definition =>
    define(['context', 'number'], ({ calendar }, serial) => Math.floor(seconds_of(calendar, serial) / unit) % count);
  const by_months = (day_in: (day: number, last: number) => number): Definition =>
    define(['context', 'strict', 'strict'], ({ calendar }, serial, count) => {
      const [year, month, day] = calendar.day(serial);
      const later = month + Math.trunc(count);
      return calendar.checked(calendar.serial(year, later, day_in(day, calendar.days_in(year, later))));
    });
  return {
    TODAY: define(['context'], ({ now }) => Math.floor(now)),
    NOW: define(['context'], ({ now }) => now),
    DATE: define(['context', 'number', 'number', 'number'], ({ calendar }, given, month, day) => {
      if (given < 0 || given >= 10_000) return NUM;
      if (Math.max(Math.abs(month), Math.abs(day)) > 32_766) doubt('DATE is given more than 32,766 days or months');
      const first = calendar.serial(Math.floor(given) + (given < 1900 ? 1900 : 0), Math.floor(month), 1);
      if (first > 0) calendar.checked(first);
      return calendar.checked(first + Math.floor(day) - 1);
    }),
    TIME: define(['integer', 'integer', 'integer'], (hour, minute, second) => {
      const seconds = hour * 3600 + minute * 60 + second;
      return seconds < 0 || Math.max(hour, minute, second) > 32_767 ? NUM : (seconds % SECONDS) / SECONDS;
    }),
    DATEVALUE: define(['context', 'plain'], (context, text) => {
      const { day, time } = moment_of(context, text);
      return day === undefined || time >= 1 ? doubt('DATEVALUE is given no plain date') : day;
    }),
    TIMEVALUE: define(['context', 'plain'], (context, text) => moment_of(context, text).time % 1),
    YEAR: of_day(0),
    MONTH: of_day(1),
    DAY: of_day(2),
    HOUR: of_time(3600, 24),
    MINUTE: of_time(60, 60),
    SECOND: of_time(1, 60),
    WEEKDAY: define(
      ['context', 'number', 'integer?'],
      ({ calendar }, serial, kind = 1) =>
        ((calendar.weekday(day_of(calendar, serial)) - first_weekday(kind === 3 ? 2 : kind) + 7) % 7) +
        Number(kind !== 3),
    ),
    WEEKNUM: define(['context', 'strict', 'strict??'], ({ calendar }, serial, kind = 1) => {
      if (kind === 21) return iso_week(calendar, serial);
      const first = calendar.serial(calendar.day(serial)[0], 1, 1);
      return (
        Math.floor(
          (Math.floor(serial) - first + ((calendar.weekday(first) - first_weekday(Math.trunc(kind)) + 7) % 7)) / 7,
        ) + 1
      );
    }),
    ISOWEEKNUM: define(['context', 'number'], ({ calendar }, serial) => iso_week(calendar, serial)),
    EDATE: by_months(Math.min),
    EOMONTH: by_months((_, last) => last),
    DAYS: define(
      ['context', 'number', 'number'],
      ({ calendar }, end, start) => Math.floor(calendar.checked(end)) - Math.floor(calendar.checked(start)),
    ),
    DAYS360: define(['context', 'number', 'number', 'boolean?'], ({ calendar }, start, end, is_european = false) => {
      const [from, to] = [calendar.day(day_of(calendar, start)), calendar.day(day_of(calendar, end))];
      const first = !is_european && from[2] === calendar.days_in(from[0], from[1]) ? 30 : Math.min(from[2], 30);
      return days_360(from, to, first, is_european || first === 30 ? Math.min(to[2], 30) : to[2]);
    }),
    DATEDIF: define(['context', 'number', 'number', 'text'], difference),
    YEARFRAC: define(['context', 'strict', 'strict', 'strict??'], ({ calendar }, a, b, basis = 0) =>
      year_fraction(calendar, Math.floor(Math.min(a, b)), Math.floor(Math.max(a, b)), Math.floor(basis)),
    ),
    NETWORKDAYS: define(['context', 'strict', 'strict', 'array??'], ({ calendar }, start, end, holidays) => {
      const is_worked = working_days(calendar, holidays);
      let count = 0;
      for (let day = Math.floor(Math.min(start, end)); day <= calendar.checked(Math.max(start, end)); day++)
        if (is_worked(day)) count++;
      return Math.floor(start) <= end ? count : -count;
    }),
    WORKDAY: define(['context', 'strict', 'strict', 'array??'], ({ calendar }, start, count, holidays) => {
      const is_worked = working_days(calendar, holidays);
      if (count < 0 && !Number.isInteger(count)) doubt('WORKDAY goes back by a part of a day');
      let day = Math.floor(calendar.checked(start));
      for (let left = Math.abs(Math.trunc(count)); left > 0; ) {
        day += Math.sign(count);
        if (is_worked(day)) left--;
      }
      return day;
    }),
  };
}

function moment_of({ calendar }: Context, text: Plain): { day: number | undefined; time: number } {
  if (typeof text !== 'string' || PLAIN_NUMBER.test(text)) throw VALUE;
  const moment = moment_in(text, calendar);
  return moment === DOUBTFUL ? doubt_reading(text) : (moment ?? fail(VALUE));
}

/** From 0 for Sunday, by the code that WEEKDAY and WEEKNUM take. */
function first_weekday(kind: number): number {
  return kind === 1 || kind === 2 ? kind - 1 : kind >= 11 && kind <= 17 ? (kind - 10) % 7 : fail(NUM);
}

function iso_week(calendar: Calendar, serial: number): number {
  const thursday = Math.floor(serial) - ((calendar.weekday(serial) + 6) % 7) + 3;
  if (thursday < 1) doubt('the week starts before the calendar does');
  return Math.floor((thursday - calendar.serial(calendar.day(thursday)[0], 1, 1)) / 7) + 1;
}

function working_days(calendar: Calendar, holidays: Matrix | undefined): (day: number) => boolean {
  const days = Array.from(holidays ? each_value(holidays) : [], (value) =>
    typeof value === 'boolean' ? fail(VALUE) : Math.floor(calendar.checked(to_number(value, calendar))),
  );
  const free = new Set(days);
  return (day) => calendar.weekday(day) % 6 !== 0 && !free.has(day);
}

function days_360(from: Day, to: Day, first: number, last: number): number {
  return (to[0] - from[0]) * 360 + (to[1] - from[1]) * 30 + last - first;
}

function difference({ calendar }: Context, start: number, end: number, unit: string): Value {
  const [from, to] = [calendar.day(start), calendar.day(end)];
  if (Math.floor(start) > end) return NUM;
  const months = (to[0] - from[0]) * 12 + to[1] - from[1] - Number(to[2] < from[2]);
  switch (unit.toUpperCase()) {
    case 'D':
      return Math.floor(end) - Math.floor(start);
    case 'M':
      return months;
    case 'Y':
      return Math.floor(months / 12);
    case 'YM':
      return months % 12;
    case 'MD':
      return to[2] - from[2] + (to[2] < from[2] ? calendar.days_in(to[0], to[1] - 1) : 0);
    case 'YD':
      return months < 12
        ? Math.floor(end) - Math.floor(start)
        : doubt("DATEDIF's YD counts leap days in a way of its own");
    default:
      return NUM;
  }
}

function year_fraction(calendar: Calendar, start: number, end: number, basis: number): Value {
  const [from, to] = [calendar.day(start), calendar.day(end)];
  if (basis === 2 || basis === 3) return (end - start) / (basis === 2 ? 360 : 365);
  if (basis === 4) return days_360(from, to, Math.min(from[2], 30), Math.min(to[2], 30)) / 360;
  if (basis === 0) {
    const ends_february = ([year, month, day]: Day): boolean => month === 2 && day === calendar.days_in(year, 2);
    const last = (ends_february(from) && ends_february(to)) || (to[2] === 31 && from[2] >= 30) ? 30 : to[2];
    return days_360(from, to, ends_february(from) ? 30 : Math.min(from[2], 30), last) / 360;
  }
  if (basis !== 1) return NUM;
  const mean_year = (calendar.serial(to[0] + 1, 1, 1) - calendar.serial(from[0], 1, 1)) / (to[0] - from[0] + 1);
  if (from[0] === to[0] || end > calendar.serial(from[0] + 1, from[1], from[2])) return (end - start) / mean_year;
  const has_leap_day = [from[0], to[0]].some((year) => {
    const day = calendar.serial(year, 2, 29);
    return calendar.days_in(year, 2) === 29 && day >= start && day <= end;
  });
  return (end - start) / (has_leap_day ? 366 : 365);
}
