// How a locale writes numbers and dates.
import type { Optional } from '../../core/arguments.js';
import { pcall } from '../../core/errors.js';
import type { Mark } from '../model/numerals.js';

export interface Customs {
  /** As `Intl` takes it. */
  tag: string;
  decimal: Mark;
  is_month_first: boolean;
  is_year_first: boolean;
}

/** Gives nothing for a locale that the host does not know, since `Intl` would answer for the host's own. */
export function customs_of(locale: Optional<string>): Customs | undefined {
  const [[tag] = []] = locale ? pcall(() => Intl.DateTimeFormat.supportedLocalesOf(locale.replaceAll('_', '-'))) : [];
  if (tag === undefined) return undefined;
  const fields: string[] = new Intl.DateTimeFormat(tag, { calendar: 'gregory' })
    .formatToParts(0)
    .map(({ type }) => type);
  const at = (field: string): number => fields.indexOf(field);
  return {
    tag,
    decimal: new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).format(0.5).includes(',') ? ',' : '.',
    is_month_first: at('month') < at('day'),
    is_year_first: at('year') < at('month') && at('month') < at('day'),
  };
}
