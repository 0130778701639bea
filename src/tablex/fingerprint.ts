import { is_object, is_typed_array, tag_of } from '../core/tags.js';
import type { Fields } from './structure.js';

/** Members of two collections that look alike, as many on each side. */
export interface Group {
  left: unknown[];
  right: unknown[];
}

const DEPTH = 4;
/** Of a table with more entries than this, only the size is looked at. */
const BREADTH = 12;

/**
 * Sorts the members of two collections by a glance at each, so that matching them up need not try every pair.
 *
 * @returns Nothing if they cannot match.
 */
export function group_alike(left: unknown[], right: unknown[], blur_numbers: boolean): Group[] | undefined {
  if (left.length !== right.length) return undefined;
  let has_equals = false;

  /** The same for any two values that can be equal. */
  function fingerprint(value: unknown, depth: number): string {
    if (typeof value === 'number') return blur_numbers ? '' : String(value);
    if (!is_object(value)) return typeof value === 'string' ? value.slice(0, 64) : typeof value;
    has_equals ||= typeof (value as Fields).equals === 'function' && !is_typed_array(value);
    const tag = tag_of(value);
    if (tag === 'Date') return String(value.valueOf());
    if (tag === 'Map' || tag === 'Set') return String((value as Set<unknown>).size);
    if (depth === 0 || ArrayBuffer.isView(value)) return '';
    const keys = Array.isArray(value) ? value : Object.keys(value);
    if (keys.length > BREADTH) return String(keys.length);
    if (Array.isArray(value)) return Array.from(value, (item) => fingerprint(item, depth - 1)).join();
    return keys
      .sort()
      .map((key) => key + fingerprint((value as Fields)[key], depth - 1))
      .join();
  }

  if (left.length <= 2) return [{ left, right }];
  const groups = new Map<string, Group>();
  for (const [side, members] of [
    ['left', left],
    ['right', right],
  ] as const) {
    for (const member of members) {
      const print = fingerprint(member, DEPTH);
      const group = groups.get(print) ?? { left: [], right: [] };
      groups.set(print, group);
      group[side].push(member);
    }
  }
  // An `equals` method may call anything equal, however it looks.
  if (has_equals) return [{ left, right }];
  const found = [...groups.values()];
  return found.every((group) => group.left.length === group.right.length) ? found : undefined;
}
