import Papa from 'papaparse';
import * as XLSX from 'xlsx';
import { many, pick, random, words } from './data.js';

const HEADER = ['id', 'name', 'city', 'amount', 'count', 'paid', 'active', 'code', 'rate', 'note'];
const CITIES = ['Oslo', 'Bergen', 'São Paulo', 'Kraków', 'Lagos', '東京', 'Washington, D.C.'];

/** A header, then rows of ten cells: numbers, repeated and distinct text, a date and a boolean. */
export function sales(count: number): unknown[][] {
  const row = (id: number): unknown[] => [
    id + 1,
    words(2),
    pick(CITIES),
    random(9_999_999) / 100,
    random(500),
    new Date(Date.UTC(2020, 0, 1 + random(1500), random(24))),
    random(2) === 0,
    `K-${random(1e8)}`,
    random(10_000) / 10_000,
    words(1 + random(5)),
  ];
  return [HEADER, ...many(count - 1, row)];
}

/** As Excel writes it: packed, with shared strings, and with dates as formatted serial numbers. */
export function sales_book(count: number, bookType: XLSX.BookType = 'xlsx'): Buffer {
  const serial = (date: Date): XLSX.CellObject => ({
    t: 'n',
    v: date.getTime() / 86_400_000 + 25_569,
    z: 'm/d/yy h:mm',
  });
  // SheetJS writes a date into an ods only from a cell of that type.
  const stored = (date: Date): XLSX.CellObject => (bookType === 'ods' ? { t: 'd', v: date } : serial(date));
  const rows = sales(count).map((row) => row.map((cell) => (cell instanceof Date ? stored(cell) : cell)));
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows, { dense: true } as object), 'Sales');
  return XLSX.write(book, { type: 'buffer', bookType, bookSST: true, compression: true });
}

export function sales_csv(count: number): Buffer {
  return Buffer.from(Papa.unparse(sales(count)));
}

/** Three shapes of separated text, by their names. */
export const CSV_SHAPES: Record<string, (count: number) => Buffer> = {
  'numbers and short words': (count) =>
    csv(['id', 'name', 'kind', 'count', 'price', 'weight'], count, (id) => [
      id + 1,
      words(1),
      words(1),
      random(500),
      random(99_999) / 100,
      random(9999) / 10,
    ]),
  'ISO dates and quotes': (count) =>
    csv(['id', 'customer', 'ordered', 'shipped', 'amount', 'note'], count, (id) => [
      id + 1,
      `${words(1)}, ${words(1)}`,
      day(),
      day(),
      random(99_999) / 100,
      `"${words(1)}" ${words(2)}`,
    ]),
  'ten mixed columns': sales_csv,
};

function day(): string {
  return new Date(Date.UTC(2020, 0, 1 + random(1500))).toISOString().slice(0, 10);
}

function csv(header: string[], count: number, row: (id: number) => unknown[]): Buffer {
  return Buffer.from(Papa.unparse([header, ...many(count - 1, row)], { newline: '\n' }));
}
