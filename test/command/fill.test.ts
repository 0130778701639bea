import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { form } from '../sheet/forms.js';
import { run_line } from '../support/command.js';
import { folder_with, shell } from '../support/node.js';

const FILES = {
  'a.xlsx': readFileSync('test/sheet/files/libreoffice.xlsx'),
  'a.ods': readFileSync('test/sheet/files/libreoffice.ods'),
  'r.xlsx': readFileSync('test/sheet/files/report.xlsx'),
  'orders.csv': 'amount,city\n5,Rome\n6,=Pisa\n7,00417\n',
  'wrong.csv': 'town,n\nRome,1\n',
  'numbers.csv': '1,2\n3,4\n',
  'rate.json': '0.2',
  'f.xlsx': form({ A1: '=YEAR(TODAY())+D1', B1: '=C1', C1: '=MYSTERY()' }),
};
const run = (line) => run_line(line, folder_with(FILES));

test.each([
  [
    'penlight fill a.xlsx Orders orders.csv -o b.xlsx && penlight slice b.xlsx Orders --format json',
    '[\n  ["City","Amount","Paid"],\n  ["Rome",5,null],\n  ["=Pisa",6,null],\n  ["00417",7,null]\n]\n',
  ],
  [
    'penlight fill a.xlsx B1 rate.json --sheet Secret -o b.xlsx && penlight slice b.xlsx Secret!B1 --format csv',
    '0.2\n',
  ],
  ['penlight fill a.xlsx E1 rate.json -o a.xlsx && penlight slice a.xlsx E1 --format csv', '0.2\n'],
  [
    'penlight fill a.xlsx E1 orders.csv --columns amount --no-header -o - | penlight slice - E:E --format csv | head -n 3',
    '5\n6\n7\n',
  ],
  ['penlight fill a.xlsx E1 orders.csv --columns amount -o - | penlight slice - E2 --format json', '[\n  [5]\n]\n'],
  [
    'penlight slice r.xlsx --columns zip,actual -o b.xlsx && penlight slice b.xlsx 2:2 --format json',
    '[\n  ["02134",1200.5]\n]\n',
  ],
  ...['--header a,b --no-header', '--no-header --header a,b'].map((flags) => [
    `penlight fill a.xlsx E1 numbers.csv ${flags} -o - | penlight slice - E1:F2 --format csv`,
    '1,2\n3,4\n',
  ]),
  ['penlight slice r.xlsx A5:B5 -o b.xlsx && penlight slice b.xlsx --format csv', 'Boston,02134\n'],
  ['chmod 600 a.xlsx; penlight fill a.xlsx E1 rate.json -o b.xlsx; ls -l b.xlsx | cut -c 1-10', '-rw-------\n'],
  ['penlight slice orders.csv --records -o b.xlsx && penlight slice b.xlsx 4:4 --format json', '[\n  [7,"00417"]\n]\n'],
  ['penlight slice r.xlsx --columns shop,zip -o b.xlsx && penlight slice b.xlsx 2:2 --format csv', 'Boston,02134\n'],
])('%s', async (line, expected) => {
  expect(await run(line)).toMatchObject({ stdout: expected, status: 0 });
});

test.each([
  ['penlight fill a.xlsx Orders wrong.csv -o a.xlsx', 1, "the table Orders has no column 'town'"],
  ['penlight fill a.ods A1 rate.json -o b.xlsx', 1, 'save it as xlsx'],
  ['penlight fill a.xlsx A1 rate.json -o b.xlsm', 2, 'has to end in .xlsx'],
  ['penlight fill a.xlsx A1 rate.json', 2, '--output'],
  ['penlight fill a.xlsx E1 rate.json -o rate.json', 2, 'would be lost'],
])('%s fails, and writes nothing', async (line, status, message) => {
  const folder = folder_with(FILES);
  const state = () => shell('cksum * .[!.]*', folder).stdout;
  const before = state();
  expect(await run_line(line, folder)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(state()).toBe(before);
});

test.each([
  ['calculate f.xlsx --now 2030-01-01', '2030\n'],
  ['fill f.xlsx D1 rate.json --now 2030-01-01', '2030.2\n'],
])('penlight %s computes, and lists what has no result', async (line, stdout) => {
  expect(await run(`penlight ${line} -o b.xlsx && penlight slice b.xlsx A1 --format csv`)).toMatchObject({
    stdout,
    stderr: expect.stringMatching(
      /^Data!C1 has no result: the function MYSTERY is not known\nData!B1 has no result: it dep/,
    ),
    status: 0,
  });
});

test('--no-calculate computes nothing, and --now takes only a date', async () => {
  const line = 'penlight fill f.xlsx D1 rate.json --no-calculate -o b.xlsx && penlight slice b.xlsx B1 --format json';
  expect(await run(line)).toMatchObject({ stdout: expect.stringContaining('"=C1"'), stderr: '' });
  expect((await run('penlight calculate f.xlsx --now soon -o b.xlsx')).stderr).toContain("'soon' is not a date");
});
