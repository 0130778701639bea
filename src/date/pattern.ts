import { describe } from '../core/describe.js';

/** A run of pattern letters, such as `yyyy`; or literal text, if `field` is `'text'`. */
export interface Part {
  field: Field;
  /** The run as it was written, or the text. */
  text: string;
}

export type Field =
  | 'year'
  | 'month'
  | 'day'
  | 'hour'
  | 'min'
  | 'sec'
  | 'ms'
  | 'hour12'
  | 'month_name'
  | 'weekday'
  | 'pm'
  | 'offset'
  | 'text';

const RUNS: Record<string, Field> = {
  yy: 'year',
  yyyy: 'year',
  m: 'month',
  mm: 'month',
  mmm: 'month_name',
  mmmm: 'month_name',
  d: 'day',
  dd: 'day',
  ddd: 'weekday',
  dddd: 'weekday',
  H: 'hour',
  HH: 'hour',
  h: 'hour12',
  hh: 'hour12',
  tt: 'pm',
  TT: 'pm',
  M: 'min',
  MM: 'min',
  S: 'sec',
  SS: 'sec',
  fff: 'ms',
  z: 'offset',
  zz: 'offset',
  Z: 'offset',
};

export function field_of(run: string): Field | undefined {
  return Object.hasOwn(RUNS, run) ? RUNS[run] : undefined;
}

/** @throws RangeError if the pattern is malformed. */
export function compile_pattern(pattern: string): Part[] {
  const refuse = (cause: string): never => {
    throw new RangeError(`${describe(pattern)} is not a date pattern: ${cause}`);
  };
  if (pattern === '' || pattern.length > 512) refuse('it is empty, or past the limit of 512 characters');
  const parts: Part[] = [];
  for (const [piece, quoted, run] of pattern.matchAll(
    /''|'((?:[^']|'')+)'(?!')|(([ymdHhMSzZYDs])\3*|t{2,}|T{2,}|f{3,})|./gs,
  )) {
    if (run) {
      // Y, D, s and a second mm are other libraries' letters, and would print a wrong date without a word.
      const field =
        RUNS[run] ?? refuse(`${describe(run)} is no field; write as in 'yyyy-mm-dd HH:MM:SS', and put text in quotes`);
      if (parts.some((part) => part.field.replace('12', '') === field.replace('12', ''))) {
        refuse(`${describe(run)} repeats a field; mm is the month and MM the minute, and text goes in quotes`);
      }
      parts.push({ field, text: run });
    } else {
      if (piece === "'") refuse("a quote is not closed; write '' for an apostrophe");
      const text = (quoted ?? piece).replaceAll("''", "'");
      const last = parts.at(-1);
      if (last?.field === 'text') last.text += text;
      else parts.push({ field: 'text', text });
    }
  }
  const has = (start: string): boolean => parts.some((part) => part.field.startsWith(start));
  const minute_for_month = has('min') && (has('year') || has('day')) && !has('hour') && !has('month');
  if (minute_for_month || /[Hh]:m{1,2}(?!m)/.test(pattern.replace(/'.*?'/g, ' ')))
    refuse('mm is the month, and MM the minute');
  return parts;
}
