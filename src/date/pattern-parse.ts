import { describe } from '../core/describe.js';
import type { Field, Part } from './pattern.js';
import { apply_period, period_source } from './periods.js';
import { full_year, milliseconds, new_reading, type Reading, reject, reject_rest } from './reading.js';
import { escape_regexp, lower_case, Vocabulary } from './vocabulary.js';
import { parse_offset } from './zones.js';

/** Reads one part at an offset, and gives the offset after it, or -1. */
type Step = (text: string, at: number, reading: Reading) => number;

const NUMBERS: Partial<Record<Field, string>> = {
  year: 'year',
  month: 'month',
  day: 'day',
  hour: 'hour',
  hour12: 'hour',
  min: 'minute',
  sec: 'second',
  ms: 'fraction',
};

/** @throws RangeError if what the pattern prints could be read in two ways. */
export function pattern_parser(parts: Part[], locale: string, pivot: number): (text: string) => Reading {
  const has = (field: Field): boolean => parts.some((part) => part.field === field);
  if (has('hour12') !== has('pm')) throw new RangeError('a pattern parses a 12-hour clock only with both h and tt');
  const steps = parts.map((part, index) => step_for(part, parts.slice(index + 1), locale, pivot));
  return (text) => {
    const reading = new_reading();
    let at = 0;
    for (let index = 0; index < steps.length; index++) {
      const next = (steps[index] as Step)(text, at, reading);
      if (next < 0) reject_rest(text, text.slice(at), expectation(parts[index] as Part));
      at = next;
    }
    if (at < text.length) reject_rest(text, text.slice(at).trim());
    if (reading.period) apply_period(reading, reading.period, locale);
    return reading;
  };
}

function expectation({ field, text }: Part): string {
  return field === 'text'
    ? describe(text)
    : `the ${NUMBERS[field] ?? (field === 'pm' ? 'am or pm' : field.replace('_', ' '))} (${text})`;
}

function step_for({ field, text: run }: Part, following: Part[], locale: string, pivot: number): Step {
  switch (field) {
    case 'text':
      return literal(run);
    case 'ms':
      return matching(NUMBERS[following[0]?.field ?? 'text'] ? '\\d{3}' : '\\d{1,9}', (found, reading) => {
        reading.ms = milliseconds(found);
      });
    case 'pm':
      return matching(`[ap](?:m|\\.m\\.)|${period_source(locale) ?? '(?!)'}`, (found, reading) => {
        if (/^[ap]\.?m/.test(found)) reading.pm = found[0] === 'p';
        else reading.period = found;
      });
    case 'offset':
      return matching('z|[+−-]\\d\\d(?::\\d\\d(?::\\d\\d)?|\\d\\d(?:\\d\\d)?)?', (found, reading) => {
        reading.offset = found === 'z' ? 0 : (parse_offset(found) ?? reject(`offset out of range: ${found}`));
      });
    case 'month_name':
    case 'weekday': {
      const target = field === 'weekday' ? field : 'month';
      const names = new Vocabulary(target, locale);
      // A name may bring its own dot, unless the pattern wants that one next.
      const dot = following[0]?.text[0] === '.' ? '(?:\\.(?=\\.))?' : '\\.?';
      return matching(`(?:${names.source})${dot}`, (found, reading) => store(reading, target, names.value_of(found)));
    }
    default:
      return number(field === 'hour12' ? 'hour' : field, run.length, reserved_digits(run, following), pivot);
  }
}

/** The digits that a field of one or two must leave for the fields straight after it. */
function reserved_digits(run: string, following: Part[]): number {
  let reserved = 0;
  for (const { field, text } of run.length === 1 ? following : []) {
    if (field === 'text' && /\D/.test(text)) return reserved + text.search(/\D/);
    if (field !== 'text' && !NUMBERS[field]) break;
    if (field !== 'text' && text.length === 1)
      throw new RangeError(`a pattern cannot parse '${run}' and '${text}' with nothing between them`);
    reserved += text.length;
  }
  return reserved;
}

function number(
  field: 'year' | 'month' | 'day' | 'hour' | 'min' | 'sec',
  digits: number,
  reserved: number,
  pivot: number,
): Step {
  return (text, at, reading) => {
    const end = at + (digits > 1 ? digits : all_digits(text, at, reserved + 2) ? 2 : 1);
    let value = 0;
    for (let i = at; i < end; i++) {
      if (!is_digit(text, i)) return -1;
      value = value * 10 + text.charCodeAt(i) - 48;
    }
    store(reading, field, field === 'year' && digits === 2 ? full_year(value, pivot) : value);
    return end;
  };
}

function store(
  reading: Reading,
  field: 'year' | 'month' | 'day' | 'hour' | 'min' | 'sec' | 'weekday',
  value: number,
): void {
  // Only the month can come twice, as a number and as a name.
  if (field === 'month' && (reading.month ?? value) !== value)
    reject(`month does not match: ${reading.month} and ${value}`);
  reading[field] = value;
}

/** Text as it stands, except that its spaces match any white space, and need not be at the trimmed ends. */
function literal(wanted: string): Step {
  const loose = new RegExp(escape_regexp(wanted).replace(/\s+/g, '(?:\\s+|^|$$)'), 'iy');
  return (text, at) => {
    if (wanted.length === 1 && text[at] === wanted && text[at + 1] !== ' ') return at + 1;
    loose.lastIndex = at;
    return loose.test(text) ? loose.lastIndex : -1;
  };
}

function matching(source: string, take: (found: string, reading: Reading) => void): Step {
  const regexp = new RegExp(source, 'y');
  return (text, at, reading) => {
    regexp.lastIndex = at;
    const found = regexp.exec(lower_case(text));
    if (!found) return -1;
    take(found[0], reading);
    return regexp.lastIndex;
  };
}

function is_digit(text: string, at: number): boolean {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  return code >= 48 && code <= 57;
}

function all_digits(text: string, at: number, count: number): boolean {
  for (let i = at; i < at + count; i++) if (!is_digit(text, i)) return false;
  return true;
}
