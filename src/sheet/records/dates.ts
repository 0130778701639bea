// Dates as people and spreadsheets write them.

import { pcall, with_error_mode } from '../../core/errors.js';
import { option, phrase } from '../../core/phrase.js';
import { DateFormat, PlDate } from '../../date/index.js';
import { is_year } from '../detect/sorts.js';
import { date_showing, wall_ms_in } from '../model/iso.js';
import type { Customs } from './customs.js';
import { in_english, is_month_of_year } from './foreign-dates.js';
import type { Notation, Watch } from './notation.js';

/** Whether the month comes first. */
type US_order = boolean;

/** What programs write, which is read here twenty times as fast as `DateFormat` would. */
const ISO = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):\d\d(?::[0-5]\d(?:\.\d{1,3})?)?Z?)?$/;
/** Those from 1927 to 2173. Other digits are more likely a count, `2024.01` or `240325` than a far-off date. */
const SERIAL = /^[1-9]\d{4}(?:[.,]\d+)?$/;
const OTHER_NUMERAL = /^(?:\d{1,4}|\d{3,4}[.,]\d+)$/;
/** Three short numbers, any of which could be the year. */
const SHORT_DATE = /^(\d\d)([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const DAY_AND_MONTH = /(?<![\d:./-])\d\d?(?:[-/]|\. ?)\d\d?(?!\d)/;

export function date_notation(
  told: US_order | undefined,
  customs: Customs | undefined,
  zone: string,
  date1904: boolean,
): Notation<US_order, PlDate> {
  const is_english = (text: string): boolean => ISO.test(text) || (day_first(text) ?? month_first(text)) !== undefined;
  const day_first = text_reader(zone, false);
  const month_first = text_reader(zone, true);
  const has_year_first = (text: string): boolean =>
    told === undefined && customs?.is_year_first === true && SHORT_DATE.test(text);
  const from_serial = (serial: number): PlDate | undefined =>
    serial < 1 && !date1904 ? undefined : pcall(PlDate.from_serial, serial, { zone, date1904 })[0];

  function read(cell: string | number | boolean | PlDate, US_order: US_order): PlDate | undefined {
    if (typeof cell === 'boolean') return undefined;
    if (typeof cell === 'object') return cell;
    if (is_year(cell)) return undefined;
    // No serial number has eight digits, as 20240105 does.
    if (typeof cell === 'number') return cell < 1e7 ? from_serial(cell) : day_first(`${cell}`);
    if (SERIAL.test(cell)) return from_serial(Number(cell.replace(',', '.')));
    if (OTHER_NUMERAL.test(cell)) return undefined;
    if (has_year_first(cell)) return day_first(cell.replace(SHORT_DATE, '$4/$3/$1'));
    const parse = US_order ? month_first : day_first;
    const as_written = is_month_of_year(cell, customs?.tag) ? undefined : parse(cell);
    return as_written ?? parse(in_english(cell, customs?.tag));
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
    local: customs?.is_month_first,
    watch: () => (customs ? undefined : watch_for_year_first()),
    doubt: 'may have the day or the month first',
    advice: phrase`set ${option('US_order', true, false)}`,
    may_depend: (text) =>
      !/^\d{4}|^[MTSHR]\d/.test(text) &&
      !has_year_first(text) &&
      DAY_AND_MONTH.test(text.normalize('NFKC').replace(/[‐-–−]/g, '-')),
    read,
    read_plain,
    usual_style: (text) => (/(?<![\d:])\d\d?\. ?\d\d?\./.test(text) ? false : undefined),
    describe: (US_order) => `with the ${US_order ? 'month' : 'day'} first`,
    // A number beside dates could be a serial number, but that is not beyond doubt.
    certainty_test: () => (cell) =>
      typeof cell === 'string' ? is_whole_date(cell, told !== undefined) && is_english(cell) : typeof cell !== 'number',
  };
}

/** In `24-03-15`, `24-03-16` and `24-04-02`, the first number varies as little as a year does. */
function watch_for_year_first(): Watch<US_order> {
  const [firsts, lasts] = [new Set<number>(), new Set<number>()];
  let is_possible = true;
  return {
    add(text, styles) {
      if (!is_possible || styles.length === 0) return;
      const [, first, mark, month, last] = SHORT_DATE.exec(text) ?? [];
      // Dots come with the day first, and a day from 28 on may be the same only because it ends each period.
      is_possible =
        mark !== '.' && Number(first) < 28 && Number(month) <= 12 && Number(last) >= 1 && Number(last) <= 31;
      firsts.add(Number(first));
      lasts.add(Number(last));
    },
    suspicion() {
      if (!is_possible) return undefined;
      const advice = phrase`set ${option('locale', 'ja-JP')} if the year is first, or ${option('locale', 'en-GB')} if the day is`;
      return firsts.size < lasts.size ? { reason: 'may have the year or the day first', advice } : 'open';
    },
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
