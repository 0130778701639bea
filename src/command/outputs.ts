import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { file_failure } from '../core/file-failure.js';
import { BANNER } from '../template/precompile.js';
import { replace_file } from '../utils/replace-file.js';
import { UsageError } from './errors.js';

export interface Output {
  file: string;
  text: string;
  /** By default an existing file keeps its own. */
  mode?: number;
}

/** Writes all of the files, having first ruled out whatever can be known to go wrong. */
export function write_outputs(outputs: readonly Output[], inputs: Iterable<string>): void {
  const read = new Map(Array.from(inputs, (input) => [identity_of(input), input]));
  const planned = new Set<string>();
  for (const { file, text } of outputs) {
    const identity = identity_of(file);
    if (identity && read.has(identity))
      throw new UsageError(`the output ${file} is the input ${read.get(identity)}, which would be lost`);
    if (identity && text.startsWith(BANNER) && !readFileSync(file, 'utf8').startsWith(BANNER))
      throw new PenlightError(`cannot write '${file}': it was not generated, and would be lost`);
    if (planned.has(resolve(file))) throw new UsageError(`two templates would be written to ${file}`);
    planned.add(resolve(file));
    if (/\p{Cs}/u.test(text)) throw new PenlightError(`cannot write '${file}': the text holds half a surrogate pair`);
    if (writing(file, () => statSync(file, { throwIfNoEntry: false }))?.isDirectory())
      throw new PenlightError(`cannot write '${file}': it is a folder`);
  }
  for (const { file } of outputs) writing(file, () => mkdirSync(dirname(file), { recursive: true }));
  for (const { file, text, mode } of outputs) writing(file, () => replace_file(file, text, mode));
}

/** The same for every name of a regular file. */
function identity_of(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw file_failure('write', file, cause);
  }
}
