import Papa from 'papaparse';
import { array2d, must, PlDate } from 'penlight-ts';
import { read, records } from 'penlight-ts/sheet';
import { readSheet } from 'read-excel-file/node';
import * as XLSX from 'xlsx';
import { type Task, task } from './harness.js';
import { sales_csv, sales_xlsx } from './sheet-data.js';

const ROWS = 30_000;

/** SheetJS's own grid of cell objects, without the formatted texts that it would otherwise make. */
function with_sheetjs(bytes: Buffer): unknown {
  return XLSX.read(bytes, { dense: true, cellText: false, cellHTML: false } as object).Sheets.Sales;
}

/** The peers give a date as a `Date` or a serial number, and SheetJS each cell as an object. */
function plain(cell: unknown): unknown {
  if (cell instanceof PlDate || cell instanceof Date) return plain(Number(cell) / 86_400_000 + 25_569);
  if (typeof cell === 'object') return plain((cell as XLSX.CellObject).v);
  return typeof cell === 'number' ? Math.round(cell * 1e4) : cell;
}

const plain_rows = (rows: unknown[][]): unknown[][] => Array.from(rows, (row) => row.map(plain));

/** Made on request, since writing the workbook takes seconds. */
export function sheets(): Task[] {
  const inputs = [sales_xlsx(ROWS)];
  const whole = { inputs, rounds: 7, normalise: plain_rows };
  const ours = (bytes: Buffer): unknown => must(read(bytes));
  return [
    task({
      ...whole,
      name: 'read an xlsx of 30,000 × 10 cells',
      target: 2,
      contenders: { ours, SheetJS: with_sheetjs },
    }),
    task({
      ...whole,
      name: 'the same',
      target: 1.2,
      contenders: { ours, 'read-excel-file': (bytes) => readSheet(bytes) },
    }),
    task({
      ...whole,
      name: '`A1:J20` of it',
      target: 10,
      contenders: {
        ours: (bytes) => must(read(bytes, 'A1:J20')),
        SheetJS: (bytes) => array2d.block(with_sheetjs(bytes) as unknown[][], 'A1:J20'),
      },
    }),
    task({
      name: '`records` of the same as CSV',
      target: 1,
      inputs: [sales_csv(ROWS)],
      normalise: (rows: object[]) => rows.map((row) => Object.entries(row).map(([key, cell]) => [key, plain(cell)])),
      contenders: {
        ours: (bytes) => must(records(bytes)),
        papaparse: (bytes) => Papa.parse(bytes.toString(), { header: true, dynamicTyping: true }).data,
      },
    }),
  ];
}
