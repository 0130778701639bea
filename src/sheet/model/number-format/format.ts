// A date is a number whose format shows it as one.
import { getFormatFromId, type Token, tokenize } from 'numfmt';
import { type Cell, clock_serial } from '../cell.js';

export type FormatKind = 'number' | 'date' | 'time' | 'duration';

export interface NumberFormat {
  code: string;
  /** Its number, if it is one of those whose code depends on the reader's locale. */
  built_in?: number;
  /** A function if that depends on the value. */
  kind: FormatKind | ((value: number) => FormatKind);
}

/** Tokens that are printed as they are, or not at all. */
const SILENT = /^(?:STRING|ESCAPED|SKIP|FILL|LOCALE|COLOR|CONDITION|MODIFIER|DBNUM|NATNUM|CALENDAR|EXP)$/;
/** A spreadsheet allows 255 characters. */
const MAX_LENGTH = 2000;

/** Gives nothing for General. */
export function format_of_code(code: string): NumberFormat | undefined {
  return /^(?:general)?$/i.test(code) ? undefined : { code, kind: kind_of(sections_of(code)) };
}

/** Gives nothing for General, and for a number that has no format of its own. */
export function built_in_format(id: number): NumberFormat | undefined {
  const kind = kind_of_built_in(id);
  const code = (Number.isInteger(id) && id > 0 && id <= 81 && getFormatFromId(id)) || 'General';
  if (code !== 'General') return { code, built_in: id, kind };
  return kind === 'number' ? undefined : { code: getFormatFromId(14), built_in: 14, kind };
}

export function kind_for(format: NumberFormat | undefined, value: number): FormatKind {
  const kind = format?.kind ?? 'number';
  return typeof kind === 'string' ? kind : kind(value);
}

/** A time or a duration is read as text. Under a format of times, that text is its number again. */
export function under_format(cell: Cell, format: () => NumberFormat | undefined): Cell {
  const serial = clock_serial(cell);
  const own = serial === undefined ? undefined : format();
  if (serial === undefined || !own || !/time|duration/.test(kind_for(own, serial))) return cell;
  // Under `mm:ss`, the text `1:30` has minutes and seconds.
  const counts_minutes = `${cell}`.split(':').length === 2 && /^[^h]*m\]?:s/i.test(own.code);
  return counts_minutes ? serial / 60 : serial;
}

/** The tokens of each section; none if the code cannot be understood. */
export function sections_of(code: string): Token[][] {
  const sections: Token[][] = [[]];
  try {
    for (const token of code.length > MAX_LENGTH ? [] : tokenize(code)) {
      if (token.type === 'BREAK') sections.push([]);
      else sections.at(-1)?.push(token);
    }
    return sections;
  } catch {
    return [];
  }
}

/** ECMA-376 part 1, 18.8.30. From 27 to 36 and from 50 to 58 they are East Asian, and from 71 Thai. */
function kind_of_built_in(id: number): FormatKind {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46 || id === 79) return 'duration';
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || id === 78 || id === 80) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? 'date' : 'number';
}

/** The first section that shows the value decides. With conditions, that depends on the value. */
function kind_of(sections: readonly Token[][]): NumberFormat['kind'] {
  const kinds = sections.map(kind_of_section);
  const usual = kinds.find(Boolean) ?? 'number';
  const conditions = sections.map((tokens) => tokens.find(({ type }) => type === 'CONDITION')?.raw);
  if (!conditions.some(Boolean) || kinds.every((kind) => (kind ?? usual) === usual)) return usual;
  const tests = conditions.map(test_of);
  return (value) => kinds[tests.findIndex((test) => test(value))] ?? usual;
}

function test_of(condition = ''): (value: number) => boolean {
  const [, operator, operand] = /([<>=]+)([^\]]+)/.exec(condition) ?? [];
  const bound = Number(operand);
  return (value) => !operator || operator.includes(value < bound ? '<' : value > bound ? '>' : '=');
}

/** Gives nothing if the section has only fixed text. */
export function kind_of_section(tokens: readonly Token[]): FormatKind | undefined {
  if (tokens.some(({ type }) => type === 'DURATION')) return 'duration';
  const written = tokens.map(({ type, raw }) => (SILENT.test(type) ? '' : raw.toLowerCase())).join('');
  const letters = written.replace(/general|standard/g, '#').replace(/s[.,]0+/, 's');
  if (/[#?]/.test(letters) || (letters.includes('0') && !has_literal_zeros(letters))) return 'number';
  if (/[yd]|mmm|ge|aaa/.test(letters)) return 'date';
  if (/[hs]|am\/pm|a\/p/.test(letters)) return 'time';
  return /m|^[eb]+$/.test(letters) ? 'date' : undefined;
}

/** Tells `dd.mm.yyyy 00:00` and `hh:00` from `0.00 DM` and `0 m/s`, whose letters are a unit that lacks its quotes. */
function has_literal_zeros(letters: string): boolean {
  return /yy|mmm|[hm]:[0ms]|0:[ms]|^[dm]+[-/.][dm]+(?![a-z])/.test(letters);
}
