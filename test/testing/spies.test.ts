import * as os from 'node:os';
import { expect, test } from 'vitest';
import { assert, match, mock, spy, stub } from '../../src/testing/index.js';
import { pack } from '../../src/utils/index.js';

class Counter {
  #count = 0;
  add(n) {
    this.#count += n;
    return this.#count;
  }
  equals(other) {
    return other.#count === this.#count;
  }
  get broken() {
    throw new Error('read');
  }
}

test('a spy keeps this, and an inherited method is restored as inherited', () => {
  const counter = new Counter();
  {
    using add = spy.on(counter, 'add');
    expect([counter.add(2), add.name, add.length, spy.on(counter, 'add'), Object.keys(counter)]).toEqual([
      2,
      'add',
      1,
      add,
      [],
    ]);
    assert.spy(add).was.returned_with(2);
  }
  expect(Object.hasOwn(counter, 'add')).toBe(false);
});

test('a spied class can still be constructed', () => {
  const Watched = spy.new(Counter);
  expect([new Watched().add(1), new Watched() instanceof Watched]).toEqual([1, true]);
});

test('arguments are recorded as they were', () => {
  const s = spy.new();
  const list = [1];
  const counter = new Counter();
  s(list, undefined);
  s(counter);
  list.push(2);
  assert.spy(s).was.called_with([1], undefined);
  assert.spy(s).was.called_with(match.is_ref(list), match.is_nil());
  assert.spy(s).was.called_with(counter);
  for (const args of [[[1]], [list, undefined], [match.is_ref([1]), match._]])
    assert.spy(s).was_not.called_with(...args);
  expect(s.calls[0]).toStrictEqual([[1], undefined]);
  assert.spy(s.clear()).was_not.called();
});

test.each([
  ['called', 2, 1],
  ['called_at_least', 2, 3],
  ['called_at_most', 2, 1],
  ['called_more_than', 1, 2],
  ['called_less_than', 3, 2],
])('%s, of two calls', (name, holding, failing) => {
  const s = spy.new();
  s();
  s('a', null);
  assert.spy(s).was[name](holding);
  expect(() => assert.spy(s).was[name](failing)).toThrow(`${failing} time(s)\nCalls: 2\n  ()\n  ("a", null)`);
});

test('a failure shows every expected value and every call', () => {
  const s = spy.new((n) => pack(n, undefined));
  s(1);
  s(2);
  assert.spy(s).was.returned_with(pack(2, undefined));
  expect(() => assert.spy(s, 'saving').was.called_with(undefined, match.is_not_near(1, 2))).toThrow(
    'saving\nExpected the spy to be called with (undefined, match.is_not_near(1, 2))\nCalls: 2\n  (1)\n  (2)',
  );
  expect(() => assert.spy(s).was.returned_with(1)).toThrow(
    'return (1)\nResults: 2\n  (1, undefined)\n  (2, undefined)',
  );
  expect(() => assert.spy(s).was_not.called_with(match.is_number)).toThrow('has not been called');
});

test.each([
  [match.is_same({ a: [match._] }), { a: [1] }, { a: [1], b: 2 }],
  [match.is.matches('^a'), 'ab', 5],
  [match.is_not.equal(1), '1', 1],
  [match.is_all_of(match.is_number(), match.is_near(1, 0.1)), 1.05, 2],
  [match.is_none_of(match.is_table(), match.is_falsy()), 0, false],
])('matcher %#', (matcher, fitting, other) => {
  expect([matcher(fitting), matcher(other)]).toEqual([true, false]);
});

test('a stub answers by its rules', () => {
  const disk = { read: expect.unreachable, name: 'disk' };
  const read = stub(disk, 'read');
  expect(disk.read('a')).toBeUndefined();
  read.on_call_with(match.is_string()).returns('text').on_call_with('lost').returns(undefined, 'no file');
  read.by_default.invokes(function (n) {
    return this.name + n;
  });
  expect([disk.read('a'), disk.read('lost'), disk.read(1)]).toEqual(['text', pack(undefined, 'no file'), 'disk1']);
  expect([stub(disk, 'absent', 5)(), stub(disk, 'absent', () => 6)()]).toEqual([5, 6]);
  expect(() => stub(disk, 'name')).toThrow('not a method');
  expect(() => stub(Object.freeze({ ...os }), 'arch')).toThrow('cannot be replaced');
});

test('spies on one method revert in any order, and a snapshot reverts those since', () => {
  const original = () => 1;
  const t = { f: original, g: original };
  const first = spy.on(t, 'f');
  const second = stub(t, 'f', 2);
  first.revert();
  expect(t.f()).toBe(2);
  const snapshot = assert.snapshot();
  stub(t, 'f', 3);
  mock(t);
  snapshot.revert();
  expect([t.f, t.g]).toEqual([second, original]);
  expect([second.revert(), t.f]).toEqual([first, original]);
});

test('mock reaches nested tables and instances, through cycles, or changes nothing', () => {
  const t = { counter: new Counter(), list: [() => 1], map: new Map() };
  t.self = t;
  mock(t, true);
  expect([t.counter.add(1), t.list[0](), t.map.set(1, 2).size]).toEqual([undefined, undefined, 1]);
  assert.stub(mock.clear(t).counter.add).was.called(0);
  mock.revert(mock(t, true));
  expect([t.counter.add(1), t.list[0]()]).toEqual([1, 1]);
  const partly_frozen = { f: String, inner: Object.freeze({ g: String }) };
  expect(() => mock(partly_frozen)).toThrow(TypeError);
  expect(partly_frozen.f).toBe(String);
});
