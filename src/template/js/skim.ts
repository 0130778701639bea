// Walks JavaScript just closely enough to know each name's scope and where statements start. It checks nothing:
// the engine does that afterwards. Brackets are already paired, so on bad code it still gets to the end.
import { SyntaxFault } from '../report.js';
import { is_output, OUTPUT, type Token } from './lexer.js';
import { name_of, type Reference, type Scope } from './names.js';

/** What the names at the start of an expression are: read, assigned, or declared in a scope. */
type Role = 'read' | 'write' | Scope;

const PREFIX = /^(?:[!~+*-]|\+\+|--|\.\.\.|new|typeof|void|delete|await|yield)$/;
const BINARY = /^(?:(?!\+\+|--)[-+*/%&|^<>=?]+|!==?|in|instanceof)$/;
const ASSIGNS = /^(?:(?![<>!]=)[^=]*=|\+\+|--)$/;
const NOT_A_NAME =
  /^(?:true|false|null|undefined|this|super|import|export|enum|function|class|extends|try|catch|finally|with|debugger|switch|default|var|const|if|while|for|do|else|case|break|continue|return|throw|in|instanceof|new|typeof|void|delete|await|yield)$/;
const END = { type: ')', gap: '\n', span: 0 } as Token;

// The state of the walk, which calls out to nothing and so is never under way twice. Thirty closures made afresh
// for each template would cost more than the walk itself.
let tokens: Token[];
let p: string;
let references: Reference[];
let at: number;
let scope: Scope;
/** False in a function on one line, whose faults belong to the line that calls it. */
let marking: boolean;
let loop_line: number;
let functions_write: boolean;

/**
 * Adds line marks to the tokens.
 *
 * @returns Every use of a name, and whether any of the template's text lies inside a function.
 */
export function skim(code: Token[], prefix: string): [references: Reference[], functions_write: boolean] {
  tokens = code;
  p = prefix;
  references = [];
  at = loop_line = 0;
  scope = { names: new Set(), hoists: true };
  marking = true;
  functions_write = false;
  try {
    repeat(tokens.length, marked_statement);
    return [references, functions_write];
  } finally {
    tokens = references = [];
  }
}

const peek = (ahead = 0): Token => tokens[at + ahead] ?? END;
const sees = (type: string, ahead = 0): boolean => peek(ahead).type === type;
const eat = (type: string): boolean => sees(type) && ++at > 0;
const on_same_line = (ahead = 0): boolean => peek(ahead).gap !== '\n';
/** The token after one, or after the whole of a bracket. */
const after = (ahead: number): Token => peek(ahead + peek(ahead).span + 1);
const mark = (line: number, separator: string): string => (marking ? ` ${p}l.line=${line}${separator}` : '');

function wrap(from: number, before: string, after: string): void {
  if (at === from) return;
  const first = tokens[from] as Token;
  first.before = before + first.before;
  peek(-1).after += after;
}

function enter(hoists?: boolean): void {
  scope = { names: new Set(), parent: scope, hoists };
}

function leave(): void {
  scope = scope.parent as Scope;
}

/** The scope of the innermost function. The template's own has no parent. */
function function_scope(): Scope {
  let found = scope;
  while (!found.hoists) found = found.parent as Scope;
  return found;
}

/** Passes the next word, as a name. */
function use(role: Role | 'typeof', is_shorthand?: boolean): void {
  const word = tokens[at++] as Token;
  if (NOT_A_NAME.test(word.type)) return;
  if (typeof role === 'string') references.push([word, scope, role, is_shorthand]);
  else role.names.add(name_of(word));
}

/** Valid JavaScript that does nothing, such as `Follow-up` or `Note: draft`, is a heading that would vanish. */
function refuse_idle(from: number): void {
  let has_word: boolean | undefined;
  for (let index = from; index < at; index++) {
    const { text, is_word } = tokens[index] as Token;
    // `delete files` does nothing, but `delete files[name]` does.
    const acts = /^(?:typeof|void|delete)$/.test(text)
      ? tokens[index + 2]?.span
      : NOT_A_NAME.test(text) || text === 'let';
    if (is_word ? acts : !/^(?:[-&/,:[\]]$|\.?\d)/.test(text)) return;
    has_word ||= is_word;
  }
  if (has_word) throw new SyntaxFault('this line of code does nothing', peek(from - at).line);
}

/** Calls `item` until index `stop`. */
function repeat(stop: number, item: () => void): void {
  while (at < stop) {
    const from = at;
    item();
    if (at === from) at += peek().span + 1;
  }
}

/** Calls `item` on the contents of the bracket that is next. */
function inside(item: () => void): void {
  if (!peek().span) return;
  const closer = peek().span + at++;
  repeat(closer, item);
  at = closer + 1;
}

function marked_statement(): void {
  const { type, line } = peek();
  const from = at;
  statement();
  if (type === ';' || type === '{' || type === 'case' || type === 'default' || is_output(type)) return;
  // What follows `continue` is the head of its loop.
  wrap(from, mark(type === 'continue' ? loop_line : line, ';'), '');
}

/**
 * The body of an `if` or a loop, which has no room for a mark unless it is given braces.
 *
 * @param line The line of the loop that it is in.
 */
function body(line = loop_line, last_mark = ''): void {
  const from = at;
  const outer_line = loop_line;
  const bare = !sees('{') && !sees('if');
  loop_line = line;
  if (bare) marked_statement();
  else statement();
  loop_line = outer_line;
  if (marking && (bare || last_mark)) wrap(from, '{', `;${last_mark}}`);
}

function condition(): void {
  if (!sees('(')) return;
  peek().after += mark(peek().line, ',');
  inside(expression);
}

function statement(): void {
  const { type, is_word, line } = peek();
  const from = at;
  if (type === '{') {
    enter();
    inside(marked_statement);
    leave();
  } else if (is_output(type)) {
    const in_function = function_scope().parent;
    if (in_function) functions_write = true;
    while (eat(OUTPUT)) {
      if (sees('(')) inside(expression);
      else use('read');
    }
    // Only text that is written again and again makes the output long. This goes before the block's last brace.
    if (in_function || loop_line) peek().text = `${peek().text.slice(0, -1)};${p}o=${p}r.spill(${p}o)}`;
    at++;
  } else if (type === 'function' || type === 'class' || (type === 'async' && sees('function', 1))) definition(scope);
  else if (eat('for')) loop(line);
  else if (eat('if')) {
    condition();
    body();
    if (eat('else')) body();
  } else if (eat('while')) {
    condition();
    body(line);
  } else if (eat('switch')) {
    condition();
    statement();
  } else if (eat('do')) {
    body(line);
    if (eat('while')) condition();
    eat(';');
  } else if (eat('try')) {
    statement();
    if (eat('catch')) {
      enter();
      if (sees('(')) inside(() => expression(scope));
      statement();
      leave();
    }
    if (eat('finally')) statement();
  } else if (eat('case')) {
    peek(-1).after += mark(line, ',');
    list('read');
    eat(':');
  } else if (is_word && sees(':', 1)) {
    at += 2;
    if (type === 'default') return;
    if (is_output(peek().type)) refuse_idle(from);
    statement();
    refuse_idle(from);
  } else {
    if (eat('break') || eat('continue')) {
      if (on_same_line() && peek().is_word) at++;
    } else if (eat('return') || eat('throw')) {
      if (on_same_line()) list('read');
      // Outside any function, `return` ends the template with the output so far.
      if (type === 'return' && !function_scope().parent)
        peek(-1).after += at > from + 1 ? `,${p}r.done+${p}o` : ` ${p}r.done+${p}o;`;
    } else {
      declaration_or_list('read');
      if (!on_same_line(from - at) && !on_same_line()) refuse_idle(from);
    }
    eat(';');
  }
}

function declaration_or_list(role: Role): void {
  const lexical = eat('const') || eat('let') || (peek(1).is_word && on_same_line(1) && eat('using'));
  list(lexical ? scope : eat('var') ? function_scope() : role);
}

function loop(line: number): void {
  enter();
  eat('await');
  const first = at + 1;
  inside(() => {
    if (eat(';') || (at > first && eat('of'))) list('read');
    else declaration_or_list('write');
  });
  body(line, mark(line, ''));
  leave();
}

function list(role: Role): void {
  do expression(role);
  while (eat(','));
}

/** An expression without commas; or a pattern, which has the same shape. */
function expression(first_role: Role = 'read'): void {
  for (let role = first_role; operand(role); role = 'read') {
    for (;;) {
      if (peek().span && !sees('{')) inside(expression);
      else if (!(eat('.') || eat('`') || (on_same_line() && (eat('++') || eat('--'))))) break;
    }
    if (eat('?')) {
      expression();
      eat(':');
    } else if (BINARY.test(peek().type)) at++;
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
  if (sees('async') && on_same_line(1) && (sees('function', 1) || after(1).type === '=>')) at++;
  const { type, is_word, span } = peek();
  const next = after(0);
  if (type === 'function' || type === 'class') definition();
  else if (next.type === '=>' && (is_word || type === '(')) {
    function_rest(true);
    return false;
  } else if (is_word || span) {
    const continues = next.type === '.' || next.type === '`' || (next.span > 0 && next.type !== '{');
    const asks_type = prefix === 'typeof' && !continues;
    if (typeof role === 'string') role = ASSIGNS.test(next.type) ? 'write' : continues ? 'read' : role;
    if (is_word) use(asks_type ? 'typeof' : role);
    else if (asks_type && type === '(' && span === 2 && peek(1).is_word) inside(() => use('typeof'));
    else inside(() => (type === '{' ? member(role) : expression(role)));
    // The dot of `new.target` is left for the caller.
  } else return eat('"') || eat('`') || type === '.';
  return true;
}

/** A function or class. A declaration's name belongs to the scope around it, an expression's to itself. */
function definition(home?: Scope): void {
  eat('async');
  const is_class = (tokens[at++] as Token).type === 'class';
  eat('*');
  enter();
  if (peek().is_word && !sees('extends')) use(home ?? scope);
  if (is_class) {
    if (eat('extends')) expression();
    inside(member);
  } else function_rest();
  leave();
}

/** Parameters and body. */
function function_rest(is_arrow?: boolean): void {
  enter(true);
  if (!is_arrow) scope.names.add('arguments');
  if (peek().is_word) use(scope);
  else inside(() => expression(scope));
  eat('=>');
  function_body();
  leave();
}

/** A block, a run of the template's text, or an arrow's expression. */
function function_body(): void {
  const from = at;
  const { type, line, span } = peek();
  const was_marking = marking;
  enter(true);
  if (type === '{' || is_output(type)) {
    marking = !span || peek(span).line > line;
    statement();
    // It keeps a place of its own, and reports that with whatever it throws.
    if (marking) wrap(from, `{let ${p}l={line:${line}};try`, `catch(${p}e){throw ${p}r.at(${p}e,${p}l.line)}}`);
  } else expression();
  marking = was_marking;
  leave();
}

/** A member of an object, or without a role of a class. Its modifiers and key are not names, unless the key stands alone. */
function member(role?: Role): void {
  if (role && peek().is_word && /^[,}=]$/.test(peek(1).type)) use(role, true);
  while (peek().is_word || sees('"') || sees('*') || sees('[')) {
    if (sees('[')) inside(expression);
    else at++;
  }
  if (sees('(')) function_rest();
  else if (sees('{')) function_body();
  else if (eat(':') || eat('...')) expression(role);
  else if (eat('=')) expression();
}
