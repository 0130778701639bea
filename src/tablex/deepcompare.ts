import { assert_number, type Optional } from '../core/arguments.js';
import { is_object, is_transparent, is_typed_array, tag_of } from '../core/tags.js';
import { type Group, group_alike } from './fingerprint.js';
import {
  extra_keys,
  type Fields,
  has_extra_fields,
  has_symbols,
  is_boxed,
  is_web_value,
  own_keys,
} from './structure.js';

/**
 * Whether two values hold the same, to any depth and through cycles. Prototypes are ignored, but an array, an
 * object, a `Map`, a `Set` and a `Date` never equal one another. `NaN` equals itself, and the order of keys is free.
 *
 * An instance with a method `equals(other)` is asked; without one, its `#private` state is invisible. A built-in whose
 * state is hidden, such as a `Promise`, equals only itself.
 *
 * @param ignore_equals Compare fields even where there is an `equals` method.
 * @param eps Numbers that differ by less than this are equal.
 * @example
 * ```ts
 * deepcompare({ a: [1, new Set([{}])] }, { a: [1, new Set([{}])] }); // => true
 * deepcompare([0.1 + 0.2], [0.3], false, 1e-9); // => true
 * ```
 * @see {@link deepcopy}
 * @category Comparing
 */
export function deepcompare(
  a: unknown,
  b: unknown,
  ignore_equals?: Optional<boolean>,
  eps?: Optional<number>,
): boolean {
  return new Comparer(!ignore_equals, assert_number(4, eps ?? 0)).run(a, b);
}

// Within `for…in` the engine answers this one for free, which it does not for `Object.hasOwn` or an import.
const has_own = /* @__PURE__ */ (() => Object.prototype.hasOwnProperty)();

/** From this depth on a pair is recorded before it is entered, which ends any cycle. */
const RECORD_DEPTH = 16;
/** A pair that took this many steps is recorded afterwards, so shared parts are walked once. Small ones cost nothing. */
const RECORD_STEPS = 64;
/** From this depth on a pair is put off rather than entered, which spares the stack. */
const DEFER_DEPTH = 200;

type Pair = [a: unknown, b: unknown];
type Pairs = Map<unknown, Set<unknown>>;
/** Work that is put off: a pair, or members of two collections that must be matched up by trial. */
type Job = Pair | Group;
/** Yields each pair that it wants tried, and is told the answer. */
type Trial = Generator<Pair, boolean, boolean>;

class Comparer {
  readonly #use_equals: boolean;
  readonly #eps: number;
  /** Pairs taken to be equal. Should one not be, the whole comparison or the current trial fails anyway. */
  #assumed: Pairs | undefined;
  /** Pairs whose trial was long and failed, which no later assumption can mend. */
  #refuted: Pairs | undefined;
  readonly #log: Pair[] = [];
  readonly #jobs: Job[] = [];
  #steps = 0;

  constructor(use_equals: boolean, eps: number) {
    this.#use_equals = use_equals;
    this.#eps = eps;
  }

  run(a: unknown, b: unknown): boolean {
    if (!this.#equal(a, b, 0)) return false;
    if (this.#jobs.length === 0) return true;
    const trials = [this.#drain(0)];
    let answer = true;
    for (let trial = trials.at(-1); trial; trial = trials.at(-1)) {
      const step = trial.next(answer);
      if (step.done) {
        answer = step.value;
        trials.pop();
      } else trials.push(this.#drain(this.#jobs.push(step.value) - 1));
    }
    return answer;
  }

  /** Does the jobs above `floor`. On failure it takes back what was assumed meanwhile. */
  *#drain(floor: number): Trial {
    const logged = this.#log.length;
    while (this.#jobs.length > floor) {
      const job = this.#jobs.pop() as Job;
      if (Array.isArray(job) ? this.#equal(job[0], job[1], 1) : yield* this.#match(job)) continue;
      this.#jobs.length = floor;
      for (const [a, b] of this.#log.splice(logged)) this.#assumed?.get(a)?.delete(b);
      return false;
    }
    return true;
  }

  *#match({ left, right }: Group): Trial {
    while (left.length > 0) {
      const member = left.pop();
      let index = right.length - 1;
      for (; index >= 0; index--) {
        const candidate = right[index];
        if (this.#refuted?.get(member)?.has(candidate)) continue;
        const before = this.#steps;
        if (yield [member, candidate]) break;
        if (this.#steps - before >= RECORD_STEPS) this.#refuted = with_pair(this.#refuted, member, candidate);
      }
      if (index < 0) return false;
      right.splice(index, 1);
    }
    return true;
  }

  #equal(a: unknown, b: unknown, depth: number): boolean {
    if (a === b) return true;
    if (typeof a === 'number') return typeof b === 'number' && (Object.is(a, b) || Math.abs(a - b) < this.#eps);
    if (!is_object(a) || !is_object(b)) return false;
    if (this.#assumed?.get(a)?.has(b)) return true;
    if (depth >= DEFER_DEPTH) return this.#jobs.push([a, b]) > 0;
    if (depth >= RECORD_DEPTH) this.#assume(a, b);
    const before = this.#steps;
    let equal: boolean;
    // Once it has read the lengths of arrays, the engine knows their prototypes without asking.
    if (
      Array.isArray(a) &&
      Array.isArray(b) &&
      a.length === b.length &&
      Object.getPrototypeOf(a) === Array.prototype &&
      Object.getPrototypeOf(b) === Array.prototype
    )
      equal = this.#arrays(a, b, depth + 1);
    else if (Object.getPrototypeOf(a) === Object.prototype && Object.getPrototypeOf(b) === Object.prototype)
      equal = this.#plain(a as Fields, b as Fields, depth + 1);
    else equal = this.#others(a, b, depth + 1);
    if (equal && depth > 0 && this.#steps - before >= RECORD_STEPS) this.#assume(a, b);
    return equal;
  }

  #assume(a: object, b: object): void {
    this.#assumed = with_pair(this.#assumed, a, b);
    this.#log.push([a, b]);
  }

  #plain(a: Fields, b: Fields, depth: number): boolean {
    const keys = Object.keys(b);
    let count = 0;
    // Keys nearly always come in the same order, and `for…in` reads a field much faster than a key from a list does.
    for (const key in a) {
      if (key !== keys[count] || !has_own.call(a, key))
        return this.#fields(a, b, own_keys(a), own_keys(b), depth, count);
      count++;
      const value = a[key];
      const other = b[key];
      if (value !== other && !this.#equal(value, other, depth)) return false;
    }
    this.#steps += count + 1;
    return (
      (count === keys.length && !has_symbols(a) && !has_symbols(b)) ||
      this.#fields(a, b, own_keys(a), own_keys(b), depth, count)
    );
  }

  /** Compares the fields under `keys`, of which the first `done` are known to agree. */
  #fields(a: object, b: object, keys: PropertyKey[], other_keys: PropertyKey[], depth: number, done = 0): boolean {
    if (keys.length !== other_keys.length) return false;
    this.#steps += keys.length + 1;
    for (let i = done; i < keys.length; i++) {
      const key = keys[i] as PropertyKey;
      if (key !== other_keys[i] && !Object.prototype.propertyIsEnumerable.call(b, key)) return false;
      if (!this.#equal((a as Fields)[key], (b as Fields)[key], depth)) return false;
    }
    return true;
  }

  #elements(a: ArrayLike<unknown>, b: ArrayLike<unknown>, depth: number): boolean {
    if (a.length !== b.length) return false;
    this.#steps += a.length + 1;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !this.#equal(a[i], b[i], depth)) return false;
    return true;
  }

  #arrays(a: unknown[], b: unknown[], depth: number): boolean {
    if (!this.#elements(a, b, depth)) return false;
    return !(has_extra_fields(a) || has_extra_fields(b)) || this.#fields(a, b, extra_keys(a), extra_keys(b), depth);
  }

  #others(a: object, b: object, depth: number): boolean {
    const tag = tag_of(a);
    if (is_typed_array(a)) return tag === tag_of(b) && this.#elements(a, b as typeof a, depth);
    const verdict = this.#use_equals && !is_typed_array(b) ? (ask(a, b) ?? ask(b, a)) : undefined;
    if (verdict !== undefined) return verdict;
    if (tag !== tag_of(b))
      return is_transparent(a, tag) && is_transparent(b, tag_of(b)) && this.#plain(a as Fields, b as Fields, depth);
    if (tag === 'Array') return this.#arrays(a as unknown[], b as unknown[], depth);
    if (is_web_value(tag)) return this.#equal(contents_of(a), contents_of(b), depth);
    return this.#hidden_state(a, b, tag, depth) && this.#plain(a as Fields, b as Fields, depth);
  }

  #hidden_state(a: object, b: object, tag: string, depth: number): boolean {
    if (tag === 'Map' || tag === 'Set')
      return this.#collections(a as Set<unknown>, b as Set<unknown>, tag === 'Map', depth);
    if (tag === 'Date' || is_boxed(tag)) return a.valueOf() === b.valueOf() || Object.is(a.valueOf(), b.valueOf());
    if (tag === 'RegExp') return String(a) === String(b);
    if (tag === 'Error')
      return ['name', 'message', 'cause', 'errors'].every((key) =>
        this.#equal((a as Fields)[key], (b as Fields)[key], depth),
      );
    if (tag === 'DataView' || tag === 'ArrayBuffer') return this.#elements(bytes_of(a), bytes_of(b), depth);
    return is_transparent(a, tag);
  }

  #collections<C extends Set<unknown> | Map<unknown, unknown>>(a: C, b: C, keyed: boolean, depth: number): boolean {
    if (a.size !== b.size) return false;
    this.#steps += a.size;
    // An entry with an object as its key may equal any such entry of the other, and so may a number within `eps`.
    const loose = (key: unknown, other: C): boolean =>
      keyed ? is_object(key) : !other.has(key) && (is_object(key) || (this.#eps > 0 && typeof key === 'number'));
    const left: unknown[] = [];
    const right: unknown[] = [];
    for (const [key, value] of a.entries()) {
      if (loose(key, b)) left.push(keyed ? [key, value] : key);
      else if (!b.has(key) || (keyed && !this.#equal(value, (b as Map<unknown, unknown>).get(key), depth)))
        return false;
    }
    if (left.length === 0) return true;
    for (const [key, value] of b.entries()) if (loose(key, a)) right.push(keyed ? [key, value] : key);
    const groups = group_alike(left, right, this.#eps);
    // Recorded now, since the groups are matched later and may lead back here.
    this.#assume(a, b);
    for (const group of groups ?? []) this.#jobs.push(group);
    return groups !== undefined;
  }
}

function bytes_of(value: object): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

/** The entries of `Headers` and the like, or the text of a `URL`. */
function contents_of(value: object): unknown {
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : String(value);
}

function with_pair(pairs: Pairs | undefined, a: unknown, b: unknown): Pairs {
  return (pairs ?? new Map()).set(a, (pairs?.get(a) ?? new Set()).add(b));
}

/** What an instance's own `equals` says, if it has one. */
function ask(instance: object, other: object): boolean | undefined {
  const { equals } = instance as Fields;
  if (typeof equals !== 'function' || Object.hasOwn(instance, 'equals')) return undefined;
  try {
    return Boolean(equals.call(instance, other));
  } catch (error) {
    // Reading a private field of a stranger throws, which answers the question.
    if (error instanceof TypeError && Object.getPrototypeOf(instance) !== Object.getPrototypeOf(other)) return false;
    throw error;
  }
}
