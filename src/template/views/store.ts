// Where template files are kept: in a folder, or in a record.
import { decode, SAVE_AS_UTF8 } from '../../core/decode.js';
import { describe, message_of } from '../../core/describe.js';
import { file_failure } from '../../core/file-failure.js';
import { node_module } from '../../core/host.js';
import { CodedFault } from '../report.js';

/** A path here is relative to the root, has forward slashes, and has no `.` or `..` in it. */
export interface Store {
  /** A file's text or a compiled template; nothing if there is none. */
  read(path: string): string | object | undefined;
  /** How to name the place of a path to someone who misses it. */
  place_of(path: string): string;
  /** The URL of a path's folder. */
  base_of(path: string): string;
  /** The exports of the JavaScript module that the file at `path` calls `name`. */
  load(name: string, path: string): Record<string, unknown>;
}

export function folder_store(root: string): Store {
  const place_of = (path: string): string => node_module('path', 'views').join(root, path);
  return {
    place_of,
    base_of: (path) => new URL('.', node_module('url', 'views').pathToFileURL(place_of(path))).href,
    load: (name, path) =>
      load_module(
        name.startsWith('/') ? node_module('path', 'views').resolve(place_of(name)) : name,
        name,
        place_of(path),
      ),
    read(path) {
      try {
        return decode(node_module('fs', 'views').readFileSync(place_of(path)), undefined);
      } catch (cause) {
        const { code = 'ERROR' } = cause as { code?: string };
        if (/^E(?:NOENT|ISDIR|NOTDIR|NAMETOOLONG)$/.test(code)) return undefined;
        // No option names a template's encoding.
        const advice = code === 'ENCODING' ? SAVE_AS_UTF8 : undefined;
        throw new CodedFault(code, file_failure('read', place_of(path), cause, advice).message);
      }
    },
  };
}

export function record_store(record: Readonly<Record<string, string | object>>): Store {
  const key_of = (path: string): string | undefined =>
    [path, `./${path}`, `/${path}`].find((key) => Object.hasOwn(record, key));
  return {
    place_of: (path) => path,
    base_of: () => './',
    load(name) {
      throw new CodedFault(
        'TEMPLATE_MISSING',
        `cannot import ${describe(name)}: only views of a folder can import a module, so give its functions in the parent`,
      );
    },
    read(path) {
      const key = key_of(path);
      return key === undefined ? undefined : record[key];
    },
  };
}

/** Rendering does not wait, so the module is required. Node can do that with any that has no `await` at its top level. */
function load_module(specifier: string, name: string, importer: string): Record<string, unknown> {
  const require = node_module('module', 'views').createRequire(node_module('path', 'views').resolve(importer));
  let file: string;
  try {
    file = require.resolve(specifier);
  } catch {
    throw new CodedFault('TEMPLATE_MISSING', `cannot find ${describe(name)}`);
  }
  try {
    const exported = require(file);
    return exported?.[Symbol.toStringTag] === 'Module' ? exported : { ...exported, default: exported };
  } catch (cause) {
    const waits = (cause as { code?: string }).code === 'ERR_REQUIRE_ASYNC_MODULE';
    const reason = waits ? 'it has an await at its top level, so load it with await import(…)' : message_of(cause);
    throw new Error(`cannot import ${describe(name)}: ${reason}`, { cause });
  }
}

/**
 * The paths that `name` may mean in the file at `from`, in the order in which they are tried.
 *
 * @throws CodedFault if it leads out of the root.
 */
export function candidates_for(name: string, from: string): string[] {
  const steps = /^[\\/]/.test(name) ? [] : from.split('/').slice(0, -1);
  for (const step of name.split(/[\\/]/)) {
    const leaves = step === '..' ? steps.pop() === undefined : step.includes('\0');
    if (leaves) throw new CodedFault('TEMPLATE_MISSING', `${describe(name)} is outside the root of the templates`);
    if (step !== '..' && step !== '.' && step !== '') steps.push(step);
  }
  const path = steps.join('/');
  return path === '' ? [] : path.endsWith('.tpl') ? [path] : [path, `${path}.tpl`];
}

export function missing(name: string, places: readonly string[]): CodedFault {
  const looked_for = places.length > 0 ? `: looked for ${places.join(' and ')}` : '';
  return new CodedFault('TEMPLATE_MISSING', `cannot find ${describe(name)}${looked_for}`);
}
