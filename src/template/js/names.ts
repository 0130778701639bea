import type { Token } from './tokens.js';

export interface Scope {
  names: Set<string> | undefined;
  parent: Scope | undefined;
  is_function: boolean;
}

/** A use of a name. */
export interface Reference {
  token: Token;
  scope: Scope;
  use: 'read' | 'write' | 'typeof';
  is_shorthand: boolean;
}

/**
 * Rewrites each name that the template does not declare into a field of its holder.
 *
 * @returns The statements that find the holders.
 */
export function bind_free_names(references: Reference[], p: string): string {
  const written = new Map<string, boolean>();
  for (const { token, scope, use, is_shorthand } of references) {
    const name = token.type;
    if (is_declared(name, scope)) continue;
    written.set(name, written.get(name) || use === 'write');
    const access = use === 'typeof' ? `${p}r.peek(${p}$${name},"${name}")` : `${p}$${name}.${name}`;
    // A computed key, since a plain `__proto__:` would set the prototype.
    const key = is_shorthand ? `["${name}"]:` : '';
    token.text = key + access;
  }
  let holders = '';
  for (const [name, is_written] of written)
    holders += `const ${p}$${name}=${p}r.${is_written ? 'own' : 'find'}("${name}");`;
  return holders;
}

function is_declared(name: string, innermost: Scope): boolean {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    if (scope.names?.has(name)) return true;
  }
  return false;
}
