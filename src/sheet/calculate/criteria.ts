// The criteria of SUMIF and its kin, and the wildcards that searches share with them.
import type { Calendar } from './calendar.js';
import { compare, doubt_reading, key_of, type Plain } from './convert.js';
import { DOUBTFUL, number_in, PLAIN_NUMBER } from './numerals.js';
import { ERRORS, type Scalar } from './values.js';

export interface Criterion {
  holds(value: Scalar): boolean;
  /** If only values with one {@link loose_key} can meet it. */
  key?: Scalar;
}

const ORDERS: Record<string, ((order: number) => boolean) | undefined> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function criterion_of(given: Scalar, calendar: Calendar): Criterion {
  if (typeof given !== 'string') return equal_to(given ?? 0);
  const sign = /^(?:<>|[<>]?=|[<>]|)/.exec(given)?.[0] ?? '';
  const text = given.slice(sign.length);
  if (text === '' && ORDERS[sign]) return { holds: () => false };
  if (text === '')
    return { holds: (value) => (sign === '' ? (value ?? '') === '' : (value === undefined) === (sign === '=')) };
  const number = has_wildcards(text) ? undefined : number_in(text, calendar);
  if (number !== DOUBTFUL) return compared_with(sign, number ?? word_of(text));
  // It is the same text either way, so only a number could tell the two readings apart.
  const { holds } = compared_with(sign, text);
  return { holds: (value) => (typeof value === 'number' || ORDERS[sign] ? doubt_reading(text) : holds(value)) };
}

/** A criterion takes a number's text for that number. */
export function loose_key(value: Scalar): Scalar {
  return typeof value === 'string' && value.length <= 15 && PLAIN_NUMBER.test(value) ? Number(value) : key_of(value);
}

export function has_wildcards(text: string): boolean {
  return /[*?~]/.test(text);
}

/** Tests the whole of a text, whatever its case. It takes no regular expression, which many stars would make very slow. */
export function wildcard_test(pattern: string): (text: string) => boolean {
  const parts = pattern.toLowerCase().match(/~[\s\S]|[^~]/g) ?? [];
  return (given) => {
    const text = given.toLowerCase();
    let [at, part, star, resume] = [0, 0, -1, 0];
    while (at < text.length) {
      if (parts[part] === '*') [star, resume] = [part++, at];
      else if (parts[part] === '?' || parts[part]?.at(-1) === text[at]) [at, part] = [at + 1, part + 1];
      else if (star < 0) return false;
      else [at, part] = [++resume, star + 1];
    }
    return parts.slice(part).every((own) => own === '*');
  };
}

function compared_with(sign: string, target: Scalar): Criterion {
  const in_order = ORDERS[sign];
  if (in_order)
    return {
      holds: (value) =>
        typeof value === typeof target && typeof value !== 'object' && in_order(compare(value, target as Plain)),
    };
  const equal = equal_to(target);
  if (sign !== '<>') return equal;
  return { holds: (value) => (typeof target === 'number' ? value !== target : !equal.holds(value)) };
}

function equal_to(target: Scalar): Criterion {
  if (typeof target === 'string' && has_wildcards(target)) {
    const matches = wildcard_test(target);
    return { holds: (value) => typeof value === 'string' && matches(value) };
  }
  const key = key_of(target);
  return { key, holds: (value) => loose_key(value) === key };
}

function word_of(text: string): Scalar {
  const word = text.toUpperCase();
  return word === 'TRUE' || word === 'FALSE' ? word === 'TRUE' : (ERRORS.find(({ code }) => code === word) ?? text);
}
