// What a cell's stored text means, by its type and its number format.
import { DAY } from '../../../core/calendar.js';
import { type Cell, clock_text } from '../cell.js';
import { date_showing, iso_clock, iso_wall_ms } from '../iso.js';
import type { FormatKind } from './format.js';

/** The serial number of 1 March 1900, from which all programs agree. */
const MARCH_1900 = 61;
/** The wall clock of serial number 0. */
const START_1900 = -25_569 * DAY;
const START_1904 = -24_107 * DAY;

export interface Calendar {
  zone: string;
  date1904: boolean;
}

export function number_cell(value: number, kind: FormatKind, { zone, date1904 }: Calendar): Cell {
  if (kind === 'number') return value;
  const ms = Math.round(value * DAY);
  // A whole date may be formatted to show its time alone. A few days in such a format are a sum of hours.
  const is_clock = kind === 'time' ? value < MARCH_1900 : kind === 'duration' || (!date1904 && ms >= 0 && ms < DAY);
  if (is_clock) return Number.isSafeInteger(ms) ? clock_text(ms) : value;
  if (!date1904 && Math.floor(ms / DAY) === MARCH_1900 - 1)
    return ms % DAY === 0 ? '1900-02-29' : `1900-02-29 ${clock_text(ms % DAY)}`;
  // Excel has no negative dates, and the programs that do have no false leap day.
  const start = date1904 ? START_1904 : ms >= 0 && ms < MARCH_1900 * DAY ? START_1900 + DAY : START_1900;
  // No date is as far away as some numbers, for which a spreadsheet shows ####.
  return date_showing(start + ms, zone) ?? value;
}

/** A cell of the type `d`. Text that is no ISO date stays as it is. */
export function iso_cell(text: string, kind: FormatKind, { zone, date1904 }: Calendar): Cell {
  const wall_ms = iso_wall_ms(text);
  if (wall_ms === undefined) return iso_clock(text) ?? text;
  // A time or a duration is written as a date soon after the start of the count.
  const start = date1904 ? START_1904 : wall_ms < START_1900 + DAY ? START_1900 : START_1900 + DAY;
  const is_clock = kind === 'duration' || (kind === 'time' && wall_ms - start < MARCH_1900 * DAY);
  if (!is_clock) return date_showing(wall_ms, zone) ?? text;
  const leap_day = !date1904 && wall_ms >= Date.UTC(1900, 2, 1) ? DAY : 0;
  return clock_text(wall_ms - start + leap_day);
}
