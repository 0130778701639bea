// Rows that belong to the header, though they name no column.
import type { Cell } from '../model/cell.js';
import { has_figures, is_missing, type Line } from './line.js';
import { is_word } from './words.js';

/** Whether a row has only units or bracketed words, above numbers. */
export function are_units({ cells }: Line, below: readonly Line[]): boolean {
  const indexes = cells.flatMap((cell, index) => (is_missing(cell) ? [] : index));
  const is_bracketed = (index: number): boolean =>
    /^[([（].*[\p{L}\p{Sc}%‰°].*[)\]）]$|^[([]-[)\]]$/u.test(`${cells[index]}`.slice(0, 60));
  const is_unit = (index: number): boolean => names_unit(cells[index]) && has_figures(below, index);
  const is_label = (index: number): boolean =>
    index === 0 && /^(?:units?|einheit|unité|単位):?$/i.test(`${cells[index]}`);
  return (
    indexes.every((index) => is_bracketed(index) || is_unit(index) || is_label(index)) &&
    indexes.some((index) => has_figures(below, index))
  );
}

/** A unit, or several that make one, as `in Mio. EUR` and `EUR/kg` do. */
function names_unit(cell: Cell): boolean {
  if (is_word('unit', cell)) return true;
  const parts = typeof cell === 'string' && cell.length <= 40 ? cell.split(/ (?:per|pro|of) |[ /]/) : [];
  return parts.length > 1 && parts.every((part) => is_word('unit', part) || /^1[,.]?000$/.test(part));
}

/** A row of dashes, as below the header of a table in Markdown, or above totals. */
export function is_rule({ cells }: Line): boolean {
  for (const cell of cells) if (cell !== undefined && !is_dashes(cell)) return false;
  return true;
}

function is_dashes(cell: Cell): boolean {
  return (
    typeof cell === 'string' && cell.length > 2 && cell[1] === cell[cell.length - 2] && /^(?:[:-]-+[:-]|=+)$/.test(cell)
  );
}
