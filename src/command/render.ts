import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { must, PenlightError } from '../core/errors.js';
import { idle_include_warnings } from '../template/js/uses.js';
import { Library } from '../template/views/library.js';
import { render_file } from '../template/views/render-file.js';
import { without_tpl } from '../template/views/rule.js';
import type { Permissions } from '../utils/replace-file.js';
import { UsageError, warn } from './errors.js';
import { type RecordFlags, record_options, type TemplateFlags } from './flags.js';
import { helpers_for } from './helpers.js';
import { type Output, write_outputs } from './outputs.js';
import { print } from './print.js';
import { find_templates, path_from, type Templates } from './templates.js';
import type { Observer } from './watch.js';

interface Flags extends RecordFlags, TemplateFlags {
  data?: string[];
  set?: string[];
  env?: boolean;
  output?: string;
  each?: string;
  mode?: number;
  watch?: boolean;
}

/** A template to render, and where its output goes unless that is standard output. */
interface Target {
  path: string;
  file?: string;
}

export async function render(template: string, flags: Flags): Promise<void> {
  if (!flags.watch) return render_once(template, flags);
  if (template === '-' || flags.data?.some((source) => /^(?:\w+=)?-(?:#|$)/.test(source)))
    throw new UsageError('--watch cannot follow standard input');
  const { watch } = await import('./watch.js');
  return watch((observer) => render_once(template, flags, observer));
}

async function render_once(template: string, flags: Flags, observer?: Observer): Promise<void> {
  const inputs = new Set<string>();
  const note = (file: string): void => {
    inputs.add(file);
    observer?.file(file);
  };
  observer?.file(template);
  const templates = await find_templates(template, flags, observer?.folder);
  const output = flags.output === '-' ? undefined : flags.output;
  if (flags.mode !== undefined && output === undefined) throw new UsageError('--mode is for a file: name one with -o');
  if (flags.each !== undefined && output === undefined)
    throw new UsageError("--each needs a pattern for its files, such as -o 'out/$(index).txt'");
  const targets = targets_of(templates, output);
  const env = await read_environment(flags, note);

  const { store, language, options, label_of } = templates;
  const rendered_from_tpl = new Set(
    targets.map(({ path, file }) => file && resolve(file) === resolve(store.place_of(without_tpl(path))) && path),
  );
  const read = (path: string): string | object | undefined => {
    // When a folder is rendered into itself, 'part' means part.tpl and not its output.
    if (rendered_from_tpl.has(`${path}.tpl`)) return undefined;
    note(store.place_of(path));
    return store.read(path);
  };
  const library = new Library({
    store: { ...store, read },
    dialect: language.dialect,
    options,
    kind_of: language.kind_of,
    label_of,
    on_file(text, settings) {
      const uses = language.uses(text, settings);
      idle_include_warnings(uses, settings.chunk_name).forEach(warn);
      return helpers_for(uses.helpers);
    },
  });

  const render_all = async (own_targets: readonly Target[], scopes: () => object[]): Promise<Output[]> => {
    const rendered: Output[] = [];
    for (const { path, file } of own_targets) {
      const text = must(await render_file(library, path, scopes(), true));
      if (file === undefined) print(text);
      else rendered.push({ file, data: text, permissions: permissions_of(templates, path, flags.mode) });
    }
    return rendered;
  };
  // A template may sort or change its data, which the next must not see.
  const copy = targets.length > 1 ? (await import('../tablex/index.js')).deepcopy : undefined;
  const outputs =
    flags.each === undefined
      ? await render_all(targets, () => [copy?.(env) ?? env])
      : await (await import('./each.js')).for_each_item(env, flags.each, output as string, templates, (place, scopes) =>
          render_all(targets_of(templates, place), scopes),
        );
  await write_outputs(outputs, inputs);
}

function targets_of({ folder, paths, store }: Templates, output: string | undefined): Target[] {
  if (folder === undefined) return paths.map((path) => ({ path, file: output }));
  if (output === undefined) throw new UsageError(`${folder} is a folder, so name the one to write with -o`);
  const targets = paths.flatMap((path) => {
    const source = store.place_of(path);
    const name = path_from(folder, source);
    return /(?:^|\/)_/.test(name) ? [] : [{ path, file: join(output, without_tpl(name)) }];
  });
  if (targets.length === 0) throw new PenlightError(`${folder} has no *.tpl file to render`);
  return targets;
}

/** An output is as private, or as executable, as its template. */
function permissions_of({ folder, store }: Templates, path: string, exact: number | undefined): Permissions {
  if (exact !== undefined) return { exact };
  const stats = statSync(store.place_of(path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return {};
  const mode = stats.mode & 0o777;
  // A file that was named alone has to stay writable, to be rendered again.
  return folder === undefined ? { when_new: mode | 0o200 } : { when_new: mode, at_most: mode };
}

async function read_environment(flags: Flags, note: (file: string) => void): Promise<object> {
  const { data = [], set = [], env = false } = flags;
  if (data.length + set.length === 0 && !env) return {};
  const { environment, parse_source } = await import('./data/index.js');
  const sources = data.map(parse_source);
  for (const { file } of sources) if (file !== '-') note(file);
  return environment(sources, set, env, await record_options(flags));
}
