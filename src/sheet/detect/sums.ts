// The sums of the rows above, from each place where a group may have started.
import type { Cell } from '../model/cell.js';
import { read_number, read_plain } from '../model/numerals.js';
import type { Line } from './line.js';

/** A number by each decimal mark, which is not settled yet, and the unit of its last digit by that mark. */
export type Amount = readonly { value: number; unit: number }[];

/**
 * The running totals at a place in the table. Each column has five numbers: how many it has added up, and their sums by
 * each decimal mark, first of all rows and then of the visible ones.
 */
type Mark = readonly number[];
const PER_COLUMN = 5;

/** A sum that a number agrees with. */
export interface Match {
  /** How many numbers it is the sum of. */
  addends: number;
  /** Whether it agrees only if whole numbers are taken to be rounded. */
  is_loose: boolean;
  mark: Mark;
}

const UNITS = [1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6];
/** As in `15 kg`. */
const UNIT_AFTER_NUMBER = /^([\d.,]+) \p{L}{1,4}\.?$/u;
const MAX_MARKS = 200;
/** After so many cells of text and no number, a column is no longer added up. */
const MAX_FAILURES = 50;

export class Sums {
  /** Rows are added up only when a sum is asked for, or else they would pile up. */
  #pending: (Line | 'break')[] = [];
  readonly #max_pending: number;
  readonly #tallies: number[] = [];
  readonly #failures: number[] = [];
  /** By column and decimal mark, the finest unit that has been met. */
  readonly #units: number[] = [];
  /** The start, and the place after each row of totals that no larger one has taken in. */
  #marks: Mark[] = [[]];
  #latest_break: Mark = [];
  /** Where the name in a row's first column last changed. */
  #latest_group: { name: Cell; mark: Mark } = { name: undefined, mark: [] };

  constructor(max_pending: number) {
    this.#max_pending = max_pending;
  }

  /** A break is a gap, a heading or a new page. */
  add(item: Line | 'break'): void {
    if (this.#pending.push(item) > this.#max_pending) this.#catch_up();
  }

  /** Notes a row of totals, which took in the rows from a mark on. */
  close(from: Mark | undefined): void {
    this.#catch_up();
    const index = from ? this.#marks.indexOf(from) : -1;
    if (index >= 0) this.#marks.length = index + 1;
    if (this.#marks.push([...this.#tallies]) > MAX_MARKS) this.#marks.splice(1, 1);
  }

  /** Whether the column has had any number. */
  has_numbers(index: number): boolean {
    this.#catch_up();
    return (this.#tallies[index * PER_COLUMN] ?? 0) > 0;
  }

  /** A cell's number and the sum of its whole column, if it has both. */
  overall(index: number, cell: Cell): { value: number; sum: number } | undefined {
    const value = this.has_numbers(index) ? amount_of(cell)?.[0]?.value : undefined;
    return value === undefined ? undefined : { value, sum: this.#tallies[index * PER_COLUMN + 1] as number };
  }

  /** The sum of the most rows above that a number agrees with, to the rounding shown. */
  match(index: number, amount: Amount): Match | undefined {
    this.#catch_up();
    const since = (mark: Mark, k: number): number =>
      (this.#tallies[index * PER_COLUMN + k] ?? 0) - (mark[index * PER_COLUMN + k] ?? 0);
    const matches = [...this.#marks, this.#latest_break, this.#latest_group.mark].flatMap((mark) => {
      const addends = since(mark, 0);
      if (addends === 0) return [];
      const verdicts = [0, 1, 2, 3].map((k) =>
        agreement(
          amount[k % 2],
          since(mark, k + 1),
          addends,
          this.#units[2 * index + (k % 2)] ?? 1,
          Math.abs(since([], k + 1)),
        ),
      );
      return verdicts.some(Boolean) ? { addends, is_loose: !verdicts.includes('close'), mark } : [];
    });
    return matches.find(({ is_loose }) => !is_loose) ?? matches[0];
  }

  #catch_up(): void {
    for (const item of this.#pending) {
      if (item === 'break') this.#latest_break = [...this.#tallies];
      else this.#add_up(item);
    }
    this.#pending = [];
  }

  #add_up({ cells, hidden }: Line): void {
    const tallies = this.#tallies;
    const name = cells[0];
    if (typeof name === 'string' && name !== this.#latest_group.name && name.charCodeAt(0) > 0x39)
      this.#latest_group = { name, mark: tallies.slice() };
    while (tallies.length < cells.length * PER_COLUMN) tallies.push(0);
    for (let index = 0; index < cells.length; index++) {
      const at = index * PER_COLUMN;
      const failures = this.#failures[index] ?? 0;
      if (cells[index] === undefined || (tallies[at] === 0 && failures > MAX_FAILURES)) continue;
      const amount = amount_of(cells[index]);
      if (!amount) {
        this.#failures[index] = failures + 1;
        continue;
      }
      (tallies[at] as number)++;
      for (let mark = 0; mark < 2; mark++) {
        const { value, unit } = amount[mark] as Amount[number];
        (tallies[at + 1 + mark] as number) += value;
        if (!hidden) (tallies[at + 3 + mark] as number) += value;
        if (unit < (this.#units[2 * index + mark] ?? 1)) this.#units[2 * index + mark] = unit;
      }
    }
  }
}

/** Gives nothing unless the cell is a number or a duration. */
export function amount_of(cell: Cell): Amount | undefined {
  if (typeof cell === 'number') return twice(cell, unit_of(cell));
  if (typeof cell !== 'string') return undefined;
  const plain = read_plain(cell, '.');
  const point_at = plain === undefined ? -1 : cell.indexOf('.');
  const decimals = point_at < 0 ? 0 : cell.length - point_at - 1;
  // Three digits after a point may be thousands.
  if (plain !== undefined && decimals !== 3) return twice(plain, UNITS[decimals] ?? 0);
  const [, hours, minutes, seconds = 0] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(cell) ?? [];
  if (hours) return twice((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds), 1);
  if (!/\p{Nd}/u.test(cell)) return undefined;
  const text = cell.normalize('NFKC').replace(UNIT_AFTER_NUMBER, '$1');
  const [point, comma] = (['.', ','] as const).map((mark) => {
    const value = read_number(text, mark);
    const places = /^\d*/.exec(text.split(mark)[1] ?? '')?.[0].length ?? 0;
    return value === undefined ? undefined : { value, unit: 10 ** -(places + (text.includes('%') ? 2 : 0)) };
  });
  const either = point ?? comma;
  return either && [either, comma ?? either];
}

function twice(value: number, unit: number): Amount {
  const reading = { value, unit };
  return [reading, reading];
}

/** The unit of a stored number's last decimal; 0 if it was not rounded. */
function unit_of(value: number): number {
  for (let scale = 1; scale <= 1e6; scale *= 10) if (Math.round(value * scale) / scale === value) return 1 / scale;
  return 0;
}

/** Each addend may be off by half its last digit, and so may the total. Whole numbers are seldom rounded. */
function agreement(
  total: Amount[number] | undefined,
  sum: number,
  addends: number,
  unit: number,
  size: number,
): 'close' | 'loose' | undefined {
  if (!total) return undefined;
  const distance = Math.abs(total.value - sum) - size * 1e-11;
  const own_rounding = total.unit < 1 || (unit < 1 && Math.abs(total.value) >= 20) ? total.unit / 2 : 0;
  if (distance <= own_rounding + (unit < 1 ? (addends * unit) / 2 : 0)) return 'close';
  return unit === 1 && distance <= Math.min((addends + 1) / 2, Math.abs(sum) / 50) ? 'loose' : undefined;
}
