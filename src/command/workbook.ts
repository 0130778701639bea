// What the commands share that change a workbook.
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { PlDate } from '../date/index.js';
import type { CalculateOptions, Uncalculated } from '../sheet/index.js';
import { UsageError } from './errors.js';
import { write_outputs } from './outputs.js';
import { print_binary, write_to } from './print.js';

export interface CalculateFlags {
  now?: string;
}

const SHOWN = 10;

/** The options for some flags, and a function that tells of the formulas which were left without a result. */
export function calculating({ now }: CalculateFlags): { options: CalculateOptions; report(): void } {
  const left: Uncalculated[] = [];
  const report = (): void => {
    // The causes come first, and then the formulas that only depend on them.
    const follows = ({ reason }: Uncalculated): number => Number(reason.startsWith('it depends on'));
    for (const { place, reason } of left.sort((a, b) => follows(a) - follows(b)).slice(0, SHOWN))
      write_to(2, `${`${place.sheet}!${place.address} has no result: ${reason}`.replace(/\p{Cc}/gu, ' ')}\n`);
    if (left.length > SHOWN) write_to(2, `and ${left.length - SHOWN} more\n`);
  };
  return { options: { now: now === undefined ? now : date_of(now), on_uncalculated: (own) => left.push(own) }, report };
}

/** Excel does not open a workbook whose suffix is that of another kind. */
export function check_suffix(book: string, output: string): void {
  const [own, other] = [book, output].map((file) => extname(file).toLowerCase()) as [string, string];
  const kept = /^\.xl[st][xm]$/.test(own) ? own.replace('xlt', 'xls') : undefined;
  if (kept && other !== kept && /^\.(?:xl\w+|ods|[ct]sv)$/.test(other))
    throw new UsageError(
      `the result of changing ${book} is a workbook of that kind, so its name has to end in ${kept}`,
    );
}

/** @param inputs The files that must not be overwritten. */
export async function save_workbook(book: string, output: string, bytes: Uint8Array, inputs: string[]): Promise<void> {
  if (output === '-') return print_binary(bytes);
  // The copy is as private as the workbook.
  const mode = book === '-' ? undefined : (statSync(book).mode & 0o666) | 0o200;
  await write_outputs([{ file: output, data: bytes, permissions: { when_new: mode } }], inputs);
}

function date_of(text: string): PlDate {
  try {
    return new PlDate(text);
  } catch {
    throw new UsageError(`--now: '${text}' is not a date such as 2026-03-31 or 2026-03-31T09:30`);
  }
}
