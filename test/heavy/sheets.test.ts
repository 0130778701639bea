// Files that would fill a heap. Each is read or refused, in a process with a small one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ods, xlsx, xlsx_parts, zip } from '../sheet/by-hand.js';
import { padded } from '../sheet/restated.js';
import { run_module, scratch } from '../support/node.js';

const row = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
const spaces = '<table:table-cell><text:p>a<text:s text:c="60000000"/>b</text:p></table:table-cell>';
const many_strings = () => {
  const strings = Buffer.concat([
    Buffer.from('<sst>'),
    Buffer.alloc(19 * 2e6, '<si><t>abc</t></si>'),
    Buffer.from('</sst>'),
  ]);
  return zip({ ...xlsx_parts('<row><c t="s"><v>1999999</v></c></row>'), 'xl/text.xml': strings }, 0);
};

/** What each function gives: a number of rows, or an error's code and whether it speaks of streams. */
function outcomes(bytes, calls) {
  const path = join(scratch(), 'file');
  writeFileSync(path, bytes);
  const program = `import * as sheet from 'penlight-ts/sheet';
    const failed = (error) => (/stream/.test(error.message) ? error.code : error.message);
    for (const name of ${JSON.stringify(calls)}) {
      const result = sheet[name](${JSON.stringify(path)});
      let count = 0;
      if (Array.isArray(result)) console.log(result[1] ? failed(result[1]) : String(result[0].length));
      else try { for await (const _ of result) count++; console.log(String(count)) } catch (error) { console.log(failed(error)) }
    }`;
  const { stdout, stderr } = run_module(program, ['--max-old-space-size=96']);
  return stdout
    .trim()
    .split('\n')
    .concat(stderr.slice(0, 300) || []);
}

const LIMIT = 'SHEET_LIMIT';

test.each([
  [
    'many fields',
    () => `a,b,c\n${'tea leaves and rice,12.5,2024-01-05\n'.repeat(3e5)}`,
    [LIMIT, LIMIT, LIMIT, '300001', '300000'],
  ],
  ['one long column', () => `n\n${'1\n'.repeat(6e5)}`, [LIMIT, LIMIT, LIMIT, '600001', '600000']],
  ['one line of commas', () => ','.repeat(2e7), [LIMIT, LIMIT, LIMIT, LIMIT, LIMIT]],
  ['a quote that stays open', () => `a\n"${'x\n'.repeat(3e7)}`, [LIMIT, LIMIT, LIMIT, LIMIT, LIMIT]],
  [
    'a far row',
    () => xlsx('<row><c t="str"><v>n</v></c></row><row r="2000000"><c><v>2</v></c></row>'),
    [LIMIT, LIMIT, '1', '2000000', '1'],
  ],
  [
    'a narrow sheet',
    () =>
      xlsx(`<row><c t="str"><v>n</v></c></row>${'<row><c s="1"><v>1.5</v></c></row>'.repeat(45e4)}`, {
        formats: ['0.00'],
      }),
    [LIMIT, LIMIT, LIMIT, '450001', '450000'],
  ],
  ['many shared strings', many_strings, ['1', '1', '0', '1', '0']],
  [
    'a repeated row',
    () => ods(row('<table:table-cell><text:p>a</text:p></table:table-cell>', 6e5)),
    [LIMIT, LIMIT, LIMIT, '600000', '599999'],
  ],
  [
    'a narrow web page',
    () => `<table><tr><td>a<td>b${'<tr><td>ab<td>12'.repeat(45e4)}`,
    [LIMIT, LIMIT, LIMIT, '450001', '450000'],
  ],
  ['a cell of line breaks', () => `<table><td>${'x<br>'.repeat(2e6)}`, [LIMIT, LIMIT, LIMIT, LIMIT, LIMIT]],
  ['runs of spaces', () => ods(row(spaces).repeat(100)), [LIMIT, LIMIT, LIMIT, LIMIT, LIMIT]],
])('%s', (_, make, expected) => {
  expect(outcomes(make(), ['read', 'cells', 'records', 'stream', 'stream_records'])).toEqual(expected);
});

test.each([
  ['padding', () => padded(200), '1'],
  [
    'long inline strings',
    () =>
      xlsx(
        `<row x="${'x'.repeat(2000)}"><c t="inlineStr"><is><t>longer than a few letters</t></is></c></row>`.repeat(
          50_000,
        ),
      ),
    '50000',
  ],
])('a part with %s is never held whole', (_, make, rows) => {
  const program = `import { read } from 'penlight-ts/sheet'; import { readFileSync } from 'node:fs';
    console.log(read(readFileSync(0))[0].length);`;
  expect(run_module(program, ['--max-old-space-size=64'], { input: make() }).stdout).toBe(`${rows}\n`);
});
