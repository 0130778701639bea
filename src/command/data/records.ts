import type { RecordOptions } from '../../sheet/index.js';
import { to_records } from '../../sheet/records/index.js';
import { select } from '../../sheet/workbook.js';
import { with_spreadsheet } from '../spreadsheet.js';

export function read_records(
  file: string,
  bytes: Uint8Array,
  range: string | undefined,
  given: RecordOptions,
): object[] {
  return with_spreadsheet(file, bytes, given, (document, options) =>
    select(document, range, options, (cells) => to_records(cells, options)),
  );
}
