// The environment that -d, --env and --set build.
import { statSync } from 'node:fs';
import is_plain_object from 'lodash-es/isPlainObject.js';
import { describe, message_of } from '../../core/describe.js';
import { PenlightError } from '../../core/errors.js';
import type { RecordOptions } from '../../sheet/index.js';
import { deepmerge } from '../../tablex/deepmerge.js';
import { warn } from '../errors.js';
import { label_of } from '../input.js';
import { read_data } from './read.js';
import { applied, type Setting } from './settings.js';

export { parse_setting } from './settings.js';

type Fields = Record<string, unknown>;

export interface Source {
  name?: string;
  file: string;
  range?: string;
}

/** Cuts `[NAME=]FILE[#RANGE]`. A `=` or `#` in the name of a file that exists is part of that name. */
export function parse_source(text: string): Source {
  const [, name, unnamed] = /^([\p{ID_Start}_$][\p{ID_Continue}$]*)=(.+)$/su.exec(text) ?? [];
  const readings = [
    ...with_ranges(text),
    ...(unnamed ? with_ranges(unnamed).map((source) => ({ ...source, name })) : []),
  ];
  const exists = ({ file }: Source): boolean => statSync(file, { throwIfNoEntry: false })?.isDirectory() === false;
  return readings.find((source) => source.file === '-' || exists(source)) ?? (readings.at(-1) as Source);
}

export async function environment(
  sources: readonly Source[],
  settings: readonly Setting[],
  with_env: boolean,
  options: RecordOptions,
): Promise<Fields> {
  let env: Fields = {};
  let file_with_env = '';
  for (const source of sources) {
    const fields = fields_of(source, await read_data(source.file, source.range, options));
    if (Object.hasOwn(fields, 'env')) file_with_env = label_of(source.file);
    env = merged(env, fields, label_of(source.file));
  }
  if (with_env) env = with_variables(env, file_with_env);
  for (const setting of settings) env = applied(env, setting) as Fields;
  return env;
}

function fields_of({ name, file }: Source, value: unknown): Fields {
  if (name !== undefined || Array.isArray(value)) return { [name ?? 'rows']: value };
  if (value == null || is_plain_object(value)) return (value ?? {}) as Fields;
  throw new PenlightError(`${label_of(file)} holds only ${describe(value)}: give it a name, as in -d NAME=${file}`);
}

/** Adds the process's variables as `env`. `file` is the last that has an `env` of its own, if any has. */
function with_variables(data: Fields, file: string): Fields {
  const advice = `give the file a name, as in -d NAME=${file === 'stdin' ? '-' : file}`;
  if (is_plain_object(data.env))
    warn(`--env adds every variable of the process to the mapping env of ${file}; to keep them apart, ${advice}`);
  else if (data.env != null)
    throw new PenlightError(`--env would replace the env of ${file}, which is ${describe(data.env)}: ${advice}`);
  return merged(data, { env: { ...process.env } }, '--env');
}

/** Each way to read `FILE[#RANGE]`, the longest name first. */
function with_ranges(text: string): Source[] {
  const marks = Array.from(text.matchAll(/(?<=.)#/gs), ({ index }) => index).reverse();
  return [{ file: text }, ...marks.map((at) => ({ file: text.slice(0, at), range: text.slice(at + 1) }))];
}

function merged(earlier: Fields, later: Fields, source: string): Fields {
  try {
    return deepmerge(earlier, later);
  } catch (cause) {
    throw new PenlightError(`${source} cannot be merged: ${message_of(cause)}`, { cause });
  }
}
