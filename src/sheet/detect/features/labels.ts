// The label of a row of totals, and how much it says by itself.
import { cell_text } from '../../model/cell.js';
import type { Line } from '../line.js';
import { bare_label, may_be_total_label, words } from '../words.js';

export interface Label {
  index: number;
  text: string;
  /**
   * `'bare'` is the word Total alone or set off by a comma, which a record may have too. `'sure'` has more that says so, as `Grand Total` has.
   * `'weak'` may well be a name, and `'faint'` usually is one. `'statistic'` is a word such as Average.
   */
  strength: 'bare' | 'sure' | 'weak' | 'faint' | 'statistic';
  /** The text with a star for all but its word, so that `North Total` and `South Total` have the same. */
  form: string;
}

/** A label stands in one of a row's first cells of text. */
const LABEL_CELLS = 3;
const NINE = 0x39;

/** @param neighbours Rows that may hold the name of the group that it sums. */
export function label_of(line: Line, neighbours: () => readonly Line[]): Label | undefined {
  const index = label_index(line);
  const text = line.cells[index] as string;
  const found = index < 0 ? undefined : read_label(text, neighbours);
  return found && { index, text, strength: found.strength, form: found.form };
}

/** The index of the cell that holds a label, or -1. */
export function label_index({ cells }: Line): number {
  for (let index = 0, texts = 0; index < cells.length && texts < LABEL_CELLS; index++) {
    const text = cells[index];
    if (typeof text !== 'string') continue;
    if (may_be_total_label(text) && is_label(text)) return index;
    if (text.charCodeAt(0) > NINE) texts++;
  }
  return -1;
}

/** A text that only resembles a label tends to fill its column. */
let latest_miss = '';

function is_label(text: string): boolean {
  if (text === latest_miss) return false;
  const found = read_label(text, () => []) !== undefined;
  if (!found) latest_miss = text;
  return found;
}

function read_label(text: string, neighbours: () => readonly Line[]): Pick<Label, 'strength' | 'form'> | undefined {
  const { total, faint_total, beside_total, everything, statistic } = words();
  const plain = bare_label(text);
  const [word, ...homonyms] = total.exec(plain) ?? [];
  if (word === undefined) {
    const form = plain.toLowerCase();
    if (everything.test(plain)) return { strength: 'weak', form };
    if (faint_total.test(plain)) return { strength: 'faint', form };
    return statistic.test(plain) ? { strength: 'statistic', form } : undefined;
  }
  const beside = plain.replace(word, '');
  const rest = beside.replace(/^[\s:,–-]+|[\s:,–-]+$/g, '').toLowerCase();
  if (rest === '')
    return { strength: /^total$/i.test(plain) && !text.includes(':') ? 'bare' : 'sure', form: word.toLowerCase() };
  const form = (plain.startsWith(word) ? `${word} *` : `* ${word}`).toLowerCase();
  const is_set_off = /^(?:,| [-–]) |, $/.test(beside);
  const is_east_asian = /[計计계]$/.test(word) && !/^[累集]/.test(word);
  const names_group = (): boolean =>
    neighbours().some(({ values }) => values.some((cell) => cell_text(cell).toLowerCase() === rest));
  if (is_set_off) return { strength: 'bare', form };
  if (is_east_asian || beside_total.test(rest) || names_group()) return { strength: 'sure', form };
  // "Sum" needs such a word beside it, because it occurs in names such as "Dim Sum".
  return homonyms.some(Boolean) ? undefined : { strength: 'weak', form };
}
