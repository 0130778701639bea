// Walks JavaScript just closely enough to know each name's scope and where statements start. It checks nothing:
// the engine does that afterwards. Brackets are already paired, so on bad code it still gets to the end.
import type { Reference, Scope } from './names.js';
import { is_closer, is_opener, type Token, token } from './tokens.js';

/** The types of the generated tokens that write text: one before each expression, and one at the end of a run. */
export const OUTPUT = '@output';
export const OUTPUT_END = '@end';

/** What the names at the start of an expression are: read, assigned, or declared in a scope. */
type Role = 'read' | 'write' | Scope;

const PREFIX = /^(?:[!~+*-]|\+\+|--|\.\.\.|new|typeof|void|delete|await|yield)$/;
const BINARY = /^(?:[-+*/%&|^<>=?]+|!==?|in|instanceof)$/;
const ASSIGNS = /^(?:(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=|\+\+|--)$/;
const NOT_A_NAME =
  /^(?:true|false|null|undefined|this|super|import|export|enum|if|else|for|while|do|switch|case|default|break|continue|return|throw|try|catch|finally|var|const|with|debugger|in|instanceof|extends)$/;

/** The code around a function's statements that reports the line of whatever they throw. */
export function guard(p: string, line: number): [enter: string, leave: string] {
  return [`let ${p}l=${line};try{`, `}catch(${p}e){throw ${p}r.at(${p}e,${p}l)}`];
}

export interface Findings {
  /** Every use of a name. */
  references: Reference[];
  /** The start of the first statement that does nothing. */
  idle: Token | undefined;
  /** Whether any of the template's text lies inside a function. */
  functions_write: boolean;
}

/** Adds line marks to the tokens. */
export function skim(tokens: Token[], p: string): Findings {
  const references: Reference[] = [];
  const end = token(')', '', 0, '\n');
  let at = 0;
  let scope: Scope = { names: undefined, parent: undefined, is_function: true };
  const top = scope;
  /** False in a function on one line, whose faults belong to the line that calls it. */
  let marking = true;
  let loop_line = 0;
  let idle: Token | undefined;
  let functions_write = false;

  const peek = (ahead = 0): Token => tokens[at + ahead] ?? end;
  const eat = (type: string): boolean => peek().type === type && ++at > 0;
  const on_same_line = (ahead = 0): boolean => peek(ahead).gap !== '\n';
  const mark = (line: number, separator: string): string => (marking ? ` ${p}l=${line}${separator}` : '');
  const wrap = (from: number, before: string, after: string): void => {
    if (at === from) return;
    (tokens[from] as Token).before = before + (tokens[from] as Token).before;
    peek(-1).after += after;
  };
  const enter = (is_function = false): Scope => {
    const outer = scope;
    scope = { names: undefined, parent: outer, is_function };
    return outer;
  };
  const function_scope = (): Scope => {
    let found = scope;
    while (!found.is_function) found = found.parent as Scope;
    return found;
  };
  const declare = (name: string, where: Scope): void => {
    where.names ??= new Set();
    where.names.add(name);
  };
  const use = (name: Token, role: Role | 'typeof', is_shorthand = false): void => {
    if (NOT_A_NAME.test(name.type)) return;
    if (typeof role === 'string') references.push({ token: name, scope, use: role, is_shorthand });
    else declare(name.type, role);
  };

  /** Valid JavaScript that does nothing, such as `Follow-up` or `Note: draft`, is a heading that would vanish. */
  function note_idle(from: number): void {
    for (let index = from; index < at; index++) {
      const { type, text, is_word } = tokens[index] as Token;
      if (
        is_word
          ? NOT_A_NAME.test(type) || /^(?:let|new|yield|await|function|class)$/.test(type)
          : !/^(?:[-&/,:[\]]|\.?\d.*)$/.test(text)
      )
        return;
    }
    if (tokens.slice(from, at).some(({ is_word }) => is_word)) idle ??= tokens[from];
  }

  /** Calls `item` until index `stop`. */
  function repeat(stop: number, item: () => void): void {
    while (at < stop) {
      const from = at;
      item();
      if (at === from) at = (peek().closer || at) + 1;
    }
  }

  /** Calls `item` on the contents of the bracket that is next. */
  function inside(item: () => void): void {
    if (!is_opener(peek().type)) return;
    const { closer } = tokens[at++] as Token;
    repeat(closer, item);
    at = closer + 1;
  }

  function marked_statement(): void {
    const { type, line } = peek();
    const from = at;
    statement();
    if (type === ';' || type === '{' || type === 'case' || type === 'default' || type[0] === '@') return;
    // What follows `continue` is the head of its loop.
    wrap(from, mark(type === 'continue' ? loop_line : line, ';'), '');
  }

  /** The body of an `if` or a loop, which has no room for a mark unless it is given braces. */
  function body(last_mark = ''): void {
    const from = at;
    const bare = peek().type !== '{' && peek().type !== 'if';
    if (bare) marked_statement();
    else statement();
    if (marking && (bare || last_mark)) wrap(from, '{', `;${last_mark}}`);
  }

  function condition(): void {
    if (peek().type !== '(') return;
    peek().after += mark(peek().line, ',');
    inside(expression);
  }

  function statement(): void {
    const { type, is_word, line } = peek();
    if (type === '{') {
      const outer = enter();
      inside(marked_statement);
      scope = outer;
    } else if (type[0] === '@') {
      functions_write ||= function_scope() !== top;
      while (eat(OUTPUT)) inside(expression);
      eat(OUTPUT_END);
    } else if (type === 'function' || type === 'class' || (type === 'async' && peek(1).type === 'function')) {
      definition(true);
    } else if (eat('if')) {
      condition();
      body();
      if (eat('else')) body();
    } else if (eat('while') || eat('switch')) {
      condition();
      if (type === 'switch') statement();
      else body();
    } else if (eat('for')) loop(line);
    else if (eat('do')) {
      body();
      if (eat('while')) condition();
      eat(';');
    } else if (eat('try')) {
      statement();
      const outer = enter();
      if (eat('catch')) {
        if (peek().type === '(') inside(() => expression(scope));
        statement();
      }
      scope = outer;
      if (eat('finally')) statement();
    } else if (eat('case')) {
      peek(-1).after += mark(line, ',');
      list('read');
      eat(':');
    } else if (is_word && peek(1).type === ':') {
      at += 2;
      if (type === 'default') return;
      const label = at - 2;
      if (peek().type[0] === '@' || peek() === end) note_idle(label);
      statement();
      note_idle(label);
    } else {
      simple_statement();
      eat(';');
    }
  }

  function simple_statement(): void {
    const from = at;
    const first = peek();
    if (eat('break') || eat('continue')) {
      if (on_same_line() && peek().is_word) at++;
    } else if (eat('return') || eat('throw')) {
      if (on_same_line()) list('read');
      // Outside any function, `return` ends the template with the output so far.
      if (first.type === 'return' && function_scope() === top) peek(-1).after += `${at > from + 1 ? ',' : ' '}${p}o`;
    } else {
      declaration_or_list('read');
      if (first.gap === '\n' && !on_same_line()) note_idle(from);
    }
  }

  function declaration_or_list(role: Role): void {
    const { type } = peek();
    const lexical = type === 'const' || type === 'let' || (type === 'using' && peek(1).is_word && on_same_line(1));
    if (lexical || type === 'var') at++;
    list(lexical ? scope : type === 'var' ? function_scope() : role);
  }

  function loop(line: number): void {
    const outer = enter();
    const outer_line = loop_line;
    eat('await');
    const first = at + 1;
    inside(() => {
      if (eat(';') || (at > first && eat('of'))) list('read');
      else declaration_or_list('write');
    });
    loop_line = line;
    body(mark(line, ''));
    loop_line = outer_line;
    scope = outer;
  }

  function list(role: Role): void {
    do expression(role);
    while (eat(','));
  }

  /** An expression without commas; or a pattern, which has the same shape. */
  function expression(first_role: Role = 'read'): void {
    for (let role = first_role; operand(role); role = 'read') {
      for (let { type } = peek(); ; { type } = peek()) {
        if (type === '.' || type === '?.') at += is_opener(peek(1).type) || is_closer(peek(1).type) ? 1 : 2;
        else if (type === '(' || type === '[' || type === '${') inside(expression);
        else if (type === '`' || ((type === '++' || type === '--') && on_same_line())) at++;
        else break;
      }
      if (eat('?')) {
        expression();
        eat(':');
      } else if (BINARY.test(peek().type) && peek().type !== '++' && peek().type !== '--') at++;
      else return;
    }
  }

  /** Passes one operand with its prefixes. False if nothing can follow it in the same expression. */
  function operand(given: Role): boolean {
    let role = given;
    let prefix = '';
    while (PREFIX.test(peek().type)) {
      prefix = (tokens[at++] as Token).type;
      if (prefix === '++' || prefix === '--' || prefix === 'delete') role = 'write';
      if (prefix === 'yield' && !on_same_line()) return false;
    }
    const after = (index: number): Token => tokens[(tokens[index]?.closer || index) + 1] ?? end;
    if (peek().type === 'async' && on_same_line(1) && (peek(1).type === 'function' || after(at + 1).type === '=>'))
      at++;
    const current = peek();
    const { type } = current;
    const next = after(at).type;
    if (type === 'function' || type === 'class') definition(false);
    else if (next === '=>' && (current.is_word || type === '(')) {
      function_rest(true);
      return false;
    } else if (current.is_word || is_opener(type)) {
      const continues = next === '.' || next === '?.' || next === '`' || (next !== '{' && is_opener(next));
      if (typeof role === 'string') role = ASSIGNS.test(next) ? 'write' : continues ? 'read' : role;
      if (prefix === 'typeof' && !continues && type === '(' && current.closer === at + 2 && peek(1).is_word) {
        inside(() => use(tokens[at++] as Token, 'typeof'));
      } else if (type === '{') inside(() => member(role, false));
      else if (!current.is_word) inside(() => expression(role));
      else use(tokens[at++] as Token, prefix === 'typeof' && !continues ? 'typeof' : role);
    } else if (type === '"' || type === '`') at++;
    // The dot of `new.target` is left for the caller.
    else return type === '.';
    return true;
  }

  /** A function or class. A declaration's name belongs to the scope around it, an expression's to itself. */
  function definition(is_declaration: boolean): void {
    eat('async');
    const is_class = (tokens[at++] as Token).type === 'class';
    eat('*');
    const outer = enter();
    if (peek().is_word && peek().type !== 'extends') use(tokens[at++] as Token, is_declaration ? outer : scope);
    if (!is_class) function_rest(false);
    else {
      if (eat('extends')) expression();
      inside(() => member('read', true));
    }
    scope = outer;
  }

  /** Parameters and body. */
  function function_rest(is_arrow: boolean): void {
    const outer = enter();
    if (!is_arrow) declare('arguments', scope);
    if (peek().is_word) use(tokens[at++] as Token, scope);
    else inside(() => expression(scope));
    eat('=>');
    if (peek().type === '{') function_body();
    else expression();
    scope = outer;
  }

  function function_body(): void {
    const outer = enter(true);
    const was_marking = marking;
    const opener = peek();
    const closer = tokens[opener.closer] as Token;
    marking = closer.line > opener.line;
    if (marking) [opener.after, closer.before] = guard(p, opener.line);
    inside(marked_statement);
    marking = was_marking;
    scope = outer;
  }

  /** A member of an object or class. Its modifiers and key are not names, unless the key stands alone. */
  function member(role: Role, in_class: boolean): void {
    const first = peek();
    if (!in_class && first.is_word && /^[,}=]$/.test(peek(1).type)) use(first, role, true);
    for (let { type } = peek(); peek().is_word || type === '"' || type === '*' || type === '['; { type } = peek()) {
      if (type === '[') inside(expression);
      else at++;
    }
    if (peek().type === '(') function_rest(false);
    else if (peek().type === '{') function_body();
    else if (eat(':') || eat('...')) expression(role);
    else if (eat('=')) expression();
  }

  repeat(tokens.length, marked_statement);
  return { references, idle, functions_write };
}
