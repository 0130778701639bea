import { isatty as is_terminal } from 'node:tty';
import { describe } from '../core/describe.js';
import { PenlightError, type Result, raise } from '../core/errors.js';

/**
 * A standard stream: 0, 1 or 2, or `process.stdin`, `stdout` or `stderr`.
 *
 * @category Terminal
 */
export type Stream = 0 | 1 | 2 | { readonly fd: number };

/**
 * Whether this is Windows.
 *
 * @example
 * ```ts
 * windows === (process.platform === 'win32'); // => true
 * ```
 * @category Environment
 */
export const windows: boolean = process.platform === 'win32';

/**
 * Whether a stream is a terminal, rather than a file or a pipe.
 *
 * @example
 * ```ts
 * const colours = isatty(process.stdout);
 * ```
 * @category Terminal
 */
export function isatty(stream: Stream): boolean {
  return is_terminal(descriptor(stream));
}

/** Argument 1 as a descriptor. */
export function descriptor(stream: Stream): 0 | 1 | 2 {
  const fd = typeof stream === 'object' ? stream?.fd : stream;
  if (fd === 0 || fd === 1 || fd === 2) return fd;
  throw new TypeError(`argument 1 expected 0, 1, 2 or a standard stream, got ${describe(stream)}`);
}

export function name_of(fd: number): string {
  return `standard ${['input', 'output', 'error'][fd]}`;
}

export function failure(code: string, message: string): PenlightError {
  return new PenlightError(message, { code });
}

export function not_on_windows(name: string): PenlightError {
  return failure('NOT_IMPLEMENTED', `${name} is not implemented on Windows`);
}

/** Runs an action, and reports what it throws by the error mode. */
export function attempt<T>(action: () => T): Result<T> {
  try {
    return [action(), undefined];
  } catch (error) {
    return raise(error as Error);
  }
}
