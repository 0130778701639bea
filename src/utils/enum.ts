import { assert_string } from '../core/arguments.js';
import { describe, excerpt } from '../core/describe.js';
import { PenlightError, type Result, raise } from '../core/errors.js';
import { is_packed } from '../core/pack.js';

/**
 * Constants to read by name, or to look up by calling with text from outside.
 *
 * @category Tables
 */
export type Enum<T> = Readonly<T> & ((name: string) => Result<T[keyof T]>);

/**
 * Makes a read-only set of constants, of names that stand for themselves or of an object's fields. Reading an unknown
 * name throws; calling the enum with one gives an error with the code `ENUM`. Exported as `enum`.
 *
 * @throws RangeError if there are no constants.
 * @example
 * ```ts
 * const Size = utils.enum('small', 'large');
 * Size.small; // => 'small'
 * Size('huge')[1]?.message; // => "'huge' is not a valid value (expected one of: 'small', 'large')"
 * utils.enum({ ok: 200 }).ok; // => 200
 * ```
 * @category Tables
 */
export function enumeration<const K extends string>(...names: K[]): Enum<{ [N in K]: N }>;
export function enumeration<const K extends string>(names: readonly K[]): Enum<{ [N in K]: N }>;
export function enumeration<const T extends object>(values: T): Enum<T>;
export function enumeration(...args: unknown[]): unknown {
  const [first] = args;
  const single = args.length === 1 && typeof first === 'object' && first !== null;
  const names = single ? Array.isArray(first) && first : args;
  const values = new Map<string, unknown>(
    names
      ? names.map((name, index) => [assert_string(single ? 1 : index + 1, name), name])
      : Object.entries(first as object),
  );
  // As in a Lua table, a list may have named fields too.
  for (const [name, value] of single && names ? Object.entries(names).slice(names.length) : []) {
    if (name === 'n' && is_packed(names)) continue;
    if (values.has(name)) throw new RangeError(`argument 1: ${describe(name)} is both in the list and a field of it`);
    values.set(name, value);
  }
  if (values.size === 0) throw new RangeError('an enum needs at least 1 entry');
  const complaint = (name: unknown): string =>
    `${describe(name)} is not a valid value (expected one of: ${excerpt([...values.keys()].map(describe).join(', '), 400)})`;
  const look_up = (name: string): Result<unknown> =>
    values.has(name) ? [values.get(name), undefined] : raise(new PenlightError(complaint(name), { code: 'ENUM' }));
  for (const [name, value] of values) Object.defineProperty(look_up, name, { value, enumerable: true });
  const refuse = (): never => {
    throw new TypeError('the enum is read-only');
  };
  return new Proxy(look_up, {
    get(target, name) {
      if (typeof name === 'symbol' || values.has(name)) return Reflect.get(target, name);
      // What JSON, `await` and printing ask of any value.
      if (name === 'toJSON') return () => Object.fromEntries(values);
      if (name === 'then' || name in Object.prototype) return Reflect.get(target, name);
      throw new RangeError(complaint(name));
    },
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    setPrototypeOf: refuse,
  });
}
