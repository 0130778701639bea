import type { Syntax } from '../../options.js';
import { type Expression, parse, type Reader } from '../../parse.js';
import { LimitFault, SyntaxFault } from '../../report.js';
import type { Lexer } from './lexer.js';
import { TT } from './token.js';

/** What compiles in a heap of 512 MB. */
const MAX_TOKENS = 2_000_000;

/** Overhears the parts of a template, with the offsets at which their code starts. */
export interface Listener {
  text?(): void;
  code?(lines: string, offsets: readonly number[]): void;
  expression?(code: string, offset: number): void;
}

/** Fills `lexer` with the tokens of a whole template: its code, and between the runs of that, its output. */
export function tokenize(text: string, syntax: Syntax, lexer: Lexer, listener?: Listener): void {
  const reader = new TokenReader(lexer, listener);
  parse(text, syntax, reader);
  reader.finish();
}

class TokenReader implements Reader {
  readonly #lexer: Lexer;
  readonly #listener: Listener | undefined;
  #in_output = false;
  /** The line of a `/*` that is still open. Text after it is part of the comment. */
  #comment_line: number | undefined;

  constructor(lexer: Lexer, listener: Listener | undefined) {
    this.#lexer = lexer;
    this.#listener = listener;
  }

  text(text: string, line: number): void {
    if (this.#comment_line) return;
    this.#start_output(line);
    this.#lexer.add(TT.text, text);
    this.#listener?.text?.();
  }

  expression({ rest, offset, line, close, margin }: Expression): number | undefined {
    if (this.#comment_line) return 0;
    const lexer = this.#lexer;
    this.#start_output(line);
    lexer.add(TT.print_start, margin);
    const depth = lexer.list.open.length;
    const stop = lexer.read(rest, close);
    if (lexer.list.open.length > depth || !rest.startsWith(close, stop)) return undefined;
    lexer.add(TT.print_end);
    this.#listener?.expression?.(rest.slice(0, stop), offset);
    return stop + close.length;
  }

  code(lines: string, line: number, offsets: readonly number[]): void {
    const lexer = this.#lexer;
    this.#listener?.code?.(lines, offsets);
    this.#end_output();
    this.#go_to(line);
    const code = this.#comment_line ? `/*${lines}` : lines;
    const stop = lexer.read(code);
    const char = code[stop];
    if (code.startsWith('/*', stop)) this.#comment_line = (stop === 0 && this.#comment_line) || lexer.line;
    else if (!char) this.#comment_line = undefined;
    else if ('"\'`/'.includes(char)) throw new SyntaxFault('a string or pattern is not closed', lexer.line);
    else {
      this.#refuse_open_bracket();
      throw new SyntaxFault(`'${char}' closes nothing`, lexer.line);
    }
  }

  finish(): void {
    if (this.#comment_line) throw new SyntaxFault("'/*' is not closed", this.#comment_line);
    this.#end_output();
    this.#refuse_open_bracket();
  }

  #start_output(line: number): void {
    this.#go_to(line);
    if (!this.#in_output) this.#lexer.add(TT.output_start, '', '\n');
    this.#in_output = true;
  }

  #end_output(): void {
    if (this.#in_output) this.#lexer.add(TT.output_end);
    this.#in_output = false;
  }

  #go_to(line: number): void {
    this.#lexer.line = line;
    if (this.#lexer.list.tokens.length > MAX_TOKENS)
      throw new LimitFault('the code is past the limit of 2 million tokens');
  }

  #refuse_open_bracket(): void {
    const opener = this.#lexer.list.open.at(-1)?.token;
    if (opener)
      throw new SyntaxFault(`'${opener.type === TT.template_head ? '${' : opener.type}' is not closed`, opener.line);
  }
}
