// What `render` and `scaffold` share: reading the data, rendering files, and keeping track of all that is read.
import { must } from '../core/errors.js';
import { idle_include_warnings } from '../template/js/uses.js';
import { script_path } from '../template/modules/scripts.js';
import { Library } from '../template/views/library.js';
import { render_file } from '../template/views/render-file.js';
import { Audit } from './audit.js';
import type { SettingFlag } from './data/settings.js';
import { warn } from './errors.js';
import { type RecordFlags, record_options } from './flags.js';
import { helpers_for } from './helpers.js';
import { files_of_module } from './module-files.js';
import { observer } from './observer.js';
import type { Templates } from './templates.js';

export interface DataFlags extends RecordFlags {
  data?: string[];
  settings?: SettingFlag[];
  env?: boolean;
}

export class Job {
  /** Each file that has been read or looked for. */
  readonly inputs = new Set<string>();
  readonly #library: Library;
  readonly #audit = new Audit();

  /** @param hidden Paths that are taken not to be there. */
  constructor({ store, language, options, label_of }: Templates, hidden: ReadonlySet<string> = new Set()) {
    const read = (path: string): string | object | undefined => {
      if (hidden.has(path)) return undefined;
      this.note(store.place_of(path));
      return store.read(path);
    };
    const load = (name: string, importer: string): Record<string, unknown> => {
      const path = script_path(name, importer);
      if (path !== undefined) for (const file of files_of_module(store.place_of(path))) this.note(file);
      return store.load(name, importer);
    };
    this.#library = new Library({
      store: { ...store, read, load },
      dialect: this.#audit.watching(language.dialect),
      options,
      kind_of: language.kind_of,
      label_of,
      on_file(text, settings) {
        const uses = language.uses(text, settings);
        idle_include_warnings(uses, settings.chunk_name).forEach(warn);
        return helpers_for(uses.helpers);
      },
    });
  }

  note(file: string): void {
    this.inputs.add(file);
    observer?.file(file);
  }

  async environment(flags: DataFlags): Promise<object> {
    const { data = [], settings = [], env = false } = flags;
    if (data.length + settings.length === 0 && !env) return {};
    const { environment, parse_setting, parse_source } = await import('./data/index.js');
    const [sources, changes] = [data.map(parse_source), settings.map(parse_setting)];
    const files = [
      ...sources.map(({ file }) => file),
      ...changes.flatMap(({ flag, text }) => (flag === 'set-file' ? text : [])),
    ];
    for (const file of files) if (file !== '-') this.note(file);
    return environment(sources, changes, env, await record_options(flags));
  }

  /** @throws PenlightError if it fails. */
  async render(path: string, scopes: readonly object[]): Promise<string> {
    const text = must(await render_file(this.#library, path, scopes, true));
    await this.#audit.report();
    return text;
  }
}
