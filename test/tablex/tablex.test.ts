import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as t from '../../src/tablex/index.js';
import { pack } from '../../src/utils/index.js';

const map = (fields) => new Map(Object.entries(fields));
const set = (...members) => new Set(members);
const _ = undefined;

describe.each([
  ['an array', () => [3, 4], [1, 2], [6, 8]],
  ['an object', () => ({ a: 3, b: 4 }), ['a', 'b'], { a: 6, b: 8 }],
  ['a Map', () => map({ a: 3, b: 4 }), ['a', 'b'], map({ a: 6, b: 8 })],
  ['a Set', () => set(3, 4), [3, 4], set(6, 8)],
])('%s', (_name, make, keys, doubled) => {
  test('is read, as itself and through a read-only view', () => {
    for (const table of [make(), t.readonly(make())]) {
      expect([t.size(table), t.keys(table), t.values(table), t.index_by(table, keys)]).toEqual([
        2,
        keys,
        [3, 4],
        [3, 4],
      ]);
      expect([t.map('*', table, 2), t.map2('+', table, table)]).toStrictEqual([doubled, doubled]);
      expect([t.copy(table), t.deepcopy(table), t.deepcompare(table, make())]).toStrictEqual([make(), make(), true]);
      expect([t.find_if(table, '>', 3), [...t.sortv(table, '>')][0]]).toEqual([
        [keys[1], true],
        [keys[1], 4],
      ]);
    }
  });

  test('is changed in place, or not at all', () => {
    const table = make();
    expect(() => t.transform((n) => (n === 3 ? 0 : JSON.parse('{')), table)).toThrow(SyntaxError);
    for (const write of [(view) => t.transform('*', view, 2), t.clear, (view) => t.update(view, doubled)]) {
      expect(() => write(t.readonly(table))).toThrow('read-only');
    }
    expect(table).toStrictEqual(make());
    t.transform('*', table, 2);
    expect(table).toStrictEqual(doubled);
    t.clear(table);
    expect(t.size(table)).toBe(0);
  });
});

test.each([
  [() => t.imap((n) => n > 1 || _, Uint8Array.of(1, 2)), [_, true]],
  [() => t.sub(Float64Array.of(1, 2, 3), 0, -2), [1, 2]],
  [() => t.sub([1, 2], 2, -9), []],
  [() => t.move(Int8Array.of(1, 2, 3), [9], -1), Int8Array.of(1, 2, 9)],
  [() => t.keys(runInNewContext('new Map([[1, 2]])')), [1]],
  [() => t.index_by({ a: 1 }, ['toString']), [_]],
  [() => t.index_by([1, 2], [0, -1]), [_, 2]],
  [() => t.range(3, 1), []],
  [() => t.range(0, 0.3, 0.1).length, 3],
  [() => t.range(0, 1, 0.1).at(-1), 1],
  [() => t.reduce((memo, n) => [memo, n], [1], false), [false, 1]],
  [() => t.reduce((memo, n) => [memo, n], [1], null), [null, 1]],
  [() => t.reduce('+', [1, 2], null), 3],
  [() => t.reduce('+', []), _],
  [() => t.reduce('+', ['5']), 5],
  [() => t.difference({ 1: 'a', 2: 'b', '03': 'c' }, set(1, 3)), { 2: 'b', '03': 'c' }],
  [() => t.map2('..', { 1: 'a' }, new Map([[1, 'z']])), { 1: 'az' }],
  [() => [...t.sortv([1, _, 3, NaN, 5], '>')].map(([key]) => key), [5, 3, 1, 2, 4]],
  [() => [...t.sort({ 2: 0, 10: 0 }, '>')].map(([key]) => key), ['10', '2']],
  [() => t.zip(), []],
  [() => t.compare([NaN], [NaN], '=='), true],
  [() => t.compare_no_order([NaN, 0], [-0, NaN]), true],
  [() => t.compare_no_order([[1], [2]], [[2], [1]], t.deepcompare), true],
  [() => t.rfind([_, 1], _), 1],
  [() => t.union(set('a'), { b: 1 }), set('a', 'b')],
  [() => t.union(map({ a: 1 }), { a: _ }), map({ a: _ })],
  [() => t.difference({ a: 1, b: 2, toString: 3 }, set('a')), { b: 2, toString: 3 }],
  [() => t.intersection({ a: _, toString: 1 }, { a: false }), { a: _ }],
  [() => t.update({}, t.sort({ b: 1 })), { b: 1 }],
  [() => t.update([1], new Map([[3, 'c']])), [1, _, 'c']],
  [() => t.copy(set(1).values()), [1]],
  [() => t.pairmap((_key, value) => value, [0, null, false]), [0, false]],
  [() => t.pairmap((key) => pack([key], 'k'), [0, 0]), { k: [[1], [2]] }],
  [() => t.pairmap((key) => (key > 1 ? pack(key, 'k') : 'x'), [0, 0]), { 1: 'x', k: 2 }],
  [() => [...t.sort({ b: 0, 10: 0, '-1': 0, 9.5: 0 })].map(([key]) => key), ['-1', '9.5', '10', 'b']],
  [() => [...t.sortv([_, 'a', 10, NaN, 9n])].map(([key]) => key), [5, 3, 2, 1, 4]],
  [() => [...t.sortv([1, 0, 1, 0], '<=')].map(([key]) => key), [2, 4, 1, 3]],
  [() => [...t.sortv([1, 10, 2], (a, b) => b - a)].map(([key]) => key), [2, 3, 1]],
  [() => t.search([map({ k: [NaN] })], NaN), '[1].k[1]'],
  [() => t.search({ a: { b: 1 }, c: 1 }, 1), 'c'],
  [(skip = { b: 1 }) => t.search({ skip, when: new Date() }, 1, [skip]), _],
  [(list = [1, 2, 3, 4]) => t.move(list, list, 2, 1, 3), [1, 1, 2, 3]],
  [(list = [1, 2, 3, 4]) => t.icopy(list, list, 1, 3), [3, 4]],
  [(list = [1, 2]) => t.insertvalues(list, -1, list), [1, 1, 2, 2]],
  [() => t.insertvalues([[1]], 1, [[2]]), [[2], [1]]],
])('%s', (call, expected) => {
  expect(call()).toStrictEqual(expected);
});

test.each([
  [() => t.range(1, 2, 0), RangeError, 'step is 0'],
  [() => t.range(1, 1e9), RangeError, 'limit of 50 million'],
  [() => t.range(1, NaN), RangeError, 'argument 2'],
  [() => t.new(-1), RangeError, 'negative'],
  [() => t.new(1.5), RangeError, 'whole number'],
  [(list) => t.set(list, 0, 1, 1e9), RangeError, 'limit'],
  [(list) => t.move(list, [1], 1e9), RangeError, 'limit'],
  [(list) => t.move(list, [1], 0), RangeError, 'positions start at 1'],
  [(list) => t.icopy(list, [1], 1, 1, -1), RangeError, 'argument 5'],
  [(list) => t.insertvalues(list, 4, [1]), RangeError, 'no position 4'],
  [
    (list) =>
      t.update(
        list,
        new Map([
          [1, 0],
          ['a', 0],
        ]),
      ),
    TypeError,
    "'a' is no position",
  ],
  [() => t.update({}, new Map([[{}, 0]])), TypeError, 'use a Map'],
  [(list) => t.union(list, {}), TypeError, 'makeset'],
  [(list) => t.difference({}, list), TypeError, 'makeset'],
  [() => t.filter(set(1), '>', 0), TypeError, "argument 1 expected a list (an array or a typed array), got 'Set'"],
  [() => t.zip([1], 'ab'), TypeError, "argument 2 expected a list (an array or a typed array), got 'string'"],
  [() => t.keys(new Date()), TypeError, "got 'Date'"],
  [() => t.clear(Uint8Array.of(1)), TypeError, 'cannot change its length'],
  [(list) => t.map_named_method('pop', [list, 5]), TypeError, "item 2 has no method 'pop'"],
])('%s is refused', (call, Kind, message) => {
  const list = [1, 2];
  expect(() => call(list)).toThrow(Kind);
  expect(() => call(list)).toThrow(message);
  expect(list).toEqual([1, 2]);
});

test.each([
  t.copy,
  t.deepcopy,
  (data) => t.map('', data),
  (data) => t.map2('or', data, {}),
  (data) => t.update({}, data),
  (data) => t.update({}, new Map(Object.entries(data))),
  (data) => t.union({}, data),
  (data) => t.intersection(data, data),
  (data) => t.difference(data, {}),
  (data) => t.difference({}, data, true),
  (data) => t.pairmap((key, value) => pack(value, key), data),
  (data) => t.transform('', data) ?? data,
])('__proto__ is data to %s', (call) => {
  const text = '{"__proto__":{"polluted":1}}';
  const result = call(JSON.parse(text));
  expect([JSON.stringify(result), Object.getPrototypeOf(result), {}.polluted]).toEqual([text, Object.prototype, _]);
});

test.each([
  [[2, 1], (view) => view.sort()],
  [[1], (view) => view.pop()],
  [{ a: 1 }, (view) => delete view.a],
  [{}, (view) => Object.defineProperty(view, 'a', {})],
  [{}, (view) => Object.setPrototypeOf(view, null)],
  [{}, (view) => Object.freeze(view)],
  [map({ a: 1 }), (view) => view.set('a', 2)],
  [map({ a: 1 }), (view) => view.valueOf().delete('a')],
  [map({ a: 1 }), (view) => view.forEach((_value, _key, self) => void self.clear())],
  [set(1), (view) => Set.prototype.add.call(view, 2)],
])('readonly(%o) refuses %s', (table, write) => {
  const before = structuredClone(table);
  expect(() => write(t.readonly(table))).toThrow(TypeError);
  expect(table).toEqual(before);
});

test('a million values', () => {
  const many = t.range(1, 1e6);
  expect(t.insertvalues([0, 0], 2, many).length).toBe(1e6 + 2);
  expect(t.compare_no_order(many, many.toReversed())).toBe(true);
});
