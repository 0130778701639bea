// Packs parts into a zip. It has no dates, so the same parts give the same bytes.
import { Deflate } from 'fflate';
import { optional_module } from '../../../core/host.js';
import { crc32 } from '../../formats/archive/crc32.js';
import type { Packed } from '../../formats/archive/part.js';
import { joined, view_of } from '../../model/bytes.js';
import { Fault } from '../../model/failure.js';

/** Higher levels take twice the time to save a few in a hundred. */
const LEVEL = 2;
/** So much text is packed at a time. */
const BLOCK = 2 ** 17;
const MAX_SIZE = 2 ** 31;
const [LOCAL_HEADER, DIRECTORY_HEADER, DIRECTORY_END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [VERSION, UTF8_NAME, DEFLATED, FIRST_OF_1980] = [20, 0x800, 8, 0x21];

/** Packs a part from the pieces of its text, without holding that whole. */
export function pack(name: string, texts: Iterable<string>): Packed {
  const zlib = optional_module('zlib');
  const packed: Uint8Array[] = [];
  const portable = zlib ? undefined : new Deflate({ level: LEVEL }, (piece) => packed.push(piece));
  let [size, checksum] = [0, 0];
  const add = (text: string, is_last: boolean): void => {
    const bytes = new TextEncoder().encode(text);
    size += bytes.length;
    checksum = crc32(bytes, checksum);
    if (size > MAX_SIZE) throw new Fault('SHEET_LIMIT', `${name} would be past the limit of 2 GiB`);
    portable?.push(bytes, is_last);
    if (zlib)
      packed.push(
        zlib.deflateRawSync(bytes, {
          level: LEVEL,
          finishFlush: is_last ? zlib.constants.Z_FINISH : zlib.constants.Z_SYNC_FLUSH,
        }),
      );
  };
  let block = '';
  for (const text of texts) {
    block += text;
    if (block.length < BLOCK) continue;
    add(block, false);
    block = '';
  }
  add(block, true);
  return { name, bytes: joined(packed), is_deflated: true, size, checksum };
}

export function zip_of(parts: readonly Packed[]): Uint8Array<ArrayBuffer> {
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const { name, bytes, is_deflated, size, checksum } of parts) {
    const path = new TextEncoder().encode(name);
    const flags = path.length === name.length ? 0 : UTF8_NAME;
    const shared = joined([
      shorts(VERSION, flags, is_deflated ? DEFLATED : 0, 0, FIRST_OF_1980),
      longs(checksum, bytes.length, size),
      shorts(path.length, 0),
    ]);
    body.push(longs(LOCAL_HEADER), shared, path, bytes);
    directory.push(longs(DIRECTORY_HEADER), shorts(VERSION), shared, shorts(0, 0, 0), longs(0, offset), path);
    offset += 4 + shared.length + path.length + bytes.length;
  }
  if (parts.length > 0xfffe || offset > MAX_SIZE || parts.some(({ size }) => size >= 2 ** 32))
    throw new Fault('SHEET_LIMIT', 'the workbook would be past the limit of 2 GiB, or of 65,534 parts');
  const listing = joined(directory);
  const end = [
    longs(DIRECTORY_END),
    shorts(0, 0, parts.length, parts.length),
    longs(listing.length, offset),
    shorts(0),
  ];
  // These are pieces of several buffers, so the result has one of its own.
  return joined([...body, listing, ...end]) as Uint8Array<ArrayBuffer>;
}

function shorts(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(2 * values.length);
  for (const [k, value] of values.entries()) view_of(bytes).setUint16(2 * k, value, true);
  return bytes;
}

function longs(...values: number[]): Uint8Array {
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}
