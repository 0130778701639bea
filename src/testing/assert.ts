import { assert_array, assert_function, assert_string, type Optional } from '../core/arguments.js';
import { describe, message_of } from '../core/describe.js';
import { type Packed, pack } from '../core/pack.js';
import {
  type ArrayAssertions,
  type Assertion,
  type AssertionState,
  type Assertions,
  holes,
  SPY_ASSERTIONS,
  type SpyAssertions,
  VALUE_ASSERTIONS,
} from './assertions.js';
import { type Chain, chain, type Grammar } from './chain.js';
import { matchers } from './match.js';
import { fill, message_for } from './say.js';
import { type Formatter, formatters, show } from './show.js';
import { type Callable, history_of, type Snapshot, snapshot } from './spy.js';
import { KINDS } from './tests.js';

/**
 * What `assert` has besides its chains.
 *
 * @category Assertions
 */
export interface AssertControls {
  /** Lua's own `assert`: fails for `false` and nil, and otherwise gives the value. */
  <T>(value: T, message?: Optional<string | Error>): Exclude<T, false | null | undefined>;
  /** Starts an assertion on the calls of a spy or a stub. */
  spy(spied: unknown, message?: Optional<string>): Chain<SpyAssertions>;
  /** The same as `spy`. */
  stub: AssertControls['spy'];
  /** Starts an assertion that fails with this message first, unless it is given one of its own. */
  message(message: string): Chain<Assertions>;
  /** Starts an assertion on an array: `assert.array(list).has.no.holes()`. */
  array(list: readonly unknown[], message?: Optional<string>): Chain<ArrayAssertions>;
  /** Marks a point to which spies and stubs can be reverted together. */
  snapshot(): Snapshot;
  /** Adds an assertion. Its two messages, for `is` and `is_not`, are keys of {@link say}. */
  register(
    kind: 'assertion',
    name: string,
    assertion: Assertion,
    positive?: Optional<string>,
    negative?: Optional<string>,
  ): void;
  /** Adds a matcher. Only `true` is a match. */
  register<V>(
    kind: 'matcher',
    name: string,
    factory: (state: AssertionState, args: Packed) => (value: V) => boolean,
  ): void;
  /** Has failure messages try this formatter first, at any depth. */
  add_formatter(formatter: Formatter): void;
  remove_formatter(formatter: Formatter): void;
  /** A value as failure messages show it. */
  format(value: unknown): string;
}

const ALIASES = {
  equals: 'equal',
  errors: 'error',
  match: 'matches',
  error_match: 'error_matches',
  matches_error: 'error_matches',
  match_error: 'error_matches',
};

interface Entry {
  assertion: Assertion;
  /** The keys of its messages. */
  positive: string;
  negative: string;
}

class AssertionError extends Error {
  override name = 'AssertionError';
  expected: unknown;
  actual: unknown;
}

function entry_for(
  name: string,
  assertion: Assertion,
  positive?: Optional<string>,
  negative?: Optional<string>,
): [string, Entry] {
  return [
    name,
    {
      assertion,
      positive: positive ?? `assertion.${name}.positive`,
      negative: negative ?? `assertion.${name}.negative`,
    },
  ];
}

function grammar_of(entries: Map<string, Entry>, failure_message?: string): Grammar<Entry> {
  return {
    kind: 'assertion',
    entries,
    run(entry, affirmed, args, caller, name) {
      const state: AssertionState = { mod: affirmed, failure_message };
      const verdict = entry.assertion(state, pack(...args));
      const pending = typeof (verdict as PromiseLike<boolean> | undefined)?.then === 'function';
      if (!pending && Boolean(verdict) === affirmed) return undefined;
      // Taken now, since after an await the user's line is gone from the stack.
      const frames = frames_above(caller);
      const fail = (): never => {
        const message =
          message_for(affirmed ? entry.positive : entry.negative) ??
          `Expected ${affirmed ? '' : 'not_'}${name}(${args.map(() => '%s').join(', ')}) to hold`;
        throw failure(
          fill(
            message,
            (index) => show(args[index]),
            (field) => show(state[field]),
          ),
          state,
          frames,
        );
      };
      return pending
        ? Promise.resolve(verdict).then((held) => (Boolean(held) === affirmed ? undefined : fail()))
        : fail();
    },
  };
}

function failure(text: string, state: Partial<AssertionState>, frames: string | undefined): AssertionError {
  const error = new AssertionError(
    state.failure_message ? `${state.failure_message}\n${text}` : text,
    'cause' in state ? { cause: state.cause } : undefined,
  );
  error.expected = state.expected;
  error.actual = state.actual;
  if (frames) error.stack = `${error.name}: ${error.message}\n${frames}`;
  return error;
}

/** The stack from the caller of `fn` on, where the engine can tell. */
function frames_above(fn: Callable): string | undefined {
  const holder: { stack?: string } = {};
  Error.captureStackTrace?.(holder, fn);
  return holder.stack?.replace(/^Error.*\n/, '');
}

function create(): unknown {
  const entries = new Map(Object.entries(VALUE_ASSERTIONS).map(([name, assertion]) => entry_for(name, assertion)));
  for (const [alias, name] of Object.entries(ALIASES)) entries.set(alias, entries.get(name) as Entry);

  function spied(subject: unknown, message?: Optional<string>): unknown {
    const history = history_of(subject);
    if (!history) throw new TypeError(`argument 1: ${describe(subject)} is not a spy or a stub`);
    const own = Object.entries(SPY_ASSERTIONS).map(([name, assertion]) =>
      entry_for(name, (state, args) => assertion(state, args, history)),
    );
    return chain(grammar_of(new Map(own), assert_string(2, message ?? '')), []);
  }

  function array(list: unknown[], message?: Optional<string>): unknown {
    assert_array(1, list);
    const own = new Map([entry_for('holes', (state, [length]) => holes(state, list, length))]);
    return chain(grammar_of(own, assert_string(2, message ?? '')), []);
  }

  function register(
    kind: string,
    name: string,
    fn: Callable,
    positive?: Optional<string>,
    negative?: Optional<string>,
  ): void {
    const key = assert_string(2, name).toLowerCase();
    assert_function(3, fn);
    if (kind === 'assertion') entries.set(...entry_for(key, fn as Assertion, positive, negative));
    else if (kind === 'matcher') {
      matchers.set(key, (args) => {
        const test = (fn as (state: AssertionState, args: Packed) => (value: unknown) => unknown)({ mod: true }, args);
        return ({ copy }) => test(copy) === true;
      });
    } else throw new RangeError(`argument 1 expected 'assertion' or 'matcher', got ${describe(kind)}`);
  }

  function plain(value: unknown, message?: unknown): unknown {
    if (KINDS.truthy?.(value)) return value;
    throw failure(message == null ? 'assertion failed!' : message_of(message), { actual: value }, frames_above(plain));
  }

  const members = {
    spy: spied,
    stub: spied,
    array,
    message: (message: string) => chain(grammar_of(entries, assert_string(1, message)), []),
    snapshot,
    register,
    add_formatter: (formatter: Formatter) => void formatters.unshift(assert_function(1, formatter)),
    remove_formatter: (formatter: Formatter) => void formatters.splice(formatters.indexOf(formatter) >>> 0, 1),
    format: show,
  };
  return chain(grammar_of(entries), [], members, plain);
}

// Without the annotation, TypeDoc expands the type and lists every spelling.
/**
 * luassert's assertions, for any test runner. {@link Assertions} lists them, and {@link AssertControls} has `assert(value)`,
 * `assert.spy` and the rest.
 *
 * Modifiers may come before a name, joined by `.` or `_`: `is`, `are`, `has`, `was` and `does` only read well, and `not`
 * and `no` negate. So `assert.is.not.same`, `assert.are_not.same` and `assert.not_same` are one; see {@link Chain}.
 *
 * @throws An `AssertionError` with `expected` and `actual` when an assertion fails, and a TypeError for a misspelt one.
 * @example
 * ```ts
 * assert.are.same({ a: [1] }, { a: [1] });
 * assert.has_error(() => JSON.parse('{'), SyntaxError);
 * assert.is_not.truthy(0); // throws Expected 0 not to be truthy
 * ```
 * @category Assertions
 */
export const assert: AssertControls & Chain<Assertions> = /* @__PURE__ */ create() as typeof assert;
