import { describe, expect, test } from 'vitest';
import { DateFormat, PlDate } from '../../src/date/index.js';
import { must } from '../../src/index.js';
import { run_module } from '../support/node.js';

const date = new PlDate('2026-03-06T14:05:09.042', true);

test.each([
  ['yyyy-mm-ddTHH:MM:SS.fffZ', '2026-03-06T14:05:09.042Z'],
  ['yyyymmddHHMMSS', '20260306140509'],
  ["ddd d mmm 'at' h:MMtt", 'Fri 6 Mar at 2:05pm'],
  ['[dd/mmm/yyyy:HH:MM:SS zz]', '[06/Mar/2026:14:05:09 +0000]'],
  ["d mmm ''yy, '100%d'", "6 Mar '26, 100%d"],
  ['HH mm/dd', '14 03/06'],
  ['HH:MM d/m', '14:05 6/3'],
  ['yyyy年m月d日 H時M分', '2026年3月6日 14時5分'],
  ['MM', '05'],
])('format(%j)', (pattern, text) => {
  expect(date.format(pattern)).toBe(text);
});

describe("another library's pattern is refused with a spelling that works", () => {
  test.each([
    ['EEE d mmm', 'Fri 6 Mar'],
    ['do mmmm', '6 March'],
    ['%d/%m', '06/03'],
    ['%d%%', '06%'],
    ['%FT%T%z', '2026-03-06T14:05:09+0000'],
    ['%A %-d %B at %I:%M %p', 'Friday 6 March at 02:05 PM'],
    ['YYYY-MM-DDTHH:mm:ss.SSSZZ', '2026-03-06T14:05:09.042+0000'],
    ["yyyy-MM-dd'T'HH:mm:ssXXX", '2026-03-06T14:05:09Z'],
    ['MMMM Do, YYYY [at] h:mm A', 'March 6, 2026 at 2:05 PM'],
    ['HH:mm dd/MM/yyyy', '14:05 06/03/2026'],
    ["dd.MM.yyyy HH'h'mm", '06.03.2026 14h05'],
    ['yyyy-MM-dd HH', '2026-03-06 14'],
    ['h:mm AM/PM', '2:05 PM'],
    ['h:mma', '2:05pm'],
    ['mm:ss', '05:09'],
    ['d de mmmm', '6 de March'],
    ['HH:MM UTC', '14:05 UTC'],
  ])('%s', (pattern, text) => {
    let advice = '';
    try {
      date.format(pattern);
    } catch (error) {
      advice = error.message;
    }
    expect(date.format(/: write (['"])(.*?)\1(?:;|$)/.exec(advice)[2])).toBe(text);
  });

  test('or with an example, if it has a field that there is none for', () => {
    for (const pattern of ['%j', 'dd, D MMM', "[It's] D"])
      expect(() => date.format(pattern)).toThrow("write as in 'yyyy-mm-dd HH:MM:SS'");
    for (const pattern of ['kk:mm', 'YYYY [Q]Q', 'LLLL', 'LT'])
      expect(() => date.format(pattern)).toThrow('there is no field');
  });

  test('but DateFormat still prints letters that are no field', () => {
    expect(new DateFormat('d mmm at HH:MM').tostring(date)).toBe('6 Mar at 14:05');
  });
});

describe('a locale that dayjs has not loaded', () => {
  test.each([
    ['pt-BR', 'dddd, d mmmm', 'sexta-feira, 6 março'],
    ['uk', 'd mmmm', '6 березня'],
    ['uk', 'mmmm', 'березень'],
    ['cs', 'd. mmm', '6. bře'],
    ['ja', 'mmmmd日 tt', '3月6日 午後'],
    ['fa', 'mmmm', 'مارس'],
    ['it', 'h tt', '2 pm'],
  ])('%s prints %s', (locale, pattern, text) => {
    expect(date.format(pattern, { locale })).toBe(text);
  });

  test.each('ar bg ca da el es fi he hi hu id ja ko nl pl sv th tr vi zh'.split(' '))(
    '%s reads what it prints',
    (locale) => {
      for (const pattern of ['dddd d mmmm yyyy h:MM tt', 'ddd d mmm yyyy HH:MM']) {
        const format = new DateFormat(pattern, { locale, zone: 'UTC' });
        for (const d of PlDate.range(new PlDate('2026-01-01', true), '2026-12-31', { day: 22, hour: 7 }))
          expect(must(format.parse(format.tostring(d))).toJSON()).toBe(d.toJSON());
      }
    },
  );

  test('gives way once dayjs has it', () => {
    const { stdout } = run_module(`
      import { PlDate } from 'penlight-ts';
      const print = () => console.log(new PlDate('2026-03-06').format('mmm', { locale: 'de' }));
      print();
      await import('dayjs/locale/de.js');
      print();`);
    expect(stdout).toBe('Mär\nMärz\n');
  });
});
