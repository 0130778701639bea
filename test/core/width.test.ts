import fc from 'fast-check';
import { eastAsianWidth } from 'get-east-asian-width';
import string_width from 'string-width';
import { expect, test } from 'vitest';
import { Cells } from '../../src/core/width/index.js';
import { width } from '../../src/stringx/index.js';
import cases from '../cases/widths.json';

test.each(cases.widths)('%j takes %i columns', (text, columns) => {
  expect(width(text)).toBe(columns);
});

test('every assigned code point agrees with get-east-asian-width, or is invisible', () => {
  const wrong = [];
  for (let code = 0; code <= 0x10ffff; code++) {
    const char = String.fromCodePoint(code);
    if (/\p{Cn}/u.test(char)) continue;
    const expected = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\p{Cs}\p{DI}]/u.test(char) ? 0 : eastAsianWidth(code);
    if (width(char) !== expected) wrong.push(code.toString(16));
  }
  expect(wrong).toEqual([]);
});

const GRAPHEMES = [
  ...'a 1#±日ｱ한😀✔©\t',
  ...['e\u0301\u0323', 'か\u3099', 'ﾊﾟ', 'น้ำ', 'ที่', 'ກຳ', 'कि', 'क्षि', 'न्दी', 'மி', 'ழ்', 'স্ত্রী', 'بِّ', 'שָׁ', '\r\n'],
  ...[
    '\u1112\u1161\u11ab',
    '가\u11a8',
    '\u1100\u1100\u1161',
    '👍🏽',
    '☝🏽',
    '❤\ufe0f',
    '❤\ufe0f\u200d🔥',
    '#\ufe0f\u20e3',
    '1\u20e3',
    '🇯🇵',
    '🇳🇴',
  ],
  ...[
    '👩🏿\u200d🤝\u200d👨🏻',
    '🏳\ufe0f\u200d🌈',
    '👁\u200d🗨',
    '🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}',
    '😀\ufe0e',
  ],
];
const ESCAPES = [
  '\x1b[1;31m',
  '\x1b[38:2::1:2:3m',
  '\x1b[2K',
  '\x9b0m',
  '\x1b]8;;https://example.com/?a=1\x07',
  '\x1b]8;;\x1b\\',
];

test('sequences agree with string-width', () => {
  const text = fc.string({ unit: fc.constantFrom(...GRAPHEMES, ...ESCAPES) });
  fc.assert(
    fc.property(text, (s) => width(s) === string_width(s)),
    { numRuns: 2000 },
  );
});

test('pieces end where Intl.Segmenter ends graphemes', () => {
  const segmenter = new Intl.Segmenter();
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...GRAPHEMES) }), (s) => {
      const starts = [];
      for (const cells = new Cells(s); cells.at < s.length; cells.next()) starts.push(cells.at);
      expect(starts).toEqual([...segmenter.segment(s)].map(({ index }) => index));
    }),
    { numRuns: 1000 },
  );
});
