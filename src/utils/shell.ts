import { assert_string, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { node_module, on_windows } from '../core/host.js';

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
  const { code, signal } = run('execute', command, 'inherit');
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
  const { code, signal, output } = run('executeex', command, 'pipe');
  return [code === 0, code, ...output.map((bytes) => (is_bin ? new Uint8Array(bytes) : bytes.toString())), ...signal];
}

/**
 * Quotes one argument, or each of a list, so that the shell hands it to a command as the same text. On Windows it
 * follows the rules of `cmd.exe` and the C runtime.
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
  return Array.from(list, (text) => {
    if (/[\0\p{Cs}]/u.test(assert_string(1, text)) || (windows && /[\r\n]/.test(text))) {
      throw new RangeError(`argument 1: ${describe(text)} holds a character that cannot be passed to a command`);
    }
    if (windows) return quote_for_windows(text);
    return /^[\w@+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  }).join(' ');
}

function quote_for_windows(text: string): string {
  // Backslashes are doubled only before a quote, and the closing one counts.
  const escaped = text.replace(/(\\+)"?|"/g, (run, slashes = '', at: number) => {
    if (run.endsWith('"')) return `${slashes}${slashes}\\"`;
    return at + run.length === text.length ? run + run : run;
  });
  return (/^$|[\s"]/.test(text) ? `"${escaped}"` : text).replace(/["^<>!|&%()]/g, '^$&');
}

function run(
  feature: string,
  command: string,
  stdio: 'inherit' | 'pipe',
): { code: number; signal: [string?]; output: Buffer[] } {
  assert_string(1, command);
  const result = node_module('child_process', feature).spawnSync(command || ' ', {
    shell: true,
    stdio: ['inherit', stdio, stdio],
    maxBuffer: Infinity,
  });
  if (result.error)
    throw new Error(`cannot run ${describe(command)}: ${result.error.message}`, { cause: result.error });
  const { status, signal, stdout, stderr } = result;
  const code = signal ? node_module('os', feature).constants.signals[signal] : (status as number);
  return { code, signal: signal ? [signal] : [], output: [stdout, stderr] };
}
