import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { open, read, records, table } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { by_sheetjs, links, merging, xlsx_parts, zip } from './by-hand.js';

/** Rows are written with `/` between them. */
const csv = (rows) => Buffer.from(rows.replaceAll(' / ', '\n').replaceAll('//', '\n\n'));
const kinds = (found) => found.left_out.map(({ row, kind }) => `${row} ${kind}`).join(', ');
const sum = (formula, value) => ({ t: 'n', v: value, f: formula });

test.each([
  ['a,n / x,1.5 / y,2.25 / 合計,3.75', '4 totals'],
  ['a,n / x,1 / y,2 / TOTAL (net):,3 / Source: ONS, 2024', '4 totals, 5 note'],
  ['a;n / x;1.200 / y;2,5 / Gesamt;1.202,50', '4 totals'],
  ['a,n / x,33% / y,33% / z,33% / Total,100%', '5 totals'],
  ['a,n / x,333 / y,333 / z,333 / Total,1000', '5 totals'],
  ['a,time / x,1:30 / y,2:45 / Total,4:15', '4 totals'],
  ['a,n / x,1 / y,2 / Total,=SUM(B2:B3)', '4 totals'],
  ['id,n / 1,10 / 2,20 / ,30', '4 totals'],
  ['g,a,n / N,x,5 / N Total,,5 / S,y,1 / S,z,2 / S Total,,3 / Total,,8', '3 totals, 6 totals, 7 totals'],
  ['g,a,n / N,x,5 / S,y,1 / S,z,2 / Total S,,3 / Grand Total,,8', '5 totals, 6 totals'],
  ['a,n / x,10 / y,20 / Subtotal,30 / VAT,6 / Total,36', '4 totals, 6 totals'],
  ['Costs / a,n / ,kg / x,1 / y,2//Costs / a,n / ,kg / z,3', '1 title, 3 units, 7 title, 8 header, 9 units'],
  ['a,n / x,1 / y,2//Prepared by the office / Not audited', '5 note, 6 note'],
  ['a,n / x,1 / y,2//Source:,ONS', '5 note'],
  ['Name,Ann / Currency,EUR / Balance,5//item,cost / x,1 / y,2', '1 title, 2 title, 3 title'],
  ['|a|n| / |---|--:| / |x|1|', '2 header'],
  ['``` / a / x / ```', '1 title, 4 note'],
  ['a,n / x,１２．５ / y,2 / Total,14.5', '4 totals'],
  ['a,n / x,10 kg / y,5 kg / Total,15 kg', '4 totals'],
  ['a,n / x,1 / y,2 / T O T A L,3', '4 totals'],
  ['a,n / x,1 / y,2 / المجموع,3', '4 totals'],
  ['a,n,price / x,1,20 / y,3,10 / Total fruit,4,12.5', '4 totals'],
  ['g,a,n / N,x,1 / N,y,2 / N,All shops,3 / S,z,5 / S,All shops,5', '4 totals, 6 totals'],
  ['a,n / ---,--- / x,1 / y,2 / ---,--- / Total,3 / ===,===', '2 header, 5 note, 6 totals, 7 note'],
  ['a,n,m / ,in Mio. EUR,€/m² / x,1,2 / y,3,4', '2 units'],
  ['a,n,m / ,千人,Per cent / x,1,2 / y,3,4', '2 units'],
  ['a,n / x,1 / y,2 / Total,3 / Prepared by:,Ann', '4 totals, 5 note'],
  ['a,n / x,1 / y,2//Source: ONS / Last updated:,2024-03-01', '5 note, 6 note'],
  ['a,n / x,1 / y,2//Notes / 1. Provisional / 2024-03-01', '5 note, 6 note, 7 note'],
  ['a,n / x,1 / y,2 / __________ / © The office / [1] Provisional', '4 note, 5 note, 6 note'],
  ['Sales report, March 2024 / item,qty,cost / x,1,10 / y,2,20', '1 title'],
  ['a,n / x:,1 / y:,2 / Subtotal:,3 / VAT:,1 / Total:,4', '4 totals, 6 totals'],
  ['a,n / x,1 / y,2 / Subtotal:,3 / VAT:,1 / Total:,4', '4 totals, 6 totals'],
  ['a,n,m / ,in 1000,in % / x,1,2 / y,3,4', '2 units'],
  ['a,n,m / x,1,2 / y,3,4//Printed by Ann,,Page 1 of 1', '5 note'],
  ['a,Score, / ,Oral,Written / x,7,8 / a,Score, / ,Oral,Written / y,5,6', '4 header, 5 header'],
  ['g,a,n / N,x,1 / N Total,,1 / S,y,2 / S Total,,2 / Company,,3', '3 totals, 5 totals, 6 totals'],
  ['a,line,n / x,1,5 / y,2,6 / 流动资产合计,7,11 / z,8,1', '4 totals'],
  ['on,a,n / 2024-01-02,x,10 / 2024-01-09,y,20 / 2024-01-31,Total,30 / 2024-02-01,z,5', '4 totals'],
  ['on,a,n / 2024-01-02,x,10 / 2024-01-09,y,20 / 2024-01-31,Total January,30 / 2024-02-01,z,5', '4 totals'],
  ['no,a,n / 4000,x,100.25 / 4100,y,20 / 4999,Total operating revenue,120.25 / 5000,z,5', '4 totals'],
  ['a,in,out / x,500, / y,150, / z,,450 / w,,200 / ,650,650', '6 totals'],
  ['a,n,bonus / x,30, / y,25,2 / z,27, / ,82,2', '5 totals'],
  ['a,n / x,5.00 / y,-7.00 / z,2.00 / ,0.00', '5 totals'],
  ['Shop,Revenue, / ,Plan,Actual / ,(EUR),(EUR) / a,1,2 / b,5,6', '3 units'],
  ...['Total¹', 'Insgesamt⁴', 'Rechnungssumme', 'Montant total HT', 'Overall'].map((label) => [
    `a,n / x,100 / y,25 / ${label},125`,
    '4 totals',
  ]),
  // All of these are records.
  ['sku,brand,a,n / A1,X,Gel,3.50 / A2,Colgate,Max,2.99 / A3,Colgate,Colgate Total,2.99 / A4,Y,Bar,0.99', ''],
  ['a,city,n / x,Oslo,100 / y,Rome,25 / Total Wine,,40', ''],
  ['item,n / Gloves,2 / Boots,1 / Overall,3 / Hat,5', ''],
  ['band,n / Quartet,4 / Trio,3 / Ensemble,7', ''],
  ['title,n / Intro,10 / Heat,20 / A Total Eclipse,30 / Outro,5', ''],
  ['id,memo,n / 1,x,50 / 2,y,50 / 3,,100', ''],
  ['a,n / x,100 / y,25 / Versicherungssumme,90', ''],
  ['firm,wells,staff / Shell,2,900 / BP,3,700 / Total,5,650 / Eni,4,300', ''],
  ['id,a,n / 1,x,50 / 2,y,50 / 3,Colgate Total,100 / 4,z,20', ''],
  ['id,name / 1,Ann / 2,Bob / 3,', ''],
  ['a,n / S,1 / M,2 / All,5', ''],
  ['sku,a,n / A1,Mat,1 / A2,Rope,1 / A3,Total Gym,2 / A4,Ball,1', ''],
  ['a,n,balance / x,20,980 / y,40,940 / Total Wine,60,880 / z,12,868', ''],
  ['a,n / x,1 / y,2 / Note to self:,3', ''],
  ['a,n,m / x,1,2//y,2021,2005 / z,3,4', ''],
  ['a,n / x,7 / Total,7 / y,4', ''],
  ['a,n / x,10 / y,20 / Total,31 / z,4', ''],
  ['a,n / x,10 / y,4 / Total Wine,12', ''],
  ['a,n / x,10 / y,4 / Dim Sum,14', ''],
  ['a,n,rank / x,10,1 / y,4,2 / Total,7,3 / z,1,4', ''],
  ['a,n,running / x,1,1 / y,2,3 / z,3,6', ''],
  ['x,y / 1,2 / 2,3 / 3,5', ''],
  ['a,n / x,0 / y,0 / Total,0 / z,0 / ,0', ''],
  ['a,n / x,1//y, / z,2', ''],
  ['a,n / x,1//y,2//z,', ''],
  ['a,n / x,1//y,unknown / z,2', ''],
  ['a,b / *x,1 / *y,2 / *z,', ''],
  ['a / x / a//* y', ''],
  ['a,b / x,France / Total,France', ''],
])('of %j it leaves out %j', (rows, expected) => {
  expect(kinds(must(table(csv(rows))))).toBe(expected);
});

test.each([
  ['a,n / x,1 / y,2 / Total sales,9 / * net', undefined, /A4: row 4 is labelled 'Total sales'.*totals: 'skip'/],
  ['a,n / x,1 / y,2//Prices / city,pop / z,5', undefined, /A1:B3 and A6:B7/],
  ['a,n / x,1 / y,2//z,abc / w,5', undefined, /A1:B3 and A5:B6/],
  ['a,n / p,1 / q,2 / Total,3//x,y / r,1', undefined, /A1:B4 and A6:B7/],
  ['land,2021,2022 / NO,1,2 / IT,3,4//city,2021,2022 / Oslo,5,6', undefined, /A1:C3 and A5:C6/],
  ['a,dept,n / p,x,100 / q,y,25 / Total payroll,,140', undefined, /row 4 is labelled 'Total payroll'/],
  [
    'on,n / 2024-01-02,100 / 2024-01-03,-20 / 2024-01-04,-5 / Total in,100 / Total out,-25',
    undefined,
    /row 6 is labelled 'Total out'/,
  ],
  [
    'Shop,Revenue, / ,Plan,Actual / a,1,2 / b,3,5//Dept,Staff, / ,Men,Women / a,7,8 / b,9,4',
    undefined,
    /A1:C4 and A6:C9/,
  ],
  ['a,n / x,1h 10m / y,2h 5m / Total,3h 15m', undefined, /row 4 is labelled 'Total'/],
  ['g,a,n / N,x,1 / N,y,2 / N,,3 / S,z,4 / S,,4 / Total,,7', undefined, /twice as much.*label those Subtotal/],
  ['item,n,,city,pop / x,1,,Oslo,5 / y,2,,Rome,7 / Total,3,,Bern,9', undefined, /beside another table's record/],
  ['item,cost / x,1 / y,2//cost,item / 5,z', { item: 'text', cost: 'number' }, /another table/],
])('%j is in doubt, until every row is to be a record', (rows, columns, message) => {
  expect(table(csv(rows), { columns })[1].message).toMatch(message);
  expect(must(table(csv(rows), { columns, totals: 'keep' })).left_out).toEqual([]);
});

test.each([
  [
    'Shop,2024,,, / ,Plan,,Actual, / ,n,EUR,n,EUR / a,1,2,3,4',
    {},
    'Shop|2024 Plan n|2024 Plan EUR|2024 Actual n|2024 Actual EUR',
  ],
  ['Name,Address, / ,Street,City / Ann,x,y', {}, 'Name|Address Street|Address City'],
  [',2023,,2024, / Shop,n,EUR,n,EUR / a,1,2,3,4', {}, 'Shop|n|EUR|n_2|EUR_2'],
  [',2023,,2024, / Shop,n,EUR,n,EUR / a,1,2,3,4', { header_row: [1, 2] }, 'Shop|2023 n|2023 EUR|2024 n|2024 EUR'],
  ['id,,,note / 1,a,b,c / 2,d,e,f', {}, 'id|B|C|note'],
  ['Staff,HR,, / Name,City,Dept,Role / a,b,c,d / e,f,g,h', {}, 'Name|City|Dept|Role'],
  ['city,1,2 / Oslo,5,6', { header_row: 1 }, 'city|1|2'],
  ['Shop,Revenue, / ,,Actual / x,,1 / y,,2', {}, 'Shop|Revenue|Actual'],
  ['Name,Hours, / Ann,sick,see note / Bob,38, / Cy,40,', {}, 'Name|Hours|C'],
  [',Out,,In, / Land,2022,2023,2022,2023 / NO,10,12,7,8 / IT,30,33,25,29', {}, 'Land|2022|2023|2022_2|2023_2'],
  [',Men,,Women, / ,N,%,N,% / Yes,10,40,7,35 / No,15,60,13,65', {}, 'A|Men N|Men %|Women N|Women %'],
  ['ID,By,,,Why / ,Car,Bus,Bike,Answer / 1,Car,,Bike,ok / 2,,Bus,,no', {}, 'ID|By Car|By Bus|By Bike|Why Answer'],
  ['name,pay, / Ann,2000,2010 / Bob,2500,2700 / Di,3100,900', {}, 'name|pay|C'],
  ['Name,Mail,,,Phone / ,a@x,b@x,c@x,none / Bo,d@x,e@x,f@x,12', {}, 'Name|Mail|C|D|Phone'],
  ['id,name, / ,Ann,vip / 2,Bob, / 3,Cy,', {}, 'id|name|C'],
])('the header of %j with %j', (rows, options, keys) => {
  expect(must(table(csv(rows), options)).columns.join('|')).toBe(keys);
});

test('columns may use a joined name where the keys are the lowest row', () => {
  const columns = { '2024 n': 'number', EUR_1: 'number' };
  expect(must(records(csv(',2023,,2024, / Shop,n,EUR,n,EUR / a,1,2,3,4'), { columns }))).toEqual([
    { '2024 n': 3, EUR_1: 2 },
  ]);
});

test('of two tables side by side, each keeps its own rows', () => {
  const bytes = csv('item,n,,city,pop / x,1,,Oslo,5 / y,2,,Rome,7 / Total,3,,Bern,9');
  expect(must(table(bytes, { columns: { city: 'text', pop: 'number' } })).row_numbers).toEqual([2, 3, 4]);
  expect(must(table(bytes, { columns: { item: 'text', n: 'number' } })).row_numbers).toEqual([2, 3]);
});

test('a first record that is too long is a problem, and no part of the header', () => {
  const bytes = csv('name,city,zip / Bo,London, UK,SW1A 1AA / Ana,Berlin,10115 / Cy,Paris,75001');
  const found = must(table(bytes, { columns: { name: 'text', city: 'text' } }));
  expect([found.row_numbers, found.problems.map(({ row }) => row)]).toEqual([[3, 4], [2]]);
});

test('one column of decimal commas is read as its error advises', () => {
  const bytes = csv('Betrag / 1,50 / 2,75');
  expect(records(bytes)[1].message).toMatch(/decimal comma.*separator: ';'/);
  expect(must(records(bytes, { separator: ';' }))).toEqual([{ Betrag: 1.5 }, { Betrag: 2.75 }]);
});

test('a list whose values hold the separator is not read as a title and a table', () => {
  const bytes = csv('Name / Lee, Ann / Ito, Bob');
  expect(records(bytes)[1].message).toMatch(/header_row: 2.*separator: '\|'/);
  expect(must(records(bytes, { separator: '|' }))).toEqual([{ Name: 'Lee, Ann' }, { Name: 'Ito, Bob' }]);
});

test.each([
  ['a,n,note / x,10,a / y,1,200, / z,5,', ['C3']],
  ['a,n, / x,10, / y,1,200, / z,5,', ['C3']],
  ['a,n / x,1 / y,2, / z,3', []],
  ['a,n / x,1, / y,2, / z,,', ['B4']],
  ['a,n / x,1 / y,2//z,abc / w,5', ['B5']],
])('the problems of %j are at %j', (rows, addresses) => {
  const { problems } = must(table(csv(rows), { columns: { a: 'text', n: 'number' } }));
  expect(problems.map(({ address }) => address)).toEqual(addresses);
});

test('a shifted row is read once the range ends at the header', () => {
  const bytes = csv('a,n,note / x,10,a / y,1,200, / z,5,');
  expect(must(table(bytes, 'A:C', { columns: { n: 'number' } })).problems).toEqual([]);
});

test('an amount with a point and three digits is in doubt, unless it is in dollars or pounds', () => {
  const of = (cell, options) => records([['n'], [cell]], { columns: { n: 'number' }, ...options });
  expect(of('1.200 €')[1].message).toContain('decimal');
  expect([of('1.200 €', { decimal: ',' }), of('$1.200'), of('1,200 €')].map(([[{ n }]]) => n)).toEqual([
    1200, 1.2, 1200,
  ]);
});

test("the type 'auto' is what a column would be without a type", () => {
  const found = must(records(csv('a,zip,n,x / p,0150,1.5,1 / q,5003,,2'), { columns: { zip: 'auto', n: 'auto' } }));
  expect(found).toEqual([
    { zip: '0150', n: 1.5 },
    { zip: '5003', n: undefined },
  ]);
});

describe.each(['xlsx', 'ods', 'xls'])('a report as %s', (format) => {
  const book = must(open(`test/sheet/files/report.${format}`));

  test('has a header of two rows, codes, totals and a note', () => {
    const found = must(book.table());
    expect(found.columns).toEqual(['Shop', 'Zip', 'Revenue Plan', 'Revenue Actual', 'Share', 'Opened', 'Code']);
    expect([found.row_numbers, kinds(found)]).toEqual([[5, 6, 7], '1 title, 8 totals, 10 note']);
    expect(found.records[0]).toMatchObject({ Zip: '02134', 'Revenue Actual': 1200.5, Share: 0.125 });
  });

  test('keeps its totals out when rows that they count are hidden', () => {
    const found = must(book.table({ hidden: 'skip', merged: 'fill' }));
    expect([found.columns.length, kinds(found)]).toEqual([6, '1 title, 6 hidden, 8 totals, 10 note']);
    expect(
      must(book.read('A4:G7', { hidden: 'skip', merged: 'fill' })).map((cells) => [cells[0], cells.length]),
    ).toEqual([
      ['Shop', 6],
      ['Boston', 6],
      ['Zürich', 6],
    ]);
  });
});

describe('a workbook', () => {
  test('knows totals by their formula, and not by a sum across a row', () => {
    const rows = [
      ['a', 'n', 'all'],
      ['x', 1, sum('SUM(B2:B2)', 1)],
      ['y', 2, sum('SUM(B$2:B3)', 3)],
    ];
    expect(kinds(must(table(by_sheetjs(rows))))).toBe('');
    expect(kinds(must(table(by_sheetjs([...rows, ['Total', sum('SUBTOTAL(1,B2:B3)', 1.5)]]))))).toBe('4 totals');
    expect(kinds(must(table(by_sheetjs([...rows, ['Both', sum('SUM(B2:B3)', 3)]]))))).toBe('4 totals');
  });

  test.each([
    ['SUBTOTAL(9,C2:C3)', 'SUBTOTAL(9,C5:C5)', 'Both'],
    ['SUM(C2:C3)', 'SUM(C5:C5)', undefined],
  ])('knows subtotals without a label by %s and %s', (first, second, name) => {
    const rows = [
      ['g', 'a', 'n'],
      ['N', 'x', 1],
      ['N', 'y', 2],
      ['N', name, sum(first, 3)],
      ['S', 'z', 4],
      ['S', name, sum(second, 4)],
    ];
    expect(kinds(must(table(by_sheetjs(rows))))).toBe('4 totals, 6 totals');
  });

  test.each([{}, { merged: 'fill' }])('joins merged groups with the numbers below them, with %j', (options) => {
    const rows = [
      ['Model', 'Size'],
      [null, 38, 39],
      ['Boot', 1, 2],
      ['Shoe', 4, 5],
    ];
    const found = must(table(by_sheetjs(rows, 'xlsx', merging('A1:A2', 'B1:C1')), options));
    expect([found.columns, found.row_numbers]).toEqual([
      ['Model', 'Size 38', 'Size 39'],
      [3, 4],
    ]);
  });

  test('knows a rounded sum, and that of a first group of one row', () => {
    const rows = [
      ['a', 'n'],
      ['x', 1],
      ['North', sum('SUM(B2:B2)', 1)],
      ['y', 7.1],
      ['z', 9],
      ['South', sum('ROUND(SUM(B4:B5),0)', 16)],
    ];
    expect(kinds(must(table(by_sheetjs(rows))))).toBe('3 totals, 6 totals');
  });

  test('joins a merged group with the dates below it', () => {
    const rows = [
      ['Name', 'Balance'],
      [null, '2023-12-31', '2024-12-31'],
      ['Cash', 1, 2],
      ['Bank', 4, 5],
    ];
    expect(must(table(by_sheetjs(rows, 'xlsx', merging('B1:C1')))).columns).toEqual([
      'Name',
      'Balance 2023-12-31',
      'Balance 2024-12-31',
    ]);
  });

  test('keeps a first record that lacks a value, below a merged name', () => {
    const rows = [
      ['Name', 'Address', null, 'Age'],
      ['Ann', 'High St', 'Oslo'],
      ['Bob', 'Low St', 'Rome', 40],
    ];
    expect(must(table(by_sheetjs(rows, 'xlsx', merging('B1:C1')))).row_numbers).toEqual([2, 3]);
  });

  test('fills merged areas on request, also from outside the range', () => {
    const bytes = by_sheetjs(
      [
        ['g', 'n'],
        ['N', 1],
        [null, 2],
      ],
      'xlsx',
      merging('A2:A4'),
    );
    expect(must(read(bytes, 'A3:A9', { merged: 'fill' }))).toEqual([['N'], ['N']]);
    expect(must(records(bytes, 'A1:B3', { merged: 'fill' })).map(({ g }) => g)).toEqual(['N', 'N']);
  });

  test('makes no rows to fill an area that is merged past the end of a sheet', () => {
    const after = '<mergeCells><mergeCell ref="A1:A999999999"/></mergeCells>';
    const bytes = zip(xlsx_parts('<row><c><v>1</v></c></row><row><c/><c><v>2</v></c></row>', { after }));
    expect(must(read(bytes, { merged: 'fill' }))).toEqual([
      [1, undefined],
      [1, 2],
    ]);
  });

  test("gives a table without a header row its own columns' names", () => {
    const row = (n) => `<row><c t="str"><v>x</v></c><c><v>${n}</v></c></row>`;
    const bytes = zip({
      ...xlsx_parts(row(1) + row(2)),
      'xl/_rels/sheet.xml.rels': links(['table', 't.xml']),
      'xl/t.xml':
        '<table displayName="T" ref="A1:B2" headerRowCount="0"><tableColumn name="item"/><tableColumn name="n"/></table>',
    });
    for (const range of ['T', undefined])
      expect(must(records(bytes, range))).toEqual([
        { item: 'x', n: 1 },
        { item: 'x', n: 2 },
      ]);
  });

  test('takes no year for a serial date', () => {
    expect(records([['on'], [2024]], { columns: { on: 'date' } })[1].reason).toBe('2024 is not a date');
  });
});

describe('problems', () => {
  const UPLOAD = csv('name,age,mail / Ann,30,a@b.no / ,old,none / Bo,-1,b@c.no / Cy,1,c@d.no,x');
  const columns = { name: 'text', age: 'number', mail: 'text' };

  test.each([
    [
      'zod',
      z.object({ name: z.string().toUpperCase(), age: z.number().min(0, 'too young'), mail: z.email('no address') }),
    ],
    [
      'valibot',
      v.object({
        name: v.pipe(v.string(), v.toUpperCase()),
        age: v.pipe(v.number(), v.minValue(0, 'too young')),
        mail: v.pipe(v.string(), v.email('no address')),
      }),
    ],
  ])('each complaint of %s lands on its cell', (_, schema) => {
    const found = must(table(UPLOAD, { columns, schema }));
    expect([found.records, found.row_numbers]).toEqual([[{ name: 'ANN', age: 30, mail: 'a@b.no' }], [2]]);
    expect(found.problems.map(({ address, reason }) => `${address} ${reason}`)).toEqual([
      "A3 the cell is empty, but 'name' needs a value",
      "B3 'old' is not a number",
      'C3 no address',
      'B4 too young',
      'D5 the row has 4 fields and the header 3, so its values may have shifted',
    ]);
    expect(found.problems[3]).toMatchObject({ row: 4, column: 2, key: 'age', cell: '-1' });
    expect(records(UPLOAD, { columns, schema })[1]).toMatchObject({ code: 'SHEET_CELL', place: { address: 'A3' } });
  });

  test('without columns, one bad cell is not held against its column', () => {
    const found = must(table(csv('a,n / x,1 / y,abc / z,3'), { schema: z.object({ n: z.number() }) }));
    expect([found.records, found.problems.map(({ address }) => address)]).toEqual([[{ n: 1 }, { n: 3 }], ['B3']]);
  });

  test('a schema must be synchronous', () => {
    expect(() => table(UPLOAD, { schema: z.object({}).refine(async () => true) })).toThrow('asynchronous');
  });
});

test.each([
  ['a,b\n1,"x" y\n', { quote: false }],
  ['a,b\n1,"x\n', { quote: false }],
  ['a,b\n1,"5\\""\n', { backslash: true }],
  ['a\tb\n1\t"x\n2\t5"\n', { quote: false }],
])('the refusal of %j names an option that reads it', (text, options) => {
  const [[name, value]] = Object.entries(options);
  expect(read(Buffer.from(text))[1].message).toMatch(new RegExp(`${name}(:| to) ${value}`));
  expect(must(read(Buffer.from(text), options))[1][0]).toBe('1');
});

describe('properties', () => {
  test('every row that is not empty is accounted for', () => {
    const cell = fc.constantFrom(
      '',
      '',
      'a',
      'name',
      'city',
      'Total',
      'Subtotal',
      '1',
      '2',
      '3',
      '(kg)',
      '* x',
      '2024',
    );
    const options = fc.constantFrom({}, { totals: 'skip' }, { columns: { name: 'number' } }, { header_row: 1 });
    fc.assert(
      fc.property(fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 10 }), options, (rows, given) => {
        const [found] = table(rows, given);
        fc.pre(found !== undefined);
        const rejected = new Set(found.problems.map(({ row }) => row));
        const listed = [...found.row_numbers, ...rejected, ...found.left_out.map(({ row }) => row)];
        const filled = rows.flatMap((cells, k) => (cells.some(Boolean) ? k + 1 : []));
        const header = filled.filter((row) => !listed.includes(row));
        expect([...listed, ...header].sort((a, b) => a - b)).toEqual(filled);
        // The rest has no other row within it, and nothing but titles above it.
        expect(listed.filter((row) => row > header[0] && row < header.at(-1))).toEqual([]);
        expect(listed.filter((row) => row < header[0])).toEqual(
          found.left_out.filter(({ row, kind }) => kind === 'title' && row < header[0]).map(({ row }) => row),
        );
      }),
      { numRuns: 3000 },
    );
  });

  test('a plain table loses no row', () => {
    const name = fc.constantFrom(
      'tea',
      'rice',
      'TotalEnergies',
      'Sum 41',
      'Summit',
      'Notebook',
      'Dim Sum',
      'm',
      'Total Recall 2',
    );
    const value = fc.oneof(
      fc.nat(4),
      fc.nat(400).map((n) => n / 100),
      fc.constant(undefined),
    );
    const record = fc.tuple(name, value, value, fc.option(name, { nil: undefined }));
    fc.assert(
      fc.property(fc.array(record, { minLength: 1, maxLength: 12 }), fc.integer({ min: 1, max: 4 }), (rows, width) => {
        // A name that starts with Total and happens to be the sum is totals, by the evidence.
        fc.pre(rows.every(([first], k) => !first.startsWith('Total ') || k < 2));
        const grid = [['what', 'p', 'q', 'remark'], ...rows].map((cells) => cells.slice(0, width));
        expect(must(table(grid)).row_numbers).toEqual(rows.map((_, k) => k + 2));
      }),
      { numRuns: 5000 },
    );
  });
});
