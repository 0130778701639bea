import { BoundedCache } from '../core/cache.js';
import { intl_locale } from './names.js';
import { calendar_difference } from './since.js';
import type { Zone } from './zones.js';

const UNITS = [
  ['year', 'year'],
  ['month', 'month'],
  ['day', 'day'],
  ['hour', 'hour'],
  ['min', 'minute'],
] as const;

let formats: BoundedCache<Intl.RelativeTimeFormat> | undefined;

/** How far `instant` is from `now`, in the largest unit of which a whole one lies between them. */
export function relative_text(zone: Zone, instant: number, now: number, locale: unknown): string {
  const tag = intl_locale(locale);
  formats ??= new BoundedCache(100, 5000);
  const format = formats.get(tag) ?? formats.keep(tag, new Intl.RelativeTimeFormat(tag, { numeric: 'always' }));
  const span = calendar_difference(zone, Math.min(instant, now), Math.max(instant, now));
  const [field, unit] = UNITS.find(([name]) => span[name] > 0) ?? (['sec', 'second'] as const);
  // To Intl, -0 is '0 seconds ago'.
  return format.format(Math.floor(span[field]) * (instant > now ? 1 : -1), unit);
}
