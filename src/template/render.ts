import type { Optional } from '../core/arguments.js';
import { describe, message_of } from '../core/describe.js';
import { type PenlightError, type Result, raise_failure } from '../core/errors.js';
import { phrase_of } from '../core/phrase.js';
import type { Frame } from './frame.js';
import type { Import } from './imports.js';
import type { Behaviour } from './options.js';
import { awaiting, type Printer, printer } from './print.js';
import { CodedFault, type Hint, type Origin, PartFailure, report } from './report.js';
import { scopes_of } from './scope.js';

/**
 * The arguments of `render`. `env` may be left out unless `Env` requires a field.
 *
 * @category Rendering
 */
export type RenderArguments<Env> = object extends Env
  ? [env?: Optional<Env>, parent?: Optional<object>, print_source?: Optional<boolean>]
  : [env: Env, parent?: Optional<object>, print_source?: Optional<boolean>];

/**
 * A template that is ready to render, any number of times, with data of the type `Env`.
 *
 * @category Rendering
 */
export interface CompiledTemplate<Env = object> {
  /**
   * Renders the template. Names are looked up in `env`, of which no field is special here, and then in `parent`. No
   * bare name ever writes to either. With `print_source` and the `debug` option, a failure prints the generated code.
   *
   * @returns The text, or an error with the code `TEMPLATE_RUNTIME` and the `line` at fault.
   * @example
   * ```ts
   * const greeting = must(compile('$(hello), $(name)!'));
   * must(greeting.render({ name: 'Ann' }, { hello: 'Hi' })); // => 'Hi, Ann!'
   * ```
   */
  render(...args: RenderArguments<Env>): Result<string>;
}

/**
 * A template that was compiled with `async`.
 *
 * @category Rendering
 */
export interface AsyncTemplate<Env = object> {
  /** As {@link CompiledTemplate.render}. Renderings that overlap share nothing. */
  render(...args: RenderArguments<Env>): Promise<Result<string>>;
}

export type AnyTemplate = CompiledTemplate | AsyncTemplate;

/**
 * A generated function. Stored modules hold these, so its parameters belong to the format. It either calls `frame.at`
 * for what it throws, or keeps `place` up to date.
 */
export type Body<F> = (
  frame: F,
  print: (value: unknown) => string | Promise<string>,
  texts: readonly string[],
  place: { line: number },
  printers: readonly ((value: unknown) => string | Promise<string>)[],
) => string | Promise<string>;

/** What a dialect needs at run time. */
export interface Runtime<F extends Frame> {
  frame(scopes: readonly object[], behaviour: Behaviour): F;
  /** How it prints a value, before any escaping. */
  printer(behaviour: Behaviour): Printer;
  /** How it prints a value in one of a template's places, after `plain` has made text of it if text is wanted. */
  place_printer?(place: object, behaviour: Behaviour, plain: Printer): Printer;
  /** Takes the generated code's own names out of an engine's message. */
  tidy(message: string): string;
  hint: Hint;
}

/** What the compiler has found that a template's function needs. */
export interface Needs {
  /** The function is handed a printer for each. */
  places?: readonly object[];
  imports?: readonly Import[];
  /** For each function that it exports, the line. */
  exports?: Readonly<Record<string, number>>;
}

/** Everything about a compiled template but its function. In a precompiled module it is JSON. */
export interface Description extends Origin, Behaviour, Needs {
  texts: readonly string[];
  source?: string;
}

/**
 * The format of the modules that `precompile` writes. A release reads this one and every earlier one, which needs no
 * conversion so far: each has only added to what generated code may call.
 */
export const FORMAT_VERSION = 5;

/** A template's function with all that it needs to run. */
export class Renderer<F extends Frame = Frame> {
  readonly print: Printer;
  readonly #printers: Parameters<Body<F>>[4];

  constructor(
    readonly runtime: Runtime<F>,
    readonly description: Description,
    private readonly body: Body<F>,
    readonly version: number,
    /** The helpers of this template alone, and not of its parts. */
    private readonly helpers?: object,
  ) {
    const plain = runtime.printer(description);
    const printers =
      description.places?.map((place) => runtime.place_printer?.(place, description, plain) as Printer) ?? [];
    this.print = printer(description, plain);
    this.#printers = description.async ? printers.map(awaiting) : printers;
  }

  /** The state of one rendering, in which names are looked up in `scopes` first. */
  frame(scopes: readonly object[]): F {
    return this.runtime.frame(this.helpers ? [...scopes, this.helpers] : scopes, this.description);
  }

  /** Gives the text, or throws the report of what went wrong. If the template is `async`, it does so as a promise. */
  run(frame: F, print = this.print): string | Promise<string> {
    const { description } = this;
    const place = { line: 1 };
    try {
      const text = this.body(
        frame,
        description.async ? awaiting(print) : print,
        description.texts,
        place,
        this.#printers,
      );
      return typeof text === 'string' ? text : text.catch((thrown) => this.blame(frame, place.line, thrown));
    } catch (thrown) {
      return this.blame(frame, place.line, thrown);
    } finally {
      frame.end();
    }
  }

  /** The same under this name, unless it was given one. */
  named(chunk_name: string): Renderer<F> {
    if (this.description.chunk_name !== 'TMP') return this;
    return new Renderer(this.runtime, { ...this.description, chunk_name }, this.body, this.version, this.helpers);
  }

  with_helpers(helpers: object): Renderer<F> {
    return new Renderer(this.runtime, this.description, this.body, this.version, helpers);
  }

  /** Throws the report of a fault that arose at `line`, unless the frame knows better. */
  blame(frame: F, line: number, thrown: unknown): never {
    frame.at(thrown, line);
    if (thrown instanceof PartFailure) throw thrown.via(thrown.relation, this.description.chunk_name, frame.line);
    const message = phrase_of(thrown) ?? this.runtime.tidy(message_of(thrown));
    throw report(
      this.description,
      thrown instanceof CodedFault ? thrown.code : 'TEMPLATE_RUNTIME',
      frame.line,
      message,
      thrown,
      (...fault) => frame.hint(...fault) ?? this.runtime.hint(...fault),
    );
  }
}

/** Under this key a template keeps its renderer, for views. It is registered, so that another copy of this package finds it. */
export const RENDERER = /* @__PURE__ */ Symbol.for('penlight.renderer');

export function is_template(value: unknown): boolean {
  return RENDERER in Object(value);
}

export function renderer_of(template: object): Renderer {
  return (template as { [RENDERER]: Renderer })[RENDERER];
}

export function assemble<F extends Frame>(
  runtime: Runtime<F>,
  description: Description,
  body: Body<F>,
  version = FORMAT_VERSION,
  helpers?: object,
): AnyTemplate {
  const renderer = new Renderer(runtime, description, body, version, helpers);
  const { source } = description;

  function render(...[env, parent, print_source]: RenderArguments<object>): Result<string> | Promise<Result<string>> {
    const scopes = scopes_of(env, parent);
    const failed = (error: unknown): Result<never> => {
      if (print_source && source) console.error(source);
      return fail(error as PenlightError, source);
    };
    let text: string | Promise<string>;
    try {
      text = renderer.run(renderer.frame(scopes));
    } catch (error) {
      return failed(error);
    }
    return typeof text === 'string' ? succeed(text, source) : text.then((whole) => succeed(whole, source), failed);
  }

  return { render, [RENDERER]: renderer } as AnyTemplate;
}

export function check_version(version: number): void {
  if (Number.isInteger(version) && version >= 1 && version <= FORMAT_VERSION) return;
  throw new RangeError(
    `this template was precompiled in format version ${describe(version)}, and this penlight-ts reads up to version ${FORMAT_VERSION}: upgrade it, or precompile again`,
  );
}

export function succeed<T>(value: T, source: string | undefined): Result<T> {
  return source ? [value, undefined, source] : [value, undefined];
}

export function fail(error: PenlightError, source?: string): Result<never> {
  return source ? [...raise_failure(error), source] : raise_failure(error);
}
