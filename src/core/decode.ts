import { describe } from './describe.js';
import { PenlightError } from './errors.js';
import { optional_module } from './host.js';
import { corrected, decoder_for } from './legacy-decode.js';
import { bad_option, option, type Phrase, phrase, phrased } from './phrase.js';

/** Windows's and Python's names, which the Encoding Standard lacks. */
const ALIASES: Record<string, string | undefined> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

export const SAVE_AS_UTF8 = 'save it as UTF-8';

/** The standard name for an encoding's label. */
export function encoding_named(label: unknown): string {
  try {
    return new TextDecoder(ALIASES[String(label).toLowerCase()] ?? (label as string)).encoding;
  } catch {
    throw bad_option(RangeError, 'encoding', `: ${describe(label)} is not a known encoding`);
  }
}

/**
 * Decodes a file's bytes. A byte-order mark decides the encoding, or else `named`, or else it is UTF-8.
 *
 * @throws PenlightError with the code `ENCODING` if the bytes are no text.
 */
export function decode(bytes: Uint8Array, named: string | undefined): string {
  return new Decoder(bytes, named).write(bytes, true);
}

/** As {@link decode}, for a file that comes in pieces. */
export class Decoder {
  readonly #encoding: string;
  readonly #decoder: InstanceType<typeof TextDecoder>;
  #follows_ascii = true;

  /** `start` is at least the file's first 1,024 bytes, from which the encoding is settled. */
  constructor(start: Uint8Array, named: string | undefined) {
    if (starts_with(start, 0xff, 0xfe, 0, 0) || starts_with(start, 0, 0, 0xfe, 0xff))
      refuse('it is UTF-32, which cannot be read', SAVE_AS_UTF8);
    const marked = marked_encoding(start);
    const suspected = !marked && !named && unmarked_utf16(start);
    if (suspected) refuse('it looks like UTF-16 without a byte-order mark', naming(suspected));
    this.#encoding = marked ?? named ?? 'utf-8';
    this.#decoder = new TextDecoder(decoder_for(this.#encoding), { fatal: true });
  }

  write(bytes: Uint8Array, is_last: boolean): string {
    const encoding = this.#encoding;
    const text = this.#host_decode(bytes, is_last);
    const result = text === undefined ? undefined : corrected(text, encoding);
    if (result !== undefined) return result;
    if (encoding === 'euc-kr' || encoding === 'big5')
      refuse(`it is not ${encoding.toUpperCase()}, or uses an extension of it that this host lacks`, SAVE_AS_UTF8);
    return refuse(`it is not valid ${encoding.toUpperCase()}`, naming('windows-1252'));
  }

  #host_decode(bytes: Uint8Array, is_last: boolean): string | undefined {
    const is_ascii = this.#encoding === 'utf-8' && this.#follows_ascii && optional_module('buffer')?.isAscii(bytes);
    if (bytes.length > 0) this.#follows_ascii = (bytes.at(-1) as number) < 0x80;
    try {
      // Node decodes ASCII fastest at one go, into a byte a character, and other text as a stream.
      if (!is_ascii) return this.#decoder.decode(bytes, { stream: true }) + (is_last ? this.#decoder.decode() : '');
      // The stream has to see one byte, or it would take a later U+FEFF for a byte-order mark.
      this.#decoder.decode(bytes.subarray(0, 1), { stream: true });
      return new TextDecoder().decode(bytes);
    } catch (error) {
      // Each host has its own code for invalid bytes, but the standard makes it a TypeError.
      if ((error as Error).name === 'TypeError') return undefined;
      throw error;
    }
  }
}

/** The encoding that a byte-order mark names. */
export function marked_encoding(bytes: Uint8Array): string | undefined {
  if (starts_with(bytes, 0xef, 0xbb, 0xbf)) return 'utf-8';
  if (starts_with(bytes, 0xff, 0xfe)) return 'utf-16le';
  return starts_with(bytes, 0xfe, 0xff) ? 'utf-16be' : undefined;
}

/** Whether bytes seem to be text in UTF-16 or UTF-32. */
export function looks_wide(bytes: Uint8Array): boolean {
  const is_marked = marked_encoding(bytes)?.startsWith('utf-16') || starts_with(bytes, 0, 0, 0xfe, 0xff);
  return is_marked || unmarked_utf16(bytes) !== undefined;
}

export function starts_with(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

export function naming(encoding: string): Phrase {
  return phrase`name its encoding, as in ${option('encoding', encoding)}`;
}

function refuse(reason: string, advice: Phrase): never {
  throw phrased(PenlightError, phrase`${reason}; ${advice}`, { code: 'ENCODING', reason });
}

/** Latin text in UTF-16 is also valid UTF-8, with a zero byte beside each letter, and would be misread silently. */
export function unmarked_utf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 1024);
  if (bytes.length % 2 === 1 || sample.length < 4) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 8, 2) || Math.min(even, odd) * 8 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
