// Renders a template together with its parts and its layouts, wherever those come from.
import { assert_function, assert_string, type Optional } from '../../core/arguments.js';
import type { PenlightError, Result } from '../../core/errors.js';
import { type Frame, Output } from '../frame.js';
import type { Printer } from '../print.js';
import { fail, type Renderer } from '../render.js';
import { CodedFault, line_end_of, PartFailure } from '../report.js';
import { scope } from '../scope.js';
import { Fragment, with_fragments } from './fragment.js';
import { type Resolved, resolve_imports } from './imports.js';

export type Role = 'include' | 'layout' | 'import';

/** A template that knows where its parts are. */
export class View {
  readonly print: Printer;
  /** Set once they have been found. */
  imports: Resolved[] | undefined;

  constructor(
    readonly renderer: Renderer,
    /** @throws CodedFault if there is no such part, and PartFailure if it does not compile. */
    readonly find: (name: string, role: Role) => View,
    /** Gives the exports of a JavaScript module that it imports. */
    readonly load: (name: string) => Record<string, unknown>,
  ) {
    this.print = with_fragments(renderer.print, renderer.description);
  }

  get name(): string {
    return this.renderer.description.chunk_name;
  }
}

const MAX_DEPTH = 100;

/** Names are looked up in `data`, and then in `parent`. The result is a promise if the view is `async`. */
export function render_view(
  view: View,
  data: readonly object[],
  parent?: object,
): Result<string> | Promise<Result<string>> {
  const failed = (error: unknown): Result<never> =>
    fail(error instanceof PartFailure ? error.report : (error as PenlightError));
  let fragment: Pending<Fragment>;
  try {
    fragment = new Rendering(view, data, parent ? [parent] : [], undefined).run();
  } catch (error) {
    return failed(error);
  }
  return fragment instanceof Promise
    ? fragment.then(({ text }) => [text, undefined], failed)
    : [fragment.text, undefined];
}

type Pending<T> = T | Promise<T>;
type Callable = (...args: unknown[]) => unknown;

/** One file, being rendered once. */
class Rendering {
  readonly #view: View;
  readonly #scopes: readonly object[];
  /** The names that are no data, which an imported function sees too. */
  readonly #shared: readonly object[];
  readonly #caller: Rendering | undefined;
  readonly #depth: number;
  readonly #frame: Frame;
  /** Whether an async capture has the output, which a second would scramble. */
  #is_capturing = false;
  #layout: { view: View; name: string; values: object | undefined } | undefined;

  constructor(view: View, scopes: readonly object[], shared: readonly object[], caller: Rendering | undefined) {
    this.#shared = shared;
    this.#view = view;
    this.#scopes = scopes;
    this.#caller = caller;
    this.#depth = caller ? caller.#depth + 1 : 0;
    // They come first, so that no data can replace them.
    const helpers = {
      include: (name: string, values?: Optional<object>) => this.#include(name, values),
      layout: (name: string, values?: Optional<object>) => this.#set_layout(name, values),
      capture: (write: () => unknown) => this.#capture(write),
    };
    const imported = view.renderer.description.imports ? [this.#imported()] : [];
    this.#frame = view.renderer.frame([...imported, helpers, ...scopes, ...shared]);
  }

  run(): Pending<Fragment> {
    const text = this.#view.renderer.run(this.#frame, this.#view.print);
    return typeof text === 'string' ? this.#wrapped(text) : text.then((whole) => this.#wrapped(whole));
  }

  /** Each imported name, with its value. */
  #imported(): object {
    const entries = resolve_imports(this.#view).flatMap((found) => {
      const exported = 'module' in found ? found.module : this.#functions_of(found.view);
      return found.names.map(([name, local]) => [local, name === '*' ? exported : exported[name]]);
    });
    return Object.fromEntries(entries);
  }

  /** The functions that a template exports. It is set going when the first is called. */
  #functions_of(view: View): Record<string, Callable> {
    let part: Rendering | undefined;
    let functions: Record<string, Callable> = {};
    const entries = Object.entries(view.renderer.description.exports ?? {}).map(([name, line]) => {
      const call: Callable = (...args) => {
        if (!part) {
          part = new Rendering(view, [], this.#shared, this);
          functions = part.#exports(this.#frame);
        }
        return part.#blaming(line, () => functions[name]?.(...args));
      };
      return [name, Object.assign(call, { captured: (...args: unknown[]) => this.#captured(() => call(...args)) })];
    });
    return Object.fromEntries(entries);
  }

  /** This file's functions, which print into the output of `host`. */
  #exports(host: Frame): Record<string, Callable> {
    const of_host = (field: 'output' | 'writers'): PropertyDescriptor => ({
      get: () => host[field],
      set: (value) => Object.assign(host, { [field]: value }),
    });
    const frame = Object.defineProperties(this.#frame, {
      output: of_host('output'),
      writers: of_host('writers'),
      text: { value: () => '' },
    });
    let functions = {};
    frame.on_exports = (found) => {
      functions = found;
    };
    this.#view.renderer.run(frame, this.#view.print);
    return functions;
  }

  /** Calls one of this file's functions, and reports a fault at this file's line. */
  #blaming(line: number, call: () => unknown): unknown {
    const blame = (thrown: unknown): never => {
      try {
        return this.#view.renderer.blame(this.#frame, line, thrown);
      } catch (error) {
        throw new PartFailure(PartFailure.of(error).report, 'called from');
      }
    };
    try {
      const result = call();
      return result instanceof Promise ? result.catch(blame) : result;
    } catch (thrown) {
      return blame(thrown);
    }
  }

  /** What a call prints, as a fragment. If it prints nothing and returns something, it is that. */
  #captured(call: () => unknown): unknown {
    let result: unknown;
    const fragment = this.#capture(() => {
      result = call();
      return result;
    });
    const chosen = ([printed, returned]: [Fragment, unknown]): unknown =>
      printed.text === '' && returned !== undefined ? returned : printed;
    return fragment instanceof Promise ? Promise.all([fragment, result]).then(chosen) : chosen([fragment, result]);
  }

  #include(name: string, values: Optional<object>): Pending<Fragment> {
    const own = scope(2, values);
    return this.#enter(this.#find(name, 'include'), own ? [own, ...this.#scopes] : this.#scopes, throw_as_part);
  }

  /** Gives an empty text, so that the call may also stand in an expression. */
  #set_layout(name: string, values: Optional<object>): string {
    this.#layout = { view: this.#find(name, 'layout'), name, values: scope(2, values) };
    return '';
  }

  #capture(write: () => unknown): Pending<Fragment> {
    assert_function(1, write);
    if (this.#view.renderer.version < 3) throw new TypeError('capture needs this template to be precompiled again');
    if (this.#is_capturing) throw new TypeError('an async capture is still running: await each before the next');
    const frame = this.#frame;
    const [outer, own] = [frame.output, new Output()];
    const restore = (): void => {
      frame.output = outer;
      this.#is_capturing = false;
    };
    const taken = (): Pending<Fragment> => {
      const text = own.text();
      return typeof text === 'string' ? this.#fragment(text) : quietly(text.then((whole) => this.#fragment(whole)));
    };
    frame.output = own;
    let result: unknown;
    try {
      result = write();
    } finally {
      if (result instanceof Promise) this.#is_capturing = true;
      else restore();
    }
    return result instanceof Promise ? quietly(result.finally(restore).then(taken)) : taken();
  }

  /** This file's output, within its layout if it has one. */
  #wrapped(text: string): Pending<Fragment> {
    const content = this.#fragment(text);
    if (!this.#layout) return content;
    const { view, name, values } = this.#layout;
    return this.#enter(view, [{ content }, ...(values ? [values] : []), ...this.#scopes], (error) => {
      throw PartFailure.of(error).via('layout of', this.#view.name, this.#line_of_layout(name));
    });
  }

  #enter(view: View, scopes: readonly object[], on_failure: (error: unknown) => never): Pending<Fragment> {
    try {
      const fragment = new Rendering(view, scopes, this.#shared, this).run();
      return fragment instanceof Promise ? quietly(fragment.catch(on_failure)) : fragment;
    } catch (error) {
      return on_failure(error);
    }
  }

  #find(name: string, role: Role): View {
    const view = this.#view.find(assert_string(1, name), role);
    if (this.#depth >= MAX_DEPTH) {
      const message = `includes and layouts nest past the limit of ${MAX_DEPTH}: ${this.#cycle(view).join(' > ')}`;
      throw new CodedFault('TEMPLATE_LIMIT', message);
    }
    if (view.renderer.description.async && !this.#view.renderer.description.async)
      throw new CodedFault('TEMPLATE_RUNTIME', `${view.name} is async, and this template is not`);
    return view;
  }

  /** The names from the last time that `view` was entered to now. */
  #cycle(view: View): string[] {
    const names = [view.name];
    for (let step: Rendering | undefined = this; step; step = step.#caller) {
      names.unshift(step.#view.name);
      if (step.#view.name === view.name) break;
    }
    return names;
  }

  /** A layout renders after the file has ended, so the line of the call is looked for in the text. */
  #line_of_layout(name: string): number {
    const { text } = this.#view.renderer.description;
    const lines = text.split(line_end_of(text));
    const is_call = (line: string): boolean => /\blayout\s*[("']/.test(line);
    const index = lines.findIndex((line) => is_call(line) && line.includes(name));
    return Math.max(index < 0 ? lines.findIndex(is_call) : index, 0) + 1;
  }

  #fragment(text: string): Fragment {
    return new Fragment(text, this.#view.renderer.description.autoescape);
  }
}

function throw_as_part(error: unknown): never {
  throw PartFailure.of(error);
}

/** A promise that is never printed must not end the program if it fails. */
function quietly<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
