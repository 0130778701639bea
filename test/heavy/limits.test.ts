import { expect, test } from 'vitest';
import { run_module } from '../support/node.js';

/** Gives the message of what an expression throws or returns as its error, in a process with 512 MB. */
function refusal(expression) {
  const { stdout, stderr } = run_module(
    `import { array2d, DateFormat, must, PlDate, stringx, tablex, template, utils } from 'penlight-ts';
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
  ['array2d.extract_rows([list(10_000)], tablex.new(10_000, 1))', 'limit of 50 million'],
  ['array2d.extract_cols(array2d.new(10_000, 1), tablex.new(10_000, 1))', 'limit of 50 million'],
  ['array2d.flatten(tablex.new(10_000, list(10_000)))', 'limit of 50 million'],
  ['array2d.set([list(100_000), ...array2d.new(1000, 0)], 0, 1, 100_000)', 'limit of 50 million'],
  ['array2d.swap_cols([list(100_000), ...array2d.new(1000, 1)], 1, -1)', 'limit of 50 million'],
  ["array2d.reduce_cols('+', [list(100_000), ...array2d.new(100_000, 0)])", 'limit of 50 million'],
  ['tablex.zip(...tablex.new(1000, list(100_000)))', 'limit of 50 million'],
  ["stringx.center('a', 1e9)", 'limit of 100 million'],
  ["stringx.indent('a\\n'.repeat(1000), 1e6)", 'limit of 100 million'],
  ["stringx.expandtabs('\\t'.repeat(1000), 1e6)", 'limit of 100 million'],
  ["stringx.replace('a'.repeat(100), 'a', huge)", 'limit of 100 million'],
  ['stringx.join(huge, list(100))', 'limit of 100 million'],
  ["new stringx.Template('$a'.repeat(100)).substitute({ a: huge })", 'limit of 100 million'],
  ["must(lua.substitute('$(huge:rep(100))', { huge }))", 'limit of 100 million'],
  ["must(lua.substitute('$((s:gsub(\"\", huge)))', { s: 'a'.repeat(100), huge }))", 'limit of 100 million'],
  ["must(lua.compile('$(a.b+1)\\n'.repeat(1_500_000)))", 'limit of 2.4 million'],
  ["must(template.compile('$(a.b+1)\\n'.repeat(1_500_000)))", 'limit of 2 million'],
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

// Were any of these quadratic, it would run out of memory or of the test's time.
test.each([
  [
    'sets of dated records',
    'tablex.deepcompare(...[1, -1].map((step) => new Set(tablex.range(-5000 * step, 5000 * step, step).map((id) => ({ id, at: new PlDate(id) })))))',
    'true',
  ],
  ['a long Lua template', "must(lua.substitute('$(a.b+1)\\n'.repeat(150_000), { a: { b: 1 } })).length", '300000'],
  [
    'an array row by row',
    '((t) => t.every((_, i) => array2d.row(t, i + 1).length + array2d.block(t, `${i + 1}:${i + 1}`)[0].length === 4))(array2d.new(200_000, 2))',
    'true',
  ],
  [
    'a large Map as the parent',
    "((map) => list(50_000).every(() => must(template.substitute('$(n7)', { _parent: map })) === '7'))(new Map(list(100_000).map((_, i) => ['n' + i, i])))",
    'true',
  ],
  [
    'emptying a Lua table',
    "must(lua.substitute('# local t = {} for i = 1, 1e5 do t[i], t[-i] = i, i end while next(t) do t[next(t)] = nil end\\n$(#t)'))",
    '0',
  ],
  [
    'handing over a growing Lua table',
    "must(lua.substitute('# local t = {} for i = 1, 1e5 do t[i] = {} t[i].n = size(t) end\\n$(t[1e5].n)', { size: (t) => t.length }))",
    '100000',
  ],
  [
    'unclosed brackets',
    "must(lua.substitute('$(s:find(p) == nil)', { s: '('.repeat(300_000), p: '.*%b()x' }))",
    'true',
  ],
])('%s is done', (_, expression, result) => {
  expect(refusal(expression)).toBe(`${result}\n`);
});
