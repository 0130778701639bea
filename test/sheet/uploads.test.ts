import { describe, expect, test } from 'vitest';
import * as yup from 'yup';
import { z } from 'zod';
import { read, records, stream_records, table } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { cases } from '../cases/uploads.json';
import { all, date, plain, xlsx } from './by-hand.js';

const csv = (rows) => Buffer.from(rows.replaceAll(' / ', '\n'));
const as_json = (list) =>
  list.map((record) => Object.fromEntries(Object.entries(record).map(([key, cell]) => [key, plain(cell) ?? null])));
const tabs = (cells) => Buffer.from(`k\tx\n${cells.map((cell) => `a\t${cell}\n`).join('')}`);
const column = (cells, type, options) => table(tabs(cells), { columns: { x: type }, ...options });
const values = (...args) => must(column(...args)).records.map(({ x }) => x);
const times = (count, cell) => Array(count).fill(cell);

test.each(cases)('%s', async (_, text, options, expected) => {
  const [found, error] = table(Buffer.from(text), options);
  const problems = [];
  const streamed = all(
    stream_records(Buffer.from(text), { ...options, on_problem: ({ address }) => problems.push(address) }),
  );
  if (expected.error) {
    expect(error.message).toContain(expected.error);
    await expect(streamed).rejects.toThrow(expected.error);
    return;
  }
  expect({ records: as_json(found.records), problems: found.problems.map(({ address }) => address) }).toEqual(expected);
  expect({ records: as_json(await streamed), problems }).toEqual(expected);
});

describe('the style of a column', () => {
  const TYPO = ['1,200', '2,500', '12,50', '3,000'];

  test('one decimal comma counts if an option, the locale or another column agrees, and is text without a type', () => {
    expect(values(TYPO, 'number', { locale: 'fr' })).toEqual([1.2, 2.5, 12.5, 3]);
    expect(values(TYPO, 'number', { decimal: '.' })).toEqual([1200, 2500, 3000]);
    expect(values(TYPO, 'auto')).toEqual(TYPO);
    const beside = Buffer.from(`x\ty\n${TYPO.map((cell) => `${cell}\t0,5\n`).join('')}`);
    expect(must(records(beside, { columns: { x: 'number' } }))[0].x).toBe(1.2);
  });

  test('the majority is that of the whole column, and a stream fails when it turns', async () => {
    const cells = [...times(1001, '1.5'), ...times(1100, '2,5')];
    const { records, problems } = must(column(cells, 'number'));
    expect([records.length, records[0].x, problems.length]).toEqual([1100, 2.5, 1001]);
    const list = stream_records(tabs(cells), { columns: { x: 'number' }, on_problem() {} });
    await expect(all(list)).rejects.toThrow('decimal');
  });

  test('a late cell may clear a doubt of the first rows, or raise one', () => {
    expect(values([...TYPO, ...times(1100, '7'), '8,5'], 'number')[0]).toBe(1.2);
    expect(column(['12,50', ...times(1100, '7'), ...times(3, '1,200')], 'number')[1].message).toContain('decimal');
  });

  test('the locale that the error asks for settles where the year is', () => {
    const cells = ['24-03-15', '24-03-16'];
    expect(values(cells, 'date', { locale: 'ja-JP' }).map(plain)).toEqual([date('2024-03-15'), date('2024-03-16')]);
    expect(values(cells, 'date', { locale: 'en-GB' }).map(plain)).toEqual([date('2015-03-24'), date('2016-03-24')]);
    expect(values(['31/12/21', '31/12/22'], 'date').map(plain)).toEqual([date('2021-12-31'), date('2022-12-31')]);
  });

  test('an ambiguous date keeps its reason under a schema', () => {
    const { problems } = must(table(tabs(['03/04/2024']), { schema: z.object({ x: z.date() }) }));
    expect(problems.map(({ reason }) => reason)).toEqual(["'03/04/2024' may have the day or the month first"]);
  });
});

test('a backslash is a yen sign in a column of numbers, and digits on two lines are no number', () => {
  expect(values(['\\1,200', '"5\n250"'], 'number')).toEqual([1200]);
  expect(values(['\\5'], 'auto')).toEqual(['\\5']);
});

describe('dates from abroad', () => {
  const formats = ['full', 'long', 'medium'];
  const days = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 1 + 2 * month)));
  const written = (locale, dateStyle) =>
    days.map((day) => day.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }));
  const instants = (list) => list.map(Number);

  test.each(['de', 'de-AT', 'fr', 'es', 'it', 'pt-BR', 'nl', 'en-GB', 'en-US'])('%s needs no locale', (locale) => {
    for (const style of formats)
      expect(instants(values(written(locale, style), 'date')), style).toEqual(instants(days));
  });

  test.each(['pl', 'ru', 'uk', 'cs', 'sv', 'da', 'nb', 'fi', 'tr', 'el', 'hr', 'ro', 'hu', 'id', 'ca', 'ja', 'ko'])(
    '%s is read with its locale',
    (locale) => {
      expect(instants(values(written(locale, 'long'), 'date', { locale }))).toEqual(instants(days));
    },
  );

  test.each([
    ['令和元年5月1日', '2019-05-01'],
    ['平成31年4月30日 9時05分', '2019-04-30T09:05'],
    ['R6.3.5', '2024-03-05'],
    ['令和6年3月5日(火)', '2024-03-05'],
    ['2024/3/5（火）', '2024-03-05'],
    ['jan/24', '2024-01-01'],
    ['25.03.2024 г.', '2024-03-25'],
    ['25/03/2024 às 14:30', '2024-03-25T14:30'],
    ['05.03.2024 14:30 Uhr', '2024-03-05T14:30'],
    ['S64/1/7', '1989-01-07'],
    ['1er août 2024', '2024-08-01'],
    ['05-Okt-24', '2024-10-05'],
    ['Mrz-24', '2024-03-01'],
    ['3. Mai 2024 um 14:30 Uhr', '2024-05-03T14:30'],
    ['3 May 2024 12:30 a.m.', '2024-05-03T00:30'],
  ])('%s', (text, expected) => {
    for (const locale of text.includes('.2024') ? [undefined] : [undefined, 'ja-JP', 'zh-CN'])
      expect(values([text], 'date', { locale }).map(plain), locale).toEqual([date(expected)]);
  });

  test('a month and two digits are a month of a year outside English, and never both in one column', () => {
    const cells = ['Jan 24', 'Mrz 24'];
    expect(values(cells, 'date', { locale: 'de' }).map(plain)).toEqual([date('2024-01-01'), date('2024-03-01')]);
    expect(must(column(cells, 'date')).problems).toMatchObject([{ cell: 'Mrz 24' }]);
  });

  test('without a type they stay text, and so does a triangle', () => {
    for (const cell of ['3 de marzo de 2024', '令和6年3月5日', '▲500']) expect(values([cell], 'auto')).toEqual([cell]);
  });
});

describe('columns', () => {
  const TWICE = csv('Name,Amount,Amount / a,1,1 / b,2,3');

  test('a name that fits two columns is an error only if they differ, and a number picks one', () => {
    expect(records(TWICE, { columns: { amount: 'number' } })[1].message).toMatch(/'Amount_1'.*'Amount_2'/);
    expect(must(records(TWICE, '1:2', { columns: { amount: 'number' } }))).toEqual([{ amount: 1 }]);
    for (const first of ['Amount_1', 'Amount'])
      expect(must(records(TWICE, { columns: { [first]: 'number', Amount_2: 'number' } }))[1]).toEqual({
        [first]: 2,
        Amount_2: 3,
      });
  });

  test('a name as it is written wins over one without its unit', () => {
    const columns = { price: { type: 'number', names: ['Preis'] } };
    expect(must(records(csv('Price (old),Preis / 1,2'), { columns }))).toEqual([{ price: 2 }]);
    expect(records(csv('Price (EUR),Price (USD) / 1,2'), { columns })[1].message).toContain('Price (USD)');
  });

  test('an absent column is undefined in every record, and the error names only those that are needed', () => {
    const columns = { note: { type: 'text', optional: true }, x: 'number' };
    const list = must(records(tabs(times(1100, 1)), { columns }));
    expect([list.at(-1), list.columns]).toStrictEqual([{ note: undefined, x: 1 }, ['x', 'note']]);
    expect(records(csv('a,b / 1,2'), { columns })[1].message).toMatch(/no column 'note', 'x'|no column 'x'/);
  });

  test.each([
    [{ x: { names: ['a'] } }, 'needs a type'],
    [{ x: { type: 'text', names: 'a' } }, 'not a list'],
    [{ x: { type: 'text', name: ['a'] } }, "has 'name'"],
  ])('%j is refused', (columns, message) => {
    expect(() => records(TWICE, { columns })).toThrow(message);
  });

  test('fill_down fills records only, and names a key that is wrong', () => {
    const report = csv('Region,Shop,Sales / North,a,1 / ,b,2 / South,c,4 / ,d,8 / Total,,15');
    expect(must(records(report, { fill_down: ['region'] })).map(({ Region }) => Region)).toEqual([
      'North',
      'North',
      'South',
      'South',
    ]);
    const order = csv('Order,Item,Qty / A1,Tea,1 / A2,Rice,2 / ,Milk,3');
    expect(must(records(order, { fill_down: ['Order'] }))[2]).toEqual({ Order: 'A2', Item: 'Milk', Qty: 3 });
    expect(records(report, { fill_down: ['area'] })[1].message).toContain("no column 'area'");
    expect(() => records(report, { columns: { shop: 'text' }, fill_down: ['region'] })).toThrow('no key of');
  });
});

describe('schemas', () => {
  const UPLOAD = csv('name,seats / a,2 / b,0 / c,x / d,3');
  const columns = { name: 'text', seats: 'number' };

  test('a stream awaits Yup, and a whole read points to the stream', async () => {
    const options = { columns, schema: yup.object({ seats: yup.number().min(1) }) };
    const problems = [];
    const list = await all(stream_records(UPLOAD, { ...options, on_problem: ({ address }) => problems.push(address) }));
    expect([list.map(({ name }) => name), problems]).toEqual([
      ['a', 'd'],
      ['B3', 'B4'],
    ]);
    for (const run of [table, records]) expect(() => run(UPLOAD, options)).toThrow('stream_records');
    expect(() => table(UPLOAD, { schema: z.any().refine(async () => true) })).toThrow('stream_records');
  });

  test('a date keeps its instant in zod', () => {
    const schema = z.object({ x: z.preprocess(Number, z.coerce.date()) });
    expect(values(['04.03.2024'], 'date', { schema, zone: 'Europe/Berlin' })).toEqual([new Date('2024-03-03T23:00Z')]);
  });

  test('one that throws is a problem at its row', async () => {
    const rule = (value) => {
      if (value.name === 'b') throw new Error('no such customer');
      return { value };
    };
    const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });
    for (const schema of [standard(rule), z.any().refine(rule)])
      expect(must(table(UPLOAD, { schema })).problems).toMatchObject([{ row: 3, reason: 'no such customer' }]);
    expect(records(UPLOAD, { schema: standard(rule) })[1].cause.message).toBe('no such customer');
    const rejecting = stream_records(UPLOAD, { schema: standard(async (value) => rule(value)) });
    await expect(all(rejecting)).rejects.toThrow('A3: no such customer');
  });
});

describe('workbooks', () => {
  test('a raised mark is no digit of its number', () => {
    const raised = (text, mark) =>
      `<r><t>${text}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>${mark}</t></r>`;
    const row = `<row><c t="s"><v>0</v></c><c t="inlineStr"><is>${raised(12, 3)}</is></c><c t="s"><v>1</v></c></row>`;
    expect(must(read(xlsx(row, { strings: [raised(250, 9), raised('m', 2)] })))).toEqual([['250⁹', '12³', 'm2']]);
    const cell = '<Cell><Data ss:Type="String">250<Sup>9</Sup></Data></Cell>';
    const book = `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
      <Worksheet ss:Name="a"><Table><Row>${cell}</Row></Table></Worksheet></Workbook>`;
    expect(must(read(Buffer.from(book)))).toEqual([['250⁹']]);
    expect(values(['250⁹', '80'], 'auto')).toEqual(['250⁹', '80']);
  });

  test.each(['xlsx', 'xls', 'ods'])('%s has raised marks, and dates under conditional formats', (format) => {
    expect(plain(must(read(`test/sheet/files/raised.${format}`, '2:3')))).toEqual([
      ['a', '250⁹', date('2024-03-05')],
      ['m2', 80, date('2024-03-06')],
    ]);
  });
});
