// A small input is read whole, so that its rows come out with one width, and an error comes before any of them.
import { statSync } from 'node:fs';
import type { StreamSource } from '../../sheet/index.js';
import { Input, is_standard_input, read_bytes } from '../input.js';

const SMALL_BYTES = 2 ** 22;
/** A pipe is not waited for beyond so many lines, which are more than a stream needs to settle its columns. */
const SMALL_LINES = 1100;

export function small_or_stream(file: string): Uint8Array | StreamSource {
  const stats = is_standard_input(file) ? undefined : statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) return stats.size <= SMALL_BYTES ? read_bytes(file) : file;
  const input = new Input(file);
  const start: Uint8Array[] = [];
  let [bytes, lines] = [0, 0];
  const is_small = (): boolean => bytes <= SMALL_BYTES && (lines <= SMALL_LINES || is_binary(start[0]));
  while (is_small()) {
    const chunk = input.next();
    if (!chunk) return Buffer.concat(start);
    start.push(chunk);
    bytes += chunk.length;
    lines += chunk.reduce((count, byte) => count + (byte === 0x0a ? 1 : 0), 0);
  }
  return (async function* () {
    yield* start.splice(0);
    yield* input.rest();
  })();
}

/** A workbook has no lines, and its directory is at its end. */
function is_binary(start: Uint8Array | undefined): boolean {
  return start?.[0] === 0xd0 ? start[1] === 0xcf : start?.[0] === 0x50 && start[1] === 0x4b && start[2] === 3;
}
