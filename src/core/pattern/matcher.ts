import { describe } from '../describe.js';
import type { Item, Pattern } from './compile.js';

/** Captured text, or for `()` a position. */
export type Capture = string | number;

const NO_MATCH = -1;
const POSITION = -1;
/** Dead ends that are cheaper to walk again than to remember. */
const FORGETTABLE_FAILURES = 200;
const MAX_UNREMEMBERED_FAILURES = 50_000_000;

/**
 * Matches one pattern against one text by backtracking. It remembers where each repetition led nowhere, so
 * `%s*,` or `a*a*a*b` take linear time on text that almost matches.
 */
export class Matcher {
  /** The offsets of the latest match. */
  start = 0;
  end = 0;
  readonly #pattern: Pattern;
  readonly #text: string;
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #dead_ends: Uint8Array[] = [];
  /** Up to this item, a failure depends on what was captured, and cannot be remembered. */
  readonly #last_reference: number;
  #balances: Map<Item, Map<number, number>> | undefined;
  #failures = 0;

  constructor(pattern: Pattern, text: string) {
    this.#pattern = pattern;
    this.#text = text;
    this.#last_reference = pattern.items.findLastIndex((item) => item.kind === 'reference');
  }

  /** Looks for the first match from offset `from` that does not end at `not_ending_at`. */
  search(from: number, not_ending_at = NO_MATCH): boolean {
    const last = this.#pattern.anchored ? Math.min(from, this.#text.length) : this.#text.length;
    for (let start = from; start <= last; start++) {
      const end = this.#match(0, start);
      if (end !== NO_MATCH && end !== not_ending_at) {
        this.start = start;
        this.end = end;
        return true;
      }
    }
    return false;
  }

  /** What the latest match captured. A pattern without captures gives the whole match, if `or_whole`. */
  captures(or_whole: boolean): Capture[] {
    if (this.#pattern.captures === 0) return or_whole ? [this.#text.slice(this.start, this.end)] : [];
    return this.#starts.map((start, i) =>
      this.#ends[i] === POSITION ? start + 1 : this.#text.slice(start, this.#ends[i]),
    );
  }

  /** Where the items from `first` on end, when they start at offset `from`. */
  #match(first: number, from: number): number {
    const text = this.#text;
    const { items } = this.#pattern;
    let at = from;
    for (let index = first; index < items.length; index++) {
      const item = items[index] as Item;
      switch (item.kind) {
        case 'single':
          if (item.repeat === '' || item.repeat === '+') {
            if (at >= text.length || !item.test(text.charCodeAt(at++))) return NO_MATCH;
          }
          if (item.repeat !== '') return this.#repeat(item, index, at);
          break;
        case 'position':
        case 'open':
          this.#starts[item.capture] = at;
          this.#ends[item.capture] = POSITION;
          break;
        case 'close':
          this.#ends[item.capture] = at;
          break;
        case 'end':
          if (at !== text.length) return NO_MATCH;
          break;
        case 'frontier':
          // Beyond either end of the text stands a zero.
          if (item.test(text.charCodeAt(at - 1) || 0) || !item.test(text.charCodeAt(at) || 0)) return NO_MATCH;
          break;
        case 'balance':
          at = this.#balance(item, at);
          if (at === NO_MATCH) return NO_MATCH;
          break;
        case 'reference': {
          const end = this.#ends[item.capture];
          const captured = text.slice(this.#starts[item.capture], end);
          if (end === POSITION || !text.startsWith(captured, at)) return NO_MATCH;
          at += captured.length;
        }
      }
    }
    return at;
  }

  #repeat({ test, repeat }: Item & { kind: 'single' }, index: number, from: number): number {
    const text = this.#text;
    const dead = this.#dead_ends[index];
    if (dead?.[from]) return NO_MATCH;
    const optional = repeat === '?';
    const limit = optional ? Math.min(from + 1, text.length) : text.length;
    let last = from;
    for (; ; last++) {
      if (repeat === '-') {
        const end = this.#match(index + 1, last);
        if (end !== NO_MATCH) return end;
      }
      if (last >= limit || !test(text.charCodeAt(last)) || (!optional && dead?.[last + 1])) break;
    }
    for (let at = last; repeat !== '-' && at >= from; at--) {
      const end = this.#match(index + 1, at);
      if (end !== NO_MATCH) return end;
    }
    this.#remember(index, from, optional ? from : last);
    return NO_MATCH;
  }

  #remember(index: number, from: number, last: number): void {
    this.#failures += last - from + 1;
    if (index > this.#last_reference) {
      if (this.#failures < FORGETTABLE_FAILURES) return;
      this.#dead_ends[index] ??= new Uint8Array(this.#text.length + 1);
      this.#dead_ends[index].fill(1, from, last + 1);
    } else if (this.#failures > MAX_UNREMEMBERED_FAILURES + 100 * this.#text.length) {
      throw new RangeError(`pattern ${describe(this.#pattern.source)} backtracks past the limit of 50 million steps`);
    }
  }

  #balance(item: Item & { kind: 'balance' }, from: number): number {
    const text = this.#text;
    if (text.charCodeAt(from) !== item.open) return NO_MATCH;
    // A scan settles every opener that it passes, and leaps over those that are settled, so no text is scanned twice.
    this.#balances ??= new Map();
    const ends = this.#balances.get(item) ?? new Map<number, number>();
    this.#balances.set(item, ends);
    const open = ends.has(from) ? [] : [from];
    for (let at = from + 1; at < text.length && open.length > 0; at++) {
      const code = text.charCodeAt(at);
      if (code === item.close) ends.set(open.pop() as number, at + 1);
      else if (code === item.open) {
        const end = ends.get(at);
        if (end === NO_MATCH) break;
        if (end === undefined) open.push(at);
        else at = end - 1;
      }
    }
    for (const start of open) ends.set(start, NO_MATCH);
    return ends.get(from) as number;
  }
}
