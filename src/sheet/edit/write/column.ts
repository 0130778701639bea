// Looks at the cells of a column, to give it a width and its cells their styles.
import { display_width } from '../../../core/width/index.js';
import { type Cell, cell_text } from '../../model/cell.js';
import { format_cell } from '../../model/number-format/format-cell.js';
import type { Look, StyleSheet } from './styles.js';
import { precision_of } from './values.js';

const DATE_FORMATS = ['yyyy-mm-dd', 'yyyy-mm-dd hh:mm:ss', 'yyyy-mm-dd hh:mm:ss.000'];
const [LEAST_WIDTH, MOST_WIDTH, PADDING] = [7, 100, 2];
const [LINE_HEIGHT, MOST_HEIGHT] = [15, 409];
/** General shows at most so many characters, and an exponent for a longer whole number. */
const GENERAL_WIDTH = 11;
const LONG_INTEGER = 1e11;
/** Of numbers and dates only so many are measured, and then the extremes. */
const SAMPLE = 100;

export class ColumnSurvey {
  readonly #format: string | undefined;
  #width = LEAST_WIDTH;
  #figures = 0;
  /** Whether any of its cells takes several lines. */
  wraps = false;
  #has_text = false;
  #has_booleans = false;
  #least = Infinity;
  #most = -Infinity;
  #date_precision = -1;

  constructor(format: string | undefined) {
    this.#format = format;
  }

  note(cell: Cell): void {
    if (typeof cell === 'string') {
      this.#has_text = true;
      this.wraps ||= wraps(cell);
      this.#measure(cell);
    } else if (typeof cell === 'boolean') this.#has_booleans = true;
    else if (typeof cell === 'number' || typeof cell === 'object') {
      if (typeof cell === 'object') this.#date_precision = Math.max(this.#date_precision, precision_of(cell.serial()));
      else {
        this.#least = Math.min(this.#least, cell);
        this.#most = Math.max(this.#most, cell);
      }
      if (this.#figures++ < SAMPLE) this.#measure(this.#shown(cell));
    }
  }

  /** Bold letters are wider. */
  note_heading(cell: Cell): void {
    this.wraps ||= wraps(cell);
    for (const line of cell_text(cell).split('\n'))
      this.#width = Math.max(this.#width, Math.ceil(display_width(line) * 1.1));
  }

  width(): number {
    for (const extreme of [this.#least, this.#most]) if (Number.isFinite(extreme)) this.#measure(this.#shown(extreme));
    if (!this.#format) this.#measure(DATE_FORMATS[this.#date_precision] ?? '');
    // Other dates may have longer names than the first.
    const reserve =
      this.#date_precision >= 0 && /mmmm|dddd/i.test(this.#format ?? '') && this.#figures > SAMPLE ? 6 : 0;
    return Math.min(this.#width + reserve, MOST_WIDTH) + PADDING;
  }

  heading_style(cell: Cell, styles: StyleSheet): number {
    const format = typeof cell === 'object' ? DATE_FORMATS[precision_of(cell.serial())] : undefined;
    const align = this.#has_text ? undefined : this.#figures > 0 ? 'right' : this.#has_booleans ? 'center' : undefined;
    return styles.index_of({ format, is_heading: true, align, wraps: wraps(cell) });
  }

  /** Gives a function from each cell to its attribute `s`. */
  styler(styles: StyleSheet): (cell: NonNullable<Cell>) => string {
    const format = this.#format;
    const on_demand = (look: Look): (() => string) => {
      let attribute: string | undefined;
      return () => {
        attribute ??= styles.index_of(look) === 0 ? '' : ` s="${styles.index_of(look)}"`;
        return attribute;
      };
    };
    const plain = on_demand({ format });
    const wrapped = on_demand({ format, wraps: true });
    const centred = on_demand({ align: 'center' });
    const long = on_demand({ format: format ?? '0' });
    const date = on_demand({ format: format ?? DATE_FORMATS[this.#date_precision] });
    return (cell) => {
      if (typeof cell === 'string') return this.wraps && wraps(cell) ? wrapped() : plain();
      if (typeof cell === 'number') return is_long_integer(cell) ? long() : plain();
      return typeof cell === 'boolean' ? centred() : date();
    };
  }

  #shown(cell: NonNullable<Cell>): string {
    if (this.#format) return format_cell(cell, this.#format);
    return typeof cell === 'object' ? '' : is_long_integer(cell) ? `${cell}` : `${cell}`.slice(0, GENERAL_WIDTH + 1);
  }

  #measure(text: string): void {
    // No character takes more than two columns.
    if (2 * text.length <= this.#width || this.#width >= MOST_WIDTH) return;
    for (const line of text.includes('\n') ? text.split('\n') : [text])
      this.#width = Math.max(this.#width, display_width(line));
  }
}

/** The height in points of a row with text that wraps, which not every program works out. */
export function wrapped_height(cells: readonly Cell[]): number | undefined {
  if (!cells.some(wraps)) return undefined;
  const lines_of = (cell: Cell): number =>
    cell_text(cell)
      .split('\n')
      .reduce((count, line) => count + Math.max(Math.ceil(display_width(line) / MOST_WIDTH), 1), 0);
  return Math.min(Math.max(...cells.map(lines_of)) * LINE_HEIGHT, MOST_HEIGHT);
}

function wraps(cell: Cell): boolean {
  return typeof cell === 'string' && (cell.length > MOST_WIDTH || cell.includes('\n'));
}

function is_long_integer(cell: Cell): boolean {
  return typeof cell === 'number' && Math.abs(cell) >= LONG_INTEGER && Number.isSafeInteger(cell);
}
