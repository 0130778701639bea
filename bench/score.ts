// Scores `table` on files whose rows other people have labelled. Usage: npm run score -- FOLDER [--list PART]
//
// FOLDER has a folder for each part, and labels.json. That maps `PART/FILE` to a letter for each row: t title, h header,
// d data, a aggregate, g a group's heading, n note, . empty, ? not labelled. A file without labels is taken to be plain:
// its first row is the header, and all the others are records.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { must } from 'penlight-ts';
import { parse_range } from 'penlight-ts/array2d';
import { type RecordOptions, read, type Table, table, tabulate } from 'penlight-ts/sheet';

/** From the best to the worst. A file counts under its worst fault. */
const OUTCOMES = ['right', 'totals kept', 'note kept', 'wrong header', 'record lost', 'refused'] as const;
type Outcome = (typeof OUTCOMES)[number];

interface Sample {
  bytes: Uint8Array;
  labels: string;
}

const rows_labelled = (labels: string, letters: string): number[] =>
  [...labels].flatMap((letter, index) => (letters.includes(letter) ? index + 1 : []));

function outcome_of({ bytes, labels }: Sample, found: Table<unknown>): Outcome {
  const records = new Set([...found.row_numbers, ...found.problems.map(({ row }) => row)]);
  const has_kept = (letters: string): boolean => rows_labelled(labels, letters).some((row) => records.has(row));
  if (rows_labelled(labels, 'd').some((row) => !records.has(row))) return 'record lost';
  if (!has_right_header({ bytes, labels }, found, records)) return 'wrong header';
  return has_kept('tnh') ? 'note kept' : has_kept('a') ? 'totals kept' : 'right';
}

/** The keys have to come from the labelled header alone, and must lack nothing of it that tells columns apart. */
function has_right_header(
  { bytes, labels }: Sample,
  { columns, left_out }: Table<unknown>,
  records: Set<number>,
): boolean {
  const grid = must(read(bytes));
  const texts_in = (row: number): string[] => (grid[row - 1] ?? []).map((cell) => `${cell ?? ''}`.trim());
  const kinds = new Map(left_out.map(({ row, kind }) => [row, kind]));
  const first_record = [...records].reduce((least, row) => Math.min(least, row), Infinity);
  const labelled = rows_labelled(labels.slice(0, labels.indexOf('d')), 'h');
  const taken = rows_labelled(labels, 'thdagn?').filter((row) => row < first_record && !kinds.has(row));
  if (labelled.length === 0) return taken.length === 0;

  const bare = (text: string): string => text.replace(/[^\p{L}\d]/gu, '');
  const names = labelled.flatMap(texts_in);
  const is_foreign = (text: string): boolean =>
    text !== '' && columns.some((key) => key.includes(text)) && !names.some((name) => name.includes(text));
  const dropped = labelled.filter((row) => kinds.get(row) === 'title' || kinds.get(row) === 'note');
  const is_unnamed = (column: number): boolean => taken.every((row) => !texts_in(row)[column]);
  const has_twins = columns.some((key) => /_\d+$/.test(key) && columns.includes(key.replace(/_\d+$/, '')));
  return (
    taken.some((row) => labelled.includes(row)) &&
    !labelled.some((row) => records.has(row)) &&
    texts_in(taken.at(-1) as number).every((name) => columns.some((key) => bare(key).includes(bare(name)))) &&
    !taken.some((row) => !labelled.includes(row) && texts_in(row).some(is_foreign)) &&
    !dropped.some((row) => has_twins || texts_in(row).some((text, column) => text !== '' && is_unnamed(column)))
  );
}

/** What someone who knows the file gets by following each error's advice, as far as the advice goes. */
function after_advice(sample: Sample, range?: string, options: RecordOptions = {}): Outcome {
  const [found, error] = table(sample.bytes, range, options);
  if (found) return outcome_of(sample, found);
  const { message, place } = error;
  const [, first_table] = /there are two: (\S+)/.exec(message) ?? [];
  const [, first, last = first] = /header_row: \[?(\d+)(?:, (\d+))?/.exec(message) ?? [];
  if (first_table && first_table !== range) {
    const [top, , bottom] = parse_range(first_table);
    const labels = sample.labels.slice(top - 1, bottom).padStart(bottom ?? 0, '.');
    return after_advice({ ...sample, labels }, first_table, options);
  }
  if (first && !options.header_row)
    return after_advice(sample, range, { ...options, header_row: [Number(first), Number(last)] });
  if (!message.includes("totals: 'keep'") || options.totals) return 'refused';
  if (sample.labels[(place?.row ?? 0) - 1] !== 'd') return after_advice(sample, range, { ...options, totals: 'skip' });
  return after_advice(sample, /and the range (\S+)/.exec(message)?.[1] ?? range, { ...options, totals: 'keep' });
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { list: { type: 'string' } } });
if (positionals.length !== 1) throw new Error('usage: npm run score -- FOLDER [--list PART]');
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0] as string);
const all_labels: Record<string, string | undefined> = JSON.parse(readFileSync(join(folder, 'labels.json'), 'utf8'));
const parts = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());

const scores = parts.map(({ name: part }) => {
  const counts = Object.fromEntries([...OUTCOMES, 'right after advice'].map((name) => [name, 0])) as Record<
    Outcome | 'right after advice',
    number
  >;
  const names = readdirSync(join(folder, part));
  for (const name of names) {
    const [bytes, labels] = [readFileSync(join(folder, part, name)), all_labels[`${part}/${name}`]];
    const [found] = table(bytes);
    const plain_outcome = found?.left_out.length ? 'record lost' : 'right';
    const outcome = !found ? 'refused' : labels ? outcome_of({ bytes, labels }, found) : plain_outcome;
    const advised = outcome === 'refused' && labels ? after_advice({ bytes, labels }) : undefined;
    counts[outcome]++;
    if (advised === 'right') counts['right after advice']++;
    if (values.list === part && outcome !== 'right')
      console.log(`${name}: ${outcome}${advised ? `, then ${advised}` : ''}`);
  }
  return { part, files: names.length, ...counts };
});
console.log(tabulate(scores, { format: 'markdown' }));
