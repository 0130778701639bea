// Cuts a document before a tag now and then, since the parser misreads a tag that is cut within its quotes.
import { marked_encoding, starts_with } from '../../../core/decode.js';
import { joined } from '../../model/bytes.js';
import { check_text_length } from './text.js';

const [LESS_THAN, GREATER_THAN, SPACE] = [0x3c, 0x3e, 0x20];

/** What the cutting has to know of the parser. */
export interface Progress {
  /** How much it has been given since it last met a tag. It starts afresh on each piece of a long comment. */
  readonly stalled: number;
  readonly wants_text: boolean;
}

/** Gives the document as UTF-8, in windows that each end before a `<`. */
export function* windows_of(pieces: Iterable<Uint8Array>, parser: Progress): Generator<Uint8Array> {
  let held: Uint8Array[] = [];
  let length = 0;
  for (const piece of as_utf8(pieces)) {
    const last_tag = piece.lastIndexOf(LESS_THAN);
    if (last_tag < 0 && is_blank(piece) && ends_in_tag(held)) {
      // Padding between tags may be of any length.
      yield joined(held);
      [held, length] = [[], 0];
      if (!parser.wants_text) continue;
    }
    length += piece.length;
    check_text_length(length + parser.stalled);
    if (last_tag < 0 || length < parser.stalled) held.push(piece);
    else {
      yield joined([...held, piece.subarray(0, last_tag)]);
      [held, length] = [[piece.subarray(last_tag)], piece.length - last_tag];
    }
  }
  yield joined(held);
}

export function* as_utf8(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let is_first = true;
  for (let piece of pieces) {
    if (piece.length === 0) continue;
    if (is_first) {
      decoder = new TextDecoder(encoding_of(piece), { fatal: true });
      if (decoder.encoding === 'utf-8') decoder = undefined;
      if (starts_with(piece, 0xef, 0xbb, 0xbf)) piece = piece.subarray(3);
      is_first = false;
    }
    yield decoder ? new TextEncoder().encode(decoder.decode(piece, { stream: true })) : piece;
  }
  decoder?.decode();
}

function encoding_of(start: Uint8Array): string {
  if (start[0] === 0 || start[1] === 0) return start[0] === 0 ? 'utf-16be' : 'utf-16le';
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...start.subarray(0, 100)))?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return marked_encoding(start) ?? (declared && !/16/.test(declared) ? declared : 'utf-8');
}

function is_blank(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if ((bytes[at] as number) > SPACE) return false;
  return true;
}

function ends_in_tag(held: readonly Uint8Array[]): boolean {
  return held.length === 0 || held.at(-1)?.findLast((byte) => byte > SPACE) === GREATER_THAN;
}
