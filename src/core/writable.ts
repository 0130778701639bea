/** Checks that an array or object can be changed, so that a write never stops half done. */
export function assert_writable(target: object, what = 'the table'): void {
  if (!Object.isExtensible(target) || (Array.isArray(target) && !Reflect.set(target, 'length', target.length))) {
    throw new TypeError(`argument 1: ${what} is read-only`);
  }
}

/** Stores a value at a position, first filling a short array up to it so that it has no holes. */
export function put<T>(list: T[], position: number, value: T): void {
  while (list.length < position - 1) list.push(undefined as T);
  list[position - 1] = value;
}

/** Stores a field as data, even one named `__proto__` or one that a frozen prototype has. */
export function put_field(object: object, key: PropertyKey, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}
