import dayjs from 'dayjs';
import { assert_integer, assert_options, assert_string, type Optional, wrong_type } from '../core/arguments.js';
import { complete, day_number, ms_to_wall, padded, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { type Amount, direction_of, on_last_day, shift_of, shifted, steps, with_fields } from './arithmetic.js';
import { check_number, type DateFields, FIELDS, read_fields, split_seconds } from './fields.js';
import { check_in_range, instant_from, is_in_range, resolve } from './instant.js';
import { DateInterval } from './interval.js';
import { known_locale, month_name, weekday_name } from './names.js';
import { strict_printer } from './pattern-print.js';
import { relative_text } from './relative.js';
import { ms_to_serial, serial_to_ms } from './serial.js';
import { type CalendarDifference, calendar_difference } from './since.js';
import { type DateUnit, end_of_unit, iso_week_of, iso_weekday, start_of_unit, type WeekOptions } from './units.js';
import { day_at, items_of, Workdays } from './workdays.js';
import { assert_zone, offset_at, offset_text, wall_at, type Zone } from './zones.js';

/**
 * A point in time: a `PlDate`, a native `Date`, a dayjs, or seconds since 1970.
 *
 * @category Dates
 */
export type DateLike = PlDate | Date | dayjs.Dayjs | number;

/** Which days are no working days. */
export interface WorkdayOptions {
  /** Each stands for the day that it shows: a `PlDate` in its own zone, and a native `Date` in the host's. */
  holidays?: Optional<Iterable<DateLike | string>>;
  /** Days of the week, from 1 for Monday to 7. Default `[6, 7]`. */
  weekend?: Optional<Iterable<number>>;
}

export interface LocaleOptions {
  /** A language, such as `'de'` or `'pt-BR'`. Default `'en'`. */
  locale?: Optional<string>;
}

/**
 * An instant, to the millisecond, and the zone in which it is shown: the host's, unless it is given one.
 * It is always valid, and within the years 1 to 9999.
 *
 * @example
 * ```ts
 * const d = new PlDate({ year: 2024, month: 1, day: 31, zone: 'Europe/Oslo' });
 * d.plus({ month: 1 }).format('d mmmm yyyy'); // => '29 February 2024'
 * String(d.toZone('Asia/Tokyo')); // => '2024-01-31 20:00:00'
 * ```
 * @see {@link DateFormat}
 * @category Dates
 */
export class PlDate {
  // Plain fields rather than #private ones, so that a date can be compared, copied and proxied like other data.
  private instant: number;
  private zone: Zone;

  /**
   * From fields, whose overflow carries: month 13 is next January. Omitted ones are today's down to the first that is
   * given, and the first month or day after it; the time is noon.
   *
   * @throws RangeError or TypeError, naming it, for a bad number, an unknown field or an unknown zone.
   */
  constructor(fields: DateFields & { zone?: Optional<string> });
  /** From fields in order, in the host's zone. */
  constructor(
    year: number,
    month: number,
    day?: Optional<number>,
    hour?: Optional<number>,
    min?: Optional<number>,
    sec?: Optional<number>,
  );
  /**
   * From a point in time or from ISO 8601 text; by default, now. A day alone is its midnight. `'utc'` is now in UTC.
   *
   * @param utc Whether the date, and text without an offset, is in UTC rather than the host's zone.
   */
  constructor(when?: Optional<DateLike | string>, utc?: Optional<boolean>);
  constructor(first?: unknown, second?: unknown, ...rest: unknown[]) {
    const positional = (second != null && typeof second !== 'boolean') || rest.some((value) => value != null);
    const source = positional
      ? Object.fromEntries(FIELDS.map((name, i) => [name, [first, second, ...rest][i]]))
      : first;
    const utc = typeof source === 'string' && source.toLowerCase() === 'utc';
    this.zone = utc || second === true ? 'UTC' : source instanceof PlDate ? source.zone : undefined;
    const instant =
      source == null || utc ? Date.now() : source instanceof PlDate ? source.instant : instant_from(source, this.zone);
    if (instant !== undefined) {
      this.instant = instant;
      return;
    }
    const fields = source as DateFields & { zone?: unknown };
    const given = split_seconds(read_fields(fields, [...FIELDS, 'zone'], ['sec']));
    if (fields.zone != null) this.zone = assert_zone(fields.zone);
    this.instant = resolve(
      this.zone,
      complete(given, () => wall_at(this.zone, Date.now())),
    );
  }

  /** The seconds that the host's zone is ahead of UTC at a time; by default, now. */
  static tzone(when?: Optional<DateLike>): number {
    return new PlDate(when).toLocal().tzone();
  }

  /**
   * The date of a spreadsheet's serial number: days since the end of 1899, with the time of day as their fraction.
   *
   * @param options `zone`, in which the date shows that wall clock, is UTC by default. `date1904` counts from 1904.
   * @throws RangeError for 60, which in Excel is 29 February 1900, a day that never was.
   * @example
   * ```ts
   * String(PlDate.from_serial(45292.75)); // => '2024-01-01 18:00:00'
   * ```
   */
  static from_serial(
    serial: number,
    options?: Optional<{ zone?: Optional<string>; date1904?: Optional<boolean> }>,
  ): PlDate {
    check_number('argument 1', serial, false);
    const { zone, date1904 } = assert_options(2, options ?? {}, ['zone', 'date1904']);
    return PlDate.showing(serial_to_ms(serial, Boolean(date1904)), assert_zone(zone ?? 'UTC'));
  }

  /**
   * Yields the dates from `first` up to and with `last`, in the zone of `first`. Each is counted from `first`, so a short
   * month does not pull the later ones back.
   *
   * @param step A day by default. A negative one goes back.
   * @throws RangeError, at the call, for a step of zero.
   * @example
   * ```ts
   * const months = PlDate.range('2026-01-31', '2026-03-31', { month: 1 });
   * Array.from(months, (d) => d.format('d mmm')); // => ['31 Jan', '28 Feb', '31 Mar']
   * ```
   */
  static range(first: DateLike | string, last: DateLike | string, step?: Optional<Amount>): Generator<PlDate, void> {
    const { instant, zone } = as_date(1, first, undefined);
    const end = as_date(2, last, zone).instant;
    const shift = shift_of(3, step ?? { day: 1 });
    return dates_at(steps(zone, instant, end, shift, direction_of(3, shift)), zone);
  }

  /** The date whose wall clock in `zone`, read as UTC, is `wall_ms` after 1970. @internal */
  static showing(wall_ms: number, zone: string): PlDate {
    const is_plain = zone === 'UTC' && is_in_range(zone, wall_ms);
    return PlDate.at(is_plain ? wall_ms : resolve(zone, ms_to_wall(wall_ms)), zone);
  }

  /** @internal */
  static at(instant: number, zone: Zone): PlDate {
    // Without the constructor, whose checks would take longer than reading a date from a file does.
    const date: PlDate = Object.create(PlDate.prototype);
    date.instant = instant;
    date.zone = zone;
    return date;
  }

  /** @internal */
  static zone_of(date: PlDate): Zone {
    return date.zone;
  }

  /** Seconds since 1970, with a fraction if it has milliseconds. */
  get time(): number {
    return this.instant / 1000;
  }

  /** Gets or sets the year. 29 February becomes the 28th where it must. */
  year(): number;
  year(value: number): this;
  year(value?: number): number | this {
    return this.field('year', value);
  }

  /** Gets or sets the month, from 1. The day is clamped to the end of that month. */
  month(): number;
  month(value: number): this;
  month(value?: number): number | this {
    return this.field('month', value);
  }

  /** Gets or sets the day of the month. As with the time's fields, overflow carries. */
  day(): number;
  day(value: number): this;
  day(value?: number): number | this {
    return this.field('day', value);
  }

  /** Gets or sets the hour, from 0 to 23. */
  hour(): number;
  hour(value: number): this;
  hour(value?: number): number | this {
    return this.field('hour', value);
  }

  /** Gets or sets the minute. */
  min(): number;
  min(value: number): this;
  min(value?: number): number | this {
    return this.field('min', value);
  }

  /** Gets the whole second, or sets it together with its fraction. */
  sec(): number;
  sec(value: number): this;
  sec(value?: number): number | this {
    return this.field('sec', value);
  }

  /** The day of the year, from 1. */
  yday(): number {
    const { year, month, day } = this.wall();
    return day_number(year, month, day) - day_number(year, 1, 0);
  }

  /** The wall clock as a spreadsheet's serial number, in the 1900 system; the inverse of {@link from_serial}. */
  serial(): number {
    return ms_to_serial(wall_to_ms(this.wall()));
  }

  /** Moves the date to a point in time, or sets several fields at once. Its zone stays. */
  set(to: DateLike | string | DateFields): this {
    const instant = to instanceof PlDate ? to.instant : instant_from(to, this.zone);
    this.instant =
      instant === undefined
        ? with_fields(this.zone, this.instant, split_seconds(read_fields(to as DateFields, FIELDS, ['sec'])))
        : check_in_range(this.zone, instant);
    return this;
  }

  /**
   * A new date that is later by every field given, or by an interval. Years, months, weeks and days move the wall clock,
   * and clamp to the end of a month; then hours, minutes and seconds pass as elapsed time.
   *
   * @example
   * ```ts
   * const noon = new PlDate({ year: 2024, month: 3, day: 9, zone: 'America/New_York' });
   * String(noon.plus({ day: 1 })); // => '2024-03-10 12:00:00'
   * String(noon.plus({ hour: 24 })); // => '2024-03-10 13:00:00'
   * ```
   */
  plus(amount: Amount): PlDate {
    return PlDate.at(shifted(this.zone, this.instant, shift_of(1, amount)), this.zone);
  }

  /** A new date that is earlier by an amount, as {@link plus} gives a later one. */
  minus(amount: Amount): PlDate {
    return PlDate.at(shifted(this.zone, this.instant, shift_of(1, amount), -1), this.zone);
  }

  /** As {@link plus}, but it changes this date, as in Penlight. */
  add(amount: Amount): this {
    this.instant = shifted(this.zone, this.instant, shift_of(1, amount));
    return this;
  }

  /**
   * A new date that is `count` working days later, or earlier if it is negative, as a spreadsheet's `WORKDAY` gives it.
   * The time of day stays.
   *
   * @example
   * ```ts
   * new PlDate('2026-12-23').plus_workdays(2, { holidays: ['2026-12-25'] }).format('ddd d'); // => 'Mon 28'
   * ```
   */
  plus_workdays(count: number, options?: Optional<WorkdayOptions>): PlDate {
    const today = day_at(this.zone, this.instant);
    return this.plus({ day: workdays_of(options).after(today, assert_integer(1, count)) - today });
  }

  /**
   * The working days after `earlier`, up to and with this date, by the calendar of this date's zone. It is the inverse of
   * {@link plus_workdays}, and so is negative if `earlier` is later.
   */
  workdays_since(earlier: DateLike | string, options?: Optional<WorkdayOptions>): number {
    const start = day_at(this.zone, as_date(1, earlier, this.zone).instant);
    return workdays_of(options).between(start, day_at(this.zone, this.instant));
  }

  /**
   * The elapsed time from `other` to this date; negative if `other` is later. Its printed years and months are only
   * approximate, so for an age use {@link since}.
   */
  diff(other: DateLike | string): DateInterval {
    return new DateInterval((this.instant - as_date(1, other, this.zone).instant) / 1000);
  }

  /**
   * The years, months, days and time from `earlier` to this date, by the calendar of this date's zone. All are negative
   * if `earlier` is later.
   *
   * @example
   * ```ts
   * const born = new PlDate(1990, 3, 1);
   * new PlDate(2024, 2, 29).since(born); // => { year: 33, month: 11, day: 28, hour: 0, min: 0, sec: 0 }
   * ```
   */
  since(earlier: DateLike | string): CalendarDifference {
    return calendar_difference(this.zone, as_date(1, earlier, this.zone).instant, this.instant);
  }

  /**
   * How long before or after `now` this date is, in words. The unit is the largest that {@link since} finds a whole one of.
   *
   * @param now The present, by default.
   * @example
   * ```ts
   * new PlDate('2026-03-06').relative('2026-03-09T23:00'); // => '3 days ago'
   * new PlDate('2026-03-06T02:59').relative('2026-03-06', { locale: 'de' }); // => 'in 2 Stunden'
   * ```
   */
  relative(now?: Optional<DateLike | string>, options?: Optional<LocaleOptions>): string {
    const present = now == null ? Date.now() : as_date(1, now, this.zone).instant;
    return relative_text(this.zone, this.instant, present, locale_in(options) ?? 'en');
  }

  /** A new date on the last day of this month, at the same time of day. */
  last_day(): PlDate {
    return PlDate.at(on_last_day(this.zone, this.instant), this.zone);
  }

  /**
   * A new date for the first instant of this year, quarter, month, week, day, hour or minute, in its zone.
   *
   * @example
   * ```ts
   * String(new PlDate(2024, 3, 9).start_of('week')); // => '2024-03-04 00:00:00'
   * ```
   */
  start_of(unit: DateUnit, options?: Optional<WeekOptions>): PlDate {
    return PlDate.at(start_of_unit(this.zone, this.instant, unit, options), this.zone);
  }

  /** A new date for the last millisecond of what {@link start_of} gives the first. */
  end_of(unit: DateUnit, options?: Optional<WeekOptions>): PlDate {
    return PlDate.at(end_of_unit(this.zone, this.instant, unit, options), this.zone);
  }

  /** The day of the week, from 1 for Monday to 7. */
  weekday(): number {
    return iso_weekday(this.wall());
  }

  /** The week by ISO 8601. Around New Year it may be one of the year before or after. */
  iso_week(): [year: number, week: number] {
    return iso_week_of(this.wall());
  }

  /**
   * The name of the weekday, short or full.
   *
   * @param locale By default, dayjs's current one.
   */
  weekday_name(full?: Optional<boolean>, locale?: Optional<string>): string {
    return weekday_name(known_locale(locale), weekday_of(this.wall()), Boolean(full));
  }

  /** The name of the month, as {@link weekday_name} gives that of the day. */
  month_name(full?: Optional<boolean>, locale?: Optional<string>): string {
    return month_name(known_locale(locale), this.month(), Boolean(full));
  }

  /** Whether it is Saturday or Sunday. */
  is_weekend(): boolean {
    return weekday_of(this.wall()) % 6 === 0;
  }

  /** The seconds that this date's zone is ahead of UTC. */
  tzone(): number {
    return offset_at(this.zone, this.instant) / 1000;
  }

  /** A new date for the same instant in UTC. */
  toUTC(): PlDate {
    return PlDate.at(this.instant, 'UTC');
  }

  /** A new date for the same instant in the host's zone. */
  toLocal(): PlDate {
    return PlDate.at(this.instant, undefined);
  }

  /** A new date for the same instant in a zone such as `'Asia/Tokyo'` or `'+05:30'`. */
  toZone(zone: string): PlDate {
    return PlDate.at(this.instant, assert_zone(zone));
  }

  /** Whether `other` is a `PlDate` for the same instant, in any zone. */
  equals(other: unknown): boolean {
    return other instanceof PlDate && other.instant === this.instant;
  }

  /** Milliseconds since 1970, so that `<` and `>` compare dates. */
  valueOf(): number {
    return this.instant;
  }

  /**
   * Prints the date by a pattern, whose letters are those of {@link DateFormat}. Any other letters must be in quotes.
   *
   * @throws RangeError, with the right spelling, for another library's pattern such as `'EEE d MMM'` or `'%d/%m'`.
   * @example
   * ```ts
   * new PlDate('2026-03-06').format('dddd, d. mmmm', { locale: 'de' }); // => 'Freitag, 6. März'
   * new PlDate('2026-03-06').format('%d/%m'); // throws write 'dd/mm'
   * ```
   */
  format(pattern: string, options?: Optional<LocaleOptions>): string {
    const locale = locale_in(options);
    const print = strict_printer(assert_string(1, pattern), locale == null ? 'en' : known_locale(locale));
    return print(this.wall(), this.instant);
  }

  /** The wall time in its zone, as `2011-03-02 12:00:00`. */
  toString(): string {
    const { year, month, day, hour, min, sec } = this.wall();
    return `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)} ${padded(hour, 2)}:${padded(min, 2)}:${padded(sec, 2)}`;
  }

  /** The instant in UTC, as a native `Date` writes it. */
  toISOString(): string {
    return this.toDate().toISOString();
  }

  /** As {@link toISOString}, without the zone. The constructor reads it back, in this release and every later one. */
  toJSON(): string {
    return this.toISOString();
  }

  toDate(): Date {
    return new Date(this.instant);
  }

  /** The same instant as a dayjs, which shows it in the host's zone. */
  toDayjs(): dayjs.Dayjs {
    return dayjs(this.instant);
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.instant : this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const offset = offset_text(offset_at(this.zone, this.instant), ':');
    return `PlDate ${this} ${offset}${this.zone && this.zone !== offset ? ` ${this.zone}` : ''}`;
  }

  private wall(): Wall {
    return wall_at(this.zone, this.instant);
  }

  private field(name: (typeof FIELDS)[number], value: Optional<number>): number | this {
    return value == null ? this.wall()[name] : this.set({ [name]: value });
  }
}

/** Argument `n` as a date. Text is read in `zone`. Unlike the constructor, it does not take a missing date for now. */
export function as_date(n: number, value: DateLike | string, zone: Zone): PlDate {
  if (value instanceof PlDate) return value;
  const instant = instant_from(value, zone);
  if (instant === undefined) throw wrong_type(n, value, 'date');
  return PlDate.at(instant, zone);
}

function* dates_at(instants: Iterable<number>, zone: Zone): Generator<PlDate, void> {
  for (const instant of instants) yield PlDate.at(instant, zone);
}

function locale_in(options: Optional<LocaleOptions>): Optional<string> {
  return options == null ? undefined : assert_options(2, options, ['locale']).locale;
}

function workdays_of(options: Optional<WorkdayOptions>): Workdays {
  const { holidays, weekend } = assert_options(2, options ?? {}, ['holidays', 'weekend']);
  return new Workdays(weekend ?? [6, 7], items_of('holidays', holidays ?? []).map(day_of_holiday));
}

function day_of_holiday(holiday: unknown): number {
  if (holiday instanceof PlDate) return day_at(PlDate.zone_of(holiday), holiday.valueOf());
  const instant = instant_from(holiday, undefined);
  if (instant === undefined) throw new TypeError(`a holiday must be a date, not ${describe(holiday)}`);
  return day_at(undefined, instant);
}
