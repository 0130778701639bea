// Values that have no fields of their own, and so would be quoted as an empty object.
import { is_raw } from '../print.js';

/** Gives the text of a raw value, and the items of an iterator such as a `Map`'s keys. Any other value stays. */
export function unwrapped(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (is_raw(value)) return String(value);
  return Symbol.iterator in value && 'next' in value ? [...(value as Iterable<unknown>)] : value;
}
