import { MAX_COLUMN } from '../../core/range/parse.js';
import type { Document, Sheet } from '../document.js';
import { Fault } from '../failure.js';
import { find_separator } from './separator.js';
import { split_rows } from './split.js';

const ROWS_BETWEEN_REPORTS = 2000;

/** Separated text as a workbook of one sheet. */
export function open_text(whole: string, given_separator: string | undefined): Document {
  const { text, separator } = find_separator(whole, given_separator);
  const scan: Sheet['scan'] = (selection, { on_progress }) => {
    const { top, bottom } = selection.area;
    const widths: number[] = [];
    selection.text = { separator, fields: widths };
    split_rows(text, separator, (fields, row, fraction) => {
      if (fields.length > MAX_COLUMN)
        throw new Fault('SHEET_LIMIT', `row ${row} is past the limit of ${MAX_COLUMN} columns`);
      selection.put_row(row, fields);
      if (row >= top && row <= bottom) widths.push(fields.length);
      if (row % ROWS_BETWEEN_REPORTS === 0) on_progress(fraction);
    });
  };
  return { sheets: [{ name: 'Sheet1', hidden: false, scan }], names: [], nameless: true };
}
