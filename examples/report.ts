// Reads a CSV file, cuts it by spreadsheet range and prints the cells through a template.
// Usage: npm start -- [FILE [RANGE [ENCODING]]]
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { array2d, must, stringx, template } from 'penlight-ts';
import { read_csv } from './csv.js';

const REPORT = `$(title), $(range): $(rows.length) × $(widths.length) cells

# for (const row of rows) {
$(rstrip(row.map((cell, j) => ljust(cell, widths[j])).join('  ')))
# }
`;

function report(file: string, range: string, encoding?: string): string {
  const cells = array2d.block<string | undefined>(read_csv(file, encoding), range);
  if (cells.length === 0) throw new Error(`${file} has no cells in ${range}`);
  // A cell's line breaks and control characters would upset the columns, or the terminal.
  const rows = array2d.map((cell = '') => cell.replace(/\p{Cc}+/gu, ' '), cells);
  const widths = array2d.reduce_cols(Math.max, array2d.map(stringx.width, rows));
  return must(must(template.compile(REPORT)).render({ title: basename(file), range, rows, widths }, stringx));
}

const countries = fileURLToPath(new URL('../countries.csv', import.meta.resolve('countries-list')));
const [file = countries, range = file === countries ? 'A41:F56' : 'A:ZZZ', encoding] = process.argv.slice(2);
try {
  // npm starts a script in the package's folder, and says in INIT_CWD where the user was.
  process.stdout.write(report(resolve(process.env.INIT_CWD ?? '.', file), range, encoding));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
