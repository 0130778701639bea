// Copying and comparing trees of arrays and plain objects. A walk keeps no record of what it has seen, which makes it
// fast. When it meets anything that needs one it gives up, and the full function starts over.
import { deepcompare } from './deepcompare.js';
import { deepcopy } from './deepcopy.js';
import type { Fields } from './structure.js';

// Within `for…in` the engine answers this one for free, which it does not for `Object.hasOwn` or an import.
const has_own = /* @__PURE__ */ (() => Object.prototype.hasOwnProperty)();

/** Deeper than this is a cycle, or might overflow the stack. */
const MAX_DEPTH = 64;
/** More than this may be a few objects, reached by countless paths. */
const MAX_OBJECTS = 2_000_000;

/**
 * The engine keeps an object of this many keys as a hash table. One such object would slow a spread or a `for…in` down
 * for good, so it gets a loop of its own.
 */
const WIDE = 128;

interface Walk {
  /** How many more objects it may enter. Below zero, it has given up. */
  left: number;
}

/**
 * A faster {@link deepcopy} for trees of arrays and plain objects, such as JSON.
 *
 * An object that is reached twice is copied twice, the named fields of an array are left behind, and a value under a
 * symbol is not copied. A tree with a cycle, a `Map` or an instance in it, or of great depth or size, is given to `deepcopy`.
 *
 * @example
 * ```ts
 * const settings = { ports: [80], since: new Date(0) };
 * const copy = deepcopy_plain(settings);
 * copy.ports.push(443);
 * [settings.ports, copy.since.getTime()]; // => [[80], 0]
 * ```
 * @see {@link deepcompare_plain}
 * @category Copying
 */
export function deepcopy_plain<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const walk: Walk = { left: MAX_OBJECTS };
  const result = copy(value, 0, walk);
  return walk.left < 0 ? deepcopy(value) : (result as T);
}

/**
 * A faster {@link deepcompare} for trees of arrays and plain objects, such as JSON.
 *
 * It passes over symbol keys and the named fields of arrays. Trees with a cycle, a `Map` or an instance in them, or of
 * great depth or size, are given to `deepcompare`.
 *
 * @example
 * ```ts
 * deepcompare_plain({ a: [1, NaN], b: null }, { b: null, a: [1, NaN] }); // => true
 * deepcompare_plain({ seen: new Set([1]) }, { seen: new Set([2]) }); // => false
 * ```
 * @see {@link deepcopy_plain}
 * @category Comparing
 */
export function deepcompare_plain(a: unknown, b: unknown): boolean {
  const walk: Walk = { left: MAX_OBJECTS };
  return a === b || equal(a, b, 0, walk) || (walk.left < 0 && deepcompare(a, b));
}

// Once it has read a field, the engine knows the prototype without asking. That is why each of these reads one first.
function is_plain_array(value: object): value is unknown[] {
  return Array.isArray(value) && value.length >= 0 && Object.getPrototypeOf(value) === Array.prototype;
}

function is_plain_object(value: object): value is Fields {
  return value.constructor === Object && Object.getPrototypeOf(value) === Object.prototype;
}

function give_up(walk: Walk): false {
  walk.left = -1;
  return false;
}

function copy(value: object, depth: number, walk: Walk): unknown {
  if (--walk.left < 0 || depth > MAX_DEPTH) return give_up(walk);
  if (is_plain_array(value)) return copy_array(value, depth + 1, walk);
  if (is_plain_object(value)) return copy_object(value, depth + 1, walk);
  return value instanceof Date ? deepcopy(value) : give_up(walk);
}

function copy_array(value: unknown[], depth: number, walk: Walk): unknown[] {
  const items = value.slice();
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === 'object' && item !== null) items[i] = copy(item, depth, walk);
  }
  return items;
}

function copy_object(value: Fields, depth: number, walk: Walk): Fields {
  // Counting every object's keys would take a sixth of the time, and tables by name usually come early.
  if (MAX_OBJECTS - walk.left < 50) {
    const keys = Object.keys(value);
    if (keys.length >= WIDE) return copy_wide(value, keys, depth, walk);
  }
  // Spreading defines the keys, so that assigning to `__proto__` below sets a field.
  const fields = { ...value };
  for (const key in fields) {
    const field = fields[key];
    if (typeof field === 'object' && field !== null && has_own.call(fields, key))
      fields[key] = copy(field, depth, walk);
  }
  return fields;
}

function copy_wide(value: Fields, keys: string[], depth: number, walk: Walk): Fields {
  const fields: Fields = Object.create(null);
  for (const key of keys) {
    const field = value[key];
    fields[key] = typeof field === 'object' && field !== null ? copy(field, depth, walk) : field;
  }
  // Only now, so that `__proto__` was a key like any other.
  return Object.setPrototypeOf(fields, Object.prototype);
}

/** Compares two values that are not identical. */
function equal(a: unknown, b: unknown, depth: number, walk: Walk): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  if (--walk.left < 0 || depth > MAX_DEPTH) return give_up(walk);
  if (is_plain_array(a) && is_plain_array(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !equal(a[i], b[i], depth + 1, walk)) return false;
    return true;
  }
  if (!is_plain_object(a) || !is_plain_object(b)) return a instanceof Date ? deepcompare(a, b) : give_up(walk);
  const keys = Object.keys(b);
  if (keys.length >= WIDE) return equal_wide(a, b, keys, depth + 1, walk);
  let count = 0;
  for (const key in a) {
    if (!has_own.call(a, key)) continue;
    // Keys nearly always come in the same order, which spares looking each one up.
    if (key !== keys[count++] && !has_field(b, key)) return false;
    const field = a[key];
    const other = b[key];
    if (field !== other && !equal(field, other, depth + 1, walk)) return false;
  }
  return count === keys.length;
}

function equal_wide(a: Fields, b: Fields, other_keys: string[], depth: number, walk: Walk): boolean {
  const keys = Object.keys(a);
  const agrees = (key: string, index: number): boolean =>
    (key === other_keys[index] || has_field(b, key)) && (a[key] === b[key] || equal(a[key], b[key], depth, walk));
  return keys.length === other_keys.length && keys.every(agrees);
}

function has_field(object: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}
