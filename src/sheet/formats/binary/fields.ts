// The fields of a record, as xls and xlsb both store them.
import { view_of } from '../../model/bytes.js';
import { damaged } from '../../model/failure.js';

const ERRORS: Record<number, string | undefined> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: '#GETTING_DATA',
};
/** So many characters are made into text at a time. */
const RUN = 4096;

let double: DataView | undefined;

/** Reads the fields from `at` to `end`, in order. */
export class Fields {
  bytes: Uint8Array;
  view: DataView;
  at = 0;
  end = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = view_of(bytes);
  }

  get left(): number {
    return this.end - this.at;
  }

  /** Passes over so many bytes, and gives the offset of the first. */
  skip(length: number): number {
    const start = this.at;
    if (!(length >= 0 && length <= this.end - start)) throw damaged('a record is shorter than what it should hold');
    this.at = start + length;
    return start;
  }

  u8(): number {
    return this.bytes[this.skip(1)] as number;
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  /** An RK number: 30 bits of an integer or of a double's start, perhaps in hundredths. */
  rk(): number {
    const bits = this.u32();
    double ??= new DataView(new ArrayBuffer(8));
    double.setUint32(0, bits & ~3);
    const value = bits & 2 ? bits >> 2 : double.getFloat64(0);
    return bits & 1 ? value / 100 : value;
  }

  error(): string {
    return ERRORS[this.u8()] ?? '#VALUE!';
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  /** So many units of UTF-16, stored in two bytes each or only in their low one. */
  characters(count: number, is_wide: boolean): string {
    const { bytes } = this;
    let at = this.skip(is_wide ? 2 * count : count);
    let text = '';
    for (let left = count; left > 0; left -= RUN) {
      const codes = new Array<number>(Math.min(left, RUN));
      for (let k = 0; k < codes.length; k++)
        codes[k] = is_wide ? (bytes[at++] as number) | ((bytes[at++] as number) << 8) : (bytes[at++] as number);
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** UTF-16 after its length in four bytes, which are all ones if there is no text. */
  wide_text(): string {
    const count = this.u32();
    return count === 0xffffffff ? '' : this.characters(count, true);
  }
}
