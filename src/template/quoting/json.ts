import { unicode_escape } from '../../core/describe.js';
import { type Raw, raw } from '../print.js';
import { unwrapped } from './data.js';

/** Registered, so that a value from another copy of this package is known too. */
const SCRIPT = /* @__PURE__ */ Symbol.for('penlight.script');

/**
 * As `JSON.stringify`, but a bigint keeps its digits, a `Map` is an object and a `Set` or an iterator is a list. The text holds no
 * `</script` and no `<!--`.
 *
 * @throws TypeError for `undefined`, a function, or a value that holds itself.
 * @example
 * ```ts
 * json({ id: 9007199254740993n }); // => '{"id":9007199254740993}'
 * ```
 * @see {@link script}
 */
export function json(value: unknown, indent?: number | string): string {
  return stringify('json', value, indent).replace(/<(?=\/script|!--)/gi, unicode_escape);
}

/**
 * JSON to print inside a `<script>` element. Every `<` is written as `\u003c`, and `autoescape` leaves the result alone.
 * It is not for an attribute, where `json` is right. A key `__proto__` is put in brackets, as JavaScript needs it, so the
 * result is then no JSON.
 *
 * @throws TypeError as {@link json} does.
 * @example
 * ```ts
 * String(script(['</script>'])); // => '["\\u003c/script>"]'
 * ```
 */
export function script(value: unknown): Raw {
  return Object.defineProperty(raw(for_script(stringify('script', value))), SCRIPT, { value: { data: value } });
}

/** What was given to {@link script}, if that made this value. */
export function data_of_script(value: unknown): { data: unknown } | undefined {
  return (value as { [SCRIPT]?: { data: unknown } } | undefined)?.[SCRIPT];
}

/** A literal that is safe in any script. Unless it must be JSON, it may also be `undefined`, `NaN` or a bigint. */
export function script_literal(value: unknown, is_json: boolean): string {
  if (is_json) return without_markup(stringify('a script', value ?? null));
  if (value === undefined || typeof value === 'number') return Object.is(value, -0) ? '-0' : `${value}`;
  return typeof value === 'bigint' ? `${value}n` : without_markup(for_script(stringify('a script', value)));
}

/** In SVG a script's entities are decoded, and in XML `]]>` is markup. */
function without_markup(text: string): string {
  return text.replace(/[<>&\u2028\u2029]/g, unicode_escape);
}

/** In JavaScript, unlike JSON, the key `"__proto__"` sets the prototype unless it is in brackets. */
function for_script(text: string): string {
  const safe = text.replace(/[<\u2028\u2029]/g, unicode_escape);
  return safe.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');
}

/** A bigint goes through `JSON.stringify` as a string, with a mark before it that the rest of the text lacks. */
function stringify(caller: string, value: unknown, indent?: number | string): string {
  let mark = '';
  let has_bigint = false;
  // One copy of each, so that a cycle through it is noticed.
  const copies = new Map<unknown, unknown>();
  const replacer = (_key: string, item: unknown): unknown => {
    if (typeof item === 'bigint') {
      has_bigint = true;
      return `${mark}${item}`;
    }
    if (copies.has(item)) return copies.get(item);
    const copy = item instanceof Map ? Object.fromEntries(item) : item instanceof Set ? [...item] : unwrapped(item);
    if (!Object.is(copy, item)) copies.set(item, copy);
    return copy;
  };
  const text: string | undefined = JSON.stringify(value, replacer, indent);
  if (text === undefined)
    throw new TypeError(`${caller} cannot quote ${typeof value === 'function' ? 'a function' : 'undefined'}`);
  if (!has_bigint) return text;
  for (mark = '~'; text.includes(mark); ) mark += mark;
  return JSON.stringify(value, replacer, indent).replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
