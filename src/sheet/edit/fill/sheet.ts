// Puts values into one sheet, and refuses what would damage it.

import { is_true } from '../../formats/xml/text.js';
import { type Area, contains, range_of, stored_area } from '../../model/area.js';
import type { Cell } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';
import { under_format } from '../../model/number-format/format.js';
import { MAX_COLUMNS, MAX_ROWS, precision_of, serial_of, storable, text_element } from '../write/values.js';
import type { DateStyles } from './date-styles.js';
import { array_areas, formula_in, unshare } from './formulas.js';
import { Grid } from './grid.js';
import { attribute, type Element, elements, first, with_attributes, xml_of } from './xml.js';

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
  readonly merged: Area[];
  /** Whether a cell that held a formula holds none now, or another. */
  has_lost_formula = false;
  readonly #book: BookContext;
  readonly #columns: Element[];
  readonly #arrays: Area[];
  readonly #written = new Set<number>();
  readonly #date_widths = new Map<number, number>();
  #is_unshared = false;

  constructor(name: string, xml: string, book: BookContext) {
    this.name = name;
    this.grid = new Grid(xml);
    this.merged = [...elements(this.grid.tail, 'mergeCell')].flatMap(
      (element) => stored_area(attribute(element, 'ref')) ?? [],
    );
    this.#book = book;
    this.#columns = [...elements(this.grid.head, 'col')];
    this.#arrays = array_areas(this.grid);
  }

  /** Sets a cell's value, or empties it. It keeps its style, unless that is given. */
  put(row: number, column: number, value: unknown, given_style?: number): void {
    if (row > MAX_ROWS || column > MAX_COLUMNS)
      throw new Fault('SHEET_LIMIT', "the values would go past a sheet's limit of 1,048,576 rows by 16,384 columns");
    const cell = storable(value, row, column, this.#book.date1904);
    const covering = cell === undefined ? undefined : this.merged.find((area) => contains(area, row, column));
    if (covering && (covering.top < row || covering.left < column))
      this.refuse(
        row,
        column,
        `the cell is hidden within the merged area ${range_of(covering)}, so only its top left can hold a value`,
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
    this.#written.add(row * MAX_COLUMNS + column - 1);
    const formula = formula_in(this.grid.get(row, column));
    if (formula) this.has_lost_formula = true;
    if (formula?.inner && attribute(formula, 't') === 'shared') this.unshare();
    this.grid.set(row, column, element);
  }

  is_written(row: number, column: number): boolean {
    return this.#written.has(row * MAX_COLUMNS + column - 1);
  }

  unshare(): void {
    if (!this.#is_unshared) unshare(this.grid);
    this.#is_unshared = true;
  }

  /** A cell's own style. One that is new takes that of the cell above, if it continues that or is in a new row. */
  style_at(row: number, column: number): number {
    const follows = this.grid.is_new_row(row) || this.is_written(row - 1, column);
    const model = this.grid.get(row, column) ?? (follows ? this.grid.get(row - 1, column) : undefined);
    return model ? Number(attribute(model, 's') ?? 0) : this.#default_style(row, column);
  }

  new_cell(style: number): Element {
    return { prefix: this.grid.prefix, name: 'c', attributes: style ? ` s="${style}"` : '', inner: '' };
  }

  /** To be called when all values are in. */
  finish(): void {
    for (const area of this.#arrays) {
      const places = this.grid.places_in(area).filter(([row, column]) => this.is_written(row, column));
      const [place] = places;
      const size = (area.bottom - area.top + 1) * (area.right - area.left + 1);
      const keeps_formula = formula_in(this.grid.get(area.top, area.left)) !== undefined;
      if (place && size > 1 && (keeps_formula || this.grid.places_in(area).length > places.length))
        this.refuse(
          ...place,
          `the cell is a part of the array formula ${range_of(area)}, which can only be filled whole`,
        );
    }
    const sizes = first(this.grid.head, 'sheetFormatPr');
    const usual_width = Number(
      (sizes && (attribute(sizes, 'defaultColWidth') ?? attribute(sizes, 'baseColWidth'))) ?? 0,
    );
    for (const [column, width] of this.#date_widths)
      if (width > usual_width && !this.#column_at(column)) this.#add_column(column, width);
  }

  refuse(row: number, column: number, reason: string, advice?: string): never {
    throw new Fault('SHEET_CELL', reason, { place: { row, column }, advice });
  }

  /** Text is written within its cell, so that the shared strings stay as they are. */
  #element_of(cell: Cell, style: number, column: number): Element {
    const { prefix } = this.grid;
    const holding = (own_style: number, type: string | undefined, inner: string): Element => ({
      ...with_attributes(this.new_cell(own_style), { t: type }),
      inner,
    });
    const value = (number: number): string => `<${prefix}v>${number}</${prefix}v>`;
    if (cell === undefined) return this.new_cell(style);
    if (typeof cell === 'string')
      return holding(style, 'inlineStr', `<${prefix}is>${text_element(cell, prefix)}</${prefix}is>`);
    if (typeof cell !== 'object')
      return holding(style, typeof cell === 'boolean' ? 'b' : undefined, value(Number(cell)));
    const serial = serial_of(cell, this.#book.date1904);
    const date_style = this.#book.date_styles().for_date(style, serial);
    if (date_style !== style)
      this.#date_widths.set(
        column,
        Math.max(DATE_WIDTHS[precision_of(serial)] as number, this.#date_widths.get(column) ?? 0),
      );
    return holding(date_style, undefined, value(serial));
  }

  #default_style(row: number, column: number): number {
    const [own, definition] = [this.grid.row(row), this.#column_at(column)];
    if (own && is_true(attribute(own, 'customFormat'))) return Number(attribute(own, 's') ?? 0);
    return Number((definition && attribute(definition, 'style')) ?? 0);
  }

  #column_at(column: number): Element | undefined {
    return this.#columns.find(
      (own) => Number(attribute(own, 'min')) <= column && Number(attribute(own, 'max')) >= column,
    );
  }

  /** The definitions of columns are in order, right before the rows. */
  #add_column(column: number, width: number): void {
    const { grid } = this;
    const added = `<${grid.prefix}col min="${column}" max="${column}" width="${width}" customWidth="1"/>`;
    const list = first(grid.head, 'cols') ?? {
      prefix: grid.prefix,
      name: 'cols',
      attributes: '',
      inner: '',
      start: grid.head.length,
      end: grid.head.length,
    };
    const at =
      [...elements(list.inner, 'col')].find((own) => Number(attribute(own, 'min')) > column)?.start ??
      list.inner.length;
    const inner = list.inner.slice(0, at) + added + list.inner.slice(at);
    grid.head = grid.head.slice(0, list.start) + xml_of({ ...list, inner }) + grid.head.slice(list.end);
  }
}
