import type { Optional } from '../core/arguments.js';
import { is_object, tag_of } from '../core/tags.js';
import { assert_target, type Callable, history_of, type Spy, spy } from './spy.js';
import { type Stub, stub } from './stub.js';

/**
 * A table whose functions, at any depth, are spies or stubs.
 *
 * @category Spies
 */
export type Mocked<T, Stubbed = false> = T extends Callable
  ? Stubbed extends true
    ? Stub<T>
    : Spy<T>
  : T extends Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Promise<unknown>
    ? T
    : { [K in keyof T]: Mocked<T[K], Stubbed> };

type Methods = Record<PropertyKey, Spy>;

/**
 * Replaces every function of a table, and of the tables in it, by a spy, or with `true` by a stub. The methods of a
 * class's instance count. `mock.revert(table)` undoes it, and `mock.clear(table)` forgets the calls.
 *
 * @returns The same table.
 * @example
 * ```ts
 * const db = mock({ users: { count: () => 3 } }, true);
 * db.users.count(); // => undefined
 * assert.stub(db.users.count).was.called(1);
 * mock.revert(db).users.count(); // => 3
 * ```
 * @category Spies
 */
export const mock = /* @__PURE__ */ Object.assign(
  <T extends object, S extends boolean = false>(table: T, stubbed?: Optional<S>): Mocked<T, S> => {
    const placed: Spy[] = [];
    try {
      for (const [object, key] of methods_in(table)) placed.push(stubbed ? stub(object, key) : spy.on(object, key));
    } catch (error) {
      for (const watcher of placed) watcher.revert();
      throw error;
    }
    return table as Mocked<T, S>;
  },
  {
    revert<T extends object>(table: T): T {
      for (const [object, key] of methods_in(table)) {
        // A method may have several, one on top of the other.
        for (let top = object[key], last: unknown; history_of(top) && top !== last; last = top, top = object[key])
          top?.revert();
      }
      return table;
    },
    clear<T extends object>(table: T): T {
      for (const [object, key] of methods_in(table)) if (history_of(object[key])) object[key]?.clear();
      return table;
    },
  },
);

/** Finds the methods without running a getter. Built-ins such as a `Map` are left alone. */
function methods_in(table: object): [object: Methods, key: string][] {
  const found: [Methods, string][] = [];
  const tables = new Set([assert_target(table)]);
  for (const object of tables) {
    const names = new Set(['constructor']);
    for (const owner of owners(object)) {
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        if (names.has(key)) continue;
        names.add(key);
        if (typeof value === 'function') found.push([object as Methods, key]);
        else if (owner === object && is_object(value) && /^(?:Object|Array)$/.test(tag_of(value))) tables.add(value);
      }
    }
  }
  return found;
}

/** An object and the prototypes of its classes, short of the language's own. */
function owners(object: object): object[] {
  const chain = [object];
  if (tag_of(object) !== 'Object') return chain;
  for (
    let link = Object.getPrototypeOf(object);
    link && Object.getPrototypeOf(link);
    link = Object.getPrototypeOf(link)
  )
    chain.push(link);
  return chain;
}
