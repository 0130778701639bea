// Pairs brackets as tokens arrive, and keeps just enough context to tell a division from a regular expression.
import { set_of, type Token, TT } from './token.js';

/** A bracket that is open. */
export interface Bracket {
  token: Token;
  /** A `block` holds statements or a class's members, and a `condition` follows `if` or `while`. */
  kind: 'block' | 'condition' | 'for' | 'other';
  /** Whether it is a value, or the body of one. */
  is_operand: boolean;
  /** How many `?` within it still wait for their `:`. */
  open_ternaries: number;
  /** For each function or class within it whose body is yet to come, whether it is an expression. */
  definitions: boolean[];
}

const CLOSERS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['<template head>', '<template tail>'],
  ['<output start>', '<output end>'],
  ['<print start>', '<print end>'],
]);
/** Words after which a value may start, rather than end. */
const LEADING = /* @__PURE__ */ set_of(
  'do else case break continue return throw in instanceof new typeof void delete await yield extends const let var debugger',
);
const BEFORE_STATEMENT = /* @__PURE__ */ set_of('; ) } else do');
const ENDED_BY_LINE = /* @__PURE__ */ set_of('return break continue yield debugger');

export class TokenList {
  readonly tokens: Token[] = [];
  /** Outermost first. */
  readonly open: Bracket[] = [];
  readonly #top_level = { kind: 'block', open_ternaries: 0, definitions: [] as boolean[] };
  /** Whether the last colon ended a label or a `case`. */
  #colon_ends_label = false;
  #async_starts_statement = false;

  get last(): Token | undefined {
    return this.tokens[this.tokens.length - 1];
  }

  /** Whether a token of this type is a closing bracket that does not fit the open one. */
  is_wrong_closer(type: string): boolean {
    return is_closer(type) && CLOSERS.get(this.open.at(-1)?.token.type ?? '') !== type;
  }

  add(token: Token): void {
    const { type } = token;
    if (token.is_word) token.ends_operand = this.#note_word(token);
    else if (CLOSERS.has(type)) this.#open(token);
    else if (is_closer(type)) {
      const bracket = this.open.pop() as Bracket;
      bracket.token.closer = this.tokens.length;
      token.ends_operand = bracket.is_operand;
    } else if (type === '?') this.#inner.open_ternaries++;
    else if (type === ':') this.#note_colon();
    else if (type === '++' || type === '--')
      token.ends_operand = token.gap !== '\n' && this.last?.ends_operand === true;
    else token.ends_operand = type === TT.literal || type === TT.property || type === TT.template;
    this.tokens.push(token);
  }

  get #inner(): Pick<Bracket, 'open_ternaries' | 'definitions'> & { kind: string } {
    return this.open[this.open.length - 1] ?? this.#top_level;
  }

  /** Gives whether the word may end a value. */
  #note_word(word: Token): boolean {
    const previous = this.last;
    if (word.type === 'async') this.#async_starts_statement = this.#starts_statement(word);
    else if (word.type === 'function' || word.type === 'class') {
      const is_async = previous?.type === 'async' && word.gap !== '\n';
      this.#inner.definitions.push(!(is_async ? this.#async_starts_statement : this.#starts_statement(word)));
    } else if (word.type === 'of') return !(this.#inner.kind === 'for' && previous?.ends_operand);
    const is_label = word.gap !== '\n' && (previous?.type === 'break' || previous?.type === 'continue');
    return !is_label && !LEADING.has(word.type);
  }

  #note_colon(): void {
    const inner = this.#inner;
    this.#colon_ends_label = inner.open_ternaries === 0 && inner.kind === 'block';
    if (inner.open_ternaries > 0) inner.open_ternaries--;
  }

  #open(token: Token): void {
    const kind = this.#kind_of(token);
    const is_body = token.type === '{' && kind === 'block' && this.last?.type !== '=>';
    const is_operand = is_body ? this.#inner.definitions.pop() === true : kind === 'other';
    this.open.push({ token, kind, is_operand, open_ternaries: 0, definitions: [] });
  }

  #kind_of(bracket: Token): Bracket['kind'] {
    const previous = this.last;
    if (bracket.type === TT.output_start) return 'block';
    if (bracket.type === '{') {
      // After a value, as in `class A extends B {`, a brace cannot start another.
      const is_body = previous?.type === '=>' || previous?.type === ')' || previous?.ends_operand;
      return is_body || this.#starts_statement(bracket) ? 'block' : 'other';
    }
    if (bracket.type !== '(') return 'other';
    if (previous?.type === 'if' || previous?.type === 'while') return 'condition';
    const head = previous?.type === 'await' ? this.tokens.at(-2) : previous;
    return head?.type === 'for' ? 'for' : 'other';
  }

  #starts_statement(token: Token): boolean {
    const previous = this.last;
    if (!previous) return true;
    if (this.#inner.kind !== 'block') return false;
    if (previous.type === ':') return this.#colon_ends_label;
    if (previous.type === '{' || previous.type === TT.output_end || BEFORE_STATEMENT.has(previous.type)) return true;
    const is_label = previous.is_word && !LEADING.has(previous.type);
    return token.gap === '\n' && (previous.ends_operand || is_label || ENDED_BY_LINE.has(previous.type));
  }
}

function is_closer(type: string): boolean {
  return (
    type === ')' ||
    type === ']' ||
    type === '}' ||
    type === TT.template_tail ||
    type === TT.print_end ||
    type === TT.output_end
  );
}
