// What the compiler, the runtime and the tools agree on about a template's imports.
import type { Behaviour } from './options.js';

/** Precompiled modules hold these as JSON. */
export interface Import {
  from: string;
  /** `default` and `*` stand for those forms. */
  names: [exported: string, local: string][];
  line: number;
}

/** A package, or a file of code or JSON, is a module. Any other path is a template. */
export function is_template_path(from: string): boolean {
  return /^\.{0,2}\//.test(from) && !/\.(?:[cm]?[jt]s|json)$/.test(from);
}

/** A function prints into the output of the file that imports it, so its own file is compiled with that one's escaping. */
export type Escaping = Pick<Behaviour, 'autoescape' | 'contextual'>;

export const ESCAPINGS = {
  text: { autoescape: false, contextual: false },
  html: { autoescape: 'html', contextual: false },
  'contextual-html': { autoescape: 'html', contextual: true },
  yaml: { autoescape: 'yaml', contextual: true },
} as const;

export type EscapingName = keyof typeof ESCAPINGS;

export function name_of_escaping({ autoescape, contextual }: Escaping): EscapingName {
  if (autoescape === 'html') return contextual ? 'contextual-html' : 'html';
  return autoescape === 'yaml' ? 'yaml' : 'text';
}

export function not_exported(name: string, from: string, exported: readonly string[]): string {
  const others = exported.length > 0 ? `; it exports ${exported.slice(0, 20).join(', ')}` : '';
  return `${from} does not export ${name === 'default' ? 'a default' : name}${others}`;
}

export function import_cycle(names: readonly string[]): string {
  return `these files import one another: ${names.join(' > ')}`;
}
