// Makes rows of a worksheet's cells, whether the parser or the fast path has read them.

import { shift_formula } from '../../formula/shift.js';
import { check_cells } from '../../model/budget.js';
import { new_row, put_cell, put_detail, type Row } from '../../model/document.js';
import { type CellContext, put_iso, put_number, put_styled } from '../../model/number-format/styles.js';
import { no_shared_string } from '../string-table.js';
import { is_true } from '../xml/text.js';
import { type SharedStrings, unescape_text } from './strings.js';

export interface SheetContext extends CellContext {
  strings: SharedStrings;
  max_cells: number | undefined;
}

/** A cell's elements and attributes, without XML's entities. */
export interface WrittenCell {
  type: string | undefined;
  style: number;
  value?: string;
  inline?: string;
  formula?: WrittenFormula;
}

export interface WrittenFormula {
  text: string;
  /** Its index, if it is one that several cells share. */
  shared: string | undefined;
}

export class RowBuilder {
  /** The rows that are complete, and have not been taken. */
  rows: Row[] = [];
  row: Row = new_row(0);
  readonly context: SheetContext;
  #cells = 0;
  readonly #shared = new Map<string, { formula: string; row: number; column: number }>();

  constructor(context: SheetContext) {
    this.context = context;
  }

  end_row(): void {
    const { number, cells, details, hidden } = this.row;
    // One step can make thousands of rows that each reach a far column.
    this.#cells += cells.length;
    check_cells(this.#cells, this.context.max_cells);
    if (cells.length > 0 || details || hidden) this.rows.push(this.row);
    this.row = new_row(number);
  }

  put_shared_string(column: number, index: number, style: number): void {
    const text = this.context.strings.at(index) ?? no_shared_string(index, this.row.number, column);
    put_styled(this.row, column, text, style, this.context);
  }

  put(column: number, cell: WrittenCell): void {
    const has_value = this.#put_value(column, cell);
    if (cell.formula) this.put_formula(column, cell.formula, has_value);
  }

  /** A formula without a stored result is its own value. */
  put_formula(column: number, { text, shared }: WrittenFormula, has_value: boolean): void {
    const { row } = this;
    if (shared !== undefined && text)
      this.#shared.set(shared, { formula: unescape_text(text), row: row.number, column });
    if (has_value && !this.context.details) return;
    const first = text || shared === undefined ? undefined : this.#shared.get(shared);
    const own = first ? shift_formula(first.formula, row.number - first.row, column - first.column) : text;
    if (!own) return;
    const formula = unescape_text(own[0] === '=' ? own : `=${own}`);
    row.characters += formula.length + 40;
    if (!has_value) put_cell(row, column, formula);
    if (this.context.details) put_detail(row, column, { ...row.details?.[column - 1], formula });
  }

  /** Tells whether the cell has a value, which may be empty text. */
  #put_value(column: number, { type, style, value, inline }: WrittenCell): boolean {
    const stored = value?.trim();
    if (inline !== undefined && (type === 'inlineStr' || !value)) this.#put_text(column, inline, style);
    else if (value !== undefined && (type === 'str' || type === 'inlineStr'))
      this.#put_text(column, unescape_text(value), style);
    else if (!stored) return false;
    else if (type === 's') this.put_shared_string(column, Number(stored), style);
    else if (type === 'b') put_cell(this.row, column, is_true(stored) || Number(stored) === 1);
    else if (type === 'd') put_iso(this.row, column, stored, style, this.context);
    else if (type !== 'e' && Number.isFinite(Number(stored)))
      put_number(this.row, column, Number(stored), style, this.context);
    // An error; or NaN, INF or plain text, which some writers store without a type.
    else this.#put_text(column, unescape_text(stored), -1);
    return true;
  }

  #put_text(column: number, text: string, style: number): void {
    this.row.characters += text.length;
    put_styled(this.row, column, text, style, this.context);
  }
}
