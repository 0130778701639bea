// The operators, as functions whose names are their signs.
import { overlap } from '../model/area.js';
import { compare, snapped } from './convert.js';
import { Range } from './range.js';
import { type Context, type Definition, define, type Family, narrowed } from './signature.js';
import { DIV0, doubt, Matrix, NULL, NUM, REF, sound, Union, VALUE, type Value } from './values.js';

export function operators(): Family {
  const comparison = (holds: (order: number) => boolean): Definition =>
    define(['plain', 'plain'], (a, b) => holds(compare(a, b)));
  const implicit = define(['context', 'value'], single);
  const spilled = define(['reference'], spill_of);
  return {
    '+': define(['number', 'number'], (a, b) => a + b),
    '-': define(['number', 'number'], (a, b) => a - b),
    'last +': define(['number', 'number'], (a, b) => snapped(a + b, b)),
    'last -': define(['number', 'number'], (a, b) => snapped(a - b, b)),
    '*': define(['number', 'number'], (a, b) => a * b),
    '/': define(['number', 'number'], (a, b) => (b === 0 ? DIV0 : a / b)),
    '^': define(['number', 'number'], power),
    '&': define(['text', 'text'], (a, b) => a + b),
    '=': comparison((order) => order === 0),
    '<>': comparison((order) => order !== 0),
    '<': comparison((order) => order < 0),
    '<=': comparison((order) => order <= 0),
    '>': comparison((order) => order > 0),
    '>=': comparison((order) => order >= 0),
    'unary -': define(['number'], (a) => -a),
    'unary +': define(['any'], (a) => a),
    'unary %': define(['number'], (a) => a / 100),
    // A file spells these two as functions.
    'unary @': implicit,
    SINGLE: implicit,
    'unary #': spilled,
    ANCHORARRAY: spilled,
    ':': define(['reference', 'reference'], (a, b) => combined(a, b, Math.min, Math.max)),
    ' ': define(['reference', 'reference'], (a, b) =>
      overlap(a.area, b.area) ? combined(a, b, Math.max, Math.min) : NULL,
    ),
    ',': define(['value', 'value'], (a, b) => new Union([a, b].flatMap(ranges_of))),
  };
}

export function power(base: number, exponent: number): Value {
  if (base === 0 && exponent <= 0) return exponent === 0 ? NUM : DIV0;
  // An odd root of a negative number is negative.
  return base < 0 && Math.abs((1 / exponent) % 2) === 1 ? -((-base) ** exponent) : base ** exponent;
}

function single(context: Context, value: Value): Value {
  const own = narrowed(value, { ...context, takes_arrays: false });
  return own instanceof Matrix ? own.at(0, 0) : own;
}

function spill_of({ sheet, area: { top, left } }: Range): Value {
  const formula = sheet.formula_at(top, left);
  if (formula?.kind !== 'dynamic') return formula ? doubt('# follows a formula that does not spill') : REF;
  const range = new Range(sheet, formula.area);
  // Its size is only certain once it has been computed.
  range.require();
  return formula.area.top === top && formula.area.left === left ? range : REF;
}

function combined({ sheet, area: a }: Range, other: Range, first: typeof Math.min, last: typeof Math.max): Value {
  const b = other.area;
  if (sheet !== other.sheet) return VALUE;
  const [top, left] = [first(a.top, b.top), first(a.left, b.left)];
  return new Range(sheet, { top, left, bottom: last(a.bottom, b.bottom), right: last(a.right, b.right) });
}

function ranges_of(value: Value): readonly Matrix[] {
  if (value instanceof Union) return value.parts;
  if (sound(value) instanceof Range) return [value as Range];
  throw VALUE;
}
