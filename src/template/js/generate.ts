// Writes the function for a template. All the code that this dialect generates is written here.
import type { Generated, Literal } from '../dialect.js';
import type { Settings } from '../options.js';
import { SyntaxFault } from '../report.js';
import { locate } from './diagnose.js';
import { IdleCheck } from './idle.js';
import { Lexer } from './scanner/lexer.js';
import type { Reference } from './scanner/scope.js';
import { type Context, type Observer, type Span, scan } from './scanner/statement.js';
import { type Token, TT } from './scanner/token.js';
import { tokenize } from './scanner/tokenize.js';

/** The engine keeps each value of a sum until its end, so a very long line is written in several. */
const MAX_TERMS = 50;

export function generate(text: string, settings: Settings, literal: Literal): Generated {
  const lexer = new Lexer();
  const { tokens } = lexer.list;
  try {
    tokenize(text, settings, lexer);
    const writer = new Writer(tokens, settings, own_names(text), literal);
    writer.bind(scan(tokens, writer));
    return {
      parameters: writer.parameters,
      code: writer.code(),
      locate: (message) => locate(tokens, settings, message),
    };
  } catch (fault) {
    throw fault instanceof SyntaxFault ? locate(tokens, settings, fault) : fault;
  }
}

type Names = Record<'frame' | 'print' | 'texts' | 'place' | 'output' | 'thrown' | 'holder', string>;

/** The generated code's own variables, with a prefix that the template's cannot have. */
function own_names(text: string): Names {
  let prefix = '$_';
  while (text.includes(prefix)) prefix += prefix;
  return prefix === '$_' ? USUAL_NAMES : names_with(prefix);
}

const USUAL_NAMES = /* @__PURE__ */ names_with('$_');

function names_with(prefix: string): Names {
  return {
    frame: `${prefix}frame`,
    print: `${prefix}print`,
    texts: `${prefix}texts`,
    place: `${prefix}place`,
    output: `${prefix}output`,
    thrown: `${prefix}thrown`,
    holder: `${prefix}$`,
  };
}

/** Hangs generated code on the tokens as the scanner passes them, and then joins it all. */
class Writer implements Observer {
  readonly #tokens: readonly Token[];
  readonly #settings: Settings;
  readonly #names: Names;
  readonly #literal: Literal;
  readonly #idle: IdleCheck;
  readonly #outputs: { span: Span; context: Context }[] = [];
  #holders = '';
  #has_exit = false;

  constructor(tokens: readonly Token[], settings: Settings, names: Names, literal: Literal) {
    this.#tokens = tokens;
    this.#settings = settings;
    this.#names = names;
    this.#literal = literal;
    this.#idle = new IdleCheck(tokens, settings.exact);
  }

  // Lines. Whatever may fail first notes its line in `place`.

  statement(span: Span, position: 'listed' | 'body' | 'attached', context: Context): void {
    const { type, line } = this.#token(span.from);
    const is_self_marking =
      type === ';' || type === '{' || type === TT.output_start || (type === 'if' && position === 'body');
    if (!context.keeps_lines || position === 'attached' || is_self_marking) return;
    // What follows `continue` is the head of its loop.
    const mark = ` ${this.#mark(type === 'continue' ? context.loop_line : line)};`;
    if (position === 'listed') this.#wrap(span, mark, '');
    else this.#wrap(span, `{${mark}`, ';}');
  }

  for_body(span: Span, line: number, context: Context): void {
    if (context.keeps_lines) this.#wrap(span, '{', `;${this.#mark(line)}}`);
  }

  test(opener: Token, context: Context): void {
    if (context.keeps_lines) opener.after += ` ${this.#mark(opener.line)},`;
  }

  /** A function keeps a place of its own, and reports that with whatever it throws. */
  function_body(span: Span, has_redeclaration: boolean, is_async: boolean): void {
    // In the block of a `try`, declaring a name twice would be an error.
    if (has_redeclaration) return;
    const { frame, place, thrown } = this.#names;
    const { line } = this.#token(span.from);
    const writes_later = is_async && (this.#outputs.at(-1)?.span.from ?? -1) >= span.from;
    const [begin, end] = writes_later ? [`${frame}.writers++;`, `finally{${frame}.writers--}`] : ['', ''];
    const handler = `catch(${thrown}){throw ${frame}.at(${thrown},${place}.line)}`;
    this.#wrap(span, `{const ${place}={line:${line}};${begin}try`, `${handler}${end}}`);
  }

  // Code that may be a comment or a heading.

  expression_statement(span: Span, has_effect: boolean): void {
    this.#idle.expression_statement(span, has_effect);
  }

  labelled(span: Span, is_used: boolean): void {
    this.#idle.labelled(span, is_used);
  }

  exit(span: Span, has_value: boolean): void {
    this.#idle.exit(span, has_value);
    this.#has_exit = true;
  }

  // Names. A free name is a field of its holder: the object that has it, or for one that is assigned, a variable's.

  bind(references: readonly Reference[]): void {
    const { frame, holder: prefix } = this.#names;
    const assigned = new Set(
      references.filter(({ use }) => use !== 'read' && use !== 'typeof').map(({ name }) => name),
    );
    const spellings = new Map<string, string>();
    for (const reference of references) {
      this.#idle.free_name(reference);
      const { index, name, use, is_shorthand } = reference;
      const token = this.#token(index);
      if (!spellings.has(name)) {
        spellings.set(name, token.text);
        this.#holders += `const ${prefix}${token.text}=${frame}.${assigned.has(name) ? 'variable' : 'find'}("${token.text}");`;
      }
      const variable = prefix + spellings.get(name);
      const holder = assigned.has(name) ? `${variable}.holder` : variable;
      if (use === 'read') token.replacement = `${holder}.${token.text}`;
      else if (use === 'typeof') token.replacement = `${frame}.peek(${holder},"${token.text}")`;
      else if (use === 'delete') token.replacement = `${variable}.detach().${token.text}`;
      else token.replacement = `${variable}.${use === 'default' ? 'value_if_any' : 'value'}`;
      // A computed key, since a plain `__proto__:` would set the prototype.
      if (is_shorthand) token.replacement = `["${token.text}"]:${token.replacement}`;
    }
  }

  // Output.

  output(span: Span, context: Context): void {
    this.#outputs.push({ span, context });
  }

  get parameters(): string {
    const { frame, print, texts, place } = this.#names;
    return `${frame},${print},${texts},${place}`;
  }

  code(): string {
    const { frame, output } = this.#names;
    const { async } = this.#settings;
    // A sum in a variable is fastest. It will not do if a fault can be caught halfway, or if other code writes meanwhile.
    const is_stepwise = async || this.#outputs.some(({ context }) => context.in_function || context.in_try);
    for (const { span, context } of this.#outputs) {
      if (is_stepwise) this.#write_steps(span, context);
      else this.#write_sum(span, context);
    }
    const head = `"use strict";${is_stepwise ? '' : `let ${output}="";`}${this.#holders}`;
    const result = is_stepwise ? `${frame}.text()` : `${frame}.done+${output}`;
    const body = this.#joined_tokens();
    if (async) return `${head}return(async()=>{${body}\n})().then(()=>${result});`;
    // In a function of its own, so that the output is taken after any `finally`.
    if (this.#has_exit) return `${head}(()=>{${body}\n})();return ${result};`;
    // Unfinished code before it could take a statement for its body, but not a declaration.
    return `${head}${body}\nlet ${this.#names.thrown};return ${result};`;
  }

  /** `{output+="a"+print(b)+"c"}`, with a new sum for each line that has an expression. */
  #write_sum(span: Span, context: Context): void {
    const { frame, print, texts, output } = this.#names;
    let marked_line = 0;
    let terms = 0;
    this.#each_piece(span, (piece, end, next) => {
      // Text cannot fail, so the first may share the sum of the expression after it.
      const printed = end ? piece : terms === 0 && next.closer ? next : undefined;
      const needs_mark = printed !== undefined && (printed.line !== marked_line || terms >= MAX_TERMS);
      if (needs_mark) {
        marked_line = printed.line;
        terms = 0;
      }
      const lead = `${needs_mark ? `;${this.#mark(marked_line)};` : ''}${terms++ === 0 ? `${output}+=` : '+'}`;
      if (!end) piece.replacement = lead + this.#literal(piece.text, texts);
      else {
        piece.replacement = `${lead}${piece.text && `${frame}.indent(`}${print}((`;
        end.replacement = `))${piece.text && `,${JSON.stringify(piece.text)})`}`;
      }
    });
    // Only text that is written again and again makes the output long.
    if (context.loop_line) this.#token(span.to - 1).replacement = `;${output}=${frame}.spill(${output})}`;
  }

  /** `{frame.write("a");frame.write(print(b));}`. Where a promise cannot be awaited, its place is kept for it. */
  #write_steps(span: Span, context: Context): void {
    const { frame, print, texts } = this.#names;
    const { async } = this.#settings;
    const defers = async && context.in_function && !context.is_async;
    this.#each_piece(span, (piece, end) => {
      if (!end) piece.replacement = `${frame}.write(${this.#literal(piece.text, texts)});`;
      else {
        const call = defers ? `defer(${piece.line},` : `write(${async ? 'await ' : ''}`;
        piece.replacement = `${this.#mark(piece.line)};${frame}.${call}${print}((`;
        end.replacement = `))${piece.text && `,${JSON.stringify(piece.text)}`});`;
      }
    });
  }

  /** Makes a run of output a block, and visits each text, and each expression with its end. */
  #each_piece({ from, to }: Span, visit: (piece: Token, end: Token | undefined, next: Token) => void): void {
    this.#token(from).replacement = '{';
    this.#token(to - 1).replacement = '}';
    for (let index = from + 1; index < to - 1; index = (this.#token(index).closer || index) + 1) {
      const piece = this.#token(index);
      visit(piece, piece.closer ? this.#token(piece.closer) : undefined, this.#token(index + 1));
    }
  }

  /** Each token stands on the line that it has in the template, which is what a source map needs. */
  #joined_tokens(): string {
    let code = '';
    let line = 1;
    for (const token of this.#tokens) {
      const breaks = Math.max(token.line - line, token.gap === '\n' && code !== '' ? 1 : 0);
      code +=
        (breaks > 0 ? '\n'.repeat(breaks) : token.gap && ' ') +
        token.before +
        (token.replacement ?? token.text) +
        token.after;
      line += breaks + (token.replacement === undefined ? token.line_ends : 0);
    }
    return code;
  }

  #mark(line: number): string {
    return `${this.#names.place}.line=${line}`;
  }

  #wrap({ from, to }: Span, before: string, after: string): void {
    this.#token(from).before = before + this.#token(from).before;
    this.#token(to - 1).after += after;
  }

  #token(index: number): Token {
    return this.#tokens[index] as Token;
  }
}
