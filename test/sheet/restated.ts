// Workbooks whose zip says other things than their sheet does.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { xlsx_parts, zip } from './by-hand.js';

export const one = '<row><c><v>1</v></c></row>';
export const with_sheet = (xml, level) => zip({ ...xlsx_parts(''), 'xl/sheet.xml': xml }, level);

/** Changes the sheet's entry in the zip's directory. */
export function restate(bytes, change) {
  const buffer = Buffer.from(bytes);
  change(buffer.subarray(buffer.lastIndexOf('xl/sheet.xml') - 46));
  return buffer;
}

/** A workbook whose sheet is `count` times a mebibyte of spaces and then a cell. The zip states `size` as its size. */
export function padded(count, size) {
  const open_ended = (text) => deflateRawSync(text, { finishFlush: constants.Z_FULL_FLUSH });
  const [head, spaces, tail] = ['<worksheet>', ' '.repeat(2 ** 20), `<sheetData>${one}</sheetData></worksheet>`];
  const packed = Buffer.concat([open_ended(head), ...Array(count).fill(open_ended(spaces)), deflateRawSync(tail)]);
  const checksum = [head, ...Array(count).fill(spaces), tail].reduce((crc, text) => crc32(text, crc), 0);
  return restate(with_sheet(packed, 0), (entry) => {
    entry.writeUInt16LE(8, 10);
    entry.writeUInt32LE(checksum, 16);
    entry.writeUInt32LE(size ?? head.length + count * 2 ** 20 + tail.length, 24);
  });
}
