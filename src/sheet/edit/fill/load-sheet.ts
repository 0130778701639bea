// Gives the evaluator the cells of a sheet that is being changed.
import { DAY } from '../../../core/calendar.js';
import { type Formula, Sheet } from '../../calculate/cells.js';
import { type Tree, tree_of, unknown_tree } from '../../calculate/syntax.js';
import { ERRORS, type Scalar, Uncertain } from '../../calculate/values.js';
import { type SharedStrings, unescape_text } from '../../formats/xlsx/strings.js';
import { is_true } from '../../formats/xml/text.js';
import { shift_formula } from '../../formula/shift.js';
import { type Area, contains, MAX_COLUMNS, MAX_ROWS, stored_area } from '../../model/area.js';
import type { Budget } from '../../model/budget.js';
import { formula_in, text_of_formula } from './formulas.js';
import type { SheetEditor } from './sheet.js';
import { value_of } from './stored-values.js';
import { attribute, type Element } from './xml.js';

export interface Loading {
  strings(): SharedStrings;
  budget: Budget;
  /** The serial number of 1 January 1970. */
  epoch: number;
  /** Whether a stored result may be kept. */
  trusts(result: Scalar): boolean;
  /** The cells of pivot tables whose sources have changed. */
  outdated: readonly Area[];
}

/** A formula's text, and the cell that it is written for. */
interface Origin {
  text: string;
  tree: Tree;
  row: number;
  column: number;
}

/** What was measured for a value, for a formula, and for each character of one that has a tree of its own. */
const [VALUE_BYTES, FORMULA_BYTES, CHARACTER_BYTES] = [24, 250, 80];

/** The tree of a cell that has no formula, but whose value cannot be relied on. */
export const NO_FORMULA = /* @__PURE__ */ unknown_tree('its value is not known');

export function load_sheet({ name, grid }: SheetEditor, loading: Loading): Sheet {
  const sheet = new Sheet(name);
  const origins = new Origins(loading.budget);
  for (const row of grid.row_numbers()) {
    if (is_true(attribute(grid.row(row) ?? { attributes: '' }, 'hidden'))) sheet.hidden_rows.add(row);
    const cells = grid.cells(row);
    loading.budget.spend(cells.size * VALUE_BYTES);
    for (const [column, cell] of cells) {
      const value = scalar_of(cell, loading);
      const is_known = !(value instanceof Uncertain) && !loading.outdated.some((area) => contains(area, row, column));
      if (value !== undefined && !(value instanceof Uncertain)) sheet.set(row, column, value);
      const element = formula_in(cell);
      if ((!element && is_known) || sheet.formula_at(row, column)) continue;
      const origin = element && origins.of(element, row, column);
      loading.budget.spend(FORMULA_BYTES);
      sheet.add({
        sheet,
        ...extent_of(cell, element, row, column),
        tree: origin?.tree ?? NO_FORMULA,
        rows: row - (origin?.row ?? row),
        columns: column - (origin?.column ?? column),
        state: is_known && value !== undefined && loading.trusts(value as Scalar) ? 'kept' : 'waiting',
      });
    }
  }
  return sheet;
}

/** Parses a formula once, for all the cells that it is shared by or filled down to. */
class Origins {
  readonly #shared = new Map<string | undefined, Origin>();
  readonly #above: (Origin | undefined)[] = [];

  constructor(private readonly budget: Budget) {}

  of(element: Element, row: number, column: number): Origin {
    const text = unescape_text(text_of_formula({ ...element, inner: element.inner.replaceAll('\r\n', '\n') }));
    const type = attribute(element, 't');
    if (text === '') {
      const reason = type === 'dataTable' ? 'it is a data table' : 'the file lacks its text';
      return (
        (type === 'shared' && this.#shared.get(attribute(element, 'si'))) || {
          text,
          tree: unknown_tree(reason),
          row,
          column,
        }
      );
    }
    let origin = this.#above[column];
    // A reference that left the sheet would become #REF! in the text, but start again in the tree.
    if (!origin || text.includes('#REF!') || shift_formula(origin.text, row - origin.row, 0) !== text) {
      this.budget.spend(text.length * CHARACTER_BYTES);
      origin = { text, tree: tree_of(text), row, column };
    }
    this.#above[column] = origin;
    if (type === 'shared') this.#shared.set(attribute(element, 'si'), origin);
    return origin;
  }
}

function extent_of(
  cell: Element,
  formula: Element | undefined,
  row: number,
  column: number,
): Pick<Formula, 'area' | 'kind'> {
  const area = { top: row, left: column, bottom: row, right: column };
  if (!formula || !/^(?:array|dataTable)$/.test(attribute(formula, 't') ?? '')) return { area, kind: 'plain' };
  const { bottom, right } = stored_area(attribute(formula, 'ref')) ?? area;
  return {
    area: {
      ...area,
      bottom: Math.max(Math.min(bottom, MAX_ROWS), row),
      right: Math.max(Math.min(right, MAX_COLUMNS), column),
    },
    kind: attribute(cell, 'cm') ? 'dynamic' : 'array',
  };
}

/** A picture, a linked record and the newer errors are stored elsewhere, with `#VALUE!` in their place. */
function scalar_of(cell: Element, { strings, epoch }: Loading): Scalar | Uncertain {
  const [value, type] = [value_of(cell, strings), attribute(cell, 't')];
  if (value === undefined) return undefined;
  if (type === 'e')
    return (!attribute(cell, 'vm') && ERRORS.find(({ code }) => code === value)) || new Uncertain(`${value}`);
  const own = type === 'd' ? Date.parse(`${value}`.replace(/(T[\d:.]+)$/, '$1Z')) / DAY + epoch : value;
  return typeof own === 'number' && !Number.isFinite(own) ? new Uncertain(`${value}`) : own;
}
