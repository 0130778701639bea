import { compare, to_boolean } from '../convert.js';
import { type Definition, define, type Family, with_pairs } from '../signature.js';
import { CellError, Matrix, NA, sound, Union, VALUE, type Value } from '../values.js';
import { each_value } from './statistics.js';

export function logic(): Family {
  const of_truths = (result: (truths: boolean[]) => boolean): Definition =>
    define(['...value'], (values) => {
      const truths = values.flatMap(truths_of);
      return truths.length === 0 ? VALUE : result(truths);
    });
  return {
    IF: define(['boolean', 'lazy', 'lazy?'], (holds, then, otherwise) =>
      holds ? then() : otherwise ? otherwise() : false,
    ),
    IFS: with_pairs([], ['any', 'lazy'], (_, __, cases) =>
      (cases.find(([condition]) => to_boolean(condition))?.[1] ?? (() => NA))(),
    ),
    IFERROR: define(['any', 'lazy'], (value, instead) => (value instanceof CellError ? instead() : value)),
    IFNA: define(['any', 'lazy'], (value, instead) => (value === NA ? instead() : value)),
    SWITCH: define(['plain', '...any'], (value, cases) => {
      for (let at = 0; at + 1 < cases.length; at += 2) if (compare(value, sound(cases[at])) === 0) return cases[at + 1];
      return cases.length % 2 === 1 ? cases.at(-1) : NA;
    }),
    CHOOSE: define(['integer', '...lazy'], (position, choices) => (choices[position - 1] ?? (() => VALUE))()),
    AND: of_truths((truths) => truths.every(Boolean)),
    OR: of_truths((truths) => truths.some(Boolean)),
    XOR: of_truths((truths) => truths.filter(Boolean).length % 2 === 1),
    NOT: define(['boolean'], (holds) => !holds),
    TRUE: define([], () => true),
    FALSE: define([], () => false),
  };
}

/** Text is passed over, unless it is given directly and spells a boolean. */
function truths_of(value: Value): boolean[] {
  if (value instanceof Matrix || value instanceof Union)
    return [...each_value(value)].filter((own) => typeof own !== 'string').map(to_boolean);
  return typeof value === 'string' && !/^(?:true|false)$/i.test(value) ? [] : [to_boolean(value)];
}
