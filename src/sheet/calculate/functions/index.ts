// Every function that is known, by its family. The manual's list is checked against this one.
import { operators } from '../operators.js';
import { type Definition, define, type Family } from '../signature.js';
import { doubt } from '../values.js';
import { arrays } from './arrays.js';
import { conditional } from './conditional.js';
import { dates } from './dates.js';
import { finance } from './finance.js';
import { information } from './information.js';
import { logic } from './logic.js';
import { lookup } from './lookup.js';
import { mathematics } from './mathematics.js';
import { statistics } from './statistics.js';
import { text } from './text.js';

let known: Map<string, Definition> | undefined;

export function families(): Record<string, Family> {
  return {
    'Sums and statistics': statistics(),
    'With conditions': conditional(),
    'Rounding and mathematics': mathematics(),
    Logic: logic(),
    Information: information(),
    Lookup: lookup(),
    Arrays: arrays(),
    Text: text(),
    'Dates and times': dates(),
    Finance: finance(),
  };
}

/** With the operators. LET is not among them, since it is a part of the language. */
export function definitions(): ReadonlyMap<string, Definition> {
  known ??= new Map([
    ...[operators(), ...Object.values(families())].flatMap((family) => Object.entries(family)),
    ['GETPIVOTDATA', define(['...lazy'], () => doubt("it reads a pivot table's data"))],
  ]);
  return known;
}
