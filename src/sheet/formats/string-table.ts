import { describe } from '../../core/describe.js';
import { Budget, check_cells } from '../model/budget.js';
import { damaged } from '../model/failure.js';

/** After so many, strings are joined in blocks. One of its own takes several times the memory of a short text. */
const SEPARATE = 2 ** 19;
const BLOCK = 1024;

/** A workbook's shared strings, which even a stream has to hold. */
export class StringTable {
  length = 0;
  #max_cells: number | undefined;
  readonly #separate: string[] = [];
  readonly #blocks: { text: string; ends: Uint32Array }[] = [];
  #latest: string[] = [];
  readonly #budget = new Budget(0.6, 'a stream holds its shared strings too, so give the process a larger heap');
  #unpaid = 0;

  /** Holds the strings that have been read, and those to come, to the option `max_cells`. */
  limit_to(max_cells: number | undefined): void {
    this.#max_cells = max_cells;
    check_strings(this.length, max_cells);
  }

  push(text: string): void {
    check_strings(this.length + 1, this.#max_cells);
    this.#unpaid += text.length;
    if (this.#unpaid > 2 ** 16) this.#pay(text);
    if (this.length++ < SEPARATE) this.#separate.push(text);
    else if (this.#latest.push(text) === BLOCK) this.#join();
  }

  at(index: number): string | undefined {
    if (index < SEPARATE) return this.#separate[index];
    if (!Number.isInteger(index) || index >= this.length) return undefined;
    const block = this.#blocks[Math.floor((index - SEPARATE) / BLOCK)];
    const place = (index - SEPARATE) % BLOCK;
    return block ? block.text.slice(block.ends[place - 1] ?? 0, block.ends[place]) : this.#latest[place];
  }

  /** One text in many is the sample for whether they take one byte a character or two. */
  #pay(sample: string): void {
    this.#budget.spend(this.#unpaid * (/[^\0-\xff]/.test(sample) ? 2 : 1.2));
    this.#unpaid = 0;
  }

  #join(): void {
    let end = 0;
    const ends = Uint32Array.from(this.#latest, ({ length }) => (end += length));
    this.#blocks.push({ text: this.#latest.join(''), ends });
    this.#latest = [];
    this.#budget.spend(300);
  }
}

export function check_strings(count: number, max_cells: number | undefined): void {
  check_cells(count, max_cells, 'cells, in its shared strings alone');
}

/** Throws the fault of a cell that names a string which the workbook lacks. */
export function no_shared_string(index: number, row: number, column: number): never {
  const fault = damaged(`there is no shared string ${describe(`${index}`)}`);
  Object.assign(fault.place, { row, column });
  throw fault;
}
