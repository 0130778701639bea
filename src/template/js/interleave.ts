import type { Literal } from '../compile.js';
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
  literal: Literal,
  stepwise: boolean,
): void {
  /** The code of text that is not yet written. It cannot fail, so it shares the sum of the expression after it. */
  let held = '';
  /** The line that the open block has marked, and how many values its open sum has. */
  let marked = 0;
  let terms = 0;
  /** The line of a `/*` that is still open. Text after it is part of the comment. */
  let comment = 0;

  const refuse_open = (): void => {
    const opener = lexer.open.at(-1);
    if (opener) throw new SyntaxFault(`'${opener.type}' is not closed`, opener.line);
  };
  /** The code that ends the last expression, or else starts the block, and then writes `piece`. */
  const lead = (piece = held): string =>
    marked ? (stepwise ? `;${p}o+=${p}v` : '') + (piece && `+${piece}`) : `{${piece && `${p}o+=${piece}`}`;
  const add = (type: string, code: string): void => {
    lexer.add(type, code, marked ? '' : '\n');
    held = '';
  };
  const end_block = (): void => {
    if (marked || held) add(OUTPUT_END, `${lead()}}`);
    marked = 0;
  };

  parse(text, syntax, {
    text(piece, line) {
      lexer.line = line;
      if (!comment) held = literal(piece, `${p}t`);
    },
    code(lines, line) {
      end_block();
      lexer.line = line;
      const code = comment ? `/*${lines}` : lines;
      const stop = lexer.read(code);
      const char = code[stop];
      if (code.startsWith('/*', stop)) comment = (!stop && comment) || lexer.line;
      else if (!char) comment = 0;
      else if (/["'`/]/.test(char)) throw new SyntaxFault('a string or pattern is not closed', lexer.line);
      else {
        refuse_open();
        throw new SyntaxFault(`'${char}' closes nothing`, lexer.line);
      }
    },
    expression(rest, line, close) {
      if (comment) return 0;
      lexer.line = line;
      const mark = `;${p}l.line=${line};`;
      terms = marked === line ? (terms + 1) % MAX_TERMS : 0;
      if (stepwise) add(OUTPUT, `${lead()}${mark}var ${p}v=${p}s(`);
      else if (terms) add(OUTPUT, `${lead()}+${p}s(`);
      else add(OUTPUT, `${lead('')}${mark}${p}o+=${held && `${held}+`}${p}s(`);
      marked = line;
      // Most expressions are a name or a path, which is one token here, with the bracket that ends its printing.
      const path = /^([a-z]\w*)(?:\.[a-z]\w*)*/i.exec(rest);
      if (path && rest.startsWith(close, path[0].length)) {
        lexer.add(path[1] as string, `${path[0]})`);
        return path[0].length + close.length;
      }
      lexer.add('(', '(');
      const depth = lexer.open.length;
      const stop = lexer.read(rest, close);
      if (lexer.open.length > depth || !rest.startsWith(close, stop)) return undefined;
      lexer.add(')', '))');
      return stop + close.length;
    },
  });
  if (comment) throw new SyntaxFault("'/*' is not closed", comment);
  end_block();
  refuse_open();
}
