/**
 * Spreadsheet files by range, typed records, and tables for printing.
 * See [the guide](../../docs/sheets.md).
 *
 * @module sheet
 */
export type { Cell } from './cell.js';
export { open, read, records } from './functions.js';
export type { OpenOptions, RecordOptions } from './options.js';
export { type TabulateOptions, tabulate } from './print/tabulate.js';
export type { Column, Columns, RecordOf } from './records/types.js';
export type { Source } from './source.js';
export { parse_csv } from './text/parse-csv.js';
export type { Workbook } from './workbook.js';
