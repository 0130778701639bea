// Strings and tables far larger than usual.
import { expect, test } from 'vitest';
import * as stringx from '../../src/stringx/index.js';
import { deepcompare, deepcopy } from '../../src/tablex/index.js';

test('huge inputs finish', () => {
  const spaced = `a${' '.repeat(2e7)}b`;
  expect([stringx.strip(` ${spaced} `).length, stringx.split(spaced), stringx.fill(spaced)]).toEqual([
    spaced.length,
    ['a', 'b'],
    'a b\n',
  ]);
  expect(stringx.dedent(spaced).length).toBe(spaced.length + 1);
  const long = '日'.repeat(2e7);
  expect([stringx.isalpha(long), stringx.title(long).length, stringx.split(long).length]).toEqual([true, 2e7, 1]);
  expect(stringx.wrap(long.slice(0, 1e6), 80, true).length).toBe(25_000);
  expect(stringx.quote_string('['.padEnd(1e7, '=')).length).toBe(1e7 + 2);
});

test.each([
  ['arrays', (inner) => [inner]],
  ['objects', (inner) => ({ inner })],
  ['Maps', (inner) => new Map([[inner, 1]])],
  ['Sets', (inner) => new Set([new Set([0, 1]), inner])],
])('100,000 levels of %s', (_, wrap) => {
  const nest = (leaf) => Array.from({ length: 100_000 }).reduce(wrap, leaf);
  const a = nest('a');
  expect([deepcompare(a, deepcopy(a)), deepcompare(a, nest('b'))]).toEqual([true, false]);
});
