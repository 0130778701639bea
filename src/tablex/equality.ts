import { callable } from '../core/callable.js';
import type { AnyFunction, Operator } from '../core/operators.js';
import { same } from '../core/same.js';

/**
 * A test of two values: a function, or an operator such as `'=='`.
 *
 * @category Types
 */
export type Comparison<A, B = A> = ((a: A, b: B) => unknown) | Operator;

/** Argument `n` as a comparison; {@link same} if it is omitted or `'=='`. */
export function comparison(n: number, cmp: unknown): AnyFunction {
  return cmp == null || cmp === '==' ? same : callable(n, cmp);
}
