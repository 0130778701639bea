// What a formula computes with.

/** An error that is a value, such as `#N/A`. A function may throw one, and its call then has that value. */
export class CellError {
  constructor(readonly code: string) {}
}

export const NULL = /* @__PURE__ */ new CellError('#NULL!');
export const DIV0 = /* @__PURE__ */ new CellError('#DIV/0!');
export const VALUE = /* @__PURE__ */ new CellError('#VALUE!');
export const REF = /* @__PURE__ */ new CellError('#REF!');
export const NAME = /* @__PURE__ */ new CellError('#NAME?');
export const NUM = /* @__PURE__ */ new CellError('#NUM!');
export const NA = /* @__PURE__ */ new CellError('#N/A');
export const CALC = /* @__PURE__ */ new CellError('#CALC!');

/** Those that a cell can store by itself, in the order of `ERROR.TYPE`. */
export const ERRORS: readonly CellError[] = [NULL, DIV0, VALUE, REF, NAME, NUM, NA];

/** Thrown when Excel's result is not known for certain. No formula can catch it. */
export class Uncertain {
  constructor(readonly reason: string) {}
}

/** An empty cell is `undefined`. */
export type Scalar = number | string | boolean | CellError | undefined;

/** The most values that an array may hold, which is two whole columns. */
const MAX_VALUES = 2 ** 21;

/** Values in rows and columns, which are counted from 0. */
export abstract class Matrix {
  abstract readonly height: number;
  abstract readonly width: number;
  /** How many rows have to be looked at. Any further ones are like the last of these, as in a whole column. */
  abstract readonly varying: number;
  abstract at(row: number, column: number): Scalar;

  get size(): number {
    return this.height * this.width;
  }

  /** Row by row. */
  values(): Scalar[] {
    return new Values(this.height, this.width, (i, j) => this.at(i, j)).list;
  }

  mapped(change: (value: Scalar) => Scalar): Matrix {
    return new Values(this.height, this.width, (i, j) => change(this.at(i, j)), this.varying);
  }

  part(top: number, left: number, height: number, width: number): Matrix {
    return new Values(height, width, (i, j) => this.at(top + i, left + j), Math.max(this.varying - top, 1));
  }
}

/** An array that has been computed. */
export class Values extends Matrix {
  readonly varying: number;
  /** The values of the rows that vary. */
  readonly list: Scalar[] = [];

  constructor(
    readonly height: number,
    readonly width: number,
    value_at: (row: number, column: number) => Scalar,
    varying = height,
  ) {
    super();
    this.varying = Math.min(varying, height);
    if (height < 1 || width < 1) throw CALC;
    if (this.varying * width > MAX_VALUES) throw new Uncertain('an array would have more than 2,097,152 values');
    let characters = 0;
    for (let i = 0; i < this.varying; i++) {
      for (let j = 0; j < width; j++) {
        const value = value_at(i, j);
        if (typeof value === 'string') characters += value.length;
        this.list.push(value);
      }
      if (characters > 16 * MAX_VALUES) throw new Uncertain('an array would have more than 33 million characters');
    }
  }

  at(row: number, column: number): Scalar {
    return this.list[Math.min(row, this.varying - 1) * this.width + column];
  }
}

/** Several ranges at once, as in `(A1:A3,C1:C3)` or `Jan:Dec!A1`. */
export class Union {
  constructor(readonly parts: readonly Matrix[]) {}
}

export type Value = Scalar | Matrix | Union;

export function fail(error: CellError): never {
  throw error;
}

export function doubt(reason: string): never {
  throw new Uncertain(reason);
}

/** The value, unless it is an error, which is thrown. */
export function sound<T>(value: T | CellError): T {
  if (value instanceof CellError) throw value;
  return value;
}

export function as_matrix(value: Value): Matrix {
  if (value instanceof Union) throw VALUE;
  return value instanceof Matrix ? value : new Values(1, 1, () => value);
}

/** A value of an array that is spread over a larger one: a single row or column repeats, and the rest is `#N/A`. */
export function spread_at(matrix: Matrix, row: number, column: number): Scalar {
  const [i, j] = [matrix.height === 1 ? 0 : row, matrix.width === 1 ? 0 : column];
  return i < matrix.height && j < matrix.width ? matrix.at(i, j) : NA;
}

export function transposed(matrix: Matrix): Matrix {
  return new Values(matrix.width, matrix.height, (i, j) => matrix.at(j, i));
}
