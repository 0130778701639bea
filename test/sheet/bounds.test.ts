import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { cells, parse_csv, read, records, stream, stream_records, table } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { all, by_sheetjs, xlsx } from './by-hand.js';

const ROWS = [['name', 'n'], ...Array.from({ length: 60 }, (_, k) => [`name number ${k}`, k * k + 0.5])];

describe('max_cells', () => {
  test.each(['csv', 'xlsx', 'xlsb', 'xls', 'ods', 'xlml', 'html'])('bounds every read of %s', async (format) => {
    const bytes = by_sheetjs(ROWS, format);
    for (const run of [read, cells, records, table]) {
      expect(run(bytes, { max_cells: 100 })[1]).toMatchObject({ code: 'SHEET_LIMIT', message: /max_cells/ });
      expect(run(bytes, { max_cells: 122 })[1]).toBeUndefined();
    }
    for (const run of [stream, stream_records]) {
      await expect(all(run(bytes, { max_cells: 100 }))).rejects.toMatchObject({ code: 'SHEET_LIMIT' });
      expect((await all(run(bytes, { max_cells: 122 }))).length).toBeGreaterThanOrEqual(60);
    }
  });

  test('counts the empty cells of a result, and shared strings', () => {
    const ragged = `a,b,c,d,e,f,g,h\n${'1,2\n'.repeat(10)}`;
    expect(read(Buffer.from(ragged), { max_cells: 50 })[1].code).toBe('SHEET_LIMIT');
    expect(records(Buffer.from(ragged), { max_cells: 50 })[1].code).toBe('SHEET_LIMIT');
    expect(parse_csv(ragged, { max_cells: 20 })[1].code).toBe('SHEET_LIMIT');
    const strings = Array.from({ length: 100 }, (_, k) => `<t>s${k}</t>`);
    const book = xlsx('<row><c t="s"><v>99</v></c></row>', { strings });
    expect(read(book, { max_cells: 50 })[1].code).toBe('SHEET_LIMIT');
  });
});

/** Gives some bytes, and then waits for ever. */
function stalled(kind, text) {
  const state = { is_closed: false };
  const close = () => {
    state.is_closed = true;
  };
  const bytes = Buffer.from(text);
  if (kind === 'web') state.source = new ReadableStream({ start: (queue) => queue.enqueue(bytes), cancel: close });
  else {
    state.source = new Readable({ read() {}, destroy: (error, done) => done(close() ?? error) });
    state.source.push(bytes);
  }
  return state;
}

describe.each(['web', 'node'])('a stalled %s source', (kind) => {
  test('is closed by a signal, whose reason the loop throws', async () => {
    const [state, controller] = [stalled(kind, 'a,b\n1,2\n'), new AbortController()];
    const reading = all(stream_records(state.source, { signal: controller.signal }));
    setTimeout(() => controller.abort(new Error('too slow')));
    await expect(reading).rejects.toThrow('too slow');
    expect(state.is_closed).toBe(true);
  });

  test('is closed with its stream, before the first row or while that waits', async () => {
    for (const has_started of [false, true]) {
      const state = stalled(kind, 'a,b\n');
      const rows = stream(state.source);
      const next = has_started ? rows.next() : { done: true };
      await rows.return();
      expect([state.is_closed, (await next).done]).toEqual([true, true]);
    }
  });
});

test('a timer can stop a stream that only skips rows of bytes at hand', async () => {
  const signal = AbortSignal.timeout(1);
  const rows = stream(Buffer.from('1,2\n'.repeat(1_000_000)), 'A1000000', { signal });
  await expect(all(rows)).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('on_problem hears what table lists, and the stream goes on', async () => {
  const lines = Array.from({ length: 1500 }, (_, k) => `a,${k % 700 === 5 ? 'x' : k}`);
  const [bytes, columns] = [Buffer.from(['name,n', ...lines].join('\n')), { n: 'number' }];
  const problems = [];
  const list = await all(stream_records(bytes, { columns, on_problem: (problem) => problems.push(problem) }));
  expect(problems.map(({ address }) => address)).toEqual(['B7', 'B707', 'B1407']);
  expect(must(table(bytes, { columns }))).toMatchObject({ records: list, problems });
});

test('an xls with any one sector zeroed is whole or an error', () => {
  const bytes = Buffer.from(by_sheetjs(ROWS, 'xls'));
  const whole = must(read(bytes));
  let damaged = 0;
  for (let at = 512; at < bytes.length; at += 512) {
    const [rows, error] = read(Buffer.from(bytes).fill(0, at, Math.min(at + 512, bytes.length)));
    if (error?.code === 'SHEET_DAMAGED') damaged++;
    else if (!error) expect(rows).toEqual(whole);
  }
  expect(damaged).toBeGreaterThan(5);
});

test('a few records of no type are no damage', () => {
  const whole = by_sheetjs(ROWS, 'xls');
  const stream = Buffer.from(XLSX.CFB.find(XLSX.CFB.read(whole, { type: 'buffer' }), 'Workbook').content);
  const padded = Buffer.concat([stream.subarray(0, -4), Buffer.alloc(8), stream.subarray(-4)]);
  expect(must(read(padded))).toEqual(must(read(whole)));
});
