import { dirname, resolve } from 'node:path';
import { PenlightError } from '../../core/errors.js';
import { errors_of, read_file } from '../../template/modules/file.js';
import { declarations_of, typedefs_of } from '../../template/modules/typedefs.js';
import { BANNER } from '../../template/precompile.js';
import { UsageError, warn, without_controls } from '../errors.js';
import type { TemplateFlags } from '../flags.js';
import { files_of_module } from '../module-files.js';
import { observer } from '../observer.js';
import { write_outputs } from '../outputs.js';
import { print } from '../print.js';
import { find_templates, type Templates } from '../templates.js';
import { wants_extension_inside } from './tsc.js';
import { type Checked, type_problems } from './type-problems.js';
import { findings_of } from './warnings.js';

export async function check(
  templates: readonly string[],
  flags: TemplateFlags & { declarations?: boolean; watch?: boolean },
): Promise<void> {
  if (flags.watch && !observer) {
    if (templates.includes('-')) throw new UsageError('--watch cannot follow standard input');
    return (await import('../watch.js')).watch('checked');
  }
  const problems: string[] = [];
  /** By absolute path; nothing for one that does not compile. */
  const found = new Map<string, Checked | undefined>();
  const warnings = new Set<string>();
  for (const argument of templates) {
    observer?.file(argument);
    const site = observed(await find_templates(argument, flags));
    if (site.paths.length === 0) problems.push(`${argument} has no *.tpl file to check`);
    // It grows as parts are found.
    const paths = new Set(site.paths);
    for (const path of paths) {
      const source = resolve(site.store.place_of(path));
      if (found.has(source)) continue;
      const checked = read(site, path, Boolean(flags.lua), problems);
      found.set(source, checked);
      for (const link of checked?.file.links ?? []) if (link.path) paths.add(link.path);
      for (const warning of checked ? warnings_of(checked) : []) warnings.add(warning);
    }
  }
  warnings.forEach(warn);
  const good = new Map([...found].filter((entry): entry is [string, Checked] => entry[1] !== undefined));
  if (flags.declarations) await write_declarations(good);
  print_problems([...new Set(problems)]);
  print_problems(type_problems(good, warnings));
}

/** The same site, whose files are followed if this is a run of `--watch`. */
function observed(site: Templates): Templates {
  const read = (path: string): string | object | undefined => {
    for (const file of observer ? files_of_module(site.store.place_of(path)) : []) observer?.file(file);
    return site.store.read(path);
  };
  return { ...site, store: { ...site.store, read } };
}

/** Those of a file, and those of each file whose functions it imports, as they print into this one. */
function warnings_of({ file, site, findings }: Pick<Checked, 'file' | 'site' | 'findings'>): string[] {
  const imported = file.links.flatMap(({ role, path }) => {
    if (role !== 'import' || path === undefined) return [];
    const part = read_file(site, path, { escaping: file.settings, way: [] });
    return warnings_of({ file: part, site, findings: findings_of(part) });
  });
  return [...file.warnings, ...findings.warnings, ...imported];
}

function print_problems(problems: readonly string[]): void {
  for (const problem of problems) print(`${without_controls(problem)}\n`);
  if (problems.length > 0) process.exitCode = 1;
}

/** Adds any fault of syntax or of a link to `problems`. */
function read(site: Templates, path: string, is_lua: boolean, problems: string[]): Checked | undefined {
  try {
    const file = read_file(site, path);
    problems.push(...errors_of(file).map(({ message }) => message));
    if (is_lua)
      return { file, site, typedefs: { types: new Map(), imports: [] }, findings: { warnings: [], takes_objects: [] } };
    return { file, site, typedefs: typedefs_of(file.text, file.settings), findings: findings_of(file) };
  } catch (error) {
    if (!(error instanceof PenlightError)) throw error;
    problems.push(error.message);
    return undefined;
  }
}

async function write_declarations(templates: ReadonlyMap<string, Checked>): Promise<void> {
  const outputs = [...templates]
    .filter(([source]) => source.endsWith('.tpl'))
    .flatMap(([source, { file, typedefs }]) => {
      const data = `${BANNER}\n${declarations_of(typedefs, file.settings.async, (specifier) => specifier)}`;
      const names = [
        `${source}.d.ts`,
        ...(wants_extension_inside(dirname(source)) ? [source.replace(/tpl$/, 'd.tpl.ts')] : []),
      ];
      return names.map((name) => ({ file: name, data }));
    });
  await write_outputs(outputs, templates.keys());
}
