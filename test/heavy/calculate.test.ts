import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { xlsx } from '../sheet/by-hand.js';
import { run_module, scratch } from '../support/node.js';

const LONG = 100_000;

test.each([
  ['a chain that runs up', (row) => `A${row + 1}+1`, LONG, `${LONG}`],
  ['a cycle', (row) => `A${(row % LONG) + 1}`, LONG, '=A2'],
  ['sums of a whole column', () => 'SUM(B:B)+COUNTIF(B:B,"x")+SUM(B:XFD)', 20_000, '0'],
  ['a huge sequence', () => 'SUM(_xlfn.SEQUENCE(1E+6,1E+3))', 1, '=SUM(_xlfn.SEQUENCE(1E+6,1E+3))'],
  ['an array of long texts', () => 'ROWS(REPT("x",_xlfn.SEQUENCE(1E+6,1,3E+4,0)))', 1, /^=ROWS/],
  ['many long texts', () => 'LOWER(REPT("AB",16000))', 20_000, 'SHEET_LIMIT'],
])('%s, in a heap of 512 MB', (_, formula, count, expected) => {
  const path = join(scratch(), 'a.xlsx');
  writeFileSync(
    path,
    xlsx(Array.from({ length: count }, (_, k) => `<row><c><f>${formula(k + 1)}</f></c></row>`).join('')),
  );
  const program = `import { calculate, read } from 'penlight-ts/sheet';
    const [bytes, error] = calculate(${JSON.stringify(path)});
    console.log(error ? error.code : read(bytes, 'A1')[0].join());`;
  const printed = run_module(program, ['--max-old-space-size=512']).stdout.trim();
  expect(printed).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
});

test('fill removes the results of a workbook that is too large to be computed', () => {
  const path = join(scratch(), 'a.xlsx');
  writeFileSync(path, xlsx('<row><c><f>REPT("ab",16000)</f></c></row>'.repeat(3000)));
  const program = `import { fill, read } from 'penlight-ts/sheet';
    const reasons = [];
    const [bytes] = fill(${JSON.stringify(path)}, { B1: 1 }, { on_uncalculated: ({ reason }) => reasons.push(reason) });
    console.log(read(bytes, 'A1:B1')[0].join(), reasons.length, reasons[0]);`;
  expect(run_module(program, ['--max-old-space-size=128']).stdout).toMatch(/^=REPT\(.*\),1 3000 .* too large/);
});
