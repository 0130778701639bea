import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoundedCache } from '../../src/core/cache.js';
import { add_function_factory, assert_arg, function_arg, is_type, pack, unpack } from '../../src/utils/index.js';

test('unpack undoes pack, nils included', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(undefined, null, 0, 'a')), (values) => {
      expect(unpack(pack(...values))).toStrictEqual(values);
    }),
  );
});

test.each([
  [Object.assign([1], { n: 3 }), [], [1, undefined, undefined]],
  [Object.assign([1, 2, 3], { n: 2 }), [], [1, 2]],
  [[1, 2, 3], [-2], [2, 3]],
  [
    [1, 2, 3],
    [null, -2],
    [1, 2],
  ],
  [[1], [1, 2], [1, undefined]],
  [[1, 2], [3], []],
])('unpack(%j, ...%j)', (list, bounds, expected) => {
  expect(unpack(list, ...bounds)).toStrictEqual(expected);
});

test.each([
  [null, 'nil', true],
  [null, 'object', false],
  [null, 'table', false],
  [new Map(), 'table', true],
  [{}, 'array', false],
  [1n, 'bigint', true],
  [new RangeError(), Error, true],
])('is_type(%o, %o)', (value, type, expected) => {
  expect(is_type(value, type)).toBe(expected);
});

test.each([
  [[1, {}, 'array'], "argument 1 expected an 'array', got an 'object'"],
  [[3, null, Map], "argument 3 expected a 'Map', got a 'nil'"],
  [[4, '!@#', 'string', () => false, 'not a directory'], "argument 4: '!@#' not a directory"],
  [[1, 1, 'integer'], "'integer' is neither a class nor the name of a type"],
])('assert_arg refuses %o', (args, message) => {
  expect(() => assert_arg(...args)).toThrow(message);
});

test.each([
  ['+', [1, 2], 3],
  ['+', ['1', ' 0x10 '], 17],
  ['+', [1n, 2n], 3n],
  ['-', [1, 2], -1],
  ['*', [3, 2], 6],
  ['/', [3, 2], 1.5],
  ['%', [-1, 3], 2],
  ['%', [1, -3], -2],
  ['%', [6n, -3n], 0n],
  ['%', [5, Infinity], 5],
  ['^', [2, 10], 1024],
  ['..', [1, 2], '12'],
  ['()', [Math.max, 1, 7], 7],
  ['[]', [['a', 'b'], 1], 'a'],
  ['[]', [['a', 'b'], -1], 'b'],
  ['[]', [['a', 'b'], 0], undefined],
  ['[]', [{ 1: 'x' }, 1], 'x'],
  ['[]', [new Map([[1, 'x']]), 1], 'x'],
  ['[]', [new Set(['x']), 'x'], 'x'],
  ['<', [1, 1], false],
  ['<=', [1, 1], true],
  ['>', ['b', 'a'], true],
  ['>=', [1, 2], false],
  ['==', [1, '1'], false],
  ['~=', [1, '1'], true],
  ['!=', [1, 1], false],
  ['#', ['abc'], 3],
  ['#', [new Set([1])], 1],
  ['and', [0, 1], 0],
  ['or', ['', 1], 1],
  ['{}', [1, undefined], [1, undefined]],
  ['~', ['a1', '^%a%d$'], true],
  ['~', ['a1', /b/], false],
  ['', [7], 7],
])('operator %j on %o', (name, args, expected) => {
  expect(function_arg(1, name)(...args)).toStrictEqual(expected);
});

test.each([
  ['+', ['a', 1], "operator '+' cannot take 'a'"],
  ['*', [2, ''], "operator '*' cannot take ''"],
  ['..', ['a', undefined], "operator '..' cannot take undefined"],
  ['#', [5], "operator '#' cannot take 5"],
  ['()', [5], "operator '()' cannot take 5"],
  ['[]', [null, 1], "operator '[]' cannot take null"],
])('operator %j refuses %o', (name, args, message) => {
  expect(() => function_arg(1, name)(...args)).toThrow(new TypeError(message));
});

test.each(['constructor', '|x| x', '_ + 1', undefined, {}])('%j is no function', (f) => {
  expect(() => function_arg(2, f)).toThrow(/^argument 2: /);
});

test('the factory of the nearest class is used', () => {
  class A {}
  class B extends A {}
  class C extends B {}
  add_function_factory(A, () => () => 'a');
  add_function_factory(B, () => () => 'b');
  expect([new A(), new C()].map((value) => function_arg(1, value)())).toEqual(['a', 'b']);
});

test('a cache is bounded in count and in length', () => {
  const cache = new BoundedCache(2, 6);
  const held = () => ['a', 'b', 'c', 'dddddd', 'toolong'].filter((key) => cache.get(key));
  for (const key of ['a', 'b', 'toolong']) cache.keep(key, true);
  expect(held()).toEqual(['a', 'b']);
  cache.keep('c', true);
  expect(held()).toEqual(['c']);
  cache.keep('dddddd', true);
  expect(held()).toEqual(['dddddd']);
});
