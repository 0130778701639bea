import { must } from '../../core/errors.js';
import type { Dialect } from '../dialect.js';
import { type EscapingName, type Import, name_of_escaping } from '../imports.js';
import { as_data, BANNER, load_call, loader_of } from '../precompile.js';
import { errors_of, type TemplateFile } from './file.js';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** How a module names other files. A path is from the root. */
export interface Specifiers {
  /** The template itself, for the source map. */
  source: string;
  /** The template's folder, ending in a slash. */
  base: string;
  /** The module of a part. If its functions are imported, it is the one that is compiled with `escaping`. */
  part(path: string, escaping?: EscapingName): string;
  script(path: string): string;
  /** What follows the import of a JSON file. */
  json_attributes: string;
}

/**
 * The ES module for a file, in which each link and each helper that it calls is an import.
 *
 * @throws PenlightError if a link leads nowhere.
 */
export function module_of(
  file: TemplateFile,
  dialect: Dialect,
  specifiers: Specifiers,
): { code: string; map: SourceMap } {
  const { text, settings, links, scripts, helpers } = file;
  const [broken] = errors_of(file);
  if (broken) throw broken;
  const parts = [
    ...new Map(
      links.map(({ name, role, path = '' }) =>
        role === 'import'
          ? [`import ${name}`, specifiers.part(path, name_of_escaping(settings))]
          : [name, specifiers.part(path)],
      ),
    ),
  ];
  const modules = [
    ...new Map(scripts.map(({ from, path }) => [from, path === undefined ? from : specifiers.script(path)])),
  ];
  const head = [
    BANNER,
    `import { link, ${loader_of(settings)} } from '${dialect.runtime_entry}';`,
    ...(helpers.length > 0 ? [`import { ${helpers.join(', ')} } from 'penlight-ts/template/helpers';`] : []),
    ...parts.map(([, specifier], index) => `import part${index + 1} from ${as_data(specifier)};`),
    ...modules.map(
      ([from, specifier], index) =>
        `import * as module${index + 1} from ${as_data(specifier)}${from.endsWith('.json') ? specifiers.json_attributes : ''};`,
    ),
    '',
  ];
  const record = [
    ...parts.map(([name], index) => `[${as_data(name)}]: part${index + 1}`),
    ...modules.map(
      ([from], index) =>
        `[${as_data(`import ${from}`)}]: ${exports_of(
          `module${index + 1}`,
          scripts.filter((own) => own.from === from),
        )}`,
    ),
  ];
  const own_settings = settings.base === undefined ? settings : { ...settings, base: specifiers.base };
  const code = `${head.join('\n')}\nexport default link(${must(load_call(dialect, text, own_settings, helpers))}, () => ({${record.join(', ')}}));\n`;
  // Generated code stands line for line with the template. In a map, AAAA is its first line, and AACA each next one.
  const mappings = `${';'.repeat(head.length + 1)}AAAA${';AACA'.repeat(text.split('\n').length - 1)}`;
  return { code, map: { version: 3, sources: [specifiers.source], sourcesContent: [text], names: [], mappings } };
}

/** Only the names that are used, so that a bundler can drop the others. One that is missing is then reported at the template's line. */
function exports_of(module: string, imports: readonly Import[]): string {
  const names = new Set(imports.flatMap((own) => own.names.map(([name]) => name)));
  return names.has('*') ? module : `{${Array.from(names, (name) => `${name}: ${module}.${name}`).join(', ')}}`;
}
