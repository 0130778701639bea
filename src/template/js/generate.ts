import type { Generated, Literal } from '../compile.js';
import type { Syntax } from '../options.js';
import { parse, type Segment } from '../parse.js';
import { SyntaxFault } from '../report.js';
import { locate } from './diagnose.js';
import { bind_free_names } from './names.js';
import { guard, OUTPUT, OUTPUT_END, skim } from './skim.js';
import { CLOSERS, is_closer, is_opener, scan_expression, type Token, token, tokenize } from './tokens.js';

/** The engine keeps each value of a sum until its end, so a very long line is written in several. */
const MAX_TERMS = 50;

/**
 * Writes the function for a template. Its own variables are `p` plus a letter: `r` the frame, `s` the printer,
 * `t` the long texts, `o` the output, `l` the line and `v` a value.
 *
 * @param stepwise Write each piece before working out the next, as a template needs whose own functions write.
 */
export function generate(text: string, syntax: Syntax, literal: Literal, stepwise = false): Generated {
  let p = '$_';
  while (text.includes(p)) p += p;
  const tokens = interleave(parse(text, syntax, scan_expression), p, (piece) => literal(piece, `${p}t`), stepwise);
  const unbalanced = match_brackets(tokens);
  const { references, idle, functions_write } = skim(unbalanced ? [] : tokens, p);
  if (functions_write && !stepwise) return generate(text, syntax, literal, true);
  const holders = bind_free_names(references, p);
  const [enter, leave] = guard(p, 1);
  const head = `"use strict";\nlet ${p}o=""${stepwise ? `,${p}v` : ''};${enter}${holders}`;
  // A stray bracket could close the function's own, and give valid code.
  if (unbalanced) throw locate(head, tokens, unbalanced);
  if (idle) throw locate(head, tokens, new SyntaxFault('this line of code does nothing', idle.line));
  let code = head;
  for (const { gap, before, text: own, after } of tokens) code += gap + before + own + after;
  return {
    parameters: `${p}r,${p}s,${p}t`,
    code: `${code}\n${leave}\nreturn ${p}o;`,
    locate: (message) => locate(head, tokens, message),
  };
}

/** Joins the template's code and the statements that write its text into one list of tokens. */
function interleave(
  segments: Segment<Token[]>[],
  p: string,
  literal: (text: string) => string,
  stepwise: boolean,
): Token[] {
  const tokens: Token[] = [];
  /** The code so far, since the last token, of the block that writes a run of text. As a block it is one statement. */
  let block = '';
  /** The line that the block has marked, and how many values its open sum has. */
  let marked = 0;
  let terms = 0;
  let gap = '\n';
  let comment_line = 0;
  let block_line = 1;
  const end_block = (): void => {
    if (block) tokens.push(token(OUTPUT_END, `${block}}`, block_line, gap));
    block = '';
    gap = '\n';
    marked = 0;
  };
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index] as Segment<Token[]>;
    const { line } = segment;
    if (segment.kind === 'code') {
      end_block();
      const stop = tokenize(comment_line ? `/*${segment.code}` : segment.code, line, tokens);
      if (stop === 'unclosed')
        throw new SyntaxFault('a string or pattern is not closed', (tokens.at(-1) as Token).line);
      if (stop !== 'comment') comment_line = 0;
      else comment_line ||= line + segment.code.slice(0, segment.code.lastIndexOf('/*')).split('\n').length - 1;
    } else if (!comment_line) {
      const starts = block === '';
      block_line = line;
      if (segment.kind === 'text') {
        // Text cannot fail, so the line of the expression after it may be marked first, and the two share a sum.
        const next = segments[index + 1];
        if (starts && !stepwise && next?.kind === 'expression') marked = next.line;
        block += (starts ? `{${marked ? `${p}l=${marked};` : ''}${p}o+=` : '+') + literal(segment.text);
        continue;
      }
      if (starts || stepwise || marked !== line || ++terms > MAX_TERMS) {
        block += `${starts ? '{' : ';'}${p}l=${line};${stepwise ? `${p}v=` : `${p}o+=`}`;
        terms = 0;
      } else block += '+';
      tokens.push(token(OUTPUT, `${block}${p}s(`, line, gap), token('(', '(', line));
      for (const part of segment.expression) tokens.push(part);
      tokens.push(token(')', ')', segment.expression.at(-1)?.line ?? line));
      block = stepwise ? `);${p}o+=${p}v` : ')';
      gap = '';
      marked = line;
    }
  }
  if (comment_line) throw new SyntaxFault("'/*' is not closed", comment_line);
  end_block();
  return tokens;
}

/** Links each opening bracket to its closer. Gives the fault if they do not pair up. */
function match_brackets(tokens: Token[]): SyntaxFault | undefined {
  const open: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const current = tokens[index] as Token;
    if (is_opener(current.type)) open.push(current);
    else if (is_closer(current.type)) {
      const opener = open.at(-1);
      if (!opener) return new SyntaxFault(`'${current.type[0]}' closes nothing`, current.line);
      if (CLOSERS[opener.type] !== current.type) break;
      opener.closer = index;
      open.pop();
    }
  }
  const opener = open.at(-1);
  return opener && new SyntaxFault(`'${opener.type}' is not closed`, opener.line);
}
