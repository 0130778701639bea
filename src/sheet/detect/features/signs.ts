// The cheapest features of a row below the header. A row that has none of them is a record, and is looked at no further.
import { type Cell, cell_text } from '../../model/cell.js';
import type { Line } from '../line.js';
import type { Profile } from '../profile.js';
import { label_index } from './labels.js';

const [ZERO, NINE, EQUALS, COLON, WIDE_COLON] = [0x30, 0x39, 0x3d, 0x3a, 0xff1a];

/** A row that a new page may repeat. */
export interface Repeatable {
  kind: 'title' | 'header' | 'units';
  /** Its cells in lower case, and the index of the first that is not empty. */
  texts: string[];
  first: number;
}

export class Signs {
  readonly repeatable: Repeatable[] = [];
  /** How many columns have a name or a value. */
  readonly width: number;
  /** Whether records often follow a gap, which then tells nothing. */
  readonly has_many_gaps: boolean;
  readonly #profile: Profile;
  readonly #has_first_column: boolean;
  /** The first column may number the rows, and so may the marks of footnotes. */
  readonly value_columns: readonly number[];

  /** @param filled_down The columns in which a record may leave out the value of the one above. */
  constructor(
    profile: Profile,
    names: readonly string[],
    readonly filled_down: readonly number[],
  ) {
    const { first, figures, rows } = profile;
    this.has_many_gaps = rows.slice(1).filter(({ follows_gap }) => follows_gap).length >= Math.max(rows.length / 2, 1);
    this.#profile = profile;
    this.width = Math.max(names.length, profile.sorts.length);
    this.#has_first_column = profile.share(first) > 0.6 && !filled_down.includes(first);
    this.value_columns = figures.length > 1 && figures[0] === first ? figures.slice(1) : figures;
  }

  has_any(line: Line, previous: Line | undefined): boolean {
    return (
      (line.follows_gap && !this.has_many_gaps) ||
      line.hidden ||
      (previous?.count === 1 && previous.follows_gap && this.value_columns.length === 0) ||
      (line.is_prose && !previous?.is_prose) ||
      this.is_short(line) ||
      this.is_wider(line) ||
      this.lacks_first(line) ||
      this.lacks_digits(line) ||
      starts_as_remark(line) ||
      label_index(line) >= 0 ||
      has_new_sum_formula(line, previous) ||
      this.repeated_by(line) !== undefined
    );
  }

  is_short({ count, cells }: Line): boolean {
    return (
      (count <= 2 && count < this.#profile.used.length) ||
      (count <= 1 && this.width > 1) ||
      (count > 1 && cells[0] === cells[count - 1] && this.value_columns.length === 0)
    );
  }

  is_wider({ cells }: Line): boolean {
    return cells.length > this.width + 1;
  }

  lacks_first({ values }: Line): boolean {
    return this.#has_first_column && values[this.#profile.first] === undefined;
  }

  /** Whether the first value that it has in a column of figures looks like none, or it has no such value. */
  lacks_digits({ cells }: Line): boolean {
    for (const index of this.value_columns) if (cells[index] !== undefined) return !starts_as_figure(cells[index]);
    return this.value_columns.length > 0;
  }

  expect_again(cells: readonly Cell[], kind: Repeatable['kind']): void {
    const first = cells.findIndex((cell) => cell !== undefined);
    if (first >= 0) this.repeatable.push({ texts: cells.map((cell) => cell_text(cell).toLowerCase()), first, kind });
  }

  repeated_by({ cells }: Line): Repeatable['kind'] | undefined {
    for (const { texts, first, kind } of this.repeatable) {
      if (cells.length !== texts.length || !starts_alike(cells[first], texts[first] as string)) continue;
      if (texts.every((text, index) => cell_text(cells[index]).toLowerCase() === text)) return kind;
    }
    return undefined;
  }
}

/** The formula of a cell. In separated text it is the cell itself. */
export function formula_at({ cells, details }: Line, index: number): string | undefined {
  const cell = cells[index];
  return details?.[index]?.formula ?? (typeof cell === 'string' && cell.charCodeAt(0) === EQUALS ? cell : undefined);
}

/** A column that has such a formula in every row adds up across the row. */
function has_new_sum_formula(line: Line, previous: Line | undefined): boolean {
  if (!line.details) return false;
  const may_sum = (other: Line | undefined, index: number): boolean =>
    other?.details?.[index]?.formula?.includes('SU') === true;
  return line.details.some((_, index) => may_sum(line, index) && !may_sum(previous, index));
}

/** As a comment, a footnote, a rule or a fence starts, or as `Source:` ends. */
function starts_as_remark({ cells, count }: Line): boolean {
  const first = cells[0];
  if (typeof first !== 'string') return false;
  const [start, end] = [first.charCodeAt(0), first.charCodeAt(first.length - 1)];
  const is_symbol = start === 0x23 || start === 0x2a || start === 0x60 || start === 0x7e || start === EQUALS;
  return is_symbol || first.startsWith('--') || (count === 2 && (end === COLON || end === WIDE_COLON));
}

/** A figure may start with a sign or a currency, and a sentence with the number of a footnote. */
function starts_as_figure(cell: Cell): boolean {
  if (typeof cell !== 'string') return true;
  const is_digit = (at: number): boolean => cell.charCodeAt(at) >= ZERO && cell.charCodeAt(at) <= NINE;
  const starts_with_letter = cell.charCodeAt(0) >= 0x41 && cell.charCodeAt(0) <= 0x7a;
  if (starts_with_letter) return /^(?:true|false)$/i.test(cell);
  return (is_digit(0) || is_digit(1)) && !cell.endsWith('.');
}

function starts_alike(cell: Cell, text: string): boolean {
  if (typeof cell === 'number') return text.charCodeAt(0) <= NINE;
  if (typeof cell !== 'string') return cell !== undefined;
  return (
    cell.length === text.length &&
    (cell.charCodeAt(0) > 0x7f || (cell.charCodeAt(0) | 0x20) === (text.charCodeAt(0) | 0x20))
  );
}
