import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"])(\.\.?\/.*?)\1/g;

/** A module's file, and those that it names, and so on. Node does not tell which it has loaded. */
export function files_of_module(first: string): Set<string> {
  const files = new Set([first]);
  for (const file of files) {
    const source = /\.[cm]?[jt]s$/.test(file) && existsSync(file) ? readFileSync(file, 'utf8') : '';
    for (const [, , name = ''] of source.matchAll(RELATIVE_IMPORT)) files.add(join(dirname(file), name));
  }
  return files;
}
