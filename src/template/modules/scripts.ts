// The JavaScript that a template imports, as far as it can be judged without running it.
import { node_module } from '../../core/host.js';
import { type Import, not_exported } from '../imports.js';
import { CodedFault } from '../report.js';
import { missing, type Store } from '../views/store.js';

/** The path from the root of a module that is a file, and not a package. It may lie outside the root. */
export function script_path(name: string, importer: string): string | undefined {
  const { posix } = node_module('path', 'importing');
  if (name.startsWith('/')) return name.slice(1);
  return /^\.\.?\//.test(name) ? posix.join(posix.dirname(importer), name) : undefined;
}

/** @throws CodedFault if the file is not there, or surely lacks a name. */
export function check_script(
  { from, names }: Import,
  importer: string,
  { store, on_import }: { store: Store; on_import?(path: string): void },
): { path?: string } {
  const path = script_path(from, importer);
  if (path === undefined) return {};
  on_import?.(path);
  // TypeScript's files are imported by the names that they have once they are compiled.
  const source = store.read(path) ?? store.read(path.replace(/js$/, 'ts'));
  if (typeof source !== 'string') throw missing(from, [store.place_of(path)]);
  const exported = Array.from(
    source.matchAll(/\bexport\s+(?:(default)\b|(?:async\s+)?(?:function\s*\*?|class)\s*([^\s(<{]+))/g),
    ([, bare, name]) => (bare ?? name) as string,
  );
  const has_variables = /\bexport\s+(?:const|let|var|enum|\{)/.test(source);
  const is_open = path.endsWith('.json') || /\bexport\s*\*|\bexports\b/.test(source);
  const lacks = (name: string): boolean =>
    name !== '*' && !exported.includes(name) && !(has_variables && source.includes(name));
  const [lacking] = (!is_open && names.find(([name]) => lacks(name))) || [];
  if (lacking) throw new CodedFault('TEMPLATE_MISSING', not_exported(lacking, from, has_variables ? [] : exported));
  return { path };
}
