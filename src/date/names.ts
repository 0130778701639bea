// Month and weekday names, from the application's dayjs. Only instances are given a locale, so its own stays as it was.
import dayjs from 'dayjs';
import { describe } from '../core/describe.js';

/** The name under which dayjs has a locale; by default, its current one. `de-DE` falls back to `de`. */
export function loaded_locale(locale: unknown): string {
  if (locale == null) return dayjs.locale();
  if (typeof locale !== 'string') throw new TypeError(`the locale must be a string, not ${describe(locale)}`);
  const name = locale.toLowerCase();
  const key_of = (wanted: string): string | undefined =>
    Object.keys(dayjs.Ls).find((key) => key.toLowerCase() === wanted);
  const found = key_of(name) ?? key_of(name.replace(/-.*/, ''));
  if (!found)
    throw new RangeError(
      `locale ${describe(locale)} is not loaded: import it first, as in import 'dayjs/locale/de.js'`,
    );
  return found;
}

/** `with_day` gives the form that goes with a day's number, which differs in Russian or Lithuanian. */
export function month_name(locale: string, month: number, full: boolean, with_day = false): string {
  const name = in_locale(new Date(2023, month - 1, 15, 12), locale).format(
    `${with_day ? 'D ' : ''}${full ? 'MMMM' : 'MMM'}`,
  );
  return (with_day ? name.slice(name.indexOf(' ') + 1) : name).trim();
}

export function weekday_name(locale: string, weekday: number, full: boolean): string {
  return in_locale(new Date(2023, 0, 1 + weekday, 12), locale).format(full ? 'dddd' : 'ddd');
}

/**
 * dayjs lowers a name to look it up, also when it clones, and on missing `en-GB` that way it switches the whole
 * application to `en`. So such a locale is given as its object, and to the constructor.
 */
function in_locale(date: Date, locale: string): dayjs.Dayjs {
  return dayjs(date, { locale: locale === locale.toLowerCase() ? locale : (dayjs.Ls[locale] as unknown as string) });
}
