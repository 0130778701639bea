import { assert_options, assert_string, type Optional } from '../../../core/arguments.js';
import { BoundedCache } from '../../../core/cache.js';
import { as_cell, cell_text } from '../cell.js';
import { check_locale } from '../options.js';
import { format_of_code, under_format } from './format.js';
import { type Formatter, formatter_of } from './formatter.js';

let formatters: BoundedCache<Formatter> | undefined;

/**
 * Shows a value as a spreadsheet does under a number format, with a spreadsheet's rounding. A date is its wall clock,
 * and nil is empty. A format that cannot be understood is taken as General, which has at most eleven characters.
 *
 * @param options `locale` gives the separators and the names of months and days. It is `'en-US'` by default.
 * @throws RangeError for an unknown locale.
 * @example
 * ```ts
 * format_cell(1200.5, '#,##0.00'); // => '1,200.50'
 * format_cell(1.005, '0.00', { locale: 'de-DE' }); // => '1,01'
 * format_cell(2134, '00000'); // => '02134'
 * ```
 * @category Printing
 */
export function format_cell(value: unknown, format: string, options?: Optional<{ locale?: Optional<string> }>): string {
  assert_string(2, format);
  const locale = assert_options(3, options ?? {}, ['locale']).locale ?? 'en-US';
  check_locale(locale);
  formatters ??= new BoundedCache(500, 100_000);
  const key = `${locale} ${format}`;
  const show = formatters.get(key) ?? formatters.keep(key, formatter_of(format, locale));
  const cell = as_cell(typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value);
  if (cell === undefined || (typeof cell === 'number' && !Number.isFinite(cell))) return cell_text(cell);
  if (typeof cell !== 'object') return show(under_format(cell, () => format_of_code(format)) as typeof cell);
  return /^(?:general)?$/i.test(format) ? cell_text(cell) : show(cell.serial());
}
