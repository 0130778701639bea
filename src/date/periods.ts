// A language's own words for am and pm. Some have more than two, such as Chinese and Russian.
import dayjs from 'dayjs';
import { describe } from '../core/describe.js';
import { intl_format, is_loaded } from './names.js';
import { type Reading, reject } from './reading.js';
import { escape_regexp, lower_case } from './vocabulary.js';

type Meridiem = (hour: number, min: number, lower: boolean) => string;

/** The word for a time of day, if the locale has words of its own. */
export function meridiem_of(locale: string): Meridiem | undefined {
  if (is_loaded(locale)) return (dayjs.Ls[locale] as { meridiem?: Meridiem }).meridiem;
  const format = intl_format(locale, { hour: 'numeric', hourCycle: 'h12' });
  const [am, pm] = [9, 21].map(
    (hour) => format.formatToParts(hour * 3_600_000).find(({ type }) => type === 'dayPeriod')?.value,
  );
  if (!am || !pm || /^a\W*m\W*$/i.test(am)) return undefined;
  return (hour) => (hour < 12 ? am : pm);
}

/** A regular expression's source for any of a locale's words, in lower case; nothing if it has none. */
export function period_source(locale: string): string | undefined {
  const meridiem = meridiem_of(locale);
  if (!meridiem) return undefined;
  const words = new Set(
    Array.from({ length: 48 }, (_, half) => lower_case(meridiem(half >> 1, (half % 2) * 30, true))),
  );
  return [...words]
    .sort((a, b) => b.length - a.length)
    .map(escape_regexp)
    .join('|');
}

/** Sets the hour of a reading, once it has one, to that of the half of the day which `word` fits. */
export function apply_period(reading: Reading, word: string, locale: string): void {
  const { hour, min = 0 } = reading;
  const fits = (candidate: number): boolean => lower_case(meridiem_of(locale)?.(candidate, min, true) ?? '') === word;
  const found = hour === undefined || hour > 12 ? undefined : [hour % 12, (hour % 12) + 12].find(fits);
  reading.hour =
    found ?? reject(`${describe(word)} does not go with ${hour === undefined ? 'no hour' : `the hour ${hour}`}`);
}
