// Small workbooks with tables, charts and the like, written by hand.
import { must } from '../../src/index.js';
import { calculate, cells, fill, read } from '../../src/sheet/index.js';
import { links, RELATIONSHIPS, unzip, worksheet, zip } from './by-hand.js';

/** A value is a number, a text, a formula with its `=`, or the XML within a cell. */
function cell(address, value) {
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  if (value[0] === '<') return `<c r="${address}">${value}</c>`;
  const inner = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return value[0] === '='
    ? `<c r="${address}"><f>${inner.slice(1)}</f></c>`
    : `<c r="${address}" t="inlineStr"><is><t>${inner}</t></is></c>`;
}

export function rows_of(values, looks = {}) {
  const rows = new Map(Object.keys(looks).map((row) => [Number(row), []]));
  for (const address of Object.keys(values).sort()) {
    const row = Number(address.slice(1));
    rows.set(row, [...(rows.get(row) ?? []), cell(address, values[address])]);
  }
  return [...rows]
    .sort(([a], [b]) => a - b)
    .map(([row, own]) => `<row r="${row}"${looks[row] ?? ''}>${own.join('')}</row>`)
    .join('');
}

/** A column is its name, or its name and its formula. */
export function table(name, ref, columns, attributes = '') {
  const definitions = columns.map((column) => {
    const [title, formula] = [column].flat();
    return `<tableColumn name="${title}">${formula ? `<calculatedColumnFormula>${formula}</calculatedColumnFormula>` : ''}</tableColumn>`;
  });
  return [
    'table',
    `<table displayName="${name}" ref="${ref}"${attributes}><tableColumns>${definitions.join('')}</tableColumns></table>`,
  ];
}

/** Each of `own` is the type and the XML of a part of the first sheet. They are stored as xl/part1.xml and so on. */
export function form(
  values,
  { name = 'Data', own = [], after = '', looks, other = {}, workbook = '', parts = {} } = {},
) {
  return zip({
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="${name}" r:id="r1"/><sheet name="Other" r:id="r2"/></sheets>${workbook}</workbook>`,
    'xl/_rels/workbook.xml.rels': links(['worksheet', 'sheet.xml'], ['worksheet', 'other.xml']),
    'xl/sheet.xml': worksheet(rows_of(values, looks), after),
    'xl/other.xml': worksheet(rows_of(other)),
    'xl/_rels/sheet.xml.rels': links(...own.map(([type], index) => [type, `part${index + 1}.xml`])),
    ...Object.fromEntries(own.map(([, xml], index) => [`xl/part${index + 1}.xml`, xml])),
    ...parts,
  });
}

/** The table T has its data in A2:B3, and its totals in row 4. */
export const ITEMS = { A1: 'item', B1: 'n', A2: 'a', B2: 1, A3: 'b', B3: 2, A4: 'Total', B4: '=SUM(B2:B3)' };
export const T = table('T', 'A1:B4', ['item', 'n'], ' totalsRowCount="1"');
export const items = (count) => Array.from({ length: count }, (_, k) => ({ item: `i${k + 1}`, n: (k + 1) * 10 }));

export const parts_after = (book, values, options) => unzip(must(fill(book, values, options)));

/** Each cell's formula or value, by its address. */
export function entered(book, sheet) {
  const found = must(cells(book, { sheet })).flatMap((row, i) =>
    row.map(({ formula, value }, j) => [`${'ABCDEFGHIJ'[j]}${i + 1}`, formula ?? value]),
  );
  return Object.fromEntries(found.filter(([, value]) => value !== undefined));
}

export const entered_after = (book, values, options, sheet) => entered(must(fill(book, values, options)), sheet);

/** Each cell's value by its address once `change` has run, or the `{ reason }` why it has none. */
export function computed(book, options = {}, change = calculate) {
  const reasons = {};
  const on_uncalculated = ({ place, reason }) => Object.assign(reasons, { [place.address]: { reason } });
  const rows = must(read(must(change(book, { ...options, on_uncalculated }))));
  const found = rows.flatMap((row, i) => row.map((value, j) => [`${'ABCDEFGHIJ'[j]}${i + 1}`, value]));
  return { ...Object.fromEntries(found.filter(([, value]) => value !== undefined)), ...reasons };
}
