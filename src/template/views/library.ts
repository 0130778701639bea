import { BoundedCache } from '../../core/cache.js';
import { must, with_error_mode } from '../../core/errors.js';
import { compile_in } from '../compile.js';
import { type Role, View } from '../compose/compose.js';
import type { Dialect } from '../dialect.js';
import { type Escaping, name_of_escaping } from '../imports.js';
import type { AnyOptions, Settings } from '../options.js';
import { type Renderer, renderer_of } from '../render.js';
import { CodedFault, PartFailure } from '../report.js';
import { as_imported, type FileKind, read_template } from './rule.js';
import { candidates_for, missing, type Store } from './store.js';

export interface LibrarySetup {
  store: Store;
  dialect: Dialect;
  options: AnyOptions;
  /** `role` is how the file is used, unless it is the one that was asked for. */
  kind_of(path: string, role: Role | undefined): FileKind;
  /** Its name in errors. */
  label_of(path: string): string;
  /** Sees each file that has been compiled, and may give it helpers of its own. */
  on_file(text: string, settings: Settings): object | undefined;
  /** For a template that came compiled, whose calls cannot be seen. */
  helpers?: object | undefined;
}

/** Finds and compiles the files of a store. It looks at each name once, so a new library is what notices changes. */
export class Library {
  readonly #setup: LibrarySetup;
  /** By kind and path. */
  readonly #views = new Map<string, View>();
  readonly #contents = new Map<string, string | object>();
  readonly #find_at_root: (name: string, role?: Role) => View;

  constructor(setup: LibrarySetup) {
    this.#setup = setup;
    this.#find_at_root = this.#finder('', { autoescape: false });
  }

  /** @throws CodedFault if there is no such file, and PartFailure if it does not compile. */
  view(name: string): View {
    return this.#find_at_root(name);
  }

  /** Names may come from a request, so only so many are remembered. */
  #finder(from: string, escaping: Escaping): (name: string, role?: Role) => View {
    const known = { include: new BoundedCache<View>(1000, 100_000), other: new BoundedCache<View>(1000, 100_000) };
    return (name, role) => {
      if (role === 'import') return this.#look_up(name, from, role, escaping);
      const cache = role === 'include' ? known.include : known.other;
      return cache.get(name) ?? cache.keep(name, this.#look_up(name, from, role));
    };
  }

  /** @param importer The escaping of the file that imports it, if one does. */
  #look_up(name: string, from: string, role: Role | undefined, importer?: Escaping): View {
    const { store, kind_of } = this.#setup;
    const paths = candidates_for(name, from);
    const path = paths.find((candidate) => this.#contents.has(candidate) || this.#load(candidate));
    if (path === undefined) throw missing(name, paths.map(store.place_of));
    const [kind, options] = importer
      ? as_imported(importer, this.#setup.options)
      : [kind_of(path, role), this.#setup.options];
    const key = `${importer ? `import/${name_of_escaping(importer)}` : kind} ${path}`;
    const known = this.#views.get(key);
    if (known) return known;
    const renderer = this.#compile(path, kind, options);
    if (importer?.autoescape && importer.autoescape !== renderer.description.autoescape)
      throw new CodedFault(
        'TEMPLATE_SYNTAX',
        `${name} does not escape as this file does, so its functions cannot print here`,
      );
    const view = new View(renderer, this.#finder(path, renderer.description), (module) => store.load(module, path));
    this.#views.set(key, view);
    return view;
  }

  #load(path: string): boolean {
    const content = this.#setup.store.read(path);
    if (content !== undefined) this.#contents.set(path, content);
    return content !== undefined;
  }

  #compile(path: string, kind: FileKind, options: AnyOptions): Renderer {
    const { store, dialect, label_of, on_file } = this.#setup;
    const content = this.#contents.get(path) as string | object;
    if (typeof content !== 'string') {
      const compiled = renderer_of(content).named(label_of(path));
      return this.#setup.helpers ? compiled.with_helpers(this.#setup.helpers) : compiled;
    }
    try {
      const { text, settings } = read_template(content, label_of(path), kind, options, () => store.base_of(path));
      const renderer = renderer_of(must(with_error_mode('default', () => compile_in(dialect, text, settings))));
      const helpers = on_file(text, settings);
      return helpers ? renderer.with_helpers(helpers) : renderer;
    } catch (error) {
      throw PartFailure.of(error);
    }
  }
}
