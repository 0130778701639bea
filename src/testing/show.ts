// Values as failure messages show them. This entry also runs in a browser, so Node's inspect is out of reach.
import { has_field } from '../core/fields.js';
import { is_typed_array, tag_of } from '../core/tags.js';

/**
 * Gives the text for a value in a failure message, or `undefined` to leave it to the next formatter.
 *
 * @category Extending
 */
export type Formatter = (value: unknown) => string | undefined;

/** The newest first. */
export const formatters: Formatter[] = [];

/** Values that bring their own description: matchers, and lists of arguments. */
export const descriptions = /* @__PURE__ */ new WeakMap<object, () => string>();

const MAX_DEPTH = 12;
const MAX_MEMBERS = 2000;

export function show(root: unknown): string {
  const path = new Set<unknown>();
  let budget = MAX_MEMBERS;

  function visit(value: unknown): string {
    for (const formatter of formatters) {
      const text = formatter(value);
      if (typeof text === 'string') return text;
    }
    if (typeof value === 'string') return JSON.stringify(value);
    if (Object(value) !== value)
      return typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
    const described = descriptions.get(value as object);
    if (described) return described();
    if (typeof value === 'function') return `[function ${value.name || 'anonymous'}]`;
    if (path.has(value)) return '[circular]';
    if (path.size >= MAX_DEPTH) return '…';
    path.add(value);
    try {
      return container(value as object);
    } catch {
      // A getter threw, or a recorded copy lacks its original's private fields.
      return '[object]';
    } finally {
      path.delete(value);
    }
  }

  function members<T>(items: Iterable<T>, text: (item: T) => string): string {
    const texts: string[] = [];
    for (const item of items) {
      texts.push(budget-- > 0 ? text(item) : '…');
      if (budget < 0) break;
    }
    return texts.join(', ');
  }

  function container(value: object): string {
    const tag = tag_of(value);
    const name = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
    const prefix = name === 'Object' || name === 'Array' ? '' : `${name} `;
    if (tag === 'Array' || tag === 'Set' || is_typed_array(value))
      return `${prefix}[${members(value as unknown[], visit)}]`;
    if (tag === 'Map')
      return `${prefix}{${members(value as Map<unknown, unknown>, ([key, item]) => `${visit(key)} => ${visit(item)}`)}}`;
    if (tag === 'Date') return prefix + (value as Date).toJSON();
    if (tag === 'Error') {
      const fields = { ...value, ...('cause' in value && { cause: value.cause }) };
      return Object.keys(fields).length > 0 ? `${value} ${visit(fields)}` : `${value}`;
    }
    if (has_field(value, 'toString') && !Object.hasOwn(value, 'toString'))
      return tag === 'RegExp' ? `${value}` : prefix + String(value);
    const keys = Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
    return `${prefix}{${members(keys, (key) => `${String(key)}: ${visit(Reflect.get(value, key))}`)}}`;
  }

  return visit(root);
}

/** A copy of a list that is shown as arguments are written. */
export function as_arguments(values: readonly unknown[]): unknown[] {
  const list = [...values];
  descriptions.set(list, () => `(${list.map(show).join(', ')})`);
  return list;
}
