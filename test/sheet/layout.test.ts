// Which row is what. Each case is named for the rule that it shows.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cells, fill, open, read, records, stream, stream_records, table, write } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { cases } from '../cases/layouts.json';
import { all, by_sheetjs, links, ods, xlsx_parts, zip } from './by-hand.js';

test.each(cases)('%s', (_, text, options, expected) => {
  const [found, error] = table(Buffer.from(text), options);
  if (expected.error) expect(error?.message).toContain(expected.error);
  else expect(error?.message ?? { columns: found.columns, rows: found.row_numbers }).toEqual(expected);
});

/** Rows are written with `/` between them, and `//` for a gap. */
const csv = (rows) => Buffer.from(rows.replaceAll(' / ', '\n').replaceAll('//', '\n\n'));
const kinds = ({ left_out }) => left_out.map(({ row, kind }) => `${row} ${kind}`).join(', ');
const formula = (text, value) => ({ t: 'n', v: value, f: text });

test.each([
  [
    'one column shows an outline whose sums have names of their own',
    'Field,n / All fields,1375 / Science,1054 / Physics,431 / Biology,623 / Arts,321 / Music,118 / Drama,203',
    '2 totals, 3 totals, 6 totals',
  ],
  [
    'a part of an outline may have one row',
    'Area,n / North,352 / a,120 / b,232 / South,417 / c,200 / d,17 / e,200 / West,45 / f,45',
    '2 totals, 5 totals, 9 totals',
  ],
  [
    'an outline may have its sums below their rows',
    'Area,n / a,120 / b,232 / North,352 / c,200 / d,17 / e,200 / South,417 / Country,769',
    '4 totals, 8 totals, 9 totals',
  ],
  ['rows that come in equal pairs are no outline', 'a,n / p,512 / q,512 / r,7731 / s,7731 / t,93 / u,93', ''],
  [
    'an item with parts among unlike figures is a record',
    'Item,2020,2021 / Farms,5121,5377 / Debt,1234,2345 / Land,1000,2001 / Tools,234,344 / Acres,77,81 / Cows,9,12',
    '',
  ],
  ['a first company called Total is a record', 'firm,wells / Total,70 / Shell,10 / Eni,4', ''],
  ['an average may precede the totals', 'a,n / x,11 / y,23 / z,38 / Average,24 / Total,72', '5 totals, 6 totals'],
  ['extremes may follow the totals', 'a,n / x,11 / y,23 / Total,34 / Max,23 / Min,11', '4 totals, 5 totals, 6 totals'],
  ['a last row that is the average needs no totals', 'a,n / x,11 / y,23 / z,38 / Durchschnitt,24', '5 totals'],
  [
    'round numbers show an outline in two columns',
    'a,m,w / Total,60,70 / N,30,40 / p,10,15 / q,20,25 / S,30,30 / r,12,14 / s,18,16',
    '2 totals, 3 totals, 6 totals',
  ],
  [
    'the labels may stand last',
    'Women,Men,Area / 655,612,Island / 120,101,Ash / 215,207,Elm / 320,304,Oak',
    '2 totals',
  ],
  [
    'columns that are multiples of each other are one coincidence',
    'name,hours,pay / Ann,37.5,581.25 / Bob,22.5,348.75 / Cy,15,232.50',
    '',
  ],
  [
    'a row with its own date is a record',
    'on,net,fee / 2024-01-01,125,151 / 2024-01-05,210,276 / 2024-01-09,335,427',
    '',
  ],
  [
    'a list of measures has only records',
    'metric,value / Total orders,120 / Total revenue,5400 / Average order,45',
    '',
  ],
  ['the rest is not all', 'item,n / Bolts,1 / Nuts,1 / All other items,2', ''],
  ['a name may end in a full stop', 'firm,n / Acme,10 / Beta,25 / The Bank of New York Mellon Corp.,', ''],
  [
    'a question is no note',
    'q,a / What is it?,A tool / Is it free?,Yes / Can I use it on more than one computer?,',
    '',
  ],
  ['a code among numbers is no note', 'zip,city / 10115,Berlin / 75001,Paris / SW1A 1AA, / 20095,Hamburg', ''],
  ['years may head numbers that look like years', 'product,2023,2024 / Tea,1950,2010 / Rice,1920,1990', ''],
  ['one name may head every column', 'a,a / x,y', ''],
  ['Max is a name', 'name,n / Ann,10 / Bob,30 / Cy,20 / Max,20', ''],
  ['Average is a grade', 'grade,n / Poor,10 / Good,30 / Average,20', ''],
  ['a summary of totals has only records', 'a,n / Total income,900 / Total costs,400 / Total tax,70', ''],
  ['points that could be decimals may separate thousands', 'a\tn / x\t1.200 / y\t800 / Total\t2.000', '4 totals'],
  ['units may be plain words', 'Shop,Weight,Price / ,kilograms,dollars / Ash,1,2 / Elm,3,4', '2 units'],
  ['a symbol may mark a note of one word', 'a,n,m / x,1,2 / y,4,5 / *,provisional', '4 note'],
  ['a long name is no sentence', 'Shop,n / Ash,1 / Elm,4 / The Old Curiosity Shop of London', ''],
  ['a lone number after a gap is a record', 'n,m / 1,2 / 3,4//8.6', ''],
  ['a record without its value stays above a note', 'a,n / x,1 / y,2 / z, / * net', '5 note'],
  [
    'facts need no gap below them',
    'Account,12345678 / Holder,Ann Lee / Date,Text,Amount / 2024-01-02,Rent,-500 / 2024-01-03,Tea,-3',
    '1 title, 2 title',
  ],
])('%s', (_, rows, expected) => {
  expect(kinds(must(table(csv(rows))))).toBe(expected);
});

test.each([
  ['addresses', 'Ann,ann@x.no,Oslo / Bob,bob@x.no,Rome / Cy,cy@x.no,Oslo'],
  ['texts that come again', 'Ann,Oslo,yes / Bob,Rome,no / Cy,Oslo,yes'],
  ['missing values', 'Ann,n/a,Oslo / Bob,25,Rome / Cy,40,Bern'],
  ['dates', '2024-01-02,Rent / 2024-01-03,Tea / 2024-01-04,Jam'],
])('%s in the first row show that there is no header', (_, rows) => {
  expect(table(csv(rows))[1].message).toMatch(/^row 1 holds values where a header should be/);
});

test.each([
  ',Ann,Bob / City,Oslo,Rome / Age,31,25 / Height,170,180',
  ',Mon,Tue,Wed / Ann,off,sick,away / Bob,8,7,6 / Cy,6,8,7',
])('a first record of words is no part of the header in %j', (rows) => {
  expect(must(table(csv(rows))).row_numbers).toEqual([2, 3, 4]);
});

test.each([
  ['name,city / Ann,Oslo / Bob,Rome//id,sku,qty,price / 1,a,2,3 / 2,b,4,5', 'A1:B3 and A5:D7'],
  ['name,age / Ann,31 / Bob,25//id,sku,qty,price / 1,a,2,3 / 2,b,4,5', 'A1:B3 and A5:D7'],
])('a short table is not lost to the wider one below it in %j', (rows, ranges) => {
  expect(table(csv(rows))[1]?.message).toContain(ranges);
});

test('the advice for a table without a header leaves out its title', () => {
  const bytes = csv('Sales / Ash,1 / Elm,2');
  expect(table(bytes)[1].message).toContain('the range A2:B, if the text above is a title');
  expect(must(table(bytes, 'A2:B', { header: ['shop', 'n'] })).row_numbers).toEqual([2, 3]);
});

test('the advice to keep a doubtful row leaves out the notes', () => {
  const bytes = csv('firm,n / Shell,10 / Eni,4 / Total,7 / * net');
  expect(table(bytes)[1].message).toContain("{ totals: 'keep' } and the range A1:B4");
  expect(must(table(bytes, 'A1:B4', { totals: 'keep' })).row_numbers).toEqual([2, 3, 4]);
});

describe('a long table', () => {
  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const totals_in = (text, options) => must(table(Buffer.from(text), options)).left_out.map(({ row }) => row);

  test('loses no shop called Total Wine to a column that adds up by chance', () => {
    const shop = fc.record({
      name: fc.constantFrom('Ash', 'Elm', 'Oak', 'Total Wine'),
      n: fc.integer({ min: 1, max: 9 }),
      cents: fc.integer({ min: 100, max: 9999 }),
    });
    fc.assert(
      fc.property(fc.array(shop, { minLength: 5, maxLength: 60, size: 'max' }), (shops) => {
        const rows = shops.map(({ name, n, cents }, k) => [name, n, ((cents * 37 + k * 1013) % 9973) / 100]);
        expect(must(table([['Shop', 'Qty', 'Price'], ...rows, ['Yew', 1, 5.5]])).left_out).toEqual([]);
      }),
    );
  });

  test('knows the totals of a section of any number of subtotals', () => {
    const section = (name) =>
      `${lines(700, (k) => `a,${k + 1}\nb,2\nSubtotal,${k + 3}`)}\nTotal ${name},${700 * 352.5}`;
    const rows = totals_in(`item,n\n${section('East')}\n${section('West')}\nGrand Total,${1400 * 352.5}`);
    expect([rows.length, rows.slice(-2)]).toEqual([1403, [4203, 4204]]);
  });

  test('knows the totals after one that is out of date', () => {
    const text = 'item,n\na,10\nb,20\nNorth Total,35\nc,5\nd,7\nSouth Total,12\ne,1\nf,8\nWest Total,9\nAll,51';
    expect(totals_in(text, { totals: 'skip' })).toEqual([4, 7, 10, 11]);
  });

  test('knows totals above more rows than it looks ahead to', () => {
    expect(totals_in(`shop,n\nTotal,${3000 * 7}\n${lines(3000, (k) => `s${k},7`)}`)).toEqual([2]);
  });

  test('finds the same sums in a stream, wherever a batch ends', async () => {
    const group = (k) => `Area ${k},${2001 + 2 * k},${3013 + k}\nx,${1000 + k},1010\ny,${1001 + k},${2003 + k}`;
    const bytes = Buffer.from(`area,men,women\n${lines(1200, group)}`);
    const whole = must(records(bytes));
    expect([whole.length, await all(stream_records(bytes))]).toEqual([2400, whole]);
  });
});

test.each([
  ['SUM(B2:B3)', 'SUM([.B2:.B3])', '4 totals'],
  ['SUM(Detail!B2:B3)', 'SUM([$Detail.B2:.B3])', ''],
  ["SUM('Q1 B2:B3'!B2)", "SUM([$'Q1 B2:B3'.B2])", ''],
])('the formula %s, or %s in an ods, leaves out %j', (in_xlsx, in_ods, expected) => {
  const rows = [
    ['a', 'n'],
    ['x', 1],
    ['y', 2],
    ['Both', formula(in_xlsx, 7)],
  ];
  const ods_cell = (cell) =>
    typeof cell === 'string'
      ? `<table:table-cell><text:p>${cell}</text:p></table:table-cell>`
      : `<table:table-cell ${cell.f ? `table:formula="of:=${in_ods}"` : ''} office:value-type="float" office:value="${cell.v ?? cell}"/>`;
  const as_ods = ods(rows.map((row) => `<table:table-row>${row.map(ods_cell).join('')}</table:table-row>`).join(''));
  expect([by_sheetjs(rows), as_ods].map((bytes) => kinds(must(table(bytes))))).toEqual([expected, expected]);
});

test('a formula may sum the rows below it', () => {
  const rows = [
    ['a', 'n'],
    ['North', formula('SUM(B3:B4)', 3)],
    ['x', 1],
    ['y', 2],
    ['z', 9],
  ];
  expect(must(table(by_sheetjs(rows))).left_out).toMatchObject([{ row: 2, reason: 'its formula adds up rows 3 to 4' }]);
});

test('an Excel table is the table, whatever is written around it', () => {
  const row = (...cells) =>
    `<row>${cells.map((cell) => (typeof cell === 'number' ? `<c><v>${cell}</v></c>` : `<c t="str"><v>${cell}</v></c>`)).join('')}</row>`;
  const bytes = zip({
    ...xlsx_parts([row('some', 'words'), row('item', 'n'), row('x', 1), row('y', 2), row('More')].join('')),
    'xl/_rels/sheet.xml.rels': links(['table', 't.xml']),
    'xl/t.xml': '<table displayName="T" ref="A2:B4"><tableColumn name="item"/><tableColumn name="n"/></table>',
  });
  expect(kinds(must(table(bytes)))).toBe('1 title, 5 note');
});

test('each row that is left out has a reason', () => {
  const { left_out } = must(table(csv('Costs / a,n / ,kg / x,1 / y,2 / Total,3 / * net')));
  expect(left_out.map(({ reason }) => reason)).toEqual([
    'it stands above the header',
    'it gives the units of the columns',
    'it is the sum of rows 4 to 5',
    'it starts as a footnote does',
  ]);
});

describe('layout', () => {
  test.each([
    ['a,n / x,1', { header_row: [1, 1], separator: ',', encoding: 'utf-8' }],
    [
      'Costs//on;n / 25/03/2024;1,5',
      { header_row: [3, 3], separator: ';', encoding: 'utf-8', decimal: ',', US_order: false },
    ],
    ['Shop,Size, / ,S,M / Ash,1.5,2', { header_row: [1, 2], separator: ',', encoding: 'utf-8', decimal: '.' }],
    [',2023,,2024, / Shop,n,EUR,n,EUR / a,1,2,3,4', { header_row: [2, 2], separator: ',', encoding: 'utf-8' }],
    ['a;b / 1,5;2.5', { header_row: [1, 1], separator: ';', encoding: 'utf-8' }],
  ])('of %j holds what was decided, and gives the same table again', (rows, layout) => {
    const found = must(table(csv(rows)));
    expect(found.layout).toStrictEqual(layout);
    for (const again of [table(csv(rows), layout), must(open(csv(rows))).table(layout)])
      expect(must(again)).toMatchObject({ columns: found.columns, records: found.records, layout });
  });

  test("settles next month's file, which could be read two ways", () => {
    const { layout } = must(table(csv('on;n / 25/03/2024;1,5')));
    const [{ on, n }] = must(records(csv('on;n / 01/04/2024;1.200'), layout));
    expect([on.month(), n]).toEqual([4, 1200]);
  });

  test('of a workbook has no separator and no encoding', () => {
    expect(must(table('test/sheet/files/report.xlsx')).layout).toStrictEqual({ header_row: [3, 4] });
  });
});

describe('group', () => {
  const regions = (rows, options) =>
    must(records(csv(rows), { group: 'region', ...options })).map(({ region }) => region);

  test.each([
    ['after totals', 'Shop,n / North / Ash,1 / Elm,2 / Total,3 / South / Oak,3', ['North', 'North', 'South']],
    ['above dates', 'day,n / Week 1 / 2024-01-01,1 / Week 2 / 2024-01-08,3 / * net', ['Week 1', 'Week 2']],
    [
      'above each repeated header',
      'North / Shop,n / Ash,1 / Elm,2//South / Shop,n / Oak,3',
      ['North', 'North', 'South'],
    ],
    ['that is a year', 'Shop,n / 2023 / Ash,1 / 2024 / Oak,3', ['2023', '2024']],
    ['that is the nearest', 'Shop,n / Ash,1 / Europe / North / Oak,3', [undefined, 'North']],
  ])('takes a heading %s', (_, rows, expected) => {
    expect(regions(rows)).toEqual(expected);
  });

  test('is the first key, also beside declared columns, in a stream and where totals are kept', async () => {
    const [bytes, options] = [
      csv('Shop,n / North / Ash,1'),
      { group: 'region', columns: { n: 'number' }, totals: 'keep' },
    ];
    for (const found of [must(records(bytes, options)), await all(stream_records(bytes, options))])
      expect(found.map(Object.entries)).toEqual([
        [
          ['region', 'North'],
          ['n', 1],
        ],
      ]);
  });

  test("cannot take a column's key", () => {
    expect(table(csv('Shop,n / Ash,1'), { group: 'n' })[1].message).toContain("there is a column 'n' already");
    expect(() => table(csv('Shop,n'), { group: 'n', columns: { n: 'number' } })).toThrow('also a key of');
  });
});

describe('find_tables', () => {
  const ranges = (rows) => must(must(open(csv(rows))).find_tables()).map(({ range }) => range);

  test.each([
    ['leaves out titles and notes, and takes in totals', 'Costs//a,n / x,1 / y,2 / Total,3//* net', ['A3:B6']],
    ['finds tables below each other', 'a,n / x,1 / y,2//Prices / city,pop,zip / z,5,7', ['A1:B3', 'A6:C7']],
    ['finds tables beside each other', 'item,n,,city,pop / x,1,,Oslo,5 / y,2,,Rome,7 / ,,,Bern,9', ['A1:B3', 'D1:E4']],
    ['takes no empty column between figures for an edge', 'a,n,,m,k / x,1,,2,3 / y,2,,4,5', ['A1:E3']],
    ['finds a table without a header', 'Sales / Ash,1 / Elm,2', ['A2:B3']],
    [
      'finds tables of text',
      'Staff / name,city / Ann,Oslo / Bob,Rome//Goods / product,colour / Pen,Red',
      ['A2:B4', 'A7:B8'],
    ],
    [
      'finds tables with the same header',
      'item,n / tea,1 / rice,2 / Total,3//item,n / egg,4 / ham,7',
      ['A1:B4', 'A6:B8'],
    ],
    ['takes the pages of a table for one', 'item,n / tea,1 / rice,2 / item,n / egg,4', ['A1:B5']],
    ['finds a list', 'name / Ann / Bob', ['A1:A3']],
    ['finds nothing in a lone text', 'Costs', []],
    ['finds nothing in an empty file', '', []],
  ])('%s', (_, rows, expected) => {
    expect(ranges(rows)).toEqual(expected);
  });

  test('passes over hidden sheets', () => {
    const book = must(open('test/sheet/files/libreoffice.xlsx'));
    expect(must(book.find_tables())[0]).toEqual({ sheet: 'Q1 plan', range: 'A3:C5' });
  });
});

describe('the option sheet', () => {
  const bytes = must(write({ A: [['a'], [1]], Q1: [['q'], [2]], "It's": [['i'], [3]] }));

  test('needs no quotes, in every read', async () => {
    const options = { sheet: 'Q1' };
    expect([
      must(read(bytes, options)),
      must(read(bytes, 'A2', { sheet: "It's" })),
      must(cells(bytes, 'A2', options))[0][0].value,
      must(records(bytes, options)),
      await all(stream(bytes, options)),
      must(must(open(bytes, options)).locate('Q1!A1')),
      must(read(must(fill(bytes, { A2: 5 }, options)), 'Q1!A2')),
    ]).toEqual([[['q'], [2]], [[3]], 2, [{ q: 2 }], [['q'], [2]], { sheet: 'Q1', range: 'A1:A1' }, [[5]]]);
  });

  test('makes a cell of a text that is also a sheet', () => {
    expect(must(must(open(bytes)).locate('Q1', { sheet: 'A' }))).toEqual({ sheet: 'A' });
  });

  test.each([
    ['A!A1', 'Q1', "'A!A1' is on the sheet 'A', and not on 'Q1'"],
    [undefined, 'Q2', "there is no sheet 'Q2'"],
  ])('refuses the range %j with %j', (range, sheet, message) => {
    expect(read(bytes, range, { sheet })[1]).toMatchObject({
      code: 'SHEET_NAME',
      message: expect.stringContaining(message),
    });
  });
});
