import { must } from '../core/errors.js';
import { calculate as calculate_workbook } from '../sheet/index.js';
import { read_bytes } from './input.js';
import { reading } from './spreadsheet.js';
import { type CalculateFlags, calculating, check_suffix, save_workbook } from './workbook.js';

export async function calculate(book: string, flags: CalculateFlags & { output: string }): Promise<void> {
  check_suffix(book, flags.output);
  const { options, report } = calculating(flags);
  const bytes = await reading(book, () => must(calculate_workbook(read_bytes(book), options)));
  await save_workbook(book, flags.output, bytes, []);
  report();
}
