// What has been learnt about ranges that are read again and again. Their cells have their results, and so cannot change.
import { BoundedCache } from '../../core/cache.js';
import { Range } from './range.js';
import { CellError, type Matrix, type Scalar, type Value } from './values.js';

/** What the commonest functions want to know of a range. */
export interface Summary {
  sum: number;
  /** The last number that was added. */
  last: number;
  min: number;
  max: number;
  numbers: number;
  filled: number;
  error: CellError | undefined;
}

/** A column's rows by their keys, as far as it has been read. */
interface Index {
  height: number;
  rows: Map<Scalar, number[]>;
}

/** Anything shorter is read sooner than it is looked up. */
const SHORT = 16;
/** The most rows in all indexes together. */
const MAX_INDEXED = 2_000_000;

export class Memory {
  /** Both are by a range's start, so that a range which grows from row to row is only read further. */
  readonly #summaries = new BoundedCache<{ height: number; summary: Summary }>(10_000, 1_000_000);
  readonly #indexes = new Map<(value: Scalar) => Scalar, Map<string, Index | undefined>>();
  readonly #results = new BoundedCache<{ value: Value }>(100_000, 20_000_000);
  #indexed = 0;

  summary(range: Range): Summary {
    range.require();
    const known =
      range.varying < SHORT
        ? undefined
        : (this.#summaries.get(range.start) ??
          this.#summaries.keep(range.start, { height: 0, summary: empty_summary() }));
    const own = known && known.height <= range.varying ? known : { height: 0, summary: empty_summary() };
    for (const width = range.used_width; own.height < range.varying; own.height++)
      for (let j = 0; j < width; j++) add_to(own.summary, range.at(own.height, j));
    return own.summary;
  }

  /**
   * The rows of a column whose values have a key, from the top, and perhaps further ones below the column. Gives nothing
   * if the column is not worth an index, which it is from the second time that it is searched.
   */
  rows_with(column: Matrix, key: Scalar, key_of: (value: Scalar) => Scalar): readonly number[] | undefined {
    if (!(column instanceof Range) || column.width > 1 || column.varying < SHORT) return undefined;
    column.require();
    if (this.#indexed > MAX_INDEXED) {
      this.#indexes.clear();
      this.#indexed = 0;
    }
    const indexes = this.#indexes.get(key_of) ?? new Map<string, Index | undefined>();
    const { start } = column;
    const index = indexes.get(start) ?? (indexes.has(start) ? { height: 0, rows: new Map() } : undefined);
    this.#indexes.set(key_of, indexes.set(start, index));
    for (; index && index.height < column.varying; index.height++, this.#indexed++) {
      const own = key_of(column.at(index.height, 0));
      if (!index.rows.get(own)?.push(index.height)) index.rows.set(own, [index.height]);
    }
    return index && (index.rows.get(key) ?? []);
  }

  /** Computes a function only once for the same ranges and values. */
  once(name: string, inputs: readonly (Range | Scalar)[], compute: () => Value): Value {
    const key = name + JSON.stringify(inputs.map((own) => (own instanceof Range ? [own.key] : own)));
    return (this.#results.get(key) ?? this.#results.keep(key, { value: compute() })).value;
  }
}

export function empty_summary(): Summary {
  return { sum: 0, last: 0, min: Infinity, max: -Infinity, numbers: 0, filled: 0, error: undefined };
}

export function add_to(summary: Summary, value: Scalar): void {
  if (value !== undefined) summary.filled++;
  if (value instanceof CellError) summary.error ??= value;
  if (typeof value !== 'number') return;
  summary.sum += value;
  summary.last = value;
  summary.min = Math.min(summary.min, value);
  summary.max = Math.max(summary.max, value);
  summary.numbers++;
}
