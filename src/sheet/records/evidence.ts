import type { Cell } from '../cell.js';
import { address_of } from '../failure.js';
import type { Notation } from './notation.js';
import { is_missing, type Table } from './table.js';

/** A style, and the cell that shows it unless the user named it. */
export interface Evidence {
  style: unknown;
  address?: string;
}

/** Tells in which style a table's numbers or dates are written. */
export class Witness {
  readonly notation: Notation;
  readonly #table: Table;
  readonly #first_row: number;
  readonly #silent: ReadonlySet<number>;
  #of_table: { evidence: Evidence | undefined } | undefined;

  /** `silent` are the columns that were declared as text or given a function, and so show nothing of the others. */
  constructor(notation: Notation, table: Table, first_row: number, silent: ReadonlySet<number>) {
    this.notation = notation;
    this.#table = table;
    this.#first_row = first_row;
    this.#silent = silent;
  }

  /** What the user said, or else the column shows, or else the other columns do. */
  evidence_for(column: number): Evidence | undefined {
    if (this.notation.told !== undefined) return { style: this.notation.told };
    const own = this.#in_column(column);
    if (own) return own;
    this.#of_table ??= { evidence: this.#in_table() };
    return this.#of_table.evidence;
  }

  /** The style of the first cell that fits only one. */
  #in_column(column: number): Evidence | undefined {
    const { notation } = this;
    for (let row = this.#first_row; row < this.#table.rows.length; row++) {
      const cell = this.#table.rows[row]?.[column];
      if (typeof cell !== 'string' || !notation.may_depend(cell)) continue;
      const fitting = notation.styles.filter((style) => notation.read(cell, style) !== undefined);
      if (fitting.length === 1) return { style: fitting[0], address: address_of(this.#table.place(row, column)) };
    }
    return undefined;
  }

  /** The style on which all the columns that are wholly of this notation agree. */
  #in_table(): Evidence | undefined {
    const found: Evidence[] = [];
    const rows = this.#table.rows.slice(this.#first_row);
    for (let column = 0; column < this.#table.width; column++) {
      const evidence = this.#silent.has(column) ? undefined : this.#in_column(column);
      if (!evidence) continue;
      const is_sure = this.notation.new_judge();
      const agrees = (cell: Cell): boolean =>
        cell === undefined ||
        is_missing(cell) ||
        (is_sure(cell) && this.notation.read(cell, evidence.style) !== undefined);
      if (rows.every((cells) => agrees(cells[column]))) found.push(evidence);
    }
    return found.every(({ style }) => style === found[0]?.style) ? found[0] : undefined;
  }
}
