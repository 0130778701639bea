// What sort of thing a cell is, before anything is known of its column.
import { type Cell, cell_text } from '../model/cell.js';
import { is_word } from './words.js';

/**
 * A `period` is a year or a range, which may be a value or the name of a column. A `stamp` is any other figure that
 * cannot be added up, such as a date, a time or a telephone number.
 */
export type Sort = 'blank' | 'missing' | 'number' | 'period' | 'stamp' | 'text';

/** The signs by which statistics say that a value is not known, not published or does not apply, and a formula's errors. */
const SYMBOL = /^(?:\((?:[A-Z]|NA|NS|\\\d+)\)|[-–—−.…:*#†‡]+|n\/?a\*+|nan|#[a-z/0]+[!?])$/i;
const YEAR = /^(?:1[89]|20)\d\d(?:\.0|[-–/]+(?:\d\d|\d{4}|\d|[IV]+))?(?: ?[*a-z]| \\\d+)?$/;
const RANGE = /^(?:[<>≤≥] ?\d[\d.,]*|\d[\d.,]* ?(?:\+|[-–~] ?\d[\d.,]*))%?$/;
const NUMBER =
  /^(?!\d+\)$)[-+−–]?\p{Sc}?\(?\p{Sc}? ?[-−]?[.,]?\d(?:[\d.,'’\s]*\d)?(?:[eE][+-]\d+|[.,]-|±[\d.]+)?\s?[%\p{Sc})*]*$/u;
const DOTTED_DATE = /^\d\d?\.\d\d?\.\d{4}|^\d{4}\.\d\d?\.\d\d?$|^\d\d\.\d\d\.\d\d$/;
/** Figures that have letters: an instant, a time, a date with its month's name, or an amount with its currency's code. */
const LETTERED_STAMP =
  /^\d{4}-\d\d-\d\dT\d|^[\d/. -]*\d:\d\d(?::\d\d)? ?[ap]m$|^(?:\d\d?[-. ]+[a-z]{3,9}|[a-z]{3,9}\.? \d\d?)[-., ]+\d{2,4}\b/i;
const LETTERED_NUMBER = /^[A-Z]{3} [-\d][\d ']*[.,]\d+$|^[-\d][\d.,' ]* (?:[A-Z]{3}|kr|zł)$/i;

export function sort_of(cell: Cell): Sort {
  if (cell === undefined) return 'blank';
  if (typeof cell === 'number') return is_year(cell) ? 'period' : 'number';
  if (typeof cell !== 'string') return 'stamp';
  if (cell.length > 60) return 'text';
  if (is_missing(cell) || SYMBOL.test(cell)) return 'missing';
  if (!/[\d０-９]/.test(cell)) return 'text';
  if (YEAR.test(cell) || RANGE.test(cell)) return 'period';
  if (DOTTED_DATE.test(cell) || LETTERED_STAMP.test(cell)) return 'stamp';
  if (NUMBER.test(cell.normalize('NFKC')) || LETTERED_NUMBER.test(cell)) return 'number';
  return /\p{L}/u.test(cell) ? 'text' : 'stamp';
}

export function is_figure_sort(sort: Sort | undefined): boolean {
  return sort === 'number' || sort === 'period' || sort === 'stamp';
}

/** A number, a date or a boolean, also as text. */
export function is_figure(cell: Cell): boolean {
  return is_figure_sort(sort_of(cell));
}

/** Whether a cell is empty, or says in one of the usual ways that its value is missing. */
export function is_missing(cell: Cell): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const last = cell.charCodeAt(cell.length - 1);
  const ends_in_digit = last >= 48 && last <= 57;
  return !ends_in_digit && cell.length <= 4 && /^(?:#?n\/a|na|null|[-–—−])$/i.test(cell);
}

export function is_year(cell: Cell): boolean {
  return /^(?:19|20)\d\d$/.test(cell_text(cell));
}

/** Whether text could name a column. `unknown` and `TBA` stand for a value instead. */
export function is_name(cell: Cell): cell is string {
  return sort_of(cell) === 'text' && !is_word('placeholder', cell);
}

/** The form of an address or a code, which values share and names do not. */
export function pattern_of(cell: Cell): string | undefined {
  if (typeof cell !== 'string' || cell.length > 200) return undefined;
  if (/^[^\s@]+@[^\s@]+$/.test(cell)) return 'mail';
  if (/^(?:https?:\/\/|www\.)/.test(cell)) return 'link';
  return /^[A-Z]+[-_]?\d{3}[-\dA-Z]*$/.test(cell) ? cell.replace(/[A-Z]/g, 'A').replace(/\d+/g, '9') : undefined;
}
