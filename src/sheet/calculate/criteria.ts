// The criteria of SUMIF and its kin, and the wildcards that searches share with them.
import type { Calendar } from './calendar.js';
import { compare, doubt_reading, key_of, type Plain } from './convert.js';
import { DOUBTFUL, number_in } from './numerals.js';
import { ERRORS, type Scalar } from './values.js';

export interface Criterion {
  holds(value: Scalar): boolean;
  /** If only values with one {@link loose_keys} can meet it. */
  key?: Scalar;
}

const ORDERS: Record<string, ((order: number) => boolean) | undefined> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const key_functions = /* @__PURE__ */ new WeakMap<Calendar, (value: Scalar) => Scalar>();

export function criterion_of(given: Scalar, calendar: Calendar): Criterion {
  if (typeof given !== 'string') return equal_to(given ?? 0, calendar);
  const sign = /^(?:<>|[<>]?=|[<>]|)/.exec(given)?.[0] ?? '';
  const text = given.slice(sign.length);
  if (text === '' && ORDERS[sign]) return { holds: () => false };
  if (text === '')
    return { holds: (value) => (sign === '' ? (value ?? '') === '' : (value === undefined) === (sign === '=')) };
  const number = has_wildcards(text) ? undefined : number_in(text, calendar);
  if (number !== DOUBTFUL) return compared_with(sign, number ?? word_of(text), calendar);
  // It is the same text either way. Only a number could tell the two readings apart, or digits that differ past the 15th.
  const { holds } = compared_with(sign, text, calendar);
  const is_near = (value: Scalar): boolean =>
    typeof value === 'string' && value !== text && text.length > 15 && value.startsWith(text.slice(0, 15));
  return {
    holds: (value) =>
      typeof value === 'number' || ORDERS[sign] || is_near(value) ? doubt_reading(text) : holds(value),
  };
}

/** A criterion takes the text of a number or a date for that number. It is one function for a calendar, so that it can name an index. */
export function loose_keys(calendar: Calendar): (value: Scalar) => Scalar {
  const known =
    key_functions.get(calendar) ??
    ((value: Scalar): Scalar => {
      const number = typeof value === 'string' ? number_in(value, calendar) : undefined;
      return typeof number === 'number' ? number : key_of(value);
    });
  key_functions.set(calendar, known);
  return known;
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

function compared_with(sign: string, target: Scalar, calendar: Calendar): Criterion {
  const in_order = ORDERS[sign];
  if (in_order)
    return {
      holds: (value) =>
        typeof value === typeof target && typeof value !== 'object' && in_order(compare(value, target as Plain)),
    };
  const equal = equal_to(target, calendar);
  if (sign !== '<>') return equal;
  return { holds: (value) => (typeof target === 'number' ? value !== target : !equal.holds(value)) };
}

function equal_to(target: Scalar, calendar: Calendar): Criterion {
  if (typeof target === 'string' && has_wildcards(target)) {
    const matches = wildcard_test(target);
    return { holds: (value) => typeof value === 'string' && matches(value) };
  }
  const [key, loose_key] = [key_of(target), loose_keys(calendar)];
  return { key, holds: (value) => loose_key(value) === key };
}

function word_of(text: string): Scalar {
  const word = text.toUpperCase();
  return word === 'TRUE' || word === 'FALSE' ? word === 'TRUE' : (ERRORS.find(({ code }) => code === word) ?? text);
}
