// What the commands that read a spreadsheet share.
import { must, PenlightError } from '../core/errors.js';
import { phrase_of, phrased } from '../core/phrase.js';
import { open, type RecordOptions, type Table, type Workbook } from '../sheet/index.js';
import { as_usage_error, say } from './errors.js';
import { label_of } from './input.js';
import { write_to } from './print.js';

const QUIET_MS = 1000;
const MAX_LISTED = 10;

/** Runs a read, shows its progress on a terminal once it takes a second, and puts the file's name into its errors. */
export async function reading<T>(
  file: string,
  read: (on_progress: (fraction: number) => void) => T | Promise<T>,
): Promise<T> {
  const start = performance.now();
  let shown = '';
  const on_progress = (fraction: number): void => {
    const line = `\rreading… ${Math.floor(fraction * 100)}%\x1b[K`;
    if (!process.stderr.isTTY || performance.now() - start < QUIET_MS || line === shown) return;
    shown = line;
    write_to(2, line);
  };
  try {
    return await read(on_progress);
  } catch (error) {
    throw as_usage_error(in_file(error, label_of(file)));
  } finally {
    if (shown) write_to(2, '\r\x1b[K');
  }
}

/** Opens a file, and gives the options that are left for a read of its records. */
export function open_book(bytes: Uint8Array, options: RecordOptions): [book: Workbook, rest: RecordOptions] {
  const {
    sheet,
    encoding,
    separator,
    quote,
    backslash,
    hidden,
    merged,
    locale,
    zone,
    max_cells,
    on_progress,
    ...rest
  } = options;
  return [
    must(
      open(bytes, {
        sheet,
        encoding,
        separator,
        quote,
        backslash,
        hidden,
        merged,
        locale,
        zone,
        max_cells,
        on_progress,
      }),
    ),
    rest,
  ];
}

/** A table without problems. */
export function sound_table(book: Workbook, range: string | undefined, options: RecordOptions): Table<object> {
  const table = must(book.table(range, options));
  // A problem has only its reason, and the error of records has the advice too.
  if (table.problems.length > 0) must(book.records(range, options));
  return { ...table, columns: keys_of(table.columns, options) } as Table<object>;
}

/** `--columns` picks the order too. */
export function keys_of(found: string[], { columns, group }: RecordOptions): string[] {
  return columns ? [...(group == null ? [] : [group]), ...Object.keys(columns)] : found;
}

/** Gathers the rows that were left out below the header, for one line on standard error. */
export class LeftOut {
  readonly #listed: string[] = [];
  #count = 0;

  readonly add = ({ row, kind }: Table['left_out'][number]): void => {
    if (kind !== 'title' && kind !== 'group' && ++this.#count <= MAX_LISTED) this.#listed.push(`row ${row} (${kind})`);
  };

  report(prefix = ''): void {
    const items = this.#count > MAX_LISTED ? [...this.#listed, `${this.#count - MAX_LISTED} more`] : [...this.#listed];
    const last = items.pop();
    if (last) say(`${prefix}left out ${items.length > 0 ? `${items.join(', ')} and ` : ''}${last}`);
  }
}

export function report_left_out({ left_out }: Table<unknown>, prefix?: string): void {
  const rows = new LeftOut();
  left_out.forEach(rows.add);
  rows.report(prefix);
}

/** The library has read bytes, and so does not know the name. */
function in_file(error: unknown, file: string): unknown {
  if (!(error instanceof PenlightError) || !error.place || error.place.file) return error;
  const joint = error.place.address && error.place.sheet === undefined ? '!' : ': ';
  return phrased(PenlightError, [file, joint, phrase_of(error) ?? error.message], {
    ...error,
    place: { ...error.place, file },
  });
}
