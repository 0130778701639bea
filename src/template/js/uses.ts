// What a template file asks of its surroundings, as far as its text tells.
import { HELPER_FUNCTIONS, HELPER_OBJECTS, type HelperName, is_helper, is_helper_object } from '../helper-names.js';
import type { Syntax } from '../options.js';
import { tokens_of } from './imports.js';
import type { Reference } from './scanner/scope.js';
import { type Span, scan } from './scanner/statement.js';
import { type Token, TT } from './scanner/token.js';

export interface Uses {
  /** The helpers that it calls. A name that it merely reads, ever assigns, or tests for being there is a variable. */
  helpers: HelperName[];
  /** The lines with an `include` whose result is thrown away. */
  idle_includes: number[];
}

/** The uses of a JavaScript template that is known to compile. */
export function javascript_uses(text: string, syntax: Syntax): Uses {
  const uses: Uses = { helpers: [], idle_includes: [] };
  if (!['include', ...HELPER_OBJECTS, ...HELPER_FUNCTIONS].some((name) => text.includes(name))) return uses;
  const { tokens, imports } = tokens_of(text, syntax);
  const lone_calls = new Set<number>();
  const expression_statement = ({ from, to }: Span): void => {
    const callee = tokens[from]?.type === 'await' ? from + 1 : from;
    if (tokens[callee + 1]?.closer === to - 1) lone_calls.add(callee);
  };
  const references = scan(tokens, { expression_statement });
  const variables = new Set(
    references.filter((own) => own.use !== 'read' || is_tested(own, tokens)).map(({ name }) => name),
  );
  for (const [, local] of imports.flatMap(({ names }) => names)) variables.add(local);
  for (const reference of references) {
    const { name, index } = reference;
    if (name === 'include' && lone_calls.has(index)) uses.idle_includes.push((tokens[index] as Token).line);
    if (is_helper(name) && !variables.has(name) && !uses.helpers.includes(name) && is_call(reference, tokens))
      uses.helpers.push(name);
  }
  return uses;
}

export function idle_include_warnings({ idle_includes }: Uses, label: string): string[] {
  return idle_includes.map(
    (line) => `${label}:${line}: this include prints nothing: write it as an expression, such as $(include(…))`,
  );
}

/** As in `url ? url(a) : b` and `if (url)`, which work without the name. */
function is_tested({ index }: Reference, tokens: readonly Token[]): boolean {
  const [opening, before, after] = [-2, -1, 1].map((offset) => tokens[index + offset]?.type);
  if (before === 'instanceof' || before === 'new') return false;
  return (
    ['?', '??', '&&', '||'].includes(after ?? '') ||
    (before === '!' && after === ')') ||
    (opening === 'if' && after === ')')
  );
}

/** Each of these would fail if the name were unknown, so no template that works can mean a variable that it lacks. */
function is_call({ name, index }: Reference, tokens: readonly Token[]): boolean {
  const at = (offset: number): string | undefined => {
    const token = tokens[index + offset];
    return token?.type === TT.property ? `.${token.text}` : token?.type;
  };
  if (at(1) === '(' || at(-1) === 'new') return true;
  if ((at(-2) === '.map' || at(-2) === '.flatMap') && at(-1) === '(' && at(1) === ')') return true;
  if (at(-1) === ',' && at(1) === ')') {
    const opener = tokens.findLastIndex(({ closer }) => closer === index + 1);
    if (at(opener - index - 1) === '.from') return true;
  }
  const is_taken_apart = at(-2) === '}' && at(-1) === '=';
  return is_helper_object(name) && (at(1) === '.' || at(1) === '[' || at(-1) === 'instanceof' || is_taken_apart);
}
