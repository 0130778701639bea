import { assert_string } from '../core/arguments.js';
import { callable } from '../core/callable.js';
import { describe } from '../core/describe.js';
import type { Operator, Operators } from '../core/operators.js';

/**
 * Gives `when_true` or `when_false`, by JavaScript's truthiness.
 *
 * @example
 * ```ts
 * choose(0, 'some', 'none'); // => 'none'
 * ```
 * @category Functions
 */
export function choose<A, B>(condition: unknown, when_true: A, when_false: B): A | B {
  return condition ? when_true : when_false;
}

/**
 * Remembers what `fn` gave for each first argument, `undefined` and `false` included. A throw is not remembered.
 * Nothing is ever forgotten.
 *
 * @example
 * ```ts
 * let calls = 0;
 * const is_even = memoize((n: number) => ++calls > 0 && n % 2 === 0);
 * [is_even(3), is_even(3), calls]; // => [false, false, 1]
 * ```
 * @category Functions
 */
export function memoize<A extends unknown[], R>(fn: (...args: A) => R): (...args: A) => R {
  const compute = callable(1, fn);
  const results = new Map<unknown, unknown>();
  return function (this: unknown, ...args) {
    if (!results.has(args[0])) results.set(args[0], compute.apply(this, args));
    return results.get(args[0]) as R;
  };
}

/**
 * Makes a function of a JavaScript expression: `'|a, b| a + b'`, or one that uses `_` as its argument. The text is
 * code, so it must be trusted. Give the function's type as `F`.
 *
 * @throws RangeError if the text has neither form, or is no expression.
 * @example
 * ```ts
 * string_lambda('|a, b| a * b')(6, 7); // => 42
 * string_lambda('_.length')('four'); // => 4
 * ```
 * @category Functions
 */
export function string_lambda<F extends (...args: never[]) => unknown = (...args: unknown[]) => unknown>(
  text: string,
): F {
  const refuse = (reason: string, cause?: unknown): never => {
    throw new RangeError(`${describe(text)} is not a lambda: ${reason}`, { cause });
  };
  const [, parameters = '_', body = text] = /^\s*\|([^|]*)\|(.*)/s.exec(assert_string(1, text)) ?? [];
  if (body === text && !text.includes('_')) refuse("write '|x| …', or use _ as the argument");
  try {
    // Within square brackets too, since text that closes the parentheses could parse as something else.
    new Function(`[${body}\n]`);
    return new Function(parameters, `'use strict'; return (${body}\n);`) as F;
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    return refuse(cause.message, cause);
  }
}

/**
 * Fixes the first argument of a function or operator.
 *
 * @example
 * ```ts
 * bind1('-', 10)(3); // => 7
 * ```
 * @see {@link bind2}
 * @category Functions
 */
export function bind1<P, A extends unknown[], R>(fn: (first: P, ...rest: A) => R, first: P): (...rest: A) => R;
export function bind1<O extends Operator, P>(fn: O, first: P): <B>(second: B) => Operators<P, B>[O];
export function bind1(fn: unknown, first: unknown): (...rest: unknown[]) => unknown {
  const f = callable(1, fn);
  return (...rest) => f(first, ...rest);
}

/**
 * Fixes the second argument of a function or operator.
 *
 * @example
 * ```ts
 * bind2('-', 10)(3); // => -7
 * ```
 * @see {@link bind1}
 * @category Functions
 */
export function bind2<F, P, A extends unknown[], R>(
  fn: (first: F, second: P, ...rest: A) => R,
  second: P,
): (first: F, ...rest: A) => R;
export function bind2<O extends Operator, const P>(fn: O, second: P): <A>(first: A) => Operators<A, P>[O];
export function bind2(fn: unknown, second: unknown): (first: unknown, ...rest: unknown[]) => unknown {
  const f = callable(1, fn);
  return (first, ...rest) => f(first, second, ...rest);
}
