// Patterns as other libraries spell them, put into our letters. A pattern that this would change is a mistake.
import { describe } from '../core/describe.js';
import { compile_pattern, field_of, type Part } from './pattern.js';

/** A field's letters, or text as it is to stand in the pattern. */
interface Piece {
  text: string;
  is_field?: boolean;
}

/** From dayjs, Moment, date-fns, Luxon, Java and spreadsheets. */
const FOREIGN: Record<string, string> = {
  YYYY: 'yyyy',
  YY: 'yy',
  Y: 'yyyy',
  y: 'yyyy',
  uuuu: 'yyyy',
  MMMM: 'mmmm',
  MMM: 'mmm',
  DD: 'dd',
  D: 'd',
  do: 'd',
  Do: 'd',
  EEEE: 'dddd',
  EEE: 'ddd',
  EE: 'ddd',
  E: 'ddd',
  cccc: 'dddd',
  ccc: 'ddd',
  ss: 'SS',
  s: 'S',
  SSS: 'fff',
  a: 'tt',
  aa: 'tt',
  aaa: 'tt',
  A: 'TT',
  'AM/PM': 'TT',
  'am/pm': 'tt',
  ZZ: 'zz',
  XXX: 'Z',
  xxx: 'z',
  xx: 'zz',
};

/** From C's `strftime`, which Lua, Python and the shell share. Each follows a `%`. */
const STRFTIME: Record<string, string> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'mm',
  '-m': 'm',
  b: 'mmm',
  B: 'mmmm',
  d: 'dd',
  '-d': 'd',
  e: 'd',
  a: 'ddd',
  A: 'dddd',
  H: 'HH',
  '-H': 'H',
  I: 'hh',
  '-I': 'h',
  M: 'MM',
  S: 'SS',
  p: 'TT',
  P: 'tt',
  z: 'zz',
  F: 'yyyy-mm-dd',
  T: 'HH:MM:SS',
  R: 'HH:MM',
  '%': '%',
};

const QUOTED = /'(?:[^']|'')*'/g;
const TOKEN = /'(?:[^']|'')*'|\[([^\]]*)\]|am\/pm|[a-z]+|./gis;

/**
 * As `compile_pattern`, but no letter passes for text unless it is quoted, or is the `T` before an hour.
 *
 * @throws RangeError, with the pattern as it should be written where that can be told.
 */
export function compile_strictly(pattern: string): Part[] {
  if (pattern.length > 512) return compile_pattern(pattern);
  const bare = pattern.replace(QUOTED, ' ');
  const right = /%-?[a-z]/i.test(bare) ? from_strftime(pattern) : from_letters(pattern);
  if (right === pattern) return compile_pattern(pattern);
  throw new RangeError(`${describe(pattern)} is not a date pattern: ${advice_for(pattern, right)}`);
}

function advice_for(pattern: string, right: string | undefined): string {
  const bare = pattern.replace(/'(?:[^']|'')*'|\[[^\]]*\]/g, ' ');
  // Letters such as `kk` or `Q` are a field elsewhere, so quoting them would print nonsense.
  const unknown = bare
    .match(/\b(?:([a-z])\1*|LTS?)\b/gi)
    ?.find((word) => !bare.includes(`%${word}`) && !fields_of(word)[0]?.is_field);
  if (right === undefined || unknown || !is_valid(right))
    return `${unknown ? `there is no field ${unknown}; ` : ''}write as in 'yyyy-mm-dd HH:MM:SS', and put text in quotes`;
  const notes = [
    /\b[dD]o\b/.test(bare) && '; there are no ordinals, such as 6th',
    right.match(QUOTED)?.length !== pattern.match(QUOTED)?.length &&
      '; letters that are no field are text, and go in quotes',
  ];
  return `write ${right.includes("'") ? `"${right}"` : `'${right}'`}${notes.filter(Boolean).join('')}`;
}

function is_valid(pattern: string): boolean {
  try {
    return compile_pattern(pattern).length > 0;
  } catch {
    return false;
  }
}

/** Nothing if a conversion has no field here. */
function from_strftime(pattern: string): string | undefined {
  let is_whole = true;
  const right = pattern.replace(/%(-?[a-z]|%)|[a-z]+/gi, (word, conversion?: string) => {
    if (conversion === undefined) return word === 'T' ? word : `'${word}'`;
    is_whole &&= conversion in STRFTIME;
    return STRFTIME[conversion] ?? '';
  });
  return is_whole ? right : undefined;
}

function from_letters(pattern: string): string {
  const pieces = pieces_of(pattern);
  return pieces
    .map(({ text, is_field }, at) => (is_field && /^m{1,2}$/i.test(text) ? month_or_minute(pieces, at) : text))
    .join('');
}

function pieces_of(pattern: string): Piece[] {
  return [...pattern.matchAll(TOKEN)].flatMap(([token, bracketed]): Piece[] => {
    if (bracketed === undefined) return /^[a-z]/i.test(token) ? fields_of(token) : [{ text: token }];
    // dayjs puts text in brackets, and a log puts its time in them.
    const inner = pieces_of(bracketed);
    const is_text = /[a-z]/i.test(bracketed) && !bracketed.includes("'") && !inner.some(({ is_field }) => is_field);
    return is_text ? [{ text: `'${bracketed}'` }] : [{ text: '[' }, ...inner, { text: ']' }];
  });
}

/** A word is fields if all of its runs are, and is otherwise text, as is any such as `am` or `as`. */
function fields_of(word: string): Piece[] {
  const runs = Object.hasOwn(FOREIGN, word) ? [word] : (word.match(/^a.*|(.)\1*/g) ?? []);
  const pieces = runs.map((run, index): Piece | undefined => {
    if (run === 'T' && /^H/i.test(runs[index + 1] ?? '')) return { text: run };
    const text = field_of(run) ? run : Object.hasOwn(FOREIGN, run) && FOREIGN[run];
    return text ? { text, is_field: true } : undefined;
  });
  return pieces.every((piece) => piece !== undefined) ? pieces : [{ text: `'${word}'` }];
}

/** Other libraries have `mm` and `MM` the other way round, so the fields on either side say which is meant. */
function month_or_minute(pieces: readonly Piece[], at: number): string {
  const { text } = pieces[at] as Piece;
  const votes = vote(pieces.slice(0, at).reverse(), /^h/i) + vote(pieces.slice(at + 1), /^S/);
  return votes > 0 ? text.toUpperCase() : votes < 0 ? text.toLowerCase() : text;
}

/** For the minute if the nearest field is `clock`, and against if it is a year or a day. A space between halves it. */
function vote(outwards: readonly Piece[], clock: RegExp): number {
  const nearest = outwards.findIndex(({ is_field }) => is_field);
  const letters = outwards[nearest]?.text ?? '';
  const weight = outwards.slice(0, nearest).some(({ text }) => /\s/.test(text)) ? 1 : 2;
  return clock.test(letters) ? weight : /^(?:y+|dd?)$/.test(letters) ? -weight : 0;
}
