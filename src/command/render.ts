import { join, resolve } from 'node:path';
import { PenlightError } from '../core/errors.js';
import { without_tpl } from '../template/views/rule.js';
import { say, UsageError, without_controls } from './errors.js';
import type { TemplateFlags } from './flags.js';
import { type DataFlags, Job } from './job.js';
import { observer } from './observer.js';
import { type Output, write_outputs } from './outputs.js';
import { print } from './print.js';
import { find_templates, path_from, permissions_of, type Templates } from './templates.js';

interface Flags extends DataFlags, TemplateFlags {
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
  if (flags.watch && !observer) {
    const is_input = (source: string): boolean => /^(?:\w+=)?-(?:#|$)/.test(source);
    if (
      template === '-' ||
      flags.data?.some(is_input) ||
      flags.settings?.some(({ flag, text }) => flag === 'set-file' && text.endsWith('=-'))
    )
      throw new UsageError('--watch cannot follow standard input');
    return (await import('./watch.js')).watch('rendered');
  }
  observer?.file(template);
  const templates = await find_templates(template, flags);
  const output = flags.output === '-' ? undefined : flags.output;
  if (flags.mode !== undefined && output === undefined) throw new UsageError('--mode is for a file: name one with -o');
  if (flags.each !== undefined && output === undefined)
    throw new UsageError("--each needs a pattern for its files, such as -o 'out/$(index).txt'");
  const targets = targets_of(templates, output);
  const own_outputs = targets.filter(
    ({ path, file }) => file && resolve(file) === resolve(templates.store.place_of(without_tpl(path))),
  );
  // When a folder is rendered into itself, 'part' means part.tpl and not its output.
  const job = new Job(templates, new Set(own_outputs.map(({ path }) => without_tpl(path))));
  const env = await job.environment(flags);

  const printed: [path: string, text: string][] = [];
  const render_all = async (own_targets: readonly Target[], scopes: () => object[]): Promise<Output[]> => {
    const rendered: Output[] = [];
    for (const { path, file } of own_targets) {
      const text = await job.render(path, scopes());
      if (file === undefined) printed.push([path, text]);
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
  for (const [path, text] of printed) print(templates.folder === undefined ? text : as_document(path, text));
  await write_outputs(outputs, job.inputs);
  report_passed_over(templates, [...job.inputs, ...outputs.map(({ file }) => file)]);
}

/** One of several YAML documents, or nothing if it is empty. */
function as_document(path: string, text: string): string {
  if (!/^(?![ \t]*#|---\s*$).*\S/m.test(text)) return '';
  return `---\n# Source: ${without_controls(path).replaceAll('\n', ' ')}\n${text.replace(/^---[ \t]*\r?\n/, '')}${text.endsWith('\n') ? '' : '\n'}`;
}

function report_passed_over({ folder, files }: Templates, used: readonly string[]): void {
  const known = new Set(used.map((file) => resolve(file)));
  const others = files.filter((file) => !known.has(resolve(file)));
  if (others.length === 0) return;
  const names =
    others
      .slice(0, 3)
      .map((file) => path_from(folder ?? '', file))
      .join(', ') + (others.length > 3 ? ', …' : '');
  const count = others.length === 1 ? '1 file' : `${others.length} files`;
  say(
    `${folder}: passed over ${count} (${names}); penlight scaffold copies files, and renders names that start with _`,
  );
}

function targets_of({ folder, paths, store }: Templates, output: string | undefined): Target[] {
  if (folder === undefined) return paths.map((path) => ({ path, file: output }));
  const targets = paths.flatMap((path) => {
    const source = store.place_of(path);
    const name = path_from(folder, source);
    return /(?:^|\/)_/.test(name) ? [] : [{ path, file: output && join(output, without_tpl(name)) }];
  });
  const other = output === undefined ? targets.find(({ path }) => !/\.ya?ml$/i.test(without_tpl(path))) : undefined;
  if (other)
    throw new UsageError(
      `${folder} is a folder, so name the one to write with -o; only YAML can be printed together, unlike ${other.path}`,
    );
  if (targets.length === 0) throw new PenlightError(`${folder} has no *.tpl file to render`);
  return targets;
}
