// The bytes of a source, as they come.
import { wrong_type } from '../../core/arguments.js';
import { node_module } from '../../core/host.js';
import { is_object } from '../../core/tags.js';
import { joined, pieces_of } from '../model/bytes.js';
import { bytes_in, is_path, name_of, read_failure, type Source } from './source.js';

/** What is used of a web stream. */
interface WebStream {
  cancel?(): Promise<void>;
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/**
 * What a stream reads: a {@link Source}, a `Blob` or `File`, a web stream, or a Node stream.
 *
 * @category Reading
 */
export type StreamSource =
  Source | { readonly size: number; stream(): WebStream } | WebStream | AsyncIterable<Uint8Array | string>;

export class Chunks {
  readonly file: string | undefined;
  /** Whether the chunks were text already, and so are UTF-8 now. */
  were_text = false;
  /** How many bytes there are, if that is known. */
  size: number | undefined;
  taken = 0;
  readonly #whole: Uint8Array | undefined;
  readonly #chunks: AsyncGenerator<Uint8Array>;
  /** Closes the caller's source, whether it has been read from or not, and also while it is stalled. */
  #release: (() => unknown) | undefined;
  /** Ends the wait for a chunk, if there is one. */
  #interrupt: ((reason: unknown) => void) | undefined;
  #closed: { reason: unknown } | undefined;

  /** Nothing is opened until a chunk is asked for. */
  constructor(source: StreamSource) {
    this.#whole = bytes_in(source);
    const { name, path, size } = Object(source) as { name?: unknown; path?: unknown; size?: unknown };
    this.file = is_path(source) ? name_of(source) : [name, path].find((text) => typeof text === 'string');
    this.size = this.#whole?.length ?? (typeof size === 'number' ? size : undefined);
    this.#chunks = this.#as_bytes(this.#opener(source));
  }

  async next(): Promise<Uint8Array | undefined> {
    this.check_open();
    const { value } = await new Promise<IteratorResult<Uint8Array>>((resolve, reject) => {
      this.#interrupt = reject;
      this.#chunks.next().then(resolve, reject);
    }).finally(() => {
      this.#interrupt = undefined;
    });
    // A source that has ended needs no closing.
    if (!value) this.#release = undefined;
    this.taken += value?.length ?? 0;
    return value;
  }

  /** At least so many bytes, unless there are fewer. */
  async take(length: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let chunk = await this.next(); chunk; chunk = this.taken < length ? await this.next() : undefined)
      // A source may fill the same buffer again.
      pieces.push(new Uint8Array(chunk));
    return joined(pieces);
  }

  /** All the bytes, of which `start` have been taken. */
  async whole(start: Uint8Array): Promise<Uint8Array> {
    if (this.#whole) return this.#whole;
    let bytes = new Uint8Array(Math.max(this.size ?? 0, start.length));
    bytes.set(start);
    for (let chunk = await this.next(); chunk; chunk = await this.next()) {
      if (this.taken > bytes.length) {
        const larger = new Uint8Array(Math.ceil(this.taken * 1.5));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(chunk, this.taken - chunk.length);
    }
    return bytes.subarray(0, this.taken);
  }

  /** Throws the reason for which it was closed, if it was. */
  check_open(): void {
    if (this.#closed) throw this.#closed.reason;
  }

  /** @param reason What a wait for bytes then throws. */
  async close(reason?: unknown): Promise<void> {
    if (this.#closed) return;
    this.#closed = { reason };
    const is_stalled = this.#interrupt !== undefined;
    this.#interrupt?.(reason);
    // A source that has failed says so again.
    const closing = Promise.allSettled([(async () => this.#release?.())(), this.#chunks.return(undefined)]);
    if (!is_stalled) await closing;
  }

  #opener(source: StreamSource): () => Iterable<unknown> | AsyncIterable<unknown> {
    const whole = this.#whole;
    if (whole) return () => [whole];
    if (is_path(source)) return () => this.#of_file(source);
    if (is_object(source)) {
      if ('getReader' in source) {
        this.#release = () => source.cancel?.();
        return () => this.#of_web_stream(source);
      }
      if (Symbol.asyncIterator in source) {
        // A Node stream's iterator closes it only between two chunks.
        const { destroy } = source as { destroy?: () => void };
        this.#release = () => (destroy ? destroy.call(source) : source[Symbol.asyncIterator]().return?.());
        return () => this.#of_iterable(source, destroy === undefined);
      }
      if ('stream' in source && typeof source.stream === 'function') return () => this.#of_web_stream(source.stream());
    }
    throw wrong_type(1, source, 'path, bytes, Blob or stream');
  }

  #of_iterable(source: AsyncIterable<unknown>, is_closed_by_iterator: boolean): AsyncIterable<unknown> {
    const iterator = source[Symbol.asyncIterator]();
    if (is_closed_by_iterator) this.#release = () => iterator.return?.();
    return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
  }

  /** Not every browser can iterate over one. */
  async *#of_web_stream(stream: WebStream): AsyncGenerator<unknown> {
    const reader = stream.getReader();
    this.#release = () => reader.cancel().finally(() => reader.releaseLock());
    for (let { done, value } = await reader.read(); !done; { done, value } = await reader.read()) yield value;
    reader.releaseLock();
  }

  async *#of_file(path: string | URL): AsyncGenerator<Uint8Array> {
    const handle = await node_module('fs', 'reading a path').promises.open(path);
    try {
      this.size = (await handle.stat()).size || undefined;
      const buffer = new Uint8Array(2 ** 16);
      for (let { bytesRead } = await handle.read(buffer); bytesRead > 0; { bytesRead } = await handle.read(buffer))
        yield buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  }

  async *#as_bytes(open: () => Iterable<unknown> | AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
    let half_pair = '';
    let wrong: TypeError | undefined;
    try {
      for await (const chunk of open()) {
        if (typeof chunk === 'string') {
          const text = half_pair + chunk;
          half_pair = /[\ud800-\udbff]$/.exec(text.slice(-1))?.[0] ?? '';
          this.were_text = true;
          yield* pieces_of(new TextEncoder().encode(half_pair ? text.slice(0, -1) : text));
          continue;
        }
        const bytes = bytes_in(chunk);
        if (!bytes) {
          wrong = wrong_type(1, chunk, 'stream of bytes');
          break;
        }
        yield* pieces_of(bytes);
      }
    } catch (cause) {
      throw read_failure(this.file, cause);
    }
    if (wrong) throw wrong;
  }
}
