import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { ESCAPINGS, type EscapingName } from '../template/imports.js';
import { read_file } from '../template/modules/file.js';
import { module_of } from '../template/modules/module.js';
import { declarations_of, typedefs_of } from '../template/modules/typedefs.js';
import { BANNER } from '../template/precompile.js';
import { without_tpl } from '../template/views/rule.js';
import { warn } from './errors.js';
import type { TemplateFlags } from './flags.js';
import { type Output, write_outputs } from './outputs.js';
import { find_templates, type Templates } from './templates.js';

/** A file to make a module of. If its functions are imported, it gets one for the escaping of each importer. */
interface Unit {
  path: string;
  escaping?: EscapingName | undefined;
}

const key_of = ({ path, escaping }: Unit): string => `${path}\0${escaping}`;

export async function compile(templates: readonly string[], flags: TemplateFlags & { output: string }): Promise<void> {
  /** By source and target, since a part may also be named itself. */
  const modules = new Map<string, Output[]>();
  const inputs: string[] = [];
  for (const argument of templates) {
    const site = await find_templates(argument, flags);
    if (site.paths.length === 0) throw new PenlightError(`${argument} has no *.tpl file to compile`);
    // It grows as parts are found.
    const units = new Map(site.paths.map((path): [string, Unit] => [key_of({ path }), { path }]));
    for (const [key, unit] of units) {
      const source = resolve(site.store.place_of(unit.path));
      inputs.push(source);
      modules.set(
        `${source}\0${key}`,
        files_for(site, unit, flags, (part) => units.set(key_of(part), part)),
      );
    }
  }
  await write_outputs([...modules.values()].flat(), inputs);
}

/** A template's module, its source map and its declarations. */
function files_for(
  site: Templates,
  unit: Unit,
  { output, lua }: TemplateFlags & { output: string },
  on_part: (part: Unit) => void,
): Output[] {
  const stem_of = ({ path, escaping }: Unit): string =>
    join(output, without_tpl(path) + (escaping ? `.for-${escaping}` : ''));
  const stem = stem_of(unit);
  const source = site.store.place_of(unit.path);
  const file = read_file(site, unit.path, unit.escaping && { escaping: ESCAPINGS[unit.escaping], way: [] });
  file.warnings.forEach(warn);
  const url_of = (target: string): string => as_url(path_between(stem, target));
  const { code, map } = module_of(file, site.language.dialect, {
    source: url_of(source),
    base: url_of(source).replace(/[^/]*$/, ''),
    part(path, escaping) {
      on_part({ path, escaping });
      return `${url_of(stem_of({ path, escaping }))}.js`;
    },
    script: (path) => url_of(site.store.place_of(path)),
    json_attributes: " with { type: 'json' }",
  });
  const typedefs = lua ? { types: new Map(), imports: [] } : typedefs_of(file.text, file.settings);
  const declarations = declarations_of(typedefs, file.settings.async, (specifier) =>
    path_between(stem, join(dirname(source), specifier)),
  );
  // A module and its map hold the template's text, so they are as private as that.
  const permissions = { when_new: ((statSync(source, { throwIfNoEntry: false })?.mode ?? 0o666) & 0o666) | 0o200 };
  return [
    {
      file: `${stem}.js`,
      data: `${code}//# sourceMappingURL=${encodeURIComponent(basename(stem))}.js.map\n`,
      permissions,
    },
    { file: `${stem}.js.map`, data: JSON.stringify(map), permissions },
    { file: `${stem}.d.ts`, data: `${BANNER}\n${declarations}` },
  ];
}

/** How the file `from` imports the file `to`. */
function path_between(from: string, to: string): string {
  const path = relative(dirname(from), to).split(sep).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** Only what would change a URL's meaning is encoded, since not every bundler decodes. */
function as_url(path: string): string {
  return path.replace(/[%#?]/g, encodeURIComponent);
}
