// Cuts JavaScript into tokens. Whether the code is valid is for the engine to say.
import { Token, TT } from './token.js';
import { TokenList } from './token-list.js';

const SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const WORD = /#?(?!\d)(?:[\p{IDC}$\u200c\u200d]+|\\u(?:\p{AHex}{4}|\{0*\p{AHex}{1,5}\}))+/uy;
const NUMBER = /0x\w*|(?:\d[\d_]*\.?|\.\d)(?:e[+-]|\w)*/iy;
const STRING = /(.)(?:\\(?:\r\n|.)|[^\\\n\r])*?\1/sy;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\[\n])*?\/\w*/y;
const TEMPLATE = /.(?:\\.|[^\\])*?(?:`|\$\{)/sy;
const PUNCTUATOR = /\+\+|--|=>|\.\.\.|\?\.(?!\d)|(?:&&|\|\||\?\?|\*\*|<<|>>>?|[=!]=|[-+*/%&|^<>=!])=?|./uy;

export class Lexer {
  readonly list = new TokenList();
  line = 1;
  #code = '';
  #at = 0;
  #gap: Token['gap'] = '';

  /** Appends a token that stands for a part of the template other than code. */
  add(type: string, text = '', gap: Token['gap'] = ''): void {
    this.list.add(new Token(type, text, false, this.line, gap));
  }

  /**
   * Appends the tokens of `code`: all of them, or those before the first `close` outside their own brackets.
   *
   * @returns Where it stopped: there, at the end, at a wrong bracket, or at a literal or comment that is not closed.
   */
  read(code: string, close?: string): number {
    const depth = this.list.open.length;
    this.#code = code;
    this.#at = 0;
    this.#gap = close ? '' : '\n';
    while (this.#at < code.length) {
      if (close && this.list.open.length === depth && code.startsWith(close, this.#at)) break;
      if (!this.#step()) break;
    }
    return this.#at;
  }

  /** Passes one token, or some white space. False if there is none that can stand here. */
  #step(): boolean {
    const char = this.#code[this.#at] as string;
    const inner = char === '}' ? this.list.open.at(-1)?.token.type : undefined;
    if (char === '`' || inner === TT.template_head) return this.#template_piece(char === '`');
    if (char === ' ') return this.#space(char);
    if (char === '.' && /[a-z]/i.test(this.#code.charAt(this.#at + 1))) return this.#token(char, char);
    if ('()[]{},;:'.includes(char)) return !this.list.is_wrong_closer(char) && this.#token(char, char);
    if (char === '"' || char === "'") return this.#token(TT.literal, this.#match(STRING));
    const word = this.#match(WORD);
    if (word) {
      const previous = this.list.last?.type;
      const is_property = char === '#' || previous === '.' || previous === '?.';
      return this.#token(is_property ? TT.property : word, word, !is_property);
    }
    const space = this.#match(SPACE);
    if (space || this.#code.startsWith('/*', this.#at)) return this.#space(space);
    if (char === '/' && !this.list.last?.ends_operand) return this.#token(TT.literal, this.#match(PATTERN));
    const number = this.#match(NUMBER);
    if (number) return this.#token(TT.literal, number);
    const punctuator = this.#match(PUNCTUATOR);
    return this.#token(punctuator, punctuator);
  }

  #template_piece(is_first: boolean): boolean {
    const text = this.#match(TEMPLATE);
    const is_last = text.endsWith('`');
    if (is_first) return this.#token(is_last ? TT.template : TT.template_head, text);
    return this.#token(is_last ? TT.template_tail : TT.template_middle, text);
  }

  #token(type: string, text: string, is_word = false): boolean {
    if (text === '') return false;
    const token = new Token(type, text, is_word, this.line, this.#gap);
    if (type !== text && type !== TT.property) token.line_ends = count_lines(text);
    this.list.add(token);
    this.#gap = '';
    this.#at += text.length;
    this.line += token.line_ends;
    return true;
  }

  #space(text: string): boolean {
    if (text !== ' ' && /[\n\r\u2028\u2029]/.test(text)) {
      this.#gap = '\n';
      this.line += count_lines(text);
    } else this.#gap ||= ' ';
    this.#at += text.length;
    return text !== '';
  }

  #match(shape: RegExp): string {
    shape.lastIndex = this.#at;
    return shape.test(this.#code) ? this.#code.slice(this.#at, shape.lastIndex) : '';
  }
}

function count_lines(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
