import { assert_string, type Optional } from '../core/arguments.js';
import { BoundedCache } from '../core/cache.js';
import { describe } from '../core/describe.js';
import { PenlightError, type Result } from '../core/errors.js';
import { has_field } from '../core/fields.js';
import type { Dialect, Generated, Literal, Program } from './dialect.js';
import type { Frame } from './frame.js';
import { type AnyOptions, type Settings, settings_of, signature_of } from './options.js';
import { type AnyTemplate, assemble, type Body, type Description, fail, type Needs, succeed } from './render.js';
import { LimitFault, report, SyntaxFault } from './report.js';
import { scope } from './scope.js';

const MAX_LENGTH = 2 ** 24;
/** The engine keeps the source of every function that it compiles, so only this much text is written into one. */
const ROOM_FOR_TEXT = 2048;

/** The fields of `env` that `substitute` takes for options when it is given none. */
const SPECIAL_FIELDS = {
  _brackets: 'inline_brackets',
  _escape: 'escape',
  _inline_escape: 'inline_escape',
  _chunk_name: 'chunk_name',
  _debug: 'debug',
} as const;

export function compile_in<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
): Result<AnyTemplate> {
  const signature = signature_of(settings);
  const key = signature + text;
  dialect.cache ??= new BoundedCache(500, 4_000_000);
  let program = dialect.cache.get(key);
  // A text could spell another's signature, so the key alone does not tell.
  if (program?.signature !== signature) {
    const texts: string[] = [];
    const [built, error, failed_source] = build(dialect, text, settings, literal_within(texts));
    if (error) return failed_source ? [undefined, error, failed_source] : [undefined, error];
    const source = settings.debug ? source_of(built.generated) : undefined;
    program = dialect.cache.keep(key, {
      body: built.body,
      texts,
      needs: built.generated.needs,
      source,
      signature,
    } satisfies Program<F>);
  }
  const { body, texts, needs, source } = program;
  return succeed(assemble(dialect.runtime, description_of(settings, text, texts, needs, source), body), source);
}

export function substitute_in<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  env: Optional<object>,
  options: Optional<AnyOptions>,
): Result<string> | Promise<Result<string>> {
  assert_string(1, text);
  const names = scope(2, env);
  const special = options == null && names ? special_fields(names) : {};
  const settings = settings_of(3, options ?? special.options);
  const compiled = compile_in(dialect, text, settings);
  const [template, error] = compiled;
  if (error) return settings.async ? Promise.resolve(compiled) : compiled;
  return template.render(names, special.parent, special.options?.debug);
}

/** Generates a template's function and has the engine compile it. */
export function build<F extends Frame>(
  dialect: Dialect<F>,
  text: string,
  settings: Settings,
  literal: Literal,
): Result<{ generated: Generated; body: Body<F> }> {
  let generated: Generated | undefined;
  try {
    if (text.length > MAX_LENGTH) throw new LimitFault('the template is past the limit of 16 MiB');
    generated = dialect.generate(text, settings, literal);
    return [{ generated, body: new Function(generated.parameters, generated.code) as Body<F> }, undefined];
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) return fail(refusal(settings.chunk_name, cause));
    const { line, message } = cause instanceof SyntaxFault ? cause : (generated as Generated).locate(cause.message);
    const error = report({ ...settings, text }, 'TEMPLATE_SYNTAX', line, message, cause, dialect.hint);
    return fail(error, settings.debug && generated ? source_of(generated) : undefined);
  }
}

export function description_of(
  settings: Settings,
  text: string,
  texts: string[],
  needs: Needs | undefined,
  source: string | undefined,
): Description {
  const { chunk_name, strict, autoescape, contextual, exact, async, escape: marker } = settings;
  const description = { chunk_name, strict, autoescape, contextual, exact, async, escape: marker, text, texts, source };
  return needs ? { ...description, ...needs } : description;
}

export function source_of({ parameters, code }: Generated): string {
  return `function (${parameters}) {\n${code}\n}`;
}

/** Writes short texts into the code while there is room, and puts the others in `texts`. */
function literal_within(texts: string[]): Literal {
  let room = ROOM_FOR_TEXT;
  return (piece, list) => {
    if (piece.length > room) return `${list}[${texts.push(piece) - 1}]`;
    room -= piece.length;
    return JSON.stringify(piece);
  };
}

function special_fields(env: object): { parent?: object; options?: AnyOptions } {
  const field = (name: string): unknown => (has_field(env, name) ? (env as Record<string, unknown>)[name] : undefined);
  const parent = field('_parent') ?? undefined;
  if (parent !== undefined && Object(parent) !== parent)
    throw new TypeError(`_parent expected a table, got ${describe(parent)}`);
  let options: AnyOptions | undefined;
  for (const name in SPECIAL_FIELDS) {
    const value = field(name);
    if (value != null) options = { ...options, [SPECIAL_FIELDS[name as keyof typeof SPECIAL_FIELDS]]: value };
  }
  return { parent: parent as object | undefined, options };
}

/** The error for a template that is not at fault in any one line. Anything unforeseen is thrown on. */
function refusal(chunk_name: string, cause: unknown): PenlightError {
  const error = (code: string, message: string): PenlightError =>
    new PenlightError(`${chunk_name}: ${message}`, { code, cause });
  if (cause instanceof EvalError)
    return error('TEMPLATE_EVAL', 'code may not be generated here: use precompile when you build');
  if (cause instanceof LimitFault) return error('TEMPLATE_LIMIT', cause.message);
  if (cause instanceof RangeError) return error('TEMPLATE_LIMIT', "the code is past the engine's limit on nesting");
  throw cause;
}
