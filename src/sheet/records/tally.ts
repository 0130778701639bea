// Counts the cells of a column that speak for each style of numbers or of dates.
import type { Line } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import type { Cell } from '../model/cell.js';
import type { Notation, Suspicion, Watch } from './notation.js';

/** The cells that fit only one style, and the first of them. */
export interface Votes {
  style: unknown;
  count: number;
  text: string;
  place: { row: number; column: number };
}

export class Tally {
  /** The styles that every cell fits beyond doubt. */
  fitting: readonly unknown[];
  /** In the order of their first cells. */
  readonly votes: Votes[] = [];
  readonly #is_certain: (cell: NonNullable<Cell>) => boolean;
  readonly #watch: Watch | undefined;

  constructor(
    private readonly notation: Notation,
    private readonly index: number,
    private readonly column: number,
  ) {
    this.fitting = notation.styles;
    this.#is_certain = notation.certainty_test();
    this.#watch = notation.watch();
  }

  /** Of two that are level, the first. */
  get majority(): Votes | undefined {
    const [first, second] = this.votes;
    return first && second && second.count > first.count ? second : first;
  }

  get is_level(): boolean {
    return this.votes.length === 2 && this.votes[0]?.count === this.votes[1]?.count;
  }

  get suspicion(): Suspicion | 'open' | undefined {
    const { majority } = this;
    return majority && this.#watch?.suspicion(majority.style, majority.count);
  }

  add({ number, values }: Line): void {
    const { notation } = this;
    const cell = values[this.index];
    if (cell === undefined || is_missing(cell)) return;
    const is_text = typeof cell === 'string';
    const plain = is_text ? notation.plain_style?.(cell) : undefined;
    if (is_text && plain === undefined && notation.read_plain(cell, undefined) !== undefined) return;
    const may_show = is_text && (plain !== undefined || notation.may_depend(cell));
    if (!may_show && this.fitting.length === 0) return;
    const styles =
      plain === undefined ? notation.styles.filter((style) => notation.read(cell, style) !== undefined) : [plain];
    if (may_show) this.#watch?.add(cell, styles);
    if (may_show && styles.length === 1) this.#vote(styles[0], cell, number);
    if (this.fitting.length > 0 && plain === undefined && !this.#is_certain(cell)) this.fitting = [];
    if (this.fitting.some((style) => !styles.includes(style)))
      this.fitting = this.fitting.filter((style) => styles.includes(style));
  }

  #vote(style: unknown, text: string, row: number): void {
    const votes = this.votes.find((own) => own.style === style);
    if (votes) votes.count++;
    else this.votes.push({ style, count: 1, text, place: { row, column: this.column } });
  }
}
