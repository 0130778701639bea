import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateFormat, PlDate } from '../../src/date/index.js';
import { must } from '../../src/utils/index.js';
import { in_host_zones } from '../support/zones.js';

in_host_zones(() => {
  test.each([
    [1, '1900-01-01 00:00:00'],
    [59.5, '1900-02-28 12:00:00'],
    [61, '1900-03-01 00:00:00'],
    [-1.25, '1899-12-28 18:00:00'],
    [45361.125, '2024-03-10 03:00:00'],
    [2958465, '9999-12-31 00:00:00'],
  ])('the serial number %d is %s', (serial, text) => {
    const date = PlDate.from_serial(serial);
    expect([String(date), date.tzone(), date.serial()]).toEqual([text, 0, serial]);
  });
});

test('a serial number is a wall clock, in either system', () => {
  const date = PlDate.from_serial(0.5, { zone: '+09:00', date1904: true });
  expect([date.toJSON(), date.serial()]).toEqual(['1904-01-01T03:00:00.000Z', 1462.5]);
});

test('a date survives as a serial number, to the millisecond', () => {
  fc.assert(
    fc.property(fc.date({ min: new Date('1900-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }), (when) =>
      PlDate.from_serial(new PlDate(when, true).serial()).equals(new PlDate(when)),
    ),
  );
});

test.each([
  [60, '29 February 1900'],
  [2958466, 'years 1 to 9999'],
  [Number.NaN, 'finite'],
  ['1', 'must be a number'],
])('%s is no serial number', (serial, message) => {
  expect(() => PlDate.from_serial(serial)).toThrow(message);
});

test("with midnight, a date without a time is its day's start", () => {
  const parse = (pattern, text) =>
    String(must(new DateFormat(pattern, { midnight: true, zone: 'America/Sao_Paulo' }).parse(text)));
  expect([parse(null, '3 Nov 2018'), parse('d/m/yyyy', '4/11/2018'), parse(null, '2018-11-03 noon')]).toEqual([
    '2018-11-03 00:00:00',
    '2018-11-04 01:00:00',
    '2018-11-03 12:00:00',
  ]);
});
