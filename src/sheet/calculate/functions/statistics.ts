import { significant, snapped, to_number } from '../convert.js';
import { add_to, empty_summary, type Summary } from '../memory.js';
import { DOUBTFUL, number_in } from '../numerals.js';
import { Range } from '../range.js';
import { type Context, type Definition, define, type Family } from '../signature.js';
import {
  CellError,
  DIV0,
  doubt,
  fail,
  Matrix,
  NA,
  NUM,
  type Scalar,
  sound,
  Union,
  VALUE,
  type Value,
  Values,
} from '../values.js';

type Statistic = (numbers: number[]) => Value;

export function statistics(): Family {
  const of_summary = (result: (summary: Summary) => Value): Definition =>
    define(['context', '...value'], (context, values) => {
      const summary = summary_of(context, values, (value) => to_number(value, context.calendar));
      return summary.error ?? result(summary);
    });
  const of_numbers = (statistic: Statistic): Definition =>
    define(['context', '...value'], (context, values) => statistic(numbers_of(context, values)));
  const of_sorted = (pick: (sorted: Float64Array, k: number) => Value): Definition =>
    define(['context', 'value', 'number'], (context, value, k) => pick(sorted(numbers_of(context, [value])), k));
  const [stdev, stdevp, variance_s, variance_p] = [deviation(1), deviation(0), variance(1), variance(0)].map(
    of_numbers,
  ) as [Definition, Definition, Definition, Definition];
  const percentile = of_sorted(percentile_of);
  const quartile = of_sorted((numbers, k) => (k < 0 ? NUM : percentile_of(numbers, Math.trunc(k) / 4)));
  const rank = define(['context', 'number', 'reference', 'boolean?'], (context, number, range, ascends = false) => {
    const numbers = numbers_of(context, [range]);
    return numbers.includes(number) ? numbers.filter((own) => (ascends ? own < number : own > number)).length + 1 : NA;
  });
  return {
    SUM: of_summary(({ sum, last }) => snapped(sum, last)),
    AVERAGE: of_summary(({ sum, numbers }) => (numbers === 0 ? DIV0 : sum / numbers)),
    MIN: of_summary(({ min, numbers }) => (numbers === 0 ? 0 : min)),
    MAX: of_summary(({ max, numbers }) => (numbers === 0 ? 0 : max)),
    COUNT: define(
      ['context', '...value'],
      (context, values) => summary_of(context, values, (value) => countable(context, value)).numbers,
    ),
    COUNTA: define(['context', '...value'], (context, values) => summary_of(context, values, () => 0).filled),
    COUNTBLANK: define(
      ['reference'],
      (range) => range.size - [...each_value(range)].filter((value) => value !== '').length,
    ),
    PRODUCT: of_numbers(product),
    SUMSQ: of_numbers((numbers) => sum_of(numbers.map((number) => number * number))),
    SUMPRODUCT: define(['...array'], sum_of_products),
    SUBTOTAL: define(['integer', '...value'], subtotal),
    MEDIAN: of_numbers((numbers) => percentile_of(sorted(numbers), 0.5)),
    MODE: of_numbers(mode),
    'MODE.SNGL': of_numbers(mode),
    LARGE: of_sorted((numbers, k) => numbers[numbers.length - rank_at(k, numbers)]),
    SMALL: of_sorted((numbers, k) => numbers[rank_at(k, numbers) - 1]),
    RANK: rank,
    'RANK.EQ': rank,
    PERCENTILE: percentile,
    'PERCENTILE.INC': percentile,
    QUARTILE: quartile,
    'QUARTILE.INC': quartile,
    STDEV: stdev,
    'STDEV.S': stdev,
    STDEVP: stdevp,
    'STDEV.P': stdevp,
    VAR: variance_s,
    'VAR.S': variance_s,
    VARP: variance_p,
    'VAR.P': variance_p,
    FREQUENCY: define(['context', 'array', 'array'], (context, data, bins) =>
      frequencies(numbers_of(context, [data]), numbers_of(context, [bins])),
    ),
  };
}

/** The values of cells and arrays that are not empty, row by row. */
export function* each_value(given: Matrix | Union): Generator<Scalar> {
  for (const matrix of given instanceof Union ? given.parts : [given]) {
    const [height, width] =
      matrix instanceof Range ? [matrix.varying, matrix.used_width] : [matrix.height, matrix.width];
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) {
        const value = matrix.at(i, j);
        if (value !== undefined) yield value;
      }
    }
  }
}

/** Text and booleans count if they are given directly, but not in cells or arrays. */
export function numbers_of({ calendar }: Context, values: readonly Value[]): number[] {
  const numbers: number[] = [];
  for (const value of values) {
    if (!(value instanceof Matrix || value instanceof Union)) numbers.push(to_number(value, calendar));
    else for (const own of each_value(value)) if (typeof sound(own) === 'number') numbers.push(own as number);
  }
  return numbers;
}

export function sum_of(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

/** @param direct What a value counts as that is given directly. */
function summary_of({ memory }: Context, values: readonly Value[], direct: (value: Scalar) => Scalar): Summary {
  const total = empty_summary();
  for (const value of values.flatMap((own): readonly Value[] => (own instanceof Union ? own.parts : [own]))) {
    if (value instanceof Range) {
      const { sum, last, min, max, numbers, filled, error } = memory.summary(value);
      total.sum += sum;
      total.last = numbers > 0 ? last : total.last;
      total.min = Math.min(total.min, min);
      total.max = Math.max(total.max, max);
      total.numbers += numbers;
      total.filled += filled;
      total.error ??= error;
    } else if (value instanceof Matrix) for (const own of each_value(value)) add_to(total, own);
    else add_to(total, value instanceof CellError ? value : direct(value as Scalar));
  }
  return total;
}

function countable({ calendar }: Context, value: Scalar): Scalar {
  if (typeof value !== 'string') return 0;
  const number = number_in(value, calendar);
  return number === DOUBTFUL ? to_number(value, calendar) : number;
}

function subtotal(code: number, references: readonly Value[]): Value {
  const kind = code > 100 ? code - 100 : code;
  if (kind < 1 || kind > 11) return VALUE;
  const values: Scalar[] = [];
  for (const range of references.flatMap((own): readonly Value[] =>
    own instanceof Union ? own.parts : [sound(own)],
  )) {
    if (!(range instanceof Range)) return doubt('SUBTOTAL is given something other than cells');
    const { sheet, area } = range;
    for (let i = 0; i < range.varying; i++) {
      // While a filter is on, Excel takes every hidden row for one that it hides.
      if ((code > 100 || sheet.is_filtered) && sheet.hidden_rows.has(area.top + i)) continue;
      for (let j = 0; j < range.used_width; j++)
        if (!sheet.formula_at(area.top + i, area.left + j)?.tree.is_subtotal) values.push(range.at(i, j));
    }
  }
  const numbers = values.filter((value) => typeof value === 'number');
  if (kind === 2 || kind === 3) return (kind === 2 ? numbers : values.filter((value) => value !== undefined)).length;
  values.forEach(sound);
  if (kind === 1) return numbers.length === 0 ? DIV0 : sum_of(numbers) / numbers.length;
  if (kind === 4 || kind === 5) return sorted(numbers).at(kind === 4 ? -1 : 0) ?? 0;
  if (kind === 9) return snapped(sum_of(numbers), numbers.at(-1) ?? 0);
  return (kind === 6 ? product : kind < 9 ? deviation(8 - kind) : variance(11 - kind))(numbers);
}

function sum_of_products(arrays: readonly Matrix[]): Value {
  const { height, width } = arrays[0] as Matrix;
  if (arrays.some((own) => own.height !== height || own.width !== width)) return VALUE;
  const varying = Math.max(...arrays.map((own) => own.varying));
  let sum = 0;
  for (let i = 0; i < varying; i++) {
    for (let j = 0; j < width; j++) {
      let term = i === varying - 1 ? height - i : 1;
      for (const array of arrays) {
        const value = sound(array.at(i, j));
        term *= typeof value === 'number' ? value : 0;
      }
      sum += term;
    }
  }
  return sum;
}

function product(numbers: number[]): number {
  return numbers.length === 0 ? 0 : numbers.reduce((result, number) => result * number);
}

/** @param lost 1 for a sample, and 0 for a population. */
function variance(lost: number): (numbers: number[]) => number {
  return (numbers) => {
    if (numbers.length <= lost) throw DIV0;
    const mean = sum_of(numbers) / numbers.length;
    return sum_of(numbers.map((number) => (number - mean) ** 2)) / (numbers.length - lost);
  };
}

function deviation(lost: number): Statistic {
  return (numbers) => Math.sqrt(variance(lost)(numbers));
}

function sorted(numbers: readonly number[]): Float64Array {
  return Float64Array.from(numbers).sort();
}

function rank_at(k: number, { length }: Float64Array): number {
  if (!Number.isInteger(k)) doubt('a rank is no whole number');
  return k < 1 || k > length ? fail(NUM) : k;
}

function percentile_of(numbers: Float64Array, share: number): Value {
  if (numbers.length === 0 || share < 0 || share > 1) return NUM;
  const position = significant(share * (numbers.length - 1));
  const [below = 0, above = below] = numbers.subarray(Math.floor(position));
  return below + (position % 1) * (above - below);
}

/** Of those that are equally common, the one that comes first. */
function mode(numbers: number[]): Value {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].reduce<[Value, number]>((best, own) => (own[1] > best[1] ? own : best), [NA, 1])[0];
}

function frequencies(data: readonly number[], bins: readonly number[]): Value {
  if (bins.length === 0) doubt('FREQUENCY is given no bins');
  const counts = new Array<number>(bins.length + 1).fill(0);
  const order = [...bins.keys()].sort((a, b) => (bins[a] as number) - (bins[b] as number));
  let next = 0;
  for (const number of sorted(data)) {
    while (number > (bins[order[next] ?? -1] ?? Infinity)) next++;
    (counts[order[next] ?? bins.length] as number)++;
  }
  return new Values(counts.length, 1, (i) => counts[i]);
}
