// How a function declares its parameters, and the one place that converts arguments to them.
import type { Calendar } from './calendar.js';
import type { Formula } from './cells.js';
import { MAX_TEXT, to_boolean, to_number, to_text } from './convert.js';
import type { Memory } from './memory.js';
import { Range } from './range.js';
import {
  as_matrix,
  CellError,
  doubt,
  fail,
  Matrix,
  NUM,
  type Scalar,
  sound,
  spread_at,
  Union,
  VALUE,
  type Value,
  Values,
} from './values.js';

export interface Context {
  calendar: Calendar;
  memory: Memory;
  /** As a serial number. */
  now: number;
  formula: Formula;
  /** Whether a range is taken whole where one value is wanted. Otherwise it gives the cell in the formula's row or column. */
  takes_arrays: boolean;
  /** The cells that a text names. */
  cells_named(text: string): Value;
}

/** What a function gets for each kind of parameter. */
interface Kinds {
  number: number;
  /** Cut towards 0. */
  integer: number;
  /** A number for a function that came from the Analysis ToolPak. Those refuse booleans and ranges. */
  strict: number;
  text: string;
  boolean: boolean;
  /** One value that is no error. */
  plain: Exclude<Scalar, CellError>;
  /** One value, which may be an error. */
  any: Scalar;
  /** It is computed only if it is asked for. */
  lazy: () => Value;
  /** Cells or an array. */
  range: Matrix;
  /** The same, and what it is computed from takes arrays in any formula. */
  array: Matrix;
  /** The same, or the several ranges of a union. */
  arrays: readonly Matrix[];
  reference: Range;
  /** Whatever is given. */
  value: Value;
  /** No argument stands for it. */
  context: Context;
}

export type Kind = keyof Kinds;

/** `?` may be left out, but counts as an empty cell if its comma is there. `??` counts as left out even then. */
type Written = Kind | `${Kind}?` | `${Kind}??` | `...${Kind}`;

type Arguments<P> = P extends readonly [infer First, ...infer Rest]
  ? First extends `...${infer K extends Kind}`
    ? [Kinds[K][]]
    : First extends `${infer K extends Kind}?${string}`
      ? [Kinds[K] | undefined, ...Arguments<Rest>]
      : [Kinds[First & Kind], ...Arguments<Rest>]
  : [];

export interface Parameter {
  kind: Kind;
  has_default: boolean;
}

export interface Definition {
  parameters: readonly Parameter[];
  required: number;
  /** How many of the last parameters take all further arguments in turn. */
  repeats: number;
  needs_context: boolean;
  run(...values: unknown[]): Value;
}

export type Family = Record<string, Definition>;

const ONE_VALUE: ReadonlySet<Kind> = /* @__PURE__ */ new Set([
  'number',
  'integer',
  'strict',
  'text',
  'boolean',
  'plain',
  'any',
]);

export function define<const P extends readonly Written[]>(
  written: P,
  run: (...values: Arguments<P>) => Value,
): Definition {
  const own = written.filter((text) => text !== 'context');
  return {
    parameters: own.map((text) => ({ kind: text.replace(/[.?]/g, '') as Kind, has_default: text.endsWith('??') })),
    required: own.filter((text) => !text.endsWith('?')).length,
    repeats: own.at(-1)?.startsWith('...') ? 1 : 0,
    needs_context: written[0] === 'context',
    run: run as Definition['run'],
  };
}

/** A function that takes any number of pairs, after its `first` parameters. */
export function with_pairs<const F extends readonly Kind[], const P extends readonly [Kind, Kind]>(
  first: F,
  pair: P,
  run: (context: Context, first: Arguments<F>, pairs: Arguments<P>[]) => Value,
): Definition {
  return {
    ...define(['context', ...first, ...pair] as Written[], () => undefined),
    repeats: 2,
    run(context, ...values) {
      const rest = values.pop() as unknown[];
      const pairs = Array.from({ length: rest.length / 2 }, (_, k) => rest.slice(2 * k, 2 * k + 2));
      return run(context as Context, values as Arguments<F>, pairs as Arguments<P>[]);
    },
  };
}

export function takes_count({ parameters: { length }, required, repeats }: Definition, count: number): boolean {
  return count >= required && (repeats > 0 ? (count - length) % repeats === 0 : count <= length);
}

export function parameter_at({ parameters, repeats }: Definition, index: number): Parameter {
  const start = parameters.length - repeats;
  return parameters[index < start ? index : start + ((index - start) % repeats)] as Parameter;
}

export const LEFT_OUT = Symbol('left out');

export type Argument = Value | (() => Value) | typeof LEFT_OUT;

/** Calls a function. If arrays stand where it takes single values, it is called for each of their values. */
export function apply(definition: Definition, given: Argument[], context: Context): Value {
  let has_arrays = false;
  for (let at = 0; at < given.length; at++) {
    const [value, { kind }] = [given[at], parameter_at(definition, at)];
    if (!ONE_VALUE.has(kind) || !(value instanceof Matrix || value instanceof Union)) continue;
    const is_refused = kind === 'strict' && value instanceof Range && value.size > 1;
    given[at] = is_refused ? VALUE : narrowed(value, context);
    has_arrays ||= given[at] instanceof Matrix;
  }
  return has_arrays ? apply_to_each(definition, given, context) : apply_once(definition, given, context);
}

/** One value if that is what the formula takes of it, or else an array. */
export function narrowed(value: Value, { formula, takes_arrays }: Context): Scalar | Matrix {
  if (!(value instanceof Matrix)) return value instanceof Union ? VALUE : value;
  if (value.size === 1) return value.at(0, 0);
  if (takes_arrays || !(value instanceof Range)) return value;
  const i = value.height === 1 ? 0 : formula.area.top - value.area.top;
  const j = value.width === 1 ? 0 : formula.area.left - value.area.left;
  return i >= 0 && i < value.height && j >= 0 && j < value.width ? value.part(i, j, 1, 1).at(0, 0) : VALUE;
}

function apply_to_each(definition: Definition, given: readonly Argument[], context: Context): Matrix {
  const arrays = given.map((value, at) => {
    if (typeof value === 'function') return as_matrix(narrowed(value(), context));
    return ONE_VALUE.has(parameter_at(definition, at).kind) && value instanceof Matrix ? value : undefined;
  });
  const most = (measure: (matrix: Matrix) => number): number =>
    Math.max(...arrays.map((own) => (own ? measure(own) : 1)));
  const height = most((own) => own.height);
  const varying = most((own) => (own.height === height || own.height === 1 ? own.varying : own.height + 1));
  const value_at = (i: number, j: number): Scalar => {
    const own = given.map((value, at) => {
      const array = arrays[at];
      if (!array) return value;
      return typeof value === 'function' ? () => spread_at(array, i, j) : spread_at(array, i, j);
    });
    const result = apply_once(definition, own, context);
    if (!(result instanceof Matrix || result instanceof Union)) return result;
    return result instanceof Matrix && result.size === 1 ? result.at(0, 0) : doubt('it makes an array of arrays');
  };
  return new Values(
    height,
    most((own) => own.width),
    value_at,
    varying,
  );
}

function apply_once(definition: Definition, given: readonly Argument[], context: Context): Value {
  try {
    const values = given.map((value, at) => converted(value, parameter_at(definition, at).kind, context));
    if (definition.repeats > 0) values.push(values.splice(definition.parameters.length - definition.repeats));
    const result = definition.needs_context ? definition.run(context, ...values) : definition.run(...values);
    if (typeof result === 'number') return Number.isFinite(result) ? result + 0 : NUM;
    return typeof result === 'string' && result.length > MAX_TEXT ? VALUE : result;
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

function converted(value: Argument, kind: Kind, { calendar }: Context): unknown {
  if (value === LEFT_OUT) return undefined;
  switch (kind) {
    case 'number':
      return to_number(value as Scalar, calendar);
    case 'integer':
      return Math.trunc(to_number(value as Scalar, calendar));
    case 'strict':
      return typeof value === 'boolean' ? fail(VALUE) : to_number(value as Scalar, calendar);
    case 'text':
      return to_text(value as Scalar);
    case 'boolean':
      return to_boolean(value as Scalar);
    case 'plain':
      return sound(value);
    case 'range':
    case 'array':
      return as_matrix(sound(value as Value));
    case 'arrays':
      return value instanceof Union ? value.parts : [as_matrix(sound(value as Value))];
    case 'reference':
      return sound(value) instanceof Range ? value : doubt('a function that needs cells is given something else');
    default:
      return value;
  }
}
