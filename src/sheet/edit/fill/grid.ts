// The cells of a worksheet's XML. A row is taken apart only when it is looked at, and rewritten only if it changes.
import { column_name } from '../../../core/range/format.js';
import { type Area, range_of, stored_area } from '../../model/area.js';
import { damaged } from '../../model/failure.js';
import { attribute, type Element, edited, elements, first, with_attributes, xml_of } from './xml.js';

interface StoredRow {
  element: Element;
  /** By column. */
  cells: Map<number, Element> | undefined;
  is_changed: boolean;
  is_new: boolean;
}

export class Grid {
  readonly prefix: string;
  /** The XML before and after the rows. */
  head: string;
  tail: string;
  is_changed = false;
  readonly #data: Element;
  readonly #rows = new Map<number, StoredRow>();
  readonly #written: Area = { top: Infinity, left: Infinity, bottom: 0, right: 0 };

  constructor(xml: string) {
    const data = first(xml, 'sheetData');
    if (!data) throw damaged('a sheet has no place for its cells');
    this.#data = { ...data, inner: '' };
    this.prefix = data.prefix;
    this.head = xml.slice(0, data.start);
    this.tail = xml.slice(data.end);
    let number = 0;
    for (const element of elements(data.inner, 'row')) {
      number = Number(attribute(element, 'r') ?? number + 1);
      if (!Number.isSafeInteger(number) || number < 1) throw damaged('a row has no valid number');
      const row = this.#rows.get(number);
      if (!row) this.#rows.set(number, { element, cells: undefined, is_changed: false, is_new: false });
      else for (const [column, cell] of cells_in(element, number)) this.set(number, column, cell);
    }
  }

  /** The numbers of the rows that the file has, or of those among them whose XML holds a pattern. */
  row_numbers(pattern?: RegExp): number[] {
    const holds = ({ element, is_changed }: StoredRow): boolean =>
      !pattern || is_changed || pattern.test(element.inner);
    return [...this.#rows].filter(([, row]) => holds(row)).map(([number]) => number);
  }

  row(number: number): Element | undefined {
    return this.#rows.get(number)?.element;
  }

  is_new_row(number: number): boolean {
    return this.#rows.get(number)?.is_new ?? true;
  }

  cells(number: number): ReadonlyMap<number, Element> {
    const row = this.#rows.get(number);
    if (row) row.cells ??= cells_in(row.element, number);
    return row?.cells ?? new Map();
  }

  get(row: number, column: number): Element | undefined {
    return this.cells(row).get(column);
  }

  /** The rows and columns of the cells that the file has within an area. */
  places_in({ top, left, bottom, right }: Area): [row: number, column: number][] {
    const is_short = bottom - top < this.#rows.size;
    const rows = is_short
      ? Array.from({ length: Math.max(bottom - top + 1, 0) }, (_, k) => top + k)
      : this.row_numbers().filter((row) => row >= top && row <= bottom);
    return rows.flatMap((row) =>
      [...this.cells(row).keys()]
        .filter((column) => column >= left && column <= right)
        .map((column): [number, number] => [row, column]),
    );
  }

  /** Sets a cell, or removes it. */
  set(number: number, column: number, cell: Element | undefined): void {
    if (!cell && !this.get(number, column)) return;
    const row = this.#changed_row(number);
    row.cells ??= cells_in(row.element, number);
    if (!cell) row.cells.delete(column);
    else {
      row.cells.set(column, cell);
      const { top, left, bottom, right } = this.#written;
      Object.assign(this.#written, {
        top: Math.min(top, number),
        left: Math.min(left, column),
        bottom: Math.max(bottom, number),
        right: Math.max(right, column),
      });
    }
  }

  /** The attributes of a row's height and style. */
  look_of(number: number): Record<string, string | undefined> {
    const row = this.row(number) ?? { attributes: '' };
    return Object.fromEntries(['s', 'customFormat', 'ht', 'customHeight'].map((name) => [name, attribute(row, name)]));
  }

  set_row_attributes(number: number, changes: Record<string, string | undefined>): void {
    const row = this.#changed_row(number);
    row.element = with_attributes(row.element, changes);
  }

  *xml(): Generator<string> {
    const { prefix, attributes } = this.#data;
    yield edited(this.head, 'dimension', (element) => this.#widened(element));
    yield `<${prefix}sheetData${attributes}>`;
    for (const [number, { element, cells, is_changed }] of [...this.#rows].sort(([a], [b]) => a - b)) {
      if (!is_changed) yield xml_of(attribute(element, 'r') ? element : with_attributes(element, { r: number }));
      else {
        const sorted = [...(cells ?? this.cells(number))].sort(([a], [b]) => a - b);
        const inner = sorted.map(([column, cell]) => xml_of(with_address(cell, column_name(column) + number))).join('');
        yield xml_of({ ...with_attributes(element, { r: number, spans: undefined }), inner });
      }
    }
    yield `</${prefix}sheetData>${this.tail}`;
  }

  /** A new row has the height and the style of the one above it. */
  #changed_row(number: number): StoredRow {
    let row = this.#rows.get(number);
    if (!row) {
      const element = with_attributes(
        { prefix: this.prefix, name: 'row', attributes: '', inner: '' },
        { r: number, ...this.look_of(number - 1) },
      );
      row = { element, cells: new Map(), is_changed: true, is_new: true };
      this.#rows.set(number, row);
    }
    row.is_changed = this.is_changed = true;
    return row;
  }

  /** Some readers trust the stated size. */
  #widened(dimension: Element): Element | undefined {
    const [old, own] = [stored_area(attribute(dimension, 'ref')), this.#written];
    if (!old || own.bottom === 0 || old.bottom + old.right === Infinity) return undefined;
    const [top, left] = [Math.min(old.top, own.top), Math.min(old.left, own.left)];
    return with_attributes(dimension, {
      ref: range_of({ top, left, bottom: Math.max(old.bottom, own.bottom), right: Math.max(old.right, own.right) }),
    });
  }
}

function cells_in({ inner }: Element, row: number): Map<number, Element> {
  const cells = new Map<number, Element>();
  let column = 0;
  for (const cell of elements(inner, 'c')) {
    const address = attribute(cell, 'r');
    const area = address === undefined ? undefined : stored_area(address);
    if (address !== undefined && area?.top !== row) throw damaged(`the cell ${address} is stored in row ${row}`);
    column = area?.left ?? column + 1;
    cells.set(column, cell);
  }
  return cells;
}

/** The address comes first, as other programs write it. */
function with_address(cell: Element, address: string): Element {
  const start = ` r="${address}"`;
  return cell.attributes.startsWith(start)
    ? cell
    : { ...cell, attributes: start + with_attributes(cell, { r: undefined }).attributes };
}
