import { expect, test } from 'vitest';
import { find, gmatch, gsub, match } from '../../src/core/pattern/index.js';

test.each([
  ['key = value', '^(%w+)%s*=%s*(.-)$', ['key', 'value']],
  ['f(a(b)c)d', '%b()', ['(a(b)c)']],
  ['((a)', '%b()', ['(a)']],
  ['THE (quick) fox', '%f[%l]%a+', ['quick']],
  ['say "hi" now', '(["\'])(.-)%1', ['"', 'hi']],
  ['abc', '()b()', [2, 3]],
  ['a-]', '[%]-]+', ['-]']],
  ['a$^b', '$^', ['$^']],
  ['日本語', '[一-本]+', ['日本']],
  ['é', '%a', undefined],
  ['ab', 'a?a?b', ['ab']],
])('match(%j, %j)', (text, pattern, expected) => {
  expect(match(text, pattern)).toEqual(expected);
});

test('find, gmatch and gsub', () => {
  expect([find('a.b', '.', 1, true), find('abab', '(b)', -2), find('a', '', 3)]).toEqual([
    [2, 2],
    [4, 4, 'b'],
    undefined,
  ]);
  expect([...gmatch('a,,^b', '[^,]*')]).toEqual([['a'], [''], ['^b']]);
  expect(gsub('abc', '%w*', '<%0%%>')).toEqual(['<abc%>', 1]);
  expect(gsub('a b c', '%w', ([word]) => (word === 'a' ? undefined : 'x'), 2)).toEqual(['a x c', 2]);
  expect(() => gsub('a', 'a', '%2')).toThrow("'%2' names no capture");
});

test.each([
  ['a%', "'%' has nothing after it at position 2"],
  ['a[b', "'[' is not closed at position 2"],
  ['[]', "'[' is not closed at position 1"],
  ['a(b', "'(' is not closed at position 2"],
  ['ab)', "')' closes nothing at position 3"],
  ['%b(', "'%b' needs two characters at position 1"],
  ['%fa', "'%f' needs a '[' after it at position 1"],
  ['(a%1)', "'%1' names no finished capture at position 3"],
  ['a?'.repeat(1001), 'limit of 1000'],
])('%j is malformed', (pattern, cause) => {
  expect(() => match('', pattern)).toThrow(cause);
});

// Plain backtracking would not finish any of these.
test.each([
  [' '.repeat(1e6), '%s*,'],
  ['a'.repeat(1e5), 'a*a*a*a*a*b'],
  ['a'.repeat(1e5), '.-.-.-b'],
  ['('.repeat(3e5), '%b()'],
  ['a'.repeat(60), `${'a?'.repeat(60)}b`],
])('a long near miss ends (%#)', (text, pattern) => {
  expect(match(text, pattern)).toBeUndefined();
});
