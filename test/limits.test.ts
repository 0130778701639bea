import { expect, test } from 'vitest';
import { run_module } from './support/node.js';

/** Gives the message of what an expression throws or returns as its error, in a process with 512 MB. */
function refusal(expression) {
  const { stdout, stderr } = run_module(
    `import { array2d, DateFormat, must, stringx, tablex, template, utils } from 'penlight-ts';
    import * as lua from 'penlight-ts/template/lua';
    const huge = 'x'.repeat(2e7);
    const list = (n) => tablex.new(n, 0);
    try { console.log(${expression}); } catch (error) { console.log(error.name + ': ' + error.message); }`,
    ['--max-old-space-size=512'],
  );
  return stdout + stderr;
}

test.each([
  ['array2d.new(50_001, 1000)', 'limit of 50 million'],
  ['array2d.new(5_000_001, 1)', 'limit of 5 million'],
  ["array2d.product('+', list(10_000), list(10_000))", 'limit of 50 million'],
  ['array2d.set([list(100_000), ...array2d.new(1000, 0)], 0)', 'limit of 50 million'],
  ['array2d.transpose([list(100_000), ...array2d.new(100_000, 0)])', 'limit of 50 million'],
  ["array2d.block([list(100_000), ...array2d.new(100_000, 0)], '1:100000')", 'limit of 50 million'],
  ['tablex.new(50_000_001)', 'limit of 50 million'],
  ['tablex.range(0, 1, 1e-9)', 'limit of 50 million'],
  ['tablex.set([], 0, 1, 1e12)', 'limit of 50 million'],
  ['utils.unpack([], 1, 1e12)', 'limit of 50 million'],
  ['array2d.parse_range(huge)', 'limit of 512'],
  ['must(new DateFormat().parse(huge))', 'limit of 512'],
  ['new DateFormat(huge)', 'limit of 512'],
  ['must(template.compile(huge))', 'limit of 16 MiB'],
  ['must(lua.precompile(huge))', 'limit of 16 MiB'],
  ["must(template.compile('$(' + huge.slice(1e7) + ' y)'))", 'Unexpected identifier'],
  ["must(lua.substitute('$(error(huge))', { huge }))", 'TMP:1: xxx'],
  ["utils.format(huge + '%y')", 'invalid conversion'],
  ["utils.split('', '[' + huge)", 'not closed'],
  ["new stringx.Template('$' + huge).substitute({})", 'no value'],
  ['must(utils.readfile(huge))', 'ENAMETOOLONG'],
])('%s is refused in a few words', (expression, cause) => {
  const message = refusal(expression);
  expect(message).toMatch(/^(?:Range|Penlight)Error: /);
  expect(message).toContain(cause);
  expect(message.length).toBeLessThan(500);
});

test('100,000 levels fit', () => {
  const nested = 'list(100_000).reduce((inner) => ({ inner }), 1)';
  expect(refusal(`tablex.deepcompare(tablex.deepcopy(${nested}), ${nested}), tablex.search(${nested}, 1).length`)).toBe(
    'true 599999\n',
  );
});
