import { assert_function, assert_number, type Class, type Optional } from './arguments.js';
import { describe } from './describe.js';
import { type AnyFunction, type Operator, type Operators, operator } from './operators.js';

/** Factories by the prototype of their class. */
let factories: WeakMap<object, (value: never) => unknown> | undefined;

/**
 * Turns argument number `n` into a function, as every function here does with its callbacks. It takes a function,
 * an {@link Operator}, or an instance of a class given to {@link add_function_factory}. No string is evaluated.
 *
 * @param message What to say if it is none of these.
 * @throws TypeError if it is none of these.
 * @example
 * ```ts
 * function_arg(1, '%')(-1, 3); // => 2
 * function_arg(1, '[]')(['a', 'b'], 1); // => 'a'
 * function_arg(2, 'x + 1'); // throws argument 2: 'x + 1' is not a function or an operator
 * ```
 * @category Functions
 */
export function function_arg<F extends (...args: never[]) => unknown>(n: number, f: F, message?: Optional<string>): F;
export function function_arg<O extends Operator>(
  n: number,
  f: O,
  message?: Optional<string>,
): <A, B = undefined>(a: A, b?: B, ...rest: unknown[]) => Operators<A, B>[O];
export function function_arg(n: number, f: unknown, message?: Optional<string>): (...args: unknown[]) => unknown;
export function function_arg(n: number, f: unknown, message?: Optional<string>): unknown {
  return callable(assert_number(1, n), f, message);
}

/**
 * Lets instances of a class, and of its subclasses, stand for functions. `factory` makes the function.
 *
 * @throws TypeError if `type` is no class or `factory` no function.
 * @example
 * ```ts
 * class Scale {
 *   constructor(readonly by: number) {}
 * }
 * add_function_factory(Scale, (scale) => (n: number) => n * scale.by);
 * function_arg(1, new Scale(3))(2); // => 6
 * ```
 * @see {@link function_arg}
 * @category Functions
 */
export function add_function_factory<T>(type: Class<T>, factory: (value: T) => (...args: never[]) => unknown): void {
  if (typeof type !== 'function' || !type.prototype)
    throw new TypeError(`argument 1: ${describe(type)} is not a class`);
  factories ??= new WeakMap();
  factories.set(type.prototype, assert_function(2, factory));
}

/** {@link function_arg} for callers whose own signature has typed the callback. */
export function callable(n: number, f: unknown, message?: Optional<string>): AnyFunction {
  const fn = typeof f === 'function' ? f : typeof f === 'string' ? operator(f) : manufacture(f);
  if (typeof fn === 'function') return fn as AnyFunction;
  throw new TypeError(`argument ${n}: ${message ?? `${describe(f)} is not a function or an operator`}`);
}

function manufacture(value: unknown): unknown {
  if (value == null) return undefined;
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const factory = factories?.get(prototype);
    if (factory) return factory(value as never);
  }
  return undefined;
}
