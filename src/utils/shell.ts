import { assert_string, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { on_windows } from '../core/host.js';
import { run } from './spawn.js';

/** What a shell takes for grammar or an assignment, rather than a program, when it comes first and bare. */
const NO_PROGRAM =
  /^(?:[A-Za-z_]\w*\+?=.*|case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/;

/**
 * Runs a shell command on this program's own streams, and waits for it.
 *
 * @returns Whether it succeeded, and its exit code. If a signal ended it, the signal's number and then its name.
 * @example
 * ```ts
 * execute('exit 3'); // => [false, 3]
 * ```
 * @see {@link executeex}, {@link quote_arg}
 * @category Commands
 */
export function execute(command: string): [ok: boolean, code: number, signal?: string] {
  const { code, signal } = run('execute', assert_string(1, command), 'inherit');
  return [code === 0, code, ...signal];
}

/**
 * Runs a shell command and collects all of its output: as UTF-8 text, or with `true` as bytes.
 *
 * @returns As {@link execute}, with standard output and standard error after the code.
 * @example
 * ```ts
 * executeex(`echo ${quote_arg('$HOME')}`); // => [true, 0, '$HOME\n', '']
 * ```
 * @category Commands
 */
export function executeex(
  command: string,
  is_bin?: Optional<false>,
): [ok: boolean, code: number, stdout: string, stderr: string, signal?: string];
export function executeex(
  command: string,
  is_bin: true,
): [ok: boolean, code: number, stdout: Uint8Array, stderr: Uint8Array, signal?: string];
export function executeex(command: string, is_bin?: Optional<boolean>): unknown[] {
  const { code, signal, output } = run('executeex', assert_string(1, command), 'pipe');
  return [code === 0, code, ...output.map((bytes) => (is_bin ? new Uint8Array(bytes) : bytes.toString())), ...signal];
}

/**
 * Quotes one argument, or each of a list, so that the shell hands it to a command as the same text. On Windows it
 * follows the rules of `cmd.exe` and the C runtime. A list's first word is quoted as a program's name, whatever it spells.
 *
 * @throws RangeError for what no command can receive: a NUL, half a surrogate pair, or on Windows a line end.
 * @example
 * ```ts
 * quote_arg(['grep', '-r', "it's $5"]); // => "grep -r 'it'\\''s $5'"
 * ```
 * @category Commands
 */
export function quote_arg(argument: string | readonly string[]): string {
  const windows = on_windows();
  const list: readonly string[] = Array.isArray(argument) ? argument : [argument];
  return Array.from(list, (text, index) => {
    if (/[\0\p{Cs}]/u.test(assert_string(1, text)) || (windows && /[\r\n]/.test(text))) {
      throw new RangeError(`argument 1: ${describe(text)} holds a character that cannot be passed to a command`);
    }
    if (windows) return list === argument && index === 0 ? quote_program_for_windows(text) : quote_for_windows(text);
    const is_plain = /^[\w@+=:,./-]+$/.test(text) && !(index === 0 && NO_PROGRAM.test(text));
    return is_plain ? text : `'${text.replaceAll("'", "'\\''")}'`;
  }).join(' ');
}

/** cmd.exe finds a program's name by real quotes only. Within those all is text but `%` and `!`, which step outside. */
function quote_program_for_windows(text: string): string {
  if (text.includes('"') || !/[\s,;=]/.test(text)) return quote_for_windows(text);
  return `"${text.replace(/(\\*)([%!]|$)/g, (_, slashes, char) => slashes + slashes + (char && `"^${char}"`))}"`;
}

function quote_for_windows(text: string): string {
  // Backslashes are doubled only before a quote, and the closing one counts.
  const escaped = text.replace(/(\\+)"?|"/g, (run, slashes = '', at: number) => {
    if (run.endsWith('"')) return `${slashes}${slashes}\\"`;
    return at + run.length === text.length ? run + run : run;
  });
  return (/^$|[\s"]/.test(text) ? `"${escaped}"` : text).replace(/["^<>!|&%()]/g, '^$&');
}
