import type { Optional } from '../core/arguments.js';
import { type Entry, entries, is_list_kind, is_set_kind, key_translator, kind, refuse, table_like } from './table.js';
import type { Flat, Keyed, KeyOf, ValueOf } from './types.js';

type Collection = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;
type Fields<T> = T extends Collection ? Record<string, ValueOf<T>> : T;

type RequiredKeys<T> = { [K in keyof T]-?: object extends Pick<T, K> ? never : K }[keyof T];

type Union<A, B> =
  A extends ReadonlyMap<infer K, infer V>
    ? Map<K | KeyOf<B>, V | ValueOf<B>>
    : A extends ReadonlySet<infer V>
      ? Set<V | KeyOf<B>>
      : string extends keyof A | keyof Fields<B>
        ? Record<string, ValueOf<A> | ValueOf<B>>
        : Flat<
            { [K in keyof A as Exclude<K, RequiredKeys<B>>]: A[K] | Required<B>[K & keyof B] } & Pick<
              B,
              RequiredKeys<B> | Exclude<keyof B, keyof A>
            >
          >;

/** Some of the entries of `A`. */
type Part<A> =
  A extends ReadonlyMap<infer K, infer V>
    ? Map<K, V>
    : A extends ReadonlySet<infer V>
      ? Set<V>
      : string extends keyof A
        ? Flat<A>
        : Flat<Partial<A>>;

/**
 * The entries of both tables, in a table of the first one's kind. Where both have a key, the second wins.
 *
 * @throws TypeError for an array, whose keys are only positions: see {@link makeset}.
 * @example
 * ```ts
 * union({ a: 1, b: 2 }, { b: 3 }); // => { a: 1, b: 3 }
 * union(makeset([1]), makeset([2])); // => new Set([1, 2])
 * ```
 * @category Merging
 */
export function union<A extends Keyed, B extends Keyed>(a: A, b: B): Union<A, B> {
  return combine(a, [...keyed(1, a), ...keyed(2, b)]);
}

/**
 * The entries of the first table whose keys the second has too.
 *
 * @throws TypeError for an array: see {@link makeset}.
 * @example
 * ```ts
 * intersection({ a: 1, b: false }, { b: 3 }); // => { b: false }
 * ```
 * @category Merging
 */
export function intersection<A extends Keyed, B extends Keyed>(a: A, b: B): Part<A> {
  return combine(a, select(1, a, b, true));
}

/**
 * The {@link union} of two tables if `all` is true, and otherwise their {@link intersection}.
 *
 * @example
 * ```ts
 * merge({ a: 1, b: 2 }, { b: 2, c: 3 }); // => { b: 2 }
 * merge({ a: 1 }, { c: 3 }, true); // => { a: 1, c: 3 }
 * ```
 * @category Merging
 */
export function merge<A extends Keyed, B extends Keyed>(a: A, b: B, all?: Optional<false>): Part<A>;
export function merge<A extends Keyed, B extends Keyed>(a: A, b: B, all: true): Union<A, B>;
export function merge<A extends Keyed, B extends Keyed>(a: A, b: B, all: boolean): Part<Union<A, B>>;
export function merge(a: object, b: object, all?: Optional<boolean>): object {
  return all ? union(a, b) : intersection(a, b);
}

/**
 * The entries of the first table whose keys the second lacks; if `symmetric`, also the other way round.
 *
 * @throws TypeError for an array: see {@link makeset}.
 * @example
 * ```ts
 * difference({ a: 1, b: 2 }, { b: 0, c: 3 }); // => { a: 1 }
 * difference(makeset([1, 2]), makeset([2, 3]), true); // => new Set([1, 3])
 * ```
 * @category Merging
 */
export function difference<A extends Keyed, B extends Keyed>(a: A, b: B, symmetric?: Optional<false>): Part<A>;
export function difference<A extends Keyed, B extends Keyed>(a: A, b: B, symmetric: boolean): Part<Union<A, B>>;
export function difference(a: object, b: object, symmetric?: Optional<boolean>): object {
  const own = select(1, a, b, false);
  return combine(a, symmetric ? own.concat(select(2, b, a, false)) : own);
}

function keyed(n: number, t: object): Entry[] {
  return entries(n, not_a_list(n, t));
}

function not_a_list(n: number, t: object): object {
  return is_list_kind(kind(n, t)) ? refuse(n, t, 'a table with keys (for the values of a list, use makeset)') : t;
}

/** The entries of argument `n` whose key the other argument has, or lacks. */
function select(n: 1 | 2, t: object, other: object, wanted: boolean): Entry[] {
  const content = keyed(n, t);
  const { has } = kind(3 - n, not_a_list(3 - n, other));
  const translate = key_translator(n, t, other);
  return content.filter(([key]) => has(other, translate(key)) === wanted);
}

function combine<R>(first: object, content: Entry[]): R {
  return table_like(1, first, is_set_kind(kind(1, first)) ? content.map(([key]) => [key, key]) : content) as R;
}
