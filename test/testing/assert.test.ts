import { describe, expect, test } from 'vitest';
import { PlDate } from '../../src/date/index.js';
import { assert, match, say } from '../../src/testing/index.js';
import { pack } from '../../src/utils/index.js';
import { node } from '../support/node.js';

const throwing = (value) => () => {
  throw value;
};
const boom = throwing(new RangeError('no room (5%)'));

function failure_of(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return expect.unreachable('the assertion passed');
}

describe.each([
  ['true', [true], [1]],
  ['False', [false], [undefined]],
  ['truthy', [0], [null]],
  ['falsy', [undefined], ['']],
  ['nil', [null], [false]],
  ['boolean', [false], [0]],
  ['number', [NaN], ['1']],
  ['string', [''], [1]],
  ['table', [new Map()], [null]],
  ['function', [String], [{}]],
  ['equal', [NaN, NaN], [[], []]],
  ['equals', [1, 1, 'message'], [1, '1']],
  ['same', [{ a: [1] }, { a: [1] }], [{ a: undefined }, {}]],
  ['near', [1, 1.5, 0.5], [1, NaN, 9]],
  ['matches', ['^%a+%d', 'abc1'], ['b', 'abc', 3]],
  ['matches', [/c$/g, 'abc', 'message'], ['.', 'abc', 1, true]],
  ['unique', [[[1], [1]]], [{ a: [1], b: [1] }, true]],
  ['error', [boom], [() => 1]],
  ['errors', [boom, 'no room (5%)'], [boom, 'no room']],
  ['error', [boom, RangeError], [boom, TypeError]],
  ['error', [boom, /room/], [boom, /space/]],
  ['error', [throwing({ code: 1 }), { code: 1 }], [throwing(undefined), 'x']],
  ['error_matches', [boom, '%d%%'], [() => 1, '']],
  ['returned_arguments', [2, pack(1, undefined)], [2, [1, 2]]],
])('%s', (name, holding, failing) => {
  test('passes and fails, and the other way round under not', () => {
    assert[name](...holding);
    assert[`is_not_${name}`](...failing);
    expect(failure_of(() => assert.are[name](...failing))).toMatchObject({
      name: 'AssertionError',
      message: expect.stringMatching(/^Expected [^{]|^Expected.*\}/),
    });
    expect(failure_of(() => assert.does.not[name](...holding)).message).toContain(' not to ');
  });
});

test.each([
  [() => assert.is_ture, "'is.ture' is no assertion"],
  [() => assert.is.not(1), 'not a whole assertion'],
  [() => assert.is_true.is_false, 'is no assertion'],
  [() => assert.was.called(), 'is no assertion'],
  [() => assert.spy(() => {}), 'not a spy'],
  [() => assert.are.equal(1, 1, 2), 'argument 3'],
  [() => assert.are_not.same(1), 'argument 2 is missing'],
  [() => assert.is_nil(), 'argument 1 is missing'],
  [() => assert.has_error(boom, () => true), 'not a class'],
  [() => assert.has_no.errors(5), 'argument 1'],
  [() => assert.is_not.matches('a', undefined), 'argument 2'],
  [() => match.is_strnig(), 'is no matcher'],
  [() => match.is_any_of(1), 'not a matcher'],
])('%s is a TypeError', (call, message) => {
  expect(failure_of(call)).toMatchObject({ name: 'TypeError', message: expect.stringContaining(message) });
});

test("a failure has both values, the caller's message, and a stack that starts at the caller", () => {
  const error = failure_of(() => assert.are.same([1, undefined], ['{{expected}} %s'], 'totals'));
  expect(error.message).toBe(
    'totals\nExpected the values to be the same\nExpected: [1, undefined]\nActual:   ["{{expected}} %s"]',
  );
  expect([error.expected, error.actual]).toEqual([[1, undefined], ['{{expected}} %s']]);
  for (const { stack } of [error, failure_of(() => assert(false))])
    expect(/^ +at .*/m.exec(stack)[0]).toContain('assert.test.ts');
  expect(assert(0)).toBe(0);
});

test('an async function is awaited', async () => {
  await assert.has_error(async () => boom(), RangeError);
  await assert.has_no.errors(async () => {});
  const error = await assert.has_no.errors(async () => boom()).catch((thrown) => thrown);
  expect([error.cause.message, /^ +at .*/m.exec(error.stack)[0]]).toEqual([
    'no room (5%)',
    expect.stringContaining('assert.test.ts'),
  ]);
  await expect(assert.error_matches(async () => {}, 'x')).rejects.toThrow('no error');
});

test('values are shown readably', () => {
  const loop = {
    when: new Date(0),
    pl: new PlDate(0).toUTC(),
    map: new Map([[1n, new Set([1])]]),
    error: new Error('e', { cause: 1 }),
    fn: String,
  };
  loop.self = loop;
  expect(assert.format(loop)).toBe(
    '{when: Date 1970-01-01T00:00:00.000Z, pl: PlDate 1970-01-01 00:00:00, map: Map {1n => Set [1]}, error: Error: e {cause: 1}, fn: [function String], self: [circular]}',
  );
  expect(assert.format(Array.from({ length: 60 }).reduce((inner) => Array(9).fill(inner), 0)).length).toBeLessThan(
    20_000,
  );
});

test('assertions, matchers, formatters and translations can be added', () => {
  say.set('has_key.yes', 'Expected %s to have %s, 100%%');
  assert.register('assertion', 'has_key', (_state, [table, key]) => key in table, 'has_key.yes');
  assert.register(
    'matcher',
    'over',
    (_state, [limit]) =>
      (value) =>
        value > limit || 'truthy, but not true',
  );
  const hex = (value) => (typeof value === 'number' ? `0x${value.toString(16)}` : undefined);
  assert.add_formatter(hex);
  say.set_namespace('fr');
  expect(() => assert.has_key({ a: 255 }, 'b')).toThrow('Expected {a: 0xff} to have "b", 100%');
  assert.remove_formatter(hex);
  say.set('greet', '%s, {{name}}');
  expect([say('greet', [undefined]), say('greet', { 0: 'Salut', name: 'Ann' }), say('nothing')]).toEqual([
    'nil, {{name}}',
    'Salut, Ann',
    undefined,
  ]);
  say.set_namespace('en');
  expect(() => assert.not.has_key({ a: 1 }, 'a')).toThrow('Expected not_has_key({a: 1}, "a") to hold');
  expect([match.is_over(1)(2), match.is_over(1)(0), match.is_not_over(1)(0)]).toEqual([true, false, true]);
});

test('it works under node:test', () => {
  const { stdout } = node(['--test', '--test-reporter=tap', 'test/testing/under-node-test.js']);
  expect(stdout).toMatch(
    /^ok 1 .*^not ok 2 .*expected: 'tea'\s+actual: 'milk'.*stack: \|-\s+[^\n]*under-node-test\.js:\d+/ms,
  );
});

test('a message may come first, and arrays are asked for holes', () => {
  expect(() => assert.message('why').is_not_nil(null)).toThrow(/^why\nExpected/);
  expect(() => assert.message('why').is_nil(1, 'own')).toThrow(/^own\nExpected/);
  assert.array([1, null, 3]).has.holes();
  expect(() => assert.array([1, 2]).has.no.holes(3)).toThrow('The first is at position 3');
  expect(() => assert.array([0, false]).has_holes()).toThrow('to have holes');
});

test('matches may be spelt match', () => {
  assert.has.match('%d', 'a1');
  expect(() => assert.error_match(() => JSON.parse('{'), 'Lua')).toThrow('matches');
  expect(['a1', 'a'].map(match.is_match('%d'))).toEqual([true, false]);
});
