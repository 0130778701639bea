import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../src/utils/index.js';

// The expected texts are what Lua 5.4 prints.
test.each([
  ['%.0f', 2.5, '2'],
  ['%.0f', 0.5, '0'],
  ['%.0f', -0.4, '-0'],
  ['%.1f', 0.25, '0.2'],
  ['%.2f', 0.375, '0.38'],
  ['%.2f', 1.005, '1.00'],
  ['%f', 1e22, '10000000000000000000000.000000'],
  ['%#.0f', 3, '3.'],
  ['%+08.2f', 3.14259, '+0003.14'],
  ['% -8.2f|', 3.14259, ' 3.14   |'],
  ['%.20f', 0.1, '0.10000000000000000555'],
  ['%e', 0, '0.000000e+00'],
  ['%.0e', 25, '2e+01'],
  ['%.1e', 1.25, '1.2e+00'],
  ['%E', 1e-300, '1.000000E-300'],
  ['%#.0e', 1, '1.e+00'],
  ['%g', 100000, '100000'],
  ['%g', 1000000, '1e+06'],
  ['%g', 0.0001, '0.0001'],
  ['%g', 0.00001, '1e-05'],
  ['%.0g', 0.25, '0.2'],
  ['%#g', 1, '1.00000'],
  ['%G', 1e-10, '1E-10'],
  ['%.3g', 999.5, '1e+03'],
  ['%a', 1, '0x1p+0'],
  ['%A', 1.5, '0X1.8P+0'],
  ['%.1a', 1.03125, '0x1.0p+0'],
  ['%.0a', 1.5, '0x2p+0'],
  ['%#.0a', 1, '0x1.p+0'],
  ['%a', 5e-324, '0x0.0000000000001p-1022'],
  ['%020a', 1.5, '0x0000000000001.8p+0'],
  ['%d', -7, '-7'],
  ['%i', 7, '7'],
  ['%05d', -42, '-0042'],
  ['%+.3d', 4, '+004'],
  ['%05.3d', 4, '  004'],
  ['%.0d|', 0, '|'],
  ['%d', '0x10', '16'],
  ['%d', '9007199254740993', '9007199254740993'],
  ['%u', -1, '18446744073709551615'],
  ['%x', -1, 'ffffffffffffffff'],
  ['%#X', 255, '0XFF'],
  ['%#x', 0, '0'],
  ['%#o', 8, '010'],
  ['%#010x', 255, '0x000000ff'],
  ['%3c', 65, '  A'],
  ['%5.2s|', 'abc', '   ab|'],
  ['%-5s|', true, 'true |'],
  ['%s', 1 / 3, '0.33333333333333'],
  ['%s', 1e100, '1e+100'],
  ['%q', 0.5, '0x1p-1'],
  ['%q', 12, '12'],
  ['%q', 'a"\r1\n', '"a\\"\\0131\\\n"'],
  ['100%% %s', 1, '100% 1'],
  ['%05f', Infinity, '  inf'],
  ['%+G', -Infinity, '-INF'],
  ['%.1f', -0, '-0.0'],
  ['%s', undefined, 'nil'],
  ['%q', -Infinity, '-1e9999'],
  ['%q', NaN, '(0/0)'],
  ['%q', null, 'nil'],
])('format(%j, %o)', (fmt, value, expected) => {
  expect(format(fmt, value)).toBe(expected);
});

test('away from a tie, %f agrees with toFixed', () => {
  const x = fc.oneof(
    fc.double({ min: 0, max: 2e9, noNaN: true }),
    fc.nat(1e8).map((n) => n / 1000),
  );
  fc.assert(
    fc.property(
      x,
      fc.nat(7),
      (value, places) =>
        (value * 2 ** (places + 1)) % 2 === 1 || format(`%.${places}f`, value) === value.toFixed(places),
    ),
    { numRuns: 20_000 },
  );
});

test('characters beyond Lua’s bytes stay whole', () => {
  expect(format('%c|%.1s|%.2s|%d', 0x1f600, '😀', '😀x', 2n ** 62n)).toBe('😀||😀|4611686018427387904');
});

test.each(['%', '%y', '%F', '%100d', '%.100f', '%#d', '%05s', '%+x', '%.3c', '%5q', '%5%', '%ld', '%*d'])(
  '%j is no format',
  (fmt) => {
    expect(() => format(fmt, 1)).toThrow(/invalid conversion/);
  },
);

test.each([
  [['%d', 1.5], new RangeError('argument 2: 1.5 has no integer representation')],
  [['%d', 2 ** 63], new RangeError('argument 2: 9223372036854776000 has no integer representation')],
  [['%s%f', 1, ''], new TypeError("argument 3 expected a 'number', got a 'string'")],
  [['%s %s', 1], new TypeError("argument 3 is missing: '%s %s' takes 2")],
  [['%q', {}], new TypeError('argument 2: an object has no literal form')],
  [['%c', -1], new RangeError('argument 2: -1 is not a character code')],
])('format refuses %j', (args, error) => {
  expect(() => format(...args)).toThrow(error);
});

test('a bigint of any size keeps its digits', () => {
  const big = 10n ** 20n + 1n;
  expect(format('%d %+d %x %.1f', big, -big, 2n ** 64n, big)).toBe(`${big} -${big} 10000000000000000 ${big}.0`);
});
