// A full heap ends the process, so what a read would hold is estimated and refused in time.

import type { Optional } from '../../core/arguments.js';
import { heap_limit } from '../../core/host.js';
import { option, type Phrase, phrase } from '../../core/phrase.js';
import { Fault } from './failure.js';

export const USE_A_STREAM = 'ask for a smaller range, or take a row at a time with stream or stream_records';

/** The bytes that were measured for a row's objects, and for each cell with a value of its own. */
export const ROW_BYTES = 150;
export const CELL_BYTES = 36;

export class Budget {
  #room: number;

  /** @param share The part of the heap that may be spent. */
  constructor(
    share = 0.7,
    private readonly advice = USE_A_STREAM,
  ) {
    this.#room = usable_heap() * share;
  }

  spend(bytes: number): void {
    if (bytes > this.#room)
      throw new Fault('SHEET_LIMIT', 'the sheet is past the limit of what fits in memory', { advice: this.advice });
    this.#room -= bytes;
  }

  /** What is left, for a step whose memory is free again when it ends. */
  rest(): Budget {
    const copy = new Budget(0, this.advice);
    copy.#room = this.#room;
    return copy;
  }
}

/** Holds a read to the option `max_cells`. */
export function check_cells(count: number, max_cells: Optional<number>, noun = 'cells'): void {
  if (max_cells == null || count <= max_cells) return;
  throw new Fault('SHEET_LIMIT', `the sheet is past the limit of ${max_cells} ${noun}`, {
    advice: phrase`raise ${option('max_cells')} to read it`,
  });
}

/** The most characters that one row may have. */
export function longest_row(): number {
  return Math.min(usable_heap() / 8, 500_000_000);
}

export function too_long(row: number, advice: Phrase = 'that holds for a stream too'): Fault {
  return new Fault('SHEET_LIMIT', `row ${row} is past the limit of the text that fits in memory`, { advice });
}

/** The engine's figure includes 48 MB for new objects, in which nothing can stay. */
function usable_heap(): number {
  return Math.max(heap_limit() - 48 * 2 ** 20, 2 ** 24);
}
