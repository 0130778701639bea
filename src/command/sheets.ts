import { must } from '../core/errors.js';
import { tabulate, type Workbook } from '../sheet/index.js';
import { warn } from './errors.js';
import { type SheetFlags, sheet_options } from './flags.js';
import { read_bytes } from './input.js';
import { print, terminal_width } from './print.js';
import { open_book, reading } from './spreadsheet.js';

export async function sheets(file: string, flags: SheetFlags): Promise<void> {
  const tables = await reading(file, (report) => {
    let done = 0;
    const on_progress = (fraction: number): void => report((done + fraction) / book.sheets.length);
    const [book] = open_book(read_bytes(file), { ...sheet_options(flags), on_progress });
    const extents = book.sheets.map((name, index) => {
      done = index;
      const { range = 'empty' } = must(book.locate(undefined, { sheet: name }));
      return [name, book.hidden.includes(name) ? `${range}, hidden` : range];
    });
    const names = Object.entries(book.names);
    const found = tables_in(book).map(({ sheet, range }) => [sheet, range]);
    const lists = [
      [['Sheet', 'Extent'], ...extents],
      [['Name', 'Range'], ...names],
      [['Table in', 'Range'], ...found],
    ];
    return lists.filter((rows, index) => index === 0 || rows.length > 1);
  });
  print(tables.map((rows) => tabulate(rows, { width: terminal_width() })).join('\n'));
}

/** A sheet that is too large to hold can still be listed. */
function tables_in(book: Workbook): { sheet: string; range: string }[] {
  const [tables, error] = book.find_tables();
  if (error) warn(`the tables are not listed: ${error.reason}`);
  return tables ?? [];
}
