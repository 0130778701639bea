// The label of a row of totals, and how much it says.
import { cell_text } from '../model/cell.js';
import { is_name, type Line } from './line.js';
import { bare_label, words } from './words.js';

export interface Label {
  index: number;
  text: string;
  /** `'bare'` is the word alone. `'sure'` has more that says so, as `Grand Total`. `'weak'` may well be a name. */
  strength: 'bare' | 'sure' | 'weak';
  /** Whether it is so weak that it counts only with a sum that is no coincidence. */
  is_faint?: boolean;
}

/** A label stands in one of a row's first cells of text. */
export const LABEL_CELLS = 3;

/**
 * @param records The latest.
 * @param earlier The latest row of totals.
 */
export function label_of({ cells }: Line, records: readonly Line[], earlier: Line | undefined): Label | undefined {
  const { total, faint_total, beside_total, everything } = words();
  const indexes = cells
    .flatMap((cell, index) => (is_name(cell) && cell.length <= 80 ? index : []))
    .slice(0, LABEL_CELLS);
  for (const index of indexes) {
    const text = cells[index] as string;
    const plain = bare_label(text);
    const [word, ...common] = total.exec(plain) ?? [];
    const is_known = earlier?.cells[index] === text;
    if (word === undefined && everything.test(plain)) return { index, text, strength: is_known ? 'sure' : 'weak' };
    if (word === undefined && faint_total.test(plain)) return { index, text, strength: 'weak', is_faint: !is_known };
    if (word === undefined) continue;
    const rest = plain.replace(word, '').replace(/^[\s:–-]+|[\s:–-]+$/g, '');
    if (rest === '') return { index, text, strength: /^total$/i.test(text) ? 'bare' : 'sure' };
    const is_group = records.some((record) =>
      record.values.some((cell) => cell_text(cell).toLowerCase() === rest.toLowerCase()),
    );
    const is_east_asian = /[計计계]$/.test(word) && !/^[累集]/.test(word);
    if (is_group || beside_total.test(rest) || is_known || is_east_asian) return { index, text, strength: 'sure' };
    // A dish and a band have the word sum in their names.
    if (!common.some(Boolean)) return { index, text, strength: 'weak' };
  }
  return undefined;
}
