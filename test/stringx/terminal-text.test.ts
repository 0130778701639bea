import { expect, test } from 'vitest';
import { write } from '../../src/array2d/index.js';
import { shorten, wrap } from '../../src/stringx/index.js';

const sgr = (codes) => `\x1b[${codes}m`;
const link = (address = '') => `\x1b]8;;${address}\x07`;
const OFF = sgr(0);

test.each([
  [['春夏\n秋冬', 20], ['春夏秋冬']],
  [['春夏。 \r\n 秋冬 雪\nsnow', 30], ['春夏。秋冬 雪 snow']],
  [
    ['春夏\n秋冬', 6],
    ['春夏', '秋冬'],
  ],
  [
    ['春夏\n秋冬', 6, true],
    ['春夏秋', '冬'],
  ],
  [[`春${sgr(1)}\n𠮷${OFF}`, 20], [`春${sgr(1)}𠮷${OFF}`]],
  [['봄\n여름', 20], ['봄 여름']],
  [
    ['あいう。えお', 6, true],
    ['あい', 'う。え', 'お'],
  ],
  [
    ['あい「う」。え', 8, true],
    ['あい', '「う」。', 'え'],
  ],
  [
    ['あ。。。', 4, true],
    ['あ。', '。。'],
  ],
  [
    ['abc.def', 3, true],
    ['abc', '.de', 'f'],
  ],
  [
    [`${sgr(31)}a ${sgr(1)}b c${sgr(39)} d${sgr(22)} e`, 1],
    [
      `${sgr(31)}a${OFF}`,
      `${sgr(31)}${sgr(1)}b${OFF}`,
      `${sgr(31)}${sgr(1)}c${sgr(39)}${OFF}`,
      `${sgr(1)}d${sgr(22)}`,
      'e',
    ],
  ],
  [
    [`${sgr('4;38;2;0;1;0;41')}${sgr(42)}ab${sgr('')}c`, 1, true],
    [`${sgr('4;38;2;0;1;0;41')}${sgr(42)}a${OFF}`, `${sgr(4)}${sgr('38;2;0;1;0')}${sgr(42)}b${sgr('')}`, 'c'],
  ],
  [
    [`${link('x:1')}a b${link()} c`, 1],
    [`${link('x:1')}a${link()}`, `${link('x:1')}b${link()}`, 'c'],
  ],
])('wrap(...%j)', (args, expected) => {
  expect(wrap(...args)).toEqual(expected);
});

test('shorten ends what is still on', () => {
  expect(shorten(`${sgr(31)}${link('x:1')}abcdefgh`, 5)).toBe(`${sgr(31)}${link('x:1')}ab...${link()}${OFF}`);
});

test.each([
  ['%-6s|', '東京  |\nab    |\n'],
  ['%%%5.3s', '%   東\n%   ab\n'],
])('write aligns %j by display width', (fmt, expected) => {
  let text = '';
  write([['東京'], ['ab']], { write: (part) => (text += part) }, fmt);
  expect(text).toBe(expected);
});
