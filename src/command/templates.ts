// From a TEMPLATE or FOLDER argument to the files that it means, and the root that their names stay within.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { file_failure } from '../core/file-failure.js';
import type { Language, Site } from '../template/modules/file.js';
import { javascript } from '../template/modules/javascript.js';
import { folder_store } from '../template/views/store.js';
import type { Permissions } from '../utils/replace-file.js';
import { UsageError } from './errors.js';
import { type TemplateFlags, template_options } from './flags.js';
import { read_bytes, text_of } from './input.js';
import { observer } from './observer.js';

export interface Templates extends Site {
  root: string;
  /** The argument, if it is a folder. */
  folder: string | undefined;
  /** From the root. */
  paths: string[];
  /** Every file in the folder. */
  files: string[];
}

const STANDARD_INPUT = 'stdin';

export async function find_templates(argument: string, flags: TemplateFlags): Promise<Templates> {
  const site = { language: flags.lua ? await lua() : javascript, options: template_options(flags) };
  if (argument === '-') {
    const root = flags.root ?? '.';
    const files = folder_store(root);
    const text = text_of(read_bytes('-'), '-');
    const store = { ...files, read: (path: string) => (path === STANDARD_INPUT ? text : files.read(path)) };
    return { ...site, root, store, label_of: (path) => path, folder: undefined, paths: [STANDARD_INPUT], files: [] };
  }
  const folder = is_folder(argument) ? argument : undefined;
  const root = flags.root ?? folder ?? dirname(argument);
  const files = folder ? files_in(folder) : [];
  const paths = (folder ? files.filter((file) => /.\.tpl$/.test(basename(file))) : [argument]).map((file) =>
    path_from(root, file),
  );
  return { ...site, root, store: folder_store(root), label_of: (path) => join(root, path), folder, paths, files };
}

/** The path of a file from a folder that it is within, with forward slashes. */
export function path_from(root: string, file: string): string {
  const path = relative(root, file);
  if (path.split(sep)[0] === '..' || isAbsolute(path)) throw new UsageError(`${file} is not within --root ${root}`);
  return path.split(sep).join('/');
}

/** An output is as private, or as executable, as its template. */
export function permissions_of({ folder, store }: Templates, path: string, exact: number | undefined): Permissions {
  if (exact !== undefined) return { exact };
  const stats = statSync(store.place_of(path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return {};
  const mode = stats.mode & 0o777;
  // A file that was named alone has to stay writable, to be rendered again.
  return folder === undefined ? { when_new: mode | 0o200 } : { when_new: mode, at_most: mode };
}

async function lua(): Promise<Language> {
  const [{ dialect }, { lua_links, lua_uses }] = await Promise.all([
    import('../template/lua/dialect.js'),
    import('../template/modules/lua-links.js'),
  ]);
  return { dialect, kind_of: () => 'lua', links: lua_links, uses: lua_uses };
}

function is_folder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (cause) {
    throw file_failure('read', path, cause);
  }
}

function files_in(folder: string): string[] {
  observer?.folder(folder);
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === 'node_modules' || entry.name === '.git' ? [] : files_in(path);
      // Emacs marks a file that is being edited with a link of such a name.
      return entry.name.startsWith('.#') ? [] : [path];
    });
}
