import { assert_options, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';

/**
 * How a template is read and rendered.
 *
 * @category Compiling
 */
export interface Options {
  /** The template's name in error messages. Default `'TMP'`. */
  chunk_name?: Optional<string>;
  /** What starts a line of code. Default `'#'`. */
  escape?: Optional<string>;
  /** What starts an expression. Default `'$'`. */
  inline_escape?: Optional<string>;
  /** The two characters around an expression. Default `'()'`. */
  inline_brackets?: Optional<string>;
  /** Replaces each line end of the template's own text. */
  newline?: Optional<string>;
  /** Keeps the generated code, and gives it as the third part of each result. */
  debug?: Optional<boolean>;
  /** Makes reading an unknown name an error. */
  strict?: Optional<boolean>;
  /** Escapes the text of each expression, except a {@link raw} value: for HTML, or by your own function. */
  autoescape?: Optional<'html' | false | ((text: string) => string)>;
}

/** The options that decide what code is generated. */
export interface Syntax {
  escape: string;
  inline_escape: string;
  inline_brackets: string;
  newline: string | undefined;
}

/** The options that matter when rendering. */
export interface Behaviour {
  chunk_name: string;
  strict: boolean;
  autoescape: 'html' | false | ((text: string) => string);
}

export type Settings = Syntax & Behaviour & { debug: boolean };

export const DEFAULTS: Settings = {
  chunk_name: 'TMP',
  escape: '#',
  inline_escape: '$',
  inline_brackets: '()',
  newline: undefined,
  debug: false,
  strict: false,
  autoescape: false,
};

/** Checks argument `n` and fills in the defaults. */
export function settings_of(n: number, options: Optional<Options>): Settings {
  if (options == null) return DEFAULTS;
  assert_options(n, options, Object.keys(DEFAULTS));
  const text = (name: keyof Options, shape: RegExp, expected: string): string => {
    const value = options[name];
    if (value == null) return DEFAULTS[name] as string;
    return typeof value === 'string' && shape.test(value) ? value : refuse(name, value, expected);
  };
  const autoescape = options.autoescape ?? false;
  if (autoescape !== false && autoescape !== 'html' && typeof autoescape !== 'function') {
    refuse('autoescape', autoescape, "'html' or a function");
  }
  return {
    chunk_name: text('chunk_name', /^/, 'a string'),
    escape: text('escape', /^.+$/, 'text on one line'),
    inline_escape: text('inline_escape', /^.+$/, 'text on one line'),
    // A closer that could be part of a name, string or comment would never be seen.
    inline_brackets: text('inline_brackets', /^.[^\p{IDC}\s$'"`\\/]$/u, "two characters such as '{}'"),
    newline: text('newline', /^/, 'a string'),
    debug: Boolean(options.debug),
    strict: Boolean(options.strict),
    autoescape,
  };
}

function refuse(name: string, value: unknown, expected: string): never {
  const Kind = typeof value === 'string' ? RangeError : TypeError;
  throw new Kind(`option ${name} expected ${expected}, got ${describe(value)}`);
}
