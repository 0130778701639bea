import {
  assert_function,
  assert_number,
  assert_size,
  assert_string,
  type Class,
  type Optional,
} from '../core/arguments.js';
import { describe, message_of } from '../core/describe.js';
import { is_packed, type Packed } from '../core/pack.js';
import { same as identical } from '../core/same.js';
import { deepcompare, values } from '../tablex/index.js';
import { all_fit, check_expected, type Seen } from './match.js';
import { as_arguments, descriptions, show } from './show.js';
import type { History } from './spy.js';
import { KINDS, type Kind, matching, near } from './tests.js';

/**
 * What an assertion is told, and where it leaves the values for its message.
 *
 * @category Extending
 */
export interface AssertionState {
  /** False under `not`. The assertion answers the same either way. */
  readonly mod: boolean;
  /** The caller's own message, which is put first. */
  failure_message?: string;
  /** For `{{expected}}`, and for the runner's diff. */
  expected?: unknown;
  /** For `{{actual}}`, and for the runner's diff. */
  actual?: unknown;
  /** Any other field fills the placeholder of its name. */
  [name: string]: unknown;
}

/**
 * Says whether an assertion holds. One that returns a promise has to be awaited.
 *
 * @category Extending
 */
export type Assertion = (state: AssertionState, args: Packed) => boolean | PromiseLike<boolean>;

type Message = Optional<string>;
type Awaits<R> = [R] extends [never] ? undefined : R extends PromiseLike<unknown> ? Promise<void> : undefined;
type Search = [init?: Optional<number>, plain?: Optional<boolean>, message?: Message] | [message: string];

/**
 * The assertions on values, each without its modifiers: `same` is also `are.same`, `is_not_same` and so on.
 * Add your own by declaration merging, beside `assert.register`.
 *
 * @category Assertions
 */
export interface Assertions extends Record<Kind, (value: unknown, message?: Message) => void> {
  /** The two are one value. */
  equal(expected: unknown, actual: unknown, message?: Message): void;
  /** The same as `equal`. */
  equals: Assertions['equal'];
  /** The two hold the same, by `tablex.deepcompare`. */
  same(expected: unknown, actual: unknown, message?: Message): void;
  /** The two numbers differ by at most `tolerance`. */
  near(expected: number, actual: number, tolerance: number, message?: Message): void;
  /** The text holds a Lua pattern or a `RegExp`. */
  matches(pattern: string | RegExp, actual: Optional<string>, ...rest: Search): void;
  /** The same as `matches`. */
  match: Assertions['matches'];
  /** No value of the table comes twice: by identity, or if `deep` by content. */
  unique(table: object, ...rest: [deep?: Optional<boolean>, message?: Message] | [message: string]): void;
  /** The function throws or rejects: with this whole message, an instance of this class, a match, or the same value. */
  error<R>(fn: () => R, expected?: string | RegExp | Class | unknown, message?: Message): Awaits<R>;
  /** The same as `error`. */
  errors: Assertions['error'];
  /** The function throws or rejects with a message that holds the pattern. */
  error_matches<R>(fn: () => R, pattern: string | RegExp, ...rest: Search): Awaits<R>;
  /** The same as `error_matches`. */
  error_match: Assertions['error_matches'];
  /** The same as `error_matches`. */
  matches_error: Assertions['error_matches'];
  /** The same as `error_matches`. */
  match_error: Assertions['error_matches'];
  /** There are `count` values, given one by one or as a `pack`. */
  returned_arguments(count: number, ...values: unknown[]): void;
}

/**
 * The assertions after `assert.spy(…)` or `assert.stub(…)`.
 *
 * @category Assertions
 */
export interface SpyAssertions
  extends Record<`called_${'at_least' | 'at_most' | 'more_than' | 'less_than'}`, (times: number) => void> {
  /** It was called: at all, or exactly so many times. */
  called(times?: Optional<number>): void;
  /** Some call had these arguments or matchers, and no others. */
  called_with(...args: unknown[]): void;
  /** Some call returned this; several results go one by one or as a `pack`. */
  returned_with(...results: unknown[]): void;
}

/**
 * The assertions after `assert.array(…)`.
 *
 * @category Assertions
 */
export interface ArrayAssertions {
  /** Some position up to `length`, by default the array's, is empty or holds nil. */
  holes(length?: Optional<number>): void;
}

export function holes(state: AssertionState, list: readonly unknown[], length: unknown): boolean {
  const end = assert_size(1, length ?? list.length);
  let index = 0;
  while (index < end && list[index] != null) index++;
  state.actual = list;
  state.position = index + 1;
  return index < end;
}

export const VALUE_ASSERTIONS: Record<string, Assertion> = {
  ...Object.fromEntries(
    Object.entries(KINDS).map(([name, test]): [string, Assertion] => [
      name,
      (state, args) => {
        take(state, args, 1);
        if (name === 'true' || name === 'false') state.expected = name === 'true';
        state.actual = args[0];
        return test(args[0]);
      },
    ]),
  ),
  equal: (state, args) => identical(...pair(state, args, 2)),
  same: (state, args) => deepcompare(...pair(state, args, 2)),

  near(state, args) {
    const [expected, actual] = pair(state, args, 3);
    state.tolerance = args[2];
    return near(expected, 3, args[2])(assert_number(2, actual));
  },

  matches(state, args) {
    const test = search(state, args, 1, args[0]);
    state.actual = args[1];
    return test(assert_string(2, args[1]));
  },

  unique(state, args) {
    const [table, deep] = args;
    take(state, args, 1, typeof deep === 'string' ? 1 : 2);
    state.actual = table;
    const members = values(table as object);
    if (deep !== true) return new Set(members).size === members.length;
    return members.every((member, index) => members.findIndex((other) => deepcompare(member, other)) === index);
  },

  error(state, args) {
    take(state, args, 1, 2);
    const expected = args[1];
    if (typeof expected === 'function' && !expected.prototype)
      throw new TypeError('argument 2 is a function, but not a class');
    state.expected = expected ?? note('an error');
    return throws(state, args[0], (thrown) => {
      if (typeof expected === 'function') return thrown instanceof expected;
      if (typeof expected !== 'string' && !(expected instanceof RegExp))
        return expected == null || deepcompare(expected, thrown);
      state.actual = message_of(thrown);
      return typeof expected === 'string' ? state.actual === expected : message_of(thrown).search(expected) >= 0;
    });
  },

  error_matches(state, args) {
    const test = search(state, args, 2, args[1]);
    return throws(state, args[0], (thrown) => test(message_of(thrown)));
  },

  returned_arguments(state, [count, ...given]) {
    const results = several(given);
    state.expected = assert_size(1, count);
    state.actual = results.length;
    return results.length === count;
  },
};

/** Each is given the spy's history too. */
export const SPY_ASSERTIONS: Record<string, (state: AssertionState, args: Packed, history: History) => boolean> = {
  called(state, [times], { calls }) {
    state.actual = listed(calls);
    state.expected = times ?? note('one or more');
    return times == null ? calls.length > 0 : calls.length === assert_size(1, times);
  },
  called_at_least: counting((calls, times) => calls >= times),
  called_at_most: counting((calls, times) => calls <= times),
  called_more_than: counting((calls, times) => calls > times),
  called_less_than: counting((calls, times) => calls < times),
  called_with: (state, args, { calls }) => some_fit(state, args, calls),
  returned_with: (state, args, { results }) => some_fit(state, args.length > 0 ? several(args) : [undefined], results),
};

/** Checks that `required` values were given, and takes the message that may follow `before` of them. */
function take(state: AssertionState, args: unknown[], required: number, before = required): void {
  if (args.length < required) throw new TypeError(`argument ${args.length + 1} is missing`);
  const message = args[before];
  if ((message != null && typeof message !== 'string') || args.length > before + 1) {
    const n = typeof message === 'string' ? before + 2 : before + 1;
    throw new TypeError(`argument ${n}: ${describe(args[n - 1])} is one too many, or a message that is no string`);
  }
  state.failure_message = message ?? state.failure_message;
}

function pair(state: AssertionState, args: unknown[], required: number): [expected: unknown, actual: unknown] {
  take(state, args, required);
  [state.expected, state.actual] = args;
  return [args[0], args[1]];
}

/** The test for a pattern that is argument `n`, with the optional arguments that follow the first two. */
function search(state: AssertionState, args: unknown[], n: number, pattern: unknown): (text: string) => boolean {
  const short = typeof args[2] === 'string';
  take(state, args, 2, short ? 2 : 4);
  state.expected = pattern;
  return matching(n, pattern, short ? undefined : args[2], args[3]);
}

function throws(
  state: AssertionState,
  fn: unknown,
  test: (thrown: unknown) => boolean,
): boolean | PromiseLike<boolean> {
  const call = assert_function(1, fn as () => PromiseLike<unknown> | undefined);
  const caught = (thrown: unknown): boolean => {
    state.actual = thrown;
    if (thrown instanceof Error) state.cause = thrown;
    return test(thrown);
  };
  state.actual = note('no error');
  let result: PromiseLike<unknown> | undefined;
  try {
    result = call();
  } catch (thrown) {
    return caught(thrown);
  }
  return typeof result?.then === 'function' ? result.then(() => false, caught) : false;
}

function counting(test: (calls: number, times: number) => boolean): (typeof SPY_ASSERTIONS)[string] {
  return (state, [times], { calls }) => {
    state.expected = times;
    state.actual = listed(calls);
    return test(calls.length, assert_size(1, times));
  };
}

function some_fit(state: AssertionState, expected: unknown[], recorded: Seen[][]): boolean {
  check_expected(expected);
  state.expected = as_arguments(expected);
  state.actual = listed(recorded);
  return recorded.some((seen) => all_fit(expected, seen));
}

function several(given: unknown[]): unknown[] {
  return given.length === 1 && is_packed(given[0]) ? given[0] : given;
}

/** Recorded calls as an array, shown as their count and then one to a line. */
function listed(recorded: Seen[][]): unknown[][] {
  const lists = recorded.map((seen) => as_arguments(seen.map(({ copy }) => copy)));
  descriptions.set(lists, () => lists.length + lists.map((list) => `\n  ${show(list)}`).join(''));
  return lists;
}

/** Words in a value's place, shown without quotes. */
function note(text: string): object {
  const stand_in = { toString: () => text };
  descriptions.set(stand_in, stand_in.toString);
  return stand_in;
}
