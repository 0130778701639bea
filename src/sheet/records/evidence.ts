import { type Line, width_of } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import type { Cell } from '../model/cell.js';
import { address_of } from '../model/failure.js';
import type { Notation } from './notation.js';

/** A style, and the cell that shows it unless the user named it. */
export interface Evidence {
  style: unknown;
  address?: string;
}

/** Tells in which style a table's numbers or dates are written. */
export class ColumnEvidence {
  readonly notation: Notation;
  /** By the index of the column, the style that it has been read in. */
  readonly used = new Map<number, unknown>();
  readonly #records: readonly Line[];
  readonly #left: number;
  readonly #silent: ReadonlySet<number>;
  #of_table: { evidence: Evidence | undefined } | undefined;

  /** `silent` are the columns that were declared as text or given a function, and so show nothing of the others. */
  constructor(notation: Notation, records: readonly Line[], left: number, silent: ReadonlySet<number>) {
    this.notation = notation;
    this.#records = records;
    this.#left = left;
    this.#silent = silent;
  }

  common_style(): unknown {
    const [style, other] = new Set(this.used.values());
    return other === undefined ? style : undefined;
  }

  /** What the user said, or else the column shows, or else the other columns do. */
  for_column(index: number): Evidence | undefined {
    if (this.notation.told !== undefined) return { style: this.notation.told };
    const own = this.#in_column(index);
    if (own) return own;
    this.#of_table ??= { evidence: this.#in_table() };
    return this.#of_table.evidence;
  }

  /** The style of a cell that fits only one. */
  in_cell({ number, values }: Line, index: number): Evidence | undefined {
    const { notation } = this;
    const cell = values[index];
    if (typeof cell !== 'string' || !notation.may_depend(cell)) return undefined;
    const fitting = notation.styles.filter((style) => notation.read(cell, style) !== undefined);
    if (fitting.length !== 1) return undefined;
    return { style: fitting[0], address: address_of({ row: number, column: this.#left + index }) };
  }

  #in_column(index: number): Evidence | undefined {
    for (const line of this.#records) {
      const evidence = this.in_cell(line, index);
      if (evidence) return evidence;
    }
    return undefined;
  }

  /** The style on which all the columns that are wholly of this notation agree. */
  #in_table(): Evidence | undefined {
    const found: Evidence[] = [];
    const width = width_of(this.#records);
    for (let index = 0; index < width; index++) {
      const evidence = this.#silent.has(index) ? undefined : this.#in_column(index);
      if (!evidence) continue;
      const is_certain = this.notation.certainty_test();
      const agrees = (cell: Cell): boolean =>
        cell === undefined ||
        is_missing(cell) ||
        (is_certain(cell) && this.notation.read(cell, evidence.style) !== undefined);
      if (this.#records.every(({ values }) => agrees(values[index]))) found.push(evidence);
    }
    return found.every(({ style }) => style === found[0]?.style) ? found[0] : undefined;
  }
}
