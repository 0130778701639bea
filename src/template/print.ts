import { describe } from '../core/describe.js';
import { escape_html } from '../core/html.js';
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
export function printer(autoescape: Behaviour['autoescape'], plain: Printer): Printer {
  if (!autoescape) return plain;
  if (autoescape === 'html') {
    return (value) => {
      if (typeof value === 'string') return escape_html(value);
      return typeof value === 'number' || is_raw(value) ? plain(value) : escape_html(plain(value));
    };
  }
  return (value) => {
    if (value == null || value === false || is_raw(value)) return plain(value);
    const escaped = autoescape(plain(value));
    if (typeof escaped !== 'string') throw new TypeError(`autoescape gave ${describe(escaped)}, not a string`);
    return escaped;
  };
}

export function print_plain(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${value}`;
  return value == null || value === false ? '' : String(value);
}

export function is_raw(value: unknown): boolean {
  return (value as { [RAW]?: true } | undefined)?.[RAW] === true;
}
