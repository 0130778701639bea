// The cells of a workbook that is being computed.
import type { Area } from '../model/area.js';
import type { Tree } from './syntax.js';
import { type Scalar, Uncertain } from './values.js';

export interface Formula {
  sheet: Sheet;
  /** Its cell, or all those of its array. */
  area: Area;
  /** An array of the older kind fills its area, and a dynamic one has to be of just that size. */
  kind: 'plain' | 'array' | 'dynamic';
  tree: Tree;
  /** How far it stands from the cell that its tree was written for. */
  rows: number;
  columns: number;
  /** `kept` has a stored result that holds so far, and `started` waits for others. */
  state: 'kept' | 'waiting' | 'started' | 'computed' | Uncertain;
}

/** Thrown when other formulas have to be computed first. */
export class Pending {
  constructor(readonly formulas: readonly Formula[]) {}
}

/** A column's formulas from the top, and for each the index of one further down before which all have their results. */
interface Chain {
  formulas: Formula[];
  next: number[];
}

export class Sheet {
  /** By column, and then by row. */
  readonly values: (Scalar[] | undefined)[] = [];
  readonly formulas: Formula[] = [];
  readonly hidden_rows = new Set<number>();
  is_filtered = false;
  last_row = 0;
  readonly #chains: (Chain | undefined)[] = [];

  constructor(readonly name: string) {}

  set(row: number, column: number, value: Scalar): void {
    this.values[column] ??= [];
    this.values[column][row] = value;
    this.last_row = Math.max(this.last_row, row);
  }

  /** They are added from the top. */
  add(formula: Formula): void {
    const { left, right, bottom } = formula.area;
    this.formulas.push(formula);
    this.last_row = Math.max(this.last_row, bottom);
    for (let column = left; column <= right; column++) {
      this.values[column] ??= [];
      const chain = this.#chains[column] ?? { formulas: [], next: [] };
      this.#chains[column] = chain;
      chain.next.push(chain.formulas.push(formula));
    }
  }

  formula_at(row: number, column: number): Formula | undefined {
    const formulas = this.#chains[column]?.formulas ?? [];
    const formula = formulas[first_reaching(formulas, row)];
    return formula && formula.area.top <= row ? formula : undefined;
  }

  /** @throws Pending or Uncertain unless every formula in the area has its result. */
  require({ top, left, bottom, right }: Area, name_of: (formula: Formula) => string): void {
    let waiting: Formula[] | undefined;
    for (let column = left; column <= right && column < this.#chains.length; column++) {
      const chain = this.#chains[column];
      if (!chain) continue;
      for (let at = unsettled(chain, first_reaching(chain.formulas, top)); ; at = unsettled(chain, at + 1)) {
        const formula = chain.formulas[at];
        if (!formula || formula.area.top > bottom) break;
        if (formula.state === 'started') throw new Uncertain(`it is in a cycle with ${name_of(formula)}`);
        if (formula.state !== 'waiting')
          throw new Uncertain(`it depends on ${name_of(formula)}, whose value is not known`);
        waiting ??= [];
        waiting.push(formula);
      }
    }
    if (waiting) throw new Pending(waiting);
  }
}

/** The index of the first formula that ends at a row or below it. */
function first_reaching(formulas: readonly Formula[], row: number): number {
  let [low, high] = [0, formulas.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((formulas[middle] as Formula).area.bottom < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the next formula without a result. Those that are passed over are never looked at again. */
function unsettled({ formulas, next }: Chain, from: number): number {
  let found = from;
  while (formulas[found]?.state === 'computed' || formulas[found]?.state === 'kept') found = next[found] as number;
  for (let at = from; at < found; ) {
    const after = next[at] as number;
    next[at] = found;
    at = after;
  }
  return found;
}
