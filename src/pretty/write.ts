import { assert_string, type Optional } from '../core/arguments.js';
import { describe, excerpt } from '../core/describe.js';
import { quote } from '../core/format.js';
import { check_growth } from '../core/limits.js';
import { is_object, is_transparent, is_typed_array, tag_of } from '../core/tags.js';
import { MAX_DEPTH, TOO_DEEP } from './limits.js';

/** A list's items have no key. */
type Field = [value: unknown] | [value: unknown, key: unknown];

const KEYWORD =
  /^(?:and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

/**
 * Writes a value as a Lua literal. An array is a list, an object or a `Map` has its keys in their order, and the members
 * of a `Set` are keys for `true`. `null` and `undefined` are `nil`. A value with `toJSON`, such as a date, is what that gives.
 *
 * @param indent Two spaces by default. With `''` the result is one line.
 * @throws TypeError, with its path, for a cycle and for a value that Lua has no literal for, such as a function.
 * RangeError past 100 levels of nesting.
 * @example
 * ```ts
 * write({ a: [1, 2], 'b c': 'x' }, ''); // => '{a={1,2},["b c"]="x"}'
 * write({ on: true }); // => '{\n  on = true\n}'
 * ```
 */
export function write(value: unknown, indent?: Optional<string>): string {
  if (/[^ \t]/.test(assert_string(2, indent ?? '')))
    throw new RangeError(`argument 2: an indent has only spaces and tabs, unlike ${describe(indent)}`);
  return new Writer(indent ?? '  ').literal(value);
}

class Writer {
  /** The tables that are being written, from the outermost, and the step from each to the next. */
  readonly #open: object[] = [];
  readonly #path: (number | string)[] = [];
  /** One table may stand in many places, so a small value can have a huge text. */
  #written = 0;

  constructor(readonly indent: string) {}

  literal(given: unknown): string {
    const value = has_json(given) && !is_typed_array(given) ? given.toJSON() : given;
    const text = is_object(value) ? this.#table(value) : this.#scalar(value);
    this.#written += (is_object(value) ? 2 : text.length + 1) + this.indent.length * this.#open.length;
    check_growth(this.#written);
    return text;
  }

  #scalar(value: unknown): string {
    if (value == null) return 'nil';
    if (typeof value === 'boolean') return `${value}`;
    if (typeof value === 'number') return numeral(value);
    // In decimal, Lua would read the least integer as a float.
    if (value === -(2n ** 63n)) return '0x8000000000000000';
    if (typeof value === 'bigint')
      return BigInt.asIntN(64, value) === value
        ? `${value}`
        : this.#refuse(`${excerpt(`${value}`)} does not fit Lua's 64 bits`);
    if (typeof value !== 'string') return this.#refuse(`Lua has no literal for ${describe(value)}`);
    if (/\p{Surrogate}/u.test(value)) this.#refuse('the text has half of a surrogate pair, which UTF-8 cannot hold');
    // `quote` keeps a newline as it is, behind a backslash.
    return quote(value).replaceAll('\n', 'n');
  }

  #table(table: object): string {
    if (this.#open.includes(table)) this.#refuse('it is a cycle, back to a table that holds it');
    if (this.#open.length === MAX_DEPTH) throw new RangeError(TOO_DEEP);
    const fields = this.#fields(table);
    this.#open.push(table);
    const texts = fields.map((field, index) => this.#field(field, index + 1));
    this.#open.pop();
    if (this.indent === '' || texts.length === 0) return `{${texts.join(',')}}`;
    const margin = `\n${this.indent.repeat(this.#open.length)}`;
    return `{${margin}${this.indent}${texts.join(`,${margin}${this.indent}`)}${margin}}`;
  }

  #fields(table: object): Field[] {
    const tag = tag_of(table);
    if (tag === 'Array' || is_typed_array(table)) return Array.from(table as unknown[], (value) => [value]);
    if (tag === 'Map') return Array.from(table as Map<unknown, unknown>, ([key, value]) => [value, key]);
    if (tag === 'Set') return Array.from(table as Set<unknown>, (key) => [true, key]);
    if (!is_transparent(table, tag)) this.#refuse(`Lua has no literal for ${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`);
    return Object.entries(table).map(([key, value]) => [value, key]);
  }

  #field(field: Field, position: number): string {
    const key = field.length === 2 ? this.#key(field[1]) : undefined;
    this.#path.push(key ?? position);
    const value = this.literal(field[0]);
    this.#path.pop();
    return key === undefined ? value : `${key}${this.indent === '' ? '=' : ' = '}${value}`;
  }

  #key(key: unknown): string {
    if (key == null || Number.isNaN(key)) this.#refuse(`${key} cannot be a key in Lua`);
    if (typeof key !== 'string' || !/^[a-z_]\w*$/i.test(key) || KEYWORD.test(key)) return `[${this.literal(key)}]`;
    this.#written += key.length;
    return key;
  }

  #refuse(cause: string): never {
    const steps = this.#path.map((step) =>
      typeof step === 'number' ? `[${step}]` : step[0] === '[' ? step : `.${step}`,
    );
    throw new TypeError(`cannot write ${excerpt(steps.join('').replace(/^\./, ''), 200) || 'the value'}: ${cause}`);
  }
}

function has_json(value: unknown): value is { toJSON(): unknown } {
  return is_object(value) && 'toJSON' in value && typeof value.toJSON === 'function';
}

/** Lua has no names for infinity and NaN that work without its libraries. */
function numeral(n: number): string {
  if (Number.isNaN(n)) return '0/0';
  if (!Number.isFinite(n)) return n > 0 ? '1e999' : '-1e999';
  if (Object.is(n, -0)) return '-0.0';
  // The shortest digits of a large number are exact only when they are read as a float.
  return Math.abs(n) > Number.MAX_SAFE_INTEGER ? n.toExponential() : `${n}`;
}
