import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import type { StreamSource } from '../formats/chunks.js';
import { Spacing } from '../formats/rows/grid.js';
import { check_cells } from '../model/budget.js';
import type { Cell } from '../model/cell.js';
import type { Columns, RecordOf } from '../model/column-types.js';
import type { OpenOptions, RecordOptions } from '../model/options.js';
import { type Listeners, RecordStream } from '../records/stream.js';
import { flow } from './flow.js';
import { OPEN_OPTIONS, RECORD_OPTIONS, range_and_options } from './options.js';

type Schema = StandardSchemaV1 | undefined;

/** What a stream takes beside the options of a whole read. */
interface Abortable {
  /** Once it is aborted, the loop throws its reason and the source is closed, even while that has no bytes to give. */
  signal?: Optional<AbortSignal>;
}

/** The options of {@link stream_records}. */
type StreamOptions<C extends Columns | undefined, S extends Schema, G extends string> = RecordOptions<C, S, G> &
  Abortable &
  Listeners;

/** The records of a stream. `columns` has their keys in the sheet's order, from the first record on. */
type Records<R> = AsyncGenerator<R, void> & { readonly columns: string[] };

/**
 * Reads a range a row at a time, so that a file of any size takes little memory. A row ends at its last value, and an
 * empty row before the last is `[]`. Leaving the loop closes the source.
 *
 * Separated text is read as it comes. A workbook is held as its packed bytes, since its directory is at the end.
 *
 * @throws PenlightError, from the loop, where {@link read} would give one.
 * @example
 * ```ts
 * const rows = [];
 * for await (const cells of stream(new Blob(['a,b\n\n1\n']))) rows.push(cells);
 * rows; // => [['a', 'b'], [], ['1']]
 * ```
 * @category Reading
 */
export function stream(
  source: StreamSource,
  range?: Optional<string>,
  options?: Optional<OpenOptions & Abortable>,
): AsyncGenerator<Cell[], void>;
export function stream(source: StreamSource, options: OpenOptions & Abortable): AsyncGenerator<Cell[], void>;
export function stream(source: StreamSource, ...args: unknown[]): AsyncGenerator<Cell[], void> {
  const [range, options] = range_and_options(2, args, [...OPEN_OPTIONS, 'signal']);
  return flow(source, range, options, false, (job, pass) => {
    const spacing = new Spacing(pass, job);
    let empty_rows = 0;
    return {
      *take(row) {
        const gap = spacing.gap_before(row);
        if (gap === undefined) return;
        empty_rows += gap;
        check_cells(empty_rows, options.max_cells);
        for (let left = gap; left > 0; left--) yield [];
        yield row.cells;
      },
    };
  });
}

/**
 * Reads a table a record at a time, by the rules of {@link records}. Types, the decimal mark and the order of dates are
 * settled on the first 1,000 records. A later cell that contradicts them is an error that names the option to give. So a
 * stream gives what `records` gives, or fails.
 *
 * @throws PenlightError, from the loop, for the first cell that does not fit, unless `on_problem` is given.
 * @example
 * ```ts
 * let sum = 0;
 * const costs = new Blob(['item,cost\ntea,10\nrice,20\nTotal,30\n']);
 * for await (const { cost } of stream_records(costs, { columns: { cost: 'number' } })) sum += cost;
 * sum; // => 30
 * ```
 * @category Records
 */
export function stream_records<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(
  source: StreamSource,
  range?: Optional<string>,
  options?: Optional<StreamOptions<C, S, G>>,
): Records<RecordOf<C, S, G>>;
export function stream_records<
  const C extends Columns | undefined = Columns | undefined,
  S extends Schema = undefined,
  G extends string = never,
>(source: StreamSource, options: StreamOptions<C, S, G>): Records<RecordOf<C, S, G>>;
export function stream_records(source: StreamSource, ...args: unknown[]): Records<unknown> {
  const [range, options] = range_and_options(2, args, [...RECORD_OPTIONS, 'signal', 'on_left_out', 'on_problem']);
  let maker: RecordStream | undefined;
  const records = flow(source, range, options, true, (job, pass) => {
    maker = new RecordStream(job, pass, options as Listeners);
    return maker;
  });
  return Object.defineProperty(records, 'columns', { get: () => maker?.columns ?? [] }) as Records<unknown>;
}
