import { pieces_of } from '../../model/bytes.js';
import type { XmlSource } from './reader.js';

/** A file that is XML itself, and no zip. */
export function flat_source(bytes: Uint8Array): XmlSource & { fraction_read: number } {
  return {
    name: 'the file',
    fraction_read: 0,
    *pieces() {
      for (const piece of pieces_of(bytes)) {
        this.fraction_read = (piece.byteOffset - bytes.byteOffset) / bytes.length;
        yield piece;
      }
    },
  };
}
