import { assert_options, assert_string, type Optional } from '../core/arguments.js';
import { PenlightError, type Result, raise } from '../core/errors.js';
import { as_date, type DateLike, PlDate } from './date.js';
import { check_number } from './fields.js';
import { free_parser } from './free-parse.js';
import { known_locale } from './names.js';
import { compile_pattern, type Part } from './pattern.js';
import { pattern_parser } from './pattern-parse.js';
import { type Printer, pattern_printer } from './pattern-print.js';
import { type Context, type Reading, reject, settle } from './reading.js';
import { assert_zone, wall_at } from './zones.js';

/**
 * How a {@link DateFormat} reads and writes.
 *
 * @category Formats
 */
export interface DateFormatOptions {
  /** The zone of text without an offset, of parsed dates, and of printing. By default the host's, or in printing the date's own. */
  zone?: Optional<string>;
  /** The language of names, such as `'de'`. Default `'en'`, which is always understood too. */
  locale?: Optional<string>;
  /** The date that fills in omitted fields. Default: the moment of parsing. */
  now?: Optional<DateLike>;
  /** Two-digit years up to this are in the 2000s, and the rest in the 1900s. Default 68. */
  pivot?: Optional<number>;
  /** A date without a time is the start of its day, not noon. */
  midnight?: Optional<boolean>;
  /** A date without a year is the latest that is not over a day after `now`, as in a log. */
  past?: Optional<boolean>;
}

const OPTIONS = ['zone', 'locale', 'now', 'pivot', 'midnight', 'past'];
const MAX_LENGTH = 512;

/**
 * Parses and prints dates by a pattern. Without one, it reads what people type and programs write.
 *
 * @example
 * ```ts
 * const when = must(new DateFormat().parse('3rd March 2008, 1.30pm'));
 * new DateFormat("ddd dd/mm/yyyy 'at' HH:MM").tostring(when); // => 'Mon 03/03/2008 at 13:30'
 * ```
 * @category Formats
 */
export class DateFormat {
  private readonly parts: Part[] | undefined;
  private readonly locale: string;
  private readonly context: Context;
  private month_first = false;
  // Each is built when it is first needed.
  private printer: Printer | undefined;
  private parser: ((text: string, us_order: boolean) => Reading) | undefined;

  /**
   * @param pattern Runs of `y m d H M S`, with `mmm`, `mmmm`, `ddd` and `dddd` for names, `h` and `tt` for a 12-hour
   * clock, `fff` for milliseconds, `z` for the offset, and `'text'` in quotes.
   * @throws RangeError for a malformed pattern, an unknown zone or an unknown locale.
   */
  constructor(pattern?: Optional<string>, options?: Optional<DateFormatOptions>) {
    this.parts = pattern == null ? undefined : compile_pattern(assert_string(1, pattern));
    const { zone, locale, now, pivot, midnight, past } = assert_options(2, options ?? {}, OPTIONS);
    this.locale = known_locale(locale ?? 'en');
    this.context = {
      zone: zone == null ? undefined : assert_zone(zone),
      now: now == null ? undefined : new PlDate(now).valueOf(),
      pivot: check_number('pivot', pivot ?? 68, true),
      midnight: Boolean(midnight),
      past: Boolean(past),
    };
    if (this.context.pivot < 0 || this.context.pivot > 99)
      throw new RangeError(`pivot must be from 0 to 99, not ${pivot}`);
  }

  /** Reads `9/11/01` with the month first, or with `false` the day first again. A pattern has its own order. */
  US_order(month_first?: Optional<boolean>): this {
    this.month_first = month_first ?? true;
    return this;
  }

  /**
   * Reads a date. Nothing is guessed, carried over or left unread.
   *
   * @returns The date, or an error with the code `DATE_PARSE` that names the field or the text at fault.
   * @throws RangeError if the pattern can only print, as `h` without `tt` can.
   * @example
   * ```ts
   * new DateFormat().parse('2011-02-30')[1]?.message; // => 'day out of range: 30 is not between 1 and 28'
   * ```
   */
  parse(text: string): Result<PlDate> {
    assert_string(1, text);
    const { parts, locale, context } = this;
    this.parser ??= parts ? pattern_parser(parts, locale, context.pivot) : free_parser(locale, context.pivot);
    try {
      if (text.length > MAX_LENGTH) reject(`the text is past the limit of ${MAX_LENGTH} characters`);
      const trimmed = text.trim() || reject('the text is empty');
      return [PlDate.at(settle(this.parser(trimmed, this.month_first), context), context.zone), undefined];
    } catch (error) {
      if (error instanceof PenlightError) return raise(error);
      throw error;
    }
  }

  /** Prints a date by the pattern, or without one as `String(date)` does. */
  tostring(when: DateLike | string): string {
    const date = as_date(1, when, this.context.zone);
    const instant = date.valueOf();
    const zone = this.context.zone ?? PlDate.zone_of(date);
    if (!this.parts) return PlDate.at(instant, zone).toString();
    this.printer ??= pattern_printer(this.parts, this.locale);
    return this.printer(wall_at(zone, instant), instant);
  }
}
