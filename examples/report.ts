// Reads a CSV file, cuts it by spreadsheet range and prints the cells through a template.
// Usage: npm start -- [FILE [RANGE [ENCODING]]]
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { array2d, DateFormat, must, PlDate, stringx, tablex, template } from 'penlight-ts';
import { read_csv } from './csv.js';

const REPORT = `$(title), $(range): $(rows.length) × $(widths.length) cells, read on $(today)

# for (const row of rows) {
$(rstrip(row.map((cell, j) => ljust(cell, widths[j])).join('  ')))
# }

# for (const { column, value, count } of commonest) {
Most often in column $(column): $(value) ($(count) times)
# }
`;

/** For each column in which something repeats, the value that does so most. */
function commonest(rows: string[][], first_column: number): { column: string; value: string; count: number }[] {
  return [...array2d.columns(rows)].flatMap(([cells, j]) => {
    const [[value, count] = ['', 0]] = tablex.sortv(tablex.count_map(tablex.filter(cells, '~=', '')), '>');
    return count > 1 ? [{ column: array2d.column_name(first_column + j - 1), value, count }] : [];
  });
}

function report(file: string, range: string, encoding?: string): string {
  const cells = array2d.block<(string | undefined)[]>(read_csv(file, encoding), range);
  if (cells.length === 0) throw new Error(`${file} has no cells in ${range}`);
  // A cell's line breaks and control characters would upset the columns, or the terminal.
  const rows = array2d.map((cell = '') => cell.replace(/\p{Cc}+/gu, ' '), cells);
  const widths = array2d.reduce_cols(Math.max, array2d.map(stringx.width, rows));
  const today = new DateFormat('d mmmm yyyy').tostring(new PlDate());
  const env = {
    title: basename(file),
    today,
    range,
    rows,
    widths,
    commonest: commonest(rows, array2d.parse_range(range)[1]),
  };
  return must(must(template.compile(REPORT)).render(env, stringx));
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
