import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { must, PlDate, tablex } from '../../src/index.js';
import { records, tabulate } from '../../src/sheet/index.js';

const { chunk, deepmerge, descending, group_by, join, omit, pick, pivot, sort_by, sum_by, unique_by, unpivot } = tablex;
const day = (n) => new PlDate(2024, 1, n);
/** Values that a faster table of keys might confuse. */
const keys = fc.constantFrom(
  0,
  -0,
  1,
  '1',
  1.5,
  -1,
  2 ** 32 + 1,
  1n,
  NaN,
  true,
  '',
  null,
  undefined,
  '__proto__',
  'constructor',
);

describe('grouping, summing and sorting', () => {
  const rows = [
    { on: day(2), n: 0.1, city: 'b' },
    { on: day(1), n: '', city: 'a' },
    { on: day(2), n: 0.2, city: 'B' },
    { city: 'a', n: -5 },
  ];

  test('group_by takes equal dates for one key', () => {
    expect([...group_by(rows, 'on')]).toEqual([
      [rows[0].on, [rows[0], rows[2]]],
      [rows[1].on, [rows[1]]],
      [undefined, [rows[3]]],
    ]);
  });

  test('sum_by has no floating noise, and refuses text', () => {
    expect([sum_by(rows, 'n'), sum_by([], 'n'), sum_by([1 / 3], (n) => n)]).toEqual([-4.7, 0, 1 / 3]);
    expect(() => sum_by([{ n: 1 }, { n: '2' }], 'n')).toThrow("cannot add '2', of item 2");
    for (const key of ['amuont', 'amont', 'amounts'])
      expect(() => sum_by([{ amount: 1 }], key)).toThrow("they have 'amount'");
    expect(() => sum_by([{ amount: 1 }], 'discount')).toThrow("no item has 'discount'; the first has 'amount'");
    expect(sum_by([{ amount: 1 }], (item) => item.discount)).toBe(0);
    expect(() => sum_by(rows, 'N')).toThrow("no item has 'N', but they have 'n'");
  });

  test('sort_by gives a copy, with empty values last', () => {
    const order = (...keys) => sort_by(Object.freeze(rows), ...keys).map((row) => rows.indexOf(row));
    expect([order('on'), order('n'), order('city', 'n'), order('on', (row) => -row.n)]).toEqual([
      [1, 0, 2, 3],
      [3, 0, 2, 1],
      [3, 1, 0, 2],
      [1, 2, 0, 3],
    ]);
  });
});

test('keys are equal as those of a Map are', () => {
  fc.assert(
    fc.property(fc.array(keys), (values) => {
      const items = values.map((key, index) => ({ key, index }));
      const expected = new Map();
      for (const item of items) expected.set(item.key, [...(expected.get(item.key) ?? []), item]);
      expect([...group_by(items, 'key')]).toEqual([...expected]);
      expect(unique_by(items, 'key')).toEqual([...expected.values()].map(([first]) => first));
    }),
    { seed: 1 },
  );
  expect(unique_by([day(1), +day(1), day(1).toDate()], (value) => value)).toHaveLength(2);
});

describe('sorting downwards', () => {
  const people = Object.freeze([
    { name: 'Bo', age: 30, home: { city: 'Oslo' } },
    { name: null, home: { city: 'Rome' } },
    { name: '007', age: 41, home: { city: 'Bern' } },
    { name: 'émile', age: 30, home: { city: 'Nice' } },
  ]);
  const names = (...keys) => sort_by(people, ...keys).map(({ name }) => name);

  test('keeps empty values last, and ties in their order', () => {
    expect(names(descending('name'))).toEqual(['émile', 'Bo', '007', null]);
    expect(names(descending('age'))).toEqual(['007', 'Bo', 'émile', null]);
    expect(
      names(
        'age',
        descending((person) => person.home.city),
      ),
    ).toEqual(['Bo', 'émile', '007', null]);
    expect(sort_by([1, NaN, 2], descending())).toEqual([2, 1, NaN]);
  });

  test.each([(p) => -p.name, (p) => -p.home.city.toLowerCase(), ({ name }) => 0 - (name ?? ''), (p) => p.name * -1])(
    '%s is an error',
    (key) => expect(() => names(key)).toThrow('write tablex.descending(key)'),
  );

  test('any other NaN comes last', () => {
    expect(names((person) => -person.age)).toEqual(['007', 'Bo', 'émile', null]);
    expect(names((person) => Number(person.name))).toEqual([null, '007', 'Bo', 'émile']);
    expect(sort_by([{}], (person) => -person.age)).toEqual([{}]);
  });
});

describe('join', () => {
  test('is what two nested loops give', () => {
    const list = fc.array(fc.record({ a: keys, b: keys }), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(list, list, fc.constantFrom(['a'], ['a', 'b']), (left, right, fields) => {
        const match = (l, r) => fields.every((f) => l[f] != null && l[f] !== '' && [l[f]].includes(r[f]));
        const pairs = left.flatMap((l) => {
          const found = right.filter((r) => match(l, r));
          return found.length > 0 ? found.map((r) => [l, r]) : [[l, undefined]];
        });
        const rest = right.filter((r) => !left.some((l) => match(l, r))).map((r) => [undefined, r]);
        expect(join(left, right, fields)).toEqual(pairs.filter(([, r]) => r));
        expect(join(left, right, fields, { how: 'left' })).toEqual(pairs);
        expect(join(left, right, fields, { how: 'full' })).toEqual([...pairs, ...rest]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('takes equal dates for one key, and a function for fields of different names', () => {
    const [left, right] = [{ on: day(1) }, { paid: day(1).toDate() }];
    expect(join([left], new Set([right]), (item) => item.on ?? item.paid)).toEqual([[left, right]]);
  });

  const same = Array(3000).fill({ id: 1 });
  test.each([
    [() => join([{ id: 1 }], [{ ref: 1 }], 'id'), "no item has 'id'; the first has 'ref', in the right list"],
    [() => join(same, [], 'id', { how: 'outer' }), "not 'outer'"],
    [() => join(same, [], []), 'the list of fields is empty'],
    [() => join(same, [], (item) => [item.id]), 'give a list of fields'],
    [() => join(same, same, 'id'), 'too many share one key'],
  ])('%s is refused', (call, message) => expect(call).toThrow(message));
});

describe('pivot and unpivot', () => {
  const shape = { keep: ['land'], name: 'year', value: 'n' };

  test('undo each other', () => {
    const cells = fc.dictionary(fc.constantFrom('2024', 'a', '__proto__', 'toString'), keys, {
      minKeys: 1,
      noNullPrototype: true,
    });
    fc.assert(
      fc.property(fc.array(cells), (list) => {
        const wide = list.map((fields, index) => ({ land: day(1 + (index % 2)), n2: index >> 1, ...fields }));
        const both = { ...shape, keep: ['land', 'n2'] };
        expect(pivot(unpivot(wide, both), both).map(Object.entries)).toEqual(wide.map(Object.entries));
      }),
      { seed: 1 },
    );
  });

  test("keep the order of a sheet's columns, although objects list years first", () => {
    const wide = must(
      records(
        [
          ['land', '2025', '2024'],
          ['NO', 7, 5],
        ],
        { header_row: 1 },
      ),
    );
    expect(unpivot(wide, shape).map(({ year }) => year)).toEqual(['2025', '2024']);
    expect(tabulate(sort_by(pivot(unpivot(wide, shape), shape), 'land'), { format: 'csv' })).toBe(
      'land,2025,2024\nNO,7,5\n',
    );
  });

  const long = (...years) => years.map((year) => ({ land: 'NO', year, n: 1 }));
  test.each([
    [() => pivot(long(2024, 2025, '2024'), shape), "items 1 and 3 both have land 'NO', year '2024'"],
    [() => pivot(long(2024, null), shape), 'the year of item 2 cannot name a field: it is empty'],
    [() => pivot(long('land'), shape), 'which is a kept field'],
    [() => pivot(long(1), { ...shape, value: 'sum' }), "no item has 'sum'"],
    [() => unpivot(long(1), { ...shape, name: 'land' }), "names 'land' twice"],
    [() => unpivot(long(1), { ...shape, keep: 'land' }), "keep: ['land']"],
    [() => unpivot([['NO', 1]], shape), 'item 1 is an array, and not a record'],
  ])('%s is refused', (call, message) => expect(call).toThrow(message));
});

test('chunk takes any iterable, and no size below 1', () => {
  expect([chunk(new Set([1, 2, 3]), 2), chunk([], 2)]).toEqual([[[1, 2], [3]], []]);
  expect(() => chunk([1], 0)).toThrow('at least 1');
});

test('pick and omit take keys as they are, in objects and maps', () => {
  const data = JSON.parse('{"a.b": 1, "a": {"b": 2}, "__proto__": 3, "7": 4}');
  expect(JSON.stringify(pick(data, ['__proto__', 'a.b', 'toString', 'none']))).toBe('{"__proto__":3,"a.b":1}');
  expect(JSON.stringify(omit(data, ['a.b', 7]))).toBe('{"a":{"b":2},"__proto__":3}');
  const map = new Map([
    [1, 'a'],
    ['1', 'b'],
  ]);
  expect([pick(map, [1]), omit(map, [1])]).toEqual([new Map([[1, 'a']]), new Map([['1', 'b']])]);
  expect(() => pick([data], ['a'])).toThrow('map over it');
});

describe('deepmerge', () => {
  test('merges plain objects, and lets all else replace', () => {
    const base = tablex.deepcopy({ a: { b: 1, c: [1, 2], d: 1 }, e: day(1), f: { g: 1 } });
    const before = tablex.deepcopy(base);
    const merged = deepmerge(base, { a: { c: [3], d: undefined }, e: { x: 1 } }, null, { a: { h: 0 }, f: null });
    expect([merged, base]).toEqual([{ a: { b: 1, c: [3], d: 1, h: 0 }, e: { x: 1 }, f: null }, before]);
    expect(deepmerge(base)).not.toBe(base);
    expect(() => deepmerge({}, [])).toThrow("argument 2 expected a plain object, got 'Array'");
  });

  test('lets no key reach a prototype', () => {
    const text = '{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}},"a":{"__proto__":{"x":1}}}';
    const merged = deepmerge({ a: {} }, JSON.parse(text), JSON.parse(text));
    expect([merged.x, merged.a.x, {}.x]).toEqual([undefined, undefined, undefined]);
    expect(JSON.stringify(pick(merged, ['__proto__', 'constructor', 'a']))).toBe(text);
  });

  test('refuses a cycle on both sides', () => {
    const cycle = {};
    cycle.self = cycle;
    expect(() => deepmerge(cycle, cycle)).toThrow('500 levels');
  });
});
