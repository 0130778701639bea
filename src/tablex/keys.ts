// What the functions on lists of records mean by a key, and when two of its values are one.
import { wrong_type } from '../core/arguments.js';
import { describe } from '../core/describe.js';

/** The name of a field, or a function of the item. */
export type Key<T> = keyof T | ((item: T) => unknown);

/** Argument `n` as an array, which is not to be changed. */
export function items_of<T>(n: number, list: Iterable<T>): readonly T[] {
  if (Array.isArray(list)) return list;
  if (typeof list !== 'object' || list === null || !(Symbol.iterator in list)) throw wrong_type(n, list, 'array');
  return [...list];
}

export function value_for<T>(item: T, key: Key<T>): unknown {
  return typeof key === 'function' ? key(item) : item?.[key];
}

/** Checks argument `n`. A field that no item has may be optional, so it is refused only if it looks misspelt. */
export function check_key<T>(n: number, items: readonly T[], key: Key<T>): void {
  if (typeof key === 'function') return;
  if (typeof key !== 'string' && typeof key !== 'number') throw wrong_type(n, key, 'string or function');
  const meant = none_has(items, key) && fields_of(items).find((name) => is_misspelt(`${key}`, name));
  if (meant) throw new TypeError(`argument ${n}: no item has ${describe(key)}, but they have ${describe(meant)}`);
}

/** As {@link check_key}, where a field that no item has can only be a mistake. `advice` ends the message. */
export function require_key<T>(n: number, items: readonly T[], key: Key<T>, advice = ''): void {
  check_key(n, items, key);
  if (typeof key === 'function' || !none_has(items, key)) return;
  const fields = fields_of(items);
  const shown = fields.slice(0, 12).map(describe).join(', ') + (fields.length > 12 ? ' and more' : '');
  throw new TypeError(`argument ${n}: no item has ${describe(key)}; the first has ${shown || 'no fields'}${advice}`);
}

export function is_empty(value: unknown): boolean {
  return value == null || value === '';
}

/** That of a `Date` or a `PlDate`. */
export function time_of(value: unknown): number | undefined {
  const time = typeof value === 'object' ? value?.valueOf?.() : undefined;
  return typeof time === 'number' ? time : undefined;
}

function none_has(items: readonly unknown[], key: PropertyKey): boolean {
  return items.length > 0 && !items.some((item) => key in Object(item));
}

function fields_of(items: readonly unknown[]): string[] {
  return Object.keys(items[0] ?? {});
}

/** One letter swapped, left out or added. */
function is_misspelt(key: string, name: string): boolean {
  const [a, b] = [key, name].map((text) => text.toLowerCase().replace(/[\s_]/g, '')) as [string, string];
  if (a === b) return true;
  const at = Array.from({ length: a.length + 1 }).findIndex((_, index) => a[index] !== b[index]);
  if (Math.max(a.length, b.length) < 5 || /\d/.test(a.charAt(at) + b.charAt(at))) return false;
  const [own, other] = [a.slice(at), b.slice(at)];
  return own === other.slice(1) || other === own.slice(1) || own === other.charAt(1) + other.charAt(0) + other.slice(2);
}
