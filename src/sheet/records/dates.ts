// Dates as people and spreadsheets write them.

import { pcall, with_error_mode } from '../../core/errors.js';
import { option, phrase } from '../../core/phrase.js';
import { DateFormat, PlDate } from '../../date/index.js';
import { is_year } from '../detect/sorts.js';
import { date_showing, wall_ms_in } from '../model/iso.js';
import type { Notation } from './notation.js';

/** Whether the month comes first. */
type US_order = boolean;

/** What programs write, which is read here twenty times as fast as `DateFormat` would. */
const ISO = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):\d\d(?::[0-5]\d(?:\.\d{1,3})?)?Z?)?$/;
/** Other digits are more likely `240325`, or a day and a month, than the serial number of a far-off date. */
const SERIAL = /^(?:[1-9]\d{0,4}|[1-9]\d{2,4}[.,]\d+)$/;
const DAY_AND_MONTH = /(?<![\d:./-])\d\d?(?:[-/]|\. ?)\d\d?(?!\d)/;

export function date_notation(told: US_order | undefined, zone: string, date1904: boolean): Notation<US_order, PlDate> {
  const day_first = text_reader(zone, false);
  const month_first = text_reader(zone, true);
  const from_serial = (serial: number): PlDate | undefined =>
    serial < 1 && !date1904 ? undefined : pcall(PlDate.from_serial, serial, { zone, date1904 })[0];

  function read(cell: string | number | boolean | PlDate, US_order: US_order): PlDate | undefined {
    if (typeof cell === 'boolean') return undefined;
    if (typeof cell === 'object') return cell;
    if (is_year(cell)) return undefined;
    // No serial number has eight digits, as 20240105 does.
    if (typeof cell === 'number') return cell < 1e7 ? from_serial(cell) : day_first(`${cell}`);
    if (SERIAL.test(cell)) return from_serial(Number(cell.replace(',', '.')));
    return (US_order ? month_first : day_first)(cell);
  }

  function read_plain(text: string): PlDate | undefined {
    const wall_ms = ISO.test(text)
      ? wall_ms_in(text, text.length - (text[text.length - 1] === 'Z' ? 1 : 0))
      : undefined;
    if (wall_ms === undefined) return undefined;
    return zone !== 'UTC' && text.endsWith('Z')
      ? date_showing(wall_ms, 'UTC')?.toZone(zone)
      : date_showing(wall_ms, zone);
  }

  return {
    noun: 'a date',
    styles: [false, true],
    told,
    doubt: 'may have the day or the month first',
    advice: phrase`set ${option('US_order', true, false)}`,
    may_depend: (text) => !/^\d{4}/.test(text) && DAY_AND_MONTH.test(text.normalize('NFKC').replace(/[‐-–−]/g, '-')),
    read,
    read_plain,
    usual_style: (text) => (/(?<![\d:])\d\d?\. ?\d\d?\./.test(text) ? false : undefined),
    describe: (US_order) => `with the ${US_order ? 'month' : 'day'} first`,
    // A number beside dates could be a serial number, but that is not beyond doubt.
    certainty_test: () => (cell) =>
      typeof cell === 'string' ? is_whole_date(cell, told !== undefined) : typeof cell !== 'number',
  };
}

/** Reads with `DateFormat`, once for each text, since dates repeat and that is slow. */
function text_reader(zone: string, US_order: US_order): (text: string) => PlDate | undefined {
  const today = new PlDate().toZone(zone);
  const parser_on = (now: PlDate): ((text: string) => PlDate | undefined) => {
    const format = new DateFormat(undefined, { zone, now, midnight: true }).US_order(US_order);
    return (text) => with_error_mode('default', () => format.parse(text))[0];
  };
  const parse = parser_on(today);
  const parse_later = parser_on(new PlDate(today).add({ month: 6 }));
  // A time or a day alone would be given today's month.
  const has_month = (text: string, date: PlDate): boolean =>
    Math.abs(date.time - today.time) > 32 * 86_400 || parse_later(text)?.month() === date.month();
  const known = new Map<string, PlDate | undefined>();
  return (text) => {
    if (!known.has(text)) {
      if (known.size >= 100_000) known.clear();
      const date = parse(text);
      known.set(text, date && has_month(text, date) ? date : undefined);
    }
    const date = known.get(text);
    return date && PlDate.at(date.valueOf(), zone);
  };
}

/** Whether text has a year, a month and a day. With two digits for each, as in `1.2.10`, any could be the year. */
function is_whole_date(text: string, order_is_told: boolean): boolean {
  if (/^\d{4}([-/.])\d\d?\1\d\d?(?!\d)/.test(text)) return true;
  const numbers = text.replace(/\d\d?:\d\d[\d:.,]*(?: ?(?:gmt|utc)?[+-][\d:]+)?/i, '').match(/\d+/g) ?? [];
  const has_year = numbers.some(({ length }) => length === 4);
  if (/jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec/i.test(text)) return numbers.length >= 2;
  return numbers.length >= 3 && (has_year || (order_is_told && DAY_AND_MONTH.test(text)));
}
