// The key of each column.
import { column_name } from '../../core/range/format.js';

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

/** A name without case, spaces or punctuation, unless that is all it has. */
export function loose(name: string): string {
  const folded = name.normalize('NFKC').toLowerCase();
  return folded.replace(/[^\p{L}\p{M}\p{N}]/gu, '') || folded;
}

export function without_accents(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .replace(/[łŁøØđĐı]/g, (letter) => 'lLoOdDi'.charAt('łŁøØđĐı'.indexOf(letter)));
}
