import type * as Lua from 'luaparse';
import type { Generated, Literal } from '../../dialect.js';
import type { Settings } from '../../options.js';
import { SyntaxFault } from '../../report.js';
import { Context, line_of } from './context.js';
import { Expressions, is_multiple } from './expressions.js';
import { type Chunk, parse_chunk } from './source.js';

/** Stands before the code for a line of the template, with its number, until {@link aligned} takes it out. */
const LINE_TAG = /\n*\0(\d+)\0|\n/g;

export function generate(text: string, settings: Settings, literal: Literal): Generated {
  const other = (['exact', 'async', 'contextual'] as const).find((name) => settings[name]);
  if (other) throw new TypeError(`option ${other} is for the JavaScript dialect alone`);
  const chunk = parse_chunk(text, settings);
  const context = new Context((piece) => literal(piece, 'texts'));
  const body = aligned(guarded(new Statements(context, chunk).block(chunk.body), 1));
  return {
    parameters: 'lua,print,texts',
    code: `"use strict";const {${[...context.operations].join(',')}}=lua.operations,rest=[];${body}\nreturn lua.output.text();`,
    // Valid Lua gives valid JavaScript, short of the engine's limits.
    locate: (message) => new SyntaxFault(message, 1),
  };
}

/** Puts each statement on the line that it has in the template, which is what a source map needs. */
function aligned(code: string): string {
  let line = 1;
  return code.replace(LINE_TAG, (_, wanted = 0) => {
    const breaks = Math.max(wanted - line, 0);
    line += breaks;
    return '\n'.repeat(breaks);
  });
}

/** A function's statements, made to report the line of whatever they throw. */
function guarded(statements: string, line: number): string {
  return `let line=${line},temp;try{\n${statements}\n}catch(thrown){throw lua.at(thrown,line)}`;
}

class Statements {
  readonly #context: Context;
  readonly #chunk: Chunk;
  readonly #expressions: Expressions;
  #function_depth = 0;

  constructor(context: Context, chunk: Chunk) {
    this.#context = context;
    this.#chunk = chunk;
    this.#expressions = new Expressions(context, (node) => this.#closure(node));
  }

  /** A block. `before` and `after` give code that shares its scope. */
  block(body: Lua.Statement[], before = (): string => '', after = (): string => ''): string {
    return this.#context.scoped(
      () => before() + body.map((node) => `\0${line_of(node)}\0${this.#statement(node)}`).join('\n') + after(),
    );
  }

  #statement(node: Lua.Statement): string {
    const expressions = this.#expressions;
    const mark = `line=${line_of(node)};`;
    switch (node.type) {
      case 'DoStatement':
        return this.#output(node.body[0]) ?? `{${this.block(node.body)}}`;
      case 'CallStatement':
        return `${mark}${expressions.call(node.expression)};`;
      case 'LocalStatement': {
        // The values first: they do not see the new variables.
        const values = this.#values(node.variables.length, node.init);
        return `${mark}let ${pattern(node.variables.map(({ name }) => this.#context.declare(name)))}=${values};`;
      }
      case 'AssignmentStatement':
        return mark + this.#assignment(node);
      case 'FunctionDeclaration': {
        const name = node.identifier as Lua.Identifier | Lua.MemberExpression;
        if (node.isLocal) return `let ${this.#context.declare((name as Lua.Identifier).name)}=${this.#closure(node)};`;
        return mark + this.#store(name, this.#closure(node), (code) => code);
      }
      case 'IfStatement':
        return node.clauses
          .map(
            (clause) =>
              `${clause.type === 'ElseClause' ? '' : `if(${this.#test(clause.condition)})`}{\n${this.block(clause.body)}\n}`,
          )
          .join('else ');
      case 'WhileStatement':
        return `while(${this.#test(node.condition)}){\n${this.block(node.body)}\n}`;
      case 'RepeatStatement':
        return `for(;;){\n${this.block(node.body, undefined, () => `\nif(${this.#test(node.condition)})break;`)}\n}`;
      case 'ForNumericStatement':
        return mark + this.#numeric_for(node);
      case 'ForGenericStatement':
        return mark + this.#generic_for(node, mark);
      case 'BreakStatement':
        return 'break;';
      case 'ReturnStatement':
        // Outside any function, `return` ends the template with the output so far.
        return this.#function_depth > 0
          ? `${mark}return ${this.#results(node.arguments)};`
          : `${mark}[${expressions.list(node.arguments)}];return lua.output.text();`;
      default:
        throw new SyntaxFault('goto and labels are not supported', line_of(node));
    }
  }

  /** The code for a piece of the template's text or for an expression, if that is what the statement stands for. */
  #output(node: Lua.Statement | undefined): string | undefined {
    const call =
      node?.type === 'CallStatement' && node.expression.type === 'CallExpression' ? node.expression : undefined;
    if (call?.base.type !== 'Identifier' || call.base.name !== this.#chunk.marker) return undefined;
    const [index, value] = call.arguments as [Lua.NumericLiteral, Lua.Expression?];
    const text = this.#chunk.texts[index.value] as string;
    if (!value) return `lua.write(${this.#context.literal(text)});`;
    return `line=${line_of(call)};lua.print(print(${this.#expressions.value(value)})${text && `,${JSON.stringify(text)}`});`;
  }

  #test(condition: Lua.Expression): string {
    return `line=${line_of(condition)},${this.#expressions.condition(condition)}`;
  }

  /** What {@link pattern} takes apart into `count` variables. */
  #values(count: number, nodes: Lua.Expression[]): string {
    if (count === 1 && nodes.length === 1) return this.#expressions.value(nodes[0] as Lua.Expression);
    return `[${this.#expressions.list(nodes)}]${count === 1 ? '[0]' : ''}`;
  }

  #results(nodes: Lua.Expression[]): string {
    const [only] = nodes;
    if (only && nodes.length === 1 && !is_multiple(only)) return this.#expressions.value(only);
    return this.#context.call('results', `[${this.#expressions.list(nodes)}]`);
  }

  #assignment({ variables, init }: Lua.AssignmentStatement): string {
    const values = this.#values(variables.length, init);
    if (variables.length === 1) return this.#store(variables[0] as Lua.Identifier, values, (code) => code);
    // Every table, key and value is worked out before anything is stored.
    let prepared = '';
    const keep = (code: string): string => {
      const name = this.#context.fresh('kept');
      prepared += `const ${name}=${code};`;
      return name;
    };
    const names = variables.map(() => this.#context.fresh('value'));
    const stores = variables.map((target, index) => this.#store(target, names[index] as string, keep));
    return `${prepared}const ${pattern(names)}=${values};${stores.reverse().join('')}`;
  }

  #store(
    target: Lua.Identifier | Lua.MemberExpression | Lua.IndexExpression,
    value: string,
    keep: (code: string) => string,
  ): string {
    const expressions = this.#expressions;
    if (target.type !== 'Identifier') {
      const [table, key] = [keep(expressions.value(target.base)), keep(expressions.key(target))];
      return `${this.#context.call('assign', table, key, value, expressions.origin(target.base))};`;
    }
    const local = this.#context.resolve(target.name);
    return local ? `${local}=${value};` : `lua.set_global(${JSON.stringify(target.name)},${value});`;
  }

  #numeric_for({ variable, start, end, step, body }: Lua.ForNumericStatement): string {
    const context = this.#context;
    const [i, limit, by] = ['i', 'limit', 'step'].map((hint) => context.fresh(hint));
    const bound = (node: Lua.Expression, name: string): string =>
      context.call('bound', this.#expressions.value(node), `"${name}"`);
    const head = `let ${i}=${bound(start, 'initial value')},${limit}=${bound(end, 'limit')},${by}=${step ? context.call('step', bound(step, 'step')) : 1}`;
    const statements = this.block(body, () => `let ${context.declare(variable.name)}=${i};\n`);
    return `for(${head};${by}>0?${i}<=${limit}:${i}>=${limit};${i}+=${by}){${statements}\n}`;
  }

  #generic_for({ variables, iterators, body }: Lua.ForGenericStatement, mark: string): string {
    const context = this.#context;
    const [source, state, control, next, item] = ['source', 'state', 'control', 'next', 'item'].map((hint) =>
      context.fresh(hint),
    );
    const head = `let [${source},${state},${control}]=[${this.#expressions.list(iterators)}],${next}=${context.call('iterator', source)}`;
    const advance = `${mark}const ${item}=${context.call('all', `${next}(${state},${control})`)};if((${control}=${item}[0])===undefined)break;`;
    const declare = (): string =>
      `let ${variables.map(({ name }, index) => `${context.declare(name)}=${item}[${index}]`).join(',')};\n`;
    return `for(${head};;){${advance}${this.block(body, declare)}\n}`;
  }

  #closure(node: Lua.FunctionDeclaration): string {
    const context = this.#context;
    const is_method = node.identifier?.type === 'MemberExpression' && node.identifier.indexer === ':';
    this.#function_depth++;
    const code = context.scoped(() => {
      const parameters = is_method ? [context.declare('self')] : [];
      for (const parameter of node.parameters)
        parameters.push(parameter.type === 'Identifier' ? context.declare(parameter.name) : '...rest');
      return `(${parameters.join(',')})=>{${guarded(this.block(node.body), line_of(node))}return ${this.#results([])}}`;
    });
    this.#function_depth--;
    return context.call('closure', code);
  }
}

function pattern(names: string[]): string {
  return names.length === 1 ? (names[0] as string) : `[${names.join(',')}]`;
}
