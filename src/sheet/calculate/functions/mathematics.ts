import { significant } from '../convert.js';
import { power } from '../operators.js';
import { type Definition, define, type Family } from '../signature.js';
import { DIV0, doubt, NUM, type Value } from '../values.js';

type Rounding = (size: number) => number;

export function mathematics(): Family {
  const unary = (run: (number: number) => Value): Definition => define(['number'], run);
  const to_digits = (round: Rounding): Definition =>
    define(['number', 'integer'], (number, digits) => rounded(number, digits, round));
  const to_multiple = (round: Rounding, opposite: Rounding): Definition =>
    define(['number', 'number??', 'number?'], (number, step = 1, mode = 0) =>
      multiple_of(number, Math.abs(step), number < 0 && mode !== 0 ? opposite : round),
    );
  const away = (number: number, round: Rounding): number => (number < 0 ? -1 : 1) * round(Math.abs(number));
  return {
    ROUND: to_digits(Math.round),
    ROUNDUP: to_digits(Math.ceil),
    ROUNDDOWN: to_digits(Math.floor),
    TRUNC: define(['number', 'integer?'], (number, digits = 0) => rounded(number, digits, Math.floor)),
    INT: unary((number) => Math.floor(Math.abs(number) < 1e15 ? significant(number) : number)),
    MROUND: define(['strict', 'strict'], (number, step) => (number * step < 0 ? NUM : nearest_multiple(number, step))),
    CEILING: define(['number', 'number'], (number, step) =>
      number > 0 && step < 0 ? NUM : multiple_of(number, step, Math.ceil),
    ),
    FLOOR: define(['number', 'number'], (number, step) => {
      if (step === 0 && number !== 0) return DIV0;
      return number > 0 && step < 0 ? NUM : multiple_of(number, step, Math.floor);
    }),
    'CEILING.MATH': to_multiple(Math.ceil, Math.floor),
    'FLOOR.MATH': to_multiple(Math.floor, Math.ceil),
    EVEN: unary((number) => away(number, (size) => Math.ceil(size / 2) * 2)),
    ODD: unary((number) => away(number, (size) => Math.ceil((size + 1) / 2) * 2 - 1)),
    ABS: unary(Math.abs),
    SIGN: unary(Math.sign),
    MOD: define(['number', 'number'], remainder),
    QUOTIENT: define(['strict', 'strict'], (a, b) => (b === 0 ? DIV0 : Math.trunc(a / b))),
    POWER: define(['number', 'number'], power),
    SQRT: unary(Math.sqrt),
    EXP: unary(Math.exp),
    LN: unary(Math.log),
    LOG10: unary(Math.log10),
    LOG: define(['number', 'number?'], (number, base = 10) => {
      if (number <= 0 || base <= 0) return NUM;
      return base === 1 ? DIV0 : base === 10 ? Math.log10(number) : Math.log(number) / Math.log(base);
    }),
    FACT: unary((number) => (number < 0 || number >= 171 ? NUM : factorial(Math.trunc(number)))),
    PI: define([], () => Math.PI),
    DEGREES: unary((angle) => (angle * 180) / Math.PI),
    RADIANS: unary((angle) => (angle * Math.PI) / 180),
    SIN: unary((angle) => Math.sin(angle_of(angle))),
    COS: unary((angle) => Math.cos(angle_of(angle))),
    TAN: unary((angle) => Math.tan(angle_of(angle))),
    ASIN: unary(Math.asin),
    ACOS: unary(Math.acos),
    ATAN: unary(Math.atan),
    ATAN2: define(['number', 'number'], (x, y) => (x === 0 && y === 0 ? DIV0 : Math.atan2(y, x))),
  };
}

/** It goes by the 15 decimal digits, so that 1.005 is a half. */
export function rounded(number: number, digits: number, round: Rounding): number {
  const shifted = (size: number, by: number): number => {
    const [mantissa, exponent] = size.toExponential(14).split('e');
    return Number(`${mantissa}e${Number(exponent) + by}`);
  };
  const places = Math.max(Math.min(digits, 400), -400);
  const scaled = shifted(Math.abs(number), places);
  return scaled >= 1e15 ? number : Math.sign(number) * shifted(round(scaled), -places);
}

function multiple_of(number: number, step: number, round: Rounding): number {
  return step === 0 ? 0 : significant(round(significant(number / step)) * step);
}

/** Excel's way at a half is not defined if the step is a fraction. */
function nearest_multiple(number: number, step: number): number {
  const is_blurred_half = significant(number / step) % 1 === 0.5 && (number / step) % 1 !== 0.5;
  return is_blurred_half ? doubt('MROUND is given a half of a decimal step') : multiple_of(number, step, Math.round);
}

function remainder(number: number, divisor: number): Value {
  if (divisor === 0) return DIV0;
  if (Math.abs(number / divisor) >= 1e12) doubt("MOD's quotient is too large for some versions of Excel");
  const rest = number % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
}

function factorial(count: number): number {
  return count <= 1 ? 1 : count * factorial(count - 1);
}

function angle_of(angle: number): number {
  if (Math.abs(angle) >= 2 ** 27) throw NUM;
  return angle;
}
