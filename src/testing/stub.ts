import { assert_function } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { pack } from '../core/pack.js';
import { all_fit, check_expected, type Seen } from './match.js';
import { assert_target, type Callable, type MethodName, place, type Spy, watch } from './spy.js';

/**
 * Ways to say what a stub answers. Each gives the stub back.
 *
 * @category Spies
 */
export interface Answers<F> {
  /** Answer with this value, or with several as a `pack`. */
  returns(
    ...values: (F extends (...args: never[]) => infer R ? [] | [R] : never) | [unknown, unknown, ...unknown[]]
  ): Stub<F>;
  /** Answer by calling this function. */
  invokes(fn: F): Stub<F>;
}

/**
 * A spy that does not call what it replaces.
 *
 * @category Spies
 */
export type Stub<F = (...args: unknown[]) => unknown> = Spy<F> & StubControls<F>;

/**
 * What a stub adds to a spy. Its own `returns` and `invokes` are those of `by_default`.
 *
 * @category Spies
 */
export interface StubControls<F> extends Answers<F> {
  /** For calls with these arguments or matchers. The newest rule that fits is used. */
  on_call_with(...args: unknown[]): Answers<F>;
  /** For calls that no rule fits. */
  readonly by_default: Answers<F>;
}

/**
 * Replaces a method by a stub, or without arguments makes one that stands alone. At first it answers `undefined`, or
 * as further arguments say: a function to invoke, or values to return.
 *
 * @example
 * ```ts
 * const disk = { size: (path: string) => path.length };
 * const size = stub(disk, 'size').returns(0).on_call_with('big.iso').returns(700);
 * [disk.size('big.iso'), disk.size('other')]; // => [700, 0]
 * size.revert();
 * ```
 * @see {@link spy}, {@link mock}
 * @category Spies
 */
export function stub<F extends Callable = (...args: unknown[]) => unknown>(): Stub<F>;
export function stub<T extends object, K extends MethodName<T>>(
  object: T,
  name: K,
  ...answer: unknown[]
): Stub<NonNullable<T[K]>>;
export function stub(object?: object, name?: PropertyKey, ...answer: unknown[]): unknown {
  if (object == null && name == null) return create(undefined);
  const original = Reflect.get(assert_target(object as object), name as PropertyKey);
  if (name == null || (original != null && typeof original !== 'function')) {
    throw new TypeError(`argument 2: ${describe(name)} is ${describe(original)}, not a method`);
  }
  const made = create(original);
  const [first] = answer;
  return place(
    object as object,
    name,
    answer.length === 1 && typeof first === 'function' ? made.invokes(first as Stub) : made.returns(...(answer as [])),
  );
}

function create(original: unknown): Stub {
  const rules: [args: unknown[], answer: Callable][] = [];
  let fallback: Callable = () => {};
  const made = watch(function (this: unknown, ...args: unknown[]) {
    const seen = args.map((value): Seen => ({ copy: value, original: value }));
    return Reflect.apply(rules.findLast(([expected]) => all_fit(expected, seen))?.[1] ?? fallback, this, args);
  }, original) as Stub;
  const answers = (adopt: (answer: Callable) => void): Answers<Stub> => {
    const invokes = (fn: Callable): Stub<Stub> => {
      adopt(assert_function(1, fn));
      return made as Stub<Stub>;
    };
    return {
      invokes,
      returns: (...values: unknown[]) => invokes(() => (values.length > 1 ? pack(...values) : values[0])),
    };
  };
  const by_default = answers((answer) => {
    fallback = answer;
  });
  const on_call_with = (...args: unknown[]): Answers<Stub> => {
    check_expected(args);
    return answers((answer) => rules.push([args, answer]));
  };
  // Defined, not assigned: the stub inherits from what it replaces, which may be a stub too.
  for (const [key, value] of Object.entries({ ...by_default, by_default, on_call_with }))
    Object.defineProperty(made, key, { value });
  return made;
}
