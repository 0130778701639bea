import { assert_string, type Optional } from '../core/arguments.js';
import { BoundedCache } from '../core/cache.js';
import { describe } from '../core/describe.js';
import { PenlightError, type Result } from '../core/errors.js';
import { has_field } from '../core/fields.js';
import { type Options, type Settings, type Syntax, settings_of } from './options.js';
import {
  assemble,
  type Body,
  type CompiledTemplate,
  type Frame,
  fail,
  type Runtime,
  scope,
  succeed,
} from './render.js';
import { report, SyntaxFault } from './report.js';

/** Generated code: a function's parameters and body. */
export interface Generated {
  parameters: string;
  code: string;
  /** Finds the place in the template of a syntax error that the engine found in `code`. */
  locate(message: string): SyntaxFault;
}

/** Gives the JavaScript for a piece of text. `list` is the name of the parameter that holds the long ones. */
export type Literal = (text: string, list: string) => string;

/** A language for the code in templates. */
export interface Dialect<F extends Frame> {
  /** The entry that its precompiled modules import. */
  entry: string;
  runtime: Runtime<F>;
  generate(text: string, syntax: Syntax, literal: Literal): Generated;
  /** Advice for a line with a syntax error. */
  hint(line: string): string | undefined;
  cache?: BoundedCache<Program<F>>;
}

export interface Program<F> {
  signature: string;
  body: Body<F>;
  texts: string[];
  /** Kept only for `debug`. */
  source: string | undefined;
}

const MAX_LENGTH = 16 * 1024 * 1024;
/** The engine keeps the source of every function it compiles, so only this much text is written into one. */
const MAX_INLINE_TEXT = 2048;

export function compile_in<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
): Result<CompiledTemplate> {
  const built = cached_program(dialect, text, settings);
  if (Array.isArray(built)) return built;
  const { chunk_name, strict, autoescape } = settings;
  const { texts, source } = built;
  const description = { text, chunk_name, strict, autoescape, texts, source };
  return succeed(assemble(dialect.runtime, description, built.body), source);
}

export function substitute_in<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  env: Optional<object>,
  options: Optional<Options>,
): Result<string> {
  assert_string(1, text);
  const names = scope(2, env);
  const special = (name: string): never =>
    (options == null && names && has_field(names, name)
      ? (names as Record<string, unknown>)[name]
      : undefined) as never;
  const parent: unknown = special('_parent');
  if (parent != null && Object(parent) !== parent)
    throw new TypeError(`_parent expected a table, got ${describe(parent)}`);
  const fields: Options = {
    inline_brackets: special('_brackets'),
    escape: special('_escape'),
    inline_escape: special('_inline_escape'),
    chunk_name: special('_chunk_name'),
    debug: special('_debug'),
  };
  const given = fields.inline_brackets ?? fields.escape ?? fields.inline_escape ?? fields.chunk_name ?? fields.debug;
  const compiled = compile_in(dialect, text, settings_of(3, given === undefined ? options : fields));
  return compiled[1] ? compiled : compiled[0].render(names, parent as object, fields.debug);
}

/** Generates a template's function and has the engine compile it. A failure comes back as a raised result. */
export function build<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
  literal: Literal,
): { body: Body<F>; source: string } | Result<never> {
  const { chunk_name } = settings;
  const refuse = (code: string, message: string, cause?: unknown): Result<never> =>
    fail(new PenlightError(`${chunk_name}: ${message}`, { code, cause }), undefined);
  if (text.length > MAX_LENGTH) return refuse('TEMPLATE_LIMIT', 'the template is past the limit of 16 MiB');
  let generated: Generated | undefined;
  let source: string | undefined;
  try {
    generated = dialect.generate(text, settings, literal);
    source = `function (${generated.parameters}) {\n${generated.code}\n}`;
    return { body: new Function(generated.parameters, generated.code) as Body<F>, source };
  } catch (cause) {
    if (cause instanceof EvalError) {
      return refuse('TEMPLATE_EVAL', 'code may not be generated here: use precompile when you build', cause);
    }
    if (cause instanceof RangeError)
      return refuse('TEMPLATE_LIMIT', "the code is past the engine's limit on nesting", cause);
    if (!(cause instanceof SyntaxError)) throw cause;
    const { line, message } = cause instanceof SyntaxFault ? cause : (generated as Generated).locate(cause.message);
    const error = report({ chunk_name, text }, 'TEMPLATE_SYNTAX', line, message, cause, dialect.hint);
    return fail(error, settings.debug ? source : undefined);
  }
}

function cached_program<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
): Program<F> | Result<never> {
  // With the usual syntax the key is the text itself, whose hash the engine remembers.
  const signature = signature_of(settings);
  const key = signature + text;
  dialect.cache ??= new BoundedCache(500, 4_000_000);
  const cached = dialect.cache.get(key);
  if (cached?.signature === signature) return cached;
  const texts: string[] = [];
  let room = MAX_INLINE_TEXT;
  const built = build(dialect, text, settings, (piece, list) => {
    if (piece.length > room) return `${list}[${texts.push(piece) - 1}]`;
    room -= piece.length;
    return JSON.stringify(piece);
  });
  return Array.isArray(built)
    ? built
    : dialect.cache.set(key, { signature, texts, body: built.body, source: settings.debug ? built.source : undefined });
}

function signature_of({ escape: marker, inline_escape, inline_brackets, newline, debug }: Settings): string {
  const usual = marker === '#' && inline_escape === '$' && inline_brackets === '()' && newline === undefined && !debug;
  return usual ? '' : JSON.stringify([marker, inline_escape, inline_brackets, newline, debug]);
}
