// Puts values into one sheet, and refuses what would damage it.

import { is_true } from '../../formats/xml/text.js';
import { type Area, MAX_COLUMNS, MAX_ROWS, stored_area, text_of_area } from '../../model/area.js';
import { AreaIndex } from '../../model/area-index.js';
import type { Cell } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';
import { under_format } from '../../model/number-format/format.js';
import { precision_of, serial_of, storable, text_element } from '../write/values.js';
import { Columns } from './columns.js';
import type { DateStyles } from './date-styles.js';
import { array_areas, formula_in, unshare } from './formulas.js';
import { Grid } from './grid.js';
import type { Occupant } from './room.js';
import type { TablePart } from './table.js';
import { attribute, type Element, edited, elements, with_attributes } from './xml.js';

/** What a sheet needs of its workbook. */
export interface BookContext {
  date1904: boolean;
  date_styles(): DateStyles;
}

/** The width that a day needs, and a day with its time. A column's default is too narrow for either. */
const DATE_WIDTHS = [12, 18, 18];

export class SheetEditor {
  readonly name: string;
  readonly grid: Grid;
  readonly tables: readonly TablePart[];
  readonly merged: Occupant[];
  /** Whether a cell that held a formula holds none now, or another. */
  has_lost_formula = false;
  readonly #book: BookContext;
  readonly #columns: Columns;
  /** By row, the first and the last column of each run of cells that has been written. */
  readonly #written: (number[] | undefined)[] = [];
  /** By row, the columns whose formulas have other results. */
  readonly #renewed: (number[] | undefined)[] = [];
  #is_unshared = false;
  /** Found when it is first needed, and anew once cells have moved. */
  #positions: { merged?: AreaIndex<Occupant>; tables?: AreaIndex<TablePart>; arrays?: Occupant[] } = {};

  constructor(name: string, xml: string, tables: readonly TablePart[], book: BookContext) {
    this.name = name;
    this.grid = new Grid(xml);
    this.tables = tables;
    this.merged = [...elements(this.grid.tail, 'mergeCell')].flatMap((element) => {
      const area = stored_area(attribute(element, 'ref'));
      return area ? { area, name: 'the merged area' } : [];
    });
    this.#book = book;
    this.#columns = new Columns(this.grid);
  }

  arrays(): Occupant[] {
    this.#positions.arrays ??= array_areas(this.grid).map((area) => ({ area, name: 'the array formula' }));
    return this.#positions.arrays;
  }

  merged_at(row: number, column: number): Area | undefined {
    this.#positions.merged ??= new AreaIndex(this.merged);
    return this.#positions.merged.at(row, column)?.area;
  }

  table_at(row: number, column: number): TablePart | undefined {
    this.#positions.tables ??= new AreaIndex(this.tables);
    return this.#positions.tables.at(row, column);
  }

  forget_positions(): void {
    this.#positions = {};
  }

  merge(areas: readonly Area[]): void {
    if (areas.length === 0) return;
    for (const area of areas) this.merged.push({ area, name: 'the merged area' });
    this.#positions.merged = undefined;
    this.grid.tail = edited(this.grid.tail, 'mergeCells', (list) => ({
      ...(attribute(list, 'count') ? with_attributes(list, { count: this.merged.length }) : list),
      inner: list.inner + areas.map((area) => `<${list.prefix}mergeCell ref="${text_of_area(area)}"/>`).join(''),
    }));
  }

  /** Sets a cell's value, or empties it. It keeps its style, unless that is given. */
  put(row: number, column: number, value: unknown, given_style?: number): void {
    if (row > MAX_ROWS || column > MAX_COLUMNS)
      throw new Fault('SHEET_LIMIT', "the values would go past a sheet's limit of 1,048,576 rows by 16,384 columns");
    const cell = storable(value, row, column, this.#book.date1904);
    const covering = cell === undefined ? undefined : this.merged_at(row, column);
    if (covering && (covering.top < row || covering.left < column))
      this.refuse(
        row,
        column,
        `the cell is hidden within the merged area ${text_of_area(covering)}, so only its top left can hold a value`,
        'give rows that have null in its place',
      );
    const style = given_style ?? this.style_at(row, column);
    const needs_element =
      cell !== undefined || this.grid.get(row, column) || style !== this.#default_style(row, column);
    const stored = under_format(cell, () => this.#book.date_styles().format_of(style));
    this.replace(row, column, needs_element ? this.#element_of(stored, style, column) : undefined);
  }

  /** Sets a cell's whole element, or removes it. */
  replace(row: number, column: number, element: Element | undefined): void {
    if (this.is_written(row, column)) this.refuse(row, column, 'two of the ranges hold this cell');
    // The arrays must be known before the first of them is overwritten.
    this.arrays();
    const runs = this.#written[row];
    if (!runs) this.#written[row] = [column, column];
    else if (runs.at(-1) === column - 1) runs[runs.length - 1] = column;
    else runs.push(column, column);
    const formula = formula_in(this.grid.get(row, column));
    if (formula) this.has_lost_formula = true;
    if (formula?.inner && attribute(formula, 't') === 'shared') this.unshare();
    this.grid.set(row, column, element);
  }

  /** Whether a cell, or any from it to the column `last`, has been written. */
  is_written(row: number, column: number, last = column): boolean {
    const runs = this.#written[row] ?? [];
    for (let at = 0; at < runs.length; at += 2)
      if ((runs[at] as number) <= last && (runs[at + 1] as number) >= column) return true;
    return false;
  }

  has_written(area: Area): boolean {
    for (let row = area.top; row <= area.bottom && row < this.#written.length; row++)
      if (this.is_written(row, area.left, area.right)) return true;
    return false;
  }

  /** Notes that a formula's cell has another result now, or none. The cell is given unless it stays as it is. */
  set_result(row: number, column: number, cell: Element | undefined): void {
    if (cell) this.grid.set(row, column, cell);
    if (!this.#renewed[row]?.push(column)) this.#renewed[row] = [column];
  }

  /** Whether a value or a result in an area may be other than it was. */
  has_changed(area: Area): boolean {
    for (let row = area.top; row <= area.bottom && row < this.#renewed.length; row++)
      if (this.#renewed[row]?.some((column) => column >= area.left && column <= area.right)) return true;
    return this.has_written(area);
  }

  unshare(): void {
    if (!this.#is_unshared) unshare(this.grid);
    this.#is_unshared = true;
  }

  /** A cell's own style. One that is new takes that of the cell above, if it continues that or is in a new row. */
  style_at(row: number, column: number): number {
    const follows = (): boolean => this.grid.is_new_row(row) || this.is_written(row - 1, column);
    const model = this.grid.get(row, column) ?? (follows() ? this.grid.get(row - 1, column) : undefined);
    return model ? Number(attribute(model, 's') ?? 0) : this.#default_style(row, column);
  }

  new_cell(style: number): Element {
    return { prefix: this.grid.prefix, name: 'c', attributes: style ? ` s="${style}"` : '', inner: '' };
  }

  /** To be called when all values are in. */
  finish(): void {
    for (const { area } of this.arrays()) {
      const is_one_cell = area.top === area.bottom && area.left === area.right;
      if (is_one_cell || !this.has_written(area)) continue;
      const cells = [...this.grid.cells_in(area)];
      const written = cells.filter(([row, column]) => this.is_written(row, column));
      const keeps_formula = formula_in(this.grid.get(area.top, area.left)) !== undefined;
      const [row, column] = written[0] ?? [];
      if (row && column && (keeps_formula || cells.length > written.length))
        this.refuse(
          row,
          column,
          `the cell is a part of the array formula ${text_of_area(area)}, which can only be filled whole`,
        );
    }
    this.#columns.save();
  }

  refuse(row: number, column: number, reason: string, advice?: string): never {
    throw new Fault('SHEET_CELL', reason, { place: { row, column }, advice });
  }

  /** Text is written within its cell, so that the shared strings stay as they are. */
  #element_of(cell: Cell, style: number, column: number): Element {
    const { prefix } = this.grid;
    const holding = (own_style: number, type: string | undefined, inner: string): Element => {
      const attributes = (own_style ? ` s="${own_style}"` : '') + (type ? ` t="${type}"` : '');
      return { prefix, name: 'c', attributes, inner };
    };
    const value = (number: number): string => `<${prefix}v>${number}</${prefix}v>`;
    if (cell === undefined) return this.new_cell(style);
    if (typeof cell === 'string')
      return holding(style, 'inlineStr', `<${prefix}is>${text_element(cell, prefix)}</${prefix}is>`);
    if (typeof cell !== 'object')
      return holding(style, typeof cell === 'boolean' ? 'b' : undefined, value(Number(cell)));
    const serial = serial_of(cell, this.#book.date1904);
    const date_style = this.#book.date_styles().for_date(style, serial);
    if (date_style !== style) this.#columns.widen(column, DATE_WIDTHS[precision_of(serial)] as number);
    return holding(date_style, undefined, value(serial));
  }

  #default_style(row: number, column: number): number {
    const own = this.grid.row(row);
    return own && is_true(attribute(own, 'customFormat'))
      ? Number(attribute(own, 's') ?? 0)
      : this.#columns.style_of(column);
  }
}
