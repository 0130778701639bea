import { assert_function } from '../core/arguments.js';
import { pcall, type Result, raise } from '../core/errors.js';
import { changed, is_nonblocking, set_nonblocking } from './nonblock.js';
import { before_ending_signal } from './signals.js';
import { failure, isatty, windows } from './streams.js';
import { stty } from './stty.js';

/**
 * The state of the three standard streams, for {@link termrestore}.
 *
 * @category Restoring
 */
export interface TermBackup {
  readonly streams: readonly { readonly fd: 0 | 1 | 2; readonly settings?: string; readonly nonblocking?: boolean }[];
}

let restores_at_exit = false;

/**
 * Saves the settings of each standard stream that is a terminal, and the non-blocking mode of all three.
 *
 * @throws PenlightError if `stty` cannot be run.
 * @example
 * ```ts
 * const backup = termbackup();
 * termrestore(backup); // => true
 * ```
 * @category Restoring
 */
export function termbackup(): TermBackup {
  const streams = ([0, 1, 2] as const).map((fd) => ({
    fd,
    settings: !windows && isatty(fd) ? stty(fd, '-g') : undefined,
    nonblocking: pcall(is_nonblocking, fd)[0],
  }));
  return { streams };
}

/**
 * Puts back what {@link termbackup} saved. A terminal that has gone since is passed over.
 *
 * @throws TypeError for anything but a backup.
 * @example
 * ```ts
 * termrestore({}); // throws argument 1 is not from termbackup
 * ```
 * @category Restoring
 */
export function termrestore(backup: TermBackup): true {
  if (!Array.isArray(backup?.streams)) throw new TypeError('argument 1 is not from termbackup');
  for (const { fd, settings, nonblocking } of backup.streams) {
    if (settings !== undefined && isatty(fd)) stty(fd, settings);
    if (nonblocking !== undefined && changed.has(fd)) set_nonblocking(fd, nonblocking);
  }
  return true;
}

/**
 * Wraps a function so that the terminal is as before once it has returned, thrown, or settled its promise.
 *
 * @example
 * ```ts
 * const ask = termwrap(async (question: string) => question.length);
 * await ask('Password?'); // => 9
 * ```
 * @category Restoring
 */
export function termwrap<A extends unknown[], R>(fn: (...args: A) => R): (...args: A) => R {
  assert_function(1, fn);
  return function (this: unknown, ...args) {
    const backup = termbackup();
    let result: R | undefined;
    const is_pending = (): boolean => typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
    try {
      result = fn.apply(this, args);
      return is_pending() ? (Promise.resolve(result).finally(() => termrestore(backup)) as R) : result;
    } finally {
      if (!is_pending()) termrestore(backup);
    }
  };
}

/**
 * Saves the terminal's state now, and restores it when the program ends: normally, by an uncaught error, or by a
 * signal, whose exit status is kept. If the program handles a signal itself, what happens is up to it.
 *
 * @returns On a second call, an error with the code `ALREADY_SAVED`.
 * @example
 * ```ts
 * autotermrestore();
 * ```
 * @category Restoring
 */
export function autotermrestore(): Result<true> {
  if (restores_at_exit) return raise(failure('ALREADY_SAVED', 'the terminal backup was already created'));
  const [backup, error] = pcall(termbackup);
  if (error) return raise(error);
  restores_at_exit = true;
  const restore = (): unknown => pcall(termrestore, backup);
  process.on('exit', restore);
  before_ending_signal(restore);
  return [true, undefined];
}
