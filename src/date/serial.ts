// Spreadsheets count days. Excel's count has a 29 February 1900, which never was, so its first 59 are a day out.
import { DAY } from '../core/calendar.js';

/** The serial number of 1 January 1970 in each system. */
const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;

/** The wall time of a serial number, in milliseconds since 1970. */
export function serial_to_ms(serial: number, date1904: boolean): number {
  const ms = Math.round(serial * DAY);
  if (date1904) return ms - EPOCH_1904 * DAY;
  // Excel has no negative dates, and the programs that do have no false leap day.
  if (ms >= 61 * DAY || ms < 0) return ms - EPOCH_1900 * DAY;
  if (ms < 60 * DAY) return ms + DAY - EPOCH_1900 * DAY;
  throw new RangeError(`the serial number ${serial} stands for 29 February 1900, a day that never was`);
}

export function ms_to_serial(wall_ms: number): number {
  const ms = wall_ms + EPOCH_1900 * DAY;
  return (ms >= DAY && ms < 61 * DAY ? ms - DAY : ms) / DAY;
}
