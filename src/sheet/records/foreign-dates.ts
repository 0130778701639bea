// Rewrites a date in another language or calendar as one that `DateFormat` reads.
import { without_accents } from '../detect/keys.js';

const ALWAYS = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
/** Short names that Windows writes, and `Intl` does not. */
const OTHER_MONTHS = { mrz: 'Mar', fevr: 'Feb', setiembre: 'Sep' };
/** Words such as "of", "at" and "year", and the endings of ordinals. */
const FILLER = /^(?:d|de|del|den|le|il|am|um|a|as|las?|alle|ore|om|kl|uhr|uur|er|o|feira|r|roku|г|года|р)$/;
/** The year before each era's first. */
const ERAS: Record<string, number> = {
  明治: 1867,
  大正: 1911,
  昭和: 1925,
  平成: 1988,
  令和: 2018,
  M: 1867,
  T: 1911,
  S: 1925,
  H: 1988,
  R: 2018,
};
const ERA = /^(明治|大正|昭和|平成|令和|[MTSHR]) ?(元|0?[1-9]|[1-6]\d)(?=年|[-./] ?\d\d?[-./] ?\d)/;
const CLOCK = /(?<=日) ?(\d\d?)[時时](\d\d?)分(?:(\d\d?)秒)?$/;
const WORD = /[\p{L}\p{M}]+\.?/gu;
const MONTH_AND_NUMBER = /^\p{L}{3,}\.? ?\d\d$/u;
/** A Japanese weekday, and the quotes around a Russian day. */
const ORNAMENTS = / ?\([日月火水木金土]\)|[«»]/g;
const MAX_LENGTH = 100;

interface Names {
  months: Map<string, string>;
  weekdays: Set<string>;
}

const names_by_locale = new Map<string | undefined, Names>();

/** As a spreadsheet writes one: `Dec-21`. Only in English is `Dec 21` a day. */
export function is_month_of_year(text: string, locale: string | undefined): boolean {
  return /^\p{L}+\.?[-/]\d\d$/u.test(text) || (MONTH_AND_NUMBER.test(text) && !/^en\b/.test(locale ?? 'en'));
}

export function in_english(text: string, locale: string | undefined): string {
  if (text.length > MAX_LENGTH || !/\p{L}/u.test(text)) return text;
  const english = with_english_month(with_western_year(text.normalize('NFKC').replace(ORNAMENTS, '')), locale);
  if (is_month_of_year(text, locale)) return english.replace(/^([a-z]{3})[-/ ]?(\d\d)$/i, '1-$1-$2');
  // Beside `Jan 24`, which is read as a day, `Mrz 24` must not be a month of another year.
  if (MONTH_AND_NUMBER.test(text)) return text;
  // As Hungarian has it: 2024. Dec 21.
  return english.replace(/^(\d{4})\. ([a-z]{3}) (\d\d?)\b\.?/i, '$3 $2 $1');
}

function with_western_year(text: string): string {
  return text
    .replace(ERA, (_, era: string, year: string) => `${(ERAS[era] as number) + (year === '元' ? 1 : Number(year))}`)
    .replace(CLOCK, (_, hour, min, sec = '0') => ` ${hour}:${min.padStart(2, '0')}:${sec.padStart(2, '0')}`);
}

function with_english_month(text: string, locale: string | undefined): string {
  const words = (text.match(WORD) ?? []).map(key_of);
  const { months, weekdays } = names_in(locale);
  // Tuesday is "mar." too, and comes before the month.
  const month = words.findLastIndex((word) => months.has(word));
  const is_dropped = (word: string): boolean => weekdays.has(word) || FILLER.test(word);
  let at = -1;
  const rewritten = text.replace(WORD, (word) => {
    const key = words[++at] as string;
    return at === month ? (months.get(key) as string) : is_dropped(key) ? '' : word;
  });
  return rewritten
    .replace(/ ['’]/, ' ')
    .replace(/^[\s,-]+|[\s,]+$/g, '')
    .replace(/\s+/g, ' ');
}

function key_of(name: string): string {
  return without_accents(name.toLowerCase()).replace(/\.$/, '');
}

/** The locale's own names outrank the others. An English weekday is left for `DateFormat` to check. */
function names_in(locale: string | undefined): Names {
  const known = names_by_locale.get(locale);
  if (known) return known;
  const names: Names = { months: new Map(Object.entries(OTHER_MONTHS)), weekdays: new Set() };
  for (const tag of [...ALWAYS, locale ?? 'en']) add_names(names, tag);
  if (names_by_locale.size > 100) names_by_locale.clear();
  names_by_locale.set(locale, names);
  return names;
}

function add_names({ months, weekdays }: Names, tag: string): void {
  // Many languages inflect a month that stands beside a day, so it is asked for both ways.
  for (const length of ['long', 'short'] as const)
    for (const fields of [{}, { day: 'numeric', weekday: length }] as const) {
      const format = new Intl.DateTimeFormat(tag, { ...fields, month: length, calendar: 'gregory', timeZone: 'UTC' });
      // The first days of a year's months fall on every day of the week.
      for (const [index, month] of MONTHS.entries())
        for (const { type, value } of format.formatToParts(Date.UTC(2023, index, 1))) {
          const words = /\d/.test(value) ? [] : (value.match(WORD) ?? []).map(key_of);
          if (type === 'month' && words.length > 0) months.set(words.at(-1) as string, month);
          // In East Asia, one character is a weekday and also the word for a month or a day.
          if (type === 'weekday' && (words[0]?.length ?? 0) > 1 && !/^en\b/.test(tag)) weekdays.add(words[0] as string);
        }
    }
}
