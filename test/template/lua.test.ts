import { describe, expect, test } from 'vitest';
import { PlDate } from '../../src/date/index.js';
import { raw } from '../../src/template/index.js';
import { compile, precompile, substitute } from '../../src/template/lua/index.js';
import { must, pack } from '../../src/utils/index.js';
import luajit from '../cases/lua-outputs.json';
import cases from '../cases/templates.json';
import { env, sources } from '../conformance/template-sources.js';
import { run_module } from '../support/node.js';

const render = (...args) => must(substitute(...args));

test.each(cases.lua)('%j', (text, names, expected) => {
  expect(render(text, names)).toBe(expected);
});

// Recorded from Penlight, so that this suite needs no Lua. An error is null.
test.each(sources)('%s renders as in Penlight', (name, text, fields) => {
  expect(substitute(text, structuredClone({ ...env, ...fields }))[0] ?? null).toBe(luajit[name]);
});

describe('JavaScript data', () => {
  class Account {
    #balance = 5;
    get balance() {
      return this.#balance;
    }
    plus(n) {
      return this.#balance + n;
    }
  }
  const names = () => ({
    map: new Map([
      [1, 'one'],
      ['k', null],
      ['size', 'mine'],
    ]),
    set: new Set(['a']),
    list: [1, null, 3, null],
    bytes: Uint8Array.of(7),
    account: new Account(),
    big: 2n ** 63n - 1n,
    small: 2n,
    early: new PlDate(0).toUTC(),
    late: new PlDate(60),
    json: JSON.stringify,
    two: () => pack(1, null),
    kind: (value) => value.constructor.name,
    *letters() {
      yield* 'ab';
    },
    own() {
      return this.small;
    },
  });

  test.each([
    ['$(map[1]) $(#map) $(map.k == nil) $(map.size) $(map:has("k")) $(set.a) $(set.b)', 'one 1 true mine true true '],
    ['$(#list) $(list[2] == nil) $(list:join("-")) $(bytes[1]) $(#bytes)', '3 true 1--3- 7 1'],
    ['# for k, v in pairs(list) do\n$(k)$(v)\n# end\n# for k in pairs(map) do\n$(k)\n# end', '11\n33\n1\nsize\n'],
    ['$(account.balance) $(account:plus(1)) $(account.plus(2)) $(account.constructor)$(own())', '5 6 7 2'],
    ['$(big) $(small + 1) $(small == 2) $(type(big))', '9223372036854775807 3 true number'],
    ['$(early) $(early < late) $(early == early:toLocal()) $(early:year())', '1970-01-01 00:00:00 true true 1970'],
    ['$(json{1, {a = true}, {}}) $(kind{[{}] = 1}) $(select("#", two()))', '[1,{"a":true},[]] Map 2'],
    ['$(json(list:map(function(v) return {v} end)))', '[[1],[],[3],[]]'],
    ['# for letter in letters() do\n$(letter)\n# end', 'a\nb\n'],
    ['# map.x, map[1], set.b, set.a, bytes[1] = 1, nil, true, nil, 9\n$(map.x)$(map[1])$(next(set))$(bytes[1])', '1b9'],
    ['$(#"日本😀") $(("日本"):sub(2)) $(("a😀"):reverse()) $(f(")"))$(-0)', '4 本 😀a )-0'],
    ['# local function f()\nin\n# end\n[$(f())]', '[in\n]'],
    ['$(type(os))$(type(require))$(type(process))\n# do return end\nnot this', 'nilnilnil\n'],
  ])('%j', (text, expected) => {
    expect(render(text, { ...names(), f: String })).toBe(expected);
  });

  test('tables are changed in place, but env and prototypes never', () => {
    const data = { n: 1, list: [2, 1], row: {} };
    render('# n = 2; table.sort(list); row.__proto__ = {x = 1}; row.tags = {"a"}; string.x = 1', data);
    expect(JSON.stringify(data)).toBe('{"n":1,"list":[1,2],"row":{"__proto__":{"x":1},"tags":["a"]}}');
    expect(render('$(string.x)$(n)')).toBe('');
  });

  test('a long list is traversed by next in linear time', () => {
    expect(render('# local n = 0; for _ in next, list do n = n + 1 end\n$(n)', { list: Array(200_000).fill(1) })).toBe(
      '200000',
    );
  });
});

test('a field that is nil hides the built-in of its name', () => {
  expect(render('[$(error)$(next)]$(type(1))', { error: null, next: undefined })).toBe('[]number');
});

test('options are those of the JavaScript dialect', () => {
  const options = { autoescape: 'html', newline: '|', strict: true };
  expect(render('$(a)$(raw(a))$(b)$(c)\n', { a: '<', b: raw('>'), c: null }, options)).toBe('&lt;<>|');
  expect(substitute('\n$(nope)', {}, options)[1].message).toBe('TMP:2: nope is not defined\n  2 | $(nope)');
  expect(must(must(compile('$(a)$(b)')).render({ a: 1, b: null }, { a: 2, b: 3 }))).toBe('13');
});

test.each([
  ['a\n$(x.y)', 2, "attempt to index a nil value (global 'x')"],
  ['# local t = {}\n# if false then\n# elseif t.a.b then\n# end', 3, "(field 'a')"],
  ['# local function f(v)\n#   return v .. "x"\n# end\n$(f())', 2, "concatenate a nil value (local 'v')"],
  ['a\n# error("stop")', 2, 'TMP:2: stop\n'],
  ['$(1 +\n2)\n$(("x"):nope())', 3, "(method 'nope')"],
  ['# for _, v in {1} do\n# end', 1, 'use pairs or ipairs'],
  ['# for i = 1, 2, 0 do end', 1, 'step is zero'],
  ['$(ipairs(nil))', 1, "bad argument #1 to 'ipairs' (table expected, got nil)"],
  ['$(table.concat{{}})', 1, 'invalid value (table) at index 1'],
  ['$(("a"):find("[a"))', 1, 'malformed pattern'],
  ['$(1.5 | 1)', 1, 'no integer representation'],
  ['# local function f() return 1 + f() end\n# f()', 1, 'call stack'],
  ['a\n# setmetatable({}, {})', 2, 'metatables are not supported'],
  ['a\n$(coroutine.wrap(f))', 2, 'coroutines are not supported'],
  ['a\n$(os.date())', 2, "global 'os'"],
  ['# for i = 1, 2 do\n# goto continue\n# ::continue::\n# end', 2, 'goto and labels are not supported'],
  ['# local x <const> = 1', 1, '<const> and <close> are not supported'],
  ['a\n$(1 +)\nb', 2, '<expression> expected'],
  ['a\n$(b\n', 2, 'is not closed'],
  ['a\n# if x then\n# for i = 1, 2 do end\nb\n', 2, "'end' expected"],
  ['# local x =\ntext', 2, 'expected'],
  ['# for (const x of xs) {\n# }', 1, 'looks like JavaScript'],
])('%j fails at line %i', (text, line, cause) => {
  const [, error] = substitute(text);
  expect(error.message).toContain(cause);
  expect(error.line).toBe(line);
});

test.each([1, 2, 3])('precompiled modules, fresh and stored in format %i, run without eval', (version) => {
  const source = must(precompile('$(name:upper())')).replace('export default', 'const fresh =');
  const { stdout, stderr } = run_module(
    `import stored from './test/stored/lua-template-v${version}.js';
    ${source}
    process.stdout.write(fresh.render({ name: 'a' })[0] + stored.render({ items: ['<a>', 'b'] })[0]);`,
    ['--disallow-code-generation-from-strings'],
  );
  expect(stdout + stderr).toBe('A1:&lt;A&gt;\n2:B\n2 1 8 6 true true x2 3\n');
});

test('long output is whole, up to a return', () => {
  const text = must(substitute('# for i = 1, math.huge do\n$(i),\n# if i == 50000 then return end\n# end'));
  expect(text === Array.from({ length: 50_000 }, (_, i) => `${i + 1},\n`).join('')).toBe(true);
});
