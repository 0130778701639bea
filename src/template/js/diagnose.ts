import { SyntaxFault } from '../report.js';
import { is_output, type Token } from './lexer.js';
import { HEADING_HINT, runtime } from './runtime.js';

/**
 * Finds the token at fault. An engine names no place for `new Function`, but it stops at the first error: so the
 * fault ends the shortest run of tokens that fails the same way whatever comes after it.
 *
 * @param known The engine's message, or a fault that stands unless the code fails on an earlier line.
 */
export function locate(tokens: Token[], known: string | SyntaxFault): SyntaxFault {
  // After a fault of our own the names are not yet bound, and strict code would refuse one such as `package`.
  const head = typeof known === 'string' ? '"use strict";{' : '{';
  // Without the line marks, which the engine would quote.
  const pieces = tokens.map(({ gap, text }) => gap + text);
  const message = syntax_error(`${head}${pieces.join('')}\n}`) ?? String(known);
  let low = 1;
  let high = tokens.length + 1;
  // All the tokens are tried first: when the fault is only that something stays open, that ends the search.
  for (let middle = tokens.length; low < high; middle = (low + high) >> 1) {
    const start = head + pieces.slice(0, middle).join('') + (tokens[middle]?.gap || ' ');
    if (['@', ')'.repeat(64), ']', ';'].every((ending) => syntax_error(start + ending) === message)) high = middle;
    else low = middle + 1;
  }
  const culprit = tokens[low - 1];
  if (typeof known !== 'string' && !(culprit && culprit.line < known.line)) return known;
  // The engine would quote a piece of generated code where the template has text, or has ended.
  const plain =
    (!culprit || is_output(culprit.type)) && /^(?:Unexpected|Invalid shorthand)/.test(message)
      ? 'the code before this point is not finished'
      : runtime.tidy(message);
  return new SyntaxFault(plain, (culprit ?? tokens.at(-1))?.line ?? 1);
}

/** Advice for a line that is no JavaScript, and may have been meant as Lua or as text. */
export function hint(line: string): string | undefined {
  if (/^\s*$|^#\s*(?:else|catch|finally)\b.*\{/.test(line))
    return 'a blank line is text too, and text cannot stand everywhere';
  const lua = "this looks like Lua, which 'penlight-ts/template/lua' renders";
  if (/^\W+(?:(?:for|while|(?:else)?if)\b.*\b(?:do|then)\b|end\s*$|local\s|repeat\s*$)|^\W\s*--\s/.test(line))
    return lua;
  if (
    /^#(?:#|[^;={}]*$)/.test(line) &&
    !/^#\s*(?:import|let|var|const|if|while|for|else|case|break|continue|return)\b/.test(line)
  )
    return HEADING_HINT;
  return /~=|[^.]\.\.[^.]|[\w)]:\w+\(|[( ]#\w|\s(?:and|or)\s.*\)|\(not\s/.test(line) ? lua : undefined;
}

function syntax_error(code: string): string | undefined {
  try {
    new Function(code);
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
  }
  return undefined;
}
