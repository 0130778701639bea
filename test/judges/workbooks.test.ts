// Other programs open what `write` and `fill` make.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { fill, write } from '../../src/sheet/index.js';
import { folder_with } from '../support/node.js';
import { by_libreoffice } from './libreoffice.js';

/** The value of a Python expression, in which `sheet` is the first sheet. A warning is an error. */
function by_openpyxl(bytes, expression) {
  const program = `import json, openpyxl\nsheet = openpyxl.load_workbook('book.xlsx').worksheets[0]\nprint(json.dumps(${expression}, default=str))`;
  const cwd = folder_with({ 'book.xlsx': bytes });
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-W', 'error::UserWarning', '-c', program], { cwd, encoding: 'utf8' }),
  );
}

const written = must(
  write(
    [
      { note: '=1+1', zip: '00417', cost: 1200.5, on: new Date(2024, 2, 4), paid: true },
      { note: ' 東京 😀 ', zip: 9007199254740993n, cost: -3, on: new Date(1999, 11, 31), paid: false },
    ],
    { formats: { cost: '#,##0.00' } },
  ),
);

test('LibreOffice shows a written workbook', () => {
  expect(by_libreoffice(written)).toEqual([
    'note,zip,cost,on,paid',
    '=1+1,00417,"1,200.50",2024-03-04,TRUE',
    ' 東京 😀 ,9007199254740993,-3.00,1999-12-31,FALSE',
  ]);
});

test('openpyxl finds its types, and a bold and frozen header', () => {
  expect(
    by_openpyxl(written, "[[[c.data_type, c.value] for c in sheet[2]], sheet['A1'].font.b, sheet.freeze_panes]"),
  ).toEqual([
    [
      ['s', '=1+1'],
      ['s', '00417'],
      ['n', 1200.5],
      ['d', '2024-03-04 00:00:00'],
      ['b', true],
    ],
    true,
    'A2',
  ]);
});

test('LibreOffice computes the total of a filled range anew, and openpyxl finds the chart', () => {
  const filled = must(fill('test/sheet/files/report.xlsx', { D5: [[1], [2], [3.5]] }));
  expect(by_libreoffice(filled)[7]).toMatch(/^Total,,"4,010.00",6.50,/);
  expect(by_openpyxl(filled, "[len(sheet._charts), sheet['D8'].value]")).toEqual([1, '=SUM(D5:D7)']);
});

test.each([
  [5, 'A3:E9', 'Total,,,150.00,', '180.00'],
  [1, 'A3:E5', 'Total,,,10.00,', '12.00'],
])('a table filled with %d records is computed anew', (count, ref, totals, gross) => {
  const orders = Array.from({ length: count }, (_, k) => ({
    item: `no. ${k + 1}`,
    count: k + 1,
    price: 10,
    due: new Date(2024, 2, 4),
  }));
  const filled = must(fill('test/sheet/files/budget.xlsx', { Orders: orders, Rate: 0.2 }));
  const lines = by_libreoffice(filled);
  expect(lines[0].split(',')[4]).toBe(gross);
  expect(lines[3]).toBe('no. 1,1,10.00,10.00,04.03.2024');
  expect(lines.slice(3 + count)[0]).toBe(totals);
  expect(by_openpyxl(filled, "sheet.tables['Orders'].ref")).toBe(ref);
});
