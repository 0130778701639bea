import { basename, dirname, join, relative, resolve } from 'node:path';
import { PenlightError } from '../../core/errors.js';
import { read_file, type TemplateFile } from '../../template/modules/file.js';
import { declarations_of, typedefs_of } from '../../template/modules/typedefs.js';
import { BANNER } from '../../template/precompile.js';
import { warn, without_controls } from '../errors.js';
import type { TemplateFlags } from '../flags.js';
import { write_outputs } from '../outputs.js';
import { print } from '../print.js';
import { find_templates, type Templates } from '../templates.js';
import { type Shadow, shadow_of } from './shadow.js';
import { type Diagnostic, temporary_name, type_check } from './tsc.js';

/** A template that compiles. */
interface Checked {
  file: TemplateFile;
  site: Templates;
  typedefs: ReturnType<typeof typedefs_of>;
}

/** TypeScript refuses a variable such as `package`, which a template may use as a free name. */
const STRICT_MODE_NAMES = [1100, 1210, 1212, 1213, 1214, 1215];
const NO_SUCH_PROPERTY = 2339;
/** A name, an export or a module is not found. TypeScript then takes the type for `any`. */
const UNRESOLVED = [2304, 2305, 2307, 2552, 2694, 2724];

export async function check(
  templates: readonly string[],
  flags: TemplateFlags & { declarations?: boolean },
): Promise<void> {
  const problems: string[] = [];
  /** By absolute path; nothing for one that does not compile. */
  const found = new Map<string, Checked | undefined>();
  for (const argument of templates) {
    const site = await find_templates(argument, flags);
    if (site.paths.length === 0) problems.push(`${argument} has no *.tpl file to check`);
    // It grows as parts are found.
    const paths = new Set(site.paths);
    for (const path of paths) {
      const source = resolve(site.store.place_of(path));
      if (found.has(source)) continue;
      const checked = read(site, path, Boolean(flags.lua), problems);
      found.set(source, checked);
      for (const link of checked?.file.links ?? []) if (link.path) paths.add(link.path);
    }
  }
  const good = new Map([...found].filter((entry): entry is [string, Checked] => entry[1] !== undefined));
  if (flags.declarations) write_declarations(good);
  print_problems(problems);
  print_problems(type_problems(new Map([...good].filter(([, { typedefs }]) => has_env(typedefs)))));
}

/** Whether a template declares or imports the type of its data. */
function has_env({ types, imports }: Checked['typedefs']): boolean {
  return types.has('Env') || imports.some((line) => /\bEnv\s*[,}]/.test(line));
}

function print_problems(problems: readonly string[]): void {
  for (const problem of problems) print(`${without_controls(problem)}\n`);
  if (problems.length > 0) process.exitCode = 1;
}

/** Adds any fault of syntax or of a link to `problems`. */
function read(site: Templates, path: string, is_lua: boolean, problems: string[]): Checked | undefined {
  try {
    const file = read_file(site, path);
    file.warnings.forEach(warn);
    for (const { error } of file.links) if (error) problems.push(error.message);
    return { file, site, typedefs: is_lua ? { types: new Map(), imports: [] } : typedefs_of(file.text, file.settings) };
  } catch (error) {
    if (!(error instanceof PenlightError)) throw error;
    problems.push(error.message);
    return undefined;
  }
}

async function write_declarations(templates: ReadonlyMap<string, Checked>): Promise<void> {
  const outputs = [...templates]
    .filter(([source]) => source.endsWith('.tpl'))
    .map(([source, { file, typedefs }]) => ({
      file: `${source}.d.ts`,
      data: `${BANNER}\n${declarations_of(typedefs, file.settings.async, (specifier) => specifier)}`,
    }));
  await write_outputs(outputs, templates.keys());
}

function type_problems(typed: ReadonlyMap<string, Checked>): string[] {
  if (typed.size === 0) return [];
  const module_for = (source: string): string => join(dirname(source), temporary_name(`${basename(source)}.js`));
  const shadows = new Map<string, { shadow: Shadow; file: TemplateFile }>();
  for (const [source, { file, site }] of typed) {
    const parts = file.links.flatMap(({ name, path }): [string, string][] => {
      const part = path && resolve(site.store.place_of(path));
      return part && typed.get(part)?.typedefs.types.has('Env') ? [[name, module_for(part)]] : [];
    });
    shadows.set(module_for(source), { shadow: shadow_of(file, new Map(parts)), file });
  }
  const diagnostics = type_check(new Map([...shadows].map(([module, { shadow }]) => [module, shadow.code])));
  const is_canary = ({ file, line }: Diagnostic): boolean => shadows.get(file ?? '')?.shadow.canary === line;
  const is_env_canary = ({ file, line }: Diagnostic): boolean => shadows.get(file ?? '')?.shadow.env_canary === line;
  const is_unresolved = ({ file, code }: Diagnostic): boolean => !shadows.has(file ?? '') && UNRESOLVED.includes(code);
  const with_env = new Set(diagnostics.filter(is_env_canary).map(({ file }) => file));
  const may_lack_env = diagnostics.some(is_unresolved);
  const checked = new Set(
    diagnostics
      .filter((found) => is_canary(found) && found.code === NO_SUCH_PROPERTY)
      .map(({ file }) => file)
      .filter((file) => !may_lack_env || with_env.has(file)),
  );
  const unchecked = [...shadows].flatMap(([module, { file }]) => (checked.has(module) ? [] : file.settings.chunk_name));
  const problems = diagnostics.flatMap((diagnostic) => {
    const { file, line, column, code, message } = diagnostic;
    const own = shadows.get(file ?? '');
    const is_expected =
      code === NO_SUCH_PROPERTY ? is_canary(diagnostic) : STRICT_MODE_NAMES.includes(code) && checked.has(file);
    if (is_env_canary(diagnostic)) return [];
    if (own) return is_expected ? [] : [at_template(diagnostic, own.shadow, own.file)];
    // Type errors elsewhere are the project's own business, unless they have stopped the check.
    const is_type_error = file && !file.endsWith('.json') && code >= 2000;
    const placed = `${file ? `${relative('.', file)}:${line}:${column}: ` : ''}${message}`;
    if (!is_type_error || unchecked.length > 0) return [placed];
    if (is_unresolved(diagnostic)) warn(`${placed} A field of that type is not checked.`);
    return [];
  });
  if (unchecked.length > 0) {
    const cause = problems.length > 0 ? 'stopped at the errors above' : 'is set not to check them';
    problems.push(`the types of ${unchecked.join(', ')} were not checked, because TypeScript ${cause}`);
  }
  return [...new Set(problems)];
}

function at_template({ line, column, message }: Diagnostic, shadow: Shadow, { text, settings }: TemplateFile): string {
  const before = text.slice(0, shadow.offset_of(line, column)).split('\n');
  const source = text.split('\n', before.length).at(-1);
  return `${settings.chunk_name}:${before.length}:${(before.at(-1) as string).length + 1}: ${reworded(message)}\n  ${before.length} | ${source}`;
}

/** See `Call` in types.ts. */
function reworded(message: string): string {
  const lacking = Array.from(message.matchAll(/"lacks ([^"]*)"/g), ([, field]) => `'${field}'`);
  const name = /^Argument of type '"(.*?)"'/.exec(message)?.[1];
  if (!name || lacking.length === 0) return message;
  return `${name} requires ${[...new Set(lacking)].join(', ')}, which this Env and the values lack or have with another type.`;
}
