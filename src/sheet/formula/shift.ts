import { column_name } from '../../core/range/format.js';
import { column_number, MAX_COLUMN } from '../../core/range/parse.js';

/** Text, a sheet's name and a table's column are passed over. The rest are cells, whole columns and whole rows. */
const REFERENCE =
  /"[^"]*"|'[^']*'|\[[^\]]*\]|(?<![\p{L}\p{M}\p{N}_.$\\])(\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\p{L}\p{M}\p{N}_.(!])/gu;

/** A formula as it reads when filled some rows down and columns to the right. */
export function shift_formula(formula: string, rows: number, columns: number): string {
  return formula.replace(REFERENCE, (whole, reference?: string) => {
    if (!reference) return whole;
    const shifted = reference.replace(/\$?(?:[A-Z]+|\d+)/g, (piece) => {
      if (piece[0] === '$') return piece;
      const is_row = /\d/.test(piece);
      const position = is_row ? Number(piece) + rows : column_number(piece) + columns;
      if (position < 1 || (!is_row && position > MAX_COLUMN)) return '#';
      return is_row ? `${position}` : column_name(position);
    });
    return shifted.includes('#') ? '#REF!' : shifted;
  });
}
