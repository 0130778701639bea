// The bytes of a source, as they come.
import { wrong_type } from '../../core/arguments.js';
import { node_module } from '../../core/host.js';
import { is_object } from '../../core/tags.js';
import { joined, pieces_of } from '../model/bytes.js';
import { bytes_in, is_path, name_of, read_failure, type Source } from './source.js';

/** What is used of a web stream. */
interface WebStream {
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

  /** Nothing is opened until a chunk is asked for. */
  constructor(source: StreamSource) {
    this.#whole = bytes_in(source);
    const { name, path, size } = Object(source) as { name?: unknown; path?: unknown; size?: unknown };
    this.file = is_path(source) ? name_of(source) : [name, path].find((text) => typeof text === 'string');
    this.size = this.#whole?.length ?? (typeof size === 'number' ? size : undefined);
    this.#chunks = this.#as_bytes(this.#opener(source));
  }

  async next(): Promise<Uint8Array | undefined> {
    const { value } = await this.#chunks.next();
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

  async close(): Promise<void> {
    await this.#chunks.return(undefined);
  }

  #opener(source: StreamSource): () => Iterable<unknown> | AsyncIterable<unknown> {
    const whole = this.#whole;
    if (whole) return () => [whole];
    if (is_path(source)) return () => this.#of_file(source);
    if (is_object(source)) {
      if ('getReader' in source) return () => of_web_stream(source);
      if (Symbol.asyncIterator in source) return () => source;
      if ('stream' in source && typeof source.stream === 'function') return () => of_web_stream(source.stream());
    }
    throw wrong_type(1, source, 'path, bytes, Blob or stream');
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

/** Not every browser can iterate over one. */
async function* of_web_stream(stream: WebStream): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let { done, value } = await reader.read(); !done; { done, value } = await reader.read()) yield value;
  } finally {
    // A stream that has failed says so again.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
