// Applies merged areas and links to the rows that they cross.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import type { Area } from '../../model/area.js';
import { type Cell, copy_of } from '../../model/cell.js';
import {
  type Detail,
  type Link,
  new_row,
  PAUSE,
  put_cell,
  put_detail,
  type Row,
  trim_cells,
} from '../../model/document.js';

/** An area of this height is a merged column, or damage. No rows are made only to fill it. */
const WHOLE_COLUMN = 65_535;

/** Follows which areas cross each row, as the rows go by. */
class Sweep<T extends Area> {
  crossing: T[] = [];
  /** The last to start is the first. */
  readonly #waiting: T[];

  constructor(areas: readonly T[]) {
    this.#waiting = areas.toSorted((a, b) => b.top - a.top);
  }

  move_to(row: number, starting: readonly T[] = []): readonly T[] {
    for (const area of starting) this.crossing.push(area);
    while ((this.#waiting.at(-1)?.top ?? Infinity) <= row) this.crossing.push(this.#waiting.pop() as T);
    if (this.crossing.length > 0) this.crossing = this.crossing.filter(({ bottom }) => bottom >= row);
    return this.crossing;
  }
}

/** A link is given only to the cells that have a value. */
export function* with_links(rows: Iterable<Row>, links: readonly Link[]): Generator<Row> {
  const sweep = new Sweep(links);
  for (const row of rows) {
    for (const { left, right, target } of sweep.move_to(row.number)) {
      for (let column = left; column <= Math.min(right, row.cells.length); column++)
        if (row.cells[column - 1] !== undefined)
          put_detail(row, column, { ...row.details?.[column - 1], link: target });
    }
    yield row;
  }
}

/** Empties the cells that a merged area covers, which may hold values that no one sees; or fills them with its value. */
export class Merging {
  readonly #sweep: Sweep<Area>;
  readonly #fills: boolean;
  readonly #has_details: boolean;
  readonly #values = new WeakMap<Area, [cell: Cell, detail: Detail | undefined]>();

  constructor(areas: readonly Area[], fills: boolean, has_details: boolean) {
    this.#sweep = new Sweep(areas);
    this.#fills = fills;
    this.#has_details = has_details;
  }

  *apply(rows: Iterable<Row>): Generator<Row> {
    let next = 1;
    for (const row of rows) {
      if (this.#fills && row !== PAUSE) {
        yield* this.#missing_rows(next, row.number);
        next = row.number + row.repeats;
        while (row.repeats > 1 && (row.merged || this.#fills_row(row.number))) yield this.#merge(first_of(row));
      }
      yield row === PAUSE ? row : this.#merge(row);
    }
    if (this.#fills) yield* this.#missing_rows(next, Infinity);
  }

  /** A file need not store a row that has nothing but covered cells. */
  *#missing_rows(first: number, end: number): Generator<Row> {
    for (let number = first; number < end && this.#fills_row(number); number++) yield this.#merge(new_row(number));
  }

  #fills_row(number: number): boolean {
    return this.#sweep.crossing.some(
      (area) => area.bottom >= number && area.bottom - area.top < WHOLE_COLUMN && this.#values.has(area),
    );
  }

  #merge(row: Row): Row {
    for (const area of this.#sweep.move_to(row.number, row.merged)) {
      if (row.number === area.top) this.#note_value(row, area);
      const [cell, detail] = this.#values.get(area) ?? [];
      const first = row.number === area.top ? area.left + 1 : area.left;
      const stored = Math.max(row.cells.length, row.details?.length ?? 0);
      const last = Math.min(area.right, cell === undefined ? stored : MAX_COLUMN);
      for (let column = first; column <= last; column++) {
        if (column <= row.cells.length) row.cells[column - 1] = undefined;
        if (row.details?.[column - 1]) row.details[column - 1] = undefined;
        put_cell(row, column, copy_of(cell));
        put_detail(row, column, detail);
      }
      trim_cells(row.cells);
    }
    return row;
  }

  #note_value(row: Row, area: Area): void {
    const cell = row.cells[area.left - 1];
    if (cell === undefined) return;
    if (this.#has_details) put_detail(row, area.left, { ...row.details?.[area.left - 1], merged: area });
    if (this.#fills) this.#values.set(area, [cell, row.details?.[area.left - 1]]);
  }
}

/** Takes the first of the rows that one stands for. */
export function first_of(row: Row): Row {
  const first = { ...row, cells: row.cells.map(copy_of), details: row.details?.slice(), repeats: 1 };
  row.number++;
  row.repeats--;
  // What is merged within a repeated row is merged in each.
  row.merged = row.merged
    ?.filter(({ top, bottom }) => top === bottom)
    .map((area) => ({ ...area, top: row.number, bottom: row.number }));
  row.characters = 0;
  return first;
}
