// Folders are watched rather than files, since an editor that saves by renaming makes a new file each time.
import { existsSync, type FSWatcher, realpathSync, statSync, watch as watch_folder } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import debounce from 'lodash-es/debounce.js';
import { report_error, say, UsageError } from './errors.js';

const SETTLING_MS = 50;

/** Hears of each file and folder before it is read, whether or not it is there. */
export interface Observer {
  file(path: string): void;
  folder(path: string): void;
}

/** Runs now, and again whenever something changes that the last run read. Only a wrong call ends it. */
export async function watch(run: (observer: Observer) => Promise<void>): Promise<void> {
  for (let is_first = true; ; is_first = false) {
    const watcher = new Watcher();
    try {
      await run(watcher);
      say('rendered; watching for changes');
    } catch (error) {
      if (is_first && error instanceof UsageError) {
        watcher.close();
        throw error;
      }
      report_error(error);
    }
    await watcher.changed;
    watcher.close();
  }
}

class Watcher implements Observer {
  readonly changed: Promise<void>;
  readonly #folders = new Map<string, { watcher: FSWatcher; names: Set<string>; holds_templates: boolean }>();
  #on_change = (): void => {};

  constructor() {
    this.changed = new Promise((done) => {
      this.#on_change = debounce(done, SETTLING_MS);
    });
  }

  file(path: string): void {
    // If its folder is not there either, what matters is the first one on the way that appears.
    let file = resolve(path);
    while (!existsSync(dirname(file))) file = dirname(file);
    for (const name of existsSync(file) ? [file, realpathSync(file)] : [file])
      this.#watch(dirname(name)).names.add(basename(name));
  }

  readonly folder = (path: string): void => {
    this.#watch(resolve(path)).holds_templates = true;
    this.file(path);
  };

  close(): void {
    for (const { watcher } of this.#folders.values()) watcher.close();
  }

  #watch(folder: string): { names: Set<string>; holds_templates: boolean } {
    const known = this.#folders.get(folder);
    if (known) return known;
    const watcher = watch_folder(folder, (_, name) => {
      if (name === null || entry.names.has(name) || (entry.holds_templates && may_hold_template(join(folder, name))))
        this.#on_change();
    });
    const entry = { watcher: watcher.on('error', this.#on_change), names: new Set<string>(), holds_templates: false };
    this.#folders.set(folder, entry);
    return entry;
  }
}

function may_hold_template(path: string): boolean {
  try {
    return path.endsWith('.tpl') || statSync(path).isDirectory();
  } catch {
    return false;
  }
}
