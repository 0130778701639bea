// Has TypeScript check the templates that declare their data, and puts what it finds at their lines.
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { TemplateFile } from '../../template/modules/file.js';
import type { typedefs_of } from '../../template/modules/typedefs.js';
import { warn } from '../errors.js';
import type { Templates } from '../templates.js';
import { type Shadow, shadow_of } from './shadow.js';
import { type Diagnostic, temporary_name, type_check } from './tsc.js';
import { type Findings, OBJECT_WARNING } from './warnings.js';

/** A template that compiles. */
export interface Checked {
  file: TemplateFile;
  site: Templates;
  typedefs: ReturnType<typeof typedefs_of>;
  findings: Findings;
}

/** TypeScript refuses a variable such as `package`, which a template may use as a free name. */
const STRICT_MODE_NAMES = [1100, 1210, 1212, 1213, 1214, 1215];
const NO_SUCH_PROPERTY = 2339;
/** A name, an export or a module is not found. TypeScript then takes the type for `any`. */
const UNRESOLVED = [2304, 2305, 2307, 2552, 2694, 2724];

/** @param warned The warnings that have been given already. */
export function type_problems(all: ReadonlyMap<string, Checked>, warned: ReadonlySet<string>): string[] {
  // A template whose imports fail has its error already.
  const typed = new Map([...all].filter(([, { typedefs, file }]) => has_env(typedefs) && imports_well(file)));
  if (typed.size === 0) return [];
  const module_for = (source: string): string => join(dirname(source), temporary_name(`${basename(source)}.js`));
  const shadow_for = ({ file, site, findings, typedefs }: Checked): Shadow => {
    const parts = file.links.flatMap(({ name, path, role }): [string, string][] => {
      const part = path && resolve(site.store.place_of(path));
      if (part && role === 'import') return all.has(part) ? [[`import ${name}`, module_for(part)]] : [];
      return part && typed.get(part)?.typedefs.types.has('Env') ? [[name, module_for(part)]] : [];
    });
    const scripts = file.scripts.map(({ from, path }): [string, string] => [
      `import ${from}`,
      from.startsWith('/') ? resolve(site.store.place_of(path ?? '')) : from,
    ]);
    return shadow_of(file, new Map([...parts, ...scripts]), findings.takes_objects, has_env(typedefs));
  };
  const shadows = new Map(
    Array.from(typed, ([source, own]) => [module_for(source), { shadow: shadow_for(own), file: own.file }]),
  );
  // These have no Env, and are there only to give the types of their functions.
  const exporters = [...all].filter(([source, { file }]) => !typed.has(source) && file.exports.length > 0);
  const untyped = new Map(exporters.map(([source, own]) => [module_for(source), shadow_for(own).code]));
  const diagnostics = type_check(
    new Map([...Array.from(shadows, ([module, { shadow }]): [string, string] => [module, shadow.code]), ...untyped]),
  ).filter(({ file, code }) => !untyped.has(file ?? '') || code < 2000);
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
    if (own && message.includes('[object Object]')) {
      const warning = `${own.file.settings.chunk_name}:${lines_before(diagnostic, own.shadow, own.file).length}: ${OBJECT_WARNING}`;
      if (!warned.has(warning)) warn(warning);
      return [];
    }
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

function imports_well({ links, scripts }: TemplateFile): boolean {
  return ![...links.filter(({ role }) => role === 'import'), ...scripts].some(({ error }) => error);
}

/** The template's lines up to the place of a diagnostic. */
function lines_before({ line, column }: Diagnostic, shadow: Shadow, { text }: TemplateFile): string[] {
  return text.slice(0, shadow.offset_of(line, column)).split('\n');
}

function at_template(diagnostic: Diagnostic, shadow: Shadow, file: TemplateFile): string {
  const [{ message }, { text, settings }] = [diagnostic, file];
  const before = lines_before(diagnostic, shadow, file);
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

/** Whether a template declares or imports the type of its data. */
function has_env({ types, imports }: Checked['typedefs']): boolean {
  return types.has('Env') || imports.some((line) => /\bEnv\s*[,}]/.test(line));
}
