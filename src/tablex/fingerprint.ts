import { is_object, is_typed_array, tag_of } from '../core/tags.js';
import type { Fields } from './structure.js';

/** Members of two collections that may be equal, as many on each side. */
export interface Group {
  left: unknown[];
  right: unknown[];
}

/** How many values a glance at one member takes in, the nearest first. */
const GLANCE = 100;

/**
 * Sorts the members of two collections by a glance at each, so that matching them up need not try every pair.
 *
 * @returns Nothing if they cannot match.
 */
export function group_alike(left: unknown[], right: unknown[], eps: number): Group[] | undefined {
  if (left.length !== right.length) return undefined;
  if (left.length <= 2) return [{ left, right }];
  const [lefts, rights] = [left.map(glance), right.map(glance)];
  // With `eps` or an `equals` method, members that look unlike may be equal. In order, they are at least likely to be near.
  if (eps > 0 || lefts.some(({ has_equals }) => has_equals) || rights.some(({ has_equals }) => has_equals))
    return [{ left: in_order(lefts), right: in_order(rights) }];
  const groups = new Map<string, Group>();
  for (const [side, glances] of [
    ['left', lefts],
    ['right', rights],
  ] as const) {
    for (const { member, words, numbers } of glances) {
      const print = `${words} ${numbers}`;
      const group = groups.get(print) ?? { left: [], right: [] };
      groups.set(print, group);
      group[side].push(member);
    }
  }
  const found = [...groups.values()];
  return found.every((group) => group.left.length === group.right.length) ? found : undefined;
}

/** Without `eps` and `equals`, any two values that are equal have the same words and numbers. */
interface Glance {
  member: unknown;
  words: string;
  numbers: number[];
  has_equals: boolean;
}

function glance(member: unknown): Glance {
  const seen: Glance = { member, words: '', numbers: [], has_equals: false };
  const queue = [member];
  const add = (values: ArrayLike<unknown>): void => {
    seen.numbers.push(values.length);
    for (let i = 0; i < values.length && queue.length < GLANCE; i++) queue.push(values[i]);
  };
  for (const value of queue) {
    if (typeof value === 'number') seen.numbers.push(value);
    else if (!is_object(value)) seen.words += word_for(value);
    else if (is_typed_array(value)) add(value);
    else {
      seen.has_equals ||= typeof (value as Fields).equals === 'function';
      add(parts_of(value));
    }
  }
  return seen;
}

function parts_of(value: object): ArrayLike<unknown> {
  if (Array.isArray(value)) return value;
  const tag = tag_of(value);
  if (tag === 'Date' || (typeof (value as Fields).equals === 'function' && !is_object(value.valueOf?.())))
    return [value.valueOf?.()];
  // Their order is free, so only what can be sorted is seen.
  if (tag === 'Map' || tag === 'Set')
    return Array.from((value as Set<unknown>).keys(), (key) => (is_object(key) ? '' : word_for(key))).sort();
  return tag.startsWith('URL')
    ? [String(value)]
    : Object.keys(value)
        .sort()
        .map((key) => (value as Fields)[key]);
}

function word_for(value: unknown): string {
  const text = typeof value === 'function' ? '' : String(value);
  return text.length > 128 ? `${text.slice(0, 64)}${text.slice(-64)},` : `${text},`;
}

function in_order(glances: Glance[]): unknown[] {
  const by_numbers = (a: number[], b: number[]): number => {
    const index = a.findIndex((number, i) => !Object.is(number, b[i]));
    return (a[index] as number) - (b[index] as number) || 0;
  };
  const order = (a: Glance, b: Glance): number =>
    a.words === b.words ? by_numbers(a.numbers, b.numbers) : a.words < b.words ? -1 : 1;
  return glances.sort(order).map(({ member }) => member);
}
