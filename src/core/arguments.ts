import { describe, kind_of } from './describe.js';

/** An argument that may be left out, by `undefined` or `null`. */
export type Optional<T> = T | null | undefined;

/** Any class. It stands where Penlight takes a metatable. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** The type names that {@link is_type} and {@link assert_arg} know, and what each one narrows to. */
export interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  undefined: undefined;
  function: (...args: never[]) => unknown;
  object: object;
  table: object;
  array: readonly unknown[];
  nil: null | undefined;
}

/** The type that a type name or a class stands for. */
export type TypeOf<K> = K extends keyof TypeNames ? TypeNames[K] : K extends Class<infer T> ? T : never;

/**
 * Tells whether `value` has a type: a `typeof` name, `'table'` (any object), `'array'`, `'nil'` or a class.
 * `null` is `'nil'` and never an `'object'`.
 *
 * @throws TypeError if `type` is neither a class nor one of those names.
 * @example
 * ```ts
 * is_type([1], 'table'); // => true
 * is_type(null, 'nil'); // => true
 * is_type(new Set(), Map); // => false
 * ```
 * @see {@link assert_arg}
 * @category Arguments
 */
export function is_type<K extends keyof TypeNames | Class>(value: unknown, type: K): value is TypeOf<K> {
  return has_type(2, value, type);
}

/**
 * Checks argument number `n` of your own function, and returns it.
 *
 * @param type As for {@link is_type}.
 * @param verify A further test of the value.
 * @param message What to say when `verify` refuses.
 * @param _level Penlight's stack level. It has no effect, since a JavaScript error carries its whole stack.
 * @throws TypeError if the value has another type or fails `verify`.
 * @example
 * ```ts
 * assert_arg(1, 8080, 'number'); // => 8080
 * assert_arg(1, 'hello', 'table'); // throws argument 1 expected a 'table', got a 'string'
 * assert_arg(2, -1, 'number', (n) => n > 0, 'is not a port'); // throws argument 2: '-1' is not a port
 * ```
 * @category Arguments
 */
export function assert_arg<V, K extends keyof TypeNames | Class>(
  n: number,
  value: V,
  type: K,
  verify?: Optional<(value: V & TypeOf<K>) => unknown>,
  message?: Optional<string>,
  _level?: Optional<number>,
): V & TypeOf<K> {
  if (!has_type(3, value, type)) throw wrong_type(n, value, typeof type === 'string' ? type : type.name);
  const checked = value as V & TypeOf<K>;
  if (verify != null && !assert_function(4, verify)(checked)) {
    const shown = describe(Object(value) === value ? value : String(value));
    throw new TypeError(`argument ${n}: ${shown} ${message ?? 'is not valid'}`);
  }
  return checked;
}

/**
 * Checks that argument number `n` is a string, and returns it.
 *
 * @throws TypeError if it is not.
 * @example
 * ```ts
 * assert_string(1, 'ok'); // => 'ok'
 * assert_string(2, 42); // throws argument 2 expected a 'string', got a 'number'
 * ```
 * @see {@link assert_arg}
 * @category Arguments
 */
export function assert_string(n: number, value: unknown): string {
  if (typeof value !== 'string') throw wrong_type(n, value, 'string');
  return value;
}

export function assert_number(n: number, value: unknown): number {
  if (typeof value !== 'number') throw wrong_type(n, value, 'number');
  return value;
}

export function assert_integer(n: number, value: unknown): number {
  if (!Number.isInteger(assert_number(n, value))) throw new RangeError(`argument ${n}: ${value} is not a whole number`);
  return value as number;
}

/** A size or a count: a whole number that is not negative. */
export function assert_size(n: number, value: unknown): number {
  if (assert_integer(n, value) < 0) throw new RangeError(`argument ${n}: ${value} is negative`);
  return value as number;
}

export function assert_array<T>(n: number, value: T): T {
  if (!Array.isArray(value)) throw wrong_type(n, value, 'array');
  return value;
}

export function assert_function<T>(n: number, value: T): T {
  if (typeof value !== 'function') throw wrong_type(n, value, 'function');
  return value;
}

export function assert_table<T>(n: number, value: T): T & object {
  if (typeof value !== 'object' || value === null) throw wrong_type(n, value, 'table');
  return value;
}

/** Refuses an options object with a key outside `known`, since a misspelt option would otherwise do nothing. */
export function assert_options<T extends object>(n: number, options: T, known: readonly string[]): T {
  for (const key of Object.keys(assert_table(n, options))) {
    if (!known.includes(key)) throw new TypeError(`argument ${n}: ${describe(key)} is not one of ${known.join(', ')}`);
  }
  return options;
}

export function wrong_type(n: number, value: unknown, expected: string): TypeError {
  const named = (kind: string): string => `${/^[aeiou]/.test(kind) ? 'an' : 'a'} '${kind}'`;
  return new TypeError(`argument ${n} expected ${named(expected)}, got ${named(kind_of(value))}`);
}

function has_type(n: number, value: unknown, type: unknown): boolean {
  if (typeof type === 'function') return value instanceof type;
  switch (type) {
    case 'nil':
    case 'array':
      return kind_of(value) === type;
    case 'table':
    case 'object':
      return typeof value === 'object' && value !== null;
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'symbol':
    case 'undefined':
    case 'function':
      return typeof value === type;
    default:
      throw new TypeError(`argument ${n}: ${describe(type)} is neither a class nor the name of a type`);
  }
}
