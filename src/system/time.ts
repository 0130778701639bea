import { assert_number, type Optional } from '../core/arguments.js';
import type { Result } from '../core/errors.js';

/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * The seconds since 1970, to the millisecond.
 *
 * @example
 * ```ts
 * gettime() > 1e9; // => true
 * ```
 * @category Time
 */
export function gettime(): number {
  return Date.now() / 1000;
}

/**
 * The seconds since the system started, on a clock that never goes back. Use it to measure.
 *
 * @example
 * ```ts
 * const start = monotime();
 * monotime() >= start; // => true
 * ```
 * @category Time
 */
export function monotime(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

/**
 * Waits at least so many seconds, while the rest of the program runs on.
 *
 * @param _precision Has no effect.
 * @throws RangeError, at the call, for `NaN`.
 * @example
 * ```ts
 * await sleep(0.01); // => [true, undefined]
 * ```
 * @see {@link sleep_sync}
 * @category Time
 */
export function sleep(seconds: number, _precision?: Optional<number>): Promise<Result<true>> {
  const end = deadline(seconds);
  return new Promise((resolve) => {
    // A timer may fire a little early.
    const wait = (): unknown =>
      setTimeout(
        () => (monotime() >= end ? resolve([true, undefined]) : wait()),
        Math.min(remaining_ms(end), MAX_TIMER_MS),
      );
    wait();
  });
}

/**
 * Blocks the whole thread for at least so many seconds, without using the processor.
 *
 * @throws RangeError for `NaN`.
 * @example
 * ```ts
 * sleep_sync(0.01); // => [true, undefined]
 * ```
 * @see {@link sleep}
 * @category Time
 */
export function sleep_sync(seconds: number): Result<true> {
  const end = deadline(seconds);
  while (monotime() < end) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, remaining_ms(end));
  return [true, undefined];
}

/** The {@link monotime} that lies argument 1's seconds ahead. */
export function deadline(seconds: number): number {
  if (Number.isNaN(assert_number(1, seconds))) throw new RangeError('argument 1: NaN is no number of seconds');
  return monotime() + seconds;
}

function remaining_ms(end: number): number {
  return Math.max(Math.ceil((end - monotime()) * 1000), 0);
}
