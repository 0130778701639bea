import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as stringx from '../../src/stringx/index.js';

const { Template } = stringx;
const red = (text) => `\x1b[31m${text}\x1b[0m`;

test.each([
  ['isalpha', ['हिन्दी'], true],
  ['isalpha', [''], false],
  ['isalpha', ['\u0301'], false],
  ['isdigit', ['²'], false],
  ['isalnum', ['𐐀1'], true],
  ['isspace', ['\x85\xa0'], true],
  ['isspace', ['\ufeff'], false],
  ['islower', ['e\u0301 ß'], true],
  ['isupper', ['日本'], false],
  ['startswith', ['a', []], false],
  ['endswith', ['a', ''], true],
  ['join', ['-', new Set([1, 2n])], '1-2'],
  ['split', [''], []],
  ['split', ['', ','], []],
  ['split', [',', ','], ['', '']],
  ['split', ['aaa', 'aa'], ['', 'a']],
  ['split', ['a.b', '.'], ['a', 'b']],
  ['split', [' a\u3000b  c ', null, 2], ['a', 'b  c ']],
  ['splitv', [''], ['']],
  ['splitv', ['a1b', /\d/], ['a', 'b']],
  ['splitlines', ['a\rb\u2028c\n\n'], ['a', 'b\u2028c', '']],
  ['partition', ['a::b', '::'], ['a', '::', 'b']],
  ['rpartition', ['abc', 'x'], ['', '', 'abc']],
  ['lfind', ['abcabc', 'c', 4, -1], 6],
  ['lfind', ['abc', 'bc', 1, 2], undefined],
  ['rfind', ['abcabc', 'c', 1, -2], 3],
  ['rfind', ['😀a', 'a'], 3],
  ['replace', ['a😀', '', '-'], '-a-😀-'],
  ['replace', ['aaa', 'a', '%1', 0], 'aaa'],
  ['count', ['abc', ''], 3],
  ['at', ['😀', 2], '😀'],
  ['at', ['abc', 0], ''],
  ['strip', [' a ', ''], ' a '],
  ['strip', ['😀😁😀', '😀'], '😁'],
  ['strip', ['a-z^b]', 'a-z^]'], 'b'],
  ['ljust', [red('a'), 3], `${red('a')}  `],
  ['rjust', ['a', 4, '＊'], '＊ a'],
  ['center', ['日本', 7, '*'], '*日本**'],
  ['expandtabs', [`${red('a')}\tb\r\tc`, 4], `${red('a')}   b\r    c`],
  ['shorten', ['日本語の文章', 8], '日本...'],
  ['shorten', ['日本語の文章', 8, true], '...文章'],
  ['shorten', ['👨‍👩‍👧🇯🇵🇳🇴x', 6], '👨‍👩‍👧...'],
  ['shorten', [red('abcdefgh'), 5], red('ab...')],
  ['shorten', [red('abcdefgh'), 5, true], red('...gh')],
  ['shorten', ['abc', 2], '..'],
  ['wrap', [''], ['']],
  ['wrap', ['10\xa0km or 6\u202fmi', 4], ['10\xa0km', 'or', '6\u202fmi']],
  ['wrap', ['a bbbbbbbbb c', 4, true], ['a', 'bbbb', 'bbbb', 'b c']],
  ['wrap', ['日本', 1, true], ['日', '本']],
  ['wrap', ['\x1b]0;a title\x07ab cd', 2], ['\x1b]0;a title\x07ab', 'cd']],
  ['indent', ['a\r\n\r\nb', 1, '>'], '>a\r\n>\r\n>b\n'],
  ['dedent', ['   '], '\n'],
  ['dedent', ['  a\r\n\r\n   b\r\n'], 'a\r\n\r\n b\r\n'],
  ['title', ['ΟΔΟΣ ǆak ßa ﬁn İSTANBUL ქართული 𐐨𐐀'], 'Οδος ǅak Ssa Fin İstanbul ქართული 𐐀𐐨'],
  ['quote_string', ['\na]'], '[=[\n\na]]=]'],
  ['quote_string', ['a\r\n'], '"a\\13\\\n"'],
  ['format', ['%s', 0], '0'],
  ['format', ['$a $b', new Map([['a', false]])], 'false $b'],
  ['format', ['%s', new URL('https://example.com')], 'https://example.com/'],
])('%s(...%o)', (name, args, expected) => {
  expect(stringx[name](...args)).toEqual(expected);
});

test.each([
  [() => stringx.partition('a', ''), RangeError],
  [() => stringx.ljust('a', 3, ''), RangeError],
  [() => stringx.center('a', 1.5), RangeError],
  [() => stringx.indent('a', -1), RangeError],
  [() => stringx.join(',', [1, null]), TypeError],
  [() => stringx.join(',', 'abc'), TypeError],
  [() => stringx.split('a', /a/), TypeError],
  [() => stringx.startswith('a', ['a', 1]), TypeError],
])('%s throws', (call, Kind) => {
  expect(call).toThrow(Kind);
});

describe('laws', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '\n', '\r', '日', 'e\u0301', '👍🏽', '🇯🇵', red('r')),
    maxLength: 20,
  });
  const columns = fc.integer({ min: 2, max: 12 });

  test('pieces join to the input', () => {
    fc.assert(
      fc.property(text, fc.constantFrom('a', 'ab', '日'), fc.nat(3), (s, separator, n) => {
        expect(stringx.split(s, separator, n).join(separator)).toBe(s);
        expect(stringx.partition(s, separator).join('')).toBe(s);
        expect(stringx.splitlines(s, true).join('')).toBe(s);
      }),
    );
  });

  test('overlapping occurrences are those that a plain loop finds', () => {
    const binary = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength });
    const by_loop = (s, sub) => [...s].filter((_, at) => s.startsWith(sub, at)).length;
    fc.assert(
      fc.property(binary(10, 30), binary(1, 5), (s, sub) => stringx.count(s, sub, true) === by_loop(s, sub)),
      { numRuns: 2000 },
    );
  });

  test('padding, shortening and wrapping keep to the width', () => {
    fc.assert(
      fc.property(text, columns, fc.boolean(), (s, w, tail) => {
        expect(stringx.width(stringx.center(s, w, '　'))).toBe(Math.max(w, stringx.width(s)));
        expect(stringx.width(stringx.shorten(s, w, tail))).toBeLessThanOrEqual(w);
        const lines = stringx.wrap(s, w, true);
        expect(Math.max(...lines.map(stringx.width))).toBeLessThanOrEqual(w);
        expect(lines.join('').replaceAll(' ', '')).toBe(s.replace(/\s/g, ''));
      }),
    );
  });
});

describe('Template', () => {
  test('values are not scanned, and what is no placeholder stays', () => {
    expect(new Template('$a $$a $ ${名前}$a様').substitute({ a: '$b$&', 名前: 0 })).toBe('$b$& $a $ 0$b$&様');
    expect(new Template('$constructor ${x} $y').safe_substitute({ y: null })).toBe('$constructor ${x} $y');
  });

  test('nested templates are indented at each level', () => {
    const values = { outer: new Template('if $c\n  $inner\nend'), inner: 'a\nb', c: 1 };
    expect(new Template('do\n  $outer\nend $c').indent_substitute(values)).toBe(
      'do\n  if 1\n    a\n    b\n  end\n\nend 1\n',
    );
  });

  test('a template that holds itself is refused', () => {
    const a = new Template('$b');
    expect(() => a.indent_substitute({ a, b: new Template('$a') })).toThrow("'$a' holds itself");
  });
});

test('import adds hidden methods and replaces none', () => {
  const { split, at, replace } = String.prototype;
  stringx.import();
  expect('a'.rjust(2)).toBe(' a');
  expect([String.prototype.split, String.prototype.at, String.prototype.replace]).toEqual([split, at, replace]);
  expect(Object.keys(String.prototype)).toEqual([]);
  expect('a'.format).toBeUndefined();
});
