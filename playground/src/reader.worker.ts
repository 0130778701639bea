// Holds one file open. It gives a sheet for the grid, its tables, or a range as a new workbook.

import { column_name, parse_range } from 'penlight-ts/array2d';
import { type CellInfo, open, type Workbook, write } from 'penlight-ts/sheet';
import { must, type PenlightError } from 'penlight-ts/utils';

export type Task = { sheet: string | undefined } | { xlsx: true; range: string | undefined } | { tables: true };

export type Tables = { sheet: string; range: string }[];

export interface Request {
  file: File;
  encoding: string | undefined;
  task: Task;
}

/** A cell's text as the sheet shows it. That of a number or a date is in a list. */
export type Shown = string | [string];

export interface Sheet {
  name: string;
  sheets: string[];
  names: Record<string, string>;
  width: number;
  /** Each row of {@link Shown} as JSON, since a million separate cells would hold up the page as they arrive. */
  rows: string[];
}

export type Reply = { progress: number } | { result: Sheet | Uint8Array | Tables } | { fault: string };

let opened: Promise<Workbook> | undefined;
let tables: Tables | undefined;

addEventListener('message', async ({ data: { file, encoding, task }, ports }: MessageEvent<Request>) => {
  const reply = (message: Reply): void => ports[0]?.postMessage(message);
  try {
    opened ??= file.arrayBuffer().then((bytes) => must(open(bytes, { encoding })));
    const book = await opened;
    if ('tables' in task) {
      tables ??= book.find_tables()[0] ?? [];
      reply({ result: tables });
    } else if ('xlsx' in task) reply({ result: as_xlsx(book, task.range) });
    else reply({ result: sheet_of(book, task.sheet, (progress) => reply({ progress })) });
  } catch (error) {
    const { code, reason, message } = error as PenlightError;
    reply({
      fault: `${file.name}: ${code === 'ENCODING' ? `${reason}; pick its encoding beside the range` : message}`,
    });
  }
});

function sheet_of(book: Workbook, wanted: string | undefined, on_progress: (fraction: number) => void): Sheet {
  const name = wanted ?? book.sheets.find((own) => !book.hidden.includes(own)) ?? (book.sheets[0] as string);
  const cells = must(book.cells({ sheet: name, on_progress }));
  const rows = cells.map((row) =>
    JSON.stringify(row.map((cell): Shown => (is_figure(cell) ? [cell.text] : cell.text))),
  );
  return { name, sheets: book.sheets, names: book.names, width: cells[0]?.length ?? 0, rows };
}

/** A column keeps its number format if all its numbers and dates have the same. */
function as_xlsx(book: Workbook, range: string | undefined): Uint8Array {
  const cells = must(book.cells(range));
  const top = (cells[0] ?? []).map(({ value }) => value);
  const header =
    starts_with_header(book, range) &&
    new Set(top).size === top.length &&
    top.every((value) => typeof value === 'string');
  const formats = top.flatMap((value, j) => {
    const [format, other] = [
      ...new Set(cells.flatMap((row) => (row[j] && is_figure(row[j]) ? [row[j].format ?? ''] : []))),
    ];
    return format && other === undefined ? [[header ? value : column_name(j + 1), format]] : [];
  });
  return must(
    write(
      cells.map((row) => row.map(({ value }) => value)),
      { header, formats: Object.fromEntries(formats) },
    ),
  );
}

function starts_with_header(book: Workbook, range: string | undefined): boolean {
  const [top] = parse_range(must(book.locate(range)).range ?? 'A1');
  const [table] = book.table(range, { totals: 'keep' });
  return table?.layout.header_row?.every((row) => row === top) ?? false;
}

function is_figure({ value }: CellInfo): boolean {
  return typeof value === 'number' || typeof value === 'object';
}
