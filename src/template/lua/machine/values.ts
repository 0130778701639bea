// Lua's values in JavaScript: nil is `undefined`, every number is a double, and any object is a table.
import { has_field } from '../../../core/fields.js';
import { float_text, parse_numeral } from '../../../core/numerals.js';

export type Value = unknown;

/** What a function returns unless it has exactly one result. */
export class Results {
  readonly values: Value[];

  constructor(values: Value[]) {
    this.values = values;
  }
}

export function first(result: Value): Value {
  return result instanceof Results ? result.values[0] : result;
}

export function all(result: Value): Value[] {
  return result instanceof Results ? result.values : [result];
}

/** Takes Lua values, and returns one or {@link Results}. */
export type LuaFunction = (...args: Value[]) => Value;

const IS_LUA = /* @__PURE__ */ Symbol('lua');

/** Marks a function as one that takes and gives Lua's values as they are. */
export function lua_function(fn: LuaFunction): LuaFunction {
  (fn as LuaFunction & { [IS_LUA]?: true })[IS_LUA] = true;
  return fn;
}

export function is_lua_function(value: Value): value is LuaFunction {
  return typeof value === 'function' && IS_LUA in value;
}

/** A Lua error, whose value may be anything. */
export class LuaError extends Error {
  value: Value;
  /** Whether the place is yet to be put before the value, for `pcall` to return. */
  wants_place: boolean;

  constructor(value: Value, wants_place = true) {
    super(tostring(value));
    this.value = value;
    this.wants_place = wants_place && typeof value === 'string';
  }
}

const LEFT_OUT: [names: RegExp, advice: string][] = [
  [/^global '[gs]etmetatable'/, 'metatables are not supported'],
  [/^global '_ENV'/, '_ENV is not supported'],
  [/^global 'coroutine'/, 'coroutines are not supported'],
  [
    /^global '(?:io|os|debug|package|require|load(?:string|file)?|dofile|print|utf8|bit|xpcall|raw\w+|[gs]etfenv|_G)'/,
    'templates do not have it unless env does',
  ],
];

/** Lua's complaint about an operand. `origin` says where it came from, such as `global 'x'`. */
export function misuse(action: string, value: Value, origin?: string): never {
  const advice = value === undefined && LEFT_OUT.find(([names]) => names.test(origin ?? ''))?.[1];
  throw new LuaError(
    `attempt to ${action} a ${type_of(value)} value${origin ? ` (${origin})` : ''}${advice ? `: ${advice}` : ''}`,
  );
}

/** For each array, object and function that was made for JavaScript, the Lua value that it stands for. */
let originals: WeakMap<object, Value> | undefined;

export function note_original<T extends object>(host: T, original: Value): T {
  originals ??= new WeakMap();
  originals.set(host, original);
  return host;
}

/** A value that comes from JavaScript. A bigint that a double would round stays as it is, and prints exactly. */
export function from_host(value: unknown): Value {
  if (typeof value === 'object' || typeof value === 'function')
    return originals?.get(value as object) ?? value ?? undefined;
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function truthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

export function type_of(value: Value): string {
  if (value === undefined) return 'nil';
  const type = typeof value;
  return type === 'object' ? 'table' : type === 'bigint' ? 'number' : type === 'symbol' ? 'userdata' : type;
}

export function tonumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parse_numeral(value) : typeof value === 'bigint' ? Number(value) : undefined;
}

let addresses: WeakMap<object, string> | undefined;
let last_address = 0;

/** As LuaJIT prints it. An object's own `toString` stands for `__tostring`. */
export function tostring(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number')
    return Number.isInteger(value) && value !== 0 && Math.abs(value) < 1e14 ? `${value}` : float_text(rounded(value));
  if (Object(value) !== value) return String(value ?? 'nil');
  const object = value as object;
  if (
    typeof object === 'object' &&
    !Array.isArray(object) &&
    has_field(object, 'toString') &&
    typeof object.toString === 'function'
  ) {
    return String(object);
  }
  addresses ??= new WeakMap();
  if (!addresses.has(object)) addresses.set(object, (++last_address * 8).toString(16).padStart(8, '0'));
  return `${type_of(value)}: 0x${addresses.get(object)}`;
}

/** LuaJIT rounds a tie away from zero, as JavaScript does and C does not. */
function rounded(x: number): number {
  return x === 0 ? x : Number(x.toPrecision(14));
}

/** Text for a string or a number, which Lua takes for one another. */
export function as_text(value: Value): string | undefined {
  return typeof value === 'string'
    ? value
    : typeof value === 'number' || typeof value === 'bigint'
      ? tostring(value)
      : undefined;
}
