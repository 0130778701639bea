// The evidence of a formula that sums the rows above.
import { column_number } from '../../core/range/parse.js';
import type { Cell } from '../model/cell.js';
import { is_name, type Line } from './line.js';
import type { Surroundings } from './totals.js';

const SUM_CALL = /\b(?:SUM\(|SUBTOTAL\()/i;
const ONLY_A_SUM = /^=\+?(?:ROUND\()?(?:SUM\(|SUBTOTAL\((?:10)?9[,;])[^()]+\)(?:[,;] ?\d+\))?$/i;
const REFERENCE = /(?<![\w!$]|[\w']\.)\$?([A-Z]{1,3})\$?(\d+)(?::\.?\$?([A-Z]{1,3})\$?(\d+))?/gi;

/** With a label, any sum of cells above will do. Without one, the formula must be just the sum of the whole group. */
export function has_sum_formula(line: Line, around: Surroundings, is_labelled: boolean): boolean {
  const { left, group_top, records, is_last, earlier_totals } = around;
  return line.cells.some((cell, index) => {
    const formula = line.details?.[index]?.formula ?? (typeof cell === 'string' && cell[0] === '=' ? cell : '');
    if (!(is_labelled ? SUM_CALL : ONLY_A_SUM).test(formula)) return false;
    const is_subtotal = /^=\+?SUBTOTAL/i.test(formula);
    if (!is_labelled && !is_subtotal && reads_as_record(line, records.at(-1))) return false;
    // A column of an Excel table, as its own row of totals names it.
    if (/\[[^.$'\d]/.test(formula)) return !/@|#This Row/i.test(formula) && (is_labelled || (is_last && is_subtotal));
    return [...formula.matchAll(REFERENCE)].some(([whole, first = '', top, last = first, bottom = top]) => {
      const is_own_column = column_number(first) === left + index && column_number(last) === left + index;
      if (!is_own_column || Number(bottom) >= line.number) return false;
      const is_whole_group = Number(top) <= group_top && Number(bottom) >= (records.at(-1)?.number ?? 0);
      // SUM of a single cell may only carry a value forward.
      return is_labelled || (is_whole_group && (whole.includes(':') || is_subtotal || earlier_totals !== undefined));
    });
  });
}

/** A row with a date, or a full one with several names, is a record whatever one of its cells adds up. */
function reads_as_record({ cells, count }: Line, previous: Line | undefined): boolean {
  const is_label = (cell: Cell): boolean => is_name(cell) && cell[0] !== '=';
  if (cells.some((cell) => typeof cell === 'object')) return true;
  return cells.filter(is_label).length > 1 && count >= (previous?.count ?? 0);
}
