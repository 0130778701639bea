import type { Syntax } from '../options.js';
import { parse } from '../parse.js';
import { SyntaxFault } from '../report.js';
import { type Lexer, OUTPUT, OUTPUT_END } from './lexer.js';

/** The engine keeps each value of a sum until its end, so a very long line is written in several. */
const MAX_TERMS = 50;

/**
 * Fills `lexer` with the template's code and, between its runs, blocks that write the text. As a block, a run of text
 * is one statement.
 *
 * @param stepwise Write each piece before working out the next, as a template needs whose own functions write.
 */
export function interleave(
  lexer: Lexer,
  text: string,
  syntax: Syntax,
  p: string,
  literal: (text: string) => string,
  stepwise: boolean,
): void {
  /** The code of text that is not yet written. It cannot fail, so it shares the sum of the expression after it. */
  let held = '';
  /** The line that the open block has marked, and how many values its open sum has. */
  let marked = 0;
  let terms = 0;
  /** The line of a `/*` that is still open. Text after it is part of the comment. */
  let comment = 0;

  const refuse = (message: string, line = lexer.line): never => {
    throw new SyntaxFault(message, line);
  };
  const refuse_open = (): void => {
    const opener = lexer.open.at(-1);
    if (opener) refuse(`'${opener.type}' is not closed`, opener.line);
  };
  /** What ends the last expression, or else starts the block. */
  const lead = (): string => (marked ? (stepwise ? `);${p}o+=${p}v` : ')') : '{');
  const with_held = (): string => lead() + (held && (marked ? '+' : `${p}o+=`) + held);
  const add = (type: string, code: string): void => {
    lexer.add(type, code, marked ? '' : '\n');
    held = '';
  };
  const end_block = (): void => {
    if (marked || held) add(OUTPUT_END, `${with_held()}}`);
    marked = 0;
  };

  parse(text, syntax, {
    text(piece, line) {
      lexer.line = line;
      if (!comment) held = literal(piece);
    },
    code(lines, line) {
      end_block();
      lexer.line = line;
      const code = comment ? `/*${lines}` : lines;
      const stop = lexer.read(code);
      const char = code[stop];
      if (code.startsWith('/*', stop)) comment = (!stop && comment) || lexer.line;
      else if (!char) comment = 0;
      else if (/["'`/]/.test(char)) refuse('a string or pattern is not closed');
      else {
        refuse_open();
        refuse(`'${char}' closes nothing`);
      }
    },
    expression(rest, line, _open, close) {
      if (comment) return 0;
      lexer.line = line;
      if (!stepwise && marked === line && ++terms <= MAX_TERMS) add(OUTPUT, `${with_held()}+${p}s(`);
      else {
        terms = 0;
        const mark = `;${p}l=${line};${p}`;
        add(OUTPUT, `${stepwise ? `${with_held()}${mark}v=` : `${lead()}${mark}o+=${held && `${held}+`}`}${p}s(`);
      }
      marked = line;
      lexer.add('(', '(');
      const depth = lexer.open.length;
      const stop = lexer.read(rest, close);
      if (lexer.open.length > depth || !rest.startsWith(close, stop)) return undefined;
      lexer.add(')', ')');
      return stop + close.length;
    },
  });
  if (comment) refuse("'/*' is not closed", comment);
  end_block();
  refuse_open();
}
