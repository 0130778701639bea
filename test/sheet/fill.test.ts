import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { cells, fill, open, read, records } from '../../src/sheet/index.js';
import { by_sheetjs, date, links, plain, unzip, xlsx, xlsx_parts, zip } from './by-hand.js';

const file = (name) => readFileSync(`test/sheet/files/${name}`);
const after = (book, values, range, options) => plain(must(read(must(fill(book, values, options)), range)));
const sheet_after = (book, values) => unzip(must(fill(book, values)))['xl/sheet.xml'];
/** Each cell's formula, or else its value. */
const entered = (book, range) =>
  must(cells(book, range)).map((row) => row.map(({ formula, value }) => formula ?? value ?? null));
const number = (address, n, style = 0) => `<c r="${address}" s="${style}"><v>${n}</v></c>`;
const formula = (address, text, attributes = '') => `<c r="${address}"><f${attributes}>${text}</f><v>99</v></c>`;
const row = (r, ...inner) => `<row r="${r}">${inner.join('')}</row>`;
const SQUARE = xlsx([1, 2, 3].map((r) => row(r, number(`A${r}`, r), number(`B${r}`, r * 10))).join(''));

describe('ranges', () => {
  test.each([
    [
      { B2: 'x' },
      [
        [1, 10],
        [2, 'x'],
        [3, 30],
      ],
    ],
    [
      {
        B3: [
          ['x', true],
          [null, '=1+1'],
        ],
      },
      [
        [1, 10, null],
        [2, 20, null],
        [3, 'x', true],
        [null, null, '=1+1'],
      ],
    ],
    [
      { 'A2:B3': [['x']] },
      [
        [1, 10],
        ['x', null],
      ],
    ],
    [
      { 'B:B': [['x'], ['y']] },
      [
        [1, 'x'],
        [2, 'y'],
        [3, null],
      ],
    ],
    [
      { A2: [{ a: 5, b: 6 }] },
      [
        [1, 10],
        ['a', 'b'],
        [5, 6],
      ],
    ],
    [
      { A1: null, B1: 12345678901234567890n },
      [
        [null, '12345678901234567890'],
        [2, 20],
        [3, 30],
      ],
    ],
    [{ 'A2:B3': [] }, [[1, 10]]],
  ])('%o', (values, expected) => {
    expect(after(SQUARE, values)).toEqual(expected);
  });

  test('records may go without their keys', () => {
    expect(after(SQUARE, { A2: [{ a: 5, b: 6 }] }, 'A2:B3', { header: false })).toEqual([
      [5, 6],
      [3, 30],
    ]);
  });

  test('a defined name is a range', () => {
    const book = xlsx(row(1, number('B1', 1)), {
      workbook: '<definedNames><definedName name="Rate">Data!$B$1</definedName></definedNames>',
    });
    expect(after(book, { Rate: 0.2 }, 'B1')).toEqual([[0.2]]);
  });

  test.each([
    [{ 'A1:B1': [[1], [2]] }, 'Data!A1: 2 rows of 1 values do not fit A1:B1'],
    [{ A1: 1, 'A1:B2': [[2]] }, 'Data!A1: two of the ranges hold this cell'],
    [{ C2: Number.NaN }, 'Data!C2: a cell cannot hold NaN'],
    [{ XFD1: [[1, 2]] }, "past a sheet's limit"],
    [{ 'Nope!A1': 1 }, 'Nope'],
  ])('%o is refused', (values, message) => {
    expect(fill(SQUARE, values)[1].message).toContain(message);
  });

  test.each([['libreoffice.xls'], ['libreoffice.ods'], ['xlsb'], ['csv']])('%s has to be saved as xlsx', (name) => {
    const book = name.includes('.') ? file(name) : by_sheetjs([[1]], name);
    expect(fill(book, { A1: 1 })[1]).toMatchObject({
      code: 'SHEET_FORMAT',
      message: expect.stringContaining('save it as xlsx'),
    });
  });
});

describe('all else stays', () => {
  test.each([
    ['report.xlsx', 'March!D5', ['xl/charts/chart1.xml', 'xl/worksheets/sheet1.xml']],
    ['xlsxwriter.xlsx', 'B4', ['xl/worksheets/sheet2.xml']],
    ['libreoffice.xlsx', 'Kinds!Z9', ['xl/workbook.xml', 'xl/worksheets/sheet3.xml']],
  ])('in %s, filling %s changes only %j', (name, range, expected) => {
    const source = file(name);
    const [old, filled] = [unzip(source), unzip(must(fill(source, { [range]: 5 })))];
    expect(Object.keys(filled)).toEqual(Object.keys(old));
    expect(
      Object.keys(old)
        .filter((path) => old[path] !== filled[path])
        .sort(),
    ).toEqual(expected);
    expect(source).toEqual(file(name));
  });

  test('a cell keeps its style, and a new row takes that of the one above', () => {
    const filled = must(
      fill(xlsx(row(1, number('A1', 1, 1), number('B1', 1, 2)), { formats: ['0.0%', '000'] }), {
        A1: [
          [0.5, 7],
          [0.25, 8],
          [1, 9],
        ],
      }),
    );
    expect(must(cells(filled)).map((own) => own.map(({ text }) => text).join(' '))).toEqual([
      '50.0% 007',
      '25.0% 008',
      '100.0% 009',
    ]);
  });

  test('prefixes, inline strings, and rows and cells without an address', () => {
    const rows =
      '<x:row><x:c t="inlineStr"><x:is><x:t>a</x:t></x:is></x:c><x:c><x:v>1</x:v></x:c></x:row><x:row r="4"/><x:row><x:c><x:v>5</x:v></x:c></x:row>';
    const book = zip({
      ...xlsx_parts(''),
      'xl/sheet.xml': `<x:worksheet xmlns:x="urn:x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    });
    expect(after(book, { C1: ' b', A3: 3 })).toEqual([
      ['a', 1, ' b'],
      [null, null, null],
      [3, null, null],
      [null, null, null],
      [5, null, null],
    ]);
    expect(sheet_after(book, { C1: ' b', A3: 3 })).not.toMatch(/<(?!\/?x:)/);
  });

  test('a sheet without any row', () => {
    const book = zip({ ...xlsx_parts(''), 'xl/sheet.xml': '<worksheet><dimension ref="A1"/><sheetData/></worksheet>' });
    expect(sheet_after(book, { B2: 1 })).toBe(
      '<worksheet><dimension ref="A1:B2"/><sheetData><row r="2"><c r="B2"><v>1</v></c></row></sheetData></worksheet>',
    );
  });
});

describe('dates', () => {
  const day = new Date(2024, 2, 4);

  test('a date keeps a date format, and gets one where there is none', () => {
    const filled = must(
      fill(xlsx(row(1, number('A1', 1, 1), number('B1', 1, 2)), { formats: ['dd.mm.yyyy', '0.00'] }), {
        A1: [[day, day, new Date(2024, 2, 4, 5, 6)]],
      }),
    );
    expect(plain(must(read(filled)))).toEqual([[date('2024-03-04'), date('2024-03-04'), date('2024-03-04T05:06')]]);
    expect(must(cells(filled))[0][0].text).toBe('04.03.2024');
  });

  test('the text of a time is a number again under a format of times, and only there', () => {
    const book = xlsx(row(1, number('A1', 1, 1), number('B1', 1, 2), number('C1', 1, 1)), {
      formats: ['h:mm', '[h]:mm'],
    });
    const values = { A1: [['06:00:00', '36:00', '6:75', '06:00:00']] };
    expect(sheet_after(book, values)).toMatch(/<v>0.25<\/v>.*<v>1.5<\/v>.*<t>6:75<\/t>.*<t>06:00:00<\/t>/);
    expect(after(book, values)).toEqual([['06:00:00', '36:00:00', '6:75', '06:00:00']]);
  });

  test('a column is widened for a date, and never narrowed', () => {
    const book = (width) =>
      zip({
        ...xlsx_parts(''),
        'xl/sheet.xml': `<worksheet><sheetFormatPr defaultColWidth="${width}"/><sheetData/></worksheet>`,
      });
    expect(sheet_after(book(9), { A1: day })).toContain('width="12"');
    expect(sheet_after(book(30), { A1: day })).not.toContain('<col');
  });

  test('the 1904 system', () => {
    const book = xlsx('', { workbook: '<workbookPr date1904="1"/>' });
    expect(sheet_after(book, { A1: day })).toContain('<v>43893</v>');
    expect(after(book, { A1: day })).toEqual([[date('2024-03-04')]]);
  });

  test('an empty part of styles gets some', () => {
    const book = zip({ ...xlsx_parts(''), 'xl/look.xml': '<styleSheet/>' });
    expect(after(book, { A1: day })).toEqual([[date('2024-03-04')]]);
  });

  test('a workbook without styles gets them', () => {
    const book = zip({
      ...xlsx_parts(''),
      'xl/look.xml': undefined,
      'xl/_rels/workbook.xml.rels': links(['worksheet', 'sheet.xml']),
    });
    expect(after(book, { A1: day })).toEqual([[date('2024-03-04')]]);
  });
});

describe('formulas', () => {
  test('with calculate: false no result survives, and the workbook is computed on opening', () => {
    const filled = must(fill(file('xlsxwriter.xlsx'), { B4: 1 }, { calculate: false }));
    expect(must(read(filled, 'Kinds!G1:H1'))).toEqual([['=1/0', '="a"&"b"']]);
    const book = xlsx(row(1, formula('A1', 'B1')), { workbook: '<definedNames/><pivotCaches/>' });
    expect(unzip(must(fill(book, { B1: 1 })))['xl/workbook.xml']).toContain(
      '<definedNames/><calcPr fullCalcOnLoad="1"/><pivotCaches/>',
    );
  });

  test('the calculation chain goes when a formula does', () => {
    const book = zip({
      ...xlsx_parts(row(1, formula('A1', 'B1'))),
      '[Content_Types].xml':
        '<Types><Override PartName="/xl/chain.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.calcChain+xml"/></Types>',
      'xl/_rels/workbook.xml.rels': links(['worksheet', 'sheet.xml'], ['calcChain', 'chain.xml']),
      'xl/chain.xml': '<calcChain><c r="A1" i="1"/></calcChain>',
    });
    expect(JSON.stringify(unzip(must(fill(book, { A1: 1 }))))).not.toMatch(/chain/i);
    expect(unzip(must(fill(book, { B1: 1 })))).toHaveProperty(['xl/chain.xml']);
  });

  test('the rest of a shared formula outlives its first cell', () => {
    const [first, other] = [' t="shared" ref="A1:A3" si="0"', ' t="shared" si="0"'];
    const book = xlsx(
      row(1, formula('A1', 'B1*$C$1', first)) + row(2, formula('A2', '', other)) + row(3, formula('A3', '', other)),
    );
    expect(entered(must(fill(book, { A1: 5 })), 'A1:A3')).toEqual([[5], ['=B2*$C$1'], ['=B3*$C$1']]);
    expect(entered(must(fill(book, { A2: 5 })), 'A1:A3')).toEqual([['=B1*$C$1'], [5], ['=B3*$C$1']]);
  });

  test('a name that ends as an address does is not shifted', () => {
    const book = xlsx(
      row(1, formula('A1', 'B1*税率Q1*ÅR2024', ' t="shared" ref="A1:A2" si="0"')) +
        row(2, formula('A2', '', ' t="shared" si="0"')),
    );
    expect(entered(must(fill(book, { A1: 5 })), 'A2')).toEqual([['=B2*税率Q1*ÅR2024']]);
  });

  test('an array formula is filled whole or not at all', () => {
    const book = xlsx(row(1, formula('A1', 'B1:B2', ' t="array" ref="A1:A2"')) + row(2, number('A2', 99)));
    for (const address of ['A1', 'A2'])
      expect(fill(book, { [address]: 1 })[1].message).toContain(
        `${address}: the cell is a part of the array formula A1:A2`,
      );
    expect(entered(must(fill(book, { A1: [[1], [2]] })), 'A1:A2')).toEqual([[1], [2]]);
    expect(sheet_after(book, { B1: 1 })).not.toContain('99');
  });

  test('a merged area takes a value in its top left alone', () => {
    expect(after(file('report.xlsx'), { A1: [['New', null]] }, 'A1')).toEqual([['New']]);
    expect(fill(file('report.xlsx'), { B1: 'x' })[1].message).toContain(
      'March!B1: the cell is hidden within the merged area A1:G1',
    );
  });
});

describe('tables', () => {
  const text = (address, value) => `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const columns =
    '<tableColumn name="Item" totalsRowLabel="Total"/><tableColumn name="Net"/><tableColumn name="Gross"><calculatedColumnFormula>B2*1.2</calculatedColumnFormula></tableColumn>';
  const book = zip({
    ...xlsx_parts(
      row(1, text('A1', 'Item'), text('B1', 'Net'), text('C1', 'Gross'), formula('E1', 'B4+SUM(B2:B3)+LEN("B4")')) +
        row(2, text('A2', 'tea'), number('B2', 1, 1), formula('C2', 'B2*1.2')) +
        row(3, text('A3', 'jam'), number('B3', 2, 1), formula('C3', 'B3*1.2'), text('E3', 'beside')) +
        row(4, text('A4', 'Total'), formula('B4', 'SUBTOTAL(109,B2:B3)')) +
        row(7, text('B7', 'below')),
      {
        formats: ['0.00'],
        workbook: '<definedNames><definedName name="Nets">Data!$B$2:$B$3</definedName></definedNames>',
        after:
          '<conditionalFormatting sqref="B2:B3"><cfRule><formula>B2&gt;AVERAGE($B$2:$B$3)</formula></cfRule></conditionalFormatting><dataValidation sqref="G1"><formula1>Data!$A$2:$A$3</formula1></dataValidation>',
      },
    ),
    'xl/_rels/sheet.xml.rels': links(['table', 'table.xml']),
    'xl/table.xml': `<table displayName="Orders" ref="A1:C4" totalsRowCount="1"><autoFilter ref="A1:C3"/><tableColumns>${columns}</tableColumns></table>`,
  });
  const orders = (count) => Array.from({ length: count }, (_, k) => ({ net: k + 1, item: `no. ${k + 1}` }));

  test('a table grows with its filter, totals and calculated columns, and references follow', () => {
    const filled = must(fill(book, { Orders: orders(4) }));
    expect(entered(filled, 'A3:E7')).toEqual([
      ['no. 2', 2, '=B3*1.2', null, 'beside'],
      ['no. 3', 3, '=B4*1.2', null, null],
      ['no. 4', 4, '=B5*1.2', null, null],
      ['Total', '=SUBTOTAL(109,B2:B5)', null, null, null],
      [null, 'below', null, null, null],
    ]);
    expect(entered(filled, 'E1')).toEqual([['=B6+SUM(B2:B5)+LEN("B4")']]);
    expect(must(cells(filled, 'B5'))[0][0].text).toBe('4.00');
    expect(must(must(open(filled)).locate('Nets')).range).toBe('B2:B5');
    expect(unzip(filled)['xl/table.xml']).toContain('ref="A1:C6" totalsRowCount="1"><autoFilter ref="A1:C5"/>');
    expect(unzip(filled)['xl/sheet.xml']).toMatch(/sqref="B2:B5".*B2&gt;AVERAGE\(\$B\$2:\$B\$5\).*Data!\$A\$2:\$A\$5/);
  });

  test.each([
    [1, ['no. 1', 1, '=B2*1.2']],
    [0, [null, null, '=B2*1.2']],
  ])('a table shrinks to %d records, and keeps one row', (count, first) => {
    const filled = must(fill(book, { Orders: orders(count) }));
    expect(entered(filled, 'A2:C4')).toEqual([first, ['Total', '=SUBTOTAL(109,B2:B2)', null], [null, null, null]]);
    expect(unzip(filled)['xl/table.xml']).toContain('ref="A1:C3" totalsRowCount="1"><autoFilter ref="A1:C2"/>');
  });

  test.each([
    [[['x', 5]]],
    [
      [
        ['Net', 'Item'],
        [5, 'x'],
      ],
    ],
  ])('rows go by their header or by position: %j', (rows) => {
    expect(entered(must(fill(book, { Orders: rows })), 'A2:B2')).toEqual([['x', 5]]);
  });

  test.each(['xlsxwriter.xlsx', 'openpyxl.xlsx', 'libreoffice.xlsx'])(
    'the records of a table in %s go back into it',
    (name) => {
      const old = must(records(file(name), 'Orders'));
      expect(plain(must(records(must(fill(file(name), { Orders: [...old, ...old] })), 'Orders')))).toEqual(
        plain([...old, ...old]),
      );
    },
  );

  test.each([
    [{ Orders: [{ cost: 1 }] }, "the table Orders has no column 'cost'"],
    [{ B1: 'Netto' }, "Data!B1: the cell is in the header of the table 'Orders'"],
    [{ A4: 'Sum' }, 'Data!A4: the cell is in the totals'],
  ])('refused: %#', (values, message) => {
    expect(fill(book, values)[1].message).toContain(message);
  });
});
