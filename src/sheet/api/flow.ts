// Drives a stream: from the chunks of a source to rows, in turns that leave time for the program's other work.
import type { Optional } from '../../core/arguments.js';
import { Chunks, type StreamSource } from '../formats/chunks.js';
import { opening } from '../formats/open-document.js';
import { type Job, Pass, unrepeated } from '../formats/rows/pass.js';
import { starts_as_text } from '../formats/sniff.js';
import { START_LENGTH, TextDecoding } from '../formats/text/decoding.js';
import { TextRows, text_cursor, text_document } from '../formats/text/document.js';
import { pieces_of } from '../model/bytes.js';
import { PAUSE, type Row, type Steps, Wait } from '../model/document.js';
import { error_of, Fault } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import { job_of, placed } from './jobs.js';

/** Makes the items of a stream from the rows of its range. */
interface Consumer<T> {
  take(row: Row): Iterable<T | Wait>;
  end?(): Iterable<T | Wait>;
}

type Options = RecordOptions & { signal?: Optional<AbortSignal> };
type ConsumerOf<T> = (job: Job<RecordOptions>, pass: Pass) => Consumer<T>;

/** The step that ends a turn takes its own time, and the two together should stay within 50 ms. */
const TURN_MS = 15;
/** Why a source is closed when its stream is. */
const CLOSED = /* @__PURE__ */ Symbol('closed');

/** @param details Whether the consumer needs more of the cells than their values. */
export function flow<T>(
  source: StreamSource,
  range: string | undefined,
  options: Options,
  details: boolean,
  consumer_of: ConsumerOf<T>,
): AsyncGenerator<T, void> {
  const chunks = new Chunks(source);
  const { signal } = options;
  const abort = (): unknown => close(signal?.reason);
  const close = (reason: unknown): Promise<void> => {
    signal?.removeEventListener('abort', abort);
    return chunks.close(reason);
  };
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);

  // A generator's own methods would wait for a stalled source, and run none of its code before its first row.
  const items = run(chunks, range, options, details, consumer_of, close);
  const [own_return, own_throw] = [items.return.bind(items), items.throw.bind(items)];
  return Object.defineProperties(items, {
    return: { value: async (value: undefined) => (await Promise.all([close(CLOSED), own_return(value)]))[1] },
    throw: { value: async (error: unknown) => (await Promise.all([close(CLOSED), own_throw(error)]))[1] },
  });
}

async function* run<T>(
  chunks: Chunks,
  range: string | undefined,
  options: Options,
  details: boolean,
  consumer_of: ConsumerOf<T>,
  close: (reason: unknown) => Promise<void>,
): AsyncGenerator<T, void> {
  let place = (error: unknown): unknown => error;
  try {
    const turns = new Turns(chunks);
    const start = await chunks.take(START_LENGTH);
    const text = starts_as_text(start, options) ? new TextRows(options) : undefined;
    const document = text
      ? text_document(() => text_cursor(text, []))
      : await turns.finish(opening(await chunks.whole(start), options, 'stream'));
    const job = job_of(document, range, options, details);
    place = (error) => placed(error, document, job);
    const pass = new Pass(job, 'stream');
    if (pass.cursor.preparation) await turns.finish(pass.cursor.preparation);
    const consumer = consumer_of(job, pass);
    const is_done = (): boolean =>
      pass.clip.latest >= job.area.bottom && (text !== undefined || !pass.cursor.must_finish);
    for await (const rows of text ? text_batches(text, start, chunks, job) : [pass.cursor.rows]) {
      if (turns.is_over()) await turns.give_way();
      for (const row of unrepeated(pass.rows(rows, is_done, true))) {
        if (turns.is_over()) await turns.give_way();
        for (const item of row === PAUSE ? [] : consumer.take(row)) {
          if (item instanceof Wait) await item.until;
          else yield item;
          if (turns.is_over()) await turns.give_way();
        }
      }
      if (is_done()) break;
    }
    for (const item of consumer.end?.() ?? []) {
      if (item instanceof Wait) await item.until;
      else yield item;
      if (turns.is_over()) await turns.give_way();
    }
    options.on_progress?.(1);
  } catch (error) {
    if (error !== CLOSED) throw error instanceof Fault ? error_of(place(error) as Fault, chunks.file) : error;
  } finally {
    await close(CLOSED);
  }
}

/** Bytes that are at hand never make a stream wait, so it has to give way by the clock. */
class Turns {
  #end = performance.now() + TURN_MS;

  constructor(private readonly chunks: Chunks) {}

  /** @throws The reason for which the source has been closed. */
  is_over(): boolean {
    this.chunks.check_open();
    return performance.now() >= this.#end;
  }

  async give_way(): Promise<void> {
    await new Promise((resume) => setTimeout(resume));
    this.chunks.check_open();
    this.#end = performance.now() + TURN_MS;
  }

  async finish<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.is_over()) await this.give_way();
    }
  }
}

/** The rows of each chunk. */
async function* text_batches(
  text: TextRows,
  start: Uint8Array,
  chunks: Chunks,
  { options }: Job,
): AsyncGenerator<Iterable<Row>> {
  const decoding = new TextDecoding(start, chunks.were_text ? { encoding: 'utf-8' } : options);
  for (const piece of pieces_of(start)) yield text.rows_in(decoding.write(piece, false), false);
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    if (chunks.size && chunks.taken < chunks.size) options.on_progress?.(chunks.taken / chunks.size);
    yield text.rows_in(decoding.write(chunk, false), false);
  }
  yield text.rows_in(decoding.write(new Uint8Array(0), true), true);
}
