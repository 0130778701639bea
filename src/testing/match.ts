import type { Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { type Packed, pack } from '../core/pack.js';
import { same as identical } from '../core/same.js';
import { is_object } from '../core/tags.js';
import { deepcompare, deepcopy } from '../tablex/index.js';
import { type Chain, chain, is_chain } from './chain.js';
import { as_arguments, descriptions, show } from './show.js';
import { KINDS, type Kind, matching, near } from './tests.js';

/**
 * Stands for an argument or a result in `called_with`, `returned_with` and `on_call_with`.
 *
 * @category Matchers
 */
export type Matcher = (value: unknown) => boolean;

/**
 * The matchers, each without its {@link Chain | modifiers}. Those of one {@link Kind}, such as `nil`, take no argument.
 * Add your own by declaration merging, beside `assert.register`.
 *
 * @category Matchers
 */
export interface Matchers extends Record<Kind, () => Matcher> {
  /** The value is this one. */
  equal(expected: unknown): Matcher;
  /** The same as `equal`. */
  equals(expected: unknown): Matcher;
  /** The value is this very object, however it has changed since. */
  ref(expected: unknown): Matcher;
  /** The value holds the same, by `tablex.deepcompare`. */
  same(expected: unknown): Matcher;
  /** The value is a number within `tolerance` of this one. */
  near(expected: number, tolerance: number): Matcher;
  /** The value is text that holds a Lua pattern or a `RegExp`. */
  matches(pattern: string | RegExp, init?: Optional<number>, plain?: Optional<boolean>): Matcher;
  /** The same as `matches`. */
  match: Matchers['matches'];
  /** Every one of these matches. */
  all_of(...matchers: Matcher[]): Matcher;
  /** At least one of these matches. */
  any_of(...matchers: Matcher[]): Matcher;
  /** None of these matches. */
  none_of(...matchers: Matcher[]): Matcher;
}

/** A value that a spy saw: a copy of it as it was then, and the value itself. */
export interface Seen {
  copy: unknown;
  original: unknown;
}

type Test = (seen: Seen) => boolean;
export type MatcherFactory = (args: Packed) => Test;

const tests = /* @__PURE__ */ new WeakMap<object, Test>();

export const matchers = /* @__PURE__ */ new Map<string, MatcherFactory>([
  ...Object.entries(KINDS).map(([name, test]): [string, MatcherFactory] => [name, () => (seen) => test(seen.copy)]),
  ...['equal', 'equals', 'ref'].map((name): [string, MatcherFactory] => [
    name,
    ([expected]) =>
      (seen) =>
        identical(expected, seen.original),
  ]),
  [
    'same',
    ([expected]) =>
      (seen) =>
        fits(expected, seen),
  ],
  ['near', ([expected, tolerance]) => only('number', near(expected, 2, tolerance))],
  ...['matches', 'match'].map((name): [string, MatcherFactory] => [
    name,
    ([pattern, init, plain]) => only('string', matching(1, pattern, init, plain)),
  ]),
  ['all_of', (args) => combined(args, (passed) => passed === args.length)],
  ['any_of', (args) => combined(args, (passed) => passed > 0)],
  ['none_of', (args) => combined(args, (passed) => passed === 0)],
]);

// Without the annotation, TypeDoc expands the type and lists every spelling.
/**
 * Makes the matchers that {@link Matchers} lists. `match._` matches any one value.
 *
 * A name takes the same modifiers as an assertion, so `match.is.not.nil()`, `match.is_not.nil()` and `match.not_nil()`
 * are one; see {@link Chain}.
 *
 * @example
 * ```ts
 * const save = spy.new();
 * save('draft', { id: 7 });
 * assert.spy(save).was.called_with(match._, { id: match.is_number() });
 * match.is_any_of(match.is_nil(), match.is_string())(5); // => false
 * ```
 * @category Matchers
 */
export const match: Chain<Matchers> & { _: Matcher } = /* @__PURE__ */ chain<MatcherFactory>(
  {
    kind: 'matcher',
    entries: matchers,
    run(factory, affirmed, args, _caller, name) {
      const test = factory(pack(...args));
      return matcher(
        () => `match.is_${affirmed ? '' : 'not_'}${name}${show(as_arguments(args))}`,
        (seen) => test(seen) === affirmed,
      );
    },
  },
  [],
  {
    _: matcher(
      () => 'match._',
      () => true,
    ),
  },
) as typeof match;

/** Notes a value as it is now. */
export function see(original: unknown): Seen {
  try {
    return { copy: deepcopy(original), original };
  } catch {
    // A getter threw. Watching a call must not make it fail.
    return { copy: original, original };
  }
}

/** Whether each expected value or matcher fits the value seen in its place, with none over. */
export function all_fit(expected: readonly unknown[], seen: readonly Seen[]): boolean {
  return expected.length === seen.length && expected.every((value, index) => fits(value, seen[index] as Seen));
}

/** Refuses `match.is_string` for `match.is_string()`, which would match nothing and so pass any negated assertion. */
export function check_expected(expected: readonly unknown[]): void {
  const index = expected.findIndex(is_chain);
  if (index >= 0) throw new TypeError(`argument ${index + 1} is a matcher that has not been called`);
}

function fits(expected: unknown, seen: Seen): boolean {
  const test = tests.get(expected as object);
  if (test) return test(seen);
  if (holds_matcher(expected, new Set())) return members_fit(expected as object, seen);
  try {
    return deepcompare(expected, seen.copy);
  } catch {
    // An `equals` method wanted the private fields that a copy lacks.
    return deepcompare(expected, seen.original);
  }
}

function holds_matcher(value: unknown, visited: Set<unknown>): boolean {
  if (is_chain(value)) throw new TypeError('a matcher inside an expected value has not been called');
  if (!is_object(value)) return tests.has(value as object);
  const plain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!plain || visited.has(value)) return false;
  visited.add(value);
  return Object.values(value).some((member) => holds_matcher(member, visited));
}

function members_fit(expected: object, { copy, original }: Seen): boolean {
  if (
    !is_object(copy) ||
    Array.isArray(copy) !== Array.isArray(expected) ||
    Object.keys(copy).length !== Object.keys(expected).length
  )
    return false;
  return Object.entries(expected).every(
    ([key, member]) =>
      Object.hasOwn(copy, key) &&
      fits(member, { copy: Reflect.get(copy, key), original: Reflect.get(Object(original), key) }),
  );
}

function matcher(description: () => string, test: Test): Matcher {
  const made: Matcher = (value) => test({ copy: value, original: value });
  tests.set(made, test);
  descriptions.set(made, description);
  return made;
}

function only<T>(type: 'number' | 'string', test: (value: T) => boolean): Test {
  return ({ copy }) => typeof copy === type && test(copy as T);
}

function combined(args: unknown[], verdict: (passed: number) => boolean): Test {
  const parts = (args.length > 0 ? args : [undefined]).map((arg, index) => {
    const test = tests.get(arg as object);
    if (!test) throw new TypeError(`argument ${index + 1}: ${describe(arg)} is not a matcher`);
    return test;
  });
  return (seen) => verdict(parts.filter((test) => test(seen)).length);
}
