// The only file outside system/ that touches Node, and only when called, so the rest bundles for a browser.
import { wrong_type } from './arguments.js';

/** Where text can be written: a file descriptor, or anything with `write(text)`. */
export type FileHandle = number | { write(text: string): unknown };

/** @internal */
interface Builtins {
  buffer: typeof import('node:buffer');
  fs: typeof import('node:fs');
  module: typeof import('node:module');
  os: typeof import('node:os');
  path: typeof import('node:path');
  child_process: typeof import('node:child_process');
}

/** Node's `process`. `feature` names, for the error elsewhere, what it was wanted for. @internal */
export function node_process(feature: string): NodeJS.Process {
  const host = globalThis.process;
  if (typeof host?.getBuiltinModule !== 'function') {
    throw Object.assign(new Error(`${feature} needs Node 20.19 or later`), { code: 'NEEDS_NODE' });
  }
  return host;
}

/** @internal */
export function node_module<K extends keyof Builtins>(name: K, feature: string): Builtins[K] {
  return node_process(feature).getBuiltinModule(name) as Builtins[K];
}

export function on_windows(): boolean {
  return globalThis.process?.platform === 'win32';
}

export function assert_handle(n: number, file: FileHandle): FileHandle {
  const valid = typeof file === 'number' ? Number.isInteger(file) && file >= 0 : typeof file?.write === 'function';
  if (!valid) throw wrong_type(n, file, 'file descriptor or object with write()');
  return file;
}

export function standard_output(): FileHandle {
  return node_process('writing to standard output').stdout;
}

export function write_text(file: FileHandle, text: string): void {
  if (typeof file !== 'number') {
    file.write(text);
    return;
  }
  const fs = node_module('fs', 'writing to a file descriptor');
  const bytes = new TextEncoder().encode(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(file, bytes, done);
    } catch (error) {
      // A full pipe that is set not to block: give its reader a millisecond.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Ends the program. The message goes straight to the descriptor, since a stream may not flush in time. */
export function exit(code: number, message?: string): never {
  const host = node_process('quitting');
  if (message !== undefined) write_text(2, `${message}\n`);
  return host.exit(code);
}
