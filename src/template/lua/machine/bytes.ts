// Strings here are characters, but Lua builds those beyond ASCII from bytes: `string.char(195) .. string.char(169)`.
// Bytes become the character that they spell when they are
// joined, but only those that this rendering has made, so that text such as "Ã©" in the data stays as it is.

import { decode_sequence, SEQUENCE } from '../../../core/lua-strings.js';

/** The bytes that the running template has made and not yet spelt anything with. */
let loose: Set<string> | undefined;

/** Starts afresh for a rendering, or goes back to what an earlier call gave. */
export function swap_loose_bytes(next?: Set<string>): Set<string> | undefined {
  const previous = loose;
  loose = next;
  return previous;
}

export function has_loose_bytes(): boolean {
  return loose !== undefined;
}

/** Notes the codes from 128 to 255 in `text` as bytes, and gives it back. */
export function as_bytes(text: string): string {
  for (const byte of text.match(/[\x80-\xff]/g) ?? []) {
    loose ??= new Set();
    loose.add(byte);
  }
  return text;
}

/** Lua's `..` on two texts. */
export function join(left: string, right: string): string {
  if (!loose || !/^[\x80-\xbf]/.test(right)) return left + right;
  const begun = /[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(left.slice(-3))?.[0] ?? '';
  const rest = /^[\x80-\xbf]{1,3}/.exec(right)?.[0] ?? '';
  return left.slice(0, left.length - begun.length) + spelt(begun + rest) + right.slice(rest.length);
}

/** Text with each sequence of loose bytes as its character. */
export function spelt(text: string): string {
  return loose
    ? text.replace(SEQUENCE, (bytes) => ([...bytes].every((byte) => loose?.has(byte)) ? decode_sequence(bytes) : bytes))
    : text;
}
