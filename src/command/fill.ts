import { resolve } from 'node:path';
import is_plain_object from 'lodash-es/isPlainObject.js';
import { must, PenlightError } from '../core/errors.js';
import { fill as fill_workbook, type Tabular } from '../sheet/index.js';
import { parse_source } from './data/index.js';
import { read_data } from './data/read.js';
import { type RecordFlags, record_options } from './flags.js';
import { label_of, read_bytes } from './input.js';
import { reading } from './spreadsheet.js';
import { type CalculateFlags, calculating, check_suffix, save_workbook } from './workbook.js';

export async function fill(
  book: string,
  range: string,
  source: string,
  flags: RecordFlags &
    CalculateFlags & { calculate?: boolean; output: string; names?: string; withoutKeys?: boolean; grow?: boolean },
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
  const { options, report } = calculating(flags);
  const settings = {
    ...options,
    header: !flags.withoutKeys,
    sheet: flags.sheet,
    grow: flags.grow,
    calculate: flags.calculate,
  };
  const bytes = await reading(book, () => must(fill_workbook(read_bytes(book), values, settings)));
  await save_workbook(book, output, bytes, resolve(data.file) === resolve(book) ? [] : [data.file]);
  report();
}
