// How the parts of a workbook hang together, in xlsx and in xlsb alike.
import { describe } from '../../../core/describe.js';
import { pcall } from '../../../core/errors.js';
import { range_of } from '../../model/area.js';
import type { Cursor, Document, ExcelTable, Request } from '../../model/document.js';
import { damaged, quote_sheet } from '../../model/failure.js';
import type { Archive } from '../archive/zip.js';
import type { Outline, StoredTable } from './outline.js';
import { type Relationship, relationships_of } from './relationships.js';

/** The path of the workbook's own part. */
export function main_part(archive: Archive): string | undefined {
  const main = relationships_of(archive, '').find(({ type }) => type === 'officeDocument')?.path;
  return main ?? ['xl/workbook.xml', 'xl/workbook.bin'].find((usual) => archive.has(usual));
}

/** The sheets of cells, with the paths of their parts. Charts, dialogs and macro modules are listed among them too. */
export function worksheets_of(
  { sheets }: Outline,
  related: readonly Relationship[],
): { name: string; hidden: boolean; path: string }[] {
  const by_id = new Map(related.map((relationship) => [relationship.id, relationship]));
  return sheets.flatMap(({ name, hidden, id }) => {
    if (id === '') return [];
    const target = by_id.get(id);
    if (!target) throw damaged(`it does not say where the sheet ${describe(name)} is`);
    return target.type === 'worksheet' ? [{ name, hidden, path: target.path }] : [];
  });
}

export function table_paths(archive: Archive, sheet_path: string): string[] {
  const tables = relationships_of(archive, sheet_path).filter(({ type }) => type === 'table');
  return tables.map(({ path }) => path).filter((path) => archive.has(path));
}

/** No sheet is unpacked until it is opened. */
export function document_of(
  archive: Archive,
  outline: Outline,
  related: readonly Relationship[],
  read_table: (archive: Archive, path: string) => StoredTable,
  open: (path: string, request: Request) => Cursor,
): Document {
  const document: Document = { sheets: [], names: outline.names };
  for (const { name: sheet, hidden, path } of worksheets_of(outline, related)) {
    const tables: ExcelTable[] = [];
    for (const table_path of table_paths(archive, path)) {
      const { name, area: whole, totals_rows, columns, has_header } = read_table(archive, table_path);
      // A table's name stands for its header and its data, without a row of totals.
      const area = whole && { ...whole, bottom: Math.max(whole.bottom - totals_rows, whole.top) };
      const [range] = area ? pcall(range_of, area) : [];
      document.names.push({ name, reference: `${quote_sheet(sheet)}!${range ?? '#REF!'}` });
      if (area) tables.push({ area, columns, has_header });
    }
    document.sheets.push({ name: sheet, hidden, tables, open: (request) => open(path, request) });
  }
  return document;
}
