import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse_csv, read, records, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';

test.each([
  ['', []],
  ['a\n\nb\n', [['a'], [''], ['b']]],
  ['a,b\r1,2\r\n3,4\n5', [['a', 'b'], ['1', '2'], ['3', '4'], ['5']]],
  [
    '"a\r\nb",5" disk\r"""",""\n',
    [
      ['a\r\nb', '5" disk'],
      ['"', ''],
    ],
  ],
  ['\ufeffsep=|\r\na,b|c\r\n', [['a,b', 'c']]],
  ['"sep=;"\na,b\n', [['a,b']]],
  ['a, "b,c", d\n', [['a', 'b,c', ' d']]],
  [
    'a;1,5\nb;2,5\n',
    [
      ['a', '1,5'],
      ['b', '2,5'],
    ],
  ],
  ['Costs, March\nBy A, B\nitem;cost\na;1,5\n', [['Costs, March'], ['By A, B'], ['item', 'cost'], ['a', '1,5']]],
  ['Title\n\na|b\n1|2\n', [['Title'], [''], ['a', 'b'], ['1', '2']]],
  [
    'name,tags\na,x;y;z\nb,p;q;r\n',
    [
      ['name', 'tags'],
      ['a', 'x;y;z'],
      ['b', 'p;q;r'],
    ],
  ],
  [
    'a,"x;y"\nb,"z;w"\n',
    [
      ['a', 'x;y'],
      ['b', 'z;w'],
    ],
  ],
  ['"a,b"\t"c,d"\n', [['a,b', 'c,d']]],
  ['note\nhello; world\nfoo\nbar\n', [['note'], ['hello; world'], ['foo'], ['bar']]],
])('parse_csv(%j)', (text, expected) => {
  expect(must(parse_csv(text))).toEqual(expected);
});

test('a separator can be named', () => {
  expect(must(parse_csv('a:b,c', { separator: ':' }))).toEqual([['a', 'b,c']]);
  expect(() => parse_csv('', { separator: '"' })).toThrow('option separator');
});

test.each([
  ['a,b\n"x\ny",1\n2,"open\n3,4\n', 'B3: the quote that opens this cell is never closed'],
  ['sep=;\na;"b"c;d\n"e";f\n', 'B1: the quote that opens this cell is not closed at its end'],
  ['a;b\n1;"open\n2;"x"\n', 'B2: the quote'],
])('%j is an error at its cell, whatever the range', (text, message) => {
  for (const [, error] of [parse_csv(text), read(Buffer.from(text), 'A1')])
    expect(error).toMatchObject({ code: 'SHEET_SYNTAX', message: expect.stringContaining(message) });
});

test('read gives strings, fills out short rows and ignores a sheet', () => {
  const bytes = Buffer.from('t\n01, b ,\n,\n');
  expect(must(read(bytes))).toEqual([
    ['t', undefined],
    ['01', ' b '],
  ]);
  expect(must(read(bytes, "'Any name'!B1:Z9"))).toEqual([[undefined], [' b ']]);
  expect(must(read(new Uint8Array(0)))).toEqual([]);
  expect(read(bytes, 'Totals')[1].message).toContain('only a workbook has sheets and names');
});

const CLEAN = 'name,note\nZoë,"two\nlines"\nBo,€5\n';

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16, big end first', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['a named encoding', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), { encoding: 'latin1' }],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
  ['a title and pipes', Buffer.from(`People, 2024\n\n${CLEAN.replaceAll(',', '|')}`)],
  ['empty rows and columns', Buffer.from(',,,\n,name,note,\n\n,Zoë,"two\nlines"\n, ,\n,Bo,€5,,,')],
])('with %s the records are the same', (_, bytes, options) => {
  expect(must(records(bytes, options))).toEqual([
    { name: 'Zoë', note: 'two\nlines' },
    { name: 'Bo', note: '€5' },
  ]);
});

test.each([
  [Buffer.from('Zoë', 'latin1'), "encoding: 'windows-1252'"],
  [Buffer.from('name,note', 'utf16le'), "encoding: 'utf-16le'"],
])('text in an unnamed encoding is an error that names the option', (bytes, advice) => {
  expect(read(bytes)[1]).toMatchObject({ code: 'ENCODING', message: expect.stringContaining(advice) });
});

test.each(['csv', 'tsv'])('what tabulate writes as %s reads back, without naming the separator', (format) => {
  const field = fc.string({ unit: fc.constantFrom(...'a1 ,;|\t"\r\né='), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(fc.tuple(field, field), { minLength: 1, maxLength: 4 }), (rows) => {
      expect(must(parse_csv(tabulate(rows, { format, formulas: true })))).toEqual(rows);
    }),
    { numRuns: 3000 },
  );
});
