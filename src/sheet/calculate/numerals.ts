// Reads a number, a date or a time in text, as Excel does in English. What depends on the country is not guessed at.
import type { Calendar } from './calendar.js';

/** Text that some Excel may take for a number. */
export const DOUBTFUL = 'doubtful';

type Reading = number | typeof DOUBTFUL | undefined;

export const PLAIN_NUMBER = /^ *[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)? *$/i;
const AMOUNT = /^([+-]?)\$?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(%?)$/;
const TIME = /(?:^| +)(\d{1,4})(?::(\d\d?)(?::(\d\d?(?:\.\d+)?))?(?: ([ap])m)?| ([ap])m)$/;
const MONTHS = 'january february march april may june july august september october november december';
const LONGEST = 100;

/** Gives nothing for text that is certainly no number. */
export function number_in(text: string, calendar: Calendar): Reading {
  if (!/\p{Nd}/u.test(text)) return undefined;
  if (text.length > LONGEST) return /\p{L}{2}/u.test(text) ? undefined : DOUBTFUL;
  if (PLAIN_NUMBER.test(text)) return /[1-9]\d{15}/.test(text.replace('.', '')) ? DOUBTFUL : finite(Number(text));
  const [, sign, digits, percent] = AMOUNT.exec(text.trim()) ?? [];
  if (digits) return Number(`${sign}${digits.replaceAll(',', '')}${percent && 'e-2'}`);
  const moment = moment_in(text, calendar);
  return typeof moment === 'object' ? (moment.day ?? 0) + moment.time : moment;
}

export function moment_in(
  given: string,
  calendar: Calendar,
): { day: number | undefined; time: number } | typeof DOUBTFUL | undefined {
  const text = given.toLowerCase().trim();
  const words = text.match(/[a-z]+/g) ?? [];
  if (!/\p{Nd}/u.test(text) || words.some((word) => !month_of(word) && !/^(?:[ap]m?|[et])$/.test(word)))
    return undefined;
  if (text.length > LONGEST || given.startsWith(' ')) return DOUBTFUL;
  // A code such as A12 starts as no date does.
  if (/^[a-z]{1,2}(?![a-z])/.test(text)) return undefined;
  const clock = TIME.exec(text);
  const date = clock ? text.slice(0, clock.index) : text;
  const [day, time] = [date === '' ? undefined : day_in(date, calendar), clock ? time_of(clock) : 0];
  if (day === DOUBTFUL || time === DOUBTFUL) return DOUBTFUL;
  return date !== '' && day === undefined ? undefined : { day, time };
}

function time_of([, hours, minutes = '0', seconds = '0', half, lone_half]: RegExpExecArray): number | typeof DOUBTFUL {
  const [hour, minute, second, meridiem] = [Number(hours), Number(minutes), Number(seconds), half ?? lone_half];
  if (minute > 59 || second >= 60 || (meridiem && hour > 12)) return DOUBTFUL;
  return ((meridiem ? (hour % 12) + (meridiem === 'p' ? 12 : 0) : hour) * 3600 + minute * 60 + second) / 86_400;
}

function day_in(text: string, calendar: Calendar): Reading {
  // No date has a field of three digits, as the code 100-200 does.
  if (/^\d+(?:-\d+)+$/.test(text) && /\b(?:\d{3}|\d{5,})\b/.test(text)) return undefined;
  const [year, month, day] = fields_of(text) ?? [];
  if (year === undefined || month === undefined || day === undefined) return DOUBTFUL;
  const serial = calendar.serial(year, month, day);
  const exists = year >= 1900 && month >= 1 && month <= 12 && day >= 1 && day <= calendar.days_in(year, month);
  return exists && serial >= 0 ? serial : undefined;
}

function fields_of(text: string): number[] | undefined {
  const fields = text.split(/, *|[-/]| +|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/);
  const shape = fields.map((field) =>
    month_of(field) ? 'M' : /^\d{4}$/.test(field) ? 'Y' : /^\d\d?$/.test(field) ? 'n' : '?',
  );
  const [a = 0, b = 0, c = 0] = fields.map((field) => month_of(field) || Number(field));
  const has_marks = !/[ ,]/.test(text);
  switch (shape.join('')) {
    case 'Ynn':
      return has_marks ? [a, b, c] : undefined;
    case 'nMY':
      return [c, b, a];
    case 'MY':
      return [b, a, 1];
    // Only a country that has the month first reads 12/31/2020, but 1/2/2020 is two different days.
    case 'nnY':
      return has_marks && a <= 12 && (a === b || b > 12) ? [c, a, b] : undefined;
    default:
      return undefined;
  }
}

/** From 1, and 0 for any other word. */
function month_of(word: string): number {
  return word.length < 3 ? 0 : MONTHS.split(' ').findIndex((name) => name.startsWith(word)) + 1;
}

function finite(number: number): Reading {
  return Number.isFinite(number) ? number : undefined;
}
