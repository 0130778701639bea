import { type Key, time_of, value_for } from './keys.js';

/** Gives each distinct value of a key a number, from 0 in order of appearance. Equal dates are one value. */
export class KeyNumbers {
  private count = 0;
  // Each of these holds the number plus 1. An array finds small ids, and an object finds text, faster than a `Map` does.
  private readonly small: Int32Array;
  private readonly texts: Record<string, number> = Object.create(null);
  private readonly times = new Map<unknown, number>();
  private readonly others = new Map<unknown, number>();

  /** @param expected How many values are to come, at most. */
  constructor(expected: number) {
    this.small = new Int32Array(expected * 2);
  }

  /** The number of a value, which is the next one if the value is new. */
  add(value: unknown): number {
    const is_small = typeof value === 'number' && value >>> 0 === value && value < this.small.length;
    if (is_small) {
      this.small[value] ||= ++this.count;
      return (this.small[value] as number) - 1;
    }
    if (typeof value === 'string') {
      const known = this.texts[value];
      if (known === undefined) this.texts[value] = ++this.count;
      return (known ?? this.count) - 1;
    }
    const time = time_of(value);
    return time === undefined ? this.from(this.others, value) : this.from(this.times, time);
  }

  private from(numbers: Map<unknown, number>, value: unknown): number {
    const known = numbers.get(value);
    if (known === undefined) numbers.set(value, ++this.count);
    return (known ?? this.count) - 1;
  }
}

/**
 * A number for each item, from 0 in order of appearance, which is the same where all the keys' values are. It is -1 for
 * an item with a value that `counts` refuses.
 */
export function numbers_by<T>(
  items: readonly T[],
  keys: readonly Key<T>[],
  counts?: (value: unknown) => boolean,
): Int32Array {
  const numbers = new Int32Array(items.length);
  for (const [index, key] of keys.entries()) {
    const values = new KeyNumbers(items.length);
    const pairs = index === 0 ? undefined : new KeyNumbers(items.length);
    for (let at = 0; at < items.length; at++) {
      const so_far = numbers[at] as number;
      const value = value_for(items[at] as T, key);
      if (so_far < 0 || counts?.(value) === false) numbers[at] = -1;
      else numbers[at] = pairs ? pairs.add(values.add(value) * items.length + so_far) : values.add(value);
    }
  }
  return numbers;
}
