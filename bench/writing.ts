import assert from 'node:assert/strict';
import { writeXlsx } from 'hucre';
import { must, PlDate } from 'penlight-ts';
import { fill, read, write } from 'penlight-ts/sheet';
import * as XLSX from 'xlsx';
import { type Task, task } from './harness.js';
import { sales } from './sheet-data.js';

type Rows = (string | number | boolean | Date)[][];

function with_sheetjs(rows: Rows): Uint8Array {
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows, { dense: true } as object), 'Sales');
  return XLSX.write(book, { type: 'buffer', compression: true });
}

/** Each writes a packed file, which has to read back alike and be of about one size. */
export function writing(): Task[] {
  const contenders = {
    ours: (rows: Rows) => must(write(rows)),
    hucre: (rows: Rows) => writeXlsx({ sheets: [{ name: 'Sales', rows }] }),
    SheetJS: with_sheetjs,
  };
  const sizes: number[] = [];
  const normalise = (bytes: Uint8Array): unknown => {
    sizes.push(bytes.length);
    assert.ok((sizes[0] as number) < bytes.length * 1.25, `the files have ${sizes} bytes`);
    // The peers differ in the zone of a date's wall clock.
    return must(read(bytes)).map((cells) => cells.map((cell) => cell instanceof PlDate || cell));
  };
  return [
    task({ name: 'write an xlsx', target: 2, rounds: 7, inputs: [sales(30_000) as Rows], contenders, normalise }),
  ];
}

/** The same rows go into a range of a form that has to make room for them, and into a new workbook. */
export function filling(): Task[] {
  const [head = [], ...rows] = sales(200_001);
  const form = must(write([head, rows[0] ?? [], ['Total']]));
  return [
    task({
      name: '`fill` 200,000 rows',
      target: 1 / 3,
      rounds: 3,
      inputs: [rows],
      normalise: (bytes: Uint8Array) => must(read(bytes, 'A2:J1000')).join(),
      contenders: {
        ours: (data) => must(fill(form, { 'A2:J2': data }, { grow: true })),
        'our own `write`': (data) => must(write([head, ...data])),
      },
    }),
  ];
}
