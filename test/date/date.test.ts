import { inspect } from 'node:util';
import { Temporal } from '@js-temporal/polyfill';
import dayjs from 'dayjs';
import 'dayjs/locale/de.js';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Date as Alias, DateFormat, DateInterval, PlDate } from '../../src/date/index.js';
import { deepcompare, deepcopy } from '../../src/tablex/index.js';
import { must } from '../../src/utils/index.js';
import cases from '../cases/dates.json';
import { node, run_module } from '../support/node.js';
import { in_host_zones } from '../support/zones.js';

afterEach(() => vi.useRealTimers());

in_host_zones(() => {
  test.each([
    [[{ year: 2008 }], '2008-01-01 12:00:00'],
    [[{ month: 3 }], '2011-03-01 12:00:00'],
    [[{ day: 20 }], '2011-10-20 12:00:00'],
    [[{ year: 2008, day: 5 }], '2008-10-05 12:00:00'],
    [[{ hour: 14, min: 30, sec: null }], '2011-10-13 14:30:00'],
    [[2011, 10], '2011-10-01 12:00:00'],
    [[2011, 10, 3, 18, 30, 23], '2011-10-03 18:30:23'],
    [[2011, 13, 0, 24], '2012-01-01 00:00:00'],
    [[1, 1, 1, 0], '0001-01-01 00:00:00'],
    [[4, 2, 29], '0004-02-29 12:00:00'],
    [[9999, 12, 31, 23, 59, 59.999], '9999-12-31 23:59:59'],
    [[], '2011-10-13 09:00:00'],
    [[86400, true], '1970-01-02 00:00:00'],
  ])('new PlDate(...%j)', (args, expected) => {
    vi.useFakeTimers({ now: new Date(2011, 9, 13, 9) });
    const date = new PlDate(...args);
    expect([`${date}`, ''.concat(date)]).toEqual([expected, expected]);
    expect(new PlDate(JSON.parse(JSON.stringify(date))).equals(date)).toBe(true);
  });

  test('setters chain, clamp the day, and carry', () => {
    const d = new PlDate(2012, 1, 31);
    expect(d.month(2)).toBe(d);
    expect([`${d}`, `${d.year(99)}`, `${d.day(32).hour(-1).min(5).sec(7)}`]).toEqual([
      '2012-02-29 12:00:00',
      '0099-02-28 12:00:00',
      '0099-03-03 23:05:07',
    ]);
    expect([d.year(), d.month(), d.day(), d.hour(), d.min(), d.sec(), d.yday()]).toEqual([99, 3, 3, 23, 5, 7, 62]);
    expect([`${d.last_day()}`, d.day(), d.set(5).time]).toEqual(['0099-03-31 23:05:07', 3, 5]);
  });

  test('conversions keep the instant', () => {
    const native = new Date(1_700_000_000_123);
    const dates = [native, dayjs(native), native.toJSON(), 1_700_000_000.123].map((value) => new PlDate(value));
    for (const d of dates)
      expect([d.toDate(), +d.toDayjs(), +d.toUTC().toLocal(), d.hour()]).toEqual([
        native,
        +native,
        +native,
        native.getHours(),
      ]);
    expect(PlDate.tzone(native) + native.getTimezoneOffset() * 60).toBe(0);
    expect(new PlDate('utc').tzone()).toBe(0);
  });
});

test.each(cases.add)('in %s, %s plus %j', (zone, start, fields, expected) => {
  expect(String(must(new DateFormat(undefined, { zone }).parse(start)).add(fields))).toBe(expected);
});

// Half-hour shifts, changes at midnight, a skipped day, a repeated day, and offsets with seconds.
describe.each([
  ['America/New_York', '2023'],
  ['Australia/Lord_Howe', '2023'],
  ['America/Sao_Paulo', '2017'],
  ['America/Havana', '2022'],
  ['Pacific/Apia', '2011'],
  ['Pacific/Kwajalein', '1969'],
  ['Africa/Monrovia', '1971'],
  ['Asia/Kathmandu', '1985'],
])('around the clock changes of %s from %s, Temporal agrees', (zone, year) => {
  const changes = [];
  let next = Temporal.Instant.from(`${year}-01-01T00:00Z`).toZonedDateTimeISO(zone);
  for (next = next.getTimeZoneTransition('next'); next && changes.length < 4; next = next.getTimeZoneTransition('next'))
    changes.push(next);
  const near = fc.tuple(
    fc.constantFrom(...changes),
    fc.oneof(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -120, max: 120 })),
  );
  const small = fc.integer({ min: 0, max: 2 });

  test.each([true, false])('named: %j', (named) => {
    vi.stubEnv('TZ', named ? 'UTC' : zone);
    fc.assert(
      fc.property(
        near,
        small,
        small,
        small,
        fc.constantFrom(1, -1),
        ([change, quarters], months, days, hours, sign) => {
          const wall = change.toPlainDateTime().add({ minutes: quarters * 15 });
          const built = new PlDate({
            year: wall.year,
            month: wall.month,
            day: wall.day,
            hour: wall.hour,
            min: wall.minute,
            sec: wall.second,
            zone: named ? zone : null,
          });
          expect(+built).toBe(wall.toZonedDateTime(zone).epochMilliseconds);
          // Start so that the sum lands near the change.
          const start = change.add({ minutes: quarters * 15 }).subtract({ months: sign * months, days: sign * days });
          const sum = start.add({ months: sign * months, days: sign * days, hours: sign * hours });
          const ours = built
            .set(start.epochMilliseconds / 1000)
            .add({ month: sign * months, day: sign * days, hour: sign * hours });
          expect([+ours, String(ours), ours.tzone()]).toEqual([
            sum.epochMilliseconds,
            sum.toPlainDateTime().toString().replace('T', ' '),
            sum.offsetNanoseconds / 1e9,
          ]);
        },
      ),
      { numRuns: 150 },
    );
    vi.unstubAllEnvs();
  });
});

test('a setter takes the earlier of a repeated time, unless the date is in the later already', () => {
  const at = (iso) => new PlDate(iso).toZone('America/New_York');
  expect(at('2024-11-03T17:00:00Z').hour(1).toJSON()).toBe('2024-11-03T05:00:00.000Z');
  expect(at('2024-11-03T06:30:10Z').sec(0).toJSON()).toBe('2024-11-03T06:30:00.000Z');
});

test('dates are values', () => {
  const a = new PlDate(0).toZone('Asia/Kolkata');
  const b = new PlDate(1202);
  const copy = deepcopy({ a }).a;
  expect([a < b, a > b, deepcompare(a, a.toUTC()), deepcompare(a, b, true), deepcompare(a, a.toDate())]).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
  expect([String(copy.add({ day: 2 })), copy.is_weekend(), a.is_weekend()]).toEqual([
    '1970-01-03 05:30:00',
    true,
    false,
  ]);
  expect(inspect([a, b.diff(a)], { breakLength: 200 })).toBe(
    '[ PlDate 1970-01-01 05:30:00 +05:30 Asia/Kolkata, DateInterval 20 min 2 sec ]',
  );
  expect([`${a.diff(b)}`, new PlDate(b).add(a.diff(b)).equals(a), a.diff(b) < b.diff(a)]).toEqual([
    '-20 min 2 sec',
    true,
    true,
  ]);
  expect([0, 1.5, 86400 * 45 + 7200].map((seconds) => `${new DateInterval(seconds)}`)).toEqual([
    'zero',
    '1.5 sec',
    '1 month 14 days',
  ]);
  expect([Alias, Alias.Format, Alias.Interval]).toEqual([PlDate, DateFormat, DateInterval]);
});

test('names', () => {
  const d = new PlDate(2011, 3, 6);
  expect([d.weekday_name(), d.month_name(true), d.weekday_name(true, 'de-DE'), d.month_name(false, 'de')]).toEqual([
    'Sun',
    'March',
    'Sonntag',
    'März',
  ]);
});

test.each([
  [() => new PlDate(NaN), 'NaN'],
  [() => new PlDate(new Date('x')), 'Invalid Date'],
  [() => new PlDate(1_700_000_000_000), 'seconds, not milliseconds'],
  [() => new PlDate('2/3/2011'), 'DateFormat'],
  [() => new PlDate('2011-02-30T00:00:00.000Z'), 'the day 30 is not between 1 and 28'],
  [() => new PlDate({ minute: 1 }), "'minute' is not one of"],
  [() => new PlDate({ year: '2011' }), 'year must be a number'],
  [() => new PlDate({ zone: 'Mars/Olympus' }), "'Mars/Olympus' is not a known time zone"],
  [() => new PlDate(10000, 1, 1), 'year 10000 is past the limit'],
  [() => new PlDate(2011, NaN), 'month must be a whole number, not NaN'],
  [() => new PlDate([]), 'argument 1'],
  [(d) => d.add({ day: 1, hours: 1 }), "'hours' is not one of"],
  [(d) => d.add({ day: 0.5 }), 'day must be a whole number'],
  [(d) => d.add({ day: 1, sec: 1e15 }), 'limit'],
  [(d) => d.year(0), 'limit'],
  [() => new PlDate(9999, 12, 31, 23).add({ hour: 1 }), 'limit'],
  [(d) => d.toZone('BST'), 'not a known time zone'],
  [(d) => d.diff(), 'argument 1'],
  [(d) => d.month_name(true, 'xx'), "'xx' is not a known locale"],
])('%s throws, and changes nothing', (call, message) => {
  const d = new PlDate(0);
  expect(() => call(d)).toThrow(message);
  expect(d.time).toBe(0);
});

test("the application's dayjs is left as it was", () => {
  const { stdout } = run_module(`
    import dayjs from 'dayjs';
    import 'dayjs/locale/de.js';
    import 'dayjs/locale/fr.js';
    dayjs.locale({ ...dayjs.Ls.fr, name: 'de-Own' });
    const state = () => JSON.stringify([dayjs.locale(), dayjs.Ls, ...[dayjs, dayjs.prototype].map((o) => Object.entries(o).map(String))]);
    const before = state();
    const { DateFormat, PlDate } = await import('penlight-ts/date');
    const [d] = new DateFormat('d mmmm yyyy', { locale: 'de', zone: 'Asia/Tokyo' }).parse('3 März 2011');
    console.log(d.month_name(true), d.add({ month: 1 }).toDayjs().isValid(), state() === before);`);
  expect(stdout).toBe('mars true true\n');
});

test('the timeline example', () => {
  expect(node(['--import', 'tsx', 'examples/timeline.ts']).stdout).toContain(
    '## 2016\n\n- **6.0.0**, Tuesday 26 April, after 180 days\n',
  );
});

test('intervals have a difference, and exact parts', () => {
  const difference = new DateInterval({ hour: 1 }).diff(new DateInterval({ day: 40, sec: 0.25 }));
  expect(difference.parts()).toEqual({ day: -39, hour: -23, min: 0, sec: -0.25 });
  expect(() => difference.diff(5)).toThrow('argument 1');
});
