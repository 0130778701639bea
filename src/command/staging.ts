// Files that wait beside their places until all of them are complete.
import { mkdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { file_failure } from '../core/file-failure.js';
import { type Draft, draft_file, type Permissions } from '../utils/replace-file.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A signal is heard only between two turns. */
const TURN_MS = 50;

/** A failure or a signal leaves nothing behind. A signal then ends the process as it would have. */
export async function with_staging(fill: (staging: Staging) => Promise<void>): Promise<void> {
  const staging = new Staging();
  const stop_listening = (): void => {
    for (const signal of SIGNALS) process.off(signal, on_signal);
  };
  const on_signal = (signal: NodeJS.Signals): void => {
    staging.discard();
    stop_listening();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, on_signal);
  try {
    await fill(staging);
    staging.commit();
  } catch (error) {
    staging.discard();
    throw error;
  } finally {
    // A signal that came while the files took their places is heard now.
    await setImmediate();
    stop_listening();
  }
}

class Staging {
  #drafts: [file: string, draft: Draft][] = [];
  #new_folders: string[] = [];
  #turn_end = performance.now() + TURN_MS;

  /** Completes the file before, and gives a function that adds to this one. */
  open(file: string, permissions?: Permissions): (data: string | Uint8Array) => void {
    this.#close_latest();
    return writing(file, () => {
      this.#new_folders.push(...make_folder(dirname(file)));
      const draft = draft_file(file, permissions);
      this.#drafts.push([file, draft]);
      return (data) => writing(file, () => draft.write(data));
    });
  }

  async give_way(): Promise<void> {
    if (performance.now() < this.#turn_end) return;
    await setImmediate();
    this.#turn_end = performance.now() + TURN_MS;
  }

  commit(): void {
    this.#close_latest();
    for (const [file, draft] of this.#drafts) writing(file, draft.commit);
    [this.#drafts, this.#new_folders] = [[], []];
  }

  discard(): void {
    for (const [, draft] of this.#drafts) draft.discard();
    for (const folder of this.#new_folders.toReversed()) remove_if_empty(folder);
  }

  #close_latest(): void {
    const [file, draft] = this.#drafts.at(-1) ?? [];
    if (file !== undefined && draft) writing(file, draft.close);
  }
}

/** Gives the folders that it had to make, the outermost first. */
function make_folder(folder: string): string[] {
  const first = mkdirSync(folder, { recursive: true });
  if (first === undefined) return [];
  const made: string[] = [];
  for (let path = resolve(folder); path.length >= resolve(first).length; path = dirname(path)) made.unshift(path);
  return made;
}

function remove_if_empty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Something has been put into it since.
  }
}

export function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw file_failure('write', file, cause);
  }
}
