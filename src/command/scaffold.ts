// `scaffold`: a whole project from a folder of templates and other files.
import { lstatSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { file_failure } from '../core/file-failure.js';
import { deepcopy } from '../tablex/index.js';
import { UsageError } from './errors.js';
import type { TemplateFlags } from './flags.js';
import { read_bytes } from './input.js';
import { type DataFlags, Job } from './job.js';
import { type Output, write_outputs } from './outputs.js';
import { compile_pattern, folded } from './paths.js';
import { writing } from './staging.js';
import { find_templates, path_from, permissions_of, type Templates } from './templates.js';

interface Flags extends DataFlags, TemplateFlags {
  output: string;
  force?: boolean;
}

/** A file or an empty folder, and where it goes. */
interface Entry {
  source: string;
  target: string;
  kind: 'template' | 'file' | 'folder';
}

/** At the top, these are the templates' own and no part of the project. */
const NOT_COPIED = ['_parts', '.git', 'node_modules'];

export async function scaffold(folder: string, flags: Flags): Promise<void> {
  const templates = await find_templates(folder, flags);
  if (templates.folder === undefined)
    throw new UsageError(`${folder} is not a folder: render one file with penlight render`);
  if (is_within(folder, flags.output))
    throw new UsageError(`-o ${flags.output} is within ${folder}, so the next run would copy it too`);
  const job = new Job(templates);
  const env = await job.environment(flags);
  const entries = entries_in(folder, flags.output, templates, env, NOT_COPIED);
  if (entries.length === 0) throw new PenlightError(`${folder} has no file to render or copy`);
  check_targets(entries, flags);

  const outputs: Output[] = [];
  for (const { source, target: file, kind } of entries) {
    const path = path_from(templates.root, source);
    if (kind === 'template') {
      // A template may sort or change its data, which the next must not see.
      outputs.push({
        file,
        data: await job.render(path, [deepcopy(env)]),
        permissions: permissions_of(templates, path, undefined),
      });
    } else if (kind === 'file') {
      job.note(source);
      outputs.push({ file, data: read_bytes(source), permissions: { exact: statSync(source).mode & 0o777 } });
    }
  }
  await write_outputs(outputs, job.inputs);
  for (const { target, kind } of entries)
    if (kind === 'folder') writing(target, () => mkdirSync(target, { recursive: true }));
}

function entries_in(
  folder: string,
  output: string,
  templates: Templates,
  env: object,
  skipped: readonly string[] = [],
): Entry[] {
  const names = readdirSync(folder).filter((name) => !skipped.includes(name));
  return names.sort().flatMap((name): Entry[] => {
    const source = join(folder, name);
    const kind = kind_of(source, name);
    const filled = compile_pattern(
      kind === 'template' ? name.slice(0, -'.tpl'.length) : name,
      source,
      templates,
      true,
    )([env]);
    if (filled === '') return [];
    const target = join(output, filled);
    if (!is_within(output, target) || relative(output, target) === '')
      throw new PenlightError(`${source} would be written to ${target}, which is not within ${output}`);
    return kind === 'folder' && readdirSync(source).length > 0
      ? entries_in(source, target, templates, env)
      : [{ source, target, kind }];
  });
}

/** A symbolic link counts as the file that it leads to. */
function kind_of(source: string, name: string): Entry['kind'] {
  try {
    if (lstatSync(source).isDirectory()) return 'folder';
    if (statSync(source).isFile()) return /.\.tpl$/.test(name) ? 'template' : 'file';
  } catch (cause) {
    throw file_failure('read', source, cause);
  }
  throw new PenlightError(`cannot copy '${source}': it is a link to a folder, or a special file`);
}

function check_targets(entries: readonly Entry[], { force }: Flags): void {
  const owners = new Map<string, Entry>();
  for (const entry of entries) {
    const owner = owners.get(folded(entry.target));
    if (owner && (owner.kind !== 'folder' || entry.kind !== 'folder'))
      throw new PenlightError(`${owner.source} and ${entry.source} would both be written to ${entry.target}`);
    owners.set(folded(entry.target), entry);
  }
  const existing = entries.filter(({ target, kind }) => {
    const stats = writing(target, () => lstatSync(target, { throwIfNoEntry: false }));
    if (stats && kind === 'folder' && !statSync(target).isDirectory())
      throw new PenlightError(`cannot make the folder '${target}': it is a file`);
    // Writing would follow it, perhaps out of the project.
    if (force && kind !== 'folder' && stats?.isSymbolicLink())
      throw new PenlightError(`cannot write '${target}': it is a symbolic link`);
    return stats && kind !== 'folder';
  });
  const [first] = existing;
  if (!first || force) return;
  const others = existing.length > 1 ? ` and ${existing.length - 1} more exist` : ' exists';
  throw new PenlightError(`${first.target}${others}, so nothing was written: to replace files, give --force`);
}

function is_within(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
