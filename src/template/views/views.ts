import { assert_options, assert_string, type Optional, wrong_type } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { must, type Result } from '../../core/errors.js';
import { in_production, node_module } from '../../core/host.js';
import { is_object } from '../../core/tags.js';
import type { HelperName } from '../helper-names.js';
import { dialect } from '../js/dialect.js';
import { idle_include_warnings, javascript_uses } from '../js/uses.js';
import { check_shared_options, OPTION_NAMES, type Options, type Settings } from '../options.js';
import { type AsyncTemplate, type CompiledTemplate, is_template } from '../render.js';
import { scope as as_scope, scopes_of } from '../scope.js';
import { Library, type LibrarySetup } from './library.js';
import { split_parent } from './parent.js';
import { render_file } from './render-file.js';
import { kind_of_file, without_tpl } from './rule.js';
import { folder_store, record_store, type Store } from './store.js';

/** The options of every file, which its first line may overrule, and of the set of them. */
export interface ViewOptions extends Omit<Options, 'async'> {
  /** Where names are looked up after `env`: the site's helpers. */
  parent?: Optional<object>;
  /** Reads the files again for each rendering. It is on unless `NODE_ENV` is `production`. */
  reload?: Optional<boolean>;
  /** Has `express` render as `render_async` does. */
  async?: Optional<boolean>;
}

/** A set of template files. Its functions need no `this`. */
export interface Views {
  /**
   * Renders the file `name`, or else `name.tpl`. No field of `env` is an option.
   *
   * @returns The text, or an error that gives the failing file and line, and then each include that led there.
   */
  render(name: string, env?: Optional<object>): Result<string>;
  /** As {@link render}, with every file compiled with `async`. */
  render_async(name: string, env?: Optional<object>): Promise<Result<string>>;
  /** An engine for Express's `app.engine`. It escapes HTML whatever the file's name. */
  express(path: string, env: object, done: (error: unknown, html?: string) => void): void;
}

/**
 * Makes a set of templates that can `include` one another, name a `layout`, and `capture` their own output.
 *
 * @param source A folder, or a record of each name's text or compiled template.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * const site = views({ 'page.html': "# layout('base.html')\n$(name)\n", 'base.html': '<p>$(content)</p>' });
 * must(site.render('page.html', { name: 'R&D' })); // => '<p>R&amp;D</p>'
 * ```
 */
export function views(
  source: string | URL | Readonly<Record<string, string | CompiledTemplate<never> | AsyncTemplate<never>>>,
  options?: Optional<ViewOptions>,
): Views {
  const { parent, reload, async, ...shared } = assert_options(2, options ?? {}, [...OPTION_NAMES, 'parent', 'reload']);
  check_shared_options(2, shared);
  if (parent != null && Object(parent) !== parent)
    throw new TypeError(`option parent expected a table, got ${describe(parent)}`);
  const root = typeof source === 'string' || source instanceof URL ? absolute(source) : undefined;
  const store = root === undefined ? checked_record(source) : folder_store(root);
  const keeps = !(reload ?? !in_production());
  const libraries = new Map<string, Library>();
  const { shared: scope, helpers } = split_parent(parent ?? undefined);
  /** By name, each file's text when it was last looked over, and the helpers that it calls. */
  const seen = new Map<string, { text: string; called: object | undefined }>();

  function on_file(text: string, settings: Settings): object | undefined {
    const known = seen.get(settings.chunk_name);
    if (known?.text === text) return known.called;
    const uses = javascript_uses(text, settings);
    for (const warning of idle_include_warnings(uses, settings.chunk_name)) console.warn(warning);
    const called =
      helpers &&
      Object.fromEntries(Object.entries(helpers).filter(([name]) => uses.helpers.includes(name as HelperName)));
    seen.set(settings.chunk_name, { text, called });
    return called;
  }

  /** `page_type` is the extension of a page that Express asks for. */
  function render(
    name: string,
    env: Optional<object>,
    is_async: boolean,
    page_type?: string,
  ): ReturnType<typeof render_file> {
    const key = `${is_async} ${page_type}`;
    const library =
      libraries.get(key) ??
      new Library({
        store,
        dialect,
        options: { ...shared, async: is_async },
        kind_of: page_type === undefined ? kind_of_file : as_page(page_type),
        label_of: (path) => path,
        on_file,
        helpers,
      });
    if (keeps) libraries.set(key, library);
    return render_file(library, assert_string(1, name), scopes_of(env, undefined, 2), is_async, as_scope(3, scope));
  }

  return {
    render: (name, env) => render(name, env, false) as Result<string>,
    render_async: async (name, env) => render(name, env, true),
    express(path, env, done) {
      const rendered = new Promise<Result<string>>((resolve) => {
        if (root === undefined)
          throw new TypeError('express needs views of a folder, since Express looks for the file');
        resolve(render(name_within(root, path), env, Boolean(async), extension_of(path)));
      });
      rendered.then(must).then((html) => done(null, html), done);
    },
  };
}

/** Under Express a page, its layouts and the parts of its own type are markup. Other parts go by their names. */
function as_page(page_type: string): LibrarySetup['kind_of'] {
  return (path, role) => (role !== 'include' || extension_of(path) === page_type ? 'markup' : kind_of_file(path));
}

function extension_of(path: string): string {
  return /\.[^./\\]*$/.exec(without_tpl(path))?.[0] ?? '';
}

function absolute(folder: string | URL): string {
  const path = typeof folder === 'string' ? folder : node_module('url', 'views').fileURLToPath(folder);
  return node_module('path', 'views of a folder').resolve(path);
}

/** A file that is outside the root gets a name that leads out of it, and is refused as any such name is. */
function name_within(root: string, file: string): string {
  const path = node_module('path', 'views');
  const name = path.relative(root, file);
  return path.isAbsolute(name) ? `../${name}` : name;
}

function checked_record(source: unknown): Store {
  if (!is_object(source) || Array.isArray(source) || source instanceof Map)
    throw wrong_type(1, source, 'folder or record');
  for (const [name, value] of Object.entries(source)) {
    if (typeof value !== 'string' && !is_template(value))
      throw new TypeError(`argument 1: ${describe(name)} is ${describe(value)}, not text or a compiled template`);
  }
  return record_store(source as Record<string, string | object>);
}
