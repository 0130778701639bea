import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import is_plain_object from 'lodash-es/isPlainObject.js';
import { must, PenlightError } from '../core/errors.js';
import { fill as fill_workbook, type Tabular } from '../sheet/index.js';
import { parse_source } from './data/index.js';
import { read_data } from './data/read.js';
import { UsageError } from './errors.js';
import { type RecordFlags, record_options } from './flags.js';
import { label_of, read_bytes } from './input.js';
import { write_outputs } from './outputs.js';
import { print_binary } from './print.js';
import { reading } from './spreadsheet.js';

export async function fill(
  book: string,
  range: string,
  source: string,
  flags: RecordFlags & { output: string; names?: string; withoutKeys?: boolean; grow?: boolean },
): Promise<void> {
  const { output } = flags;
  check_suffix(book, output);
  const data = parse_source(source);
  const value = await read_data(
    data.file,
    data.range,
    await record_options({ ...flags, sheet: undefined, header: flags.names }, 'auto'),
  );
  if (value == null) throw new PenlightError(`${label_of(data.file)} holds no data`);
  const values = { [range]: (is_plain_object(value) ? [value] : value) as Tabular };
  const bytes = await reading(book, () =>
    must(fill_workbook(read_bytes(book), values, { header: !flags.withoutKeys, sheet: flags.sheet, grow: flags.grow })),
  );
  if (output === '-') return print_binary(bytes);
  // The copy is as private as the workbook.
  const mode = book === '-' ? undefined : (statSync(book).mode & 0o666) | 0o200;
  const inputs = resolve(data.file) === resolve(book) ? [] : [data.file];
  await write_outputs([{ file: output, data: bytes, permissions: { when_new: mode } }], inputs);
}

/** Excel does not open a workbook whose suffix is that of another kind. */
function check_suffix(book: string, output: string): void {
  const [own, other] = [book, output].map((file) => extname(file).toLowerCase()) as [string, string];
  const kept = /^\.xl[st][xm]$/.test(own) ? own.replace('xlt', 'xls') : undefined;
  if (kept && other !== kept && /^\.(?:xl\w+|ods|[ct]sv)$/.test(other))
    throw new UsageError(`the result of filling ${book} is a workbook of that kind, so its name has to end in ${kept}`);
}
