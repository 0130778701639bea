import { assert_options, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { bad_option, option } from '../core/phrase.js';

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
  /** What starts an expression, before its bracket. Default `'$'`; it may be empty. */
  inline_escape?: Optional<string>;
  /** The two halves around an expression, such as `'{{}}'`. Default `'()'`. */
  inline_brackets?: Optional<string>;
  /** Replaces each line end of the template's own text; `true` strips them. */
  newline?: Optional<string | boolean>;
  /** The marker of a code line also counts after indentation, when a space follows it. */
  indented_code?: Optional<boolean>;
  /** A value's further lines, unless empty, get the indentation of the line that prints it. */
  indent_values?: Optional<boolean>;
  /** Keeps the generated code, and gives it as the third part of each result. */
  debug?: Optional<boolean>;
  /** Makes reading an unknown name an error. */
  strict?: Optional<boolean>;
  /**
   * For configuration files; JavaScript only. It implies `strict`, and prints `false`. It is an error to print nil,
   * `NaN`, a function or a plain object, to assign an undeclared name with `=`, or to have code that can do nothing.
   */
  exact?: Optional<boolean>;
  /**
   * Escapes the text of each expression, except a `raw` value: for HTML, or by your own function. `'yaml'` is for YAML and
   * JSON, and implies `contextual`.
   */
  autoescape?: Optional<'html' | 'yaml' | false | ((text: string) => string)>;
  /**
   * Escapes each value for the place where it stands, such as a link, a script or a YAML scalar; JavaScript only. It needs
   * `autoescape` to be `'html'` or `'yaml'`, which a file has by its name.
   */
  contextual?: Optional<boolean>;
  /** See {@link AsyncOptions}. */
  async?: Optional<false>;
}

/**
 * The options of a template whose rendering gives a promise.
 *
 * @category Compiling
 */
export interface AsyncOptions extends Omit<Options, 'async'> {
  /** Code may `await`, and a printed promise is awaited; JavaScript only. */
  async: true;
}

export type AnyOptions = Omit<Options, 'async'> & { async?: Optional<boolean> };

/** The options that decide how a template is cut into its parts. */
export interface Syntax {
  escape: string;
  inline_escape: string;
  inline_brackets: string;
  newline: string | undefined;
  indented_code: boolean;
  indent_values: boolean;
  /** For a file whose first line holds its options. */
  skips_first_line?: boolean;
}

/** The options that matter when rendering. Earlier formats lack the optional ones. */
export interface Behaviour {
  chunk_name: string;
  strict: boolean;
  autoescape: 'html' | 'yaml' | false | ((text: string) => string);
  contextual?: boolean;
  exact?: boolean;
  async?: boolean;
  /** For hints. */
  escape?: string;
}

export type Settings = Syntax &
  Required<Behaviour> & {
    debug: boolean;
    /** Only a file may import. This is what its relative paths start from, as generated code is to spell that. */
    base?: string;
  };

export const DEFAULTS: Settings = {
  chunk_name: 'TMP',
  escape: '#',
  inline_escape: '$',
  inline_brackets: '()',
  newline: undefined,
  indented_code: false,
  indent_values: false,
  debug: false,
  strict: false,
  exact: false,
  autoescape: false,
  contextual: false,
  async: false,
};

export const OPTION_NAMES: readonly string[] = /* @__PURE__ */ Object.keys(DEFAULTS);

/** Checks argument `n` and fills in the defaults. */
export function settings_of(n: number, options: Optional<AnyOptions>): Settings {
  if (options == null) return DEFAULTS;
  assert_options(n, options, OPTION_NAMES);
  const text = (name: keyof Options, is_valid: (value: string) => boolean, expected: string): string => {
    const value = options[name];
    if (value == null) return DEFAULTS[name] as string;
    return typeof value === 'string' && is_valid(value) ? value : refuse(name, value, expected);
  };
  const { newline } = options;
  const autoescape = options.autoescape ?? false;
  const is_markup = autoescape === 'html' || autoescape === 'yaml';
  if (autoescape !== false && !is_markup && typeof autoescape !== 'function')
    refuse('autoescape', autoescape, "'html', 'yaml' or a function");
  const contextual = Boolean(options.contextual ?? autoescape === 'yaml');
  if (contextual && !is_markup)
    throw bad_option(TypeError, 'contextual', [' needs ', option('autoescape', 'html', 'yaml')]);
  if (autoescape === 'yaml' && !contextual)
    throw bad_option(TypeError, 'autoescape', [" can be 'yaml' only with ", option('contextual')]);
  return {
    chunk_name: text('chunk_name', () => true, 'a string'),
    escape: text('escape', (marker) => /^.+$/.test(marker), 'text on one line'),
    inline_escape: text('inline_escape', (marker) => /^.*$/.test(marker), 'text on one line'),
    inline_brackets: text('inline_brackets', are_brackets, "two halves of one length, such as '{}' or '{{}}'"),
    newline:
      typeof newline === 'boolean' ? (newline ? '' : undefined) : text('newline', () => true, 'text or a boolean'),
    indented_code: Boolean(options.indented_code),
    indent_values: Boolean(options.indent_values),
    debug: Boolean(options.debug),
    strict: Boolean(options.strict || options.exact),
    exact: Boolean(options.exact),
    autoescape,
    contextual,
    async: Boolean(options.async),
  };
}

/** Checks options that are for many files. Each file's name then says what `contextual` means for it. */
export function check_shared_options(n: number, options: AnyOptions): void {
  settings_of(n, options.autoescape === 'yaml' ? options : { ...options, contextual: undefined });
}

/** The same for all settings that generate the same code. It is empty for the usual ones, so that a cache's key is the text. */
export function signature_of(settings: Settings): string {
  const { escape: marker, inline_escape, inline_brackets, newline, debug, exact, async, contextual, base } = settings;
  const switches = [settings.indented_code, settings.indent_values, settings.skips_first_line, debug, exact, async];
  const has_usual_markers =
    marker === '#' && inline_escape === '$' && inline_brackets === '()' && newline === undefined;
  if (has_usual_markers && !switches.includes(true) && !contextual && base === undefined) return '';
  return JSON.stringify([
    marker,
    inline_escape,
    inline_brackets,
    newline,
    switches,
    contextual && settings.autoescape,
    base,
  ]);
}

export function halves_of(brackets: string): [open: string, close: string] {
  const characters = [...brackets];
  const middle = characters.length / 2;
  return [characters.slice(0, middle).join(''), characters.slice(middle).join('')];
}

/** A closer that could start a name, a string or a comment would never be seen. */
function are_brackets(brackets: string): boolean {
  return /^(?:..)+$/u.test(brackets) && /^[^\p{IDC}\s$'"`\\/]/u.test(halves_of(brackets)[1]);
}

function refuse(name: string, value: unknown, expected: string): never {
  const Kind = typeof value === 'string' ? RangeError : TypeError;
  throw bad_option(Kind, name, ` expected ${expected}, got ${describe(value)}`);
}
