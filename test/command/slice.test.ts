import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { tabulate } from '../../src/sheet/index.js';
import { run_line } from '../support/command.js';
import { COMMAND, folder_with, shell } from '../support/node.js';
import { on_terminal } from '../support/terminal.js';

const FILES = {
  'a.xlsx': readFileSync('test/sheet/files/libreoffice.xlsx'),
  'a.csv': Buffer.from('név;on;n\n=é;03/04/2024;\n', 'latin1'),
  'r.xlsx': readFileSync('test/sheet/files/report.xlsx'),
  'shops.csv': 'shop,n\nNorth,\nAsh,1\n',
  'bad.csv': 'a,n\nx,one\ny,2\n,3\nz,4\n',
  'wide.csv': `id,note,more\n1234567890123,${'long '.repeat(40)}\x1b[2J,x\n`,
};
const run = (line) => run_line(line, folder_with(FILES));

test.each([
  ['penlight slice a.xlsx A4:B4 --format json', '[\n  ["Oslo",1200.5]\n]\n'],
  ['penlight slice - Z9 --format json < a.xlsx', '[]\n'],
  ['penlight slice a.csv --encoding latin1 --format csv', "név,on,n\n'=é,03/04/2024,\n"],
  [
    'penlight slice a.csv --encoding latin1 --records --us-order --zone +01:00 --format json',
    '[\n  {"név":"=é","on":"2024-03-03T23:00:00.000Z","n":null}\n]\n',
  ],
  ['penlight slice a.xlsx A4:B5 --header a,b --format tsv', 'a\tb\nOslo\t1200.5\n東京\t-3\n'],
  ['penlight slice a.xlsx A4:B4 --no-header', 'Oslo  1200.5\n'],
  [
    'penlight sheets a.xlsx | sed -n "3p;4p;9p"',
    "Secret   A1:A1, hidden\nQ1 plan  A1:C5\nTotals       'Q1 plan'!A3:C5\n",
  ],
  ['penlight slice r.xlsx A5:E5 --shown --format csv', 'Boston,02134,"1,000.00","1,200.50",12.5%\n'],
  ['penlight slice r.xlsx A3:G5 --columns zip,share --shown --locale de --format tsv', 'zip\tshare\n02134\t"12,5%"\n'],
  ['penlight slice r.xlsx A4:A7 --hidden skip --merged fill --format csv', 'Shop\nBoston\nZürich\n'],
  ['penlight slice r.xlsx --header-row 3:4 --totals keep --columns actual --format csv | tail -n 2', '4020.75\n""\n'],
  ['penlight slice a.xlsx A4:C4 --no-header --width 15', 'Oslo  1200.5\n… 1 more column\n'],
  ['penlight slice a.xlsx A4:B4 -o out.tsv && cat out.tsv', 'Oslo\t1200.5\n'],
  [`printf 'a,"b' | penlight slice - --no-quote --format json`, '[\n  ["a","\\"b"]\n]\n'],
  ['yes a,b | penlight slice - --format csv | head -n 1', 'a,b\n'],
  ['(echo n; seq 3000) | penlight slice - --records --format json | (sleep 1; tail -n 2)', '  {"n":3000}\n]\n'],
  ['(echo a,2024; yes x,1) | penlight slice - --records --format csv | head -n 2', 'a,2024\nx,1\n'],
  ["penlight slice a.xlsx A4 --sheet 'Q1 plan' --format csv", 'Oslo\n'],
  ['penlight sheets a.xlsx | grep -A 2 "Table in"', 'Table in  Range\n--------  -----\nQ1 plan   A3:C5\n'],
  ['penlight slice shops.csv --group area --columns n,shop --format csv', 'area,n,shop\nNorth,1,Ash\n'],
  ['penlight --version', `${manifest.version}\n`],
  ['seq 200000 | penlight slice - --format csv | head -n 1', '1\n'],
])('%s', async (line, stdout) => {
  expect(await run(line)).toMatchObject({ stdout, stderr: '', status: 0 });
});

test.each([
  ['slice none.csv', 1, "cannot read 'none.csv'"],
  ['slice a.csv', 1, 'a.csv: it is not valid UTF-8; name its encoding, as in --encoding windows-1252'],
  [
    'slice a.csv --encoding latin1 --columns on:date',
    1,
    "a.csv!B2: '03/04/2024' may have the day or the month first: set --us-order or",
  ],
  ['slice a.xlsx Totl', 1, "the sheets are 'Secret'"],
  ['slice a.xlsx A0', 2, 'rows start at 1'],
  ['slice a.xlsx --format xml', 2, 'not one of'],
  ['slice a.xlsx --zone Mars', 2, 'not a known time zone'],
  ['slice a.xlsx --fromat csv', 2, 'Did you mean --format?'],
  ['render a --no-exakt', 2, 'Did you mean --no-exact?'],
  ['slice a.xlsx -o a.xlsx --format csv', 2, 'is the input'],
  ['slice a.xlsx -o a.pdf', 2, 'names no format'],
  ['slice a.xlsx --totals none', 2, "--totals: 'none' is not"],
  ['slise', 2, 'Did you mean slice?'],
  ['slice', 2, 'missing required argument'],
])('penlight %s ends with %i', async (line, status, message) => {
  const result = await run(`penlight ${line}`);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr.trim().split('\n').length).toBeLessThanOrEqual(2);
});

test.each(['', 'slice', 'sheets', 'fill', 'calculate', 'render', 'compile', 'check'])(
  'penlight %s --help fits a screen and ends with examples',
  async (name) => {
    const { stdout, status } = await run(`penlight ${name} --help`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^(?:.{0,80}\n){1,24}$/)]);
    expect(stdout).toMatch(/Examples:\n(?: {2}penlight .*\n)+$/);
  },
);

test('rows that are left out get one line on standard error', async () => {
  const line = 'left out row 8 (totals) and row 10 (note)\n';
  expect((await run('penlight slice r.xlsx --records')).stderr).toBe(line);
  expect(await run("echo '$(rows[0].zip)' | penlight render - -d r.xlsx --columns zip")).toMatchObject({
    stdout: '02134\n',
    stderr: `r.xlsx: ${line}`,
  });
  expect(
    (await run('(echo a,n; yes x,1 | head -n 2000; echo Total,2000) | penlight slice - --records --format csv')).stderr,
  ).toBe('left out row 2002 (totals)\n');
});

test('--columns reads a file, --encoding may be auto, and --fill-down fills a column', async () => {
  const folder = folder_with({
    'a.csv': Buffer.from('Länder;Betrag\nSüd;1.200\n;7\n', 'latin1'),
    'columns.yaml': 'lander: text\namount: { type: number, names: [Betrag] }\nnote: { type: text, optional: true }\n',
    'list.yaml': '- a\n',
  });
  const flags = '--encoding auto --locale de --fill-down lander --format json';
  const { stdout } = await run_line(`penlight slice a.csv --columns '@columns.yaml' ${flags}`, folder);
  expect(JSON.parse(stdout)).toMatchObject([
    { lander: 'Süd', amount: 1200 },
    { lander: 'Süd', amount: 7 },
  ]);
  expect((await run_line("penlight slice a.csv --columns '@list.yaml'", folder)).stderr).toContain('does not map keys');
});

test('--check lists every problem', async () => {
  expect(await run('penlight slice bad.csv --check --columns a:text,n:number')).toMatchObject({
    status: 1,
    stdout: "B2 (n): 'one' is not a number\nA4 (a): the cell is empty, but 'a' needs a value\n",
  });
  expect(await run('penlight slice bad.csv --check --columns a')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

describe('a wide table', () => {
  test('is cut on a terminal, and whole in a pipe', async () => {
    const folder = folder_with(FILES);
    const { output } = await on_terminal([COMMAND, 'slice', `${folder}/wide.csv`]);
    expect(output.split('\n')[2]).toBe(`1234567890123  ${'long '.repeat(16).slice(0, 78)}…  x`);
    expect(shell('penlight slice wide.csv', folder).stdout).toContain(`${'long '.repeat(40)}␛[2J`);
  });

  test('loses its last columns before it cuts a number', () => {
    expect(tabulate([['東京都の人口と面積', 1234567890.5, 'abc', 'def']], { header: false, width: 26 })).toBe(
      '東京都の人…  1234567890.5\n… 2 more columns\n',
    );
  });
});
