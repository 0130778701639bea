import { readFileSync } from 'node:fs';
import { crc32 as native_crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portable_crc32 as crc32 } from '../../src/sheet/formats/archive/crc32.js';
import { open, read } from '../../src/sheet/index.js';
import { must, with_error_mode } from '../../src/utils/index.js';
import { ods_content, worksheet, xlsx, xlsx_parts, zip } from './by-hand.js';
import { one, padded, restate, with_sheet } from './restated.js';

test.each(['libreoffice.xlsx', 'libreoffice.ods'])(
  '%s, cut off or with a byte changed, is whole or an error',
  (name) => {
    const bytes = readFileSync(`test/sheet/files/${name}`);
    const whole = must(read(bytes, 'Totals'));
    for (let at = 4; at < bytes.length; at += 23) {
      expect(read(bytes.subarray(0, at))[1].message).toContain('damaged or cut off');
      const [cells, error] = read(bytes.with(at, bytes[at] ^ 16), 'Totals');
      if (error) expect(error.code).toMatch(/^SHEET_(DAMAGED|FORMAT|LIMIT)$/);
      else expect(cells).toEqual(whole);
    }
  },
);

test.each([
  [
    'a changed digit',
    () =>
      Buffer.from(
        Buffer.from(zip(xlsx_parts(one.repeat(9)), 0))
          .toString('latin1')
          .replace('>1<', '>2<'),
        'latin1',
      ),
    'checksum',
  ],
  ['XML that ends early', () => with_sheet(`<worksheet><sheetData>${one}`), 'not well-formed'],
  ['an empty part', () => with_sheet(''), 'not well-formed'],
  ['an attribute without quotes', () => xlsx('<row><c t=s><v>0</v></c></row>'), 'not well-formed'],
  ['bytes that are no UTF-8', () => with_sheet(Buffer.from('<a>é</a>', 'latin1')), 'is no text'],
  ['a string that is not there', () => xlsx('<row><c t="s"><v>3</v></c></row>'), "Data!A1: .* no shared string '3'"],
  ['a bad address', () => xlsx('<row><c r="A0"/></row>'), "'A0' is not a cell"],
  ['a bad row', () => xlsx('<row r="x"/>'), "'x' is not the number of a row"],
  [
    'an entity',
    () => with_sheet(`<!DOCTYPE a [<!ENTITY e "1">]>${worksheet('<row><c><v>&e;</v></c></row>')}`),
    'DTD are not expanded',
  ],
])('%s is damage', (_, make, message) => {
  expect(read(make(), 'A1')[1]).toMatchObject({ code: 'SHEET_DAMAGED', message: expect.stringMatching(message) });
});

const OFFICE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];

test.each([
  [
    Uint8Array.of(...OFFICE, ...Buffer.from('EncryptedPackage', 'utf16le')),
    'encrypted workbook: save it as xlsx without a password',
  ],
  [restate(xlsx(one), (entry) => entry.writeUInt16LE(1, 8)), 'encrypted'],
  [zip({ 'content.xml': 'x', 'META-INF/manifest.xml': '<m:a><m:encryption-data/></m:a>' }), 'encrypted'],
  [zip({ 'content.xml': ods_content('').replaceAll(':spreadsheet', ':text') }), 'no spreadsheet'],
  [zip({ ...xlsx_parts(''), 'xl/workbook.xml': '<w:document/>' }), 'holds no workbook'],
  [zip({ 'Index/Document.iwa': '' }), 'Numbers'],
  [Buffer.from('%PDF-1.7'), 'PDF'],
  [Uint8Array.of(0x1f, 0x8b, 8), 'gzip'],
  [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0), 'neither a workbook nor text'],
  [Buffer.from('a,b\n1,\0\0\0'), 'zero bytes'],
])('other file %# is refused as %$', (bytes, message) => {
  expect(read(bytes)[1]).toMatchObject({ code: 'SHEET_FORMAT', message: expect.stringContaining(message) });
});

test('zip64 is read', () => {
  const long = (...numbers) => Buffer.from(BigUint64Array.from(numbers, BigInt).buffer);
  const bytes = Buffer.from(xlsx(one));
  const start = bytes.readUInt32LE(bytes.length - 6);
  const entries = [];
  for (let at = start; at < bytes.length - 22; at += 46 + bytes.readUInt16LE(at + 28)) {
    const entry = Buffer.from(bytes.subarray(at, at + 46 + bytes.readUInt16LE(at + 28)));
    const values = long(...[24, 20, 42].map((field) => entry.readUInt32LE(field)));
    entry.fill(255, 20, 28).fill(255, 42, 46).writeUInt16LE(28, 30);
    entries.push(Buffer.concat([entry, Buffer.of(1, 0, 24, 0), values]));
  }
  const directory = Buffer.concat(entries);
  const record = [
    Buffer.from('PK\x06\x06'),
    long(44),
    Buffer.alloc(12),
    long(entries.length, entries.length, directory.length, start),
  ];
  const locator = [Buffer.from('PK\x06\x07\0\0\0\0'), long(start + directory.length), Buffer.of(1, 0, 0, 0)];
  const end = Buffer.from(bytes.subarray(-22)).fill(255, 8, 20);
  expect(must(read(Buffer.concat([bytes.subarray(0, start), directory, ...record, ...locator, end])))).toEqual([[1]]);
});

test('the checksum is that of zlib, in any two pieces', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 40 }),
      fc.uint8Array({ maxLength: 40 }),
      (a, b) => crc32(b, crc32(a, 0)) === native_crc32(Buffer.concat([a, b])),
    ),
  );
});

test('one far cell stops only a read that reaches it', () => {
  const book = must(open(xlsx(`${one}<row r="1048576"><c r="XFD1048576"><v>2</v></c></row>`)));
  expect(must(book.read('A1:B2'))).toEqual([
    [1, undefined],
    [undefined, undefined],
  ]);
  expect(book.read()[1]).toMatchObject({
    code: 'SHEET_LIMIT',
    message: expect.stringContaining('limit of 20 million'),
  });
  expect(must(book.read('XFD1048576'))).toEqual([[2]]);
});

test.each([
  ['as the zip says', undefined, 'SHEET_LIMIT'],
  ['whatever the zip says', 100, 'SHEET_DAMAGED'],
])('a part past 2 GiB meets the limit, %s', (_, size, code) => {
  expect(read(padded(2049, size))[1]).toMatchObject({
    code,
    message: expect.stringContaining('limit of 2 GiB'),
  });
});

test('deep nesting meets a limit', () => {
  expect(read(with_sheet('<a>'.repeat(2000)))[1].message).toContain('limit of 1000');
});

test('a missing file has the code of the system, and failures follow the error mode', () => {
  expect(read('missing.xlsx')[1]).toMatchObject({ code: 'ENOENT', message: expect.stringContaining('missing.xlsx') });
  expect(read('a,b\n1,2')[1].message).toContain('a string is a path');
  expect(() => with_error_mode('error', () => read(xlsx(one), 'Nowhere'))).toThrow("'Nowhere' is not a range");
});
