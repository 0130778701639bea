import { describe, expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { cells, fill } from '../../src/sheet/index.js';
import { links, unzip, xlsx_parts, zip } from './by-hand.js';

const cell = (address, value) => {
  if (value == null) return '';
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  return value[0] === '='
    ? `<c r="${address}"><f>${value.slice(1)}</f></c>`
    : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
};

/** The table T is in the columns A to C, and its last row holds totals. */
function book_of(rows, { after, looks = {} } = {}) {
  const xml = [['item', 'n', 'c', ...rows[0]], ...rows.slice(1)].map(
    (values, i) =>
      `<row r="${i + 1}"${looks[i + 1] ?? ''}>${values.map((value, j) => cell(`${'ABCDEF'[j]}${i + 1}`, value)).join('')}</row>`,
  );
  const columns = ['item', 'n', 'c'].map((name) => `<tableColumn name="${name}"/>`).join('');
  return zip({
    ...xlsx_parts(xml.join(''), { after }),
    'xl/_rels/sheet.xml.rels': links(['table', 'table.xml']),
    'xl/table.xml': `<table displayName="T" ref="A1:C${rows.length}" totalsRowCount="1"><tableColumns>${columns}</tableColumns></table>`,
  });
}
const with_records = (book, count) => fill(book, { T: Array.from({ length: count }, (_, k) => ({ item: 'x', n: k })) });
const formulas = (book, count, range) =>
  must(cells(must(with_records(book, count)), range)).flatMap((row) => row.map(({ formula }) => formula));
const DATA = [
  ['a', 1],
  ['b', 2],
  ['c', 3],
  ['Total', '=SUM(B2:B4)'],
];

describe('a table with data in the rows 2 to 4, and totals in row 5', () => {
  test.each([
    ['SUM(A2:D4)', 5, 'SUM(A2:D6)'],
    ['SUM(A2:D4)', 2, 'SUM(A2:D3)'],
    ['SUM($2:$4)', 5, 'SUM($2:$6)'],
    ['SUM(Data!B2:Data!B4)', 5, 'SUM(Data!B2:Data!B6)'],
    ["SUM('Data'!$A$1:$D$5)", 5, "SUM('Data'!$A$1:$D$7)"],
    ['SUM(D2:D4)+Other!B5+[1]Data!B5', 5, 'SUM(D2:D4)+Other!B5+[1]Data!B5'],
    ['SUM(B3:B4)+B4', 5, 'SUM(B3:B6)+B4'],
    ['SUM(B3:B4)', 2, 'SUM(B3:B3)'],
    ['B4+B5+B3', 2, '#REF!+B4+B3'],
    ['B4', 1, 'B4'],
    ['SUM(B2:B100)', 2, 'SUM(B2:B100)'],
  ])('%s, with %d records, is %s', (old, count, expected) => {
    expect(formulas(book_of([[null, null, `=${old}`], ...DATA]), count, 'F1')).toEqual([`=${expected}`]);
  });

  test('a wider range stays if it would take in a value beside the table', () => {
    const book = book_of([[null, null, '=SUM(B2:D4)'], ...DATA.with(3, ['Total', 6, null, '=SUM(D2:D4)'])]);
    expect(formulas(book, 5, 'F1')).toEqual(['=SUM(B2:D4)']);
  });

  test('a lone sum beside the data follows', () => {
    const book = book_of([[], ...DATA.with(0, ['a', 1, null, null, '=SUM(B2:B4)+B5'])]);
    expect(formulas(book, 5, 'E2')).toEqual(['=SUM(B2:B6)+B7']);
  });

  test.each([
    [(r) => `=SUM(B${r}:B$4)`, 5, (r) => `=SUM(B${r}:B$6)`],
    [(r) => `=SUM(B${r}:B$4)`, 2, (r) => `=SUM(B${r}:B$3)`],
    [(r) => `=SUM(B$2:B${r})`, 5, (r) => `=SUM(B$2:B${r})`],
    [(r) => `=B${r + 1}-B${r}`, 5, (r) => `=B${r + 1}-B${r}`],
    [(r) => `=B${r}/B$5`, 5, (r) => `=B${r}/B$7`],
  ])('a column that is filled down keeps one pattern: %s with %d records', (old, count, expected) => {
    const book = book_of([[], ...DATA.map((values, i) => (i < 3 ? [...values, old(i + 2)] : values))]);
    expect(formulas(book, count, `C2:C${count + 1}`)).toEqual(Array.from({ length: count }, (_, i) => expected(i + 2)));
  });

  test('a reference across sheets is refused with its cell', () => {
    const book = book_of([[null, null, '=SUM(Data:Data!B5)'], ...DATA]);
    expect(with_records(book, 5)[1].message).toContain('Data!F1: Data:Data!B5 spans several sheets');
    expect(formulas(book, 3, 'F1')).toEqual(['=SUM(Data:Data!B5)']);
  });

  test('the totals take the look of their row along', () => {
    const book = book_of([[], ...DATA], { looks: { 4: ' ht="30" hidden="1"', 5: ' ht="50"' } });
    const rows = (count) => unzip(must(with_records(book, count)))['xl/sheet.xml'].match(/<row r="[4-7]".*?>/g);
    expect(rows(5).slice(1)).toEqual(['<row r="5" ht="30">', '<row r="6" ht="30">', '<row r="7" ht="50">']);
    expect(rows(2)[0]).toBe('<row r="4" ht="50">');
  });
});

test("in a table of one row, a single cell is a column's range", () => {
  const book = book_of(
    [
      [null, '=B2'],
      ['a', 1, '=SUM(B2)'],
      ['Total', '=SUM(B2)'],
    ],
    {
      after: '<conditionalFormatting sqref="B2 F2"/><dataValidation sqref="A2"/>',
    },
  );
  expect(formulas(book, 3, 'B4:C5')).toEqual([undefined, '=SUM(B4)', '=SUM(B2:B4)', undefined]);
  expect(formulas(book, 3, 'E1')).toEqual(['=B2']);
  expect(unzip(must(with_records(book, 3)))['xl/sheet.xml']).toMatch(/sqref="B2:B4 F2".*sqref="A2:A4"/);
});
