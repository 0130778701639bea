import type { Token } from './lexer.js';

export interface Scope {
  names: Set<string>;
  parent?: Scope;
  /** Set on a function's scope: `var` declares there. */
  hoists?: boolean;
}

/** A use of a name. It is a shorthand in `{ name }`. */
export type Reference = [token: Token, scope: Scope, use: 'read' | 'write' | 'typeof', is_shorthand?: boolean];

/** The name that a word spells: `\u0061` and `a` are one. */
export function name_of({ type }: Token): string {
  if (!type.includes('\\')) return type;
  return type.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) => String.fromCodePoint(+`0x${long ?? short}`));
}

/**
 * Rewrites each name that the template does not declare into a field of its holder.
 *
 * @returns The holders, as further variables of a declaration.
 */
export function bind_free_names(references: Reference[], p: string): string {
  const holders = new Map<string, string>();
  for (const [token, innermost, use, is_shorthand] of references) {
    const name = name_of(token);
    let scope: Scope | undefined = innermost;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    if (scope) continue;
    const word = token.type;
    const holder = `${p}$${word}`;
    if (use === 'write' || !holders.has(name))
      holders.set(name, `,${holder}=${p}r.${use === 'write' ? 'own' : 'find'}("${word}")`);
    // A computed key, since a plain `__proto__:` would set the prototype.
    const key = is_shorthand ? `["${word}"]:` : '';
    token.text = key + (use === 'typeof' ? `${p}r.peek(${holder},"${word}")` : `${holder}.${token.text}`);
  }
  return [...holders.values()].join('');
}
