import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { penlight, run_line } from '../support/command.js';
import { folder_with } from '../support/node.js';

const FILES = {
  'a.csv': 'Shops\n\nname,n\nOslo,1\nRome,2\n',
  'a.tpl': '$(index) $(name) $(row.n) of $(rows.length)\n',
  'changes.tpl': '# seen.push(index); rows.reverse(); rows[0].n *= 10;\n$(seen) $(rows[0].n) $(rows.includes(row))\n',
  'site/index.txt.tpl': '$(row)\n',
  'site.yaml': 'seen: []\nsite: { pages: [x, y] }\n',
};
const LIST = 'for f in $(find out -type f | sort); do printf "%s: " $f; cat $f; done';

test.each([
  ["a.tpl -d a.csv --each rows -o 'out/$(name).txt'", 'out/Oslo.txt: 1 Oslo 1 of 2\nout/Rome.txt: 2 Rome 2 of 2\n'],
  [
    'changes.tpl -d a.csv -d site.yaml --each rows -o \'out/$(format("%02d", index))\'',
    'out/01: 1 20 true\nout/02: 2 20 true\n',
  ],
  ["site -d site.yaml --each site.pages -o 'out/$(row)'", 'out/x/index.txt: x\nout/y/index.txt: y\n'],
  ["site --lua -d site.yaml --each site.pages -o 'out/$(row:upper())'", 'out/X/index.txt: x\nout/Y/index.txt: y\n'],
])('render %s', async (line, expected) => {
  expect(await run_line(`penlight render ${line} && ${LIST}`, folder_with(FILES))).toMatchObject({
    stdout: expected,
    stderr: '',
  });
});

test.each([
  ['../x', 'out/$(name)', "item 2 of rows (row 3): -o:1: '../x' would add a folder"],
  ['x', 'out/$(city)', '-o: city is not defined; the names are row, index, name'],
  ['a\\b', 'out/$(name)', 'would add a folder'],
  ['..', 'out/$(name)/a.txt', "item 2 of rows (row 3): its values leave '..' as a name"],
  ['.', 'out/$(name)$(name)/a.txt', "leave '..' as a name"],
  ['', "$(name ?? '')/out/a.txt", "leave '' as a name"],
  ['', "out/$(name ?? '').txt", "leave '.txt' as a name"],
  ['', 'out/$(name).txt', 'item 2 of rows (row 3): -o:1: the value is'],
  ['OSLO', 'out/$(name).txt', 'item 2 of rows (row 3): out/OSLO.txt is also the path of item 1 of rows (row 2)'],
  ['', 'out/$(index).txt', 'item 2 of rows (row 3): a.tpl:1: the value is'],
  ['x'.repeat(300), 'out/$(name).txt', 'cannot write'],
])('the name %j in %s is an error, and nothing is written', async (name, pattern, message) => {
  const folder = folder_with({ ...FILES, 'a.csv': `name,n\nOslo,1\n${name},2\n` });
  const { status, stderr } = await penlight(
    ['render', 'a.tpl', '-d', 'a.csv', '--each', 'rows', '-o', pattern],
    folder,
  );
  expect([status, stderr, existsSync(join(folder, 'out'))]).toEqual([1, expect.stringContaining(message), false]);
});

test.each([
  ['--each rows', 2, 'needs a pattern'],
  ["--each rows -o '$(name'", 2, 'is not closed'],
  ['--each people -o x', 1, 'people is not in the data; the lists are rows'],
])('%s', async (flags, status, message) => {
  expect(await run_line(`penlight render a.tpl -d a.csv ${flags}`, folder_with(FILES))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['Strauß', 'Strauss', 0],
  ['ΟΔΟΣ', 'οδοσ', 1],
])('the names %s and %s exit with %d', async (first, second, status) => {
  const folder = folder_with({ ...FILES, 'a.csv': `name,n\n${first},1\n${second},2\n` });
  expect((await run_line("penlight render a.tpl -d a.csv --each rows -o 'out/$(name)'", folder)).status).toBe(status);
});
