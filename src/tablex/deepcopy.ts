import { is_transparent, is_typed_array, tag_of } from '../core/tags.js';
import { put_field } from '../core/writable.js';
import { type Fields, has_extra_fields, is_boxed, is_web_value, own_keys } from './structure.js';

// Within `for…in` the engine answers this one for free, which it does not for `Object.hasOwn`.
const has_own = /* @__PURE__ */ (() => Object.prototype.hasOwnProperty)();
const HOOK = /* @__PURE__ */ Symbol.for('penlight.deepcopy');

/**
 * Copies a value and everything in it, to any depth, keeping prototypes, cycles and shared references.
 *
 * Functions, and built-ins that cannot be copied such as a `Promise` or a `WeakMap`, are shared. A class's `#private`
 * state is out of reach, so such a class should have a method `[Symbol.for('penlight.deepcopy')]()` that gives its copy.
 *
 * @example
 * ```ts
 * const shared = { since: new Date(0) };
 * const [a, b] = deepcopy([shared, shared]);
 * [a === b, a === shared, a.since.getTime()]; // => [true, false, 0]
 * ```
 * @see {@link deepcompare}
 * @category Copying
 */
export function deepcopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const copier = new Copier();
  const result = copier.copy_of(value);
  copier.finish();
  return result as T;
}

/** Makes each copy at once, and fills it in later from a list, so depth costs no stack. */
class Copier {
  readonly #copies = new Map<object, object>();
  /** Shallow copies of plain arrays and objects, whose members are still the originals. */
  readonly #shallow: object[] = [];
  readonly #unfilled: [source: object, copy: object, tag: string][] = [];

  copy_of(source: object): object {
    let copy = this.#copies.get(source);
    if (copy) return copy;
    const prototype = Object.getPrototypeOf(source);
    if (prototype === Object.prototype && (source as Fields)[HOOK] === undefined) {
      copy = { ...source };
      this.#shallow.push(copy);
    } else if (prototype === Array.prototype && Array.isArray(source) && !has_extra_fields(source)) {
      copy = source.slice();
      this.#shallow.push(copy);
    } else copy = this.#begin(source, prototype);
    this.#copies.set(source, copy);
    return copy;
  }

  finish(): void {
    for (;;) {
      const copy = this.#shallow.pop();
      if (Array.isArray(copy)) this.#deepen_array(copy);
      else if (copy) this.#deepen_object(copy as Fields);
      else {
        const next = this.#unfilled.pop();
        if (!next) return;
        this.#fill(...next);
      }
    }
  }

  #member(value: unknown): unknown {
    return typeof value === 'object' && value !== null ? this.copy_of(value) : value;
  }

  #deepen_array(copy: unknown[]): void {
    for (let i = 0; i < copy.length; i++) {
      const value = copy[i];
      if (typeof value === 'object' && value !== null) copy[i] = this.copy_of(value);
    }
  }

  #deepen_object(copy: Fields): void {
    for (const key in copy) {
      const value = copy[key];
      if (typeof value === 'object' && value !== null && has_own.call(copy, key)) copy[key] = this.copy_of(value);
    }
    const symbols = Object.getOwnPropertySymbols(copy);
    if (symbols.length > 0) for (const key of symbols) copy[key] = this.#member(copy[key]);
  }

  /** The copy of anything but plain data, as yet without its members. */
  #begin(source: object, prototype: object | null): object {
    const hook = (source as Fields)[HOOK];
    if (typeof hook === 'function') return hook.call(source);
    if (is_typed_array(source)) return Object.getPrototypeOf(Uint8Array).prototype.slice.call(source);
    const tag = tag_of(source);
    const blank = blank_for(source, tag) ?? (is_transparent(source, tag) ? Object.create(prototype) : undefined);
    if (!blank) return source;
    if (Object.getPrototypeOf(blank) !== prototype) Object.setPrototypeOf(blank, prototype);
    if (!is_web_value(tag)) this.#unfilled.push([source, blank, tag]);
    return blank;
  }

  #fill(source: object, copy: object, tag: string): void {
    if (tag === 'Map') {
      for (const [key, value] of source as Map<unknown, unknown>)
        Map.prototype.set.call(copy, this.#member(key), this.#member(value));
    } else if (tag === 'Set') {
      for (const value of source as Set<unknown>) Set.prototype.add.call(copy, this.#member(value));
    } else if (tag === 'Error') {
      // Its message, stack and cause are not enumerable.
      for (const key of Object.getOwnPropertyNames(source)) {
        Object.defineProperty(copy, key, {
          value: this.#member((source as Fields)[key]),
          writable: true,
          configurable: true,
        });
      }
    }
    for (const key of own_keys(source)) {
      if (tag !== 'String' || !(key in copy)) put_field(copy, key, this.#member((source as Fields)[key]));
    }
  }
}

/** A new built-in with the hidden state of `source`, if its kind can be made. */
function blank_for(source: object, tag: string): object | undefined {
  switch (tag) {
    case 'Array':
      return new Array((source as unknown[]).length);
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Date':
      return new Date(Date.prototype.getTime.call(source));
    case 'Error':
      return new Error();
    case 'URL':
      return new URL(String(source));
    case 'URLSearchParams':
      return new URLSearchParams(String(source));
    case 'Headers':
      return source instanceof Headers ? new Headers(source) : undefined;
    case 'FormData':
      return source instanceof FormData ? copy_form(source) : undefined;
    case 'RegExp':
      return Object.assign(new RegExp(source as RegExp), { lastIndex: (source as RegExp).lastIndex });
    case 'ArrayBuffer':
      return (source as ArrayBuffer).slice(0);
    case 'DataView': {
      const { buffer, byteOffset, byteLength } = source as DataView;
      return new DataView(buffer.slice(0), byteOffset, byteLength);
    }
    default: {
      const primitive = is_boxed(tag) ? source.valueOf() : source;
      return primitive === source ? undefined : Object(primitive);
    }
  }
}

/** Its files never change, so they are shared. */
function copy_form(source: FormData): FormData {
  const copy = new FormData();
  source.forEach((value, name) => {
    copy.append(name, value);
  });
  return copy;
}
