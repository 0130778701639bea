import { Range } from '../range.js';
import { type Definition, define, type Family } from '../signature.js';
import { CALC, CellError, ERRORS, Matrix, NA, type Scalar, Union, type Value } from '../values.js';

export function information(): Family {
  const test = (holds: (value: Scalar) => boolean): Definition => define(['any'], holds);
  const of_first = (result: (value: Scalar) => Value): Definition =>
    define(['value'], (value) => {
      if (value instanceof Range) return result(value.part(0, 0, 1, 1).at(0, 0));
      return value instanceof Matrix
        ? value.mapped(result as (value: Scalar) => Scalar)
        : result(value instanceof Union ? value.parts[0]?.at(0, 0) : value);
    });
  return {
    ISBLANK: test((value) => value === undefined),
    ISNUMBER: test((value) => typeof value === 'number'),
    ISTEXT: test((value) => typeof value === 'string'),
    ISNONTEXT: test((value) => typeof value !== 'string'),
    ISLOGICAL: test((value) => typeof value === 'boolean'),
    ISERROR: test((value) => value instanceof CellError),
    ISERR: test((value) => value instanceof CellError && value !== NA),
    ISNA: test((value) => value === NA),
    ISEVEN: define(['strict'], (number) => Math.trunc(number) % 2 === 0),
    ISODD: define(['strict'], (number) => Math.trunc(number) % 2 !== 0),
    ISREF: define(['value'], (value) => value instanceof Range || value instanceof Union),
    'ERROR.TYPE': define(['any'], (value) => (value === CALC ? 14 : ERRORS.indexOf(value as CellError) + 1 || NA)),
    NA: define([], () => NA),
    N: of_first((value) => (value instanceof CellError ? value : typeof value === 'string' ? 0 : Number(value ?? 0))),
    T: of_first((value) => (value instanceof CellError || typeof value === 'string' ? value : '')),
  };
}
