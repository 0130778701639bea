import fc from 'fast-check';
import { expect, test } from 'vitest';
import { records, stream_records, table, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { run_module } from '../support/node.js';
import { all } from './by-hand.js';

const column = (cells, separator = ';') =>
  Buffer.from(`name${separator}x\n${cells.map((cell) => `a${separator}${cell}\n`).join('')}`);
const times = (count, cell) => Array(count).fill(cell);
const outcome = (items) =>
  all(items).then(
    (list) => [list, undefined],
    (error) => [undefined, error],
  );
/** A schema may remember what it sees, so with one the columns are settled on all the rows before any is converted. */
const ANYTHING = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

const CELLS = ['', 'NA', 'n/a', '7', '1.5', '1,5', '1.200', '1,200', '007', 'x', 'true', '$5', '5 €'].concat([
  '01/02/2024',
  '13/02/2024',
  '02/13/2024',
  '2024-02-01',
  '24-03-15',
  '24-03-16',
]);
/** Two columns that are alike for a long time, and then change. */
const late_changes = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom(...CELLS), fc.constantFrom(...CELLS)), { minLength: 2, maxLength: 5 }),
    fc.integer({ min: 995, max: 1100 }),
    fc.constantFrom(';', '\t'),
  )
  .map(([[usual, ...late], count, separator]) =>
    Buffer.from(
      [['name', 'x', 'y'], ...[...times(count, usual), ...late].map((cells) => ['a', ...cells])]
        .map((cells) => cells.join(separator))
        .join('\n'),
    ),
  );
const some_columns = fc.constantFrom(undefined, undefined, { x: 'number?', y: 'auto?' }, { x: 'date?', y: 'date?' });

test('one pass gives what holding every row does, and a stream gives the same or fails', async () => {
  let streamed = 0;
  await fc.assert(
    fc.asyncProperty(late_changes, some_columns, async (bytes, columns) => {
      const [whole, held] = [undefined, ANYTHING].map((schema) => table(bytes, { columns, schema }));
      expect(JSON.stringify(whole)).toBe(JSON.stringify(held));
      const [list, error] = await outcome(stream_records(bytes, { columns }));
      if (error) expect(error.code).toMatch(/^SHEET_/);
      else expect(JSON.stringify(list)).toBe(JSON.stringify(must(records(bytes, { columns }))));
      if (list) streamed++;
      const [sound] = await outcome(stream_records(bytes, { columns, on_problem() {} }));
      if (sound) expect(JSON.stringify(sound)).toBe(JSON.stringify(must(whole).records));
    }),
    { seed: 7, numRuns: 40 },
  );
  expect(streamed).toBeGreaterThan(3);
});

test.each([
  ['NA after blanks', [...times(1200, ''), 'NA'], 'NA'],
  ['numbers after n/a', [...times(1500, 'n/a'), '5'], 5],
  ['dates whose order a late cell shows', [...times(1500, '01/02/2024'), '13/02/2024'], 13],
  ['a word after numbers', [...times(1500, '1'), 'x'], 'x'],
])('%s: a whole read goes by every row, and a stream does not differ in silence', async (_, cells, last) => {
  const whole = must(records(column(cells)));
  const { x } = whole.at(-1);
  expect(x.day?.() ?? x).toBe(last);
  const [list, error] = await outcome(stream_records(column(cells)));
  if (error) expect(error.message).toMatch(/columns|US_order/);
  else expect(list).toEqual([...whole]);
});

test('a function as a type sees each cell once, though a late cell turns another column', () => {
  let calls = 0;
  must(records(column([...times(1500, '1'), 'x']), { columns: { name: () => calls++, x: 'auto' } }));
  expect(calls).toBe(1501);
});

test('keys are data in generated code, and a plain path takes over where that is forbidden', () => {
  const source = `import { records } from 'penlight-ts/sheet';
    const header = '__proto__\\ta"}; process.exit(3); ({"b\\t\\\\';
    const [list] = records(Buffer.from(header + '\\n1\\tx\\t2'.repeat(1100)), { header_row: 1 });
    console.log(JSON.stringify([list.length, Object.entries(list.at(-1))]));`;
  const entries = [
    ['__proto__', 1],
    ['a"}; process.exit(3); ({"b', 'x'],
    ['\\', 2],
  ];
  for (const flags of [[], ['--disallow-code-generation-from-strings']])
    expect(JSON.parse(run_module(source, flags).stdout)).toEqual([1100, entries]);
});

test('records keep the order of keys such as years, out of sight, once they are filtered or sliced', () => {
  const list = must(records(Buffer.from(`Region,2026,2025\n${'North,1,2\n'.repeat(1100)}`)));
  for (const some of [list.slice(0, 1), list.filter((_, index) => index === 1099)]) {
    expect(tabulate(some, { format: 'csv' })).toMatch(/^Region,2026,2025\r?\nNorth,1,2/);
    expect(some).toStrictEqual([{ Region: 'North', 2026: 1, 2025: 2 }]);
  }
});
