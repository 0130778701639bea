// Finds what a template imports, and checks it, before the template runs.
import { message_of } from '../../core/describe.js';
import { type Import, import_cycle, is_template_path, not_exported } from '../imports.js';
import { CodedFault, PartFailure, report } from '../report.js';
import type { View } from './compose.js';

/** An import, with the template or the module's exports that it leads to. */
export type Resolved = Import & ({ view: View } | { module: Record<string, unknown> });

/**
 * @param importers The files whose imports have led to this one.
 * @throws PenlightError or PartFailure at the line of an import that fails.
 */
export function resolve_imports(view: View, importers: readonly View[] = []): Resolved[] {
  const { description } = view.renderer;
  view.imports ??= (description.imports ?? []).map((own) => {
    try {
      return resolved(own, view, importers);
    } catch (cause) {
      if (cause instanceof PartFailure) throw cause.via('imported from', view.name, own.line);
      const code = cause instanceof CodedFault ? cause.code : 'TEMPLATE_RUNTIME';
      throw new PartFailure(report(description, code, own.line, message_of(cause), cause, () => undefined));
    }
  });
  return view.imports;
}

function resolved(own: Import, importer: View, importers: readonly View[]): Resolved {
  if (!is_template_path(own.from)) {
    const module = importer.load(own.from);
    check_names(
      own,
      Object.keys(module).filter((name) => module[name] !== undefined && name !== '__esModule'),
    );
    return { ...own, module };
  }
  const view = importer.find(own.from, 'import');
  const way = [...importers, importer].map(({ name }) => name);
  if (way.includes(view.name))
    throw new CodedFault('TEMPLATE_SYNTAX', import_cycle([...way.slice(way.indexOf(view.name)), view.name]));
  check_names(own, Object.keys(view.renderer.description.exports ?? {}));
  resolve_imports(view, [...importers, importer]);
  return { ...own, view };
}

function check_names({ names, from }: Import, exported: readonly string[]): void {
  const [missing] = names.find(([name]) => name !== '*' && !exported.includes(name)) ?? [];
  if (missing) throw new CodedFault('TEMPLATE_MISSING', not_exported(missing, from, exported));
}
