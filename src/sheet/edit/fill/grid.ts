// The cells of a worksheet's XML. Each row is kept as text, and only the few that were last looked at are taken apart.
import { column_name } from '../../../core/range/format.js';
import { column_number } from '../../../core/range/parse.js';
import { type Area, MAX_COLUMNS, MAX_ROWS, range_of, stored_area } from '../../model/area.js';
import { damaged, Fault } from '../../model/failure.js';
import { attribute, type Element, edited, elements, first, with_attributes, xml_of } from './xml.js';

interface StoredRow extends Element {
  /** The number that the addresses in its text have. */
  written_as: number;
  is_changed: boolean;
  is_new: boolean;
}

/** A row that is taken apart. Its cells are by column, and have no address. */
interface OpenRow {
  cells: Map<number, Element>;
  is_dirty: boolean;
}

/** Enough for a row, its neighbours and the row that it is a copy of. */
const OPEN_ROWS = 8;
const NO_CELLS: ReadonlyMap<number, Element> = /* @__PURE__ */ new Map();
const USUAL_ADDRESS = /^ r="([A-Z]{1,3})(\d+)"/;

export class Grid {
  readonly prefix: string;
  /** The XML before and after the rows. */
  head: string;
  tail: string;
  is_changed = false;
  readonly #data: Element;
  /** By number. */
  #rows: (StoredRow | undefined)[] = [];
  readonly #open = new Map<StoredRow, OpenRow>();
  readonly #extent: Area = { top: Infinity, left: Infinity, bottom: 0, right: 0 };

  constructor(xml: string) {
    const data = first(xml, 'sheetData');
    if (!data) throw damaged('a sheet has no place for its cells');
    this.#data = { ...data, inner: '' };
    this.prefix = data.prefix;
    this.head = xml.slice(0, data.start);
    this.tail = xml.slice(data.end);
    let number = 0;
    for (const { prefix, name, attributes, inner } of elements(data.inner, 'row')) {
      number = Number(attribute({ attributes }, 'r') ?? number + 1);
      if (!Number.isInteger(number) || number < 1 || number > MAX_ROWS) throw damaged('a row has no valid number');
      const row = { prefix, name, attributes, inner, written_as: number, is_changed: false, is_new: false };
      if (this.#rows[number]) for (const [column, cell] of cells_in(row)) this.set(number, column, cell);
      else this.#rows[number] = row;
    }
  }

  /** The numbers of the rows that there are from one to another, or of those among them whose XML holds a pattern. */
  row_numbers(top = 1, bottom = Infinity, pattern?: RegExp): number[] {
    const numbers: number[] = [];
    const holds = (row: StoredRow): boolean => !pattern || this.#open.get(row)?.is_dirty || pattern.test(row.inner);
    for (let number = top; number <= bottom && number < this.#rows.length; number++) {
      const row = this.#rows[number];
      if (row && holds(row)) numbers.push(number);
    }
    return numbers;
  }

  row(number: number): Pick<Element, 'attributes'> | undefined {
    return this.#rows[number];
  }

  is_new_row(number: number): boolean {
    return this.#rows[number]?.is_new ?? true;
  }

  cells(number: number): ReadonlyMap<number, Element> {
    const row = this.#rows[number];
    return row ? this.#opened(row).cells : NO_CELLS;
  }

  get(row: number, column: number): Element | undefined {
    return this.cells(row).get(column);
  }

  /** Each cell that there is within an area, row by row. */
  *cells_in({ top, left, bottom, right }: Area): Generator<[row: number, column: number, cell: Element]> {
    for (const row of this.row_numbers(top, bottom)) {
      const cells = this.cells(row);
      const columns =
        right - left < cells.size ? Array.from({ length: right - left + 1 }, (_, k) => left + k) : [...cells.keys()];
      for (const column of columns) {
        const cell = column >= left && column <= right && cells.get(column);
        if (cell) yield [row, column, cell];
      }
    }
  }

  /** Sets a cell, or removes it. */
  set(number: number, column: number, cell: Element | undefined): void {
    if (!cell && !this.get(number, column)) return;
    const open = this.#opened(this.#changed_row(number));
    open.is_dirty = true;
    if (!cell) open.cells.delete(column);
    else {
      open.cells.set(column, cell);
      this.#extend(number, column);
    }
  }

  /** Moves the cells of an area down or up. Whole rows take their heights along. */
  move(area: Area, by: number): void {
    const numbers = area.bottom + by > MAX_ROWS ? this.row_numbers(Math.max(MAX_ROWS - by + 1, area.top)) : [];
    for (const [row, column, cell] of numbers.length > 0 ? this.cells_in({ ...area, top: numbers[0] as number }) : [])
      if (has_content(cell))
        throw new Fault('SHEET_LIMIT', "this cell would move past a sheet's limit of 1,048,576 rows", {
          place: { row, column },
        });
    if (area.left === 1 && area.right === MAX_COLUMNS && area.bottom === Infinity) this.#insert_rows(area.top, by);
    else this.#move_cells(area, by);
  }

  /** The attributes of a row's height, style and level. */
  look_of(number: number): Record<string, string | undefined> {
    const row = this.row(number) ?? { attributes: '' };
    return Object.fromEntries(
      ['s', 'customFormat', 'ht', 'customHeight', 'outlineLevel'].map((name) => [name, attribute(row, name)]),
    );
  }

  set_row_attributes(number: number, changes: Record<string, string | undefined>): void {
    const row = this.#changed_row(number);
    row.attributes = with_attributes(row, changes).attributes;
  }

  *xml(): Generator<string> {
    for (const [row, open] of this.#open) this.#close(row, open);
    const { prefix, attributes } = this.#data;
    yield edited(this.head, 'dimension', (element) => this.#widened(element));
    yield `<${prefix}sheetData${attributes}>`;
    for (const number of this.row_numbers()) {
      const row = this.#rows[number] as StoredRow;
      if (!row.is_changed && row.written_as === number && attribute(row, 'r')) yield xml_of(row);
      else {
        const inner = row.written_as === number ? row.inner : xml_of_cells(cells_in(row), number);
        yield xml_of({
          ...with_attributes(row, row.is_changed ? { r: number, spans: undefined } : { r: number }),
          inner,
        });
      }
    }
    yield `</${prefix}sheetData>${this.tail}`;
  }

  #insert_rows(top: number, count: number): void {
    if (top >= this.#rows.length) return;
    this.#rows = this.#rows
      .slice(0, top)
      .concat(new Array(count), this.#rows.slice(top, Math.max(MAX_ROWS + 1 - count, top)));
    this.is_changed = true;
    const { left, right } = stored_area(attribute(first(this.head, 'dimension') ?? { attributes: '' }, 'ref')) ?? {
      left: 1,
      right: 1,
    };
    this.#extend(Math.min(this.#rows.length - 1, MAX_ROWS), Math.min(left, right));
  }

  #move_cells(area: Area, by: number): void {
    const numbers = this.row_numbers(area.top, area.bottom);
    const landing = { ...area, top: area.top + by, bottom: area.bottom + by };
    for (const [row, column] of this.cells_in(landing))
      if (row < area.top || row > area.bottom) this.set(row, column, undefined);
    for (const number of by > 0 ? numbers.toReversed() : numbers) {
      for (const [, column, cell] of [...this.cells_in({ ...area, top: number, bottom: number })]) {
        this.set(number, column, undefined);
        if (number + by <= MAX_ROWS) this.set(number + by, column, cell);
      }
    }
  }

  #opened(row: StoredRow): OpenRow {
    let open = this.#open.get(row);
    if (!open) {
      if (this.#open.size >= OPEN_ROWS) this.#close(...(this.#open.entries().next().value as [StoredRow, OpenRow]));
      open = { cells: cells_in(row), is_dirty: false };
      this.#open.set(row, open);
    }
    return open;
  }

  #close(row: StoredRow, { cells, is_dirty }: OpenRow): void {
    if (is_dirty) row.inner = xml_of_cells(cells, row.written_as);
    this.#open.delete(row);
  }

  /** A new row has the height and the style of the one above it. */
  #changed_row(number: number): StoredRow {
    let row = this.#rows[number];
    if (!row) {
      const above = this.#rows[number - 1];
      const blank = {
        prefix: this.prefix,
        name: 'row',
        attributes: ' r=""',
        inner: '',
        written_as: number,
        is_changed: true,
        is_new: true,
      };
      row = above?.is_new
        ? { ...blank, attributes: above.attributes }
        : with_attributes(blank, this.look_of(number - 1));
      this.#rows[number] = row;
    }
    row.is_changed = this.is_changed = true;
    return row;
  }

  #extend(row: number, column: number): void {
    const extent = this.#extent;
    extent.top = Math.min(extent.top, row);
    extent.left = Math.min(extent.left, column);
    extent.bottom = Math.max(extent.bottom, row);
    extent.right = Math.max(extent.right, column);
  }

  /** Some readers trust the stated size. */
  #widened(dimension: Element): Element | undefined {
    const [old, own] = [stored_area(attribute(dimension, 'ref')), this.#extent];
    if (!old || own.bottom === 0 || old.bottom + old.right === Infinity) return undefined;
    const [top, left] = [Math.min(old.top, own.top), Math.min(old.left, own.left)];
    return with_attributes(dimension, {
      ref: range_of({ top, left, bottom: Math.max(old.bottom, own.bottom), right: Math.max(old.right, own.right) }),
    });
  }
}

/** Whether a cell has a value or a formula, and not just a style. */
export function has_content(cell: Element | undefined): boolean {
  return cell !== undefined && cell.inner.trim() !== '';
}

function cells_in({ inner: xml, written_as }: StoredRow): Map<number, Element> {
  const cells = new Map<number, Element>();
  let column = 0;
  for (const { prefix, name, attributes, inner } of elements(xml, 'c')) {
    const usual = USUAL_ADDRESS.exec(attributes);
    const address = usual ? undefined : attribute({ attributes }, 'r');
    const area = address === undefined ? undefined : stored_area(address);
    if (usual ? Number(usual[2]) !== written_as : address !== undefined && area?.top !== written_as)
      throw damaged(`the cell ${attribute({ attributes }, 'r')} is stored in row ${written_as}`);
    column = usual ? column_number(usual[1] as string) : (area?.left ?? column + 1);
    if (column > MAX_COLUMNS) throw damaged(`row ${written_as} has a cell past the last column`);
    const cell = { prefix, name, attributes: usual ? attributes.slice(usual[0].length) : attributes, inner };
    cells.set(column, address === undefined ? cell : with_attributes(cell, { r: undefined }));
  }
  return cells;
}

/** The address comes first, as other programs write it. Joining gives one flat string, which takes the least memory. */
function xml_of_cells(cells: ReadonlyMap<number, Element>, row: number): string {
  const columns = [...cells.keys()].sort((a, b) => a - b);
  const texts = columns.map((column) => {
    const { prefix, attributes, inner } = cells.get(column) as Element;
    return `<${prefix}c r="${column_name(column)}${row}"${attributes}${inner === '' ? '/>' : `>${inner}</${prefix}c>`}`;
  });
  return texts.join('');
}
