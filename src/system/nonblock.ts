import { constants, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { getSystemErrorName } from 'node:util';
import { PenlightError, type Result } from '../core/errors.js';
import { attempt, descriptor, failure, name_of, not_on_windows, type Stream, windows } from './streams.js';

const F_GETFL = 3;
const F_SETFL = 4;

/** The part of koffi that is used. Its own types would make it a dependency of every user's build. */
interface Koffi {
  load(library: null): { func(signature: string): (...args: unknown[]) => number };
  errno(): number;
}

let native: { koffi: Koffi; fcntl: (...args: unknown[]) => number } | undefined;

/** The descriptors that {@link setnonblock} has changed. Node sets the mode of the others as it needs. */
export const changed = new Set<number>();

/**
 * Whether reading or writing a stream returns at once rather than waiting. Always false on Windows.
 *
 * @returns Outside Linux this needs the package `koffi`, and without it gives an error with the code `NEEDS_KOFFI`.
 * @example
 * ```ts
 * typeof must(getnonblock(0)); // => 'boolean'
 * ```
 * @category Terminal
 */
export function getnonblock(stream: Stream): Result<boolean> {
  const fd = descriptor(stream);
  return attempt(() => is_nonblocking(fd));
}

/**
 * Turns a stream's non-blocking mode on or off. Reading keys does not need it.
 *
 * @returns This needs the package `koffi`, and without it gives an error with the code `NEEDS_KOFFI`.
 * @example
 * ```ts
 * must(setnonblock(0, true));
 * ```
 * @category Terminal
 */
export function setnonblock(stream: Stream, on: boolean): Result<true> {
  const fd = descriptor(stream);
  return attempt(() => set_nonblocking(fd, on));
}

export function is_nonblocking(fd: number): boolean {
  if (windows) return false;
  const octal =
    process.platform === 'linux' && /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${fd}`, 'latin1'))?.[1];
  return ((octal ? Number.parseInt(octal, 8) : fcntl(fd, F_GETFL, 0)) & constants.O_NONBLOCK) !== 0;
}

export function set_nonblocking(fd: number, on: boolean): true {
  if (windows) throw not_on_windows('setnonblock');
  const flags = fcntl(fd, F_GETFL, 0);
  fcntl(fd, F_SETFL, on ? flags | constants.O_NONBLOCK : flags & ~constants.O_NONBLOCK);
  changed.add(fd);
  return true;
}

function fcntl(fd: number, command: number, value: number): number {
  try {
    const koffi: Koffi = native?.koffi ?? createRequire(import.meta.url)('koffi');
    native ??= { koffi, fcntl: koffi.load(null).func('int fcntl(int fd, int command, ...)') };
  } catch (cause) {
    throw new PenlightError('Node has no fcntl: for non-blocking mode, run npm install koffi', {
      code: 'NEEDS_KOFFI',
      cause,
    });
  }
  const result = native.fcntl(fd, command, 'int', value);
  if (result >= 0) return result;
  const code = getSystemErrorName(-native.koffi.errno());
  throw failure(code, `fcntl failed on ${name_of(fd)}: ${code}`);
}
