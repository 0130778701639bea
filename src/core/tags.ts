/**
 * What an object is, by the language's own tag: `Object`, `Array`, `Map`, `Date`… Unlike `instanceof` alone, it holds
 * for values from another realm.
 */
export function tag_of(value: object): string {
  if (Array.isArray(value)) return 'Array';
  if (value instanceof Map) return 'Map';
  if (value instanceof Set) return 'Set';
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function is_typed_array(value: unknown): value is ArrayLike<number | bigint> & ArrayBufferView {
  return ArrayBuffer.isView(value) && 'length' in value;
}

export function is_object(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether an object with this tag keeps its state in its fields, as a user's class does and a built-in does not. */
export function is_transparent(value: object, tag: string): boolean {
  return tag === 'Object' || tag === 'Arguments' || (!(tag in globalThis) && Object.keys(value).length > 0);
}
