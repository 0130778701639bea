import { randomFillSync } from 'node:crypto';
import { assert_size, assert_string, type Optional } from '../core/arguments.js';
import type { Result } from '../core/errors.js';
import { attempt } from './streams.js';

/**
 * The value of an environment variable, or `undefined` if it is not set.
 *
 * @example
 * ```ts
 * getenv('NO_SUCH_VARIABLE'); // => undefined
 * ```
 * @category Environment
 */
export function getenv(name: string): string | undefined {
  // Node would read a name only up to a NUL.
  return Object.hasOwn(process.env, assert_string(1, name)) && !name.includes('\0') ? process.env[name] : undefined;
}

/**
 * A copy of all environment variables.
 *
 * @example
 * ```ts
 * getenvs().PATH === getenv('PATH'); // => true
 * ```
 * @category Environment
 */
export function getenvs(): Record<string, string> {
  return { ...process.env } as Record<string, string>;
}

/**
 * Sets an environment variable for this program and those that it starts, or without a value removes it.
 *
 * @returns False, with nothing changed, for a name that is empty or holds `=`, or for a NUL in either.
 * @example
 * ```ts
 * [setenv('GREETING', 'hi'), getenv('GREETING'), setenv('GREETING')]; // => [true, 'hi', true]
 * ```
 * @category Environment
 */
export function setenv(name: string, value?: Optional<string>): boolean {
  if (/^$|[=\0]/.test(assert_string(1, name)) || assert_string(2, value ?? '').includes('\0')) return false;
  if (value == null) delete process.env[name];
  else process.env[name] = value;
  return true;
}

/**
 * Random bytes, one by default, from the system's cryptographic generator.
 *
 * @throws RangeError for a negative or fractional length.
 * @example
 * ```ts
 * must(random(16)).length; // => 16
 * ```
 * @category Environment
 */
export function random(length?: Optional<number>): Result<Uint8Array> {
  const count = assert_size(1, length ?? 1);
  return attempt(() => randomFillSync(new Uint8Array(count)));
}
