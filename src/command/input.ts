import { closeSync, createReadStream, openSync, readFileSync, readSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { decode } from '../core/decode.js';
import { file_failure } from '../core/file-failure.js';
import { UsageError } from './errors.js';

let has_read_standard_input = false;

export function uses_standard_input(): boolean {
  return has_read_standard_input;
}

/** How errors name a file. */
export function label_of(file: string): string {
  return file === '-' ? 'stdin' : file;
}

export function is_standard_input(file: string): boolean {
  return file === '-' || file === '/dev/stdin';
}

/** The bytes of a file, or of standard input for `-`. */
export function read_bytes(file: string): Uint8Array {
  if (is_standard_input(file)) {
    const input = new Input(file);
    const chunks: Uint8Array[] = [];
    for (let chunk = input.next(); chunk; chunk = input.next()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }
  try {
    return readFileSync(file);
  } catch (cause) {
    throw file_failure('read', file, cause);
  }
}

/** A file or standard input, whose bytes are taken as they come. */
export class Input {
  readonly #file: string;
  readonly #fd: number;
  readonly #buffer = new Uint8Array(65_536);

  constructor(file: string) {
    if (file === '-' && has_read_standard_input) throw new UsageError('standard input can be read only once');
    has_read_standard_input ||= is_standard_input(file);
    this.#file = file;
    this.#fd = is_standard_input(file) ? 0 : this.#reading(() => openSync(file, 'r'));
  }

  /** Gives nothing at the end. */
  next(): Uint8Array | undefined {
    const length = this.#reading(() => read_some(this.#fd, this.#buffer));
    if (length === 0 && this.#fd !== 0) closeSync(this.#fd);
    return length === 0 ? undefined : this.#buffer.slice(0, length);
  }

  /** The rest of the bytes. Waiting for them leaves the process free to hear a signal. */
  rest(): Readable {
    return this.#fd === 0 ? process.stdin : createReadStream('', { fd: this.#fd });
  }

  #reading<T>(action: () => T): T {
    try {
      return action();
    } catch (cause) {
      throw file_failure('read', label_of(this.#file), cause);
    }
  }
}

export function text_of(bytes: Uint8Array, file: string, encoding?: string | null): string {
  try {
    return decode(bytes, encoding ?? undefined);
  } catch (cause) {
    throw file_failure('read', label_of(file), cause);
  }
}

/** `readFileSync` gives up on a pipe that another program has set not to block. */
function read_some(fd: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(fd, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
