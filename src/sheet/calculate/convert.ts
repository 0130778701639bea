// Excel's conversions and comparisons.
import type { Calendar } from './calendar.js';
import { DOUBTFUL, number_in } from './numerals.js';
import { CellError, doubt, fail, type Scalar, sound, VALUE } from './values.js';

export const MAX_TEXT = 32_767;

export type Plain = Exclude<Scalar, CellError>;

let collator: Intl.Collator | undefined;

export function to_number(value: Scalar, calendar: Calendar): number {
  if (typeof value !== 'string') return Number(sound(value) ?? 0);
  const number = number_in(value, calendar);
  return number === DOUBTFUL ? doubt_reading(value) : (number ?? fail(VALUE));
}

export function doubt_reading(text: string): never {
  if (/\d{16}/.test(text)) doubt(`'${text.slice(0, 40)}' has more digits than a number keeps`);
  return doubt(`how '${text.slice(0, 40)}' is read as a number or a date depends on the country`);
}

export function to_text(value: Scalar): string {
  if (typeof value === 'number') return text_of_number(value);
  return typeof value === 'boolean' ? `${value}`.toUpperCase() : (sound<string | undefined>(value) ?? '');
}

export function to_boolean(value: Scalar): boolean {
  if (typeof value !== 'string') return Boolean(sound(value));
  return /^(?:true|false)$/i.test(value) ? value.length === 4 : fail(VALUE);
}

/** A number with the 15 digits that Excel shows and compares. */
export function significant(number: number): number {
  return Number.isInteger(number) && Math.abs(number) < 1e15 ? number : Number(number.toPrecision(15));
}

/** A sum that is all but nothing beside its terms is 0, as Excel has it at a formula's last step. */
export function snapped(sum: number, term: number): number {
  return Math.abs(sum) < Math.abs(term) * 2 ** -50 ? 0 : sum;
}

/** Numbers come before text, and text before booleans. An empty cell is the 0, `""` or FALSE of the other side. */
export function compare(a: Plain, b: Plain): number {
  const [x, y] = [a ?? empty_like(b), b ?? empty_like(a)];
  if (typeof x !== typeof y) return rank_of(x) - rank_of(y);
  if (x === y) return 0;
  if (typeof x === 'string') return compare_texts(x, y as string);
  const difference = Number(x) - Number(y);
  const is_close = Math.abs(difference) < Math.abs(Number(x)) * 1e-13;
  return is_close ? significant(Number(x)) - significant(Number(y)) : difference;
}

/** What is the same for two values that a search takes for equal. */
export function key_of(value: Scalar): Scalar {
  return typeof value === 'string' ? value.toLowerCase() : value;
}

/** The order of sorting, in which errors and then empty cells come last. */
export function rank_of(value: Scalar): number {
  if (value === undefined) return 4;
  return value instanceof CellError ? 3 : typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2;
}

function empty_like(value: Plain): number | string | boolean {
  return typeof value === 'string' ? '' : typeof value === 'boolean' ? false : 0;
}

/** Case does not count, and hyphens and apostrophes only if nothing else differs. */
function compare_texts(a: string, b: string): number {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  if (x === y) return 0;
  collator ??= new Intl.Collator('en');
  return collator.compare(x.replace(/['-]/g, ''), y.replace(/['-]/g, '')) || x.length - y.length || (x < y ? -1 : 1);
}

/** Excel writes a number out if that takes at most 20 characters. */
function text_of_number(number: number): string {
  if (Number.isInteger(number) && Math.abs(number) < 1e15) return `${number}`;
  const [mantissa = '', power] = significant(Math.abs(number)).toExponential().split('e');
  const [digits, exponent, sign] = [mantissa.replace('.', ''), Number(power), number < 0 ? '-' : ''];
  const plain = exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : `${significant(Math.abs(number))}`;
  if (plain.length <= 20 && exponent < 20) return sign + plain;
  return `${sign}${mantissa}E${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`;
}
