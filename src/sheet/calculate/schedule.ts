// Computes formulas in an order in which each finds the results that it needs. The stack is a list, so a chain may be of any length.
import type { Budget } from '../model/budget.js';
import { type Formula, Pending } from './cells.js';
import type { Evaluator } from './evaluate.js';
import {
  as_matrix,
  CellError,
  doubt,
  ERRORS,
  type Matrix,
  type Scalar,
  spread_at,
  Uncertain,
  Values,
} from './values.js';

/** Leaves each formula that was waiting either computed or uncertain. */
export function compute(evaluator: Evaluator, formulas: readonly Formula[], budget: Budget): void {
  const stack = formulas.toReversed();
  for (let formula = stack.at(-1); formula; formula = stack.at(-1)) {
    if (formula.state !== 'waiting' && formula.state !== 'started') {
      stack.pop();
      continue;
    }
    formula.state = 'started';
    try {
      store(formula, as_matrix(evaluator.result_of(formula)), budget);
      formula.state = 'computed';
    } catch (error) {
      // The top ones come first, since a column mostly builds on the cells above.
      if (error instanceof Pending) for (const other of error.formulas.toReversed()) stack.push(other);
      else if (error instanceof Uncertain) formula.state = error;
      else throw error;
    }
  }
}

function store({ sheet, area, kind }: Formula, result: Matrix, budget: Budget): void {
  const [height, width] = [area.bottom - area.top + 1, area.right - area.left + 1];
  if (kind === 'dynamic' && (result.height !== height || result.width !== width))
    doubt(`it would spill over ${result.height} by ${result.width} cells, and the file has ${height} by ${width}`);
  const values = new Values(height, width, (i, j) => storable(spread_at(result, i, j)));
  for (const [at, value] of values.list.entries()) {
    if (typeof value === 'string') budget.spend(2 * value.length);
    sheet.set(area.top + Math.floor(at / width), area.left + (at % width), value);
  }
}

function storable(value: Scalar): Scalar {
  if (value instanceof CellError && !ERRORS.includes(value))
    doubt(`its result is ${value.code}, which only Excel can store`);
  return value ?? 0;
}
