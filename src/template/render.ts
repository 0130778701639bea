import type { Optional } from '../core/arguments.js';
import { describe, message_of } from '../core/describe.js';
import { type PenlightError, type Result, raise_failure } from '../core/errors.js';
import type { Behaviour } from './options.js';
import { type Printer, printer } from './print.js';
import { type Origin, report } from './report.js';
import { scope } from './scope.js';

/**
 * A template that is ready to render, any number of times.
 *
 * @category Rendering
 */
export interface CompiledTemplate {
  /**
   * Renders the template. No field of `env` is special here.
   *
   * @param env Where names are looked up. No bare name ever writes to it.
   * @param parent Where to look next.
   * @param print_source If rendering fails, print the generated code to the console. Needs the `debug` option.
   * @returns The text, or an error with the code `TEMPLATE_RUNTIME` and the `line` at fault.
   * @example
   * ```ts
   * const greeting = must(compile('$(hello), $(name)!'));
   * must(greeting.render({ name: 'Ann' }, { hello: 'Hi' })); // => 'Hi, Ann!'
   * ```
   */
  render(env?: Optional<object>, parent?: Optional<object>, print_source?: Optional<boolean>): Result<string>;
}

/** The state of one rendering. Each dialect adds what its generated code calls. */
export class Frame {
  /** The line at fault. */
  line = 1;
  /** The start of the output, which {@link spill} has taken. */
  done = '';
  #thrown: unknown = this;

  /**
   * Takes the output so far once it is long, and gives what is left. An engine keeps a sum of strings as a tree, which
   * its collector would otherwise walk again and again.
   */
  spill(output: string): string {
    if (output.length < 50_000) return output;
    // Searching a string makes the engine join its pieces. A bundler would drop a search whose result is not used.
    this.done += output.replace(/^/, '');
    return '';
  }

  /** Called when the rendering is over, however it ended. */
  end(): void {}

  /** Notes where `thrown` passed first, which is the innermost place, and hands it back to be thrown on. */
  at(thrown: unknown, line: number): unknown {
    if (!Object.is(thrown, this.#thrown)) this.line = line;
    this.#thrown = thrown;
    return thrown;
  }
}

/**
 * A generated function. Stored modules hold these, so its parameters belong to the format. It either calls `frame.at`
 * for what it throws, or keeps `place` up to date.
 */
export type Body<F> = (frame: F, print: Printer, texts: readonly string[], place: { line: number }) => string;

/** What a dialect needs at run time. */
export interface Runtime<F extends Frame> {
  frame(env: object | undefined, parent: object | undefined, behaviour: Behaviour): F;
  print: Printer;
  /** Takes the generated code's own names out of an engine's message. */
  tidy(message: string): string;
  hint(line: string): string | undefined;
}

/** Everything about a compiled template but its function. In a precompiled module it is JSON. */
export interface Description extends Origin, Behaviour {
  texts: readonly string[];
  source?: string;
}

/**
 * The format of the modules that `precompile` writes. A release reads this one and every earlier one, which needs no
 * conversion so far: each has only added to what generated code may call.
 */
export const FORMAT_VERSION = 3;

export function assemble<F extends Frame>(
  runtime: Runtime<F>,
  description: Description,
  body: Body<F>,
): CompiledTemplate {
  const { texts, source } = description;
  const print = printer(description.autoescape, runtime.print);
  return {
    render(env, parent, print_source) {
      const frame = runtime.frame(scope(1, env), scope(2, parent), description);
      const place = { line: 1 };
      try {
        return succeed(body(frame, print, texts, place), source);
      } catch (thrown) {
        frame.at(thrown, place.line);
        if (print_source && source) console.error(source);
        const message = runtime.tidy(message_of(thrown));
        return fail(report(description, 'TEMPLATE_RUNTIME', frame.line, message, thrown, runtime.hint), source);
      } finally {
        frame.end();
      }
    },
  };
}

export function check_version(version: number): void {
  if (version === 1 || version === 2 || version === FORMAT_VERSION) return;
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
