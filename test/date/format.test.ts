import { readdirSync } from 'node:fs';
import dayjs from 'dayjs';
import 'dayjs/locale/de.js';
import 'dayjs/locale/es.js';
import 'dayjs/locale/ru.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateFormat, PlDate } from '../../src/date/index.js';
import { must } from '../../src/utils/index.js';
import cases from '../cases/dates.json';
import { in_host_zones } from '../support/zones.js';

const now = new PlDate('2011-10-13T09:00:00Z');
const format = (pattern, options) => new DateFormat(pattern, { zone: 'UTC', now, ...options });
const read = (text, pattern, options) => String(must(format(pattern, options).parse(text)));

in_host_zones(() => {
  test('the sample cases', () => {
    for (const [text, expected] of cases.parse) expect(read(text), text).toBe(expected);
    for (const [text, expected] of cases.instants)
      expect(must(new DateFormat().parse(text)).toISOString()).toBe(expected);
    for (const [pattern, text, expected] of cases.patterns) expect(read(text, pattern)).toBe(expected);
    for (const [text, message] of cases.refuse) expect(format().parse(text)[1].message).toContain(message);
  });

  test('what JavaScript writes is read back', () => {
    const [us, gb] = [new DateFormat().US_order(true), new DateFormat()];
    const long = { dateStyle: 'full', timeStyle: 'medium' };
    fc.assert(
      fc.property(fc.integer({ min: 2e8, max: 2e9 }), (seconds) => {
        const d = new Date(seconds * 1000);
        for (const text of [d.toString(), d.toUTCString(), d.toISOString()])
          expect(must(gb.parse(text)).time, text).toBe(seconds);
        for (const [parser, locale] of [
          [us, 'en-US'],
          [gb, 'en-GB'],
          [gb, 'en-CA'],
        ]) {
          for (const text of [d.toLocaleString(locale), d.toLocaleString(locale, long)])
            expect(String(must(parser.parse(text))), text).toBe(String(new PlDate(d)));
        }
      }),
      { numRuns: 40 },
    );
  });

  test('printing then parsing gives the same date', () => {
    const patterns = [
      'yyyy-mm-ddTHH:MM:SS.fffZ',
      "dddd, d mmmm yyyy 'at' h:M:S.fff tt zz",
      'yyyymmddHMMSSfff z',
      " ddd. mmm. d, yyyy hh''MM''SS fff TT z ",
    ];
    const zones = [undefined, 'UTC', 'Europe/Amsterdam', '-03:30'];
    fc.assert(
      fc.property(
        fc.integer({ min: -62e12, max: 253e12 }),
        fc.constantFrom(...patterns),
        fc.constantFrom(...zones),
        fc.constantFrom('en', 'de', 'ru'),
        (ms, pattern, zone, locale) => {
          const both_ways = new DateFormat(pattern, { zone, locale });
          expect(+must(both_ways.parse(both_ways.tostring(new Date(ms))))).toBe(ms);
        },
      ),
    );
  });
});

test.each([
  ['20081003T153023Z', '2008-10-03 15:30:23'],
  ['2008-10-03T15+02', '2008-10-03 13:00:00'],
  ['2008-10-03 15:30:23.123456-07', '2008-10-03 22:30:23'],
  ['2008-10-03T15:30:23+02:00[Europe/Paris]', '2008-10-03 13:30:23'],
  ['2008-10-03 15:30:23 +0000 UTC', '2008-10-03 15:30:23'],
  ['2008-10', '2008-10-01 12:00:00'],
  ['2009-W01-1', '2008-12-29 12:00:00'],
  ['2008-366', '2008-12-31 12:00:00'],
  ['0033-04-03', '0033-04-03 12:00:00'],
  ['Fri Oct  3 15:30:23 2008', '2008-10-03 15:30:23'],
  ['Fri Oct 3 15:30:23 EDT 2008', '2008-10-03 19:30:23'],
  ['Fri, 3 Oct 2008 15:30 -0330 (NDT)', '2008-10-03 19:00:00'],
  ['Friday, 03-Oct-08 15:30:23 GMT', '2008-10-03 15:30:23'],
  ['03/Oct/2008:15:30:23 +0100', '2008-10-03 14:30:23'],
  ['3/10/2008, 3:30:23\u202fPM', '2008-10-03 15:30:23'],
  ['Thurs. the 2nd of Sept. 2010 at 12 noon', '2010-09-02 12:00:00'],
  ["May 1st '99, 9 a.m.", '1999-05-01 09:00:00'],
  ['5pm on 3 March', '2011-03-03 17:00:00'],
  ['3 March 10.30', '2011-03-03 10:30:00'],
  ['3 March 10 pm', '2011-03-03 22:00:00'],
  ['15 March 68', '2068-03-15 12:00:00'],
  ['15MAR69', '1969-03-15 12:00:00'],
  ['2008 March 15 - 17h05', '2008-03-15 17:05:00'],
  ['Mar-2008', '2008-03-01 12:00:00'],
  ['24. 2. 2012 15.30.23', '2012-02-24 15:30:23'],
  ['２００８年１０月３日', '2008-10-03 12:00:00'],
  ['3.10.', '2011-10-03 12:00:00'],
  ['24/2', '2011-02-24 12:00:00'],
  ['20th', '2011-10-20 12:00:00'],
])('%j', (text, expected) => {
  expect(read(text)).toBe(expected);
});

test.each([
  ['29 Feb 2011', 'day out of range: 29 is not between 1 and 28'],
  ['2011-13-01', 'month out of range'],
  ['0000-01-01', 'year out of range'],
  ['9999-12-31 23:59:59 -0500', 'year out of range'],
  ['10:60', 'minute out of range'],
  ['10:00:60', 'second out of range'],
  ['13pm', 'hour out of range'],
  ['2011-W53-1', 'week out of range'],
  ['2008-10-03T10:00+25:00', 'offset out of range'],
  ['Monday 15 March 2008', 'the date is a Saturday, not a Monday'],
  ['Thursday', 'a weekday needs a day'],
  ['Mar-08', 'a day or a year'],
  ['March 15-20', "'-20' is not understood"],
  ['15 March 9:00-10:00', "'-10:00' is not understood"],
  ['10 March 0930', "'0930' is not understood"],
  ['3 March at 10', "'10' is not understood"],
  ['3 March 4 April', "'4 April' is not understood"],
  ['10:00 IST', "'IST' is not understood"],
  ['1/2/203', 'not understood'],
  ['1/2-2003', 'not understood'],
  ['Marchy 3', 'not understood'],
  [', ,', 'not understood'],
  ['1'.repeat(513), 'limit of 512'],
])('%j is refused', (text, message) => {
  expect(format().parse(text)[1]).toMatchObject({ code: 'DATE_PARSE', message: expect.stringContaining(message) });
});

test('options', () => {
  expect(String(must(format().US_order(true).parse('9/11/01')))).toBe('2001-09-11 12:00:00');
  expect(format().US_order(true).parse('24/02/12')[1].message).toContain('US_order is on');
  expect(read('1/5/30', null, { pivot: 29 })).toBe('1930-05-01 12:00:00');
  expect(read('9am', null, { zone: 'Pacific/Honolulu' })).toBe('2011-10-12 09:00:00');
  expect(read('Do., 3. März 2011', null, { locale: 'de' })).toBe('2011-03-03 12:00:00');
  expect(read('3 de marzo de 2011', null, { locale: 'es' })).toBe('2011-03-03 12:00:00');
  expect(read('mar 2011', null, { locale: 'es' })).toBe('2011-03-01 12:00:00');
  expect(['d mmmm', 'mmmm'].map((pattern) => format(pattern, { locale: 'ru' }).tostring(now))).toEqual([
    '13 октября',
    'октябрь',
  ]);
  expect([
    format(null, { zone: 'Asia/Tokyo' }).tostring(now),
    new DateFormat('HH z').tostring(now.toZone('-02:30')),
  ]).toEqual(['2011-10-13 18:00:00', '06 -02:30']);
});

test('full names read back in every locale that dayjs has', async () => {
  const locales = readdirSync('node_modules/dayjs/locale').filter((name) => name.endsWith('.js'));
  const failing = [];
  for (const name of locales) {
    await import(/* @vite-ignore */ `dayjs/locale/${name}`);
    const locale = name.slice(0, -3);
    if (!dayjs.Ls[locale]) continue;
    const both_ways = format('dddd d mmmm yyyy', { locale });
    for (let month = 1; month <= 12; month++) {
      const d = new PlDate({ year: 2021, month, zone: 'UTC' });
      const [back, error] = both_ways.parse(both_ways.tostring(d));
      if (!back?.equals(d) && !error?.message.includes('ambiguous')) failing.push(`${locale} ${month}`);
    }
  }
  expect([Object.keys(dayjs.Ls).length > 100, failing]).toEqual([true, []]);
});

test.each([
  ['dd/mm/yyyy', '1/4/2010', "expected the day (dd), but found '1/4/2010'"],
  ['dd/mm/yyyy', '01/04', "expected '/', but the text ends"],
  ['m/d/yy', '1/5/1999', "'99' is not understood"],
  ['ddd HH:MM', 'Mon 10:00', 'a weekday needs a day'],
  ['dd mmm', '31 Apr', 'day out of range'],
  ['mm mmm', '03 Apr', 'month does not match'],
])('%j refuses %j', (pattern, text, message) => {
  expect(format(pattern).parse(text)[1].message).toContain(message);
});

test.each([
  [() => format('YYYY-MM-DD'), "'YYYY' is no field"],
  [() => format('yyyy-mm-dd HH:mm'), 'MM the minute'],
  [() => format('dd/MM/yyyy'), 'MM the minute'],
  [() => format('HH:mm'), 'MM the minute'],
  [() => format("dd 'of mm"), 'quote is not closed'],
  [() => format('h:MM').parse('1:00'), 'both h and tt'],
  [() => format('S1d').parse('0113'), 'nothing between them'],
  [() => format('dm').parse('111'), 'nothing between them'],
  [() => format(null, { pivot: 1968 }), 'pivot'],
  [() => format(null, { timeZone: 'UTC' }), "'timeZone' is not one of"],
])('%s throws', (call, message) => {
  expect(call).toThrow(message);
});
