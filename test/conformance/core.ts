// Formats and patterns, against Lua itself.
import fc from 'fast-check';
import { format } from 'penlight-ts/utils';
import { find, gmatch, gsub, match } from '../../src/core/pattern/index.js';
import { int, list, maybe, one_of, text } from './inputs.js';

const conversion = (letters) =>
  fc
    .tuple(
      text('-+ #0', 2),
      one_of('', '', '1', '7', '24', '99'),
      one_of('', '', '.', '.0', '.1', '.2', '.5', '.17', '.40', '.99'),
      one_of(...letters),
    )
    .map((parts) => `%${parts.join('')}`);
const ties = fc.tuple(int(-99_999, 99_999), int(-6, 10)).map(([n, power]) => n / 2 ** power);
const floats = fc
  .oneof(
    ties,
    ties,
    fc.double({ noNaN: true }),
    int(-9999, 9999).map((n) => n / 1000),
  )
  .map((x) => x + 0);
const integers = fc.oneof(int(-300, 300), fc.maxSafeInteger(), one_of('12', ' 0x1f ', '1e2', 'x', 1.5));
const formats = (letters, value, numRuns) => ({
  lua: 'string.format(...)',
  js: format,
  inputs: fc.sample(fc.tuple(conversion(letters), value), { seed: 1, numRuns }),
});

const single = one_of(
  ...'ab1 .',
  '%a',
  '%d',
  '%s',
  '%W',
  '%p',
  '%u',
  '%.',
  '[ab]',
  '[^a]',
  '[a-c%d]',
  '[]a]',
  '[a-]',
  '[%]-]',
);
const item = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(single, one_of('', '', '*', '+', '-', '?')).map((parts) => parts.join('')) },
  one_of('()', '%b()', '%baa', '%f[%w]', '%f[^a]', '%f[%z]'),
);
const run = list(item, 2, 1).map((items) => items.join(''));
const pattern = fc
  .tuple(one_of('', '', '^'), maybe(run), maybe(run), one_of('', '', '%1'), maybe(run), one_of('', '', '$'))
  .map(([start, before, captured, reference, after, end]) =>
    [start, before, captured && `(${captured})${reference}`, after, end].join(''),
  );
const subject = fc.oneof(text('aab1 ().A]-', 12), text(['aaaaaaaaaaaaaaaaaaaa', ' ', 'b', '(', ')'], 8));

export const core = [
  formats('feEgGaA', floats, 8000),
  formats('diuoxX', integers, 2000),
  formats('c', int(0, 127), 200),
  formats(
    'sq',
    fc
      .oneof(
        text('a"\\\n\r\x001'),
        floats.filter((x) => Math.abs(x) < 2 ** 53),
        one_of(true, undefined),
      )
      .filter((v) => !`${v}`.includes('\0')),
    1000,
  ),
  { lua: 'string.format("%q", a)', js: (s) => format('%q', s), args: [text('a"\\\n\r\x001\x7f')] },
  { lua: '{string.find(...)}', js: (...args) => find(...args) ?? [], args: [subject, pattern, maybe(int(-4, 6))] },
  { lua: '{string.match(...)}', js: (...args) => match(...args) ?? [], args: [subject, pattern, maybe(int(-4, 6))] },
  {
    lua: 'collect(string.gmatch(...))',
    js: (...args) => [...gmatch(...args)].map((captures) => (captures.length > 1 ? captures : captures[0])),
    args: [subject, pattern],
  },
  { lua: '{string.gsub(...)}', js: gsub, args: [subject, pattern, one_of('', '<%0>', '%1%%', '%2'), maybe(int(0, 3))] },
];
