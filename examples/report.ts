// Reads a CSV file, cuts it by spreadsheet range and prints the cells through a template.
// Usage: npm start -- [FILE [RANGE]]
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { array2d, must, template } from 'penlight-ts';

const REPORT = `$(title), $(range): $(rows.length) × $(rows[0].length) cells

# for (const row of rows) {
$(row.join(' | '))
# }
`;

function report(file: string, range: string): string {
  const { data, errors } = Papa.parse<string[]>(readFileSync(file, 'utf8').replace(/[\r\n]+$/, ''));
  const broken = errors.find((error) => error.type === 'Quotes');
  if (broken) throw new Error(`${file}, row ${(broken.row ?? 0) + 1}: ${broken.message}`);
  const rows = array2d.block(data, range);
  if (rows.length === 0) throw new Error(`${file} has no cells in ${range}`);
  return must(template.substitute(REPORT, { title: basename(file), range, rows }));
}

const countries = fileURLToPath(new URL('../countries.csv', import.meta.resolve('countries-list')));
const [file = countries, range = file === countries ? 'A1:F16' : 'A:ZZZ'] = process.argv.slice(2);
try {
  // npm starts a script in the package's folder, and says in INIT_CWD where the user was.
  process.stdout.write(report(resolve(process.env.INIT_CWD ?? '.', file), range));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
