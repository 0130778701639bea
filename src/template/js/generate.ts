import type { Generated, Literal } from '../compile.js';
import type { Syntax } from '../options.js';
import { SyntaxFault } from '../report.js';
import { locate } from './diagnose.js';
import { interleave } from './interleave.js';
import { Lexer } from './lexer.js';
import { bind_free_names } from './names.js';
import { guard, skim } from './skim.js';

/**
 * Writes the function for a template. Its own variables are `p` plus a letter: `r` the frame, `s` the printer,
 * `t` the long texts, `o` the output, `l` the line and `v` a value.
 *
 * @param stepwise As for {@link interleave}.
 */
export function generate(text: string, syntax: Syntax, literal: Literal, stepwise = false): Generated {
  let p = '$_';
  while (text.includes(p)) p += p;
  const lexer = new Lexer();
  const { tokens } = lexer;
  let holders: string;
  try {
    interleave(lexer, text, syntax, p, (piece) => literal(piece, `${p}t`), stepwise);
    const [references, functions_write] = skim(tokens, p);
    if (functions_write && !stepwise) return generate(text, syntax, literal, true);
    holders = bind_free_names(references, p);
  } catch (fault) {
    throw fault instanceof SyntaxFault ? locate(tokens, fault) : fault;
  }
  const [enter, leave] = guard(p, 1);
  let code = `"use strict";\nlet ${p}o=""${stepwise ? `,${p}v` : ''};${enter}${holders}`;
  for (const { gap, before, text: own, after } of tokens) code += gap + before + own + after;
  return {
    parameters: `${p}r,${p}s,${p}t`,
    code: `${code}\n${leave}\nreturn ${p}o;`,
    locate: (message) => locate(tokens, message),
  };
}
