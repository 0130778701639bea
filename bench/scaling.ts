// One function at one size, in a process of its own, so that no other's garbage counts.
// Reports the milliseconds that it took, and the megabytes by which the heap rose.

import { GCProfiler, getHeapStatistics } from 'node:v8';
import { array2d, must, stringx, tablex, template } from 'penlight-ts';
import * as sheet from 'penlight-ts/sheet';
import { many, records, rows, words } from './data.js';
import { ledger, workbook_of } from './formula-data.js';
import { sales, sales_book, sales_csv } from './sheet-data.js';

/** Each prepares an input of `n` times the base size, and gives the call. */
export const SCALED: Record<string, (n: number) => () => unknown> = {
  render: (n) => {
    const env = { rows: rows(50_000 * n) };
    const page = must(
      template.compile('# for (const row of rows) {\n<p>$(row.name) $(row.note)</p>\n# }', { autoescape: 'html' }),
    );
    return () => must(page.render(env)).charCodeAt(0);
  },
  compile: (n) => {
    const text = many(3000 * n, (i) => `# if (n > ${i}) {\n$(n + ${i}) ${words(5)}\n# }\n`).join('');
    return () => must(template.compile(text));
  },
  deepcopy: (n) => {
    const data = records(20_000 * n);
    return () => tablex.deepcopy(data);
  },
  deepcompare: (n) => {
    const data = records(20_000 * n);
    const other = JSON.parse(JSON.stringify(data));
    return () => tablex.deepcompare(data, other);
  },
  group_by: (n) => {
    const list = rows(100_000 * n);
    return () => tablex.group_by(list, 'id');
  },
  join: (n) => {
    const list = rows(100_000 * n);
    return () => tablex.join(list, list, 'id');
  },
  pivot: (n) => {
    const list = many(100_000 * n, (i) => ({ id: Math.floor(i / 10), month: `m${i % 10}`, amount: i }));
    return () => tablex.pivot(list, { keep: ['id'], name: 'month', value: 'amount' });
  },
  fill: (n) => {
    const text = words(10_000).repeat(50 * n);
    return () => stringx.fill(text);
  },
  'sheet.read': (n) => {
    const bytes = sales_book(10_000 * n);
    return () => must(sheet.read(bytes));
  },
  'sheet.read of xls': (n) => {
    const bytes = sales_book(6000 * n, 'xls');
    return () => must(sheet.read(bytes));
  },
  'sheet.read of xlsb': (n) => {
    const bytes = sales_book(6000 * n, 'xlsb');
    return () => must(sheet.read(bytes));
  },
  'sheet.records': (n) => {
    const bytes = sales_csv(30_000 * n);
    return () => must(sheet.records(bytes));
  },
  'sheet.write': (n) => {
    const data = sales(30_000 * n);
    return () => must(sheet.write(data));
  },
  'sheet.fill': (n) => {
    const bytes = must(sheet.write(sales(10_000 * n)));
    return () => must(sheet.fill(bytes, { B2: 'x' }));
  },
  'sheet.calculate': (n) => {
    const bytes = workbook_of(ledger(4000 * n));
    return () => must(sheet.calculate(bytes));
  },
  transpose: (n) => {
    const grid = array2d.new(10_000 * n, 100, 1);
    return () => array2d.transpose(grid);
  },
};

const [name = '', size] = process.argv.slice(2);
if (process.send && SCALED[name]) {
  SCALED[name](0.1)();
  const call = SCALED[name](Number(size));
  globalThis.gc?.();
  const before = getHeapStatistics().used_heap_size;
  // The heap is at its fullest just before a collection, or at the end.
  const profiler = new GCProfiler();
  profiler.start();
  const start = performance.now();
  call();
  const time = performance.now() - start;
  const peaks = [
    getHeapStatistics().used_heap_size,
    ...profiler.stop().statistics.map((gc) => gc.beforeGC.heapStatistics.usedHeapSize),
  ];
  process.send([time, (Math.max(...peaks) - before) / 2 ** 20]);
}
