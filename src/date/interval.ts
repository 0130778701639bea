import { type Optional, wrong_type } from '../core/arguments.js';
import { DAY, ms_to_wall } from '../core/calendar.js';
import { check_number, type DateFields, elapsed_seconds, read_fields } from './fields.js';

/** More than lies between any two dates. */
const MAX_SECONDS = 1e12;

/**
 * An amount of elapsed time: what {@link PlDate.diff} gives and {@link PlDate.add} takes.
 *
 * @example
 * ```ts
 * String(new DateInterval(1202)); // => '20 min 2 sec'
 * new DateInterval({ day: 1, hour: 2 }).time; // => 93600
 * ```
 * @category Dates
 */
export class DateInterval {
  /** Its length in seconds, which may be negative. */
  readonly time: number;

  /** @param length Seconds, or days (of 24 hours), hours, minutes and seconds. */
  constructor(length?: Optional<number | Omit<DateFields, 'year' | 'month'>>) {
    const units = ['day', 'hour', 'min', 'sec'];
    const fields =
      typeof length === 'object' && length
        ? read_fields(length, units, units)
        : { sec: check_number('argument 1', length ?? 0, false) };
    this.time = Math.round(((fields.day ?? 0) * 86_400 + elapsed_seconds(fields)) * 1000) / 1000 + 0;
    if (Math.abs(this.time) > MAX_SECONDS)
      throw new RangeError(`${this.time} seconds are past the limit of ${MAX_SECONDS}`);
  }

  /** This interval less `other`; negative if `other` is longer. */
  diff(other: DateInterval): DateInterval {
    if (!(other instanceof DateInterval)) throw wrong_type(1, other, 'DateInterval');
    return new DateInterval((this.valueOf() - other.valueOf()) / 1000);
  }

  /**
   * Its exact length in days of 24 hours, hours, minutes and seconds, each with the interval's sign.
   *
   * @example
   * ```ts
   * new DateInterval(3_500_000.5).parts(); // => { day: 40, hour: 12, min: 13, sec: 20.5 }
   * ```
   */
  parts(): { day: number; hour: number; min: number; sec: number } {
    const ms = this.valueOf();
    const whole = (unit: number, next = Infinity): number => Math.trunc((ms % next) / unit) + 0;
    return {
      day: whole(DAY),
      hour: whole(3_600_000, DAY),
      min: whole(60_000, 3_600_000),
      sec: whole(1, 60_000) / 1000,
    };
  }

  equals(other: unknown): boolean {
    return other instanceof DateInterval && other.time === this.time;
  }

  /** Its length in milliseconds, so that `<` and `>` compare intervals. */
  valueOf(): number {
    return Math.round(this.time * 1000);
  }

  /** As Penlight prints it: `zero` for none, months as long as those from January 1970 on, and from a month up only whole days. */
  toString(): string {
    const { year, month, day, hour, min, sec, ms } = ms_to_wall(Math.abs(this.valueOf()));
    const counts = { year: year - 1970, month: month - 1, day: day - 1, hour, min, sec: (sec * 1000 + ms) / 1000 };
    const parts = Object.entries(counts)
      .slice(0, year > 1970 || month > 1 ? 3 : 6)
      .filter(([, count]) => count > 0)
      .map(([unit, count]) => `${count} ${unit}${count > 1 && unit !== 'min' && unit !== 'sec' ? 's' : ''}`);
    return (this.time < 0 ? '-' : '') + (parts.join(' ') || 'zero');
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.valueOf() : this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `DateInterval ${this}`;
  }
}
