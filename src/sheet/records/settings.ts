// What a cursor knows of its sheet once its first row has come, as the layout needs it.
import type { TableSettings } from '../detect/header.js';
import { Lines } from '../detect/line.js';
import type { Job, Pass } from '../formats/rows/pass.js';
import type { RecordOptions } from '../model/options.js';

export function settings_of(
  { sheet, area, options }: Job<RecordOptions>,
  { cursor }: Pass,
  is_stream: boolean,
): TableSettings {
  const { separator, encoding, date1904 = false } = cursor;
  return { sheet: sheet.name, area, options, tables: sheet.tables ?? [], separator, encoding, date1904, is_stream };
}

export function lines_of({ area, options }: Job, pass: Pass): Lines {
  return new Lines({
    left: area.left,
    right: area.right,
    is_text_file: pass.cursor.separator !== undefined,
    skips_hidden: options.hidden === 'skip',
    fills_merged: options.merged === 'fill',
    hidden_indexes: pass.hidden_indexes(),
  });
}
