// What a workbook's own part and its tables' parts say.

import { type Area, stored_area } from '../../model/area.js';
import type { ExcelTable, Name } from '../../model/document.js';
import type { Archive } from '../archive/zip.js';
import { each_element } from '../xml/elements.js';
import { is_true } from '../xml/text.js';
import { unescape_text } from './strings.js';

export interface Outline {
  date1904: boolean;
  sheets: { name: string; hidden: boolean; id: string | undefined }[];
  names: Name[];
}

export interface StoredTable extends Omit<ExcelTable, 'area'> {
  name: string;
  /** With its rows of totals; nothing if the file gives no range. */
  area: Area | undefined;
  totals_rows: number;
}

/** Gives nothing if the part is no workbook's. */
export function read_outline(archive: Archive, path: string): Outline | undefined {
  const outline: Outline = { date1904: false, sheets: [], names: [] };
  let is_workbook = false;
  each_element(archive.part(path), ({ name: element, parent, attributes, text }) => {
    const name = unescape_text(attributes.name ?? '');
    if (element === 'workbook') is_workbook = true;
    // An extension has an element of this name too, without the attribute.
    else if (element === 'workbookPr' && parent === 'workbook') outline.date1904 = is_true(attributes.date1904);
    else if (element === 'sheet' && parent === 'sheets')
      outline.sheets.push({ name, hidden: /hidden/i.test(attributes.state ?? ''), id: attributes.id });
    else if (element === 'definedName' && text && !name.startsWith('_xl')) {
      const scope = outline.sheets[Number(attributes.localSheetId)]?.name;
      outline.names.push({ name, scope, reference: unescape_text(text).trim() });
    }
  });
  return is_workbook ? outline : undefined;
}

export function read_table(archive: Archive, path: string): StoredTable {
  const table: StoredTable = { name: '', area: undefined, totals_rows: 0, columns: [], has_header: true };
  each_element(archive.part(path), ({ name, parent, attributes }) => {
    if (name === 'tableColumn') table.columns.push(unescape_text(attributes.name ?? ''));
    if (parent !== undefined) return;
    table.name = unescape_text(attributes.displayName ?? attributes.name ?? '');
    table.area = stored_area(attributes.ref);
    table.totals_rows = Number(attributes.totalsRowCount) || 0;
    table.has_header = attributes.headerRowCount !== '0';
  });
  return table;
}
