// Follows a template's text along every way that its code can take, and finds the one place of each value.
import type { Observer, Span } from '../js/scanner/statement.js';
import type { Token } from '../js/scanner/token.js';
import { SyntaxFault } from '../report.js';
import { type Edit, type Markup, Reading, Run, type Value } from './run.js';

/** A statement or a function that prints or jumps. `type` is its first token's, or `<run>` or `<function>`. */
interface Node {
  type: string;
  span: Span;
  is_body: boolean;
  children: Node[];
  run?: Run;
}

/** The states in which the code may be. Each is under its JSON. */
type States<State> = Map<string, State>;

/** A `break`, `continue` or `return` on its way out. */
interface Jump<State> {
  node: Node;
  states: States<State>;
}

/** A run, with what every way to it agrees on. */
export interface Found {
  reading: Reading;
  first_region: string;
  last_region: string;
}

/** Hears of a value that cannot be made safe, perhaps more than once. */
export type OnUnsafe = (value: Value, place: string) => void;

const JUMPS = ['break', 'continue', 'return'];
const DECLARATIONS = ['function', 'async', 'const', 'let', 'var'];
/** Real templates have two or three at a time. */
const MAX_STATES = 200;

/** Hears the scanner, which reports each part after the parts within it, and builds the tree of those that matter. */
export class Outline implements Observer {
  readonly nodes: Node[] = [];

  constructor(readonly tokens: readonly Token[]) {}

  output(span: Span): void {
    this.nodes.push({ type: '<run>', span, is_body: false, children: [], run: new Run(this.tokens, span) });
  }

  statement(span: Span, position: 'listed' | 'body' | 'attached'): void {
    this.#close((this.tokens[span.from] as Token).type, span, position === 'body');
  }

  function_body(span: Span): void {
    this.#close('<function>', span, false);
  }

  #close(type: string, span: Span, is_body: boolean): void {
    const children = this.nodes.splice(this.nodes.findLastIndex((node) => node.span.from < span.from) + 1);
    const prints = (node: Node): boolean => node.run !== undefined || node.children.some(prints);
    // A function that prints nothing keeps its jumps to itself, even one that is on one line and so is not reported.
    const kept = type === '<function>' || !is_block(type) ? children.filter(prints) : children;
    const whole = type === '<function>' && kept.length > 0 ? children : kept;
    if (whole.length > 0 || JUMPS.includes(type)) this.nodes.push({ type, span, is_body, children: whole });
  }
}

function is_block(type: string): boolean {
  return /^(?:[{]|if|for|while|do|switch|try|<output start>)$/.test(type);
}

export class Flow<State> {
  readonly found = new Map<Run, Found>();
  /** The regions in which the template may end. */
  readonly ends: string[];
  readonly #markup: Markup<State>;
  readonly #tokens: readonly Token[];
  readonly #on_unsafe: OnUnsafe;
  readonly #late_edits = new Map<string, [run: number, change: Edit]>();
  #jumps: Jump<State>[] = [];

  /** @throws SyntaxFault where a value has several places, or a block ends in another kind than it began in. */
  constructor(markup: Markup<State>, { nodes, tokens }: Outline, on_unsafe: OnUnsafe) {
    this.#on_unsafe = on_unsafe;
    this.#markup = markup;
    this.#tokens = tokens;
    const start = states_of([markup.start]);
    const last = this.#sequence(nodes, start);
    this.#land(start, () => true);
    this.ends = [...last.values()].map(markup.region);
    const readings = new Map(Array.from(this.found, ([run, { reading }]) => [run.span.from, reading]));
    for (const [run, change] of this.#late_edits.values()) readings.get(run)?.edits.push(change);
  }

  #sequence(nodes: readonly Node[], entry: States<State>): States<State> {
    return nodes.reduce((states, node) => this.#node(node, states), entry);
  }

  #node(node: Node, states: States<State>): States<State> {
    const { type, children, run } = node;
    if (run) return states_of(Array.from(states.values(), (state) => this.#read(run, state)));
    if (states.size > MAX_STATES) throw new SyntaxFault('the text can be read in too many ways', this.#line(node));
    if (JUMPS.includes(type)) this.#jumps.push({ node, states });
    if (DECLARATIONS.includes(type) && children.every((child) => child.type === '<function>')) {
      // It prints where it is called. That is checked when it runs.
      this.#sequence(children, states_of(Array.from(states.values(), this.#markup.in_function)));
      return states;
    }
    switch (type) {
      case 'if': {
        const branches = children.map((child) => this.#block(child, states));
        return union(...branches, ...(children.filter(({ is_body }) => is_body).length < 2 ? [states] : []));
      }
      case 'try':
        return children.reduce((before, child) => union(before, this.#block(child, before)), states);
      case 'switch':
        return this.#repeated(
          children.flatMap((child) => child.children),
          node,
          states,
          ['break'],
          true,
        );
      case 'for':
      case 'while':
      case 'do':
        return this.#repeated(children, node, states, ['break', 'continue']);
      case '<function>':
        return this.#repeated(children, node, states, JUMPS);
      default:
        return this.#sequence(children, states);
    }
  }

  #block(node: Node, entry: States<State>): States<State> {
    return this.#checked(entry, this.#node(node, entry), 'this block', this.#line(node));
  }

  /** Code that runs any number of times, and that `jumps` leave. A `switch` may also start at any of its statements. */
  #repeated(
    nodes: readonly Node[],
    owner: Node,
    entry: States<State>,
    jumps: readonly string[],
    has_cases = false,
  ): States<State> {
    const outer_jumps = this.#jumps;
    let states = entry;
    for (let known = 0; states.size > known; ) {
      known = states.size;
      this.#jumps = [];
      const last = nodes.reduce(
        (before, node) => this.#node(node, has_cases && this.#starts_case(node) ? union(before, entry) : before),
        states,
      );
      const landed = this.#land(entry, ({ type }) => jumps.includes(type));
      states = union(states, this.#checked(entry, last, 'this block', this.#line(owner)), landed);
      if (states.size > MAX_STATES) throw new SyntaxFault('the text can be read in too many ways', this.#line(owner));
    }
    this.#jumps = outer_jumps.concat(this.#jumps);
    return states;
  }

  #starts_case({ span }: Node): boolean {
    return this.#tokens[span.from - 1]?.type === ':';
  }

  /** Ends the jumps that stop here. One with a label may go further, so it is kept too. */
  #land(entry: States<State>, stops: (node: Node) => boolean): States<State> {
    const landed = this.#jumps.filter(({ node }) => stops(node));
    const has_label = ({ type, span }: Node): boolean =>
      type !== 'return' && span.to > span.from + 1 && Boolean(this.#tokens[span.from + 1]?.is_word);
    this.#jumps = this.#jumps.filter(({ node }) => !stops(node) || has_label(node));
    return union(
      ...landed.map(({ node, states }) =>
        this.#checked(entry, states, `the block that this ${node.type} leaves`, this.#line(node)),
      ),
    );
  }

  #checked(entry: States<State>, exit: States<State>, subject: string, line: number): States<State> {
    const [first] = Array.from(entry.values(), this.#markup.region);
    const other = Array.from(exit.values(), this.#markup.region).find((region) => region !== first);
    if (other !== undefined) throw new SyntaxFault(`${subject} starts in ${first} and ends in ${other}`, line);
    return exit;
  }

  #read(run: Run, state: State): State {
    const { read, region } = this.#markup;
    const reading = new Reading(run);
    const last = read(state, reading, (id, change) => this.#late_edits.set(`${id} ${change[0]}`, [id, change]));
    const earlier = this.found.get(run)?.reading;
    for (const [value, place] of reading.unsafe) this.#on_unsafe(value, place);
    if (!earlier) this.found.set(run, { reading, first_region: region(state), last_region: region(last) });
    else if (JSON.stringify([earlier.places, earlier.edits]) !== JSON.stringify([reading.places, reading.edits])) {
      const at = reading.places.findIndex(
        (place, index) => JSON.stringify(place) !== JSON.stringify(earlier.places[index]),
      );
      throw new SyntaxFault(
        'where this stands depends on which code has run before it',
        run.values[at]?.line ?? run.line,
      );
    }
    return last;
  }

  #line({ span }: Node): number {
    return (this.#tokens[span.from] as Token).line;
  }
}

function states_of<State>(states: readonly State[]): States<State> {
  return new Map(states.map((state) => [JSON.stringify(state), state]));
}

function union<State>(...sets: States<State>[]): States<State> {
  return new Map(sets.flatMap((states) => [...states]));
}
