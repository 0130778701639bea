import { name_of, type Token } from './token.js';

/** What is done with a name: `assign` is by `=`, `default` by `??=` or `||=`, and `update` is any other writing. */
export type Use = 'read' | 'typeof' | 'assign' | 'default' | 'update' | 'delete';

export interface Reference {
  /** The index of its token. */
  index: number;
  name: string;
  use: Use;
  /** As in `{ name }`. */
  is_shorthand: boolean;
  scope: Scope;
}

export class Scope {
  /** Whether a name is declared twice here, which only the top level of a function allows. */
  has_redeclaration = false;
  /** Whether it is that of a function's parameters, where `arguments` is declared unless the function is an arrow. */
  has_arguments = false;
  #names: Set<string> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    /** `var` declares in the nearest scope that is a function's. */
    readonly is_function: boolean,
  ) {}

  get function_scope(): Scope {
    return this.is_function || !this.parent ? this : this.parent.function_scope;
  }

  declare(word: Token): void {
    const name = name_of(word);
    this.#names ??= new Set();
    this.has_redeclaration ||= this.#names.has(name);
    this.#names.add(name);
  }

  /** Whether the name is declared here or further out. That is known only once the walk is over. */
  resolves(name: string): boolean {
    if (this.#names?.has(name) || (this.has_arguments && name === 'arguments')) return true;
    return this.parent?.resolves(name) ?? false;
  }
}
