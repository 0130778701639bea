// Where a function takes any number of cells. A column of one cell is written as that cell, and only this tells it from a value.

const EVERY = (): boolean => true;
const FIRST = (argument: number): boolean => argument === 1;

const RANGE_ARGUMENTS: [functions: RegExp, is_range: (argument: number) => boolean][] = [
  [
    /^(?:SUM(?:SQ|PRODUCT)?|PRODUCT|(?:AVERAGE|COUNT|MIN|MAX)A?|COUNTBLANK|MEDIAN|(?:MODE|STDEV|VAR)[.A-Z]*|GEOMEAN|HARMEAN|AVEDEV|DEVSQ|CONCAT|CORREL|SLOPE|INTERCEPT)$/,
    EVERY,
  ],
  [/^(?:COUNTIF|LARGE|SMALL|(?:PERCENTILE|QUARTILE|PERCENTRANK)[.A-Z]*|TRIMMEAN|INDEX|ROWS|IRR|UNIQUE|SORT)$/, FIRST],
  [/^(?:SUBTOTAL|NPV|LOOKUP)$/, (argument) => argument >= 2],
  [/^(?:AGGREGATE|TEXTJOIN)$/, (argument) => argument >= 3],
  [/^(?:SUMIF|AVERAGEIF)$/, (argument) => argument !== 2],
  [/^(?:X?MATCH|VLOOKUP|RANK[.A-Z]*)$/, (argument) => argument === 2],
  [/^XLOOKUP$/, (argument) => argument === 2 || argument === 3],
  [/^COUNTIFS$/, (argument) => argument % 2 === 1],
  [/^(?:SUM|AVERAGE|MIN|MAX)IFS$/, (argument) => argument === 1 || argument % 2 === 0],
];

/**
 * @param argument Its number, from 1.
 * @param is_whole Whether the reference is all of the argument. A few functions compute with ranges, as in `SUMPRODUCT(B2*C2)`.
 */
export function takes_range(function_name: string, argument: number, is_whole: boolean): boolean {
  const name = function_name.toUpperCase().replace(/^(?:_XL\w\w\.)+/, '');
  if (name === 'SUMPRODUCT' || (name === 'FILTER' && argument <= 2)) return true;
  return is_whole && RANGE_ARGUMENTS.some(([functions, is_range]) => functions.test(name) && is_range(argument));
}
