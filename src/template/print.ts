import { describe } from '../core/describe.js';
import { escape_html } from '../core/html.js';
import { option, phrase, phrased } from '../core/phrase.js';
import type { Behaviour } from './options.js';

/** Turns the value of an expression into output. */
export type Printer = (value: unknown) => string;

/**
 * A value that `autoescape` leaves alone. Only {@link raw} makes one; parsed data cannot pose as one.
 *
 * @category Rendering
 */
export interface Raw {
  toString(): string;
}

/** Registered, so that a value from another copy of this package is known too. */
const RAW = /* @__PURE__ */ Symbol.for('penlight.raw');

/**
 * Marks a value as already safe, so that `autoescape` prints it unchanged. Inside a template it is known by this
 * name too.
 *
 * @example
 * ```ts
 * const env = { name: '<Ann>', badge: raw('<b>new</b>') };
 * must(template.substitute('$(name) $(badge)', env, { autoescape: 'html' })); // => '&lt;Ann&gt; <b>new</b>'
 * ```
 * @category Rendering
 */
export function raw(value: unknown): Raw {
  const text = print_plain(value);
  return { [RAW]: true, toString: () => text } as Raw;
}

/** The printer for an `autoescape` option, on top of a dialect's own way to print. */
export function printer({ autoescape, exact }: Behaviour, plain: Printer): Printer {
  // In YAML, each value has the printer of its place.
  if (!autoescape || autoescape === 'yaml') return plain;
  if (autoescape === 'html') {
    return (value) => {
      if (typeof value === 'string') return escape_html(value);
      return typeof value === 'number' || is_raw(value) ? plain(value) : escape_html(plain(value));
    };
  }
  return (value) => {
    if (value == null || (value === false && !exact) || is_raw(value)) return plain(value);
    const escaped = autoescape(plain(value));
    if (typeof escaped !== 'string') throw new TypeError(`autoescape gave ${describe(escaped)}, not a string`);
    return escaped;
  };
}

export function print_plain(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${value}`;
  if (is_promised(value)) throw phrased(TypeError, phrase`a promise cannot be printed without ${option('async')}`);
  return value == null || value === false ? '' : String(value);
}

/** Prints `false`, and refuses what would leave a gap or `[object Object]` in a configuration file. */
export function print_exact(value: unknown): string {
  if (typeof value === 'string') return value;
  if (is_promised(value)) return print_plain(value);
  if (Array.isArray(value)) return Array.from(value, print_exact).join();
  const has_no_text =
    typeof value === 'object' &&
    value !== null &&
    (typeof value.toString !== 'function' || /^\[object \w+\]$/.test(String(value)));
  if (value == null || Number.isNaN(value) || typeof value === 'function' || has_no_text) {
    const advice = value == null ? "; if it may be empty, add ?? ''" : '';
    throw phrased(TypeError, phrase`the value is ${describe(value)}, which ${option('exact')} does not print${advice}`);
  }
  return String(value);
}

/** A printer that waits for a promise, or for those in a list. */
export function awaiting(print: Printer): (value: unknown) => string | Promise<string> {
  const print_later = (value: unknown): string | Promise<string> => {
    if (!is_promised(value)) return print(value);
    return (Array.isArray(value) ? Promise.all(value) : Promise.resolve(value)).then(print_later);
  };
  return print_later;
}

function is_promised(value: unknown): boolean {
  const is_promise = (item: unknown): boolean => typeof (item as PromiseLike<unknown> | undefined)?.then === 'function';
  return Array.isArray(value) ? value.some(is_promise) : is_promise(value);
}

export function is_raw(value: unknown): boolean {
  return (value as { [RAW]?: true } | undefined)?.[RAW] === true;
}
