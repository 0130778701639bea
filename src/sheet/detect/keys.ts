// The key of each column, and the column that each key of the option `columns` takes.
import { describe } from '../../core/describe.js';
import { column_name } from '../../core/range/format.js';
import { Fault, listed } from '../model/failure.js';
import type { Header } from './names.js';

const FORMS = [(text: string) => text, (text: string) => text.toLowerCase(), loose];

/** A distinct key for each of `width` columns. One that is made up never takes the name of another column. */
export function keys_for(names: readonly string[], width: number, left: number): string[] {
  const written = new Set(names);
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return Array.from({ length: Math.max(width, names.length) }, (_, index) => {
    const name = names[index] || column_name(left + index);
    let key = name;
    while (taken.has(key) || (written.has(key) && key !== names[index])) {
      counts.set(name, (counts.get(name) ?? 1) + 1);
      key = `${name}_${counts.get(name)}`;
    }
    taken.add(key);
    return key;
  });
}

/** The index of each wanted column that the header has. The closest spelling wins, and a true tie is an error. */
export function match_columns(header: Header, wanted: readonly string[], left: number): Map<string, number> {
  const { names, parts, lines } = header;
  const keys = keys_for(names, 0, left);
  const whole_names = keys.map((key, index) => parts[index]?.join(' ') || key);
  const spellings = [
    keys.map((key, index) => (names[index] ? [key] : [])),
    parts.map((own) => [own.join(' ')]),
    parts.map((own) => own.flatMap((part, level) => [part, own.slice(level).join(' ')])),
  ];
  const trials = spellings.flatMap((spelling) =>
    FORMS.map((form) => ({ form, spelling, columns: undefined as Map<string, number[]> | undefined })),
  );
  const found = new Map<string, number>();
  for (const key of wanted) {
    for (const trial of trials) {
      trial.columns ??= columns_by_name(trial.spelling, trial.form);
      const alike = trial.columns.get(trial.form(key)) ?? [];
      const [first, second] = alike;
      if (first === undefined) continue;
      if (second !== undefined) {
        const reason = `${describe(key)} could be any of ${listed(alike.map((index) => whole_names[index] as string))}`;
        const row = lines.at(-1)?.number;
        throw new Fault('SHEET_HEADER', reason, {
          place: row ? { row, column: left + second } : {},
          advice: 'use the whole name',
        });
      }
      found.set(key, first);
      break;
    }
  }
  return found;
}

/** @param spelling The names that each column goes by. */
function columns_by_name(spelling: readonly string[][], form: (name: string) => string): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const [index, names] of spelling.entries())
    for (const name of new Set(names.filter(Boolean).map(form)))
      if (!columns.get(name)?.push(index)) columns.set(name, [index]);
  return columns;
}

/** A name without case, spaces or punctuation, unless that is all it has. */
export function loose(name: string): string {
  const folded = name.normalize('NFKC').toLowerCase();
  return folded.replace(/[^\p{L}\p{M}\p{N}]/gu, '') || folded;
}
