// A spreadsheet's calendar. In the usual system 1900 is a leap year, and day 0 is 0 January 1900.
import { DAY } from '../../core/calendar.js';
import { NUM } from './values.js';

export type Day = [year: number, month: number, day: number];

/** In the usual system: 1 January 1970, 1 January 1904, 29 February 1900 and 31 December 9999. */
const [UNIX_EPOCH, START_1904, FALSE_LEAP_DAY, LAST_DAY] = [25_569, 1462, 60, 2_958_465];

export class Calendar {
  /** What makes one of its serial numbers one of the usual system. */
  readonly offset: number;

  constructor(date1904: boolean) {
    this.offset = date1904 ? START_1904 : 0;
  }

  /** @throws `#NUM!` for a number that is no day. */
  checked(serial: number): number {
    if (!(serial >= 0 && serial + this.offset < LAST_DAY + 1)) throw NUM;
    return serial;
  }

  /** Months and days may be out of their range, and carry over. */
  serial(year: number, month: number, day: number): number {
    const first = new Date(0).setUTCFullYear(year, month - 1, 1) / DAY + UNIX_EPOCH;
    return (first <= FALSE_LEAP_DAY ? first - 1 : first) + day - 1 - this.offset;
  }

  day(serial: number): Day {
    const usual = Math.floor(this.checked(serial)) + this.offset;
    if (usual <= FALSE_LEAP_DAY) return usual <= 31 ? [1900, 1, usual] : [1900, 2, usual - 31];
    const date = new Date((usual - UNIX_EPOCH) * DAY);
    return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  }

  days_in(year: number, month: number): number {
    return this.serial(year, month + 1, 1) - this.serial(year, month, 1);
  }

  /** From 0 for Sunday. */
  weekday(serial: number): number {
    return (Math.floor(this.checked(serial)) + this.offset + 6) % 7;
  }
}
