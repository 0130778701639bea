import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import isEqual from 'lodash-es/isEqual.js';
import { expect, test } from 'vitest';
import { deepcompare, deepcopy, search } from '../../src/tablex/index.js';
import { pack } from '../../src/utils/index.js';

const KEY = Symbol('key');
class Point {
  x = [1];
}
class Registry extends Map {
  label = {};
}
class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  equals(other) {
    return other.#value === this.#value;
  }
  [Symbol.for('penlight.deepcopy')]() {
    return new Secret(this.#value);
  }
}

// Each makes a new value that differs from all the others.
const VALUES = [
  () => ({}),
  () => [],
  () => new Map(),
  () => new Set(),
  () => ({ a: undefined }),
  () => ({ b: undefined }),
  () => ({ [KEY]: [1] }),
  () => ({ [KEY]: [2] }),
  () => [1],
  () => pack(1),
  () => ({ 0: 1, length: 1 }),
  () => Object.assign(Object.create(null), { z: [] }),
  () => new Point(),
  () => new Registry([[1, 2]]),
  () => new Map([[{ k: 1 }, [1]]]),
  () => new Map([[{ k: 1 }, [2]]]),
  () => new Set([[1], [1], [2]]),
  () => new Set([[1], [2], [2]]),
  () => new Date(0),
  () => new Date(1),
  () => /a/,
  () => /a/g,
  () => new Error('a'),
  () => new TypeError('a'),
  () => new Error('a', { cause: [1] }),
  () => Object.assign(new Error('a'), { code: 1 }),
  () => new AggregateError([1], 'a'),
  () => new AggregateError([2], 'a'),
  () => new URL('https://example.com/a'),
  () => new URL('https://example.com/b'),
  () => new URLSearchParams('a=1'),
  () => new URLSearchParams('a=2'),
  () => Uint8Array.of(1),
  () => Int8Array.of(1),
  () => Buffer.from([2]),
  () => BigInt64Array.of(1n),
  () => Float64Array.of(NaN),
  () => Uint8Array.of(1).buffer,
  () => Uint8Array.of(2).buffer,
  () => new DataView(Uint8Array.of(1, 2).buffer, 1),
  () => Object(1),
  () => Object('ab'),
  () => Object(1n),
  () => Object(2n),
  () => new Secret(1),
  () => new Secret(2),
];

test.each(VALUES)('%s equals its copy, and nothing else', (make) => {
  const value = make();
  const copy = deepcopy(value);
  expect(copy).not.toBe(value);
  expect(isDeepStrictEqual(copy, value)).toBe(true);
  expect(deepcompare(copy, value)).toBe(true);
  expect(VALUES.filter((other) => deepcompare(value, other()))).toEqual([make]);
});

test.each([
  () => new WeakMap(),
  () => Promise.resolve(),
  () => new Intl.Collator(),
  () => new Blob([]),
  () => [].values(),
  () => () => 1,
])('%s is shared by a copy, and equals only itself', (make) => {
  const value = make();
  expect(deepcopy([value])[0]).toBe(value);
  expect([deepcompare([value], [value]), deepcompare(value, make()), deepcompare({}, value)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a copy shares no memory', () => {
  const original = { bytes: Buffer.from([1]), [KEY]: [1], point: new Point() };
  const copy = deepcopy(original);
  for (const list of [copy.bytes, copy[KEY], copy.point.x]) list[0] = 9;
  expect([original.bytes[0], original[KEY][0], original.point.x[0]]).toEqual([1, 1, 1]);
});

test('options, and prototypes', () => {
  expect(deepcompare(new DataView(Uint8Array.of(1, 2).buffer, 1), new DataView(Uint8Array.of(2).buffer))).toBe(true);
  expect(deepcompare(new Point(), { x: [1] })).toBe(true);
  expect(deepcompare(new Secret(1), new Secret(2), true)).toBe(true);
  expect(deepcompare(new Set([new Secret(1), new Secret(2), []]), new Set([[], new Secret(2), new Secret(1)]))).toBe(
    true,
  );
  expect(
    deepcompare(
      [new Set([1, [2], [3]]), Float32Array.of(1)],
      [new Set([[3.01], [2.01], 1.01]), Float32Array.of(1.01)],
      false,
      0.1,
    ),
  ).toBe(true);
});

const { value } = fc.letrec((tie) => {
  const some = { maxLength: 3 };
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, NaN, '1', null),
      fc.array(tie('value'), some),
      fc.dictionary(fc.constantFrom('a', '__proto__'), tie('value'), { noNullPrototype: true }),
      fc.array(tie('value'), some).map((members) => new Set(members)),
      fc.array(fc.tuple(tie('value'), tie('value')), some).map((entries) => new Map(entries)),
    ),
  };
});

/** An equal value whose collections are in the opposite order; with `change`, one whose leaves may differ. */
function rebuilt(v, change) {
  const again = (member) => rebuilt(member, change);
  if (v instanceof Set) return new Set([...v].map(again).reverse());
  if (v instanceof Map) return new Map([...v].map(again).reverse());
  if (Array.isArray(v)) return v.map(again);
  return v && typeof v === 'object'
    ? Object.fromEntries(
        Object.entries(v)
          .map(([key, member]) => [key, again(member)])
          .reverse(),
      )
    : change(v);
}

test('Node agrees on any data', () => {
  fc.assert(
    fc.property(value, fc.nat(12), (a, leaf) => {
      let count = 0;
      const b = rebuilt(a, (v) => (count++ === leaf ? 1 : v));
      expect(deepcompare(a, b)).toBe(isDeepStrictEqual(a, b));
      expect(isDeepStrictEqual(deepcopy(a), a)).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test('lodash agrees on JSON', () => {
  const json = fc.jsonValue({ maxDepth: 3 });
  fc.assert(fc.property(json, json, (a, b) => deepcompare(a, b) === isEqual(a, b) && isEqual(deepcopy(a), a)));
});

test('search goes 100,000 levels down', () => {
  expect(
    search(
      Array.from({ length: 100_000 }).reduce((a) => ({ a }), 1),
      1,
    ).length,
  ).toBe(199_999);
});

test.each([(inner) => [inner, inner], (inner) => new Set([[inner], [inner]]), (inner) => Array(50).fill(inner)])(
  'a graph that multiplies 60 times by %s',
  (grow) => {
    const graph = (leaf) => Array.from({ length: 60 }).reduce(grow, leaf);
    expect([deepcompare(graph(1), deepcopy(graph(1))), deepcompare(graph(1), graph(2))]).toEqual([true, false]);
  },
);

test('cycles', () => {
  const ring = (label) => {
    const node = { set: new Set(), map: new Map(), label };
    node.set.add(node).add([node]);
    node.map.set(node, node.map);
    return Object.assign(node, { self: node });
  };
  const copy = deepcopy(ring(1));
  expect([copy.self === copy, copy.set.has(copy), copy.map.get(copy) === copy.map]).toEqual([true, true, true]);
  expect([deepcompare(copy, ring(1)), deepcompare(copy, ring(2)), search(copy, 2)]).toEqual([true, false, undefined]);
});

test('large Sets of records in opposite orders', () => {
  const records = Array.from({ length: 50_000 }, (_, id) => ({ user: { id } }));
  expect(deepcompare(new Set(records), new Set(deepcopy(records).reverse()))).toBe(true);
});

test('Headers are copied and compared by their entries', () => {
  const make = (last) =>
    new Headers([
      ['Accept', 'a'],
      ['Set-Cookie', 'x=1'],
      ['Set-Cookie', last],
    ]);
  const headers = make('y=2');
  const copy = deepcopy(headers);
  expect([...copy]).toEqual([...headers]);
  expect([deepcompare(copy, make('y=2')), deepcompare(copy, make('y=3'))]).toEqual([true, false]);
  expect(deepcompare(new Set([make('1'), make('2')]), new Set([make('2'), make('1')]))).toBe(true);
  copy.set('Accept', 'b');
  expect(headers.get('Accept')).toBe('a');
});

test('a FormData is copied and compared by its entries, and its files are shared', () => {
  const form = new FormData();
  form.append('tag', 'a');
  form.append('tag', 'b');
  form.append('upload', new Blob(['text']), 'notes.txt');
  const copy = deepcopy(form);
  expect([copy.getAll('tag'), copy.get('upload').name]).toEqual([['a', 'b'], 'notes.txt']);
  expect(deepcompare(copy, form)).toBe(true);
  copy.append('tag', 'c');
  expect([deepcompare(copy, form), form.getAll('tag')]).toEqual([false, ['a', 'b']]);
});

test('a RegExp keeps its place, and a DataView its window', () => {
  const pattern = Object.assign(/a/dgy, { lastIndex: 2 });
  const view = new DataView(Uint8Array.of(1, 2, 3).buffer, 1, 1);
  const [pattern_copy, view_copy] = deepcopy([pattern, view] as const);
  view.setUint8(0, 9);
  expect([String(pattern_copy), pattern_copy.lastIndex]).toEqual(['/a/dgy', 2]);
  expect([view_copy.byteOffset, view_copy.byteLength, view_copy.getUint8(0)]).toEqual([1, 1, 2]);
});
