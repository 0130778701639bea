import { must, type PenlightError } from '../../core/errors.js';
import {
  type Cell,
  type RecordOptions,
  type StreamSource,
  stream,
  stream_records,
  type Workbook,
} from '../../sheet/index.js';
import { say, UsageError, without_controls } from '../errors.js';
import { type RecordFlags, record_options } from '../flags.js';
import { label_of, read_bytes } from '../input.js';
import { print } from '../print.js';
import { keys_of, LeftOut, open_book, reading, report_left_out, sound_table } from '../spreadsheet.js';
import { type OutputFlags, Printer } from './printer.js';
import { small_or_stream } from './source.js';

interface Flags extends RecordFlags, OutputFlags {
  records?: boolean;
  check?: boolean;
}

/** What to read. */
interface Wanted {
  range: string | undefined;
  options: RecordOptions;
  as_records: boolean;
}

export async function slice(file: string, range: string | undefined, flags: Flags): Promise<void> {
  if (flags.check && flags.output) throw new UsageError('--check lists problems, and writes no file');
  const printer = new Printer(flags, file);
  const { records, check, columns, header, headerRow, totals, group, fillDown, shown } = flags;
  const as_records = Boolean(records || check || columns || header || headerRow || totals || group || fillDown);
  // In a workbook, a number that is written as text would be left out of every sum.
  const given = await record_options(flags, printer.writes_workbook ? 'auto' : 'text?');
  const may_stream = printer.can_stream && !check && (as_records || !shown);
  let report: Report = () => {};
  await reading(file, async (on_progress) => {
    const wanted = { range, options: { ...given, on_progress }, as_records };
    const source = may_stream ? small_or_stream(file) : read_bytes(file);
    if (check) report = list_problems(file, source as Uint8Array, wanted);
    else
      await printer.print(async () => {
        report = await print_source(source, wanted, printer, may_stream);
      });
  });
  report();
}

/** Each of these gives what is to be said once the progress is off the screen. */
type Report = () => void;

async function print_source(
  source: StreamSource,
  wanted: Wanted,
  printer: Printer,
  may_stream: boolean,
): Promise<Report> {
  if (!(source instanceof Uint8Array)) return print_stream(source, wanted, printer);
  try {
    return await print_whole(source, wanted, printer);
  } catch (error) {
    // A small file may unpack to a large sheet.
    if (!may_stream || (error as PenlightError).code !== 'SHEET_LIMIT' || wanted.options.max_cells != null) throw error;
    return print_stream(source, wanted, printer);
  }
}

async function print_whole(
  bytes: Uint8Array,
  { range, options, as_records }: Wanted,
  printer: Printer,
): Promise<Report> {
  const [book, rest] = open_book(bytes, options);
  if (!as_records) {
    if (options.shown) await printer.add(shown_rows(book, range));
    else await printer.add(printer.writes_workbook ? rows_with_codes(book, range) : must(book.read(range)));
    return () => {};
  }
  const table = sound_table(book, range, rest);
  await printer.add(table);
  return () => report_left_out(table);
}

async function print_stream(
  source: StreamSource,
  { range, options, as_records }: Wanted,
  printer: Printer,
): Promise<Report> {
  const left_out = new LeftOut();
  if (as_records) {
    const records = stream_records(source, range, { ...options, on_left_out: left_out.add });
    await printer.add_all(records as AsyncIterable<object>, (batch) => ({
      columns: keys_of(records.columns, options),
      records: batch,
    }));
  } else {
    const { columns, header, header_row, totals, group, fill_down, shown, decimal, US_order, ...rest } = options;
    let width = 1;
    // The width of the rows that are yet to come is not known.
    await printer.add_all(stream(source, range, rest), (rows) => {
      for (const cells of rows) width = Math.max(width, cells.length);
      for (const cells of rows) while (cells.length < width) cells.push(undefined);
      return rows;
    });
  }
  return () => left_out.report();
}

function list_problems(file: string, bytes: Uint8Array, { range, options }: Wanted): Report {
  const [book, rest] = open_book(bytes, options);
  const table = must(book.table(range, rest));
  const lines = table.problems.map(({ address, key, reason }) => `${address} (${key}): ${reason}`);
  return () => {
    print(lines.map((line) => `${without_controls(line)}\n`).join(''));
    report_left_out(table);
    if (lines.length === 0) return;
    say(`penlight: ${label_of(file)} has ${lines.length} ${lines.length === 1 ? 'problem' : 'problems'}`);
    process.exitCode = 1;
  };
}

function shown_rows(book: Workbook, range: string | undefined): (string | undefined)[][] {
  return must(book.cells(range)).map((cells) => cells.map(({ text }) => text || undefined));
}

/** A new workbook has none of the old one's formats, so a number that is shown with leading zeros becomes that text. */
function rows_with_codes(book: Workbook, range: string | undefined): Cell[][] {
  return must(book.cells(range)).map((cells) =>
    cells.map(({ value, text }) => (Number.isInteger(value) && /^0\d[\d -]*$/.test(text) ? text : value)),
  );
}
