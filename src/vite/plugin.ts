import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { assert_options, type Optional } from '../core/arguments.js';
import { PenlightError } from '../core/errors.js';
import { ESCAPINGS, type EscapingName } from '../template/imports.js';
import { read_file, type Site } from '../template/modules/file.js';
import { javascript } from '../template/modules/javascript.js';
import { module_of, type Specifiers } from '../template/modules/module.js';
import { check_shared_options, OPTION_NAMES, type Options } from '../template/options.js';
import { folder_store } from '../template/views/store.js';
import { type Configured, Guard, with_slashes } from './guard.js';

/** The options of every template, which its first line may overrule. */
export interface PluginOptions extends Omit<Options, 'async' | 'autoescape'> {
  autoescape?: Optional<'html' | 'yaml' | false>;
  async?: Optional<boolean>;
  /** The folder that a name with a leading `/` starts from, and that no name leaves. By default the project's. */
  root?: Optional<string>;
}

/** What the plugin uses of its context. */
interface Context {
  addWatchFile(path: string): void;
  warn?(message: string): void;
  environment?: Configured;
}

/** A plugin of Vite's or Rollup's. */
export interface Plugin {
  name: string;
  enforce: 'pre';
  configResolved(config: { root: string }): void;
  configureServer?(server: Configured): Promise<void>;
  resolveId(id: string): string | null;
  load(this: Context, id: string, options?: { ssr?: boolean | undefined }): { code: string; map: string } | null;
}

/**
 * Around the path of a part without `.tpl`, which other plugins would take for HTML or CSS. A part whose functions are
 * imported has the name of its escaping too.
 */
const PART = /^\0?penlight-part:(?:(text|html|contextual-html|yaml):)?(.*)\.js$/s;

/**
 * Makes an imported `*.tpl` file a compiled template, with its parts and its layout. The bundle needs no compiler and
 * no `eval`. A dev server gives out only the files that its `server.fs` allows.
 *
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * // vite.config.ts
 * import penlight from 'penlight-ts/vite';
 *
 * const config = { plugins: [penlight({ strict: true })] };
 * config.plugins[0]?.name; // => 'penlight'
 * ```
 */
export function penlight(options?: Optional<PluginOptions>): Plugin {
  const { root: given_root, ...shared } = assert_options(1, options ?? {}, [...OPTION_NAMES, 'root']);
  check_shared_options(1, shared);
  let project = process.cwd();
  /** A build has none, since only the project's own imports reach it. */
  let guard: Guard | undefined;
  return {
    name: 'penlight',
    enforce: 'pre',
    configResolved(config) {
      project = config.root;
    },
    async configureServer(server) {
      guard = new Guard(server);
    },
    resolveId: (id) => (PART.test(id) ? id.replace(/^\0?/, '\0') : null),
    load(id, options) {
      const [, escaping, part] = PART.exec(id) ?? [];
      // With a query such as ?raw, the file is wanted as something else.
      const file = part ?? /^[^\0?]*\.tpl(?=$|\?(?:import|t=|v=))/.exec(id)?.[0];
      if (file === undefined) return null;
      if (part !== undefined && guard?.is_named(part) === false) throw new Error(`no template names the part ${part}`);
      // Left to Vite, a refused file that an allowed one imports would be served as it is written. What the server
      // loads for itself is given to nobody, and Vite exempts it too.
      const assert_allowed = (path: string): void => {
        if (!options?.ssr && guard?.allows(path, this.environment) === false)
          throw new Error(`${path} is outside server.fs.allow, or matches server.fs.deny`);
      };
      assert_allowed(file);
      const site = site_of(file, resolve(project, given_root ?? '.'), shared);
      const parts = new Set<string>();
      guard?.note_parts(file, parts);
      this.addWatchFile(file);
      const { code, map, warnings } = compile_file(
        file,
        site,
        escaping as EscapingName | undefined,
        parts,
        assert_allowed,
      );
      for (const warning of warnings) this.warn?.(warning);
      return { code, map };
    },
  };
}

/** A file outside the root has its own folder for one. */
function site_of(file: string, site_root: string, options: Omit<PluginOptions, 'root'>): Site & { root: string } {
  const is_outside = /^\.\.[\\/]/.test(relative(site_root, file)) || isAbsolute(relative(site_root, file));
  const root = is_outside ? dirname(file) : site_root;
  return { root, store: folder_store(root), language: javascript, options, label_of: (path) => path };
}

/** Adds the path of each part that the file names to `parts`. */
function compile_file(
  file: string,
  site: Site & { root: string },
  escaping: EscapingName | undefined,
  parts: Set<string>,
  assert_allowed: (file: string) => void,
): { code: string; map: string; warnings: string[] } {
  const absolute = (path: string): string => with_slashes(join(site.root, path));
  const specifiers: Specifiers = {
    source: file,
    base: `${with_slashes(dirname(file))}/`,
    part(path, imported) {
      const part = absolute(path);
      parts.add(part);
      return part.endsWith('.tpl') && !imported ? part : `penlight-part:${imported ? `${imported}:` : ''}${part}.js`;
    },
    script: (path) => (existsSync(absolute(path)) ? absolute(path) : absolute(path).replace(/js$/, 'ts')),
    json_attributes: '',
  };
  try {
    const on_import = (path: string): void => assert_allowed(absolute(path));
    const importer = escaping && { escaping: ESCAPINGS[escaping], way: [] };
    const template = read_file({ ...site, on_import }, with_slashes(relative(site.root, file)), importer);
    const { code, map } = module_of(template, javascript.dialect, specifiers);
    return { code, map: JSON.stringify(map), warnings: template.warnings };
  } catch (error) {
    if (!(error instanceof PenlightError)) throw error;
    // These fields are what Vite's overlay and Rollup's log show.
    const [message, ...frame] = error.message.split('\n');
    throw Object.assign(new Error(message), {
      id: file,
      loc: { file, line: error.line ?? 1, column: 0 },
      frame: frame.map((line) => `${line}\n`).join(''),
      stack: '',
    });
  }
}
