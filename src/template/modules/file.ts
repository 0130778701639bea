// A template file as the command and the plugin need it before it runs: compiled, and with its parts found.
import { must, PenlightError, with_error_mode } from '../../core/errors.js';
import { compile_in } from '../compile.js';
import type { Dialect } from '../dialect.js';
import type { HelperName } from '../helper-names.js';
import { type Escaping, type Import, import_cycle, is_template_path, not_exported } from '../imports.js';
import { idle_include_warnings, type Uses } from '../js/uses.js';
import type { AnyOptions, Settings, Syntax } from '../options.js';
import { renderer_of } from '../render.js';
import { CodedFault, PartFailure, report } from '../report.js';
import { as_imported, type FileKind, read_template } from '../views/rule.js';
import { candidates_for, missing, type Store } from '../views/store.js';
import type { Link } from './links.js';
import { check_script } from './scripts.js';

/** A dialect, with what only work on files needs of it. */
export interface Language {
  dialect: Dialect;
  kind_of(path: string): FileKind;
  links(text: string, syntax: Syntax): Link[];
  uses(text: string, syntax: Syntax): Uses;
}

/** The files under one root. */
export interface Site {
  store: Store;
  language: Language;
  options: AnyOptions;
  label_of(path: string): string;
  /** Hears of each file that is imported before anything is made of its text, and may throw to refuse it. */
  on_import?(path: string): void;
}

export interface TemplateFile {
  text: string;
  settings: Settings;
  /** Each link, with the path that it leads to or the reason that it leads nowhere. */
  links: (Link & { path?: string; error?: PenlightError })[];
  /** Its imports of JavaScript. Those of templates are links. */
  scripts: (Import & { path?: string; error?: PenlightError })[];
  exports: string[];
  helpers: HelperName[];
  warnings: string[];
}

/** The file that imports another, and the paths of all whose imports have led there. */
export interface Importer {
  escaping: Escaping;
  way: readonly string[];
}

/** @throws PenlightError if the file cannot be read or does not compile. */
export function read_file(site: Site, path: string, importer?: Importer): TemplateFile {
  const { store, language, label_of } = site;
  const written = as_failure(() => store.read(path));
  if (typeof written !== 'string')
    throw new PenlightError(`cannot find ${store.place_of(path)}`, { code: 'TEMPLATE_MISSING' });
  const [kind, options] = importer
    ? as_imported(importer.escaping, site.options)
    : [language.kind_of(path), site.options];
  const { text, settings } = read_template(written, label_of(path), kind, options, () => './');
  const template = must(with_error_mode('default', () => compile_in(language.dialect, text, settings)));
  const { imports = [], exports = {} } = renderer_of(template).description;

  /** Adds what `find` gives, or else the report of its fault. */
  function followed<T extends { line: number }>(
    link: T,
    find: () => { path?: string },
  ): T & { path?: string; error?: PenlightError } {
    try {
      return { ...link, ...find() };
    } catch (fault) {
      if (fault instanceof PenlightError)
        return { ...link, error: new PartFailure(fault).via('imported from', settings.chunk_name, link.line).report };
      if (!(fault instanceof CodedFault)) throw fault;
      return {
        ...link,
        error: report({ ...settings, text }, fault.code, link.line, fault.message, undefined, () => undefined),
      };
    }
  }

  const as_importer = { escaping: settings, way: [...(importer?.way ?? []), path] };
  const links = [
    ...language.links(text, settings).map((link) => followed(link, () => ({ path: path_of(store, link.name, path) }))),
    ...imports
      .filter(({ from }) => is_template_path(from))
      .map((own) =>
        followed<Link>({ name: own.from, role: 'import', line: own.line }, () => imported(site, own, as_importer)),
      ),
  ];
  const scripts = imports
    .filter(({ from }) => !is_template_path(from))
    .map((own) => followed(own, () => check_script(own, path, site)));
  const uses = language.uses(text, settings);
  const warnings = idle_include_warnings(uses, settings.chunk_name);
  return { text, settings, links, scripts, exports: Object.keys(exports), helpers: uses.helpers, warnings };
}

/** The faults of a file's links and imports. */
export function errors_of({ links, scripts }: TemplateFile): PenlightError[] {
  return [...links, ...scripts].flatMap(({ error }) => error ?? []);
}

function path_of(store: Store, name: string, from: string): string {
  const paths = candidates_for(name, from);
  const found = paths.find((candidate) => store.read(candidate) !== undefined);
  if (found === undefined) throw missing(name, paths.map(store.place_of));
  return found;
}

/** Checks a template that is imported, and the names that are asked of it. */
function imported(site: Site, { from, names }: Import, importer: Importer): { path: string } {
  const { way } = importer;
  const path = path_of(site.store, from, way.at(-1) as string);
  if (way.includes(path))
    throw new CodedFault('TEMPLATE_SYNTAX', import_cycle([...way.slice(way.indexOf(path)), path].map(site.label_of)));
  site.on_import?.(path);
  const file = read_file(site, path, importer);
  const [error] = errors_of(file);
  if (error) throw error;
  const [lacking] = names.find(([name]) => name !== '*' && !file.exports.includes(name)) ?? [];
  if (lacking) throw new CodedFault('TEMPLATE_MISSING', not_exported(lacking, from, file.exports));
  return { path };
}

function as_failure<T>(action: () => T): T {
  try {
    return action();
  } catch (fault) {
    throw fault instanceof CodedFault ? new PenlightError(fault.message, { code: fault.code }) : fault;
  }
}
