import { message_of } from '../core/describe.js';
import { type Mention, type OptionValue, phrase_of, phrased, spell } from '../core/phrase.js';
import { write_to } from './print.js';

/** A wrong call, as opposed to a fault in the input. */
export class UsageError extends Error {}

/** Runs a check of the library's, whose refusal means that the call was wrong. */
export function checking_usage<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw as_usage_error(error);
  }
}

export function as_usage_error(error: unknown): unknown {
  const is_refusal = error instanceof TypeError || error instanceof RangeError;
  return is_refusal ? phrased(UsageError, phrase_of(error) ?? error.message) : error;
}

/** Prints an error without a stack, and gives the exit code. */
export function report_error(error: unknown): number {
  const { code, exitCode } = error as { code?: unknown; exitCode?: number };
  // Commander has printed its own.
  if (String(code).startsWith('commander.')) return exitCode === 0 ? 0 : 2;
  say(`penlight: ${spell(phrase_of(error) ?? message_of(error), as_flags)}`);
  return error instanceof UsageError ? 2 : 1;
}

/** Writes a line to standard error. It may quote a file, which must not drive the terminal. */
export function say(message: string): void {
  try {
    write_to(2, `${without_controls(message)}\n`);
  } catch {
    // There is nowhere left to say that this failed.
  }
}

export function warn(message: string): void {
  say(`penlight: warning: ${message}`);
}

export function without_controls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '�');
}

/** The library's advice names its options, which are flags here. */
function as_flags({ settings }: Mention): string {
  const are_alternatives = settings.every(([name]) => name === settings[0]?.[0]);
  return settings.map(([name, value]) => as_flag(name, value)).join(are_alternatives ? ' or ' : ' ');
}

function as_flag(option: string, value: OptionValue | undefined): string {
  const name = option.toLowerCase().replaceAll('_', '-');
  if (value === undefined || value === true) return `--${name}`;
  if (value === false) return `--no-${name}`;
  if (Array.isArray(value)) return `--${name} ${value.join(':')}`;
  if (value === '\t') return `--${name} tab`;
  return `--${name} ${/^\w[\w:-]*$/.test(`${value}`) ? value : value === "'" ? `"'"` : `'${value}'`}`;
}
