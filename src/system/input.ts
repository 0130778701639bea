// Standard input, a byte at a time and without waiting. It bypasses `process.stdin`, which would read ahead, keep the
// program alive, and hide bytes from a command that runs next.
import { constants, fstatSync, openSync, readSync } from 'node:fs';
import { failure, isatty, not_on_windows, windows } from './streams.js';

/** Bytes that have been read and not yet handed out. */
export const pending: number[] = [];

let source: number | undefined;

/**
 * Moves one more byte to `pending`, if there is one now.
 *
 * @throws PenlightError with the code `EOF` at the end of the input.
 */
export function fetch_byte(): boolean {
  if (windows) throw not_on_windows('reading keys');
  source ??= open_input();
  const byte = new Uint8Array(1);
  let count: number;
  try {
    if (source === 0) unblock_shared();
    count = readSync(source, byte);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EAGAIN' || code === 'EINTR') return false;
    // A terminal that has hung up answers EIO.
    if (code !== 'EIO' && code !== 'EOF') throw error;
    count = 0;
  }
  if (count === 0) throw failure('EOF', 'end of input');
  pending.push(byte[0] as number);
  return true;
}

/** Drops what has been typed and not read. */
export function discard_input(): void {
  try {
    while (fetch_byte()) pending.length = 0;
  } catch {
    // The end of the input leaves nothing to drop.
  }
  pending.length = 0;
}

/** A terminal or a pipe is opened anew, so that not blocking is this descriptor's own business. */
function open_input(): number {
  const linux = process.platform === 'linux';
  if (!isatty(0) && !(linux && fstatSync(0).isFIFO())) return 0;
  try {
    return openSync(
      linux ? '/proc/self/fd/0' : '/dev/tty',
      constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY,
    );
  } catch {
    return 0;
  }
}

/** Otherwise Node's own handle stops descriptor 0 from blocking. Each time, since starting a command undoes that. */
function unblock_shared(): void {
  (process.stdin as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(false);
}
