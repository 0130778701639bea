import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PlDate } from '../../src/date/index.js';
import { deepcompare, deepcompare_plain, deepcopy, deepcopy_plain } from '../../src/tablex/index.js';

const objects_in = (value) =>
  typeof value === 'object' && value !== null ? [value, ...Object.values(value).flatMap(objects_in)] : [];

// Few keys and leaves, so that two values are often equal or nearly so.
const { json: small_json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, null, ''),
    fc.array(tie('json'), { maxLength: 2 }),
    fc
      .array(fc.tuple(fc.constantFrom('a', 'b', '0', 'length', '__proto__', 'constructor'), tie('json')), {
        maxLength: 2,
      })
      .map(Object.fromEntries),
  ),
}));

test('a copy of JSON is what deepcopy gives, and shares nothing', () => {
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), small_json), (generated) => {
      const value = JSON.parse(JSON.stringify(generated));
      const copy = deepcopy_plain(value);
      expect(JSON.stringify(copy)).toBe(JSON.stringify(deepcopy(value)));
      expect(deepcompare_plain(copy, value)).toBe(true);
      const originals = new Set(objects_in(value));
      expect(objects_in(copy).filter((object) => originals.has(object))).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a comparison of JSON is what deepcompare says', () => {
  const values = fc.sample(small_json, { seed: 2, numRuns: 300 });
  const twins = structuredClone(values);
  const differing = values.flatMap((a) => twins.filter((b) => deepcompare_plain(a, b) !== deepcompare(a, b)));
  expect(differing).toEqual([]);
});

test.each([
  [{ a: undefined }, { b: undefined }, false],
  [{ a: undefined }, {}, false],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
  [{ valueOf: Object.prototype.valueOf }, { b: 1 }, false],
  [[Number.NaN, 0], [Number.NaN, -0], true],
  [new Array(1), [undefined], true],
  [[], {}, false],
  [[new Date(1)], [new Date(1)], true],
  [[new Date(1)], [new Date(2)], false],
  [[new Date(1)], [{}], false],
  [[new Map([[1, 2]])], [new Map([[1, 3]])], false],
  [{ a: [1] }, runInNewContext('({ a: [1] })'), true],
  [{ a: 1 }, Object.assign(Object.create(null), { a: 1 }), true],
])('%j and %j are equal: %s', (a, b, equal) => {
  expect([deepcompare_plain(a, b), deepcompare_plain(b, a)]).toEqual([equal, equal]);
});

test('__proto__ is a key', () => {
  const value = JSON.parse('{"__proto__":{"admin":true}}');
  const copy = deepcopy_plain(value);
  expect([JSON.stringify(copy), copy.admin]).toEqual(['{"__proto__":{"admin":true}}', undefined]);
  expect(deepcompare_plain(JSON.parse('{"__proto__":{}}'), { other: {} })).toBe(false);
});

test('an object of many keys is no different', () => {
  const entries = [['__proto__', [1]], ...Array.from({ length: 200 }, (_, n) => [`key${n}`, [n]])];
  const value = Object.fromEntries(entries);
  const copy = deepcopy_plain(value);
  expect([Object.entries(copy), Object.getPrototypeOf(copy)]).toEqual([entries, Object.prototype]);
  expect(copy.key7).not.toBe(value.key7);
  const others = [
    entries.toReversed(),
    entries.slice(1),
    entries.with(9, ['key8', [0]]),
    entries.with(9, ['new', [8]]),
  ];
  expect(others.map((other) => deepcompare_plain(value, Object.fromEntries(other)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('what is not plain is copied whole', () => {
  class Stack extends Array {}
  for (const member of [new Date(5), new Map([[1, [2]]]), /a/g, new PlDate(5), Stack.of(1), Uint8Array.of(1)]) {
    const [copy] = deepcopy_plain([member]);
    expect(copy).not.toBe(member);
    expect(copy).toStrictEqual(member);
  }
});

test('a cycle that branches is kept', () => {
  const value: Record<string, unknown> = { n: 1 };
  value.left = value;
  value.right = [value, value];
  const copy = deepcopy_plain(value);
  expect([copy === value, copy.left === copy]).toEqual([false, true]);
  expect(deepcompare_plain(copy, value)).toBe(true);
  copy.last = 1;
  expect(deepcompare_plain(value, copy)).toBe(false);
});

test.each([
  ['100,000 levels', 100_000, (inner) => [inner]],
  ['2^50 paths', 50, (inner) => [inner, inner]],
])('%s end', (_, levels, around) => {
  const nest = (leaf) => Array.from({ length: levels }).reduce(around, leaf);
  const copy = deepcopy_plain(nest(1));
  expect([deepcompare_plain(copy, nest(1)), deepcompare_plain(copy, nest(2))]).toEqual([true, false]);
});

test('symbols, named fields of arrays and sharing are passed over', () => {
  const shared = Object.assign([1], { n: 1 });
  const [first, second] = deepcopy_plain([shared, shared]);
  expect([first === second, first.n]).toEqual([false, undefined]);
  expect(deepcompare_plain({ list: shared, [Symbol('a')]: 1 }, { list: [1] })).toBe(true);
});
