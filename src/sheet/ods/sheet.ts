import type { Settings, Sheet } from '../document.js';
import { date_showing } from '../iso.js';
import type { Area, Selection } from '../selection.js';
import type { StoredValue } from './cell.js';

/** Cells of one value. The format writes them once, and they are filled out only as far as a read asks. */
interface Run extends Area {
  value: StoredValue;
}

const RUNS_IN_A_BLOCK = 4096;

export class OdsSheet implements Sheet {
  /** Each run's four edges, in blocks. An object for each run would take several times the memory of the cells. */
  readonly #edges: Float64Array[] = [];
  readonly #values: StoredValue[] = [];

  constructor(
    readonly name: string,
    readonly hidden: boolean,
  ) {}

  add({ top, left, bottom, right, value }: Run): void {
    const place = this.#values.length % RUNS_IN_A_BLOCK;
    if (place === 0) this.#edges.push(new Float64Array(4 * RUNS_IN_A_BLOCK));
    this.#edges.at(-1)?.set([top, left, bottom, right], 4 * place);
    this.#values.push(value);
  }

  scan(selection: Selection, { zone }: Settings): void {
    const { area } = selection;
    for (let index = 0; index < this.#values.length; index++) {
      const { top, left, bottom, right, value } = this.#run(index);
      selection.reach(bottom, right);
      if (left > area.right || right < area.left) continue;
      for (let row = Math.max(top, area.top); row <= Math.min(bottom, area.bottom); row++) {
        for (let column = Math.max(left, area.left); column <= Math.min(right, area.right); column++)
          selection.put(row, column, typeof value === 'object' ? date_showing(value.wall_ms, zone) : value);
      }
    }
  }

  #run(index: number): Run {
    const block = this.#edges[Math.floor(index / RUNS_IN_A_BLOCK)] as Float64Array;
    const edge = (which: number): number => block[4 * (index % RUNS_IN_A_BLOCK) + which] as number;
    return { top: edge(0), left: edge(1), bottom: edge(2), right: edge(3), value: this.#values[index] as StoredValue };
  }
}
