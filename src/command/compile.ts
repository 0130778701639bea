import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { read_file } from '../template/modules/file.js';
import { module_of } from '../template/modules/module.js';
import { declarations_of, typedefs_of } from '../template/modules/typedefs.js';
import { BANNER } from '../template/precompile.js';
import { without_tpl } from '../template/views/rule.js';
import { warn } from './errors.js';
import type { TemplateFlags } from './flags.js';
import { type Output, write_outputs } from './outputs.js';
import { find_templates, type Templates } from './templates.js';

export async function compile(templates: readonly string[], flags: TemplateFlags & { output: string }): Promise<void> {
  /** By source and target, since a part may also be named itself. */
  const modules = new Map<string, Output[]>();
  const inputs: string[] = [];
  for (const argument of templates) {
    const site = await find_templates(argument, flags);
    if (site.paths.length === 0) throw new PenlightError(`${argument} has no *.tpl file to compile`);
    // It grows as parts are found.
    const paths = new Set(site.paths);
    for (const path of paths) {
      const source = resolve(site.store.place_of(path));
      inputs.push(source);
      modules.set(
        `${source}\0${path}`,
        files_for(site, path, flags, (part) => paths.add(part)),
      );
    }
  }
  await write_outputs([...modules.values()].flat(), inputs);
}

/** A template's module, its source map and its declarations. */
function files_for(
  site: Templates,
  path: string,
  { output, lua }: TemplateFlags & { output: string },
  on_part: (path: string) => void,
): Output[] {
  const stem_of = (template: string): string => join(output, without_tpl(template));
  const stem = stem_of(path);
  const source = site.store.place_of(path);
  const file = read_file(site, path);
  file.warnings.forEach(warn);
  const { code, map } = module_of(file, site.language.dialect, as_url(path_between(stem, source)), (part) => {
    on_part(part);
    return as_url(`${path_between(stem, stem_of(part))}.js`);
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
