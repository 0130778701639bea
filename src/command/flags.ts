// From flags to the library's options.

import { encoding_named } from '../core/decode.js';
import { describe } from '../core/describe.js';
import { is_object } from '../core/tags.js';
import type { Column, Columns, RecordOptions } from '../sheet/index.js';
import { type AnyOptions, check_shared_options } from '../template/options.js';
import { checking_usage, UsageError } from './errors.js';

export interface SheetFlags {
  encoding?: string;
  separator?: string;
  decimal?: '.' | ',';
  usOrder?: boolean;
  zone?: string;
  quote?: string | false;
  backslash?: boolean;
  maxCells?: string;
}

export interface RecordFlags extends SheetFlags {
  sheet?: string;
  group?: string;
  fillDown?: string;
  hidden?: 'skip';
  merged?: 'fill';
  locale?: string;
  columns?: string;
  header?: string | false;
  headerRow?: string;
  totals?: 'skip' | 'keep';
  shown?: boolean;
}

export interface TemplateFlags {
  escape?: string;
  inlineEscape?: string;
  inlineBrackets?: string;
  newline?: string;
  autoescape?: 'html' | 'yaml' | false;
  contextual?: boolean;
  exact?: boolean;
  strict?: boolean;
  indentedCode?: boolean;
  indentValues?: boolean;
  async?: boolean;
  root?: string;
  lua?: boolean;
}

export function sheet_options({
  encoding,
  separator,
  decimal,
  usOrder,
  zone,
  quote,
  backslash,
  maxCells,
}: SheetFlags): RecordOptions {
  const known =
    encoding === undefined || encoding === 'auto' ? encoding : checking_usage(() => encoding_named(encoding));
  return {
    encoding: known,
    separator: separator === 'tab' ? '\t' : with_escapes(separator),
    decimal,
    US_order: usOrder,
    zone,
    quote,
    backslash,
    max_cells: maxCells === undefined ? undefined : count_of(maxCells),
  };
}

/** @param untyped The type of a column that `--columns` gives none. */
export async function record_options(flags: RecordFlags, untyped: Column = 'text?'): Promise<RecordOptions> {
  const { sheet, group, fillDown, hidden, merged, locale, columns, header, headerRow, totals, shown } = flags;
  return {
    ...sheet_options(flags),
    sheet,
    group,
    hidden,
    merged,
    locale,
    totals,
    shown,
    fill_down: fillDown?.split(',').map((key) => key.trim()),
    columns: columns ? await columns_of(columns, shown ? 'shown?' : untyped) : undefined,
    header: header ? header.split(',') : undefined,
    header_row: headerRow === undefined ? undefined : rows_of(headerRow),
  };
}

/** `city,amount:number`, or `@` and the name of a file that holds the option. A column's name may start with `@` too. */
async function columns_of(list: string, default_type: Column): Promise<Columns> {
  if (/^@[^,]+\.(?:json|ya?ml|toml)$/i.test(list)) {
    const columns = await (await import('./data/read.js')).read_data(list.slice(1), undefined, {});
    if (is_object(columns) && !Array.isArray(columns)) return columns as Columns;
    throw new UsageError(
      `${list.slice(1)} does not map keys to columns, as in amount: { type: number, names: [Betrag] }`,
    );
  }
  const entries = list.split(',').map((item) => /^(.*?)(?::([^:]*))?$/s.exec(item)?.slice(1) ?? []);
  return Object.fromEntries(
    entries.map(([name = '', type]) => [name.trim(), (type?.trim() as Column) ?? default_type]),
  );
}

function count_of(text: string): number {
  if (!/^\d+$/.test(text)) throw new UsageError(`--max-cells ${describe(text)} is not a whole number`);
  return Number(text);
}

/** `3`, or `3:4` for a header of several rows. */
function rows_of(text: string): [first: number, last: number] {
  const [, first, last = first] = /^([1-9]\d*)(?:[:,-]([1-9]\d*))?$/.exec(text) ?? [];
  if (first === undefined)
    throw new UsageError(`--header-row ${describe(text)} is not a row such as 3, or rows such as 3:4`);
  return [Number(first), Number(last)];
}

export function template_options(flags: TemplateFlags): AnyOptions {
  const { autoescape, contextual, exact, strict, async } = flags;
  if (flags.lua && (exact || async)) throw new UsageError('--exact and --async are not for --lua');
  if (flags.lua && (contextual || autoescape === 'yaml')) throw new UsageError('--contextual is not for --lua');
  const options = {
    escape: flags.escape,
    inline_escape: flags.inlineEscape,
    inline_brackets: flags.inlineBrackets,
    newline: with_escapes(flags.newline),
    indented_code: flags.indentedCode,
    indent_values: flags.indentValues,
    autoescape,
    contextual,
    exact,
    strict,
    async,
  };
  checking_usage(() => check_shared_options(1, options));
  return options;
}

/** Tabs and line ends are hard to type in a shell. */
function with_escapes(text: string | undefined): string | undefined {
  return text?.replaceAll('\\t', '\t').replaceAll('\\r', '\r').replaceAll('\\n', '\n');
}
