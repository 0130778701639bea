import { isValidFormat } from 'numfmt';
import { format_of_code, kind_for } from '../../model/number-format/format.js';
import { format_cell } from '../../model/number-format/format-cell.js';
import { doubt_reading, MAX_TEXT, type Plain, to_number, to_text } from '../convert.js';
import { has_wildcards, wildcard_test } from '../criteria.js';
import { DOUBTFUL, number_in } from '../numerals.js';
import { type Context, type Definition, define, type Family } from '../signature.js';
import { as_matrix, doubt, fail, type Scalar, VALUE, type Value } from '../values.js';
import { rounded } from './mathematics.js';
import { each_value } from './statistics.js';

export function text(): Family {
  const unary = (change: (text: string) => Value): Definition => define(['text'], change);
  const finding = (find: (part: string, whole: string, from: number) => number): Definition =>
    define(['text', 'text', 'integer?'], (part, whole, start = 1) =>
      start < 1 || start > counted(whole).length + 1 ? VALUE : find(part, whole, start - 1) + 1 || VALUE,
    );
  return {
    CONCATENATE: define(['...text'], (texts) => texts.join('')),
    CONCAT: define(['...value'], (values) =>
      joined(
        values.flatMap((value) => [...each_value(as_matrix(value))]),
        [''],
      ),
    ),
    TEXTJOIN: define(['range', 'boolean??', '...value'], (separators, skips_empty = true, values) => {
      const all = values
        .map(as_matrix)
        .flatMap((own) => (skips_empty ? [...each_value(own)].filter((value) => value !== '') : own.values()));
      return joined(all, separators.values().map(to_text));
    }),
    LEN: unary((text) => counted(text).length),
    LEFT: define(['text', 'number?'], (text, count = 1) => counted(text).slice(0, size_of(count))),
    RIGHT: define(['text', 'number?'], (text, count = 1) =>
      counted(text).slice(Math.max(text.length - size_of(count), 0)),
    ),
    MID: define(['text', 'number', 'number'], (text, start, count) =>
      counted(text)
        .slice(size_of(start - 1))
        .slice(0, size_of(count)),
    ),
    REPLACE: define(
      ['text', 'integer', 'number', 'text'],
      (text, start, count, part) =>
        counted(text).slice(0, size_of(start - 1)) + part + text.slice(start - 1 + size_of(count)),
    ),
    SUBSTITUTE: define(['text', 'text', 'text', 'integer?'], substitute),
    REPT: define(['text', 'number'], (text, count) =>
      text.length * size_of(count) > MAX_TEXT ? VALUE : text.repeat(Math.min(count, MAX_TEXT)),
    ),
    FIND: finding((part, whole, from) => whole.indexOf(part, from)),
    SEARCH: finding(search),
    EXACT: define(['text', 'text'], (a, b) => a === b),
    UPPER: unary(upper),
    LOWER: unary(lower),
    PROPER: unary((text) => lower(text).replace(/(?<![\p{L}\p{M}])\p{L}/gu, upper)),
    TRIM: unary((text) => text.split(' ').filter(Boolean).join(' ')),
    CLEAN: unary((text) => text.replace(/[\0-\x1f]/g, '')),
    CHAR: define(['integer'], (code) => (code < 1 || code > 255 ? VALUE : String.fromCharCode(portable(code)))),
    CODE: unary((text) => (text === '' ? VALUE : portable(text.charCodeAt(0)))),
    UNICHAR: define(['integer'], (code) =>
      code < 1 || code > 0x10ffff
        ? VALUE
        : code >> 11 === 27
          ? doubt('UNICHAR is given a surrogate')
          : String.fromCodePoint(code),
    ),
    UNICODE: unary((text) => text.codePointAt(0) ?? VALUE),
    VALUE: define(['context', 'plain'], ({ calendar }, value) =>
      typeof value === 'boolean' ? VALUE : to_number(value, calendar),
    ),
    TEXT: define(['context', 'plain', 'text'], formatted),
    FIXED: define(['number', 'integer??', 'boolean?'], (number, digits = 2, is_bare = false) =>
      digits > 127
        ? VALUE
        : format_cell(
            rounded(number, digits, Math.round),
            (is_bare ? '0' : '#,##0') + (digits > 0 ? `.${'0'.repeat(digits)}` : ''),
          ),
    ),
  };
}

function size_of(count: number): number {
  return count < 0 ? fail(VALUE) : Math.trunc(count);
}

function counted(text: string): string {
  return /[\ud800-\udfff]/.test(text) ? doubt('versions of Excel count characters such as emoji differently') : text;
}

/** The codes that Windows in the West and macOS agree on, and the no-break space of the former. */
function portable(code: number): number {
  return code < 128 || code === 160 ? code : doubt(`the character ${code} depends on the computer`);
}

/** Excel changes a letter into one letter, or leaves it. */
function upper(text: string): string {
  return Array.from(text, (letter) =>
    letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  ).join('');
}

function lower(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}

function joined(values: readonly Scalar[], separators: readonly string[]): string {
  let result = '';
  for (const [at, value] of values.entries()) {
    result += (at === 0 ? '' : separators[(at - 1) % separators.length]) + to_text(value);
    if (result.length > MAX_TEXT) doubt('the text is too long for a cell');
  }
  return result;
}

function substitute(text: string, old: string, part: string, which: number | undefined): Value {
  if (which !== undefined && which < 1) return VALUE;
  const pieces = old === '' ? [text] : text.split(old);
  if (which === undefined) return (pieces.length - 1) * part.length > MAX_TEXT ? VALUE : pieces.join(part);
  return which >= pieces.length ? text : pieces.slice(0, which).join(old) + part + pieces.slice(which).join(old);
}

function search(part: string, whole: string, from: number): number {
  if (!has_wildcards(part)) return lower(whole).indexOf(lower(part), from);
  // A last `~` has nothing to escape.
  const open = `${part.match(/~[\s\S]|[^~]/g)?.join('') ?? ''}*`;
  if (!wildcard_test(`*${open}`)(whole.slice(from))) return -1;
  const starts = wildcard_test(open);
  let at = from;
  while (at < whole.length && !starts(whole.slice(at))) at++;
  return at;
}

function formatted({ calendar }: Context, given: Plain, code: string): Value {
  const number = typeof given === 'string' ? number_in(given, calendar) : undefined;
  if (number === DOUBTFUL) return doubt_reading(given as string);
  const value = number ?? given ?? 0;
  if (code === '' || typeof value === 'boolean') return typeof value === 'number' ? '' : to_text(value);
  // Other languages have other letters for a year and a day, and other separators.
  const bare = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|am\/pm|a\/p|e[+-]/gi, '');
  if (!isValidFormat(code) || /[^\P{L}ymdhs]|#\.##0|0,0+(?!.*[#0.])/iu.test(bare.replace(/,000/g, '')))
    doubt(`the format '${code}' depends on Excel's language`);
  const kind = typeof value === 'string' ? 'text' : kind_for(format_of_code(code), Math.abs(value));
  if (typeof value === 'string' || !/date|time|duration/.test(kind)) return format_cell(value, code);
  if (value < 0 && (calendar.offset > 0 || code.includes(';'))) doubt('TEXT is given a negative date or time');
  return value < 0 || value >= 2_958_466 ? VALUE : format_cell(value + (kind === 'date' ? calendar.offset : 0), code);
}
