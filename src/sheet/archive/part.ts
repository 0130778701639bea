import { Inflate } from 'fflate';
import { damaged, Fault } from '../failure.js';
import { crc32 } from './crc32.js';

const MAX_SIZE = 2 ** 31;
/** The packed bytes of one step. They unpack to at most a thousand times as many. */
const STEP = 16_384;
/** Up to this size a part is always read to its end, since that is quick and only the end shows damage. */
const SMALL = 4 * 2 ** 20;

/** One file of a zip, unpacked a piece at a time. */
export class Part {
  readonly name: string;
  readonly #packed: Uint8Array;
  readonly #stated: { size: number; checksum: number };
  readonly #inflate: Inflate | undefined;
  #piece: Uint8Array = new Uint8Array(0);
  #at = 0;
  #size = 0;
  #checksum = 0;

  constructor(name: string, packed: Uint8Array, is_deflated: boolean, size: number, checksum: number) {
    this.name = name;
    this.#packed = packed;
    this.#stated = { size, checksum };
    if (size > MAX_SIZE) throw new Fault('SHEET_LIMIT', `${name} unpacks past the limit of 2 GiB`);
    if (!is_deflated) return;
    this.#inflate = new Inflate((piece) => {
      this.#piece = piece;
    });
  }

  get is_small(): boolean {
    return this.#stated.size <= SMALL;
  }

  get fraction_read(): number {
    return Math.min(this.#at / (this.#packed.length || 1), 1);
  }

  /** The next bytes, or nothing once all have been given and found intact. */
  next(): Uint8Array | undefined {
    const piece = this.#unpack();
    const stated = this.#stated;
    // The stated size is within the limit, so holding the part to it enforces the limit whatever the zip says.
    if (this.#size > stated.size)
      throw damaged(
        `${this.name} outgrows the ${stated.size} bytes that the zip states, and might pass the limit of 2 GiB`,
      );
    if (piece) this.#checksum = crc32(piece, this.#checksum);
    else if (this.#size < stated.size || this.#checksum !== stated.checksum)
      throw damaged(`${this.name} does not match its checksum or size`);
    return piece;
  }

  #unpack(): Uint8Array | undefined {
    if (this.#at >= this.#packed.length) return undefined;
    this.#piece = this.#packed.subarray(this.#at, this.#at + STEP);
    this.#at += STEP;
    try {
      this.#inflate?.push(this.#piece, this.#at >= this.#packed.length);
    } catch (cause) {
      throw damaged(`${this.name} cannot be unpacked`, cause);
    }
    this.#size += this.#piece.length;
    return this.#piece;
  }
}
