// Writes the function for a template. All the code that this dialect generates is written here.
import type { Generated, Literal } from '../dialect.js';
import { is_template_path } from '../imports.js';
import type { Settings } from '../options.js';
import { SyntaxFault } from '../report.js';
import { locate } from './diagnose.js';
import { IdleCheck } from './idle.js';
import { calls_in_values, type ModuleParts, rebase_dynamic_imports, take_module_parts } from './imports.js';
import type { Plan, Planner } from './plan.js';
import { Lexer } from './scanner/lexer.js';
import type { Reference } from './scanner/scope.js';
import { type Context, type Observer, type Span, scan } from './scanner/statement.js';
import { type Token, TT } from './scanner/token.js';
import { tokenize } from './scanner/tokenize.js';

/** The engine keeps each value of a sum until its end, so a very long line is written in several. */
const MAX_TERMS = 50;

export function generate(text: string, settings: Settings, literal: Literal, planner: Planner): Generated {
  const lexer = new Lexer();
  const { tokens } = lexer.list;
  try {
    tokenize(text, settings, lexer);
    const parts = take_module_parts(tokens);
    const first_import = parts.imports[0];
    if (settings.base !== undefined) rebase_dynamic_imports(tokens, settings.base);
    else if (first_import)
      throw new SyntaxFault('only a file can import: render it with views, the command or Vite', first_import.line);
    const writer = new Writer(tokens, settings, own_names(text), literal, parts);
    writer.bind(scan(tokens, writer));
    const plan = planner(tokens, settings);
    const code = writer.code(plan);
    return {
      parameters: writer.parameters,
      code,
      needs:
        parts.imports.length + Object.keys(parts.exports).length > 0
          ? { places: plan?.places, ...parts }
          : plan && { places: plan.places },
      locate: (message) => locate(tokens, settings, message),
    };
  } catch (fault) {
    throw fault instanceof SyntaxFault ? locate(tokens, settings, fault) : fault;
  }
}

type Names = Record<'frame' | 'print' | 'printers' | 'texts' | 'place' | 'output' | 'thrown' | 'holder', string>;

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
    printers: `${prefix}printers`,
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
  readonly #parts: ModuleParts;
  /** The names that it imports from templates. Those functions may print. */
  readonly #printing_imports: string[];
  #plan: Plan | undefined;
  #holders = '';
  #has_exit = false;

  constructor(tokens: readonly Token[], settings: Settings, names: Names, literal: Literal, parts: ModuleParts) {
    this.#parts = parts;
    this.#printing_imports = parts.imports.flatMap(({ from, names }) =>
      is_template_path(from) ? names.map(([, local]) => local) : [],
    );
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
    const printed_calls = this.#printing_imports.length > 0 ? calls_in_values(this.#tokens) : undefined;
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
      if (printed_calls?.has(index) && this.#printing_imports.includes(name)) token.replacement += '.captured';
      // A computed key, since a plain `__proto__:` would set the prototype.
      if (is_shorthand) token.replacement = `["${token.text}"]:${token.replacement}`;
    }
  }

  // Output.

  output(span: Span, context: Context): void {
    this.#outputs.push({ span, context });
  }

  get parameters(): string {
    const { frame, print, texts, place, printers } = this.#names;
    return `${frame},${print},${texts},${place}${this.#plan ? `,${printers}` : ''}`;
  }

  code(plan: Plan | undefined): string {
    this.#plan = plan;
    const { frame, output } = this.#names;
    const { async } = this.#settings;
    // A sum in a variable is fastest. It will not do if a fault can be caught halfway, or if other code writes meanwhile.
    const prints_out_of_turn =
      this.#printing_imports.length > 0 || this.#outputs.some(({ context }) => context.in_function || context.in_try);
    const is_stepwise = async || prints_out_of_turn;
    for (const { span, context } of this.#outputs) {
      if (is_stepwise) this.#write_steps(span, context);
      else this.#write_sum(span, context);
      if (prints_out_of_turn) this.#track_regions(span);
    }
    const head = `"use strict";${is_stepwise ? '' : `let ${output}="";`}${this.#holders}`;
    const result = is_stepwise ? `${frame}.text()` : `${frame}.done+${output}`;
    const exported = Object.keys(this.#parts.exports);
    // Functions are hoisted, so they can be handed over before any of the template has run.
    const hand_over = exported.length > 0 ? `if(${frame}.on_exports){${frame}.on_exports({${exported}});return""}` : '';
    const body = hand_over + this.#joined_tokens();
    if (async) return `${head}return(async()=>{${body}\n})().then(()=>${result});`;
    // In a function of its own, so that the output is taken after any `finally`.
    if (this.#has_exit) return `${head}(()=>{${body}\n})();return ${result};`;
    // Unfinished code before it could take a statement for its body, but not a declaration.
    return `${head}${body}\nlet ${this.#names.thrown};return ${result};`;
  }

  /** `{output+="a"+print(b)+"c"}`, with a new sum for each line that has an expression. */
  #write_sum(span: Span, context: Context): void {
    const { frame, output } = this.#names;
    let marked_line = 0;
    let terms = 0;
    this.#each_piece(span, (index, piece, end, next) => {
      // Text cannot fail, so the first may share the sum of the expression after it.
      const printed = end ? piece : terms === 0 && next.closer ? next : undefined;
      const needs_mark = printed !== undefined && (printed.line !== marked_line || terms >= MAX_TERMS);
      if (needs_mark) {
        marked_line = printed.line;
        terms = 0;
      }
      const lead = `${needs_mark ? `;${this.#mark(marked_line)};` : ''}${terms++ === 0 ? `${output}+=` : '+'}`;
      if (!end) piece.replacement = lead + this.#text_at(index);
      else {
        const margin = this.#margin_at(index);
        piece.replacement = `${lead}${margin && `${frame}.indent(`}${this.#printer_at(index)}((`;
        end.replacement = `))${margin && `,${margin})`}`;
      }
    });
    // Only text that is written again and again makes the output long.
    if (context.loop_line) this.#token(span.to - 1).replacement = `;${output}=${frame}.spill(${output})}`;
  }

  /** `{frame.write("a");frame.write(print(b));}`. Where a promise cannot be awaited, its place is kept for it. */
  #write_steps(span: Span, context: Context): void {
    const { frame } = this.#names;
    const { async } = this.#settings;
    const defers = async && context.in_function && !context.is_async;
    this.#each_piece(span, (index, piece, end) => {
      if (!end) piece.replacement = `${frame}.write(${this.#text_at(index)});`;
      else {
        const call = defers ? `defer(${piece.line},` : `write(${async ? 'await ' : ''}`;
        piece.replacement = `${this.#mark(piece.line)};${frame}.${call}${this.#printer_at(index)}((`;
        const margin = this.#margin_at(index);
        end.replacement = `))${margin && `,${margin}`});`;
      }
    });
  }

  /** Has a run check the kind of place that it starts in, and note each that it gets to. */
  #track_regions({ from, to }: Span): void {
    const { frame } = this.#names;
    const regions = this.#plan?.regions;
    let current = regions?.get(from);
    if (!regions || current === undefined) return;
    this.#token(from).replacement +=
      `${this.#mark(this.#token(from).line)};${frame}.expect(${JSON.stringify(current)});`;
    for (let index = from + 1; index < to; index++) {
      const region: string = regions.get(index) ?? current;
      const token = this.#token(index);
      if (region !== current)
        token.replacement = `${frame}.output.region=${JSON.stringify(region)};${token.replacement}`;
      current = region;
    }
  }

  #text_at(index: number): string {
    return this.#literal(this.#plan?.texts.get(index) ?? this.#token(index).text, this.#names.texts);
  }

  #printer_at(index: number): string {
    const number = this.#plan?.printers.get(index);
    return number === undefined ? this.#names.print : `${this.#names.printers}[${number}]`;
  }

  /** The literal for the indentation of a value's further lines, or no text. */
  #margin_at(index: number): string {
    const { text } = this.#token(index);
    const is_dropped = this.#plan?.keeps_margins === false && this.#plan.printers.has(index);
    return text && !is_dropped ? JSON.stringify(text) : '';
  }

  /** Makes a run of output a block, and visits each text, and each expression with its end. */
  #each_piece(
    { from, to }: Span,
    visit: (index: number, piece: Token, end: Token | undefined, next: Token) => void,
  ): void {
    this.#token(from).replacement = '{';
    this.#token(to - 1).replacement = '}';
    for (let index = from + 1; index < to - 1; index = (this.#token(index).closer || index) + 1) {
      const piece = this.#token(index);
      visit(index, piece, piece.closer ? this.#token(piece.closer) : undefined, this.#token(index + 1));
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
