// Dates and times as both formats write them in XML.
import { DAY, day_number } from '../../core/calendar.js';
import { PlDate } from '../../date/index.js';
import { clock_text } from './cell.js';

const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?=(?:Z|[+-]\d\d:?\d\d)?$)/;
const TIME = /^T?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:Z|[+-]\d\d:?\d\d)?$/;
const DURATION = /^(-?)P(?:0Y)?(?:0M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** The wall clock of an ISO date, in milliseconds since 1970. An offset is passed over, as a spreadsheet has none. */
export function iso_wall_ms(text: string): number | undefined {
  const wall = DATE.exec(text)?.[0];
  return wall ? wall_ms_in(text, wall.length) : undefined;
}

/** The same for text whose first `length` characters are known to have the form of a date. */
export function wall_ms_in(text: string, length: number): number | undefined {
  const pair = (at: number): number =>
    at < length ? (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48 : 0;
  const year = pair(0) * 100 + pair(2);
  const [month, day, hour, min] = [pair(5), pair(8), pair(11), pair(14)];
  const fraction =
    length === 23
      ? pair(20) * 10 + text.charCodeAt(22) - 48
      : length > 19
        ? Math.round(Number(text.slice(19, length)) * 1000)
        : 0;
  const exists =
    month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= first_day(year, month + 1) - first_day(year, month));
  if (!exists || hour > 24 || min >= 60) return undefined;
  return (first_day(year, month) + day - 1) * DAY + ((hour * 60 + min) * 60 + pair(17)) * 1000 + fraction;
}

const first_days = new Map<number, number>();

/** A file's dates lie in few months, and looking one up is faster than working it out. */
function first_day(year: number, month: number): number {
  const key = year * 12 + month;
  if (!first_days.has(key)) first_days.set(key, day_number(year, month, 1));
  return first_days.get(key) as number;
}

/** An ISO time or duration as a cell's text. */
export function iso_clock(text: string): string | undefined {
  const time = TIME.exec(text);
  if (time) return clock_text(elapsed_ms('0', time[1], time[2], time[3]));
  const [duration, sign, ...fields] = DURATION.exec(text) ?? [];
  return duration ? clock_text((sign ? -1 : 1) * elapsed_ms(...fields)) : undefined;
}

/** The date that shows this wall clock, unless that is outside the years 1 to 9999. */
export function date_showing(wall_ms: number, zone: string): PlDate | undefined {
  return wall_ms >= -62_135_596_800_000 && wall_ms < 253_402_300_800_000 ? PlDate.showing(wall_ms, zone) : undefined;
}

function elapsed_ms(days = '0', hours = '0', minutes = '0', seconds = '0'): number {
  return Math.round((((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}
