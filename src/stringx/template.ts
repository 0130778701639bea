import { assert_string, assert_table } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { has_field } from '../core/fields.js';
import { format_list } from '../core/format.js';
import { check_growth } from '../core/limits.js';
import { terminated } from './indent.js';
import { splitlines } from './split.js';

/** A bare name is ASCII, so that it ends where text in another script begins. */
const PLACEHOLDER = /\$(?:\$|(\w+)|\{([\p{L}\p{M}\p{N}_]+)\})/gu;

type Lookup = (name: string) => unknown;

/**
 * Text with `$name` and `${name}` placeholders, and `$$` for a dollar. Unlike the `template` module it runs no code.
 * Values come from an object or a `Map`, and are never scanned for placeholders.
 *
 * @example
 * ```ts
 * new Template('${n}th of $month: $$5').substitute({ n: 4, month: 'May' }); // => '4th of May: $5'
 * ```
 * @category Placeholders
 */
export class Template {
  readonly text: string;

  constructor(text: string) {
    this.text = assert_string(1, text);
  }

  /**
   * Fills in every placeholder.
   *
   * @throws RangeError, naming it, if one has no value.
   * @example
   * ```ts
   * new Template('$a $b').substitute({ a: 1 }); // throws no value for '$b'
   * ```
   */
  substitute(values: object): string {
    return expand(this, lookup(values), 'strict', []);
  }

  /**
   * Fills in the placeholders that have a value, and leaves the others as they are.
   *
   * @example
   * ```ts
   * new Template('$a $b').safe_substitute({ a: 1 }); // => '1 $b'
   * ```
   */
  safe_substitute(values: object): string {
    return expand(this, lookup(values), 'safe', []);
  }

  /**
   * Fills in every placeholder, and indents each further line of a value like the placeholder's own line. A value
   * that is a `Template` is filled in from the same values. As in Penlight, the result ends with a line end, and so
   * does a value of several lines that ends its line, which leaves a blank line after it.
   *
   * @throws RangeError if a placeholder has no value, or a template holds itself.
   * @example
   * ```ts
   * const call = new Template('$f(a)\n$f(b)');
   * new Template('{\n  $call;\n}').indent_substitute({ call, f: 'go' }); // => '{\n  go(a)\n  go(b);\n}\n'
   * ```
   */
  indent_substitute(values: object): string {
    return terminated(expand(this, lookup(values), 'indent', []));
  }
}

/**
 * Formats `s` by the kind of `arg`, as Penlight's `%` operator does. An array or a single value fills `%`
 * conversions, as in `utils.format`. A plain object, a `Map` or a function fills `$name` placeholders, and leaves those
 * that it has no value for.
 *
 * @example
 * ```ts
 * format('%.1f°', 21.25); // => '21.2°'
 * format('%s has %d', ['Ann', 3]); // => 'Ann has 3'
 * format('$who has $n', { who: 'Ann', n: 3 }); // => 'Ann has 3'
 * format('$a-$b', (name) => name.toUpperCase()); // => 'A-B'
 * ```
 * @see {@link format_operator}
 * @category Placeholders
 */
export function format(s: string, arg: (name: string) => unknown): string;
export function format(s: string, arg?: unknown): string;
export function format(s: string, arg?: unknown): string {
  assert_string(1, s);
  if (arg == null) return s;
  if (Array.isArray(arg)) return format_list(s, arg, 2);
  if (typeof arg === 'function') return expand(new Template(s), arg as Lookup, 'safe', []);
  // An object that says how it prints, such as a date, is one value.
  const is_map = typeof arg === 'object' && !(has_field(arg, 'toString') && typeof arg.toString === 'function');
  return is_map ? new Template(s).safe_substitute(arg) : format_list(s, [arg], 2);
}

function lookup(values: object): Lookup {
  if (assert_table(1, values) instanceof Map) return (name) => (values as Map<string, unknown>).get(name);
  return (name) => (has_field(values, name) ? (values as Record<string, unknown>)[name] : undefined);
}

function expand(template: Template, value_of: Lookup, mode: 'strict' | 'safe' | 'indent', outer: Template[]): string {
  let added = 0;
  const fill = (text: string, margin: string): string =>
    text.replace(PLACEHOLDER, (placeholder, bare?: string, braced?: string, at = 0) => {
      const name = bare ?? braced;
      const value = name === undefined ? '$' : value_of(name);
      if (value == null && mode === 'safe') return placeholder;
      if (value == null) throw new RangeError(`no value for ${describe(placeholder)}`);
      if (value === template || outer.includes(value as Template))
        throw new RangeError(`${describe(placeholder)} holds itself`);
      const filled = value instanceof Template ? expand(value, value_of, mode, [...outer, template]) : String(value);
      added += filled.length;
      check_growth(added);
      if (mode !== 'indent' || !filled.includes('\n')) return filled;
      const block = splitlines(filled, true)
        .join(margin)
        .replace(/\r?\n$/, '');
      const rest = text.slice(at + placeholder.length);
      return outer.length === 0 && /^\r?\n?$/.test(rest) ? block + (rest || '\n\n') : block;
    });
  if (mode !== 'indent') return fill(template.text, '');
  return splitlines(template.text, true)
    .map((line) => fill(line, line.slice(0, line.search(/[^ \t]|$/))))
    .join('');
}
