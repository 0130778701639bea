import { message_of } from '../core/describe.js';
import { write_text } from '../core/output.js';

/** A wrong call, as opposed to a fault in the input. */
export class UsageError extends Error {}

/** Runs a check of the library's, whose refusal means that the call was wrong. */
export function checking_usage<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof TypeError || error instanceof RangeError ? new UsageError(error.message) : error;
  }
}

/** Prints an error without a stack, and gives the exit code. */
export function report_error(error: unknown): number {
  const { code, exitCode } = error as { code?: unknown; exitCode?: number };
  // Commander has printed its own.
  if (String(code).startsWith('commander.')) return exitCode === 0 ? 0 : 2;
  say(`penlight: ${in_flags(message_of(error))}`);
  return error instanceof UsageError ? 2 : 1;
}

/** Writes a line to standard error. It may quote a file, which must not drive the terminal. */
export function say(message: string): void {
  write_text(process.stderr, `${without_controls(message)}\n`);
}

export function without_controls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '�');
}

/** The library's advice names its options, which are flags here. */
function in_flags(message: string): string {
  return message
    .replace(/as in \{ encoding: '(.*?)' \}/, 'as in --encoding $1')
    .replace('the option US_order to false or true', '--us-order or --no-us-order')
    .replace("inline_escape '' with inline_brackets '{{}}'", "--inline-escape '' --inline-brackets '{{}}'")
    .replace(/another escape, such as '(.)'/, "another escape, as by --escape '$1'")
    .replace('name the separator', 'name the --separator')
    .replace(/(?:the |^)option (\w+)/g, (_, name: string) => `--${name.replaceAll('_', '-')}`);
}
