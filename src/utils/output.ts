import { assert_integer, assert_string, type Optional } from '../core/arguments.js';
import { format, format_list } from '../core/format.js';
import { assert_handle, exit, type FileHandle, standard_output, write_text } from '../core/output.js';

/**
 * Writes {@link format}'s text to standard output. It adds no line end.
 *
 * @example
 * ```ts
 * printf('%-8s %6.2f\n', 'total', 12.5);
 * ```
 * @category Formatting
 */
export function printf(fmt: string, ...args: unknown[]): void {
  write_text(standard_output(), format(fmt, ...args));
}

/**
 * Writes {@link format}'s text to a file descriptor, or to anything with `write(text)`.
 *
 * @example
 * ```ts
 * const log: string[] = [];
 * fprintf({ write: (text) => log.push(text) }, '%d%%', 50);
 * log; // => ['50%']
 * ```
 * @category Formatting
 */
export function fprintf(file: FileHandle, fmt: string, ...args: unknown[]): void {
  write_text(assert_handle(1, file), format_list(assert_string(2, fmt), args, 3));
}

/**
 * Prints a line to standard error and ends the program. The code defaults to -1, which a shell sees as 255. With
 * further arguments the message is a {@link format}; without, a stray `%` in it does no harm.
 *
 * @example
 * ```ts
 * quit(2, 'cannot use %q', 'config.ini');
 * ```
 * @category Errors
 */
export function quit(message?: string, ...args: unknown[]): never;
export function quit(code: Optional<number>, message?: Optional<string>, ...args: unknown[]): never;
export function quit(...all: unknown[]): never {
  const n = typeof all[0] === 'string' ? 1 : 2;
  const code = n === 1 ? -1 : assert_integer(1, all[0] ?? -1);
  const [message, ...args] = all.slice(n - 1);
  if (message == null) return exit(code);
  const fmt = assert_string(n, message);
  return exit(code, args.length > 0 ? format_list(fmt, args, n + 1) : fmt.replaceAll('%%', '%'));
}
