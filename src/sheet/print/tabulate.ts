import { assert_options, type Optional } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { bad_option } from '../../core/phrase.js';
import { is_object } from '../../core/tags.js';
import { as_cell, type Cell } from '../model/cell.js';
import { format_cell } from '../model/number-format/format-cell.js';
import { check, check_locale } from '../model/options.js';
import {
  arrange,
  type ColumnOptions,
  check_column_options,
  check_keys,
  own_field,
  type Tabular,
} from '../model/tabular.js';
import { as_markdown, as_text } from './aligned.js';
import { as_html } from './html.js';
import { as_separated } from './separated.js';
import type { Alignment, Printable } from './text.js';

/**
 * How {@link tabulate} prints.
 *
 * @category Printing
 */
export interface TabulateOptions extends ColumnOptions {
  /** Default `'text'`: columns aligned by display width, with numbers to the right. */
  format?: Optional<'text' | 'markdown' | 'html' | 'csv' | 'tsv'>;
  /** In CSV and TSV, leaves text that a spreadsheet would run as a formula without its leading `'`. */
  formulas?: Optional<boolean>;
  /** For a key, where its cells stand in text, Markdown and HTML. */
  align?: Optional<Readonly<Record<string, Alignment>>>;
  /** Cuts text and Markdown to so many terminal columns. A last line says how many of the table's are not shown. */
  width?: Optional<number>;
  /** For the number formats in `formats`. */
  locale?: Optional<string>;
}

const OPTIONS = ['format', 'header', 'formulas', 'columns', 'formats', 'align', 'width', 'locale'];

/**
 * Prints rows, records or the result of `table`, each line with its line end. A cell stays text in every format: it
 * never becomes markup, a terminal's control or a formula.
 *
 * @throws RangeError for an unknown format, or for a key in the options that the data lacks.
 * @example
 * ```ts
 * const costs = [{ item: 'tea', cost: 2.5 }, { item: '=1+1', cost: -10 }];
 * tabulate(costs); // => 'item  cost\n----  ----\ntea    2.5\n=1+1   -10\n'
 * tabulate(costs, { format: 'csv' }); // => "item,cost\ntea,2.5\n'=1+1,-10\n"
 * tabulate(costs, { columns: ['cost'], formats: { cost: '0.00' } }); // => '  cost\n------\n  2.50\n-10.00\n'
 * ```
 * @category Printing
 */
export function tabulate(data: Tabular, options?: Optional<TabulateOptions>): string {
  const checked = check_tabulate_options(options ?? {});
  const table = printable(data, checked);
  const { format, formulas, width } = checked;
  switch (format ?? 'text') {
    case 'text':
      return as_text(table, width ?? undefined);
    case 'markdown':
      return as_markdown(table, width ?? undefined);
    case 'html':
      return as_html(table);
    case 'csv':
      return as_separated(table.rows, ',', Boolean(formulas));
    case 'tsv':
      return as_separated(table.rows, '\t', Boolean(formulas));
    default:
      throw bad_option(RangeError, 'format', `: ${describe(format)} is not one of text, markdown, html, csv, tsv`);
  }
}

function check_tabulate_options(options: TabulateOptions): TabulateOptions {
  const { align, width, locale } = assert_options(2, options, OPTIONS);
  check_column_options(options);
  check_locale(locale);
  check(
    'width',
    width,
    'a whole number from 1',
    (value) => (Number.isInteger(value) || value === Infinity) && value >= 1,
  );
  check(
    'align',
    align,
    "an object of 'left', 'right' and 'center'",
    (given) => is_object(given) && Object.values(given).every((side) => ['left', 'right', 'center'].includes(side)),
  );
  return options;
}

function printable(data: Tabular, options: TabulateOptions): Printable {
  const { columns, formats, align, locale } = options;
  const { known, keys, head, body } = arrange(data, options);
  check_keys({ columns, formats, align }, known);
  const own_formats = keys.map((key) => own_field(formats, key));
  const cell_of = (value: unknown, j: number): Cell => {
    const format = own_formats[j];
    if (format === undefined || value == null) return as_cell(value);
    return typeof format === 'string' ? format_cell(value, format, { locale }) : as_cell(format(value as never));
  };
  const rows = body.map((row) => keys.map((_, j) => cell_of(row[j], j)));
  if (head) rows.unshift(keys.map((_, j) => as_cell(head[j])));
  const holds_numbers = (j: number): boolean =>
    body.some((row) => row[j] != null) && body.every((row) => row[j] == null || typeof row[j] === 'number');
  return {
    rows: keys.length === 0 ? [] : rows,
    has_header: head !== undefined,
    alignments: keys.map((key) => own_field(align, key)),
    were_numbers: own_formats.map((format, j) => format !== undefined && holds_numbers(j)),
  };
}
