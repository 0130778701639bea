import { optional_module } from '../../core/host.js';

/** Pieces that follow one another in one buffer are not copied. */
export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const [first] = pieces;
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const follows = (piece: Uint8Array, before: Uint8Array | undefined): boolean =>
    !before || (piece.buffer === before.buffer && piece.byteOffset === before.byteOffset + before.length);
  if (first && pieces.every((piece, k) => follows(piece, pieces[k - 1])))
    return new Uint8Array(first.buffer, first.byteOffset, length);
  const whole = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function* pieces_of(bytes: Uint8Array, size = 2 ** 16): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export function view_of(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** As `indexOf`, which Node has many times as fast for its own buffers. */
export function find_byte(bytes: Uint8Array, byte: number, from: number): number {
  const { indexOf } = optional_module('buffer')?.Buffer.prototype ?? Uint8Array.prototype;
  return indexOf.call(bytes, byte, from);
}
