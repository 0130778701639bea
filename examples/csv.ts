import Papa from 'papaparse';
import { stringx, utils } from 'penlight-ts';

/** Reads a CSV file as a spreadsheet would open it. Blank rows stay, so that row numbers match. */
export function read_csv(file: string, encoding?: string): string[][] {
  const [content, error] = utils.readfile(file, { encoding });
  if (error?.code === 'ENCODING') throw new Error(error.message.replace(/readfile\(.*/, 'FILE RANGE ENCODING'));
  if (error) throw error;
  // Excel reads a first line such as "sep=;" as the separator.
  const [, declared, text = ''] = /^(?:sep=(.)\n)?(.*)/s.exec(stringx.splitlines(content).join('\n')) ?? [];
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: declared ?? guess_separator(text) });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) throw new Error(`${file}, row ${(broken.row ?? 0) + 1}: ${broken.message}`);
  return data;
}

/** The separator that splits the most rows. The comma loses a tie, since it may be a decimal comma. */
function guess_separator(text: string): string {
  const rows_split = (delimiter: string): number =>
    Papa.parse<string[]>(text, { delimiter, preview: 100 }).data.filter((row) => row.length > 1).length;
  return ['\t', ';', ',', '|'].reduce((best, next) => (rows_split(next) > rows_split(best) ? next : best));
}
