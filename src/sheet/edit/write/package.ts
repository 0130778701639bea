// The parts that tie a workbook's sheets together.
import { escape_text } from './values.js';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';

export function content_type(kind: string): string {
  return `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
}

export function sheet_path(index: number): string {
  return `worksheets/sheet${index + 1}.xml`;
}

/** The text of each of those parts, by its path. */
export function package_parts(sheets: readonly string[]): Record<string, string> {
  const related = [
    ...sheets.map((_, index) => ({ kind: 'worksheet', path: sheet_path(index) })),
    { kind: 'styles', path: 'styles.xml' },
    { kind: 'sharedStrings', path: 'sharedStrings.xml' },
  ];
  const overrides = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...related].map(
    ({ kind, path }) => `<Override PartName="/xl/${path}" ContentType="${content_type(kind)}"/>`,
  );
  const defaults = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
  ];
  const listed = sheets.map(
    (name, index) => `<sheet name="${escape_text(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types">${[...defaults, ...overrides].join('')}</Types>`,
    '_rels/.rels': relationships([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(related),
  };
}

function relationships(targets: readonly { kind: string; path: string }[]): string {
  const elements = targets.map(
    ({ kind, path }, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${elements.join('')}</Relationships>`;
}
