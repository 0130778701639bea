import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Optional } from '../../core/arguments.js';
import { Chunks, type StreamSource } from '../formats/chunks.js';
import { open_document } from '../formats/open-document.js';
import { Spacing } from '../formats/rows/grid.js';
import { type Job, Pass, unrepeated } from '../formats/rows/pass.js';
import { starts_as_text } from '../formats/sniff.js';
import { START_LENGTH, TextDecoding } from '../formats/text/decoding.js';
import { TextRows, text_cursor, text_document } from '../formats/text/document.js';
import { pieces_of } from '../model/bytes.js';
import type { Cell } from '../model/cell.js';
import type { Columns, RecordOf } from '../model/column-types.js';
import type { Row } from '../model/document.js';
import { error_of, Fault } from '../model/failure.js';
import type { OpenOptions, RecordOptions } from '../model/options.js';
import { RecordStream, type Table } from '../records/table.js';
import { job_of, placed } from './jobs.js';
import { OPEN_OPTIONS, RECORD_OPTIONS, range_and_options } from './options.js';

type Schema = StandardSchemaV1 | undefined;

/** The options of {@link stream_records}. */
type StreamOptions<C extends Columns | undefined, S extends Schema, G extends string> = RecordOptions<C, S, G> & {
  /** Called for each row that is no record, as a {@link Table} lists it in `left_out`. */
  on_left_out?: Optional<(row: Table['left_out'][number]) => void>;
};

/** The records of a stream. `columns` has their keys in the sheet's order, from the first record on. */
type Records<R> = AsyncGenerator<R, void> & { readonly columns: string[] };

/** Makes the items of a stream from the rows of its range. */
interface Consumer<T> {
  take(rows: Iterable<Row>): Iterable<T>;
  end?(): Iterable<T>;
}

/** After so long, a stream that has no input to wait for lets the program's other work run. */
const TURN_MS = 50;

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
  options?: Optional<OpenOptions>,
): AsyncGenerator<Cell[], void>;
export function stream(source: StreamSource, options: OpenOptions): AsyncGenerator<Cell[], void>;
export function stream(source: StreamSource, ...args: unknown[]): AsyncGenerator<Cell[], void> {
  const [range, options] = range_and_options(2, args, OPEN_OPTIONS);
  return run(new Chunks(source), range, options, false, (job, pass) => {
    const spacing = new Spacing(pass, job);
    return {
      *take(rows) {
        for (const row of unrepeated(rows)) {
          const gap = spacing.gap_before(row);
          if (gap === undefined) continue;
          for (let left = gap; left > 0; left--) yield [];
          yield row.cells;
        }
      },
    };
  });
}

/**
 * Reads a table a record at a time, by the rules of {@link records}. Types, the decimal mark and the order of dates are
 * settled on the first 1,000 records. A later cell that contradicts them is an error that names the option to give.
 *
 * @throws PenlightError, from the loop, for the first cell that does not fit.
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
  const [range, options] = range_and_options(2, args, [...RECORD_OPTIONS, 'on_left_out']);
  const { on_left_out } = options as StreamOptions<undefined, undefined, string>;
  let maker: RecordStream | undefined;
  const records = run(new Chunks(source), range, options, true, (job, pass) => {
    maker = new RecordStream(job, pass, on_left_out ?? undefined);
    return maker;
  });
  return Object.defineProperty(records, 'columns', { get: () => maker?.columns ?? [] }) as Records<unknown>;
}

async function* run<T>(
  chunks: Chunks,
  range: string | undefined,
  options: RecordOptions,
  details: boolean,
  consumer_of: (job: Job<RecordOptions>, pass: Pass) => Consumer<T>,
): AsyncGenerator<T, void> {
  let place = (error: unknown): unknown => error;
  try {
    const start = await chunks.take(START_LENGTH);
    const text = starts_as_text(start, options) ? new TextRows(options) : undefined;
    const document = text
      ? text_document(() => text_cursor(text, []))
      : open_document(await chunks.whole(start), options, 'stream');
    const job = job_of(document, range, options, details);
    place = (error) => placed(error, document, job);
    const pass = new Pass(job, 'stream');
    const consumer = consumer_of(job, pass);
    const is_done = (): boolean =>
      pass.clip.latest >= job.area.bottom && (text !== undefined || !pass.cursor.must_finish);
    let [turn_ends, count] = [Date.now() + TURN_MS, 0];
    for await (const rows of text ? text_batches(text, start, chunks, job) : [pass.cursor.rows]) {
      for (const item of consumer.take(pass.rows(rows, is_done))) {
        yield item;
        if (++count % 256 !== 0 || Date.now() < turn_ends) continue;
        await new Promise((resume) => setTimeout(resume));
        turn_ends = Date.now() + TURN_MS;
      }
      if (is_done()) break;
    }
    yield* consumer.end?.() ?? [];
    options.on_progress?.(1);
  } catch (error) {
    throw error instanceof Fault ? error_of(place(error) as Fault, chunks.file) : error;
  } finally {
    await chunks.close();
  }
}

/** The rows of each chunk. */
async function* text_batches(
  text: TextRows,
  start: Uint8Array,
  chunks: Chunks,
  { options }: Job,
): AsyncGenerator<Iterable<Row>> {
  const decoding = new TextDecoding(start, chunks.were_text ? 'utf-8' : options.encoding);
  for (const piece of pieces_of(start)) yield text.rows_in(decoding.write(piece, false), false);
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    if (chunks.size && chunks.taken < chunks.size) options.on_progress?.(chunks.taken / chunks.size);
    yield text.rows_in(decoding.write(chunk, false), false);
  }
  yield text.rows_in(decoding.write(new Uint8Array(0), true), true);
}
