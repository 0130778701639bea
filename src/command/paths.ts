// Paths that are templates. A value in one cannot add a folder or leave one.
import { resolve } from 'node:path';
import { describe } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';
import { compile_in } from '../template/compile.js';
import { settings_of } from '../template/options.js';
import type { Printer } from '../template/print.js';
import { renderer_of } from '../template/render.js';
import { UsageError } from './errors.js';
import { helpers_for } from './helpers.js';
import type { Templates } from './templates.js';

/** It stands around each value in a path until the path has been checked. No argument can hold it. */
const MARK = '\0';

/** The same for paths that are one file on macOS and Windows. */
export function folded(path: string): string {
  return resolve(path).normalize().toLowerCase().replaceAll('ς', 'σ');
}

/**
 * The pattern has `$(…)`, or else the markers that flags have set.
 *
 * @param label Its name in errors.
 * @param is_optional Whether it is one name that may come out empty. `false` then prints nothing.
 */
export function compile_pattern(
  pattern: string,
  label: string,
  { language, options }: Templates,
  is_optional = false,
): (scopes: readonly object[]) => string {
  const { inline_escape, inline_brackets } = pattern.includes('$(') ? ({} as typeof options) : options;
  const rigour = language.kind_of(pattern) === 'lua' ? { strict: true } : { exact: true };
  const settings = settings_of(2, {
    ...rigour,
    inline_escape,
    inline_brackets,
    escape: MARK,
    chunk_name: label,
    autoescape: (text) => marked(text, is_optional ? 'print it with raw(…)' : 'name files by $(index)'),
  });
  const [compiled, error] = compile_in(language.dialect, pattern, settings);
  if (error) throw is_optional ? error : new UsageError(error.message);
  const helpers = helpers_for(language.uses(pattern, settings).helpers);
  const renderer = renderer_of(compiled).with_helpers(helpers);
  const print: Printer = (value) => renderer.print(is_optional && value === false ? '' : value);
  return (scopes) => {
    try {
      const path = renderer.run(renderer.frame(scopes), print) as string;
      return is_optional && path.replaceAll(MARK, '') === '' ? '' : checked_path(path);
    } catch (error) {
      const { cause } = error as Error;
      if (!(cause instanceof ReferenceError)) throw error;
      const names = [...new Set(scopes.flatMap(Object.keys))].slice(0, 30);
      throw new PenlightError(`${label}: ${cause.message}; the names are ${names.join(', ')}`, { cause });
    }
  };
}

function marked(text: string, way_out: string): string {
  if (/[/\\]/.test(text))
    throw new RangeError(`${describe(text)} would add a folder: replace its slashes, or ${way_out}`);
  if (/\p{Cc}/u.test(text)) throw new RangeError(`${describe(text)} holds a control character`);
  return MARK + text + MARK;
}

function checked_path(path: string): string {
  const plain = (text: string): string => text.replaceAll(MARK, '');
  for (const name of path.split(/[/\\]/).filter((own) => own.includes(MARK))) {
    if (/^[. ]*$/.test(plain(name)) || /^(?:\0 *\0)+\.[^\0]*$/.test(name))
      throw new PenlightError(
        `its values leave ${describe(plain(name))} as a name in the path ${describe(plain(path))}`,
      );
  }
  return plain(path);
}
