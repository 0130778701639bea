import { must } from '../core/errors.js';
import { write_text } from '../core/output.js';
import type { Document } from '../sheet/document.js';
import { attempt } from '../sheet/failure.js';
import { check_options, RECORD_OPTIONS, type RecordOptions } from '../sheet/options.js';
import { open_document } from '../sheet/source.js';
import { checking_usage } from './errors.js';
import { label_of } from './input.js';

const QUIET_MS = 1000;

/** Opens a spreadsheet and hands it to `use`, showing the progress of both on a terminal once that takes a second. */
export function with_spreadsheet<T>(
  file: string,
  bytes: Uint8Array,
  given: RecordOptions,
  use: (document: Document, options: RecordOptions) => T,
): T {
  const start = performance.now();
  let shown = '';
  const on_progress = (fraction: number): void => {
    const line = `\rreading… ${Math.floor(fraction * 100)}%\x1b[K`;
    if (!process.stderr.isTTY || performance.now() - start < QUIET_MS || line === shown) return;
    shown = line;
    write_text(process.stderr, line);
  };
  try {
    return checking_usage(() => {
      const options = check_options(1, { ...given, on_progress }, RECORD_OPTIONS);
      return must(attempt(label_of(file), () => use(open_document(bytes, options), options)));
    });
  } finally {
    if (shown) write_text(process.stderr, '\r\x1b[K');
  }
}
