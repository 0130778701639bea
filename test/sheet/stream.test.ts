import { createReadStream, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { open, parse_csv, read, records, stream, stream_records } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { cases as plain_cases } from '../cases/records.json';
import { cases } from '../cases/tables.json';
import { all, xlsx } from './by-hand.js';

const REPORT = 'test/sheet/files/report';
const trimmed = (rows) => rows.map((cells) => cells.slice(0, cells.findLastIndex((cell) => cell !== undefined) + 1));
const outcome = (items) =>
  all(items).then(
    (list) => [list, undefined],
    (error) => [undefined, error],
  );
const column = (cells) => Buffer.from(`x;y\n${cells.map((cell) => `${cell};a\n`).join('')}`);

async function* cut(bytes, cuts) {
  const ends = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
  for (const [k, end] of ends.entries()) if (k > 0) yield bytes.subarray(ends[k - 1], end);
}

test.each(['xlsx', 'ods', 'xls'])('every kind of source gives what read does, for %s', async (format) => {
  const path = `${REPORT}.${format}`;
  const bytes = readFileSync(path);
  for (const source of [path, bytes, new File([bytes], 'a'), new Blob([bytes]).stream(), createReadStream(path)])
    expect(await all(stream(source))).toEqual(trimmed(must(read(path))));
  expect(await all(stream(path, 'B4:C5'))).toEqual([
    [undefined, 'Plan'],
    [2134, 1000],
  ]);
  expect(await all(stream_records(path, { hidden: 'skip' }))).toEqual(must(records(path, { hidden: 'skip' })));
});

test('the result does not depend on where the chunks are cut', async () => {
  const piece = fc.constantFrom(...'a1 é😀,\t"\r\n\ufeff', '\r\n', '""', '\\"', ',"x"');
  const text = fc.string({ unit: piece, maxLength: 14 });
  const options = fc.constantFrom({}, { backslash: true }, { quote: false });
  await fc.assert(
    fc.asyncProperty(
      text,
      fc.constantFrom(',', '\t'),
      fc.constantFrom('utf8', 'utf16le'),
      options,
      async (end, separator, encoding, given) => {
        // The start of a file is gathered to tell its format, so the cuts are made both there and after it.
        const bytes = Buffer.from(`\ufeff${`name${separator}n\n`.repeat(1002)}${end}`, encoding);
        const cuts = [1, 2, ...Array.from({ length: 90 }, (_, k) => bytes.length - k)];
        const [rows, error] = read(bytes, given);
        const [streamed, failure] = await outcome(stream(cut(bytes, cuts), given));
        expect([streamed?.slice(1000), failure?.message]).toEqual([rows && trimmed(rows).slice(1000), error?.message]);
      },
    ),
    { numRuns: 400 },
  );
});

test('papaparse splits what is written by the standard alike', async () => {
  const { default: Papa } = await import('papaparse');
  const field = fc.string({ unit: fc.constantFrom(...'a ,"\r\né'), maxLength: 6 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(field, field, field), { minLength: 1 }),
      fc.constantFrom('\n', '\r\n'),
      (rows, newline) => {
        const text = Papa.unparse(rows, { newline });
        expect(must(parse_csv(text, { separator: ',' }))).toEqual(Papa.parse(text, { delimiter: ',', newline }).data);
      },
    ),
  );
});

test.each([...cases, ...plain_cases])('stream_records goes by the rules of records: %s', async (_, text, options) => {
  const [streamed, failure] = await outcome(stream_records(Readable.from([...text]), options));
  const [whole, error] = records(Buffer.from(text), options);
  expect([streamed, failure?.message]).toEqual([whole, error?.message]);
});

describe('the source is closed', () => {
  const endless = function* () {
    for (;;) yield Buffer.from('a,b\n'.repeat(1000));
  };

  test('when the loop is left', async () => {
    const source = Readable.from(endless());
    for await (const _ of stream(source)) break;
    expect(source.destroyed).toBe(true);
  });

  test.each(['A1:B2', 'Nowhere'])('at the end of the range, or at an error: %s', async (range) => {
    const cancel = vi.fn();
    const chunks = endless();
    const source = new ReadableStream({
      pull: (queue) => queue.enqueue(chunks.next().value),
      cancel,
    });
    await outcome(stream(source, range));
    expect([cancel.mock.calls.length, source.locked]).toEqual([1, false]);
  });
});

test('a failure is thrown as the error that read gives, and a mistake at once', async () => {
  await expect(all(stream('none.csv'))).rejects.toMatchObject({ code: 'ENOENT', place: { file: 'none.csv' } });
  await expect(all(stream(new File(['a\n"b'], 'up.csv')))).rejects.toMatchObject({
    name: 'PenlightError',
    code: 'SHEET_SYNTAX',
    place: { file: 'up.csv', address: 'A2' },
  });
  await expect(all(stream(Readable.from([{}])))).rejects.toThrow(TypeError);
  const disordered = xlsx('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>');
  await expect(all(stream(disordered))).rejects.toThrow('out of order');
  expect(() => stream(1)).toThrow(TypeError);
});

describe('after the first 1,000 records', () => {
  const many = (cell) => Array(1200).fill(cell);

  test.each([
    [[...many('1'), 'soon'], {}, /A1202: .*the option columns/],
    [[...many('1,5'), '1.5'], { columns: { x: 'number' } }, /A1202: .*the option decimal/],
    [[...many('1.2.2024'), '1.25.2024'], { columns: { x: 'date' } }, /A1202: .*the option US_order/],
    [[...many('1'), '1;b;c'], {}, /C1202: .*the option columns/],
  ])('a contradiction is an error that names an option, case %#', async (cells, options, message) => {
    await expect(all(stream_records(column(cells), options))).rejects.toThrow(message);
  });

  test('what was left open is settled by the first cell that shows it', async () => {
    expect((await all(stream_records(column([...many('1'), '2,5', '1.200'])))).slice(-2)).toMatchObject([
      { x: 2.5 },
      { x: 1200 },
    ]);
    expect((await all(stream_records(column([...many(''), '2'])))).at(-1)).toEqual({ x: 2, y: 'a' });
  });

  test('totals are still known, and the keys keep their order', async () => {
    const left_out = [];
    const found = stream_records(Buffer.from(`item,2024\n${'a,1.5\n'.repeat(3000)}Total,4500\n`), {
      on_left_out: (row) => left_out.push(row),
    });
    expect([(await all(found)).length, found.columns]).toEqual([3000, ['item', '2024']]);
    expect(left_out).toEqual([
      { row: 3002, kind: 'totals', cells: ['Total', '4500'], reason: 'it is the sum of rows 2 to 3001' },
    ]);
  });
});

test('a workbook says which sheets are hidden, and where a range is', () => {
  const book = must(open('test/sheet/files/libreoffice.xlsx'));
  expect(book.hidden).toEqual(['Secret']);
  expect(['totals', undefined, 'B4:Z99', 'Z9'].map((range) => must(book.locate(range)))).toEqual([
    { sheet: 'Q1 plan', range: 'A3:C5' },
    { sheet: 'Q1 plan', range: 'A1:C5' },
    { sheet: 'Q1 plan', range: 'B4:C5' },
    { sheet: 'Q1 plan' },
  ]);
});
