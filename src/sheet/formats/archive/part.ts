import { Inflate } from 'fflate';
import { optional_module } from '../../../core/host.js';
import { joined } from '../../model/bytes.js';
import type { Request } from '../../model/document.js';
import { damaged, Fault } from '../../model/failure.js';
import { crc32 } from './crc32.js';

const MAX_SIZE = 2 ** 31;
/** The packed bytes of one step. They unpack to at most a thousand times as many. */
const STEP = 16_384;
const PIECE = 2 ** 17;
/** Up to this size a part is always read to its end, since that is quick and only the end shows damage. */
const SMALL = 4 * 2 ** 20;
/** The largest part that is held unpacked, outside the heap. zlib is three times as fast, but cannot pause. */
const HELD = { start: 2 ** 27, whole: 2 ** 27, stream: 2 ** 24 };

/** How a zip stores one of its files. */
export interface Packed {
  name: string;
  bytes: Uint8Array;
  is_deflated: boolean;
  size: number;
  checksum: number;
}

/** One file of a zip, unpacked a piece at a time. */
export class Part {
  readonly name: string;
  readonly size: number;
  /** How far the latest pass has come. */
  fraction_read = 0;
  readonly #packed: Packed;
  readonly #pace: Request['pace'];
  #whole: Uint8Array | undefined;

  constructor(packed: Packed, pace: Request['pace']) {
    this.name = packed.name;
    this.size = packed.size;
    this.#packed = packed;
    this.#pace = pace;
    if (this.size > MAX_SIZE) throw new Fault('SHEET_LIMIT', `${this.name} unpacks past the limit of 2 GiB`);
  }

  get is_small(): boolean {
    return this.size <= SMALL;
  }

  /** The bytes, in pieces. Damage is thrown by the end. */
  *pieces(): Generator<Uint8Array> {
    let done = 0;
    const hold_from = this.size > HELD[this.#pace] ? Infinity : this.#pace === 'start' && !this.is_small ? PIECE : 0;
    if (!this.#whole && hold_from > 0) {
      for (const piece of this.#steps()) {
        done += piece.length;
        yield* this.#in_pieces(piece, done);
        if (done > hold_from) break;
      }
      if (done <= hold_from) return;
    }
    yield* this.#in_pieces(this.whole().subarray(done), this.size);
  }

  whole(): Uint8Array {
    this.#whole ??= this.#unpack_with_zlib() ?? this.#unpack_in_steps();
    return this.#whole;
  }

  /** `end` is the offset in the part at which the bytes end. */
  *#in_pieces(bytes: Uint8Array, end: number): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += PIECE) {
      this.fraction_read = (end - bytes.length + at) / this.size;
      yield bytes.subarray(at, at + PIECE);
    }
  }

  /** Gives nothing if anything is wrong, which the other way then names. */
  #unpack_with_zlib(): Uint8Array | undefined {
    const { bytes, is_deflated, size, checksum } = this.#packed;
    try {
      const limits = { chunkSize: Math.min(size, bytes.length * 1040) + 64, maxOutputLength: size + 1 };
      const whole = is_deflated ? optional_module('zlib')?.inflateRawSync(bytes, limits) : bytes;
      if (whole?.length !== size || crc32(whole, 0) !== checksum) return undefined;
      return new Uint8Array(whole.buffer, whole.byteOffset, size);
    } catch {
      return undefined;
    }
  }

  #unpack_in_steps(): Uint8Array {
    return joined([...this.#steps()]);
  }

  *#steps(): Generator<Uint8Array> {
    const { name, bytes, is_deflated } = this.#packed;
    let piece: Uint8Array;
    const inflate = is_deflated ? new Inflate((unpacked) => (piece = unpacked)) : undefined;
    let size = 0;
    let checksum = 0;
    for (let at = 0; at < bytes.length; at += STEP) {
      piece = bytes.subarray(at, at + STEP);
      try {
        inflate?.push(piece, at + STEP >= bytes.length);
      } catch (cause) {
        throw damaged(`${name} cannot be unpacked`, cause);
      }
      size += piece.length;
      // The stated size is within the limit, so holding the part to it enforces the limit whatever the zip says.
      if (size > this.size)
        throw damaged(`${name} outgrows the ${this.size} bytes that the zip states, and might pass the limit of 2 GiB`);
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (size < this.size || checksum !== this.#packed.checksum)
      throw damaged(`${name} does not match its checksum or size`);
  }
}
