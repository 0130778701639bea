// `--watch`. Each run is a process of its own, since Node never loads a module again. It tells this one what it reads.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, type FSWatcher, realpathSync, statSync, watch as watch_folder } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import debounce from 'lodash-es/debounce.js';
import { say } from './errors.js';
import { IS_WATCHED, type Observer } from './observer.js';

const SETTLING_MS = 50;
const WRONG_CALL = 2;

/** Runs the command now, and again whenever something changes that the last run read. Only a wrong call ends it. */
export async function watch(done: string): Promise<void> {
  const [, program = '', ...args] = process.argv;
  for (let is_first = true; ; is_first = false) {
    const watcher = new Watcher();
    const child = fork(program, args, { env: { ...process.env, [IS_WATCHED]: '1' } });
    child.on('message', ([kind, path]: [keyof Observer, string]) => watcher[kind](path));
    const [status] = await once(child, 'close');
    if (is_first && status === WRONG_CALL) {
      watcher.close();
      process.exitCode = status;
      return;
    }
    if (status === 0) say(`${done}; watching for changes`);
    await watcher.changed;
    watcher.close();
  }
}

/** Folders are watched rather than files, since an editor that saves by renaming makes a new file each time. */
class Watcher implements Observer {
  readonly changed: Promise<void>;
  readonly #folders = new Map<string, { watcher: FSWatcher; names: Set<string>; holds_templates: boolean }>();
  readonly #start = Date.now();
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
    // The run may have read the file before it was watched.
    const stats = existsSync(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
    if (stats?.isFile() && stats.ctimeMs >= this.#start && stats.ctimeMs <= Date.now() + 1) this.#on_change();
  }

  folder(path: string): void {
    this.#watch(resolve(path)).holds_templates = true;
    this.file(path);
  }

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
