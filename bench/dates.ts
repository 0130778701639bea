import { add, format, parse } from 'date-fns';
import dayjs from 'dayjs';
import custom_parse_format from 'dayjs/plugin/customParseFormat.js';
import { DateTime } from 'luxon';
import { DateFormat, PlDate } from 'penlight-ts/date';
import { many, pick, random } from './data.js';
import { type Task, task } from './harness.js';

dayjs.extend(custom_parse_format);

const ours = new DateFormat('dd/mm/yyyy HH:MM:SS');
const [DAYJS, UNICODE] = ['DD/MM/YYYY HH:mm:ss', 'dd/MM/yyyy HH:mm:ss'];
const luxon_parser = DateTime.buildFormatParser(UNICODE);
const dates = many(500, () => new Date((1e9 + random(1e9)) * 1000));
const reference = new Date(0);

const as_each = dates.map((native) => ({
  native,
  pl: new PlDate(native),
  day: dayjs(native),
  luxon: DateTime.fromJSDate(native),
}));

const formatting = (name: string, own: string, of_dayjs: string, unicode: string): Task =>
  task({
    name: `\`format\` a date ${name}`,
    target: 4,
    target_peer: 'dayjs',
    inputs: as_each,
    contenders: {
      ours: ({ pl }) => pl.format(own),
      dayjs: ({ day }) => day.format(of_dayjs),
      'date-fns': ({ native }) => format(native, unicode),
      Luxon: ({ luxon }) => luxon.toFormat(unicode),
    },
  });

function adding(unit: 'month' | 'day' | 'hour'): Task {
  const [own, plural] = [{ [unit]: 3 }, { [`${unit}s`]: 3 }];
  return task({
    name: `a date \`plus\` 3 ${unit}s`,
    target: 4,
    target_peer: 'dayjs',
    inputs: as_each,
    normalise: Number,
    contenders: {
      ours: ({ pl }) => pl.plus(own),
      dayjs: ({ day }) => day.add(3, unit),
      'date-fns': ({ native }) => add(native, plural),
      Luxon: ({ luxon }) => luxon.plus(plural),
    },
  });
}

export const dating: Task[] = [
  formatting('in numbers', 'dd/mm/yyyy HH:MM:SS', DAYJS, UNICODE),
  formatting('with names', 'ddd d mmmm yyyy', 'ddd D MMMM YYYY', 'EEE d MMMM yyyy'),
  ...(['month', 'day', 'hour'] as const).map(adding),
  task({
    name: 'parse a date by pattern',
    target: 5,
    inputs: dates.map((date) => format(date, UNICODE)),
    normalise: Number,
    contenders: {
      ours: (text) => ours.parse(text)[0],
      dayjs: (text) => dayjs(text, DAYJS),
      'date-fns': (text) => parse(text, UNICODE, reference),
      Luxon: (text) => DateTime.fromFormatParser(text, luxon_parser),
    },
  }),
  task({
    name: 'print a date by pattern',
    target: 4,
    inputs: as_each,
    contenders: {
      ours: ({ pl }) => ours.tostring(pl),
      dayjs: ({ day }) => day.format(DAYJS),
      'date-fns': ({ native }) => format(native, UNICODE),
      Luxon: ({ luxon }) => luxon.toFormat(UNICODE),
    },
  }),
  task({
    name: 'add months, days and hours in a zone',
    inputs: dates.map((date) => ({
      date,
      zone: pick(['America/New_York', 'Europe/Oslo', 'Asia/Tokyo']),
      n: 1 + random(20),
    })),
    normalise: Number,
    contenders: {
      ours: ({ date, zone, n }) => new PlDate(date).toZone(zone).add({ month: n, day: n, hour: n }),
      Luxon: ({ date, zone, n }) => DateTime.fromJSDate(date, { zone }).plus({ months: n, days: n, hours: n }),
    },
  }),
];
