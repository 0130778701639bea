import type { Line } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import type { Cell } from '../model/cell.js';
import { address_of } from '../model/failure.js';
import type { Notation } from './notation.js';

/** A style, and the cell that shows it unless the user named it. */
export interface Evidence {
  style: unknown;
  address?: string;
  /** Whether no later cell of another column can change it. */
  is_own: boolean;
}

/** What the cells of one column show, as far as they have been seen. */
class Tally {
  /** How many of the sample's rows have been seen. */
  seen = 0;
  /** The first cell that fits only one style. */
  first: Evidence | undefined;
  /** The styles that every cell fits beyond doubt. */
  fitting: readonly unknown[];
  readonly #is_certain: (cell: NonNullable<Cell>) => boolean;

  constructor(
    private readonly notation: Notation,
    private readonly index: number,
    private readonly column: number,
  ) {
    this.fitting = notation.styles;
    this.#is_certain = notation.certainty_test();
  }

  add({ number, values }: Line): void {
    const { notation } = this;
    const cell = values[this.index];
    if (cell === undefined || (this.first && this.fitting.length === 0) || is_missing(cell)) return;
    const is_text = typeof cell === 'string';
    if (is_text && this.fitting.length === 1 && this.first && notation.read_plain(cell, this.fitting[0]) !== undefined)
      return;
    if (is_text && notation.read_plain(cell, undefined) !== undefined) return;
    const may_show = is_text && !this.first && notation.may_depend(cell);
    if (!may_show && this.fitting.length === 0) return;
    const styles = notation.styles.filter((style) => notation.read(cell, style) !== undefined);
    if (may_show && styles.length === 1)
      this.first = { style: styles[0], address: address_of({ row: number, column: this.column }), is_own: true };
    this.fitting = this.#is_certain(cell) ? this.fitting.filter((style) => styles.includes(style)) : [];
  }
}

/** Tells in which style a table's numbers or dates are written. */
export class ColumnEvidence {
  /** The indexes of the columns that are read in this notation. */
  readonly styled = new Set<number>();
  /** By the index of the column, the style that it has been read in. That is `undefined` if it was in doubt. */
  readonly used = new Map<number, unknown>();
  /** The indexes of those whose own cells did not show it. */
  readonly open = new Set<number>();
  /** Those of them that took it from other columns. */
  readonly borrowed = new Set<number>();
  /** Those that became text, and so have no style to report. */
  readonly #given_up = new Set<number>();
  /** Whether rows have passed that it has not seen. */
  has_missed_rows = false;
  readonly #tallies: Tally[] = [];
  #of_table: { evidence: Evidence | undefined } | undefined;

  /** @param silent The columns that were declared as text or given a function, and so show nothing of the others. */
  constructor(
    readonly notation: Notation,
    private readonly sample: readonly Line[],
    private readonly left: number,
    private width: number,
    private readonly silent: ReadonlySet<number>,
  ) {}

  common_style(): unknown {
    const styles = [...this.used].flatMap(([index, style]) =>
      style === undefined || this.#given_up.has(index) ? [] : [style],
    );
    return new Set(styles).size === 1 ? styles[0] : undefined;
  }

  /** Notes that a column is text. It stays open only if another style could still make it more. */
  give_up(index: number): void {
    this.#given_up.add(index);
    this.styled.delete(index);
    if (this.open.has(index) && !this.is_all_of_notation(index)) this.open.delete(index);
  }

  /** What the user said, or else the column shows, or else the other columns do. */
  for_column(index: number): Evidence | undefined {
    if (this.notation.told !== undefined) return { style: this.notation.told, is_own: true };
    const own = this.#own_evidence(index);
    if (own) return own;
    this.#of_table ??= { evidence: this.#in_table() };
    return this.#of_table.evidence;
  }

  /** Whether every cell of a column fits some style. */
  is_all_of_notation(index: number): boolean {
    return this.#tally(index).fitting.length > 0;
  }

  /** Takes in a row that comes after the sample. */
  observe(line: Line): void {
    if (this.notation.told !== undefined) return;
    this.width = Math.max(this.width, line.values.length);
    for (let index = 0; index < line.values.length; index++) {
      if (this.silent.has(index)) continue;
      const tally = this.#tally(index);
      const { first, fitting } = tally;
      if (fitting.length === 0 && !this.styled.has(index)) continue;
      tally.add(line);
      if (tally.first !== first || tally.fitting.length !== fitting.length) this.#of_table = undefined;
    }
  }

  /** The first cell that shows the style ends the search, which is why a tally may not have seen the whole sample. */
  #own_evidence(index: number): Evidence | undefined {
    return this.#tally(index, true).first;
  }

  #tally(index: number, stops_at_first = false): Tally {
    this.#tallies[index] ??= new Tally(this.notation, index, this.left + index);
    const tally = this.#tallies[index];
    while (tally.seen < this.sample.length && !(stops_at_first && tally.first))
      tally.add(this.sample[tally.seen++] as Line);
    return tally;
  }

  /** The style on which all the columns that are wholly of this notation agree. */
  #in_table(): Evidence | undefined {
    const found: Evidence[] = [];
    for (let index = 0; index < this.width; index++) {
      const { first, fitting } = this.silent.has(index) ? ({} as Partial<Tally>) : this.#tally(index);
      if (first && fitting?.includes(first.style)) found.push(first);
    }
    const [first] = found;
    return first && found.every(({ style }) => style === first.style) ? { ...first, is_own: false } : undefined;
  }
}
