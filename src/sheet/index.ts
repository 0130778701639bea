/**
 * Spreadsheet files by range, typed records, tables for printing, and workbooks to send back.
 * See [the guide](../../docs/sheets.md).
 *
 * @module sheet
 */

export type { CellInfo } from './api/cells.js';
export { cells, open, read, records, table } from './api/functions.js';
export { parse_csv } from './api/parse-csv.js';
export { stream, stream_records } from './api/streams.js';
export type { Workbook } from './api/workbook.js';
export { type CalculateOptions, calculate, type Uncalculated } from './edit/fill/calculate.js';
export { fill } from './edit/fill/fill.js';
export { write } from './edit/write/write.js';
export type { StreamSource } from './formats/chunks.js';
export type { Source } from './formats/source.js';
export type { Cell } from './model/cell.js';
export type { Column, Columns, RecordOf } from './model/column-types.js';
export { format_cell } from './model/number-format/format-cell.js';
export type { OpenOptions, RecordOptions } from './model/options.js';
export type { Tabular } from './model/tabular.js';
export { type TabulateOptions, tabulate } from './print/tabulate.js';
export type { Table } from './records/table.js';
