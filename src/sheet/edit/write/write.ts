import { isValidFormat } from 'numfmt';
import { assert_options, type Optional, wrong_type } from '../../../core/arguments.js';
import { describe } from '../../../core/describe.js';
import type { Result } from '../../../core/errors.js';
import { is_object } from '../../../core/tags.js';
import { attempt, Fault } from '../../model/failure.js';
import {
  type Arranged,
  arrange,
  type ColumnOptions,
  check_column_options,
  check_keys,
  is_tabular,
  only_columns,
  type Tabular,
} from '../../model/tabular.js';
import { DECLARATION, package_parts, sheet_path } from './package.js';
import { StyleSheet } from './styles.js';
import { SharedStrings, worksheet_xml } from './worksheet.js';
import { pack, zip_of } from './zip.js';

/**
 * Makes an xlsx of rows, records or a {@link Table}, or of several of those by the names of their sheets. Each sheet has a
 * bold, frozen header and columns that fit their cells. The same input gives the same bytes.
 *
 * Text is never a formula. A date is written as its wall clock. A date before 1900, and a bigint that no number holds
 * exactly, are written as text.
 *
 * @param options They hold for each sheet that has the keys which they name.
 * @returns The bytes, or an error that names the cell or the sheet that a spreadsheet would refuse.
 * @example
 * ```ts
 * const bytes = must(write({ Costs: [{ item: '=1+1', cost: 1200.5 }] }, { formats: { cost: '#,##0.00' } }));
 * must(cells(bytes, 'Costs!2:2'))[0]?.map(({ text }) => text); // => ['=1+1', '1,200.50']
 * ```
 * @see {@link fill}
 * @category Writing
 */
export function write(
  data: Tabular | Readonly<Record<string, Tabular>>,
  options?: Optional<ColumnOptions>,
): Result<Uint8Array<ArrayBuffer>> {
  const { columns, formats, header } = assert_options(2, options ?? {}, ['columns', 'formats', 'header']);
  check_column_options({ columns, formats, header });
  const sheets = sheets_of(data).map(([name, own]): [string, Arranged] => [name, arrange(own, { header })]);
  check_keys({ columns, formats }, [...new Set(sheets.flatMap(([, { known }]) => known))]);
  const chosen = (own: Arranged): Arranged => {
    const keys = columns?.filter((key) => own.known.includes(key) || own.known.length === 0) ?? [];
    return keys.length > 0 ? only_columns(own, keys) : own;
  };

  return attempt(undefined, () => {
    const names = sheets.map(([name]) => name);
    check_names(names);
    check_formats(formats);
    const [styles, strings] = [new StyleSheet(), new SharedStrings()];
    const worksheets = sheets.map(([name, own], index) => {
      try {
        return pack(`xl/${sheet_path(index)}`, worksheet_xml(chosen(own), formats, styles, strings));
      } catch (error) {
        if (error instanceof Fault) error.place.sheet = name;
        throw error;
      }
    });
    const others = Object.entries({ ...package_parts(names), 'xl/styles.xml': styles.xml() });
    return zip_of([
      ...others.map(([path, xml]) => pack(path, [DECLARATION, xml])),
      ...worksheets,
      pack('xl/sharedStrings.xml', strings.xml()),
    ]);
  });
}

function sheets_of(data: unknown): [name: string, data: Tabular][] {
  if (is_tabular(data)) return [['Sheet1', data]];
  if (!is_object(data)) throw wrong_type(1, data, 'table');
  return (data instanceof Map ? [...data] : Object.entries(data)).map(([name, own]) => {
    if (is_tabular(own)) return [String(name), own];
    throw new TypeError(`argument 1: the sheet ${describe(name)} is ${describe(own)}, not rows, records or a table`);
  });
}

function check_names(names: readonly string[]): void {
  if (names.length === 0) throw new Fault('SHEET_NAME', 'a workbook needs at least one sheet');
  const taken = new Set<string>();
  for (const name of names) {
    const fault =
      fault_of_name(name) ?? (taken.has(name.toLowerCase()) ? 'is repeated, as letter case does not count' : undefined);
    if (fault) throw new Fault('SHEET_NAME', `the sheet's name ${describe(name)} ${fault}`);
    taken.add(name.toLowerCase());
  }
}

function fault_of_name(name: string): string | undefined {
  if (name.trim() === '') return 'is blank';
  if (name.length > 31) return 'is longer than 31 characters';
  if (/[[\]:*?/\\]/.test(name)) return 'holds one of [ ] : * ? / and \\';
  if (/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(name)) return 'holds a control character';
  if (/^'|'$/.test(name)) return 'starts or ends with an apostrophe';
  return name.toLowerCase() === 'history' ? "is kept for Excel's own use" : undefined;
}

function check_formats(formats: ColumnOptions['formats']): void {
  for (const [key, code] of Object.entries(formats ?? {})) {
    if (typeof code === 'string' && code !== '' && (code.length > 255 || !isValidFormat(code)))
      throw new Fault('SHEET_CELL', `the number format ${describe(code)} of ${describe(key)} is not valid`, {
        advice: 'put any words in it within double quotes',
      });
  }
}
