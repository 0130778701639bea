import is_plain_object from 'lodash-es/isPlainObject.js';
import type { Optional } from '../core/arguments.js';
import { put_field } from '../core/writable.js';
import { refuse } from './table.js';
import type { Flat } from './types.js';

type Fields = Record<string, unknown>;

/** Objects that replace rather than merge, as far as their type tells. */
type Whole = Iterable<unknown> | Date | RegExp | ((...args: never[]) => unknown) | { toJSON(): unknown };

type MergedValue<A, B> = B extends undefined
  ? A
  : B extends Whole
    ? B
    : B extends object
      ? A extends Whole
        ? B
        : A extends object
          ? Merged<A, B>
          : B
      : B;

type Merged<A, B> = string extends keyof B
  ? { [K in keyof A]: A[K] | B[keyof B] } & Record<string, A[keyof A] | B[keyof B]>
  : Flat<
      { [K in keyof A as Exclude<K, keyof B>]: A[K] } & { [K in keyof B as Exclude<K, keyof A>]: B[K] } & {
        [K in keyof A as K & keyof B]: MergedValue<A[K], B[K & keyof B]>;
      }
    >;

type MergedAll<A, Rest> = Rest extends readonly [infer B, ...infer Others]
  ? MergedAll<B extends object ? Merged<A, B> : A, Others>
  : Rest extends readonly []
    ? A
    : Rest extends readonly (infer B)[]
      ? Merged<A, Partial<NonNullable<B>>>
      : never;

/** Merging goes down by recursion. */
const MAX_DEPTH = 500;

/**
 * Merges plain objects into a new one, and changes none of them. Where two have a plain object under one key, those
 * merge too. Any other value, such as an array or `null`, replaces the earlier one; `undefined` does not. What only one
 * of them has is shared with the result, and not copied. `__proto__` and `constructor` are keys like any other.
 *
 * @throws TypeError for an argument that is no plain object, except that an overlay may be nil. RangeError if the
 * merging goes more than 500 levels deep, as in a cycle.
 * @example
 * ```ts
 * const defaults = { db: { host: 'localhost', port: 5432 }, tags: ['a'] };
 * deepmerge(defaults, { db: { port: 6432 }, tags: ['b'] }); // => { db: { host: 'localhost', port: 6432 }, tags: ['b'] }
 * ```
 * @category Merging
 */
export function deepmerge<T extends object, Overlays extends Optional<object>[]>(
  base: T,
  ...overlays: Overlays
): MergedAll<T, Overlays>;
export function deepmerge(base: object, ...overlays: Optional<object>[]): object {
  const layers = [base, ...overlays.map((overlay) => overlay ?? {})];
  for (const [index, layer] of layers.entries())
    if (!is_plain_object(layer)) refuse(index + 1, layer, 'a plain object');
  return (layers as Fields[]).reduce((earlier, later) => merged(earlier, later, 1), {});
}

/** lodash's `mergeWith` would drop a key called `__proto__` without a word. */
function merged(earlier: Fields, later: Fields, depth: number): Fields {
  if (depth > MAX_DEPTH) throw new RangeError(`the data nests past the limit of ${MAX_DEPTH} levels`);
  const result = { ...earlier };
  for (const [key, value] of Object.entries(later)) {
    const old = Object.hasOwn(earlier, key) ? earlier[key] : undefined;
    const are_objects = is_plain_object(old) && is_plain_object(value);
    put_field(
      result,
      key,
      are_objects ? merged(old as Fields, value as Fields, depth + 1) : value === undefined ? old : value,
    );
  }
  return result;
}
