// Checks the options of a read.
import { assert_options, assert_string, type Optional } from '../../core/arguments.js';
import { encoding_named } from '../../core/decode.js';
import { describe } from '../../core/describe.js';
import { bad_option, option } from '../../core/phrase.js';
import { is_object } from '../../core/tags.js';
import { PlDate } from '../../date/index.js';
import { COLUMN_TYPES } from '../model/column-types.js';
import { check, check_locale, is_string, type RecordOptions } from '../model/options.js';

/** The options that are settled when a file is opened. */
export const FILE_OPTIONS = ['encoding', 'separator', 'quote', 'backslash'] as const;
export const OPEN_OPTIONS = [
  'sheet',
  'encoding',
  'separator',
  'quote',
  'backslash',
  'hidden',
  'merged',
  'locale',
  'zone',
  'max_cells',
  'on_progress',
];
export const RECORD_OPTIONS = [
  ...OPEN_OPTIONS,
  'columns',
  'header',
  'header_row',
  'totals',
  'group',
  'fill_down',
  'shown',
  'schema',
  'decimal',
  'US_order',
];

/** Checks the arguments from number `n` on: a range, which may be left out, and options. */
export function range_and_options(
  n: number,
  [first, second]: unknown[],
  known: readonly string[],
): [range: string | undefined, options: RecordOptions] {
  if (is_object(first) && second == null) return [undefined, check_options(n, first, known)];
  const range = first == null ? undefined : assert_string(n, first);
  return [range, check_options(n + 1, second as Optional<RecordOptions>, known)];
}

/** Checks the options that are argument `n`, and gives a copy without those that are nil. */
export function check_options(n: number, given: Optional<RecordOptions>, known: readonly string[]): RecordOptions {
  const entries = Object.entries(assert_options(n, given ?? {}, known));
  const options: RecordOptions = Object.fromEntries(entries.filter(([, value]) => value != null));
  const { encoding, separator, quote, zone, columns, header, header_row, decimal } = options;
  if (encoding != null && encoding !== 'auto') options.encoding = encoding_named(encoding);
  if (zone != null) new PlDate(0).toZone(zone);
  const is_mark = (text: unknown): boolean => is_string(text) && /^[^\r\n\ufeff]$/.test(text);
  check(
    'quote',
    quote,
    'one character, or false',
    (value) => value === false || (is_mark(value) && !/[\s\\]/.test(value)),
  );
  check(
    'separator',
    separator,
    'one character, and no quote or line end',
    (text) => is_mark(text) && text !== (quote ?? '"'),
  );
  for (const name of ['on_progress', 'on_left_out', 'on_problem'])
    check(name, (options as Record<string, unknown>)[name], 'a function', (value) => typeof value === 'function');
  for (const name of ['backslash', 'shown', 'US_order'] as const)
    check(name, options[name], 'true or false', (value) => typeof value === 'boolean');
  check('sheet', options.sheet, "a sheet's name", is_string);
  check('group', options.group, 'a key', (key) => is_string(key) && key !== '');
  if (options.group != null && Object.hasOwn(columns ?? {}, options.group))
    throw bad_option(TypeError, 'group', [`: ${describe(options.group)} is also a key of `, option('columns')]);
  check(
    'max_cells',
    options.max_cells,
    'a whole number from 0',
    (count) => count === Infinity || (Number.isInteger(count) && count >= 0),
  );
  check(
    'signal',
    (options as { signal?: AbortSignal }).signal,
    'an AbortSignal',
    (signal) => typeof signal.addEventListener === 'function' && typeof signal.aborted === 'boolean',
  );
  check('hidden', options.hidden, "'skip'", (value) => value === 'skip');
  check('merged', options.merged, "'fill'", (value) => value === 'fill');
  check('totals', options.totals, "'skip' or 'keep'", (value) => value === 'skip' || value === 'keep');
  check('schema', options.schema, 'a Standard Schema', (value) => typeof value['~standard']?.validate === 'function');
  check('header_row', header_row, "a row's number, or the first and the last", is_row_span);
  if (header && header_row != null)
    throw bad_option(TypeError, 'header', [' cannot be given with ', option('header_row')]);
  check_locale(options.locale);
  check('decimal', decimal, "'.' or ','", (mark) => mark === '.' || mark === ',');
  check('header', header, 'a list of names', is_list_of_names);
  check('fill_down', options.fill_down, 'a list of keys', is_list_of_names);
  check(
    'columns',
    columns,
    'an object of names and types',
    (value) => Object(value) === value && !Array.isArray(value),
  );
  for (const [key, column] of Object.entries(columns ?? {})) check_column(key, column);
  return options;
}

function check_column(key: string, column: unknown): void {
  const refuse = (what: string): never => {
    throw bad_option(TypeError, 'columns', `: ${describe(key)} ${what}`);
  };
  const { type, names, optional, ...others } = (
    is_object(column) && 'type' in column ? column : { type: column }
  ) as Record<string, unknown>;
  if (typeof type !== 'function' && !(is_string(type) && COLUMN_TYPES.includes(type.replace(/\?$/, ''))))
    refuse(
      `is ${describe(type)}, not one of ${COLUMN_TYPES.join(', ')}, with ? if it may be empty, or a function${is_object(type) ? '; an object needs a type' : ''}`,
    );
  if (names != null && !is_list_of_names(names))
    refuse(`has the names ${describe(names)}, which are not a list of texts`);
  if (optional != null && typeof optional !== 'boolean')
    refuse(`has ${describe(optional)} for optional, and not true or false`);
  for (const name of Object.keys(others)) refuse(`has ${describe(name)}, which is none of type, names and optional`);
}

function is_list_of_names(value: unknown): boolean {
  return Array.isArray(value) && value.every(is_string);
}

function is_row_span(value: unknown): boolean {
  const rows = Array.isArray(value) ? value : [value, value];
  return rows.length === 2 && rows.every((row) => Number.isSafeInteger(row) && row >= 1) && rows[0] <= rows[1];
}
