import type { Behaviour } from './options.js';
import type { Hint } from './report.js';

/** An engine keeps a sum of strings as a tree, which its collector would walk again and again once it is long. */
const LONG = 50_000;

/** The state of one rendering. Each dialect adds what its generated code calls. Stored modules rely on all of it. */
export class Frame {
  /** The line at fault. */
  line = 1;
  /** Where {@link write} writes. */
  output = new Output();
  /** For code that sums its output in a variable: the start of that, which {@link spill} has taken. */
  done = '';
  /** How many async functions that write have begun and not ended. */
  writers = 0;
  /** If it is set, the template only hands over the functions that it exports. */
  declare on_exports?: (functions: Record<string, (...args: unknown[]) => unknown>) => void;
  #thrown: unknown = this;

  constructor(
    /** Where names are looked up, in order. */
    protected readonly scopes: readonly object[],
    protected readonly behaviour: Behaviour,
  ) {}

  write(text: string, margin?: string): void {
    this.output.add(margin ? this.indent(text, margin) : text);
  }

  /** Writes text that may be yet to come, from a function that cannot wait for it. */
  defer(line: number, text: string | Promise<string>, margin?: string): void {
    if (typeof text === 'string') this.write(text, margin);
    else {
      const indented = text.then((found) => (margin ? this.indent(found, margin) : found));
      this.output.add_later(indented, (thrown) => this.at(thrown, line));
    }
  }

  /** All that has been written. */
  text(): string | Promise<string> {
    if (this.writers > 0) throw new Error('the template has ended while an async function still writes: await it');
    return this.output.text();
  }

  /** Gives each further line of a value the margin, unless the line is empty. */
  indent(text: string, margin: string): string {
    return text.includes('\n') ? text.replace(/\n(?!\r?\n|$)/g, `\n${margin}`) : text;
  }

  /** Takes the output so far once it is long, and gives what is left. */
  spill(output: string): string {
    if (output.length < LONG) return output;
    this.done += flattened(output);
    return '';
  }

  /** Notes where `thrown` passed first, which is the innermost place, and hands it back to be thrown on. */
  at(thrown: unknown, line: number): unknown {
    if (!Object.is(thrown, this.#thrown)) this.line = line;
    this.#thrown = thrown;
    return thrown;
  }

  /** Advice for a fault, from what this rendering knows. */
  hint(..._fault: Parameters<Hint>): string | undefined {
    return undefined;
  }

  /** Called when the rendering is over, however it ended. */
  end(): void {}
}

/** Text that is written piece by piece, of which some may be promised. */
export class Output {
  /** The latest text, which a dialect may yet change. */
  tail = '';
  /** With the option `contextual`, the kind of place in which the text has got to, if the code keeps track. */
  declare region?: string;
  #head = '';
  #waiting: { before: string; text: Promise<string>; on_failure(thrown: unknown): unknown }[] | undefined;

  add(text: string): void {
    if (this.tail.length >= LONG) {
      this.#head += flattened(this.tail);
      this.tail = text;
    } else this.tail += text;
  }

  add_later(text: Promise<string>, on_failure: (thrown: unknown) => unknown): void {
    // Its failure is heard in its turn, or never if something before it fails.
    text.catch(() => {});
    this.#waiting ??= [];
    this.#waiting.push({ before: this.#head + this.tail, text, on_failure });
    this.#head = this.tail = '';
  }

  /** A promise only if some of it is promised. */
  text(): string | Promise<string> {
    return this.#waiting ? this.#settled() : this.#head + this.tail;
  }

  async #settled(): Promise<string> {
    let whole = '';
    for (const { before, text, on_failure } of this.#waiting ?? [])
      whole += before + (await text.catch((thrown) => Promise.reject(on_failure(thrown))));
    return whole + this.#head + this.tail;
  }
}

/** Searching a string makes the engine join its pieces. A bundler would drop a search whose result is not used. */
function flattened(text: string): string {
  return text.replace(/^/, '');
}
