import type { Line } from '../detect/line.js';
import type { Notation, Suspicion } from './notation.js';
import { Tally, type Votes } from './tally.js';

export interface Evidence {
  style: unknown;
  /** The cells that show it, unless an option named it. */
  votes?: Votes;
  /** Whether only later cells of its own column, in another style, can change it. */
  is_own: boolean;
  /** Why the column cannot be read by it. */
  suspicion?: Suspicion;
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

  /** What the user said, or else most of the column shows, or else the other columns do, or else the locale. */
  for_column(index: number): Evidence | undefined {
    const { told, local } = this.notation;
    if (told !== undefined) return { style: told, is_own: true };
    const { majority, votes, is_level, suspicion } = this.#tally(index);
    const own = majority && { style: majority.style, votes: majority, is_own: !is_level && !suspicion };
    if (own?.is_own) return own;
    this.#of_table ??= { evidence: this.#in_table() };
    const outside = this.#of_table.evidence ?? (local === undefined ? undefined : { style: local, is_own: false });
    if (!own) return outside;
    if (is_level && outside) return { ...outside, votes: votes.find(({ style }) => style === outside.style) };
    const is_backed = own.style === outside?.style || own.style === local;
    return typeof suspicion === 'object' && !is_backed ? { ...own, suspicion } : own;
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
      const { majority, fitting, suspicion } = tally;
      if (fitting.length === 0 && !this.styled.has(index)) continue;
      tally.add(line);
      const has_turned = tally.majority !== majority || typeof tally.suspicion !== typeof suspicion;
      if (has_turned || tally.fitting !== fitting) this.#of_table = undefined;
      if ((has_turned || tally.is_level) && this.styled.has(index) && this.used.has(index)) this.open.add(index);
    }
  }

  /** A column that is not read in this notation matters only while all its cells fit. */
  #tally(index: number): Tally {
    if (this.#tallies[index]) return this.#tallies[index];
    const tally = new Tally(this.notation, index, this.left + index);
    for (const line of this.sample) if (tally.fitting.length > 0 || this.styled.has(index)) tally.add(line);
    this.#tallies[index] = tally;
    return tally;
  }

  /** The style on which all the columns that are wholly of this notation agree. */
  #in_table(): Evidence | undefined {
    const found: Votes[] = [];
    for (let index = 0; index < this.width; index++) {
      const { majority, fitting, suspicion }: Partial<Tally> = this.silent.has(index) ? {} : this.#tally(index);
      if (majority && fitting?.includes(majority.style) && typeof suspicion !== 'object') found.push(majority);
    }
    const [first] = found;
    const is_agreed = first && found.every(({ style }) => style === first.style);
    return is_agreed ? { style: first.style, votes: first, is_own: false } : undefined;
  }
}
