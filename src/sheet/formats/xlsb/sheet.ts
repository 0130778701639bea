// The rows of one worksheet of an xlsb.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Area } from '../../model/area.js';
import { Budget } from '../../model/budget.js';
import { type Cursor, type Link, new_row, put_cell, type Request, type Row, type Steps } from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import { type CellContext, put_number, put_styled } from '../../model/number-format/styles.js';
import type { Archive } from '../archive/zip.js';
import { area_from } from '../binary/references.js';
import { no_shared_string, type StringTable } from '../string-table.js';
import { link_addresses, link_target } from '../xlsx/relationships.js';
import { Records, TYPE } from './records.js';

export interface SheetContext extends CellContext, Request {
  strings: StringTable;
}

export const RECORDS_IN_STEP = 8192;
const HIDDEN_ROW = 0x10;
const ROWS_BETWEEN_REPORTS = 2048;

export function open_sheet(archive: Archive, path: string, context: SheetContext): Cursor {
  const part = archive.part(path, context.pace);
  const surroundings = { merged: [], links: [], hidden_columns: new Set<number>() };
  const preparation = survey(new Records(part), link_addresses(archive, path), surroundings);

  function* rows(): Generator<Row> {
    const records = new Records(part);
    let row = new_row(0);
    let column = 0;
    while (records.next() && records.type !== TYPE.BEGIN_SHEET_DATA);
    while (records.next() && records.type !== TYPE.END_SHEET_DATA) {
      const { type } = records;
      if (type === TYPE.ROW) {
        if (row.number > 0) yield row;
        row = new_row(records.u32() + 1);
        row.hidden = ((records.bytes[records.skip(8) + 7] as number) & HIDDEN_ROW) !== 0;
        column = 0;
        if (row.number % ROWS_BETWEEN_REPORTS === 0) context.on_progress(part.fraction_read);
      } else if (type <= TYPE.SHORT_SHARED_TEXT || type === TYPE.RICH_TEXT) {
        const is_short = type >= TYPE.SHORT_BLANK && type !== TYPE.RICH_TEXT;
        column = (is_short ? column : records.u32()) + 1;
        if (column > MAX_COLUMN || row.number === 0) throw damaged('a cell is outside the sheet');
        put(records, is_short ? type - TYPE.SHORT_BLANK + TYPE.BLANK : type, row, column, context);
      }
    }
    if (row.number > 0) yield row;
  }

  return { ...surroundings, preparation, rows: rows(), date1904: context.date1904 };
}

/** Merged areas and links come after the rows, so they take a pass of their own. */
function* survey(
  records: Records,
  address_of: (id: string) => string | undefined,
  { merged, links, hidden_columns }: { merged: Area[]; links: Link[]; hidden_columns: Set<number> },
): Steps {
  const budget = new Budget(0.3, 'a stream holds its merged areas and links too, so give the process a larger heap');
  const area = (): Area => {
    budget.spend(100 + records.left);
    return area_from(records.u32(), records.u32(), records.u32(), records.u32());
  };
  for (let count = 1; records.next(); count++) {
    if (count % RECORDS_IN_STEP === 0) yield;
    if (records.type === TYPE.MERGED_CELL) merged.push(area());
    else if (records.type === TYPE.HYPERLINK) {
      const link = { ...area(), target: link_target(address_of(records.wide_text()), records.wide_text()) };
      if (link.target) links.push(link);
    } else if (records.type === TYPE.COLUMN_INFO) {
      const [first, last] = [records.u32(), Math.min(records.u32(), MAX_COLUMN)];
      records.skip(8);
      if (records.u8() & 1) for (let column = first; column <= last; column++) hidden_columns.add(column + 1);
    }
  }
  if (records.type !== TYPE.END_SHEET) throw damaged('a sheet ends before its last record');
}

function put(records: Records, type: number, row: Row, column: number, context: SheetContext): void {
  const style = records.u32() & 0xffffff;
  switch (type) {
    case TYPE.RK:
    case TYPE.NUMBER:
    case TYPE.FORMULA_NUMBER:
      put_number(row, column, type === TYPE.RK ? records.rk() : records.f64(), style, context);
      break;
    case TYPE.SHARED_TEXT: {
      const index = records.u32();
      put_styled(row, column, context.strings.at(index) ?? no_shared_string(index, row.number, column), style, context);
      break;
    }
    case TYPE.RICH_TEXT:
    case TYPE.TEXT:
    case TYPE.FORMULA_TEXT:
      records.skip(type === TYPE.RICH_TEXT ? 1 : 0);
      row.characters += records.left / 2;
      put_styled(row, column, records.wide_text(), style, context);
      break;
    case TYPE.BOOLEAN:
    case TYPE.FORMULA_BOOLEAN:
      put_cell(row, column, records.u8() !== 0);
      break;
    case TYPE.ERROR:
    case TYPE.FORMULA_ERROR:
      put_cell(row, column, records.error());
  }
}
