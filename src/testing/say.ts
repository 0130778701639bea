import { assert_string, type Optional } from '../core/arguments.js';
import { ENGLISH } from './messages.js';

/**
 * The store of messages, by language.
 *
 * @category Extending
 */
export interface Say {
  /** The message for a key. A list fills each `%s` in turn, and an object each `{{name}}`. */
  (key: string, values?: Optional<readonly unknown[] | Record<string, unknown>>): string | undefined;
  /** Stores a message in the current language. */
  set(key: string, message: string): void;
  /** Chooses the language. At first it is `'en'`. */
  set_namespace(language: string): void;
  /** Chooses the language for keys that the current one lacks. English comes last in any case. */
  set_fallback(language: string): void;
}

const languages = /* @__PURE__ */ new Map<string, Map<string, string>>();
let current = 'en';
let fallback = 'en';

/** The message for a key, with its placeholders still in it. */
export function message_for(key: string): string | undefined {
  const stored = languages.get(current)?.get(key) ?? languages.get(fallback)?.get(key) ?? languages.get('en')?.get(key);
  return stored ?? (Object.hasOwn(ENGLISH, key) ? ENGLISH[key] : undefined);
}

/** Fills a message in one pass, so that no value is taken for a placeholder. */
export function fill(
  message: string,
  next: (index: number) => string,
  named: (name: string) => string | undefined,
): string {
  let index = 0;
  return message.replace(/%[%s]|\{\{(\w+)\}\}/g, (placeholder, name?: string) => {
    if (name) return named(name) ?? placeholder;
    return placeholder === '%%' ? '%' : next(index++);
  });
}

/**
 * Holds the messages of assertions, and their translations.
 *
 * @example
 * ```ts
 * say.set_namespace('de');
 * say.set('assertion.equal.positive', '{{actual}} ist nicht {{expected}}');
 * assert.are.equal(1, 2); // throws 2 ist nicht 1
 * say.set_namespace('en');
 * ```
 * @category Extending
 */
export const say: Say = /* @__PURE__ */ Object.assign(
  (key: string, values?: Optional<object>): string | undefined => {
    const message = message_for(assert_string(1, key));
    const text = (name: string | number): string =>
      String((values as Record<string, unknown> | undefined)?.[name] ?? 'nil');
    return message && fill(message, text, (name) => (values && Object.hasOwn(values, name) ? text(name) : undefined));
  },
  {
    set(key: string, message: string): void {
      languages.set(
        current,
        (languages.get(current) ?? new Map()).set(assert_string(1, key), assert_string(2, message)),
      );
    },
    set_namespace(language: string): void {
      current = assert_string(1, language);
    },
    set_fallback(language: string): void {
      fallback = assert_string(1, language);
    },
  },
);
