import { existsSync, fstatSync, lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { BANNER } from '../template/precompile.js';
import type { Permissions } from '../utils/replace-file.js';
import { UsageError, warn } from './errors.js';
import { uses_standard_input } from './input.js';
import { with_staging, writing } from './staging.js';

export interface Output {
  file: string;
  data: string | Uint8Array;
  permissions?: Permissions;
}

const DOCUMENT = /\.(?:pdf|docx|xlsx)$/i;

/** Writes all of the files or none: each is complete beside its place before the first takes that place. */
export async function write_outputs(outputs: readonly Output[], inputs: Iterable<string>): Promise<void> {
  check_outputs(outputs, inputs);
  warn_of_false_name(outputs.find(({ file, data }) => typeof data === 'string' && DOCUMENT.test(file))?.file);
  await with_staging(async (staging) => {
    for (const { file, data, permissions } of outputs) {
      staging.open(file, permissions)(data);
      await staging.give_way();
    }
  });
}

/** The same for one file, whose content `produce` gives in pieces. */
export async function write_output(
  file: string,
  inputs: Iterable<string>,
  produce: (write: (data: string | Uint8Array) => Promise<void>) => Promise<void>,
): Promise<void> {
  check_outputs([{ file, data: '' }], inputs);
  await with_staging((staging) => {
    const write = staging.open(file);
    let is_first = true;
    return produce(async (data) => {
      if (is_first && typeof data === 'string' && DOCUMENT.test(file)) warn_of_false_name(file);
      is_first = false;
      write(data);
      await staging.give_way();
    });
  });
}

function warn_of_false_name(file: string | undefined): void {
  if (file)
    warn(`${file} will hold plain text, whatever its name, so a program for ${extname(file)} files will not open it`);
}

function check_outputs(outputs: readonly Output[], inputs: Iterable<string>): void {
  const read = new Map(Array.from(inputs, (input) => [identity_of(input), input]));
  if (uses_standard_input()) read.set(identity_of(0), 'on standard input');
  const planned = new Set<string>();
  for (const { file, data } of outputs) {
    const identity = identity_of(file);
    const text = typeof data === 'string' ? data : '';
    if (identity && read.has(identity))
      throw new UsageError(`the output ${file} is the input ${read.get(identity)}, which would be lost`);
    if (identity && text.startsWith(BANNER) && !readFileSync(file, 'utf8').startsWith(BANNER))
      throw new PenlightError(`cannot write '${file}': it was not generated, and would be lost`);
    const real = real_path(file);
    if (planned.has(real))
      throw new UsageError(`two outputs would be written to ${real === resolve(file) ? file : real}`);
    planned.add(real);
    if (/\p{Cs}/u.test(text)) throw new PenlightError(`cannot write '${file}': the text holds half a surrogate pair`);
    if (writing(file, () => statSync(file, { throwIfNoEntry: false }))?.isDirectory())
      throw new PenlightError(`cannot write '${file}': it is a folder`);
  }
  for (const folder of new Set(Array.from(planned, (file) => dirname(file)))) {
    for (let path = folder; path !== dirname(path); path = dirname(path))
      if (planned.has(path)) throw new UsageError(`${path} would be both a file and a folder`);
  }
}

/** Where a path leads through symbolic links. Its end need not exist yet. */
function real_path(file: string): string {
  const path = resolve(file);
  if (dirname(path) === path) return path;
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats && existsSync(path)) return realpathSync.native(path);
    const folder = real_path(dirname(path));
    return stats ? resolve(folder, readlinkSync(path)) : join(folder, basename(path));
  } catch {
    // Writing it will fail, and say why.
    return path;
  }
}

/** The same for every name and descriptor of a regular file. */
function identity_of(file: string | number): string | undefined {
  try {
    const stats = typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}
