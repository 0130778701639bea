// The numbers of a table's rows, for adding up. That is done before the columns have types.
import type { Cell } from '../../model/cell.js';
import { type Mark, read_number, read_plain } from '../../model/numerals.js';
import type { Line } from '../line.js';

/** As in `15 kg`, or `15 p` for a provisional figure. */
const WORD_AFTER_NUMBER = /^([\d.,]+) \p{L}{1,4}\.?$/u;
const DURATION = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/;

export class Amounts {
  /** The indexes of the columns that have any number. */
  readonly columns: number[];
  /** Whether the first column's numbers rise, as ids and years do. */
  readonly counts_rows: boolean;
  readonly #marks: Mark[];
  readonly #usual_mark: Mark;
  readonly #units: number[];
  readonly #sources: number[];

  /** @param default_mark For a table whose cells do not show one. */
  constructor(sample: readonly Line[], width: number, default_mark: Mark) {
    const cells_of = (index: number): Cell[] => sample.map(({ cells }) => cells[index]);
    const indexes = Array.from({ length: width }, (_, index) => index);
    const votes = indexes.map((index) => cells_of(index).reduce((sum: number, cell) => sum + vote_of(cell), 0));
    const mark_of = (vote: number, otherwise: Mark): Mark => (vote === 0 ? otherwise : vote > 0 ? '.' : ',');
    this.#usual_mark = mark_of(
      votes.reduce((sum, vote) => sum + vote, 0),
      default_mark,
    );
    this.#marks = votes.map((vote) => mark_of(vote, this.#usual_mark));
    const rows = indexes.map((index) => cells_of(index).map((cell) => this.read(cell, index)));
    const numbers = rows.map((values) => values.filter((value) => !Number.isNaN(value)));
    this.#units = numbers.map((values) => common_unit(values));
    const first = rows[indexes.findIndex((index) => cells_of(index).some((cell) => cell !== undefined))] ?? [];
    this.counts_rows = !first.some((value, k) => value < (first[k - 1] ?? value));
    this.#sources = [];
    for (const index of indexes) {
      const is_source = (other: number): boolean => is_multiple(rows[index] ?? [], rows[other] ?? [], this.unit(index));
      const source = indexes.slice(Math.max(index - 8, 0), index).find(is_source);
      this.#sources.push(source === undefined ? index : this.source(source));
    }
    const is_empty = (index: number): boolean => cells_of(index).every((cell) => cell === undefined);
    this.columns = indexes.filter((index) => numbers[index]?.length || is_empty(index));
  }

  /** A number, or a duration in seconds. Any other cell gives `NaN`. */
  read(cell: Cell, index: number): number {
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : Number.NaN;
    const mark = this.#marks[index] ?? this.#usual_mark;
    return read_plain(cell, mark) ?? read_written(cell, mark) ?? Number.NaN;
  }

  /** The index of the column that this one is a fixed multiple of, as pay is of hours; or else its own. */
  source(index: number): number {
    return this.#sources[index] ?? index;
  }

  /** The unit to which a column's numbers are rounded; 0 if they are not. */
  unit(index: number): number {
    return this.#units[index] ?? 1;
  }
}

/** The unit of a number's last decimal: 1 for a whole number, and 0 for one that was not rounded. */
export function unit_of(value: number): number {
  for (let scale = 1; scale <= 1e6; scale *= 10)
    if (Math.abs(Math.round(value * scale) - value * scale) < 1e-6) return 1 / scale;
  return 0;
}

function is_multiple(values: readonly number[], others: readonly number[], unit: number): boolean {
  const size = (list: readonly number[]): number => list.reduce((sum, value) => sum + Math.abs(value), 0);
  const factor = size(values) / size(others);
  const margin = Math.min(unit, 0.01) + 1e-9;
  return (
    values.length > 1 &&
    values.every((value, k) => Math.abs(Math.abs(value) - factor * Math.abs(others[k] as number)) <= margin)
  );
}

/** Statistics round their counts to fives or hundreds, which only a fair number of them can show. */
function common_unit(values: readonly number[]): number {
  const coarse = [1000, 100, 10, 5].find((unit) => values.length >= 8 && values.every((value) => value % unit === 0));
  return coarse ?? values.reduce((unit, value) => Math.min(unit, unit_of(value)), 1);
}

function read_written(cell: string, mark: Mark): number | undefined {
  if (cell.length > 40 || !/\p{Nd}/u.test(cell)) return undefined;
  const [, hours, minutes, seconds = 0] = DURATION.exec(cell) ?? [];
  if (hours) return (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  const text = cell.normalize('NFKC').replace(WORD_AFTER_NUMBER, '$1');
  return read_number(text, mark) ?? read_number(text, mark === '.' ? ',' : '.');
}

/** 1 for a number that can only have a decimal point, and -1 for one that can only have a comma. */
function vote_of(cell: Cell): number {
  if (typeof cell !== 'string') return 0;
  const [, before, mark, decimals] = /^[^\p{L}]*?(\d*)([.,])(\d+)[^\d.,:-]*$/u.exec(cell.slice(0, 40)) ?? [];
  const may_group = decimals?.length === 3 && /^[1-9]\d{0,2}$|^\d{3}$/.test(before ?? '');
  return mark === undefined || may_group ? 0 : mark === '.' ? 1 : -1;
}
