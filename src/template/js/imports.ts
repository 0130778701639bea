// A template's `import` and `export` statements. A function's code cannot hold them, so they are taken out of its tokens.
import type { Import } from '../imports.js';
import type { Syntax } from '../options.js';
import { SyntaxFault } from '../report.js';
import { Lexer } from './scanner/lexer.js';
import { Token, TT } from './scanner/token.js';
import { type Listener, tokenize } from './scanner/tokenize.js';

export interface ModuleParts {
  imports: Import[];
  /** The name of each function that is exported, and its line. */
  exports: Record<string, number>;
}

/** The tokens of a template that is known to compile, without those statements, and what they said. */
export function tokens_of(
  text: string,
  syntax: Syntax,
  listener?: Listener,
): ModuleParts & { tokens: readonly Token[] } {
  const lexer = new Lexer();
  tokenize(text, syntax, lexer, listener);
  return { tokens: lexer.list.tokens, ...take_module_parts(lexer.list.tokens) };
}

/** @throws SyntaxFault for an export of anything but a function, and for a name that is imported twice. */
export function take_module_parts(tokens: Token[]): ModuleParts {
  const parts: ModuleParts = { imports: [], exports: {} };
  for (let at = 0; at < tokens.length; at = ((tokens[at] as Token).closer || at) + 1) {
    const { type, line } = tokens[at] as Token;
    if (type === 'export') take_export(tokens, at, parts);
    else if (type === 'import') {
      const [found, end] = import_at(tokens, at + 1) ?? [];
      if (!found || !end) continue;
      const locals = [...parts.imports, found].flatMap(({ names }) => names.map(([, local]) => local));
      const repeated = locals.find((local, index) => locals.indexOf(local) < index);
      if (repeated) throw new SyntaxFault(`${repeated} is imported twice`, line);
      parts.imports.push({ ...found, line });
      blank(tokens, at, end);
    }
  }
  return parts;
}

/** Makes each `import('./a.js')` start from `base`, and not from the code that calls it. */
export function rebase_dynamic_imports(tokens: readonly Token[], base: string): void {
  for (const [at, { type }] of tokens.entries()) {
    const name = type === 'import' && tokens[at + 1]?.type === '(' ? tokens[at + 2] : undefined;
    if (name && /^['"`]\.\.?\//.test(name.text)) {
      const path = JSON.stringify(base)
        .slice(1, -1)
        .replace(/['`]|\$\{/g, '\\$&');
      name.replacement = name.text[0] + path + name.text.slice(1).replace(/^\.\//, '');
    }
  }
}

/**
 * The index of each name that is called within a `$(…)`, where what the function prints is wanted as a value. That is not
 * so in a block of statements, or within `capture`.
 */
export function calls_in_values(tokens: readonly Token[]): Set<number> {
  const calls = new Set<number>();
  for (let [at, end] = [0, 0]; at < tokens.length; at++) {
    const { type, closer, is_word } = tokens[at] as Token;
    const before = tokens[at - 1]?.type;
    if (type === TT.print_start) end = closer;
    else if (at >= end) continue;
    else if (type === '{' ? before === '=>' || before === ')' : type === '(' && before === 'capture') at = closer;
    else if (is_word && tokens[at + 1]?.type === '(') calls.add(at);
  }
  return calls;
}

/** What follows `import`, and the index after it; nothing if it is not a statement of that kind. */
function import_at(tokens: readonly Token[], start: number): [found: Omit<Import, 'line'>, end: number] | undefined {
  const names: Import['names'] = [];
  let at = start;
  const eat = (type: string): boolean => {
    if (tokens[at]?.type !== type) return false;
    at++;
    return true;
  };
  const word = (): string => (tokens[at]?.is_word ? (tokens[at++] as Token).text : '');
  if (!is_string(tokens[at])) {
    do {
      if (eat('*')) names.push(['*', eat('as') ? word() : '']);
      else if (!eat('{')) names.push(['default', word()]);
      else {
        do {
          const name = word();
          if (name) names.push([name, eat('as') ? word() : name]);
        } while (eat(','));
        if (!eat('}')) return undefined;
      }
    } while (eat(','));
    if (names.some(([, local]) => local === '') || !eat('from')) return undefined;
  }
  const source = tokens[at];
  return source && is_string(source) ? [{ from: source.text.slice(1, -1), names }, at + 1] : undefined;
}

function take_export(tokens: Token[], at: number, { exports }: ModuleParts): void {
  const [{ line }, ...rest] = tokens.slice(at, at + 4) as [Token, ...Token[]];
  const [keyword, name] = rest[0]?.type === 'async' ? rest.slice(1) : rest;
  if (keyword?.type === 'function' && name?.is_word) {
    exports[name.text] = line;
    blank(tokens, at, at + 1);
  } else if (/^(?:const|let|var|class|default|\{|\*)$/.test(keyword?.type ?? ''))
    throw new SyntaxFault('a template can export only functions, as in export function name() {', line);
}

function is_string(token: Token | undefined): boolean {
  return token?.type === TT.literal && /^['"]/.test(token.text);
}

/** Empty statements keep every other token's index. */
function blank(tokens: Token[], from: number, to: number): void {
  for (let at = from; at < to; at++) {
    const { line, gap } = tokens[at] as Token;
    tokens[at] = new Token(';', at === from ? ';' : '', false, line, gap);
  }
}
