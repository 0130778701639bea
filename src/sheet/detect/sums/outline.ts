// Finds a table that is wholly made of sums and their parts, such as fields of study above their subjects. One small sum
// may be chance, but not that every row has its place in such an outline.
import type { Entry } from '../entry.js';
import { digits_of } from './agreement.js';

const MAX_DEPTH = 4;
/** The odds against chance that the sums need together, as a power of ten. */
const LEAST_DIGITS = 3.5;

/** A row and the run that it sums, by their places in the list. */
interface Branch {
  at: number;
  end: number;
  parts: Branch[];
}

/** A row's index among the entries, and that of the farthest row that it sums. */
export type Span = [at: number, end: number];

/**
 * Gives all the sums of an outline, or none.
 *
 * @param values One column's numbers, by the index of the entry.
 * @param unit That to which the column is rounded.
 * @param step 1 for sums above their parts, and -1 for sums below them.
 */
export function find_outline(entries: readonly Entry[], values: Float64Array, unit: number, step: 1 | -1): Span[] {
  const indexes = entries.flatMap(({ is_divider }, index) => (is_divider ? [] : index));
  if (step < 0) indexes.reverse();
  // The grand total may stand at the other end.
  if (entries[indexes.at(-1) ?? 0]?.sum?.is_whole_table) indexes.pop();
  const outline = new Outline(
    indexes.map((index) => values[index] as number),
    unit,
  );
  for (let depth = 1; depth <= MAX_DEPTH; depth++) {
    const sums = outline.sums(depth);
    if (sums.length > 1 && outline.is_beyond_chance(sums))
      return sums.map(({ at, end }) => [indexes[at], indexes[end]] as Span);
  }
  return [];
}

class Outline {
  readonly #known = new Map<number, Branch>();

  constructor(
    private readonly values: readonly number[],
    private readonly unit: number,
  ) {}

  /** The inner sums come before the outer ones. There are none unless every row is under one. */
  sums(depth: number): Branch[] {
    const inner_first = (branch: Branch): Branch[] =>
      branch.parts.length === 0 ? [] : [...branch.parts.flatMap(inner_first), branch];
    const tops: Branch[] = [];
    for (let at = 0; at < this.values.length; at = (tops.at(-1) as Branch).end + 1) {
      tops.push(this.#branch(at, depth));
      if (tops.at(-1)?.parts.length === 0) return [];
    }
    return tops.flatMap(inner_first);
  }

  is_beyond_chance(sums: readonly Branch[]): boolean {
    const true_sums = sums.filter(({ parts }) => parts.filter(({ at }) => this.values[at] !== 0).length > 1);
    const digits = true_sums.map(({ at, parts }) => digits_of(this.values[at] as number, 0) - Math.log10(parts.length));
    return true_sums.length > sums.length / 2 && digits.reduce((sum, own) => sum + Math.max(own, 0), 0) >= LEAST_DIGITS;
  }

  /** The row at a place with as many levels below it as add up, and at most `depth`. */
  #branch(at: number, depth: number): Branch {
    if (depth === 0) return { at, end: at, parts: [] };
    const key = at * (MAX_DEPTH + 1) + depth;
    const branch = this.#known.get(key) ?? this.#with_parts(at, depth) ?? this.#branch(at, depth - 1);
    this.#known.set(key, branch);
    return branch;
  }

  #with_parts(at: number, depth: number): Branch | undefined {
    const { values, unit } = this;
    const own = values[at] as number;
    const parts: Branch[] = [];
    const margin = (): number => own * 1e-9 + (unit < 1 ? ((parts.length + 1) * unit) / 2 : 0);
    let [end, sum] = [at, 0];
    // Zeros belong to the run that they follow.
    while (end + 1 < values.length && (sum < own - margin() || values[end + 1] === 0)) {
      const part = this.#branch(end + 1, depth - 1);
      parts.push(part);
      sum += values[part.at] as number;
      end = part.end;
    }
    return own > 0 && Math.abs(sum - own) <= margin() ? { at, end, parts } : undefined;
  }
}
