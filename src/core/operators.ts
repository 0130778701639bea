import { describe } from './describe.js';
import { parse_numeral } from './numerals.js';
import { find } from './pattern/index.js';
import { from_start } from './positions.js';

type Numeric<A> = A extends bigint ? bigint : number;
type Falsy = false | 0 | 0n | '' | null | undefined;
type Element<A, K> = A extends readonly (infer T)[]
  ? T
  : A extends ReadonlyMap<unknown, infer V> | ReadonlySet<infer V>
    ? V
    : A extends string
      ? string
      : K extends keyof A
        ? A[K]
        : A[keyof A];

/**
 * Each operator string, with the type that it gives for operands `A` and `B`.
 *
 * @category Functions
 */
export interface Operators<A = unknown, B = unknown> {
  '+': Numeric<A>;
  '-': Numeric<A>;
  '*': Numeric<A>;
  '/': Numeric<A>;
  '%': Numeric<A>;
  '^': Numeric<A>;
  '..': string;
  '()': A extends (...args: never[]) => infer R ? R : unknown;
  '[]': Element<A, B>;
  '<': boolean;
  '<=': boolean;
  '>': boolean;
  '>=': boolean;
  '==': boolean;
  '~=': boolean;
  '!=': boolean;
  '#': number;
  and: (A & Falsy) | B;
  or: Exclude<A, Falsy> | B;
  '{}': [B] extends [undefined] ? [A] : [A, B];
  '~': boolean;
  '': A;
}

/**
 * A string that stands for a function wherever one is taken.
 *
 * @category Functions
 */
export type Operator = keyof Operators;

/** A callback once its arguments have been checked by a public signature. */
export type AnyFunction = (...args: unknown[]) => unknown;

const OPERATORS: Record<Operator, (a: never, b: never) => unknown> = {
  '+': (a, b) => operand(a, '+') + operand(b, '+'),
  '-': (a, b) => operand(a, '-') - operand(b, '-'),
  '*': (a, b) => operand(a, '*') * operand(b, '*'),
  '/': (a, b) => operand(a, '/') / operand(b, '/'),
  '%': (a, b) => floored_remainder(operand(a, '%'), operand(b, '%')),
  '^': (a, b) => operand(a, '^') ** operand(b, '^'),
  '..': (a, b) => text(a, '..') + text(b, '..'),
  '()': (fn: unknown, ...args: unknown[]) => (typeof fn === 'function' ? fn(...args) : refuse(fn, '()')),
  '[]': element,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '~=': (a, b) => a !== b,
  '!=': (a, b) => a !== b,
  '#': (a?: { length?: number; size?: number }) => a?.length ?? a?.size ?? refuse(a, '#'),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  '{}': (...values: unknown[]) => values,
  '~': (a, b: string | RegExp) =>
    b instanceof RegExp ? text(a, '~').search(b) >= 0 : find(text(a, '~'), text(b, '~')) !== undefined,
  '': (a) => a,
};

export function operator(name: string): AnyFunction | undefined {
  return Object.hasOwn(OPERATORS, name) ? (OPERATORS[name as Operator] as AnyFunction) : undefined;
}

/** The result of folding a single value by `f`. Arithmetic reads it as a number, just as if there had been two. */
export function fold_of_one(f: unknown, value: unknown): unknown {
  return value != null && typeof f === 'string' && /^[-+*/%^]$/.test(f) ? operand(value, f as Operator) : value;
}

/** The remainder with the sign of the divisor, as Lua's `%` has it. */
function floored_remainder(a: number, b: number): number {
  const remainder = a % b;
  return remainder && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

/** As in Lua a numeral counts, so that cells read from a CSV file add up and are not joined. A bigint passes too. */
function operand(value: unknown, name: Operator): number {
  if (typeof value === 'number' || typeof value === 'bigint') return value as number;
  return (typeof value === 'string' ? parse_numeral(value) : undefined) ?? refuse(value, name);
}

function text(value: unknown, name: Operator): string {
  return value == null ? refuse(value, name) : String(value);
}

function element(table: unknown, key: unknown): unknown {
  if (table == null) refuse(table, '[]');
  if (table instanceof Map) return table.get(key);
  if (table instanceof Set) return table.has(key) ? key : undefined;
  if (typeof key === 'number' && (Array.isArray(table) || ArrayBuffer.isView(table) || typeof table === 'string')) {
    const list = table as ArrayLike<unknown>;
    return list[from_start(key, list.length) - 1];
  }
  return (table as Record<PropertyKey, unknown>)[key as PropertyKey];
}

function refuse(value: unknown, name: Operator): never {
  throw new TypeError(`operator '${name}' cannot take ${describe(value)}`);
}
