// Rows, records or a table, as the columns that are to be printed or written.

import { type Optional, wrong_type } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { order_of } from '../../core/key-order.js';
import { check_allocation } from '../../core/limits.js';
import { bad_option } from '../../core/phrase.js';
import { column_name } from '../../core/range/format.js';
import { MAX_COLUMN } from '../../core/range/parse.js';
import { is_object } from '../../core/tags.js';
import { as_cell, cell_text } from './cell.js';
import { listed } from './failure.js';
import { check } from './options.js';

/**
 * Rows, records, or a {@link Table}.
 *
 * @category Printing
 */
export type Tabular =
  | readonly (readonly unknown[] | object)[]
  | { readonly columns: readonly string[]; readonly records: readonly object[] };

/** The options that printing and writing share. */
export interface ColumnOptions {
  /** Which keys to take, in what order. The keys of rows are the texts of their header, or else their columns' letters. */
  columns?: Optional<readonly string[]>;
  /** For a key, a number format such as `'#,##0.00'`, or a function from each value that is not nil to another. */
  formats?: Optional<Readonly<Record<string, string | ((value: never) => unknown)>>>;
  /** With `false` the first row is data, and records go without their keys. */
  header?: Optional<boolean>;
}

export interface Arranged {
  /** All the keys that the data has. */
  known: string[];
  keys: string[];
  /** Nothing if there is to be no header. */
  head: unknown[] | undefined;
  /** The values of each row below the header, in the order of the keys. A row may be shorter. */
  body: readonly (readonly unknown[])[];
}

export function is_tabular(data: unknown): data is Tabular {
  const { columns, records } = Object(data) as Record<string, unknown>;
  return (
    Array.isArray(data) ||
    (Array.isArray(records) && Array.isArray(columns) && columns.every((key) => typeof key === 'string'))
  );
}

export function check_column_options({ columns, formats, header }: ColumnOptions): void {
  check('header', header, 'a boolean', (value) => typeof value === 'boolean');
  check(
    'columns',
    columns,
    'a list of keys',
    (list) => Array.isArray(list) && list.every((key) => typeof key === 'string'),
  );
  check(
    'formats',
    formats,
    'an object of number formats and functions',
    (given) =>
      is_object(given) &&
      Object.values(given).every((format) => typeof format === 'string' || typeof format === 'function'),
  );
}

export function arrange(data: Tabular, { columns, header }: ColumnOptions): Arranged {
  if (!is_tabular(data)) throw wrong_type(1, data, 'array');
  const items: readonly unknown[] = 'records' in data ? data.records : data;
  const has_header = header ?? true;
  const all = Array.isArray(items[0])
    ? of_rows(items, has_header)
    : of_records(items, (data as { columns?: unknown }).columns ?? order_of(items[0]), has_header);
  return columns ? only_columns(all, columns) : all;
}

export function only_columns({ known, head, body }: Arranged, keys: readonly string[]): Arranged {
  const places = new Map([...known.entries()].reverse().map(([index, key]) => [key, index]));
  const indexes = keys.map((key) => places.get(key) ?? -1);
  return {
    known,
    keys: [...keys],
    head: head && [...keys],
    body: body.map((row) => indexes.map((index) => row[index])),
  };
}

/** Refuses a key in an option that none of the data has, which is most likely misspelt. */
export function check_keys(options: Record<string, Optional<object>>, known: readonly string[]): void {
  const keys = new Set(known);
  for (const [name, given] of Object.entries(options)) {
    const unknown = (Array.isArray(given) ? given : Object.keys(given ?? {})).find((key) => !keys.has(key));
    if (unknown !== undefined && known.length > 0)
      throw bad_option(RangeError, name, `: ${describe(unknown)} is not one of the keys, which are ${listed(known)}`);
  }
}

export function own_field<T>(table: Optional<Readonly<Record<string, T>>>, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

function of_rows(items: readonly unknown[], has_header: boolean): Arranged {
  const rows: unknown[][] = Array.from(items, (row, index) => (Array.isArray(row) ? row : refuse(index, row, 'a row')));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  check_allocation(rows.length * width);
  const head = has_header ? rows.shift() : undefined;
  const known = Array.from(
    { length: width },
    (_, j) => cell_text(as_cell(head?.[j])) || (j < MAX_COLUMN ? column_name(j + 1) : ''),
  );
  return { known, keys: known, head, body: rows };
}

/** An object lists keys such as `2024` before all others, so the `order` of the list or of its records counts first. */
function of_records(items: readonly unknown[], order: unknown, has_header: boolean): Arranged {
  const records: Record<string, unknown>[] = Array.from(items, (record, index) => {
    if (!is_object(record) || Array.isArray(record)) return refuse(index, record, 'a record');
    return record instanceof Map ? Object.fromEntries(record) : record;
  });
  const found = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) found.add(key);
  const ordered: string[] = Array.isArray(order) ? order.filter((key) => found.has(key) || records.length === 0) : [];
  const keys = [...new Set([...ordered, ...found])];
  check_allocation(records.length * keys.length);
  const body = records.map((record) => keys.map((key) => (Object.hasOwn(record, key) ? record[key] : undefined)));
  return { known: keys, keys, head: has_header ? keys : undefined, body };
}

function refuse(index: number, value: unknown, expected: string): never {
  throw new TypeError(
    `argument 1 must hold only rows or only records: item ${index + 1} is ${describe(value)}, not ${expected}`,
  );
}
