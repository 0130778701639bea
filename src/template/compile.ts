import { assert_string, type Optional } from '../core/arguments.js';
import { BoundedCache } from '../core/cache.js';
import { describe } from '../core/describe.js';
import { PenlightError, type Result } from '../core/errors.js';
import { has_field } from '../core/fields.js';
import { type Options, type Settings, type Syntax, settings_of } from './options.js';
import { assemble, type Body, type CompiledTemplate, type Frame, fail, type Runtime, succeed } from './render.js';
import { LimitFault, report, SyntaxFault } from './report.js';
import { scope } from './scope.js';

/** A function's parameters and body, and what finds the place in the template of a syntax error in that body. */
export type Generated = [parameters: string, code: string, locate: (message: string) => SyntaxFault];

/** Gives the JavaScript for a piece of text. `list` is the name of the parameter that holds the long ones. */
export type Literal = (text: string, list: string) => string;

/** A language for the code in templates. */
export interface Dialect<F extends Frame> {
  runtime: Runtime<F>;
  generate(text: string, syntax: Syntax, literal: Literal): Generated;
  /** Advice for a line with a syntax error. */
  hint(line: string): string | undefined;
  cache?: BoundedCache<Program<F>>;
}

/** A template's function, its source if `debug` wants it, the long texts that it is handed, and its key's prefix. */
type Program<F> = [body: Body<F>, source: string | undefined, texts: string[], signature: string];

export function compile_in<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
): Result<CompiledTemplate> {
  const { escape: marker, inline_escape, inline_brackets, newline, debug } = settings;
  // With the usual syntax the key is the text itself, whose hash the engine remembers.
  const usual = marker + inline_escape + inline_brackets === '#$()' && newline === undefined && !debug;
  const signature = usual ? '' : JSON.stringify([marker, inline_escape, inline_brackets, newline, debug]);
  const key = signature + text;
  dialect.cache ??= new BoundedCache(500, 4_000_000);
  let program = dialect.cache.get(key);
  if (program?.[3] !== signature) {
    const texts: string[] = [];
    // The engine keeps the source of every function it compiles, so only this much text is written into one.
    let room = 2048;
    const built = build(dialect, text, settings, (piece, list) => {
      if (piece.length > room) return `${list}[${texts.push(piece) - 1}]`;
      room -= piece.length;
      return JSON.stringify(piece);
    });
    if (built[1]) return built;
    program = dialect.cache.keep(key, [built[0], debug ? built[2] : undefined, texts, signature]);
  }
  const [body, source, texts] = program;
  const { chunk_name, strict, autoescape } = settings;
  return succeed(assemble(dialect.runtime, { chunk_name, strict, autoescape, text, texts, source }, body), source);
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

/** Generates a template's function and has the engine compile it. On success the result always has the source. */
export function build<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
  literal: Literal,
): Result<Body<F>> {
  const { chunk_name } = settings;
  const refuse = (code: string, message: string, cause?: unknown): Result<never> =>
    fail(new PenlightError(`${chunk_name}: ${message}`, { code, cause }));
  if (text.length > 2 ** 24) return refuse('TEMPLATE_LIMIT', 'the template is past the limit of 16 MiB');
  let generated: Generated | undefined;
  let source: string | undefined;
  try {
    generated = dialect.generate(text, settings, literal);
    const [parameters, code] = generated;
    source = `function (${parameters}) {\n${code}\n}`;
    return succeed(new Function(parameters, code) as Body<F>, source);
  } catch (cause) {
    if (cause instanceof EvalError) {
      return refuse('TEMPLATE_EVAL', 'code may not be generated here: use precompile when you build', cause);
    }
    if (cause instanceof LimitFault) return refuse('TEMPLATE_LIMIT', cause.message);
    if (cause instanceof RangeError)
      return refuse('TEMPLATE_LIMIT', "the code is past the engine's limit on nesting", cause);
    if (!(cause instanceof SyntaxError)) throw cause;
    const { line, message } = cause instanceof SyntaxFault ? cause : (generated as Generated)[2](cause.message);
    const error = report({ chunk_name, text }, 'TEMPLATE_SYNTAX', line, message, cause, dialect.hint);
    return fail(error, settings.debug ? source : undefined);
  }
}
