import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder_with } from '../support/node.js';

/** The first sheet, as LibreOffice shows it. */
export function by_libreoffice(bytes, name = 'book.xlsx') {
  const cwd = folder_with({ [name]: bytes });
  const csv = 'csv:Text - txt - csv (StarCalc):44,34,76';
  execFileSync('soffice', [`-env:UserInstallation=file://${cwd}/profile`, '--headless', '--convert-to', csv, name], {
    cwd,
    stdio: 'pipe',
  });
  return readFileSync(join(cwd, 'book.csv'), 'utf8').trimEnd().split('\n');
}
