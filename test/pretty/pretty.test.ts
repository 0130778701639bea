import fc from 'fast-check';
import { expect, test } from 'vitest';
import { must, PlDate } from '../../src/index.js';
import { read, write } from '../../src/pretty/index.js';
import { nested, tables } from './values.js';

test('what is written is read back', () => {
  fc.assert(
    fc.property(tables(), fc.constantFrom('', '\t', undefined), (table, indent) => {
      expect(must(read(write(table, indent)))).toEqual(table);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  [{ end: 1, 1: 'a\nb', _x: null }, '{["1"]="a\\nb",["end"]=1,_x=nil}'],
  [[1, undefined, 2 ** 60, -Infinity], '{1,nil,1.152921504606847e+18,-1e999}'],
  [[new Set(['a', 2]), Buffer.from([1]), new PlDate(0)], '{{a=true,[2]=true},{1},"1970-01-01T00:00:00.000Z"}'],
])('write(%o)', (value, text) => {
  expect(write(value, '')).toBe(text);
});

test('write indents each level', () => {
  expect(write({ a: [1, {}] })).toBe('{\n  a = {\n    1,\n    {}\n  }\n}');
});

test('write names the place of what it cannot write', () => {
  const cycle = { a: [1] };
  cycle.a.push(cycle);
  expect(() => write(cycle)).toThrow('cannot write a[2]: it is a cycle');
  expect(() => write({ 'a b': { f() {} } })).toThrow('cannot write ["a b"].f: Lua has no literal for a function');
  expect(() => write([/x/])).toThrow('no literal for a RegExp');
  expect(() => write([2n ** 63n])).toThrow('64 bits');
  expect(() => write(nested(101))).toThrow('100 levels');
  expect(() => write([], '--')).toThrow('spaces and tabs');
});

test.each([
  ['\ufeff-- settings\nreturn { a = 1; --[[ x ]] b = 2, };', { a: 1, b: 2 }],
  ['{ [2] = "b", [1] = "a" }', ['a', 'b']],
  ['{ 1, nil, 3, nil, x = nil }', [1, undefined, 3]],
  [
    '{ [1] = "lost", "kept", n = 1 }',
    new Map([
      [1, 'kept'],
      ['n', 1],
    ]),
  ],
  ['{ 0x10, 0x0.8p1, 1e2, -0, 0xffffffffffffffff, 9223372036854775808 }', [16, 1, 100, 0, -1, 2 ** 63]],
  ['{ 1/0, -1/0, (0/0), -math.huge, Inf, NaN }', [Infinity, -Infinity, NaN, -Infinity, Infinity, NaN]],
  [String.raw`{ "\195\169\u{1F600}\z  \x41", 'a\'', [==[]]]==] }`, ['é😀A', "a'", ']]']],
])('read(%j)', (text, value) => {
  expect(must(read(text))).toEqual(value);
});

test.each([
  ['{\n a = os.exit() }', "line 2: 'os' is code"],
  ['{ f = function() end }', "'function' is code"],
  ['{ 60 * 60 }', "'*' is code"],
  ['{ ("x"):rep(9) }', "'(' is code"],
  ['{} print(1)', "'print' is code"],
  ['{ a = 1\n b = 2 }', "line 2: expected ',' or '}', but found 'b'"],
  ['saved = { 1 }', 'put it in braces'],
  ['{ 1,', 'the text ends'],
  ['42', "expected a table, which starts with '{'"],
  ['', 'the text ends'],
  ['{ "a }', 'unfinished string'],
  ['{\n @ }', 'line 2: unexpected symbol'],
  ['{ [nil] = 1 }', 'nil cannot be a key'],
  ['{ "\\200" }', 'not UTF-8'],
  ['{ "\\u{110000}" }', 'line 1'],
  ['{'.repeat(100_000), '100 levels'],
])('text %# is refused', (text, message) => {
  expect(read(text)[1]).toMatchObject({ code: 'PRETTY_READ', message: expect.stringContaining(message) });
});
