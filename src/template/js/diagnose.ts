// Finds the place of a syntax error. An engine names none for `new Function`, but it stops at the first: so the fault
// ends the shortest run of tokens that fails the same way whatever comes after it.
import type { Settings } from '../options.js';
import { SyntaxFault } from '../report.js';
import { type Token, TT } from './scanner/token.js';

/** What stands for output here. It has the syntax of the real thing, and is much shorter. */
const STAND_INS: Record<string, string | undefined> = {
  '<output start>': '{',
  '<output end>': '}',
  '<text>': ';',
  '<print start>': '(',
  '<print end>': ');',
  // A backslash that is no part of a name could otherwise join the tokens after it.
  '\\': '@',
};
const ENDINGS = ['@', /* @__PURE__ */ ')'.repeat(64), ']', ';'];
const NOT_STRICT = /^(?:implements|interface|let|package|private|protected|public|static|eval|arguments)$/;

/** @param known The engine's message, or a fault of our own, which stands unless the code fails on an earlier line. */
export function locate(tokens: readonly Token[], { async, exact }: Settings, known: string | SyntaxFault): SyntaxFault {
  const is_own = typeof known !== 'string';
  const head = `"use strict";(${async ? 'async' : ''}()=>{`;
  const pieces = tokens.map((token) => piece_of(token, is_own));
  const message = syntax_error(`${head}${pieces.join('')}\n})`) ?? String(known);
  const fails = (start: string): boolean => ENDINGS.every((ending) => syntax_error(start + ending) === message);

  // The fault is in the token before `high`, or later than all. The tokens before `low` are known to be good.
  let low = 0;
  let high = tokens.length + 1;
  // After a fault of our own all the tokens are tried first, since most often nothing else is wrong.
  for (let middle = is_own ? tokens.length : high >> 1; low + 1 < high; middle = (low + high) >> 1) {
    const start = head + skeleton(tokens, pieces, low) + pieces.slice(low, middle).join('');
    if (fails(start + (tokens[middle]?.gap || ' '))) high = middle;
    else low = middle;
  }

  const culprit = tokens[high - 1];
  if (is_own && !(culprit && culprit.line < known.line)) return known;
  // The engine would quote a piece of generated code where the template has text, or has ended.
  const output = [high - 1, high - 2].find((index) => tokens[index]?.type === TT.output_start);
  const line = (culprit ?? tokens.at(-1))?.line ?? 1;
  if (!/^(?:Unexpected|Invalid shorthand)/.test(message)) return new SyntaxFault(message, line);
  // In a configuration file a line that breaks off is most often a comment, and the hint needs that line.
  const before = tokens[(output ?? high - 1) - 1];
  if (exact && before && before.line < line && !before.ends_operand && !/^[;{}]$|^<output/.test(before.type))
    return new SyntaxFault('this code is not finished', before.line);
  return new SyntaxFault(
    culprit && output === undefined ? message : 'the code before this point is not finished',
    line,
  );
}

function piece_of({ type, text, gap, replacement, is_word }: Token, is_unbound: boolean): string {
  if (!is_word) return gap + (STAND_INS[type] ?? text);
  // Strict code refuses a variable such as `package`. A free name becomes a field, and one that may yet be is taken so.
  const may_be_field = replacement !== undefined || (is_unbound && text !== 'let' && text !== 'static');
  return gap + (may_be_field && NOT_STRICT.test(text) ? `$${text}` : text);
}

/**
 * The good tokens before `end`, without the finished statements on which nothing later depends. Each trial thus costs
 * only what is still in doubt, and the whole search little more than a few passes.
 */
function skeleton(tokens: readonly Token[], pieces: readonly string[], end: number): string {
  let code = '';
  let has_dropped = false;
  for (let index = 0; index < end; ) {
    const { statement_end } = tokens[index] as Token;
    // Only good tokens after it show that a statement was finished: two, since `x = {` could still go on.
    const drops = statement_end > index && statement_end + 2 <= end;
    if (!drops) code += pieces[index];
    else if (!has_dropped) code += '\n;';
    has_dropped = drops;
    index = drops ? statement_end : index + 1;
  }
  return code;
}

function syntax_error(code: string): string | undefined {
  try {
    new Function(code);
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
  }
  return undefined;
}
