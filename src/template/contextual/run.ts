// A run is the text and the values between two code lines.
import type { Span } from '../js/scanner/statement.js';
import { type Token, TT } from '../js/scanner/token.js';
import { SyntaxFault } from '../report.js';
import type { Place } from './place.js';

/** It stands for each value in the text of a run. */
export const VALUE = '\0';

/** What the code of a `$(…)` shows of its value. */
export interface Value {
  /** The index of its first token, which is that of `$(`. */
  index: number;
  line: number;
  /** Where it stands in the text of its run. */
  at: number;
  /** The function, if the code is one call and nothing else. */
  callee: string | undefined;
  /** The strings that the code itself may give, as in `hidden && ' hidden'`. */
  literals: string[];
}

export type Edit = [at: number, length: number, text: string];

export class Run {
  readonly text: string;
  readonly values: Value[] = [];
  readonly line: number;
  /** For the text before each value, and after the last, the index of its token if there is any text. */
  readonly text_tokens: (number | undefined)[] = [undefined];

  constructor(
    tokens: readonly Token[],
    readonly span: Span,
  ) {
    let text = '';
    this.line = (tokens[span.from] as Token).line;
    for (let index = span.from + 1; index < span.to - 1; index = ((tokens[index] as Token).closer || index) + 1) {
      const token = tokens[index] as Token;
      if (token.type === TT.text) {
        if (token.text.includes(VALUE)) throw new SyntaxFault('the text holds the character NUL', token.line);
        this.text_tokens[this.values.length] = index;
        text += token.text;
      } else {
        const [callee, literals] = [callee_of(tokens, index), literals_of(tokens, index)];
        this.values.push({ index, line: token.line, at: text.length, callee, literals });
        text += VALUE;
      }
    }
    this.text = text;
  }

  line_at(at: number): number {
    const value = this.values.findLast((own) => own.at <= at);
    return (value?.line ?? this.line) + this.text.slice(value?.at ?? 0, at).split('\n').length - 1;
  }
}

/** What reading a run from one state has found. */
export class Reading {
  readonly places: Place[] = [];
  /** For each value, the name of the kind of place that it is in. */
  readonly regions: string[] = [];
  readonly edits: Edit[] = [];
  /** The values that cannot be made safe, each with the name of its place. */
  readonly unsafe = new Map<Value, string>();

  constructor(readonly run: Run) {}

  /** The first value that has no place yet. */
  get next(): Value {
    return this.run.values[this.places.length] as Value;
  }

  /** Whether that value stands before an offset. */
  has_value_before(end: number): boolean {
    return (this.run.values[this.places.length]?.at ?? end) < end;
  }

  /** Notes that only a call of `raw` may stand where the next value does. */
  forbid(place: string): void {
    if (this.next.callee !== 'raw') this.unsafe.set(this.next, place);
  }

  place(place: Place, region = ''): void {
    this.places.push(place);
    this.regions.push(region);
  }
}

/** A language whose text can be followed. A state is plain data, and says all that the text so far has decided. */
export interface Markup<State> {
  start: State;
  /** Gives each value its place, and gives the state after the run. `edit` changes a run that was read earlier. */
  read(state: State, reading: Reading, edit: (run: number, change: Edit) => void): State;
  /** The kind of place, as a message names it. */
  region(state: State): string;
  /** The state in which a function that is declared in this one starts. */
  in_function(state: State): State;
}

function callee_of(tokens: readonly Token[], index: number): string | undefined {
  const first = tokens[index + 1]?.type === 'await' ? index + 2 : index + 1;
  const [name, bracket] = [tokens[first], tokens[first + 1]];
  return name?.is_word && bracket?.type === '(' && bracket.closer + 1 === tokens[index]?.closer ? name.text : undefined;
}

function literals_of(tokens: readonly Token[], index: number): string[] {
  const literals: string[] = [];
  for (let at = index + 1; at < (tokens[index] as Token).closer; at++) {
    const { type, text, closer } = tokens[at] as Token;
    const is_string = type === TT.template || (type === TT.literal && /^['"]/.test(text));
    if (is_string && !/^[=!]==?$/.test(tokens[at - 1]?.type ?? '')) literals.push(text.slice(1, -1));
    // What is in brackets after an operand is an argument or an index.
    else if (closer && tokens[at - 1]?.ends_operand) at = closer;
  }
  return literals;
}
