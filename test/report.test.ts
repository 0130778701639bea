import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, scratch } from './support/node.js';

const report = (...args) =>
  node(['--import', 'tsx', 'examples/report.ts', ...args], { env: { ...process.env, INIT_CWD: '.' } });

function csv(content) {
  const path = join(scratch(), 'data.csv');
  writeFileSync(path, content);
  return path;
}

test('by default it reports on countries, under their header', () => {
  expect(report().stdout).toMatch(
    /Code +Name +Native.*AT +Austria +Österreich .*Continent +most often Europe \(4 times\)/s,
  );
});

test("it cuts the user's own file", () => {
  const { stdout } = report(csv('name,city\nAnn,"Oslo, Norway"\nBo,Rome\n'), 'B2:B');
  expect(stdout).toMatch(/Oslo, Norway.*Rome/s);
  expect(stdout).not.toMatch(/Ann|city/);
});

test.each(['xlsx', 'ods'])('it reads a range of an %s workbook', (extension) => {
  const { stdout } = report(`test/sheet/files/libreoffice.${extension}`, 'Totals');
  expect(stdout).toMatch(/City +Amount +Paid\n.*Oslo +1200.5 +2024-03-04\n.*Amount +from -3 to 1200.5/s);
});

test.each([
  ['semicolons and decimal commas', 'név;ár\r\nkávé;1,5\r\ntea;2,25\r\n'],
  ['a separator line', 'sep=;\nnév;ár\nkávé;1,5\n'],
  ['a title row', 'Árak\nnév;ár\nkávé;1,5\n'],
  ['UTF-16 with tabs', Buffer.from('\ufeffnév\tár\nkávé\t1,5\n', 'utf16le')],
  ['a named encoding', Buffer.from('név;ár\rkávé;1,5\r', 'latin1'), 'windows-1252'],
])('it reads %s', (_, content, ...encoding) => {
  expect(report(csv(content), 'A:B', ...encoding).stdout).toMatch(/kávé +1\.5\n/);
});

test.each([
  [() => [csv(Buffer.from('é', 'latin1'))], /not valid UTF-8.*FILE RANGE windows-1252/],
  [() => ['missing.csv'], /missing\.csv/],
  [() => [csv('a,b\n'), 'A0'], /rows start at 1/],
  [() => [csv('a,b\n'), 'C9'], /no cells in C9/],
  [() => [csv('a,b\n"c,d\n')], /data.csv!A2: the quote .* is never closed/],
])('%s fails with one line', (args, cause) => {
  const { status, stdout, stderr } = report(...args());
  expect([status, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringMatching(cause), '']]);
});
