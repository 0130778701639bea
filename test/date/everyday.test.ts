import { Temporal } from '@js-temporal/polyfill';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DateInterval, PlDate } from '../../src/date/index.js';
import { in_host_zones } from '../support/zones.js';

const near = (time) => fc.integer({ min: -100, max: 100 }).map((steps) => Date.parse(time) + steps * 900_000);
/** Clock changes of an hour, half an hour and a day, at midnight and just after it; and the ends of months. */
const CHANGES = [
  ['America/New_York', '2024-03-10T07:00Z'],
  ['America/New_York', '2023-11-05T06:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
  ['Pacific/Chatham', '2024-09-28T14:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
  ['America/Sao_Paulo', '2017-10-15T03:00Z'],
  ['America/Sao_Paulo', '2018-02-18T02:00Z'],
  ['America/St_Johns', '2006-10-29T02:31Z'],
  ['UTC', '2024-01-31T00:00Z'],
];
const moments = fc.oneof(
  ...CHANGES.map(([zone, time]) =>
    fc.oneof(near(time), near(time), fc.integer({ min: 1e11, max: 3e12 })).map((ms) => ({
      ours: new PlDate(new Date(ms)).toZone(zone),
      theirs: Temporal.Instant.fromEpochMilliseconds(ms).toZonedDateTimeISO(zone),
    })),
  ),
);
const day = (text) => new PlDate(text);
const days = (dates) => Array.from(dates, (d) => d.format('yyyy-mm-dd'));

in_host_zones(() => {
  test.each([
    ['2026-03-06', '2026-03-06 00:00:00.000'],
    ['20260306', '2026-03-06 00:00:00.000'],
    ['2026-W10-5', '2026-03-06 00:00:00.000'],
    ['2020W537', '2021-01-03 00:00:00.000'],
    ['2024-366', '2024-12-31 00:00:00.000'],
    ['0099-01-01', '0099-01-01 00:00:00.000'],
    ['2026-03-06T09', '2026-03-06 09:00:00.000'],
    ['2026-03-06T09.5', '2026-03-06 09:30:00.000'],
    ['2026-03-06 09:30', '2026-03-06 09:30:00.000'],
    ['20260306t093015,25', '2026-03-06 09:30:15.250'],
    ['2026-03-06T09:30:15.999999999', '2026-03-06 09:30:15.999'],
    ['2026-03-06T24:00', '2026-03-07 00:00:00.000'],
  ])('%s is on the clock of the host, or of UTC', (text, shown) => {
    const [local, utc] = [new PlDate(text), new PlDate(text, true)];
    expect([local, utc].map((d) => d.format('yyyy-mm-dd HH:MM:SS.fff'))).toEqual([shown, shown]);
    expect(utc.toJSON()).toBe(`${shown.replace(' ', 'T')}Z`);
  });

  test('an offset gives the instant', () => {
    const texts = ['2026-03-06T04:00Z', '2026-03-06T09:30+05:30', '20260305T2300-0500', '2026-03-06 05:00:00 +01'];
    expect(new Set(texts.map((text) => day(text).toJSON()))).toEqual(new Set(['2026-03-06T04:00:00.000Z']));
  });

  test('text given to a method is in the zone of its date', () => {
    const tokyo = new PlDate({ year: 2026, month: 3, day: 9, hour: 0, zone: 'Asia/Tokyo' });
    expect([tokyo.diff('2026-03-08').time, tokyo.since('2026-03-06').day]).toEqual([86_400, 3]);
    expect(days(PlDate.range(tokyo, '2026-03-10'))).toEqual(['2026-03-09', '2026-03-10']);
    expect(String(tokyo.set('2026-01-01'))).toBe('2026-01-01 00:00:00');
  });

  test("adding days in the host's zone agrees with adding them in that zone by name", () => {
    const around = fc.oneof(near('2024-03-09T10:00Z'), near('2023-11-04T09:00Z'), near('2024-09-27T14:00Z'));
    fc.assert(
      fc.property(around, fc.integer({ min: -2, max: 2 }), (ms, count) => {
        const [local, amount] = [new PlDate(new Date(ms)), { day: count, min: 5 }];
        expect(+local.plus(amount)).toBe(+local.toZone(process.env.TZ).plus(amount));
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test('a holiday is the day that it shows, in whichever zone', () => {
    for (const holiday of ['2026-12-25', new PlDate('2026-12-25', true), new Date(2026, 11, 25, 23)]) {
      const due = day('2026-12-24T17:30').plus_workdays(1, { holidays: new Set([holiday]) });
      expect(String(due)).toBe('2026-12-28 17:30:00');
    }
  });
});

test.each([
  ['2026-02-29', 'the day 29 is not between 1 and 28'],
  ['2026-13-01', 'the month 13'],
  ['2025-W53-1', 'the week 53'],
  ['2026-366', 'the day 366'],
  ['2026-03-06T24:01', 'the hour 24'],
  ['2026-03-06T09:60', 'the minute 60'],
  ['2026-03-06T09:30+25:00', '+25:00 is no offset'],
  ['0000-06-01', 'limit'],
  ...['', '2026', '2026-3-6', '06.03.2026', '2026-03-06T', '2026-03-06 9:30', '2026-03-06T09:30 x'].map((text) => [
    text,
    'DateFormat',
  ]),
])('%j is refused', (text, message) => {
  expect(() => day(text)).toThrow(message);
});

test('plus and minus are those of Temporal, and change nothing', () => {
  const few = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 30 }));
  fc.assert(
    fc.property(moments, fc.tuple(few, few, few, few, few), ({ ours, theirs }, [years, months, weeks, days, hours]) => {
      const [amount, duration] = [
        { year: years % 2, month: months, week: weeks, day: days, hour: hours },
        { years: years % 2, months, weeks, days, hours },
      ];
      expect([+ours.plus(amount), +ours.minus(amount), +ours, +ours.add(amount)]).toEqual(
        [theirs.add(duration), theirs.subtract(duration), theirs, theirs.add(duration)].map((t) => t.epochMilliseconds),
      );
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(String(day('2026-03-06').minus(new DateInterval(90)))).toBe('2026-03-05 23:58:30');
});

describe('end_of', () => {
  test.each([
    ['year', undefined, '2024-12-31 23:59'],
    ['quarter', undefined, '2024-03-31 23:59'],
    ['month', undefined, '2024-02-29 23:59'],
    ['week', undefined, '2024-02-11 23:59'],
    ['week', { week_start: 7 }, '2024-02-17 23:59'],
    ['week', { week_start: 6 }, '2024-02-16 23:59'],
    ['day', undefined, '2024-02-11 23:59'],
    ['hour', undefined, '2024-02-11 09:59'],
    ['min', undefined, '2024-02-11 09:30'],
  ])('%s, %j', (unit, options, end) => {
    expect(day('2024-02-11T09:30').end_of(unit, options).format('yyyy-mm-dd HH:MM:SS.fff')).toBe(`${end}:59.999`);
  });

  test('is never before the date, and the next millisecond starts a unit', () => {
    const units = fc.constantFrom('min', 'hour', 'day', 'week', 'month');
    fc.assert(
      fc.property(moments, units, ({ ours, theirs }, unit) => {
        const end = ours.end_of(unit);
        expect([end >= ours, String(end.start_of(unit))]).toEqual([true, String(ours.start_of(unit))]);
        const tomorrow = theirs.toPlainDate().add({ days: 1 }).toZonedDateTime(theirs.timeZoneId).epochMilliseconds;
        if (tomorrow > +ours) expect(+ours.end_of('day')).toBe(tomorrow - 1);
      }),
      { seed: 1, numRuns: 600 },
    );
  });

  test('reaches the last date, and takes only weekdays', () => {
    expect(String(day('9999-06-01').end_of('year'))).toBe('9999-12-31 23:59:59');
    expect(() => day('9999-12-31').end_of('week')).toThrow('limit');
    expect(() => day('2026-03-06').start_of('week', { week_start: 0 })).toThrow('7 for Sunday, not 0');
  });
});

test.each([
  ['2026-03-06T12:00:00.900', 'in 0 seconds'],
  ['2026-03-06T12:00', '0 seconds ago'],
  ['2026-03-06T11:59:01', '59 seconds ago'],
  ['2026-03-06T12:59:59', 'in 59 minutes'],
  ['2026-03-05T12:01', '23 hours ago'],
  ['2026-03-05T12:00', '1 day ago'],
  ['2026-02-07', '27 days ago'],
  ['2026-02-06', '1 month ago'],
  ['2027-03-06', 'in 11 months'],
  ['1990-01-01', '36 years ago'],
])('%s is %s', (text, words) => {
  expect(day(text).relative('2026-03-06T12:00')).toBe(words);
});

test('relative counts from the present, in any language', () => {
  expect(new PlDate().minus({ day: 1, min: 1 }).relative(null, { locale: 'fr' })).toMatch(/^il y a 1\sjour$/);
  expect(() => new PlDate().relative(null, { locale: 'de_DE' })).toThrow("'de_DE' is not a known locale");
});

describe('working days', () => {
  test('workdays_since undoes plus_workdays, and counts each working day once', () => {
    const offset = fc.integer({ min: -40, max: 40 });
    const start = new PlDate('1970-01-10T09:00', true);
    fc.assert(
      fc.property(offset, offset, fc.array(offset), fc.subarray([1, 3, 5, 6, 7]), (from, count, off, weekend) => {
        const options = { weekend, holidays: off.map((n) => start.plus({ day: n })) };
        const first = start.plus({ day: from });
        const last = first.plus_workdays(count, options);
        const passed = [...PlDate.range(first, last, { day: count < 0 ? -1 : 1 })].slice(1);
        const worked = passed.filter(
          (d) => !weekend.includes(d.weekday()) && !options.holidays.some((h) => h.equals(d)),
        );
        expect([last.workdays_since(first, options), worked.length]).toEqual([count, Math.abs(count)]);
      }),
      { seed: 1 },
    );
  });

  test.each([
    [1.5, {}, 'not a whole number'],
    [1e15, {}, 'limit'],
    [1, { weekend: [0, 6] }, '7 for Sunday, not 0'],
    [1, { weekend: [1, 2, 3, 4, 5, 6, 7] }, 'no working day'],
    [1, { holidays: '2026-12-25' }, 'holidays must be a list'],
    [1, { holidays: [null] }, 'a holiday must be a date, not null'],
    [1, { holiday: [] }, "'holiday' is not one of"],
  ])('plus_workdays(%d, %j) is refused', (count, options, message) => {
    expect(() => day('2026-03-06').plus_workdays(count, options)).toThrow(message);
  });
});

test('a range includes its end, goes either way, and is checked at the call', () => {
  expect(days(PlDate.range('2026-03-06', '2026-03-20', { week: 1 }))).toEqual([
    '2026-03-06',
    '2026-03-13',
    '2026-03-20',
  ]);
  expect(days(PlDate.range('2026-03-31', '2026-01-01', { month: -1 }))).toEqual([
    '2026-03-31',
    '2026-02-28',
    '2026-01-31',
  ]);
  expect(days(PlDate.range('2026-03-06', '2026-03-05'))).toEqual([]);
  expect(days(PlDate.range('9999-12-30', '9999-12-31T12:00'))).toEqual(['9999-12-30', '9999-12-31']);
  expect(() => PlDate.range('2026-03-06', '2026-03-07', { day: 0 })).toThrow('argument 3: the step is zero');
  expect(() => PlDate.range('2026-03-06', '2027-03-07', { month: 1, day: -30 })).toThrow('both forward and back');
});
