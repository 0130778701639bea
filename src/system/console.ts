// The Windows console. On POSIX these do nothing, so that one program can call them everywhere.
import { assert_integer } from '../core/arguments.js';
import { type Result, raise } from '../core/errors.js';
import { CODEPAGE_UTF8 } from './constants.js';
import { descriptor, name_of, not_on_windows, type Stream, windows } from './streams.js';

/**
 * The console's `CIF_` or `COF_` flags: 0 on POSIX. On Windows, an error with the code `NOT_IMPLEMENTED`.
 *
 * @example
 * ```ts
 * getconsoleflags(1); // => [0, undefined]
 * ```
 * @category Windows console
 */
export function getconsoleflags(stream: Stream): Result<number> {
  descriptor(stream);
  return on_posix('getconsoleflags', 0);
}

/**
 * Sets the console's flags: nothing to do on POSIX. On Windows, an error with the code `NOT_IMPLEMENTED`.
 *
 * @example
 * ```ts
 * setconsoleflags(1, COF_VIRTUAL_TERMINAL_PROCESSING); // => [true, undefined]
 * ```
 * @category Windows console
 */
export function setconsoleflags(stream: Stream, flags: number): Result<true> {
  descriptor(stream);
  assert_integer(2, flags);
  return on_posix<true>('setconsoleflags', true);
}

/**
 * Prints the console's flags, of which POSIX has none. On Windows, an error with the code `NOT_IMPLEMENTED`.
 *
 * @example
 * ```ts
 * listconsoleflags(process.stdout);
 * ```
 * @category Windows console
 */
export function listconsoleflags(stream: Stream): Result<true> {
  const name = name_of(descriptor(stream));
  if (!windows) console.log(`Console flags of ${name}: none, since this is not Windows`);
  return on_posix<true>('listconsoleflags', true);
}

/**
 * The console's input code page: 65001 on POSIX.
 *
 * @throws PenlightError with the code `NOT_IMPLEMENTED` on Windows.
 * @example
 * ```ts
 * getconsolecp(); // => 65001
 * ```
 * @category Windows console
 */
export function getconsolecp(): number {
  if (windows) throw not_on_windows('getconsolecp');
  return CODEPAGE_UTF8;
}

/**
 * The console's output code page: 65001 on POSIX.
 *
 * @throws PenlightError with the code `NOT_IMPLEMENTED` on Windows.
 * @example
 * ```ts
 * getconsoleoutputcp(); // => 65001
 * ```
 * @category Windows console
 */
export function getconsoleoutputcp(): number {
  if (windows) throw not_on_windows('getconsoleoutputcp');
  return CODEPAGE_UTF8;
}

/**
 * Sets the console's input code page.
 *
 * @returns True on POSIX, where there is nothing to do.
 * @throws PenlightError with the code `NOT_IMPLEMENTED` on Windows.
 * @example
 * ```ts
 * setconsolecp(CODEPAGE_UTF8); // => true
 * ```
 * @category Windows console
 */
export function setconsolecp(code_page: number): boolean {
  assert_integer(1, code_page);
  if (windows) throw not_on_windows('setconsolecp');
  return true;
}

/**
 * Sets the console's output code page.
 *
 * @returns True on POSIX, where there is nothing to do.
 * @throws PenlightError with the code `NOT_IMPLEMENTED` on Windows.
 * @example
 * ```ts
 * setconsoleoutputcp(CODEPAGE_UTF8); // => true
 * ```
 * @category Windows console
 */
export function setconsoleoutputcp(code_page: number): boolean {
  assert_integer(1, code_page);
  if (windows) throw not_on_windows('setconsoleoutputcp');
  return true;
}

function on_posix<T>(name: string, value: T): Result<T> {
  return windows ? raise(not_on_windows(name)) : [value, undefined];
}
