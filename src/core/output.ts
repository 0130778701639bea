// Writing to streams and descriptors so that nothing is lost or overtaken, as C's blocking writes have it.
import { wrong_type } from './arguments.js';
import { node_module, node_process } from './host.js';

/** Where text can be written: a file descriptor, or anything with `write(text)`. */
export type FileHandle = number | { write(text: string): unknown };

/** What is used of `process.stdout` and `process.stderr`. */
interface StandardStream {
  fd?: number;
  errored?: { code?: string } | null;
  _handle?: { setBlocking?(on: boolean): unknown };
  write(text: string): unknown;
  once?(event: 'error', listener: () => void): unknown;
}

/** The standard streams whose reader has gone. */
let closed: WeakSet<object> | undefined;

export function assert_handle(n: number, file: FileHandle): FileHandle {
  const valid = typeof file === 'number' ? Number.isInteger(file) && file >= 0 : typeof file?.write === 'function';
  if (!valid) throw wrong_type(n, file, 'file descriptor or object with write()');
  return file;
}

export function standard_output(): FileHandle {
  return node_process('writing to standard output').stdout;
}

export function write_text(file: FileHandle, text: string): void {
  if (typeof file === 'number') write_bytes(file, new TextEncoder().encode(text));
  else if ('fd' in file && (file.fd === 1 || file.fd === 2)) write_standard(file as StandardStream, text);
  else file.write(text);
}

export function write_bytes(fd: number, bytes: Uint8Array): void {
  const fs = node_module('fs', 'writing to a file descriptor');
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' && (fd === 1 || fd === 2)) return;
      if (code !== 'EAGAIN') throw error;
      // A full pipe that is set not to block: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Ends the program. The message goes straight to the descriptor, since a stream may not flush in time. */
export function exit(code: number, message?: string): never {
  const host = node_process('quitting');
  if (message !== undefined) write_bytes(2, new TextEncoder().encode(`${message}\n`));
  return host.exit(code);
}

/**
 * Through the stream, so as to keep its order with `console.log`. Node would queue what a full pipe does not take, and
 * lose that at an exit or let a command overtake it.
 */
function write_standard(stream: StandardStream, text: string): void {
  if (closed?.has(stream)) return;
  // Bun's streams cannot be made to wait, and its console does not use them.
  if (node_process('writing').versions.bun) {
    write_bytes(stream.fd as number, new TextEncoder().encode(text));
    return;
  }
  // Each time, since the mode belongs to the pipe, and whoever shares that may change it.
  stream._handle?.setBlocking?.(true);
  stream.write(text);
  if (stream.errored?.code !== 'EPIPE') return;
  // A reader such as `head` has had enough, which is no fault. Unheard, the event would end the program.
  stream.once?.('error', () => {});
  closed ??= new WeakSet();
  closed.add(stream);
}
