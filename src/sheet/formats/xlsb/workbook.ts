// A binary workbook: the parts of an xlsx, in records.

import type { Document, Steps } from '../../model/document.js';
import { damaged } from '../../model/failure.js';
import { type Styles, styles_of } from '../../model/number-format/styles.js';
import { spans_of, with_raised } from '../../model/raised.js';
import type { Archive } from '../archive/zip.js';
import { area_from, NO_RANGE, reference_to } from '../binary/references.js';
import { StringTable } from '../string-table.js';
import type { Outline, StoredTable } from '../xlsx/outline.js';
import { document_of } from '../xlsx/package.js';
import { path_of_type, relationships_of } from '../xlsx/relationships.js';
import { Records, TYPE } from './records.js';
import { open_sheet, RECORDS_IN_STEP } from './sheet.js';

const BUILT_IN_NAME = 0x20;
/** Tokens of a formula, without the bits of their class. */
const [CELL_3D, AREA_3D] = [0x1a, 0x1b];

export function open_xlsb(archive: Archive, path: string): Document {
  const outline = read_outline(new Records(archive.part(path)));
  const related = relationships_of(archive, path);
  const records_of = (type: string): Records | undefined => {
    const found = path_of_type(archive, related, type);
    return found === undefined ? undefined : new Records(archive.part(found));
  };
  let styles: Styles | undefined;
  let kept: StringTable | undefined;
  return document_of(archive, outline, related, read_table, (sheet_path, request) => {
    styles ??= read_styles(records_of('styles'));
    const strings = kept ?? new StringTable();
    strings.limit_to(request.max_cells);
    const cursor = open_sheet(archive, sheet_path, { ...request, styles, strings, date1904: outline.date1904 });
    function* prepare(): Steps {
      if (strings !== kept)
        yield* read_strings(records_of('sharedStrings'), strings, raised_fonts_in(records_of('styles')));
      kept = strings;
      yield* cursor.preparation ?? [];
    }
    return { ...cursor, preparation: prepare() };
  });
}

function read_outline(records: Records): Outline {
  const outline: Outline = { date1904: false, sheets: [], names: [] };
  const is_own_book: boolean[] = [];
  /** For each reference to a sheet, its name if it is one of this workbook. */
  const linked: (string | undefined)[] = [];
  if (!records.next() || records.type !== TYPE.BEGIN_BOOK) throw damaged('its workbook does not start as one');
  while (records.next()) {
    switch (records.type as number) {
      case TYPE.BOOK_PROPERTIES:
        outline.date1904 = (records.u8() & 1) === 1;
        break;
      case TYPE.SHEET: {
        const hidden = records.u32() !== 0;
        records.skip(4);
        outline.sheets.push({ hidden, id: records.wide_text(), name: records.wide_text() });
        break;
      }
      case TYPE.OWN_BOOK:
        is_own_book.push(true);
        break;
      case TYPE.OTHER_BOOK:
      case TYPE.SAME_SHEET:
      case TYPE.ADD_IN:
        is_own_book.push(false);
        break;
      case TYPE.EXTERN_SHEET:
        for (records.skip(4); records.left >= 12; ) {
          const [book, first, last] = [records.u32(), records.u32(), records.u32()];
          linked.push(is_own_book[book] && first === last ? outline.sheets[first]?.name : undefined);
        }
        break;
      case TYPE.NAME:
        add_name(records, outline, linked);
    }
  }
  return outline;
}

function add_name(records: Records, { sheets, names }: Outline, linked: readonly (string | undefined)[]): void {
  const flags = records.u32();
  records.skip(1);
  const [scope, name, size] = [sheets[records.u32()]?.name, records.wide_text(), records.u32()];
  if (flags & BUILT_IN_NAME || name.startsWith('_xl') || size === 0) return;
  const token = records.u8() & 0x1f;
  const is_area = token === AREA_3D && size === 15;
  if (!is_area && !(token === CELL_3D && size === 9)) {
    names.push({ name, scope, reference: NO_RANGE });
    return;
  }
  const [sheet, top] = [linked[records.u16()], records.u32()];
  // The highest two bits of a column say whether the reference is relative.
  const [bottom, left] = [is_area ? records.u32() : top, records.u16() & 0x3fff];
  const area = area_from(top, bottom, left, is_area ? records.u16() & 0x3fff : left);
  names.push({ name, scope, reference: reference_to(sheet, area, 1_048_576, 16_384) });
}

function read_styles(records: Records | undefined): Styles {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let is_of_cells = false;
  while (records?.next()) {
    if (records.type === TYPE.FORMAT) codes.set(records.u16(), records.wide_text());
    else if (records.type === TYPE.XF && is_of_cells) ids.push(records.u32() >>> 16);
    else if (records.type === TYPE.BEGIN_CELL_XFS || records.type === TYPE.END_CELL_XFS)
      is_of_cells = records.type === TYPE.BEGIN_CELL_XFS;
  }
  return styles_of(ids, codes);
}

function raised_fonts_in(records: Records | undefined): Set<number> {
  const raised = new Set<number>();
  for (let font = 0; records?.next(); ) {
    if (records.type !== TYPE.FONT) continue;
    // Its height, style and weight come before its position, which is 1 for a superscript.
    records.skip(6);
    if (records.u16() === 1) raised.add(font);
    font++;
  }
  return raised;
}

function* read_strings(records: Records | undefined, strings: StringTable, raised_fonts: ReadonlySet<number>): Steps {
  while (records?.next()) {
    if (records.type !== TYPE.STRING_ITEM) continue;
    const has_runs = (records.u8() & 1) === 1;
    const text = records.wide_text();
    const runs: [start: number, font: number][] = [];
    for (let left = has_runs && raised_fonts.size > 0 ? records.u32() : 0; left > 0; left--)
      runs.push([records.u16(), records.u16()]);
    strings.push(runs.length > 0 ? with_raised(text, spans_of(runs, text.length, raised_fonts)) : text);
    if (strings.length % RECORDS_IN_STEP === 0) yield;
  }
}

function read_table(archive: Archive, path: string): StoredTable {
  const table: StoredTable = { name: '', area: undefined, totals_rows: 0, columns: [], has_header: true };
  const records = new Records(archive.part(path));
  while (records.next()) {
    if (records.type !== TYPE.TABLE && records.type !== TYPE.TABLE_COLUMN) continue;
    if (records.type === TYPE.TABLE) {
      table.area = area_from(records.u32(), records.u32(), records.u32(), records.u32());
      records.skip(8);
      table.has_header = records.u32() > 0;
      table.totals_rows = records.u32();
    }
    records.skip(records.type === TYPE.TABLE ? 32 : 24);
    const [inner_name, shown_name] = [records.wide_text(), records.wide_text()];
    if (records.type === TYPE.TABLE) table.name = shown_name || inner_name;
    else table.columns.push(shown_name || inner_name);
  }
  return table;
}
