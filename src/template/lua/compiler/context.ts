import type { Node } from 'luaparse';
import type { operations } from '../machine/operations.js';
import { place_of } from './source.js';

/**
 * What generating code has to remember. The generated function's own names are `lua` for the frame, `print`, `texts`,
 * `line`, `temp` and `rest`, and those of the operations; every Lua variable gets a number after its name.
 */
export class Context {
  readonly operations = new Set<string>();
  readonly literal: (text: string) => string;
  #scopes: Map<string, string>[] = [];
  #count = 0;

  constructor(literal: (text: string) => string) {
    this.literal = literal;
  }

  /** A call of one of the machine's operations. Trailing arguments that are missing are left out. */
  call(name: keyof typeof operations, ...args: (string | undefined)[]): string {
    this.operations.add(name);
    return `${name}(${args.filter((arg) => arg !== undefined).join(',')})`;
  }

  /** A name that nothing else has. */
  fresh(hint: string): string {
    return `${hint.replace(/\W/g, '_')}$${++this.#count}`;
  }

  declare(name: string): string {
    const variable = this.fresh(name);
    this.#scopes.at(-1)?.set(name, variable);
    return variable;
  }

  /** The variable for a local name; nothing for a global. */
  resolve(name: string): string | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  scoped(generate: () => string): string {
    this.#scopes.push(new Map());
    const code = generate();
    this.#scopes.pop();
    return code;
  }
}

export function line_of(node: Node): number {
  return place_of(node).loc;
}
