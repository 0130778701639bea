// Month and weekday names: from the application's dayjs if it has loaded the locale, and otherwise from Intl.
import dayjs from 'dayjs';
import { BoundedCache } from '../core/cache.js';
import { describe } from '../core/describe.js';

let tags: BoundedCache<string> | undefined;
let formats: BoundedCache<Intl.DateTimeFormat> | undefined;

/** The name under which dayjs or else Intl has a locale; by default, dayjs's current one. To dayjs, `de-DE` is `de`. */
export function known_locale(locale: unknown): string {
  if (locale == null) return dayjs.locale();
  if (typeof locale !== 'string') return intl_locale(locale);
  if (is_loaded(locale)) return locale;
  const name = locale.toLowerCase();
  const key_of = (wanted: string): string | undefined =>
    Object.keys(dayjs.Ls).find((key) => key.toLowerCase() === wanted);
  return key_of(name) ?? key_of(name.replace(/-.*/, '')) ?? intl_locale(locale);
}

/** Intl would answer in the host's language for a locale that it lacks, so that is refused. */
export function intl_locale(locale: unknown): string {
  if (typeof locale !== 'string') throw new TypeError(`the locale must be a string, not ${describe(locale)}`);
  tags ??= new BoundedCache(100, 5000);
  const tag = tags.get(locale) ?? supported_tag(locale);
  if (!tag) throw new RangeError(`${describe(locale)} is not a known locale, such as 'de' or 'pt-BR'`);
  return tags.has(locale) ? tag : tags.keep(locale, tag);
}

export function is_loaded(locale: string): boolean {
  return Object.hasOwn(dayjs.Ls, locale);
}

/** `with_day` gives the form that goes with a day's number, which differs in Russian or Lithuanian. */
export function month_name(locale: string, month: number, full: boolean, with_day = false): string {
  if (!is_loaded(locale)) return intl_month_name(locale, month, full, with_day);
  const name = in_locale(new Date(2023, month - 1, 15, 12), locale).format(
    `${with_day ? 'D ' : ''}${full ? 'MMMM' : 'MMM'}`,
  );
  return (with_day ? name.slice(name.indexOf(' ') + 1) : name).trim();
}

export function weekday_name(locale: string, weekday: number, full: boolean): string {
  if (is_loaded(locale)) return in_locale(new Date(2023, 0, 1 + weekday, 12), locale).format(full ? 'dddd' : 'ddd');
  return intl_format(locale, { weekday: full ? 'long' : 'short' }).format(Date.UTC(2023, 0, 1 + weekday));
}

/** A format of the Gregorian calendar in UTC, whatever calendar the locale prefers. */
export function intl_format(locale: string, fields: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(fields);
  const options = { ...fields, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' };
  formats ??= new BoundedCache(100, 10_000);
  return formats.get(key) ?? formats.keep(key, new Intl.DateTimeFormat(locale, options));
}

function supported_tag(locale: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale)[0];
  } catch {
    return undefined;
  }
}

/** Where a language writes a bare number, as Czech does in a short date, the next fuller form is taken. */
function intl_month_name(locale: string, month: number, full: boolean, with_day: boolean): string {
  const instant = Date.UTC(2023, month - 1, 15);
  const length = full ? 'long' : 'short';
  const parts = with_day ? intl_format(locale, { month: length, day: 'numeric' }).formatToParts(instant) : [];
  const forms = [
    parts.find(({ type }) => type === 'month')?.value ?? '',
    intl_format(locale, { month: length }).format(instant),
  ];
  return forms.find((name) => /\p{L}/u.test(name)) ?? intl_format(locale, { month: 'long' }).format(instant);
}

/**
 * dayjs lowers a name to look it up, also when it clones, and on missing `en-GB` that way it switches the whole
 * application to `en`. So such a locale is given as its object, and to the constructor. Only instances are given a
 * locale, so that the application's own stays as it was.
 */
function in_locale(date: Date, locale: string): dayjs.Dayjs {
  return dayjs(date, { locale: locale === locale.toLowerCase() ? locale : (dayjs.Ls[locale] as unknown as string) });
}
