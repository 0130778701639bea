// Dates as logs write them, and grouping them.
import 'dayjs/locale/ja.js';
import 'dayjs/locale/ko.js';
import 'dayjs/locale/lt.js';
import 'dayjs/locale/ru.js';
import 'dayjs/locale/zh-cn.js';
import { Temporal } from '@js-temporal/polyfill';
import { expect, test, vi } from 'vitest';
import { DateFormat, PlDate } from '../../src/date/index.js';
import { must } from '../../src/utils/index.js';

const now = new PlDate('2020-01-01T00:00:30.000Z');
const parse = (text, zone = 'UTC', options = {}) => new DateFormat(null, { zone, now, ...options }).parse(text);

test.each([
  ['2019-03-04 10:00:00.5 -0800 PST', 'UTC', '2019-03-04T18:00:00.5'],
  ['2019-03-04 10:00:00 +0100 CET m=+0.004', 'Asia/Tokyo', '2019-03-04T09:00'],
  ['2019-03-04 10:00:00 +0800 CST', 'UTC', '2019-03-04T02:00'],
  ['2019-03-04 10:00:00 +0545 +0545', 'UTC', '2019-03-04T04:15'],
  ['2019-03-04 10:00:00 +0000 UTC m=-1.5', 'UTC', '2019-03-04T10:00'],
  ['Tue Mar 5 09:00:00 CST 2019', 'Asia/Shanghai', '2019-03-05T01:00'],
  ['Tue Mar 5 09:00:00 CST 2019', 'PRC', '2019-03-05T01:00'],
  ['Tue Mar 5 09:00:00 CST 2019', 'America/Havana', '2019-03-05T14:00'],
  ['Tue Mar 5 09:00:00 CST 2019', 'Asia/Singapore', '2019-03-05T15:00'],
  ['2019-07-01 09:00 CDT', 'Asia/Shanghai', '2019-07-01T14:00'],
  ['1988-07-01 09:00 CDT', 'Asia/Shanghai', '1988-07-01T00:00'],
  ['2019-10-27 02:30 CEST', 'Europe/Berlin', '2019-10-27T00:30'],
  ['2019-10-27 02:30 CET', 'Europe/Berlin', '2019-10-27T01:30'],
  ['2019-07-01 12:00 CET', 'Europe/Berlin', '2019-07-01T11:00'],
  ['2012-07-01 12:00 MSK', 'Europe/Moscow', '2012-07-01T08:00'],
  ['2019-07-01 12:00 IST', 'Asia/Calcutta', '2019-07-01T06:30'],
  ['2019-07-01 12:00 IST', 'Europe/Dublin', '2019-07-01T11:00'],
  ['2019-03-04T24:00:00', 'UTC', '2019-03-05T00:00'],
  ['Tue 2019-12-31 24:00', 'Europe/Berlin', '2019-12-31T23:00'],
  ['2019-03-04-05:00', 'UTC', '2019-03-04T17:00'],
  ['7.8 14:30', 'UTC', '2020-08-07T14:30'],
  ['7.10, 2.30pm', 'UTC', '2020-10-07T14:30'],
  ['7.10 2.3.2019', 'UTC', '2019-03-02T07:10'],
  ['2019. 3. 4.', 'UTC', '2019-03-04T12:00'],
  ['2019-03-04 07:00', 'UTC+7', '2019-03-04T00:00'],
  ['2019-03-04 07:00', 'gmt-3:30', '2019-03-04T10:30'],
])('%j in %s', (text, zone, expected) => {
  expect(must(parse(text, zone)).toDate()).toEqual(new Date(`${expected}Z`));
});

test.each([
  [
    '2019-07-01 12:00 CEST',
    'Africa/Johannesburg',
    "'CEST' is not understood: it is no abbreviation of Africa/Johannesburg",
  ],
  ['2019-07-01 12:00 XYZ', 'UTC', 'XYZ'],
  ['2019-07-01 12:00 +0100 +02', 'UTC', 'does not match'],
  ['2019-03-04T24:00:01', 'UTC', 'hour out of range'],
  ['9999-12-31T24:00', 'UTC', 'year out of range'],
])('%j in %s is refused', (text, zone, message) => {
  expect(parse(text, zone)[1].message).toContain(message);
});

test("without a zone, an abbreviation is the host's", () => {
  const hours = ['Asia/Shanghai', 'America/Chicago'].map((zone) => {
    vi.stubEnv('TZ', zone);
    return must(new DateFormat().parse('2019-03-05 09:00 CST')).toUTC().hour();
  });
  vi.unstubAllEnvs();
  expect(hours).toEqual([1, 15]);
});

test.each([
  ['Dec 31 23:59:01', now, 2019],
  ['Jan 2 00:00:30', now, 2020],
  ['Jan 2 00:00:31', now, 2019],
  ['Feb 29 10:00:00', now, 2016],
  ['Jan 1 00:00:10', new PlDate('2019-12-31T23:59:00.000Z'), 2020],
  ['Dec 31 2021', now, 2021],
])('with past, %j on %s is in %i', (text, when, year) => {
  expect(must(parse(text, 'UTC', { past: true, now: when })).year()).toBe(year);
});

test.each([
  ['lt', "yyyy 'm.' mmmm d 'd.' HH:MM", '2019 m. gruodžio 4 d. 15:30'],
  ['ko', 'yyyy-mm-dd tt h:MM', '2019-12-04 오후 3:30'],
  ['ja', 'yyyy/mm/dd tth:MM', '2019/12/04 午後3:30'],
  ['ru', 'yyyy-mm-dd h:MM tt', '2019-12-04 3:30 дня'],
])('in %s, %j', (locale, pattern, text) => {
  const format = new DateFormat(pattern, { locale, zone: 'UTC' });
  const date = new PlDate('2019-12-04T15:30:00.000Z');
  expect(format.tostring(date)).toBe(text);
  expect(must(format.parse(text)).equals(date)).toBe(true);
  if (locale !== 'lt') expect(must(parse(text, 'UTC', { locale })).equals(date)).toBe(true);
});

test.each(['ko', 'ja', 'ru', 'zh-cn'])('every time of day reads back in %s, and so does pm', (locale) => {
  const format = new DateFormat('tt h:MM', { locale, zone: 'UTC', now });
  for (let minutes = 0; minutes < 1440; minutes += 30) {
    const date = now.toUTC().start_of('day').add({ min: minutes });
    expect(String(must(format.parse(format.tostring(date))))).toBe(String(date));
  }
  expect(must(format.parse('pm 3:30')).hour()).toBe(15);
});

test('the last day of a month stays in that month', () => {
  expect(String(new PlDate({ year: 1994, month: 12, day: 5, zone: 'Pacific/Kiritimati' }).last_day())).toBe(
    '1994-12-30 12:00:00',
  );
  expect(
    String(new PlDate({ year: 2029, month: 3, day: 5, hour: 23, min: 30, zone: 'America/Godthab' }).last_day()),
  ).toMatch(/^2029-03-31/);
});

test('start_of, weekday and iso_week agree with Temporal in every zone, around its changes', () => {
  for (const [index, zone] of Intl.supportedValuesOf('timeZone').entries()) {
    const from = Temporal.Instant.from(`${1975 + (index % 45)}-0${1 + (index % 9)}-01T00:00Z`).toZonedDateTimeISO(zone);
    const starts = [
      from,
      ...(
        {
          'America/Toronto': ['1919-03-01T00:00'],
          'America/Sao_Paulo': ['2018-10-01T00:00'],
          'Pacific/Apia': ['2011-12-01T00:00'],
          'America/Havana': ['2019-10-01T00:00'],
        }[zone] ?? []
      ).map((text) => Temporal.ZonedDateTime.from(`${text}[${zone}]`)),
    ];
    for (const start of starts) {
      const change = start.getTimeZoneTransition('next') ?? start;
      for (const there of [-20, 20, 700].map((minutes) => change.add({ minutes }))) {
        const date = new PlDate(there.epochMilliseconds / 1000).toZone(zone);
        const day = there.toPlainDate();
        const firsts = {
          day,
          week: day.subtract({ days: day.dayOfWeek - 1 }),
          month: day.with({ day: 1 }),
          quarter: day.with({ month: day.month - ((day.month - 1) % 3), day: 1 }),
          year: day.with({ month: 1, day: 1 }),
        };
        for (const [unit, first] of Object.entries(firsts))
          expect(+date.start_of(unit), `${unit} of ${there}`).toBe(first.toZonedDateTime(zone).epochMilliseconds);
        for (const [unit, smallestUnit] of [
          ['hour', 'hour'],
          ['min', 'minute'],
        ]) {
          // Where a change falls within an hour, Temporal may round down to a later time.
          const floor = there.round({ smallestUnit, roundingMode: 'floor' }).epochMilliseconds;
          const is_after_gap =
            floor > change.epochMilliseconds &&
            there.offsetNanoseconds > start.offsetNanoseconds &&
            floor - change.epochMilliseconds < 3_600_000 &&
            unit === 'hour' &&
            there.hour === change.hour;
          expect(+date.start_of(unit), `${unit} of ${there}`).toBe(is_after_gap ? change.epochMilliseconds : floor);
        }
        expect([date.weekday(), ...date.iso_week()]).toEqual([there.dayOfWeek, there.yearOfWeek, there.weekOfYear]);
      }
    }
  }
});

test.each([
  [2021, 1, 3, [2020, 53]],
  [2024, 12, 30, [2025, 1]],
])('%i-%i-%i is in the week %j', (year, month, day, week) => {
  expect(new PlDate(year, month, day).iso_week()).toEqual(week);
});
