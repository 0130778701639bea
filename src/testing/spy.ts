/// <reference lib="esnext.disposable" preserve="true" />
import { assert_function, wrong_type } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { is_packed } from '../core/pack.js';
import { type Seen, see } from './match.js';

/** Any function. */
export type Callable = (...args: never[]) => unknown;

/**
 * What a spy adds to its function. `using` reverts it at the end of the scope.
 *
 * @category Spies
 */
export interface SpyControls<F> extends Disposable {
  /** The arguments of each call, as they were then. */
  readonly calls: unknown[][];
  /** Forgets the calls so far. */
  clear(): this;
  /** Puts back what the spy replaced, and gives that function. */
  revert(): F;
}

/**
 * A function that records its calls.
 *
 * @category Spies
 */
export type Spy<F = (...args: unknown[]) => unknown> = F & SpyControls<F>;

/** The names of the methods of `T`. */
export type MethodName<T> = { [K in keyof T]-?: NonNullable<T[K]> extends Callable ? K : never }[keyof T];

export interface History {
  calls: Seen[][];
  results: Seen[][];
}

/** Where a spy stands, and what stood there before; no descriptor if that was inherited or absent. */
interface Place {
  object: object;
  key: PropertyKey;
  descriptor: PropertyDescriptor | undefined;
  reverted: boolean;
}

const histories = /* @__PURE__ */ new WeakMap<object, History>();
const places = /* @__PURE__ */ new WeakMap<object, Place>();
/** For each open snapshot, the spies placed since. */
const snapshots = /* @__PURE__ */ new Set<Spy[]>();

/**
 * Makes spies: `spy.new(fn)` wraps a function, and `spy.on(object, name)` replaces a method. Both still call it.
 *
 * @example
 * ```ts
 * const cart = { add: (item: string) => item.length };
 * const add = spy.on(cart, 'add');
 * cart.add('tea'); // => 3
 * assert.spy(add).was.called_with('tea');
 * add.revert();
 * ```
 * @see {@link stub}
 * @category Spies
 */
export const spy = {
  new: <F extends Callable = (...args: unknown[]) => void>(fn?: F): Spy<F> =>
    watch(assert_function(1, fn ?? (() => {})), fn) as unknown as Spy<F>,

  on<T extends object, K extends MethodName<T>>(object: T, name: K): Spy<NonNullable<T[K]>> {
    const method = assert_target(object)[name];
    if (typeof method !== 'function')
      throw new TypeError(`argument 2: ${describe(name)} is ${describe(method)}, not a method`);
    const placed = places.get(method);
    return (
      placed?.object === object && placed.key === name && !placed.reverted
        ? method
        : place(object, name, watch(method as Callable, method))
    ) as never;
  },
};

export function history_of(value: unknown): History | undefined {
  return histories.get(value as object);
}

export function assert_target<T>(object: T): T {
  if (Object(object) !== object) throw wrong_type(1, object, 'table');
  return object;
}

/** A spy that runs `behaviour`, and passes for `original`. */
export function watch(behaviour: Callable, original: unknown): Spy {
  const history: History = { calls: [], results: [] };
  function watcher(this: unknown, ...args: unknown[]): unknown {
    history.calls.push(args.map(see));
    const constructs = new.target !== undefined && behaviour === original;
    const result = constructs
      ? Reflect.construct(behaviour, args, (new.target as unknown) === watcher ? behaviour : new.target)
      : Reflect.apply(behaviour, this, args);
    history.results.push((is_packed(result) ? [...result] : [result]).map(see));
    return result;
  }
  if (typeof original === 'function') {
    // For its static members, and for `instanceof`.
    Object.setPrototypeOf(watcher, original);
    if (original.prototype) Object.defineProperty(watcher, 'prototype', { value: original.prototype });
    Object.defineProperties(watcher, { name: { value: original.name }, length: { value: original.length } });
  }
  const revert = (): unknown => {
    remove(watcher);
    return original;
  };
  histories.set(watcher, history);
  return Object.defineProperties(watcher, {
    calls: { get: () => history.calls.map((call) => call.map(({ copy }) => copy)) },
    clear: { value: () => Object.assign(history, { calls: [], results: [] }) && watcher },
    revert: { value: revert },
    [dispose_key()]: { value: revert },
  }) as Spy;
}

/** Puts a spy in a method's place. */
export function place<S extends Spy>(object: object, key: PropertyKey, watcher: S): S {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  const fixed = descriptor?.configurable === false;
  const replacement = fixed
    ? { value: watcher }
    : { value: watcher, writable: true, configurable: true, enumerable: descriptor?.enumerable ?? !(key in object) };
  if (!Reflect.defineProperty(object, key, replacement)) {
    throw new TypeError(
      `${describe(key)} cannot be replaced: its object is frozen, or is an ES module, which the runner must mock`,
    );
  }
  places.set(watcher, { object, key, descriptor, reverted: false });
  for (const placed of snapshots) placed.push(watcher);
  return watcher;
}

/**
 * What `assert.snapshot()` gives.
 *
 * @category Spies
 */
export interface Snapshot extends Disposable {
  /** Reverts every spy and stub made since the snapshot was taken. */
  revert(): void;
}

export function snapshot(): Snapshot {
  const placed: Spy[] = [];
  snapshots.add(placed);
  const revert = (): void => {
    snapshots.delete(placed);
    for (const watcher of placed.splice(0).reverse()) remove(watcher);
  };
  return { revert, [dispose_key()]: revert } as unknown as Snapshot;
}

function remove(watcher: object): void {
  let own = places.get(watcher);
  if (!own || own.reverted) return;
  own.reverted = true;
  const { object, key } = own;
  const here = (value: unknown): Place | undefined => {
    const found = places.get(value as object);
    return found?.object === object && found.key === key ? found : undefined;
  };
  // Spies on one method may be reverted in any order: the topmost restores what lay under all that are gone.
  if (here(Object.getOwnPropertyDescriptor(object, key)?.value)?.reverted === false) return;
  while (here(own.descriptor?.value)?.reverted) own = here(own.descriptor?.value) as Place;
  if (own.descriptor) Object.defineProperty(object, key, own.descriptor);
  else Reflect.deleteProperty(object, key);
}

/** Where the host lacks `Symbol.dispose`, compilers of `using` look for this one. */
function dispose_key(): symbol {
  return Symbol.dispose ?? Symbol.for('Symbol.dispose');
}
