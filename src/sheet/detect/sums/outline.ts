// Finds a table that is wholly made of sums and their parts, such as fields of study above their subjects. One small sum
// may be chance, but not that every row has its place in such an outline.
import type { Entry } from '../entry.js';

const MAX_DEPTH = 4;
/** A row and the run that it sums, by their places in the list. */
interface Branch {
  at: number;
  end: number;
  parts: Branch[];
}

/** A row's index among the entries, and that of the farthest row that it sums. */
export type Span = [at: number, end: number];

/**
 * Gives the sums of each outline that fits, first of the one that has the most.
 *
 * @param values One column's numbers, by the index of the entry.
 * @param unit That to which the column is rounded.
 * @param step 1 for sums above their parts, and -1 for sums below them.
 */
export function find_outlines(entries: readonly Entry[], values: Float64Array, unit: number, step: 1 | -1): Span[][] {
  const indexes = entries.flatMap(({ is_divider }, index) => (is_divider ? [] : index));
  if (step < 0) indexes.reverse();
  // The grand total may stand at the other end.
  if (entries[indexes.at(-1) ?? 0]?.sum?.is_whole_table) indexes.pop();
  const outline = new Outline(
    indexes.map((index) => values[index] as number),
    unit,
  );
  const is_true_sum = ({ parts }: Branch): boolean => parts.filter(({ at }) => outline.values[at] !== 0).length > 1;
  return Array.from({ length: MAX_DEPTH }, (_, k) => outline.sums(k + 1))
    .filter((sums) => sums.length > 1 && sums.filter(is_true_sum).length > sums.length / 2)
    .sort((a, b) => b.length - a.length)
    .map((sums) => sums.map(({ at, end }) => [indexes[at], indexes[end]] as Span));
}

class Outline {
  readonly #known = new Map<number, Branch>();

  constructor(
    readonly values: readonly number[],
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
