import type { Optional } from '../core/arguments.js';
import { type PenlightError, type Result, raise } from '../core/errors.js';
import { fetch_byte, pending } from './input.js';
import { attempt, failure } from './streams.js';
import { deadline, monotime, sleep } from './time.js';

/**
 * What {@link readansi} read: one character, or a whole escape sequence.
 *
 * @category Keys
 */
export type Key = [key: string, kind: 'char' | 'ansi'];

const POLL_SECONDS = 0.01;
/** An Escape with nothing after it for this long was the key itself. */
const ESCAPE_SECONDS = 0.1;
const ESCAPE = 0x1b;

/** A whole sequence: the Linux console's function keys, CSI, SS3, a terminal's answer, or Alt with a key. */
const SEQUENCE =
  /^\x1b(?:\[\[[@-~]|\[[0-?]*[ -/]*[@-Z\\-~]|O\d*[@-~]|[\]P][^\x07\x1b]*(?:\x07|\x1b\\)|[ -NQ-Z\\^-\x7f])$/;
/** What may yet become one. */
const UNFINISHED = /^\x1b(?:\[\[|\[[0-?]*[ -/]*|O\d*|[\]P][^\x07\x1b]*\x1b?)?$/;
const MAX_SEQUENCE = 4096;

/**
 * The next byte of standard input if there is one now, and otherwise `undefined`. It never blocks.
 *
 * @returns At the end of the input, an error with the code `EOF`.
 * @example
 * ```ts
 * const [byte] = _readkey();
 * ```
 * @category Keys
 */
export function _readkey(): Result<number | undefined> {
  return attempt(() => (pending.length > 0 || fetch_byte() ? pending.shift() : undefined));
}

/**
 * Waits for one byte of standard input. A terminal gives none before Enter unless `L_ICANON` is off.
 *
 * @param timeout In seconds; by default there is none.
 * @returns The byte, or an error with the code `TIMEOUT` or `EOF`.
 * @example
 * ```ts
 * const [byte, error] = await readkey(5);
 * ```
 * @see {@link readansi}, which keeps characters and sequences whole.
 * @category Keys
 */
export function readkey(timeout?: Optional<number>): Promise<Result<number>> {
  return wait_for(deadline(timeout ?? Infinity), () =>
    pending.length > 0 || fetch_byte() ? pending.shift() : undefined,
  );
}

/**
 * Waits for one whole UTF-8 character or escape sequence, however it arrives. What has come by the timeout is kept
 * for the next call. A lone Escape is a `'char'`, and takes a tenth of a second to tell from a sequence.
 *
 * @param timeout In seconds; by default there is none.
 * @returns The key and its kind, or an error with the code `TIMEOUT` or `EOF`.
 * @example
 * ```ts
 * const [key, kind] = must(await readansi()); // the up arrow gives ['\x1b[A', 'ansi']
 * ```
 * @category Keys
 */
export function readansi(timeout?: Optional<number>): Promise<Result<Key>> {
  let escape_end: number | undefined;
  // Alt+] and Alt+P start as a terminal's answer does, and would otherwise swallow every key after them.
  const may_be_whole = (): boolean => pending.length <= 2 && /^\x1b[\]P]?$/.test(String.fromCharCode(...pending));
  const take = (): Key | undefined => {
    for (let count = 1; ; count++) {
      if (count > pending.length && !fetch_or_end()) break;
      const length = count > pending.length ? cut_short() : key_length(count);
      if (length > 0) return take_key(length);
    }
    if (!may_be_whole()) return undefined;
    escape_end ??= monotime() + ESCAPE_SECONDS;
    return monotime() >= escape_end ? take_key(pending.length) : undefined;
  };
  return wait_for(deadline(timeout ?? Infinity), take, may_be_whole);
}

async function wait_for<T>(
  end: number,
  take: () => T | undefined,
  must_wait = (): boolean => false,
): Promise<Result<T>> {
  for (;;) {
    const [value, error] = attempt(take);
    if (error) return [undefined, error];
    if (value !== undefined) return [value, undefined];
    if (monotime() >= end && !must_wait()) {
      // One turn of the event loop, so that polling with a timeout of 0 starves neither timers nor signals.
      await new Promise(setImmediate);
      return raise(failure('TIMEOUT', 'timeout'));
    }
    await sleep(POLL_SECONDS);
  }
}

/** Like `fetch_byte`, but an end of input is held back while there are bytes to hand out first. */
function fetch_or_end(): boolean {
  try {
    return fetch_byte();
  } catch (error) {
    if (pending.length === 0 || (error as PenlightError).code !== 'EOF') throw error;
    return true;
  }
}

/** The length of the first key, when the input ends in the middle of it. */
function cut_short(): number {
  return pending[0] === ESCAPE ? 1 : pending.length;
}

/** The length of the first key if `count` bytes settle it, given that fewer did not; otherwise 0. */
function key_length(count: number): number {
  const lead = pending[0] as number;
  if (lead === ESCAPE) {
    const text = String.fromCharCode(...pending.slice(0, count));
    return SEQUENCE.test(text) ? count : UNFINISHED.test(text) && count < MAX_SEQUENCE ? 0 : 1;
  }
  if (count > 1 && (pending[count - 1] as number) >> 6 !== 2) return count - 1;
  return count === (lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4) ? count : 0;
}

function take_key(length: number): Key {
  const kind = pending[0] === ESCAPE && length > 1 ? 'ansi' : 'char';
  return [Buffer.from(pending.splice(0, length)).toString(), kind];
}
