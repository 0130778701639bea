// Shows values by a number format. numfmt does the work, on a code that has been mended for what it lacks.
import { format, getLocale, isValidFormat, type Token } from 'numfmt';
import { describe } from '../../../core/describe.js';
import { bad_option } from '../../../core/phrase.js';
import { kind_of_section, sections_of } from './format.js';

export type Formatter = (value: string | number | boolean) => string;

/** Japan's eras, the latest first, with the serial number of each one's first day. */
const ERAS = [
  { from: 43_586, year: 2019, names: ['R', '令', '令和'] },
  { from: 32_516, year: 1989, names: ['H', '平', '平成'] },
  { from: 9856, year: 1926, names: ['S', '昭', '昭和'] },
  { from: 4595, year: 1912, names: ['T', '大', '大正'] },
  { from: -Infinity, year: 1868, names: ['M', '明', '明治'] },
] as const;

/** A code that cannot be understood shows values as General does. */
export function formatter_of(code: string, tag: string): Formatter {
  const locale = known_locale(tag);
  const general = general_formatter(locale);
  const sections = sections_of(code.replace('上午/下午', '[$$-804]AM/PM').replace(/(?<=s),(?=0)/gi, '.'));
  const mended = sections.map((tokens) => mended_section(tokens).join('')).join(';');
  if (/^(?:general)?$/i.test(mended) || !isValidFormat(mended)) return general;
  const has_eras = sections.some(uses_eras);
  const negative = negative_duration(sections);
  const options = { locale };
  return (value) => {
    if (typeof value === 'boolean') return general(value);
    try {
      if (negative && typeof value === 'number' && value < 0) return format(negative, -value, options);
      const own = has_eras && typeof value === 'number' ? with_era(sections, value) : mended;
      return format(own, value, options);
    } catch {
      return general(value);
    }
  };
}

/** numfmt knows languages and countries, and no scripts or extensions. */
export function known_locale(tag: string): string {
  const [language, ...rest] = tag.split(/[-_]/);
  const locale = [language, rest.find(({ length }) => length === 2)].filter(Boolean).join('-');
  if (getLocale(locale)) return locale;
  throw bad_option(RangeError, 'locale', `: ${describe(tag)} is not a known locale`);
}

function general_formatter(locale: string): Formatter {
  const { decimal = '.' } = getLocale(locale) ?? {};
  const options = { locale };
  return (value) => {
    if (typeof value === 'string') return value;
    // A fast path: a number of up to eleven characters is shown in full.
    const text = typeof value === 'number' && (value === 0 || Math.abs(value) >= 1e-4) ? `${value}` : '';
    if (text === '' || text.length > 11 || text.includes('e')) return format('General', value, options);
    return decimal === '.' ? text : text.replace('.', decimal);
  };
}

function mended_section(tokens: readonly Token[]): string[] {
  const is_number = (kind_of_section(tokens) ?? 'number') === 'number';
  const has_digits = tokens.some(({ type }) => type === 'ZERO' || type === 'HASH' || type === 'QMARK');
  let is_in_seconds = false;
  return tokens.map(({ type, raw, value }, index) => {
    // A currency's tag would bring its country's separators, which are the reader's own.
    if (type === 'LOCALE' && is_number) return quoted(value.replace(/-(?:[\da-f]+|[a-z]{1,3}-[\w-]+)$/i, ''));
    // A unit without its quotes, as in 0.00 DM.
    if (type === 'DATETIME' && is_number && has_digits) return quoted(raw);
    if (type !== 'ZERO') is_in_seconds = type === 'POINT' && /s\]?$/i.test(tokens[index - 1]?.raw ?? '');
    return type === 'ZERO' && !is_number && !is_in_seconds ? quoted(raw) : raw;
  });
}

/** numfmt miscounts the days of a negative duration, so its size is shown by a code that has the sign. */
function negative_duration(sections: readonly Token[][]): string | undefined {
  const [first = [], second] = sections;
  const has_conditions = sections.some((tokens) => tokens.some(({ type }) => type === 'CONDITION'));
  const own = second?.some(({ raw }) => raw === '@') ? undefined : second;
  if (has_conditions || kind_of_section(own ?? first) !== 'duration') return undefined;
  return (own ? '' : '"-"') + mended_section(own ?? first).join('');
}

function uses_eras(tokens: readonly Token[]): boolean {
  const has = (pattern: RegExp): boolean => tokens.some(({ type, raw }) => type === 'DATETIME' && pattern.test(raw));
  const is_japanese = tokens.some(({ type, value }) => type === 'LOCALE' && /411$|-ja\b/i.test(value));
  return kind_of_section(tokens) === 'date' && (has(/^g+$/i) || (is_japanese && has(/^e+$/i)));
}

/** The code with the era and its year spelt out for one date. */
function with_era(sections: readonly Token[][], serial: number): string {
  const era = ERAS.find(({ from }) => serial >= from) ?? ERAS[4];
  const year = `${Number(format('yyyy', serial)) - era.year + 1}`;
  const spelt = (tokens: readonly Token[]): string[] =>
    mended_section(tokens).map((text) => {
      if (!uses_eras(tokens) || !/^(?:g+|e+)$/i.test(text)) return text;
      return quoted(
        /g/i.test(text) ? (era.names[text.length - 1] ?? era.names[2]) : year.padStart(Math.min(text.length, 2), '0'),
      );
    });
  return sections.map((tokens) => spelt(tokens).join('')).join(';');
}

function quoted(text: string): string {
  return text === '' ? '' : `"${text.replaceAll('"', '"\\""')}"`;
}
