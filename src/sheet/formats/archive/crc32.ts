import { optional_module } from '../../../core/host.js';

/** Eight tables of 256, so that eight bytes are taken at a time: four times as fast as one by one. */
let tables: Int32Array | undefined;

/** Carries a zip's checksum on over more bytes. It starts at 0. fflate does not check it. */
export function crc32(bytes: Uint8Array, previous: number): number {
  // zlib starts afresh when it is given no bytes.
  if (bytes.length === 0) return previous;
  return (optional_module('zlib')?.crc32 ?? portable_crc32)(bytes, previous);
}

export function portable_crc32(bytes: Uint8Array, previous: number): number {
  tables ??= make_tables();
  const table = tables;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const look_up = (slice: number, byte: number): number => table[slice * 256 + (byte & 255)] as number;
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = look_up(7, low) ^ look_up(6, low >> 8) ^ look_up(5, low >> 16) ^ look_up(4, low >> 24);
    crc ^= look_up(3, high) ^ look_up(2, high >> 8) ^ look_up(1, high >> 16) ^ look_up(0, high >> 24);
  }
  for (; at < bytes.length; at++) crc = look_up(0, crc ^ view.getUint8(at)) ^ (crc >>> 8);
  return ~crc >>> 0;
}

function make_tables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 1; bit <= 64; bit++) {
      crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
      if (bit % 8 === 0) table[(bit / 8 - 1) * 256 + byte] = crc;
    }
  }
  return table;
}
