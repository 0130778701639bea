// The cell styles of Excel's formats, of which only the number format is read.
import { type Cell, clock_serial } from '../cell.js';
import { type Detail, put_cell, put_detail, type Request, type Row } from '../document.js';
import { built_in_format, format_of_code, kind_for } from './format.js';
import { type Calendar, iso_cell, number_cell } from './values.js';

/** By a style's index, the detail of a cell that has no other; nothing for General. */
export type Styles = readonly (Detail | undefined)[];

/** What making a cell needs to know of the workbook and of the read. */
export interface CellContext extends Calendar, Pick<Request, 'details'> {
  styles: Styles;
}

/** @param ids The number of each style's format. `codes` are the workbook's own formats by those numbers. */
export function styles_of(ids: readonly number[], codes: ReadonlyMap<number, string>): Styles {
  const details = new Map<number, Detail | undefined>();
  for (const id of new Set(ids)) {
    const code = codes.get(id);
    const format = code === undefined ? built_in_format(id) : format_of_code(code);
    details.set(id, format && { format });
  }
  return ids.map((id) => details.get(id));
}

/** Puts a stored number into a row, as the date or time that its style may make of it. */
export function put_number(row: Row, column: number, value: number, style: number, context: CellContext): void {
  const detail = context.styles[style];
  // A binary format can store what is no number.
  if (!Number.isFinite(value)) put_cell(row, column, '#NUM!');
  else if (!detail) put_cell(row, column, value);
  else {
    const cell = number_cell(value, kind_for(detail.format, value), context);
    put_cell(row, column, cell);
    if (context.details) put_detail(row, column, typeof cell === 'string' ? { ...detail, serial: value } : detail);
  }
}

export function put_styled(row: Row, column: number, cell: Cell, style: number, context: CellContext): void {
  put_cell(row, column, cell);
  if (context.details && cell !== '') put_detail(row, column, context.styles[style]);
}

/** Puts a date or a time that is stored as ISO text into a row. A time of day is written on the day before the first. */
export function put_iso(row: Row, column: number, text: string, style: number, context: CellContext): void {
  const detail = context.styles[style];
  const kind = kind_for(detail?.format, 1);
  const cell = iso_cell(text, kind === 'number' && text.startsWith('1899-12-31T') ? 'time' : kind, context);
  put_cell(row, column, cell);
  if (context.details && detail) put_detail(row, column, { ...detail, serial: clock_serial(cell) });
}
