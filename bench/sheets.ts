import { readXlsx, streamXlsxRows } from 'hucre';
import { must, PlDate } from 'penlight-ts';
import { type CellInfo, cells, read } from 'penlight-ts/sheet';
import { readSheet } from 'read-excel-file/node';
import * as XLSX from 'xlsx';
import { type Task, task } from './harness.js';
import { sales_book } from './sheet-data.js';

const ROWS = 30_000;
/** SheetJS's own grid of cell objects, without the formatted texts and formulas that it would otherwise make. */
const BARE = { dense: true, cellText: false, cellHTML: false, cellFormula: false };

function with_sheetjs(bytes: Buffer, options: object = {}): XLSX.CellObject[][] {
  return XLSX.read(bytes, { ...BARE, ...options }).Sheets.Sales as XLSX.CellObject[][];
}

async function with_hucre_stream(bytes: Buffer): Promise<unknown[][]> {
  const rows: unknown[][] = [];
  for await (const { values } of streamXlsxRows(bytes)) rows.push(values);
  return rows;
}

/** The peers give a date as a `Date` or a serial number, and SheetJS each cell as an object. */
export function plain(cell: unknown): unknown {
  if (cell instanceof PlDate || cell instanceof Date) return plain(Number(cell) / 86_400_000 + 25_569);
  if (typeof cell === 'object') return plain((cell as XLSX.CellObject).v);
  return typeof cell === 'number' ? Math.round(cell * 1e4) : cell;
}

const plain_rows = (rows: unknown[][]): unknown[][] => Array.from(rows, (row) => row.map(plain));
const ours = (bytes: Buffer): unknown => must(read(bytes));

/** Each is made on request, since writing a workbook takes seconds. */
export const SHEET_TASKS: Record<string, () => Task[]> = {
  'sheets: xlsx'() {
    const whole = { inputs: [sales_book(ROWS)], rounds: 7, normalise: plain_rows };
    const hucre = async (bytes: Buffer): Promise<unknown> => (await readXlsx(bytes)).sheets[0]?.rows;
    return [
      task({
        ...whole,
        name: 'read an xlsx',
        target: 3.5,
        contenders: {
          ours,
          hucre,
          'hucre streamed': with_hucre_stream,
          'read-excel-file': (bytes) => readSheet(bytes),
          SheetJS: (bytes) => with_sheetjs(bytes),
        },
      }),
      task({
        ...whole,
        name: '`A1:J20` of it',
        target: 17,
        contenders: {
          ours: (bytes) => must(read(bytes, 'A1:J20')),
          'SheetJS with `sheetRows`': (bytes) => with_sheetjs(bytes, { sheetRows: 20 }),
        },
      }),
      task({
        ...whole,
        name: '`cells` of it, with their text',
        target: 2,
        // The built-in format of these dates has a year of four digits in Excel, and of two in SheetJS.
        normalise: (rows: (CellInfo | XLSX.CellObject)[][]) =>
          Array.from(rows, (row) =>
            row.map((cell) => ('text' in cell ? cell.text.replace(/(?<=\/)20(?=\d\d )/, '') : cell.w)),
          ),
        contenders: {
          ours: (bytes) => must(cells(bytes)),
          SheetJS: (bytes) => with_sheetjs(bytes, { cellText: true }),
        },
      }),
    ];
  },
  'sheets: other formats': () =>
    Object.entries({ ods: 2, xls: 3, xlsb: 3 }).map(([format, target]) =>
      task({
        name: `read an ${format}`,
        target,
        inputs: [sales_book(ROWS, format as XLSX.BookType)],
        rounds: 7,
        normalise: plain_rows,
        contenders: { ours, SheetJS: (bytes) => with_sheetjs(bytes) },
      }),
    ),
};
