// Walks expressions just closely enough to know each name's scope and use.
import { Cursor } from './cursor.js';
import { type Reference, Scope, type Use } from './scope.js';
import { name_of, set_of, type Token, TT } from './token.js';

/** What the names at the start of an expression are: used, or declared in a scope. */
export type Role = Use | Scope;

const PREFIXES = /* @__PURE__ */ set_of('! ~ + - * ++ -- ... new typeof void delete await yield');
const UPDATES = /* @__PURE__ */ set_of('+= -= *= /= %= **= <<= >>= >>>= &= |= ^= &&=');
const OPERATORS = /* @__PURE__ */ set_of(
  '= ??= ||= + - * / % ** << >> >>> & | ^ && || ?? < <= > >= == != === !== in instanceof',
);
export const RESERVED = /* @__PURE__ */ set_of(
  'true false null undefined this super import export enum function class extends try catch finally with debugger switch ' +
    'default var const if while for do else case break continue return throw in instanceof new typeof void delete await yield',
);

export abstract class ExpressionScanner extends Cursor {
  readonly references: Reference[] = [];
  protected scope = new Scope(undefined, true);
  /** How many calls, assignments and the like have been passed. */
  protected effects = 0;

  /** A function's body that is a statement: a block, or a run of the template's text. */
  protected abstract function_block(is_async: boolean): void;

  protected in_scope(is_function: boolean, walk: () => void): void {
    const outer = this.scope;
    this.scope = new Scope(outer, is_function);
    walk();
    this.scope = outer;
  }

  protected list(role: Role): void {
    do this.expression(role);
    while (this.eat(','));
  }

  /** An expression without commas; or a pattern, which has the same shape. */
  protected expression(first_role: Role = 'read'): void {
    for (let role = first_role; this.#operand(role); role = 'read') {
      this.#suffixes();
      const { type } = this.peek();
      if (this.eat('?')) {
        this.expression();
        this.eat(':');
      } else if (OPERATORS.has(type) || UPDATES.has(type)) {
        if (writing_of(this.peek())) this.effects++;
        this.at++;
      } else return;
    }
  }

  /** A function or class. A declaration's name belongs to `home`, an expression's to itself. */
  protected definition(home?: Scope): void {
    const is_async = this.eat('async');
    const is_class = this.sees('class');
    this.at++;
    this.eat('*');
    this.in_scope(false, () => {
      if (this.peek().is_word && !this.sees('extends')) this.#name(home ?? this.scope);
      if (!is_class) this.#function_rest(is_async);
      else {
        if (this.eat('extends')) this.expression();
        this.inside(() => this.#member());
      }
    });
  }

  /** Passes one operand with its prefixes. False if nothing can follow it in the same expression. */
  #operand(given: Role): boolean {
    let role = given;
    while (PREFIXES.has(this.peek().type)) {
      const prefix = this.peek().type;
      this.at++;
      if (prefix === 'yield' && !this.is_on_same_line()) return false;
      if (prefix !== '...') role = this.#role_after(prefix);
    }
    const is_async = this.sees('async') && this.is_on_same_line(1);
    const token = this.peek();
    if (this.sees('class') || this.sees('function', is_async ? 1 : 0)) this.definition();
    else if (is_async && this.#sees_arrow(1)) return this.#arrow(true);
    else if (this.#sees_arrow(0)) return this.#arrow(false);
    else if (token.is_word) this.#name(this.#role_before(this.peek(1), role));
    else if (token.closer && token.type !== TT.output_start) this.#bracket(this.#role_before(this.peek_past(), role));
    // The dot of `new.target` is left for the suffixes, and `#name in object` starts with a property.
    else return this.eat(TT.literal) || this.eat(TT.template) || this.eat(TT.property) || this.sees('.');
    return true;
  }

  #role_after(prefix: string): Role {
    if (prefix === 'typeof') return prefix;
    if (/^(?:\+\+|--|delete|new|await|yield)$/.test(prefix)) this.effects++;
    return prefix === 'delete' ? prefix : prefix === '++' || prefix === '--' ? 'update' : 'read';
  }

  /** In `a.b = 1`, `a` is only read, whatever is done with the whole. */
  #role_before(next: Token, role: Role): Role {
    if (typeof role !== 'string') return role;
    return is_suffix(next) ? 'read' : (writing_of(next) ?? role);
  }

  #bracket(role: Role): void {
    const { type, closer } = this.peek();
    // Only a name that stands alone in round brackets is what `typeof` asks about.
    const is_alone = type === '(' && (this.peek(1).closer || this.at + 1) + 1 === closer;
    const inner_role = role === 'typeof' && !is_alone ? 'read' : role;
    this.inside(() => (type === '{' ? this.#member(inner_role) : this.expression(inner_role)));
  }

  #suffixes(): void {
    for (let next = this.peek(); is_suffix(next) || is_postfix(next); next = this.peek()) {
      if (next.type !== '.' && next.type !== '?.' && next.type !== '[') this.effects++;
      if (next.closer) this.inside(() => this.expression());
      // Whatever follows a dot stands for its name, so that no generated code can.
      else this.at += next.type.endsWith('.') && !this.peek(1).closer && !this.sees(TT.end, 1) ? 2 : 1;
    }
  }

  #name(role: Role, is_shorthand = false): void {
    const word = this.peek();
    if (RESERVED.has(word.type)) this.at++;
    else if (typeof role === 'string')
      this.references.push({ index: this.at++, name: name_of(word), use: role, is_shorthand, scope: this.scope });
    else {
      role.declare(word);
      this.at++;
    }
  }

  #sees_arrow(ahead: number): boolean {
    return this.peek_past(ahead).type === '=>' && (this.peek(ahead).is_word || this.sees('(', ahead));
  }

  #arrow(is_async: boolean): false {
    if (is_async) this.at++;
    this.#function_rest(is_async, true);
    return false;
  }

  /** Parameters and body. */
  #function_rest(is_async: boolean, is_arrow = false): void {
    const { effects } = this;
    this.in_scope(true, () => {
      this.scope.has_arguments = !is_arrow;
      if (this.peek().is_word) this.#name(this.scope);
      else this.inside(() => this.expression(this.scope));
      this.eat('=>');
      if (this.sees('{') || this.sees(TT.output_start)) this.function_block(is_async);
      else this.expression();
    });
    // Making a function does none of what it would do.
    this.effects = effects;
  }

  /** A member of an object, or without a role of a class. Its modifiers and key are no names, unless the key stands alone. */
  #member(role?: Role): void {
    const stands_alone = this.peek().is_word && (this.sees(',', 1) || this.sees('}', 1) || this.sees('=', 1));
    if (role && stands_alone) this.#name(role, true);
    let is_async = false;
    while (this.peek().is_word || this.sees(TT.literal) || this.sees(TT.property) || this.sees('*') || this.sees('[')) {
      is_async ||= this.sees('async') && !this.sees('(', 1) && this.is_on_same_line(1);
      if (this.sees('[')) this.inside(() => this.expression());
      else this.at++;
    }
    if (this.sees('(')) this.#function_rest(is_async);
    else if (this.sees('{')) this.function_block(false);
    else if (this.eat(':') || this.eat('...')) this.expression(role);
    else if (this.eat('=')) this.expression();
  }
}

/** Whether the token goes on with the value before it: as a field, an index, a call or a tagged template. */
function is_suffix({ type }: Token): boolean {
  return (
    type === '.' || type === '?.' || type === '(' || type === '[' || type === TT.template || type === TT.template_head
  );
}

function is_postfix({ type, gap }: Token): boolean {
  return (type === '++' || type === '--') && gap !== '\n';
}

/** How the token writes to what stands before it, if it does. */
function writing_of(token: Token): Use | undefined {
  if (token.type === '=') return 'assign';
  if (token.type === '??=' || token.type === '||=') return 'default';
  return UPDATES.has(token.type) || is_postfix(token) ? 'update' : undefined;
}
