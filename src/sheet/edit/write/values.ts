// What a cell of a workbook can hold, and how its text is written.
import { DAY } from '../../../core/calendar.js';
import type { PlDate } from '../../../date/index.js';
import { as_cell, type Cell, cell_text } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';

const MAX_TEXT = 32_767;
/** Excel keeps 15 digits of a number. */
const FIRST_INEXACT = 1e15;
/** The serial number of 1 January 1904 in the usual system. */
const START_1904 = 1462;

const ENTITIES: Record<string, string | undefined> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
const NEEDS_ESCAPE = /[&<>"\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_x/;
const ESCAPED = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|\p{Cs}|_(?=x[\dA-Fa-f]{4})/gu;

/**
 * A value as it will be stored. What no number or date can hold becomes text, which loses nothing.
 *
 * @throws Fault if a spreadsheet would refuse it.
 */
export function storable(value: unknown, row: number, column: number, date1904 = false): Cell {
  if (typeof value === 'number' ? Number.isFinite(value) : typeof value === 'boolean') return value as Cell;
  const refuse = (reason: string): never => {
    throw new Fault('SHEET_CELL', reason, { place: { row, column } });
  };
  if (typeof value === 'number' || (value instanceof Date && Number.isNaN(value.getTime())))
    refuse(`a cell cannot hold ${value}`);
  if (typeof value === 'function' || typeof value === 'symbol') refuse(`a cell cannot hold a ${typeof value}`);
  const cell = as_cell(typeof value === 'bigint' && Math.abs(Number(value)) < FIRST_INEXACT ? Number(value) : value);
  if (typeof cell === 'object')
    return cell.year() < (date1904 ? 1904 : 1900) || cell.year() > 9999 ? cell_text(cell) : cell;
  if (typeof cell === 'string' && cell.length > MAX_TEXT)
    refuse(`the text has ${cell.length} characters, and a cell holds at most 32,767`);
  return cell === '' ? undefined : cell;
}

export function serial_of(date: PlDate, date1904: boolean): number {
  return date.serial() - (date1904 ? START_1904 : 0);
}

/** How much of a date its format has to show: 0 for the day, 1 for seconds too, and 2 for milliseconds. */
export function precision_of(serial: number): 0 | 1 | 2 {
  const ms = Math.round(serial * DAY);
  return ms % DAY === 0 ? 0 : ms % 1000 === 0 ? 1 : 2;
}

/** Office writes a character that XML cannot hold as `_x0001_`, so text that looks like that is escaped too. */
export function escape_text(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return text;
  return text.replace(
    ESCAPED,
    (char) => ENTITIES[char] ?? `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** The element for a string's text. */
export function text_element(text: string, prefix = ''): string {
  const space = /^\s|\s$|[\n\t]/.test(text) ? ' xml:space="preserve"' : '';
  return `<${prefix}t${space}>${escape_text(text)}</${prefix}t>`;
}
