import { describe } from '../core/describe.js';
import { node_module } from '../core/host.js';

/** What windows-1252 has at bytes 0x80 to 0x9F. Some releases of Node's decoder give control characters there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The standard name for an encoding's label. */
export function encoding_named(label: unknown): string {
  try {
    return new TextDecoder(label as string).encoding;
  } catch (cause) {
    throw new RangeError(`option encoding: ${describe(label)} is not a known encoding`, { cause });
  }
}

/**
 * Decodes a file's bytes. A byte-order mark decides the encoding, or else `named`, or else it is UTF-8.
 *
 * @returns The text, or why the bytes are none.
 */
export function decode(bytes: Uint8Array, named: string | undefined): string | { fault: string } {
  const starts = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff))
    return { fault: 'it is UTF-32, which cannot be read; save it as UTF-8' };
  const marked = starts(0xef, 0xbb, 0xbf)
    ? 'utf-8'
    : starts(0xff, 0xfe)
      ? 'utf-16le'
      : starts(0xfe, 0xff)
        ? 'utf-16be'
        : undefined;
  const advice = (encoding: string): string => `name its encoding, as in readfile(name, { encoding: '${encoding}' })`;
  const suspected = !marked && !named && unmarked_utf16(bytes);
  if (suspected) return { fault: `it looks like UTF-16 without a byte-order mark; ${advice(suspected)}` };
  const encoding = marked ?? named ?? 'utf-8';
  if (encoding === 'windows-1252') {
    const { Buffer: Bytes } = node_module('buffer', 'readfile');
    const latin1 = Bytes.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    return { fault: `it is not valid ${encoding.toUpperCase()}; ${advice('windows-1252')}` };
  }
}

/** Latin text in UTF-16 is also valid UTF-8, with a zero byte beside each letter, and would be misread silently. */
function unmarked_utf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 1024);
  if (bytes.length % 2 === 1 || sample.length < 4) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 8, 2) || Math.min(even, odd) * 8 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
