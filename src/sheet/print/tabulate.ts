import { assert_array, assert_options, type Optional } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { check_allocation } from '../../core/limits.js';
import { is_object } from '../../core/tags.js';
import { as_cell, type Cell } from '../cell.js';
import { keys_of } from '../key-order.js';
import { as_markdown, as_text } from './aligned.js';
import { as_html } from './html.js';
import { as_separated } from './separated.js';

/**
 * How {@link tabulate} prints.
 *
 * @category Printing
 */
export interface TabulateOptions {
  /** Default `'text'`: columns aligned by display width, with numbers to the right. */
  format?: Optional<'text' | 'markdown' | 'html' | 'csv' | 'tsv'>;
  /** With `false` the first row is data, and records print without their keys. */
  header?: Optional<boolean>;
  /** In CSV and TSV, leaves text that a spreadsheet would run as a formula without its leading `'`. */
  formulas?: Optional<boolean>;
}

/**
 * Prints rows or records as a table, each line with its line end. A cell stays text in every format: it never becomes
 * markup, a terminal's control or a formula.
 *
 * @throws RangeError for an unknown format.
 * @example
 * ```ts
 * const costs = [{ item: 'tea', cost: 2.5 }, { item: '=1+1', cost: -10 }];
 * tabulate(costs); // => 'item  cost\n----  ----\ntea    2.5\n=1+1   -10\n'
 * tabulate(costs, { format: 'csv' }); // => "item,cost\ntea,2.5\n'=1+1,-10\n"
 * ```
 * @category Printing
 */
export function tabulate(data: readonly (readonly unknown[] | object)[], options?: Optional<TabulateOptions>): string {
  assert_array(1, data);
  const { format, header, formulas } = assert_options(2, options ?? {}, ['format', 'header', 'formulas']);
  if (typeof (header ?? true) !== 'boolean') throw new TypeError(`option header: ${describe(header)} is not a boolean`);
  const has_header = header ?? true;
  const rows = Array.isArray(data[0]) ? from_rows(data) : from_records(data, has_header);
  switch (format ?? 'text') {
    case 'text':
      return as_text(rows, has_header);
    case 'markdown':
      return as_markdown(rows, has_header);
    case 'html':
      return as_html(rows, has_header);
    case 'csv':
      return as_separated(rows, ',', Boolean(formulas));
    case 'tsv':
      return as_separated(rows, '\t', Boolean(formulas));
    default:
      throw new RangeError(`option format: ${describe(format)} is not one of text, markdown, html, csv, tsv`);
  }
}

function from_rows(data: readonly unknown[]): Cell[][] {
  const rows = Array.from(data, (row, index) => (Array.isArray(row) ? row : refuse(index, row, 'a row')));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  check_allocation(rows.length * width);
  return width === 0 ? [] : rows.map((row) => Array.from({ length: width }, (_, j) => as_cell(row[j])));
}

function from_records(data: readonly unknown[], has_header: boolean): Cell[][] {
  const records = Array.from(data, (record, index) => {
    if (!is_object(record) || Array.isArray(record)) return refuse(index, record, 'a record');
    return record instanceof Map ? Object.fromEntries(record) : record;
  });
  const keys = keys_of(data, records);
  check_allocation(records.length * keys.length);
  const rows = records.map((record) =>
    keys.map((key) => (Object.hasOwn(record, key) ? as_cell(record[key]) : undefined)),
  );
  return keys.length === 0 ? [] : has_header ? [keys, ...rows] : rows;
}

function refuse(index: number, value: unknown, expected: string): never {
  throw new TypeError(
    `argument 1 must hold only rows or only records: item ${index + 1} is ${describe(value)}, not ${expected}`,
  );
}
