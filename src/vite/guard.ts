// Which files a dev server may give out as templates. A request can name any path, so `load` has to ask.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';

/** What the plugin uses of Vite's dev server, and of one of its environments. */
export interface Configured {
  config: object;
}

/** The rules of `server.fs`, where Vite keeps them from version 6 on. */
interface Rules {
  server: { fs: { strict: boolean; allow: readonly string[] } };
  fsDenyGlob?(path: string): boolean;
  safeModulePaths?: ReadonlySet<string>;
}

/** Where versions 3 to 5 keep two of them. */
interface OlderServer {
  _fsDenyGlob?(path: string): boolean;
  moduleGraph?: { safeModulesPath?: ReadonlySet<string> };
}

/**
 * Vite exports a function for this, but the Vite that this package finds may be another version than the one that is
 * serving. So the server's own rules are read.
 */
export class Guard {
  readonly #server: Configured & OlderServer;
  /** For each template that was served, the parts that it names. */
  readonly #parts = new Map<string, ReadonlySet<string>>();

  constructor(server: Configured) {
    this.#server = server;
  }

  /** Whether `server.fs` allows a file, both by this name and by the one that its links lead to. */
  allows(file: string, environment: Configured = this.#server): boolean {
    const rules = environment.config as Rules;
    const { strict, allow } = rules.server.fs;
    if (!strict) return true;
    const is_denied = rules.fsDenyGlob ?? this.#server._fsDenyGlob;
    if (!is_denied)
      throw new Error('this version of Vite does not say what server.fs.deny matches, so no template is served');
    const imported = rules.safeModulePaths ?? this.#server.moduleGraph?.safeModulesPath;
    const is_allowed = (path: string): boolean =>
      imported?.has(path) || allow.some((folder) => is_within(folder, path));
    return [resolve(file), real_path(file)]
      .map(with_slashes)
      .every((path) => !has_alias(path) && !is_denied(path) && is_allowed(path));
  }

  is_named(part: string): boolean {
    return [...this.#parts.values()].some((parts) => parts.has(part));
  }

  note_parts(template: string, parts: ReadonlySet<string>): void {
    this.#parts.set(template, parts);
  }
}

export function with_slashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function is_within(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !/^\.\.(?:[\\/]|$)/.test(way) && !isAbsolute(way);
}

/** On Windows, a stream such as `.env::$DATA` and a short name such as `ENV~1` reach a file past the rules for its name. */
function has_alias(path: string): boolean {
  return process.platform === 'win32' && /(?<!^[a-z]):|~\d/i.test(path);
}

function real_path(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}
