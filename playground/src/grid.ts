// Draws a sheet. Only the cells in view, and a few around them, are elements.
import { column_name } from 'penlight-ts/array2d';
import { range } from 'penlight-ts/tablex';
import type { Shown } from './reader.worker.js';
import type { Area } from './selection.js';

/** Row 0 is the letters, and column 0 the numbers. */
export interface Position {
  row: number;
  column: number;
}

/** The kind of each row that is no record, and the reason for each problem by its row and column, as in `'4 2'`. */
export interface Marks {
  kinds: ReadonlyMap<number, string>;
  reasons: ReadonlyMap<string, string>;
}

const HEIGHT = 28;
const WIDTH = 108;
const GUTTER = 84;
const SPARE_ROWS = 12;
/** Browsers lay out nothing much taller. */
export const MAX_ROWS = 500_000;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

export class Grid {
  readonly view: HTMLElement;
  readonly #canvas = document.createElement('div');
  #rows: string[] = [];
  #area: Area | undefined;
  #marks: Marks | undefined;
  /** The last cell that is drawn. A small sheet is filled out with empty ones. */
  last: Position = { row: 1, column: 1 };
  /** The last row and column with a value. */
  end: Position = { row: 1, column: 1 };
  cursor: Position = { row: 1, column: 1 };

  constructor(view: HTMLElement) {
    this.view = view;
    Object.assign(view, { role: 'grid', tabIndex: 0, ariaLabel: 'Cells', ariaMultiSelectable: 'true' });
    view.setAttribute('aria-activedescendant', 'cursor');
    view.style.cssText = `--height: ${HEIGHT}px; --width: ${WIDTH}px; --gutter: ${GUTTER}px`;
    view.append(this.#canvas);
    view.addEventListener('scroll', () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(view);
  }

  get rows_in_view(): number {
    return Math.floor(this.view.clientHeight / HEIGHT) - 1;
  }

  show(rows: string[], width: number): void {
    this.#rows = rows;
    this.#marks = undefined;
    this.end = { row: clamp(rows.length, 1, MAX_ROWS), column: Math.max(width, 1) };
    this.last = { row: clamp(rows.length, 40, MAX_ROWS), column: Math.max(width, 10) };
    this.cursor = { row: 1, column: 1 };
    this.#canvas.style.cssText = `height: ${(this.last.row + 1) * HEIGHT}px; width: ${GUTTER + this.last.column * WIDTH}px`;
    Object.assign(this.view, { ariaRowCount: this.last.row + 1, ariaColCount: this.last.column + 1 });
    this.view.scrollTo(0, 0);
    this.#draw();
  }

  light(area: Area | undefined): void {
    this.#area = area;
    this.#draw();
  }

  mark(marks: Marks | undefined): void {
    this.#marks = marks;
    this.#draw();
  }

  /** Puts the cursor on the nearest cell, and scrolls just far enough to show it. */
  move_to({ row, column }: Position): void {
    const { view } = this;
    this.cursor = { row: clamp(row, 1, this.last.row), column: clamp(column, 1, this.last.column) };
    const [top, left] = [(this.cursor.row - 1) * HEIGHT, (this.cursor.column - 1) * WIDTH];
    if (row > 0) view.scrollTop = clamp(view.scrollTop, top + 2 * HEIGHT - view.clientHeight, top);
    if (column > 0) view.scrollLeft = clamp(view.scrollLeft, left + GUTTER + WIDTH - view.clientWidth, left);
  }

  /** The cell under the pointer, were the letters and numbers not in the way. */
  position_of({ clientX, clientY }: MouseEvent): Position {
    const { top, left } = this.#canvas.getBoundingClientRect();
    return {
      row: clamp(Math.floor((clientY - top) / HEIGHT), 1, this.last.row),
      column: clamp(Math.floor((clientX - left - GUTTER) / WIDTH) + 1, 1, this.last.column),
    };
  }

  #draw(): void {
    const { scrollTop, scrollLeft, clientWidth } = this.view;
    const [top, left] = [Math.floor(scrollTop / HEIGHT) + 1, Math.max(1, Math.floor(scrollLeft / WIDTH))];
    const rows = range(Math.max(1, top - SPARE_ROWS), Math.min(this.last.row, top + this.rows_in_view + SPARE_ROWS));
    const columns = [0, ...range(left, Math.min(this.last.column, left + Math.ceil(clientWidth / WIDTH) + 2))];
    this.#canvas.style.setProperty('--skipped', `${(left - 1) * WIDTH}px`);
    this.#canvas.replaceChildren(...[0, ...rows].map((row) => this.#row(row, columns)));
  }

  #row(row: number, columns: number[]): HTMLElement {
    const values: Shown[] = JSON.parse(this.#rows[row - 1] ?? '[]');
    const element = Object.assign(document.createElement('div'), { role: 'row', ariaRowIndex: `${row + 1}` });
    const kind = this.#marks?.kinds.get(row);
    if (kind) element.dataset.kind = kind;
    element.style.top = `${row * HEIGHT}px`;
    element.append(...columns.map((column) => this.#cell({ row, column }, values[column - 1] ?? '')));
    if (kind) element.firstElementChild?.prepend(Object.assign(document.createElement('small'), { textContent: kind }));
    return element;
  }

  #cell({ row, column }: Position, shown: Shown): HTMLElement {
    const [value, reason] = [String(shown), this.#marks?.reasons.get(`${row} ${column}`)];
    const element = document.createElement('div');
    element.ariaColIndex = `${column + 1}`;
    if (row === 0) Object.assign(element, { role: 'columnheader', textContent: column ? column_name(column) : '' });
    else if (column === 0) Object.assign(element, { role: 'rowheader', textContent: row, title: reason ?? '' });
    else Object.assign(element, { role: 'gridcell', textContent: value, title: reason ?? value });
    if (reason && column > 0) element.ariaInvalid = 'true';
    if (Array.isArray(shown) || /^-?[\d.,]+$/.test(value)) element.className = 'number';
    if (row === this.cursor.row && column === this.cursor.column) element.id = 'cursor';
    const { top = 1, left = 1, bottom = 0, right = 0 } = this.#area ?? {};
    const is_lit =
      (row === 0 || (row >= top && row <= bottom)) && (column === 0 || (column >= left && column <= right));
    element.ariaSelected = `${is_lit}`;
    return element;
  }
}
