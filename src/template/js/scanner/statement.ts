// Walks statements, and tells an observer where each part begins and ends. It checks no syntax: the engine does that.
import { ExpressionScanner, type Role } from './expression.js';
import type { Reference } from './scope.js';
import { type Token, TT } from './token.js';

/** A run of tokens: the index of the first, and of the one after the last. */
export interface Span {
  from: number;
  to: number;
}

/** What stands around a place in the code. */
export interface Context {
  in_function: boolean;
  /** False in a function on one line, whose faults belong to the line that calls it. */
  keeps_lines: boolean;
  /** Whether the nearest function is `async`. */
  is_async: boolean;
  in_try: boolean;
  /** The line of the nearest loop, or 0. */
  loop_line: number;
}

/** Hears the parts of the code, each after the parts within it. */
export interface Observer {
  /** Any statement. It is `listed` in a block, the `body` of an `if` or a loop, or `attached` to a label or a keyword. */
  statement?(span: Span, position: 'listed' | 'body' | 'attached', context: Context): void;
  /** The body of a `for`, after which its head runs again. */
  for_body?(span: Span, line: number, context: Context): void;
  /** The `(` of a condition, or a `case`, after which comes an expression. */
  test?(opener: Token, context: Context): void;
  /** The body of a function of several lines. */
  function_body?(span: Span, has_redeclaration: boolean, is_async: boolean): void;
  /** A run of the template's text and expressions. */
  output?(span: Span, context: Context): void;
  /** An expression that is a statement, and whether it could change anything. */
  expression_statement?(span: Span, has_effect: boolean): void;
  /** A statement with its label, and whether a `break` or `continue` names that. */
  labelled?(span: Span, is_used: boolean): void;
  /** A `return` outside any function. */
  exit?(span: Span, has_value: boolean): void;
}

/** Walks a template's tokens, and gives the uses of the names that it does not declare. */
export function scan(tokens: readonly Token[], observer: Observer): Reference[] {
  const scanner = new StatementScanner(tokens, observer);
  scanner.program();
  return scanner.references.filter(({ name, scope }) => !scope.resolves(name));
}

class StatementScanner extends ExpressionScanner {
  readonly #observer: Observer;
  #context: Context = { in_function: false, keeps_lines: true, is_async: false, in_try: false, loop_line: 0 };
  /** The labels that a `break` or `continue` has named. */
  readonly #used_labels = new Set<string>();
  /** How many `var` declarations have been passed. */
  #hoisted = 0;

  constructor(tokens: readonly Token[], observer: Observer) {
    super(tokens);
    this.#observer = observer;
  }

  program(): void {
    this.repeat(this.tokens.length, () => this.#listed_statement());
  }

  protected function_block(is_async: boolean): void {
    const from = this.at;
    const { type, line, closer } = this.peek();
    const keeps_lines = type === TT.output_start || (this.tokens[closer] as Token).line > line;
    const context = { in_function: true, keeps_lines, is_async, in_try: false, loop_line: 0 };
    this.in_scope(true, () => {
      this.#within(context, () => (type === '{' ? this.inside(() => this.#listed_statement()) : this.#output()));
      if (keeps_lines) this.#observer.function_body?.(this.#since(from), this.scope.has_redeclaration, is_async);
    });
  }

  #listed_statement(): void {
    const first = this.peek();
    if (this.eat('case')) {
      this.#observer.test?.(first, this.#context);
      this.list('read');
      this.eat(':');
    } else if (this.sees('default') && this.sees(':', 1)) this.at += 2;
    else {
      const hoisted = this.#hoisted;
      const is_declaration = this.#sees_definition() || this.#sees_declaration();
      this.#statement('listed');
      if (!is_declaration && hoisted === this.#hoisted) first.statement_end = this.at;
    }
  }

  #statement(position: 'listed' | 'body' | 'attached'): void {
    const from = this.at;
    const { type, is_word, line } = this.peek();
    if (type === '{') this.#block();
    else if (type === TT.output_start) this.#output();
    else if (this.#sees_definition()) this.definition(this.scope);
    else if (this.eat('if')) this.#if();
    else if (this.eat('for')) this.#for(line);
    else if (this.eat('while')) this.#while(line);
    else if (this.eat('do')) this.#do(line);
    else if (this.eat('switch')) this.#switch();
    else if (this.eat('try')) this.#try();
    else if (is_word && this.sees(':', 1)) this.#labelled();
    else this.#simple_statement();
    if (this.at > from) this.#observer.statement?.(this.#since(from), position, this.#context);
  }

  #block(): void {
    if (this.sees('{')) this.in_scope(false, () => this.inside(() => this.#listed_statement()));
    else this.#statement('attached');
  }

  #output(): void {
    const from = this.at;
    const expression = (): void => this.expression();
    this.inside(() => {
      const piece = this.peek();
      if (!this.eat(TT.text)) this.inside(expression);
      piece.statement_end = this.at;
    });
    this.#observer.output?.(this.#since(from), this.#context);
  }

  #if(): void {
    this.#condition();
    this.#statement('body');
    if (this.eat('else')) this.#statement('body');
  }

  #for(line: number): void {
    this.in_scope(false, () => {
      this.eat('await');
      const first = this.at + 1;
      this.inside(() => {
        if (this.eat(';') || (this.at > first && this.eat('of'))) this.list('read');
        else this.#declaration_or_list(/^(?:of|in)$/.test(this.peek_past().type) ? 'update' : 'read');
      });
      const from = this.at;
      this.#loop_body(line);
      if (this.at > from) this.#observer.for_body?.(this.#since(from), line, this.#context);
    });
  }

  #while(line: number): void {
    this.#condition();
    this.#loop_body(line);
  }

  #do(line: number): void {
    this.#loop_body(line);
    if (this.eat('while')) this.#condition();
    this.eat(';');
  }

  #switch(): void {
    this.#condition();
    this.#block();
  }

  #try(): void {
    this.#within({ ...this.#context, in_try: true }, () => {
      this.#block();
      if (this.eat('catch')) {
        this.in_scope(false, () => {
          if (this.sees('(')) this.inside(() => this.expression(this.scope));
          this.#block();
        });
      }
      if (this.eat('finally')) this.#block();
    });
  }

  #labelled(): void {
    const from = this.at;
    const label = this.peek().type;
    this.at += 2;
    this.#used_labels.delete(label);
    this.#statement('attached');
    this.#observer.labelled?.(this.#since(from), this.#used_labels.has(label));
  }

  /** One that a semicolon may end. */
  #simple_statement(): void {
    const { at: from, effects } = this;
    const { type } = this.peek();
    if (this.eat('break') || this.eat('continue')) {
      if (this.is_on_same_line() && this.peek().is_word) this.#used_labels.add((this.tokens[this.at++] as Token).type);
    } else if (this.eat('return') || this.eat('throw')) {
      if (this.is_on_same_line()) this.list('read');
      if (type === 'return' && !this.#context.in_function) this.#observer.exit?.(this.#since(from), this.at > from + 1);
    } else if (!this.eat('debugger')) {
      const is_declaration = this.#sees_declaration();
      this.#declaration_or_list('read');
      if (!is_declaration && this.at > from)
        this.#observer.expression_statement?.(this.#since(from), this.effects > effects);
    }
    this.eat(';');
  }

  #declaration_or_list(role: Role): void {
    if (!this.#sees_declaration()) this.list(role);
    else if (this.eat('var')) {
      this.#hoisted++;
      this.list(this.scope.function_scope);
    } else {
      this.eat('await');
      this.at++;
      this.list(this.scope);
    }
  }

  #condition(): void {
    if (!this.sees('(')) return;
    this.#observer.test?.(this.peek(), this.#context);
    this.inside(() => this.expression());
  }

  #loop_body(loop_line: number): void {
    this.#within({ ...this.#context, loop_line }, () => this.#statement('body'));
  }

  #sees_definition(): boolean {
    return (
      this.sees('function') ||
      this.sees('class') ||
      (this.sees('async') && this.sees('function', 1) && this.is_on_same_line(1))
    );
  }

  #sees_declaration(): boolean {
    if (this.sees('const') || this.sees('let') || this.sees('var')) return true;
    const at = this.sees('await') ? 1 : 0;
    const name = this.peek(at + 1);
    return this.sees('using', at) && name.is_word && name.gap !== '\n' && !/^(?:in|of|instanceof)$/.test(name.type);
  }

  #within(context: Context, walk: () => void): void {
    const outer = this.#context;
    this.#context = context;
    walk();
    this.#context = outer;
  }

  #since(from: number): Span {
    return { from, to: this.at };
  }
}
