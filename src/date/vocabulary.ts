import { describe } from '../core/describe.js';
import { month_name, weekday_name } from './names.js';
import { reject } from './reading.js';

/** The spellings of months, or of weekdays, in a locale and in English. */
export class Vocabulary {
  /** A regular expression's source for any of them, in lower case. */
  readonly source: string;
  readonly #values = new Map<string, Set<number>>();

  constructor(kind: 'month' | 'weekday', locale: string) {
    for (const language of new Set([locale, 'en'])) {
      const own = new Set(this.#values.keys());
      for (let value = kind === 'month' ? 1 : 0; value <= (kind === 'month' ? 12 : 6); value++) {
        for (const name of spellings(kind, language, value)) {
          const key = fold(name);
          if (!own.has(key)) this.#values.set(key, (this.#values.get(key) ?? new Set<number>()).add(value));
        }
      }
    }
    const longest_first = [...this.#values.keys()].sort((a, b) => b.length - a.length);
    this.source = longest_first.map((name) => escape_regexp(name)).join('|');
  }

  /** The number of a name that `source` matched. */
  value_of(name: string): number {
    const [value, other] = this.#values.get(fold(name)) ?? [];
    return value === undefined || other !== undefined ? reject(`the name ${describe(name)} is ambiguous`) : value;
  }
}

/** Lower case, of the same length: a dotted capital I would otherwise become two characters. */
export function lower_case(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}

/** One line, where lodash's `escapeRegExp` would add 200 bytes to a bundle. */
export function escape_regexp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

function fold(name: string): string {
  return lower_case(name).replace(/\.$/, '');
}

function spellings(kind: 'month' | 'weekday', locale: string, value: number): string[] {
  const names = [true, false].flatMap((full) =>
    kind === 'month'
      ? [month_name(locale, value, full), month_name(locale, value, full, true)]
      : weekday_name(locale, value, full),
  );
  const common = locale === 'en' ? ['Sept', 'Tues', 'Weds', 'Thur', 'Thurs'] : [];
  return names.concat(common.filter((name) => name.startsWith(names.at(-1) as string)));
}
