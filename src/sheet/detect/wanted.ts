// The column of a header that each key of the option `columns` takes.
import { describe } from '../../core/describe.js';
import { type Columns, options_of } from '../model/column-types.js';
import { Fault, listed } from '../model/failure.js';
import { keys_for, loose, without_accents } from './keys.js';
import type { Header } from './names.js';

/** Columns that one name fits alike. The first is taken, which is right only while they have the same cells. */
export interface Tie {
  indexes: number[];
  fault: Fault;
}

export interface Match {
  /** The index of each key that the header has. */
  found: Map<string, number>;
  /** The keys that it lacks and that are not optional, or all of them if it has none. */
  lacking: string[];
  ties: Tie[];
}

type Form = (name: string) => string;

/** One way to compare names: the names that each column goes by, and what is ignored in them. */
interface Trial {
  spelling: readonly string[][];
  form: Form;
  columns?: Map<string, number[]>;
}

const FORMS: Form[] = [(name) => name, (name) => name.toLowerCase(), loose];
const plain: Form = (name) => loose(without_accents(name));
const without_unit = (name: string): string => name.replace(/(?<=.)[([（【][^()[\]（）【】]{1,30}[)\]）】]$/, '');

/** The loosest forms of a header's name. One that fits a wanted name at all has one of these in common with it. */
export function loosest_forms(name: string): string[] {
  return [plain(name), plain(without_unit(name))];
}

export class Wanted {
  readonly keys: string[];
  readonly #columns: { key: string; names: string[]; optional: boolean }[];

  /** @param left The number of the range's first column. */
  constructor(
    columns: Columns,
    private readonly left: number,
  ) {
    this.keys = Object.keys(columns);
    this.#columns = Object.entries(columns).map(([key, column]) => {
      const { names, optional } = options_of(column);
      return { key, names: [key, ...(names ?? [])], optional: optional === true };
    });
  }

  /** Every wanted name in its loosest form, also without a number such as `_2`. */
  forms(): string[] {
    return this.#columns.flatMap(({ names }) => names.flatMap((name) => [name, name.replace(/_\d+$/, '')])).map(plain);
  }

  /** The closest spelling wins. */
  match(header: Header): Match {
    const stages = trials_for(header, this.left);
    const fitting = this.#columns.map(({ key, names, optional }) => ({ key, optional, ...closest(stages, names) }));
    const found = new Map<string, number>();
    const ties: Tie[] = [];
    // Beside a key such as Amount_2, the plain name can only mean the other column.
    const taken = new Set(fitting.flatMap(({ indexes }) => (indexes.length === 1 ? indexes : [])));
    for (const { key, name, indexes } of fitting) {
      const [first, ...others] = indexes;
      if (first === undefined) continue;
      found.set(key, first);
      const rivals = others.filter((index) => !(taken.has(index) && header.names[index] === header.names[first]));
      if (rivals.length > 0)
        ties.push({ indexes: [first, ...rivals], fault: tie_fault(header, name, indexes, this.left) });
    }
    const lacking = fitting.filter(({ key, optional }) => !found.has(key) && (!optional || found.size === 0));
    return { found, lacking: lacking.map(({ key }) => key), ties };
  }
}

/** Names as they are written come first for all of a column's names, then those without accents, and then without a unit. */
function trials_for({ names, parts }: Header, left: number): Trial[][] {
  const keys = keys_for(names, 0, left);
  const numbered = numbered_names(names, keys);
  const spellings = [
    keys.map((key, index) => (names[index] ? [names[index], key] : [])),
    parts.map((own) => [own.join(' ')]),
    parts.map((own) => own.flatMap((part, level) => [part, own.slice(level).join(' ')])),
    numbered.map((name) => [name]),
  ];
  return [
    spellings.flatMap((spelling) => FORMS.map((form) => ({ spelling, form }))),
    spellings.map((spelling) => ({ spelling, form: plain })),
    spellings.map((spelling) => ({ spelling: spelling.map((own) => own.map(without_unit)), form: plain })),
  ];
}

/** The key of each column that has a name, but with `_1` after the first of several that have the same. */
function numbered_names(names: readonly string[], keys: readonly string[]): string[] {
  const repeated = new Set(names.filter((name, index) => name !== keys[index]));
  return keys.map((key, index) => (names[index] ? (repeated.has(key) ? `${key}_1` : key) : ''));
}

function closest(stages: readonly Trial[][], names: readonly string[]): { name: string; indexes: number[] } {
  for (const trials of stages)
    for (const name of names)
      for (const trial of trials) {
        trial.columns ??= columns_by_name(trial);
        const indexes = trial.columns.get(trial.form(name));
        if (indexes) return { name, indexes };
      }
  return { name: '', indexes: [] };
}

function columns_by_name({ spelling, form }: Trial): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const [index, names] of spelling.entries())
    for (const name of new Set(names.filter(Boolean).map(form)))
      if (!columns.get(name)?.push(index)) columns.set(name, [index]);
  return columns;
}

function tie_fault({ names, parts, lines }: Header, name: string, indexes: readonly number[], left: number): Fault {
  const whole = indexes.map((index) => parts[index]?.join(' ') || (names[index] as string));
  const are_distinct = new Set(whole).size === whole.length;
  const numbered = are_distinct ? [] : numbered_names(names, keys_for(names, 0, left));
  const choices = are_distinct ? whole : indexes.map((index) => numbered[index] as string);
  const row = lines.at(-1)?.number;
  return new Fault('SHEET_HEADER', `${describe(name)} could be any of ${listed(choices)}`, {
    place: row ? { row, column: left + (indexes[1] as number) } : {},
    advice: are_distinct ? 'use the whole name' : 'use one of those names',
  });
}
