// An Office Open XML workbook (ECMA-376), Transitional or Strict.
import { describe } from '../../core/describe.js';
import { pcall } from '../../core/errors.js';
import { format_range } from '../../core/range/format.js';
import { each_element, is_true } from '../archive/xml.js';
import type { Archive } from '../archive/zip.js';
import type { Document, Name, Sheet } from '../document.js';
import { damaged, Fault, quote_sheet } from '../failure.js';
import { area_of } from '../locate.js';
import { type Relationship, relationships_of } from './relationships.js';
import { SharedStrings, unescape_text } from './strings.js';
import { type FormatKind, read_styles } from './styles.js';
import { scan_worksheet } from './worksheet.js';

/** What the workbook's own part says. */
interface Outline {
  date1904: boolean;
  sheets: { name: string; hidden: boolean; id: string | undefined }[];
  names: Name[];
}

/** Gives nothing if the archive holds no workbook. No sheet is unpacked until it is scanned. */
export function open_xlsx(archive: Archive): Document | undefined {
  const main = relationships_of(archive, '').find(({ type }) => type === 'officeDocument')?.path;
  const path = main ?? ['xl/workbook.xml', 'xl/workbook.bin'].find((usual) => archive.has(usual));
  if (path?.endsWith('.bin')) throw new Fault('SHEET_FORMAT', 'it is an xlsb workbook: save it as xlsx, ods or CSV');
  const outline = path === undefined ? undefined : read_outline(archive, path);
  if (path === undefined || !outline) return undefined;

  const related = relationships_of(archive, path);
  const strings_path = path_of_type(archive, related, 'sharedStrings');
  const styles_path = path_of_type(archive, related, 'styles');
  let styles: FormatKind[] | undefined;
  let strings: SharedStrings | undefined;

  const document: Document = { sheets: [], names: outline.names };
  const by_id = new Map(related.map((relationship) => [relationship.id, relationship]));
  for (const { name, hidden, id } of outline.sheets) {
    // Charts, dialogs and macro modules are listed among the sheets too.
    if (id === '') continue;
    const target = by_id.get(id);
    if (!target) throw damaged(`it does not say where the sheet ${describe(name)} is`);
    if (target.type !== 'worksheet') continue;
    const scan: Sheet['scan'] = (selection, settings) => {
      styles ??= styles_path ? read_styles(archive.part(styles_path)) : [];
      // Strings that have been read serve the next scan too, unless this one fails halfway.
      const shared = strings ?? new SharedStrings(strings_path ? () => archive.part(strings_path) : undefined);
      strings = undefined;
      const context = { ...settings, styles, strings: shared, date1904: outline.date1904 };
      scan_worksheet(archive.part(target.path), selection, context);
      strings = shared;
    };
    document.sheets.push({ name, hidden, scan });
    document.names.push(...read_tables(archive, target.path, name));
  }
  return document;
}

function read_outline(archive: Archive, path: string): Outline | undefined {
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

/** A table's name stands for its header and its data, without a row of totals. */
function read_tables(archive: Archive, sheet_path: string, sheet: string): Name[] {
  const names: Name[] = [];
  for (const { type, path } of relationships_of(archive, sheet_path)) {
    if (type !== 'table' || !archive.has(path)) continue;
    each_element(archive.part(path), ({ parent, attributes: { displayName, name, ref = '', totalsRowCount } }) => {
      if (parent !== undefined) return;
      const [range = ref] = pcall(() => {
        const { top, left, bottom, right } = area_of(ref);
        return format_range(top, left, bottom - Number(totalsRowCount ?? 0), right);
      });
      names.push({ name: unescape_text(displayName ?? name ?? ''), reference: `${quote_sheet(sheet)}!${range}` });
    });
  }
  return names;
}

/** Some writers leave out the relationship to these parts, and others name shared strings that they never wrote. */
function path_of_type(archive: Archive, related: Relationship[], type: string): string | undefined {
  const path = related.find((relationship) => relationship.type === type)?.path;
  if (path !== undefined && type === 'styles') return path;
  return [path, `xl/${type}.xml`].find((candidate) => candidate !== undefined && archive.has(candidate));
}
