import type { Generated, Literal } from '../compile.js';
import type { Syntax } from '../options.js';
import { SyntaxFault } from '../report.js';
import { locate } from './diagnose.js';
import { interleave } from './interleave.js';
import { Lexer } from './lexer.js';
import { bind_free_names } from './names.js';
import { skim } from './skim.js';

/**
 * Writes the function for a template. Its own variables are `p` plus a letter: `r` the frame, `s` the printer,
 * `t` the long texts, `l` the place, `o` the output and `v` a value.
 *
 * @param stepwise As for {@link interleave}.
 */
export function generate(text: string, syntax: Syntax, literal: Literal, stepwise = false): Generated {
  let p = '$_';
  while (text.includes(p)) p += p;
  const lexer = new Lexer();
  const { tokens } = lexer;
  let code = `"use strict";\nlet ${p}o=""`;
  try {
    interleave(lexer, text, syntax, p, literal, stepwise);
    const [references, functions_write] = skim(tokens, p);
    if (functions_write && !stepwise) return generate(text, syntax, literal, true);
    code += `${bind_free_names(references, p)};{`;
  } catch (fault) {
    throw fault instanceof SyntaxFault ? locate(tokens, fault) : fault;
  }
  for (const { gap, before, text: own, after } of tokens) code += gap + before + own + after;
  return [`${p}r,${p}s,${p}t,${p}l`, `${code}\n}\nreturn ${p}r.done+${p}o;`, (message) => locate(tokens, message)];
}
