// SUMIF and its kin.
import { criterion_of, loose_keys } from '../criteria.js';
import { add_to, empty_summary, type Summary } from '../memory.js';
import type { Range } from '../range.js';
import { type Context, type Definition, define, type Family, with_pairs } from '../signature.js';
import { DIV0, type Scalar, VALUE, type Value } from '../values.js';

type Condition = [range: Range, criterion: Scalar];
type Result = (summary: Summary, matches: number) => Value;

export function conditional(): Family {
  const sum: Result = ({ sum, error }) => error ?? sum;
  const average: Result = ({ sum, numbers, error }) => error ?? (numbers === 0 ? DIV0 : sum / numbers);
  const count: Result = (_, matches) => matches;
  const with_one = (name: string, result: Result): Definition =>
    define(['context', 'reference', 'any', 'reference??'], (context, range, criterion, target = range) =>
      aggregate(context, name, result, [[range, criterion]], target.part(0, 0, range.height, range.width)),
    );
  const with_many = (name: string, result: Result): Definition =>
    with_pairs(['reference'], ['reference', 'any'], (context, [target], conditions) =>
      aggregate(context, name, result, conditions, target),
    );
  return {
    SUMIF: with_one('sum', sum),
    AVERAGEIF: with_one('average', average),
    COUNTIF: define(['context', 'reference', 'any'], (context, range, criterion) =>
      aggregate(context, 'count', count, [[range, criterion]]),
    ),
    SUMIFS: with_many('sum', sum),
    AVERAGEIFS: with_many('average', average),
    COUNTIFS: with_pairs([], ['reference', 'any'], (context, _, conditions) =>
      aggregate(context, 'count', count, conditions),
    ),
    MINIFS: with_many('min', ({ min, numbers, error }) => error ?? (numbers === 0 ? 0 : min)),
    MAXIFS: with_many('max', ({ max, numbers, error }) => error ?? (numbers === 0 ? 0 : max)),
  };
}

function aggregate(
  { memory, calendar }: Context,
  name: string,
  result: Result,
  conditions: readonly Condition[],
  target?: Range,
): Value {
  const ranges = [...conditions.map(([range]) => range), ...(target ? [target] : [])];
  const { height, width } = ranges[0] as Range;
  if (ranges.some((range) => range.height !== height || range.width !== width)) return VALUE;
  return memory.once(name, [target, ...conditions.flat()], () => {
    const tests = conditions.map(([range, given]) => ({ range, ...criterion_of(given, calendar) }));
    const varying = Math.max(...ranges.map((range) => range.varying));
    const summary = empty_summary();
    let matches = 0;
    const visit = (i: number, j: number): void => {
      if (!tests.every(({ range, holds }) => holds(range.at(i, j)))) return;
      matches += i === varying - 1 ? height - i : 1;
      if (target) add_to(summary, target.at(i, j));
    };
    const [rows] = tests
      .flatMap(({ range, key }) => (key === undefined ? [] : [memory.rows_with(range, key, loose_keys(calendar))]))
      .filter((own) => own !== undefined)
      .sort((a, b) => a.length - b.length);
    if (rows) for (let at = 0; (rows[at] ?? height) < height; at++) visit(rows[at] as number, 0);
    else for (let i = 0; i < varying; i++) for (let j = 0; j < width; j++) visit(i, j);
    return result(summary, matches);
  });
}
