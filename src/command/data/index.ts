// The environment that -d, --env and --set build.
import { statSync } from 'node:fs';
import is_plain_object from 'lodash-es/isPlainObject.js';
import merge_with from 'lodash-es/mergeWith.js';
import to_path from 'lodash-es/toPath.js';
import { describe } from '../../core/describe.js';
import { PenlightError } from '../../core/errors.js';
import type { RecordOptions } from '../../sheet/index.js';
import { UsageError } from '../errors.js';
import { label_of } from '../input.js';
import { exact_integer } from './json.js';
import { read_data } from './read.js';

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
  settings: readonly string[],
  with_env: boolean,
  options: RecordOptions,
): Promise<Fields> {
  const assignments = settings.map(parse_setting);
  let env: Fields = {};
  for (const { name, file, range } of sources) {
    const value = await read_data(file, range, options);
    if (name !== undefined || Array.isArray(value)) env = merged(env, { [name ?? 'rows']: value });
    else if (is_plain_object(value)) env = merged(env, value as Fields);
    else if (value != null)
      throw new PenlightError(`${label_of(file)} holds only ${describe(value)}: give it a name, as in -d NAME=${file}`);
  }
  if (with_env) env = merged(env, { env: { ...process.env } });
  for (const [path, value] of assignments) env = with_value(env, path, value) as Fields;
  return env;
}

/** Each way to read `FILE[#RANGE]`, the longest name first. */
function with_ranges(text: string): Source[] {
  const marks = Array.from(text.matchAll(/(?<=.)#/gs), ({ index }) => index).reverse();
  return [{ file: text }, ...marks.map((at) => ({ file: text.slice(0, at), range: text.slice(at + 1) }))];
}

/** Objects merge, and all else replaces. Nothing is changed in place, since YAML's aliases share their objects. */
function merged(earlier: Fields, later: Fields): Fields {
  return merge_with({ ...earlier }, later, (old, value) =>
    is_plain_object(old) && is_plain_object(value) ? merged(old, value) : value,
  );
}

function parse_setting(setting: string): [path: string[], value: unknown] {
  const [, key, text = ''] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (key === undefined) throw new UsageError(`--set ${describe(setting)} is not KEY=VALUE`);
  const is_integer = /^(?:0|-?[1-9]\d*)$/.test(text);
  return [
    to_path(key),
    text === 'true' || text === 'false' ? text === 'true' : is_integer ? exact_integer(BigInt(text)) : text,
  ];
}

/** A copy with one value set. Every key is a field of its own, `__proto__` too, where lodash's `set` would drop some. */
function with_value(target: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (Array.isArray(target)) {
    if (!/^\d+$/.test(key) || Number(key) > target.length)
      throw new UsageError(`--set: a list of ${target.length} has no place ${describe(key)}`);
    return target.toSpliced(Number(key), 1, with_value(target[Number(key)], rest, value));
  }
  const fields = is_plain_object(target) ? (target as Fields) : {};
  return { ...fields, [key]: with_value(Object.hasOwn(fields, key) ? fields[key] : undefined, rest, value) };
}
