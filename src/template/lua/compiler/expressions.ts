import type * as Lua from 'luaparse';
import { string_value } from '../../../core/lua-strings.js';
import { parse_numeral } from '../../../core/numerals.js';
import type { Context } from './context.js';
import { place_of } from './source.js';

type Call = Lua.CallExpression | Lua.TableCallExpression | Lua.StringCallExpression;

/** Writes the JavaScript for Lua expressions. Each result can stand as an operand without further brackets. */
export class Expressions {
  readonly #context: Context;
  readonly #closure: (node: Lua.FunctionDeclaration) => string;

  constructor(context: Context, closure: (node: Lua.FunctionDeclaration) => string) {
    this.#context = context;
    this.#closure = closure;
  }

  /** One value. */
  value(node: Lua.Expression): string {
    const context = this.#context;
    switch (node.type) {
      case 'NilLiteral':
        return 'undefined';
      case 'BooleanLiteral':
        return node.raw;
      case 'NumericLiteral':
        return String(parse_numeral(node.raw));
      case 'StringLiteral':
        return this.#string(node.raw);
      case 'VarargLiteral':
        return 'rest[0]';
      case 'Identifier':
        return context.resolve(node.name) ?? `lua.global(${JSON.stringify(node.name)})`;
      case 'MemberExpression':
      case 'IndexExpression':
        return `lua.index(${this.value(node.base)},${this.key(node)},${this.origin(node.base)})`;
      case 'FunctionDeclaration':
        return this.#closure(node);
      case 'TableConstructorExpression':
        return this.#table(node);
      case 'LogicalExpression': {
        const test = context.call('truthy', `temp=${this.value(node.left)}`);
        return node.operator === 'and'
          ? `(${test}?${this.value(node.right)}:temp)`
          : `(${test}?temp:${this.value(node.right)})`;
      }
      case 'UnaryExpression':
        return this.#unary(node);
      case 'BinaryExpression':
        return this.#binary(node);
      default:
        return context.call('first', this.call(node));
    }
  }

  /** A list, whose last expression gives all of its values. */
  list(nodes: Lua.Expression[]): string {
    return nodes
      .map((node, index) =>
        index === nodes.length - 1 && is_multiple(node) ? `...${this.#all(node)}` : this.value(node),
      )
      .join(',');
  }

  condition(node: Lua.Expression): string {
    if (node.type === 'LogicalExpression') {
      return `(${this.condition(node.left)}${node.operator === 'and' ? '&&' : '||'}${this.condition(node.right)})`;
    }
    const is_boolean = 'operator' in node && /^(?:not|[<>]=?|[=~]=)$/.test(node.operator);
    return is_boolean ? this.value(node) : this.#context.call('truthy', this.value(node));
  }

  /** A call, with all of its results. */
  call(node: Call): string {
    const { base } = node;
    const args = this.list(
      node.type === 'CallExpression'
        ? node.arguments
        : [node.type === 'TableCallExpression' ? node.arguments : node.argument],
    );
    const origin = this.origin(base);
    if (base.type === 'MemberExpression' && base.indexer === ':') {
      return `lua.method(temp=${this.value(base.base)},${this.key(base)},${this.origin(base.base)})(temp,${args})`;
    }
    if (base.type === 'MemberExpression' || base.type === 'IndexExpression') {
      return `lua.field_callee(${this.value(base.base)},${this.key(base)},${this.origin(base.base)},${origin})(${args})`;
    }
    if (base.type === 'Identifier' && !this.#context.resolve(base.name)) {
      return `lua.global_callee(${JSON.stringify(base.name)},${origin})(${args})`;
    }
    return `${this.#context.call('callee', this.value(base), origin)}(${args})`;
  }

  key(node: Lua.MemberExpression | Lua.IndexExpression): string {
    return node.type === 'MemberExpression' ? JSON.stringify(node.identifier.name) : this.value(node.index);
  }

  /** What an error message calls the expression. */
  origin(node: Lua.Expression): string | undefined {
    if (node.type === 'MemberExpression') return JSON.stringify(`field '${node.identifier.name}'`);
    if (node.type !== 'Identifier') return undefined;
    return JSON.stringify(`${this.#context.resolve(node.name) ? 'local' : 'global'} '${node.name}'`);
  }

  #string(raw: string): string {
    const value = string_value(raw);
    const literal = this.#context.literal(value);
    const has_bytes = /\\(?:[12]\d\d|x[89a-f])/i.test(raw) && /[\x80-\xff]/.test(value);
    return has_bytes ? this.#context.call('bytes', literal) : literal;
  }

  #all(node: Lua.Expression): string {
    return node.type === 'VarargLiteral' ? 'rest' : this.#context.call('all', this.call(node as Call));
  }

  #table({ fields }: Lua.TableConstructorExpression): string {
    if (fields.every((field) => field.type === 'TableValue')) {
      return this.#context.call('list', `[${this.list(fields.map((field) => field.value))}]`);
    }
    const last = fields.at(-1);
    const tail = last?.type === 'TableValue' && is_multiple(last.value) ? last.value : undefined;
    let position = 1;
    const pairs = (tail ? fields.slice(0, -1) : fields).map((field) => {
      const key =
        field.type === 'TableValue'
          ? position++
          : field.type === 'TableKey'
            ? this.value(field.key)
            : JSON.stringify(field.key.name);
      return `${key},${this.value(field.value)}`;
    });
    return this.#context.call('table', `[${pairs.join(',')}]`, tail && `${position},${this.#all(tail)}`);
  }

  /** An operand, converted as its operator needs. */
  #operand(as: 'number' | 'text' | 'bits' | 'length', node: Lua.Expression): string {
    const ready =
      as === 'number'
        ? node.type === 'NumericLiteral'
        : as === 'text' && (node.type === 'StringLiteral' || ('operator' in node && node.operator === '..'));
    return ready ? this.value(node) : this.#context.call(as, this.value(node), this.origin(node));
  }

  #unary({ operator, argument }: Lua.UnaryExpression): string {
    if (operator === 'not') return `!${this.condition(argument)}`;
    if (operator === '-') return `(-${this.#operand('number', argument)})`;
    return operator === '#'
      ? this.#operand('length', argument)
      : this.#context.call('signed', `~${this.#operand('bits', argument)}`);
  }

  #binary({ operator, left, right }: Lua.BinaryExpression): string {
    const context = this.#context;
    const both = (as: 'number' | 'text' | 'bits'): string[] => [this.#operand(as, left), this.#operand(as, right)];
    switch (operator) {
      case '..':
        return context.call('join', ...both('text'));
      case '%':
      case '^':
        return context.call(operator === '%' ? 'modulo' : 'power', ...both('number'));
      case '//':
        return `Math.floor(${both('number').join('/')})`;
      case '==':
      case '~=':
        return (operator === '==' ? '' : '!') + context.call('equal', this.value(left), this.value(right));
      case '<':
      case '<=':
      case '>':
      case '>=':
        return `(${context.call('order', this.value(left), this.value(right))}${operator}0)`;
      case '&':
      case '|':
      case '~':
        return context.call('signed', both('bits').join(operator === '~' ? '^' : operator));
      case '<<':
      case '>>':
        return context.call('signed', context.call('shift', both('bits').join(operator === '<<' ? ',' : ',-')));
      default:
        return `(${both('number').join(operator)})`;
    }
  }
}

/** Whether the expression may have any number of values. In brackets it has one. */
export function is_multiple(node: Lua.Expression): boolean {
  return (node.type === 'VarargLiteral' || node.type.endsWith('CallExpression')) && !place_of(node).in_brackets;
}
