// The flags --set, --set-string, --set-file and --unset.
import is_plain_object from 'lodash-es/isPlainObject.js';
import { describe } from '../../core/describe.js';
import { omit } from '../../tablex/pick.js';
import { quote_arg } from '../../utils/shell.js';
import { UsageError, warn } from '../errors.js';
import { read_bytes, text_of } from '../input.js';
import { exact_integer } from './literals.js';

/** One of those flags, with its argument. */
export interface SettingFlag {
  flag: 'set' | 'set-string' | 'set-file' | 'unset';
  text: string;
}

export interface Setting extends SettingFlag {
  key: string;
  /** A number stands for an index in brackets. `[0]` makes a list where there is nothing. */
  path: (string | number)[];
}

/** A step of a path: `[0]`, `["a.b"]`, `[a]`, or a name in which `\.` is a dot. */
const STEP = /\.?(?:\[(0|[1-9]\d*)\]|\[(["'])(.*?)\2\]|\[([^\]]*)\]|((?:\\[.[\]]|[^.[\]])+))/gy;

export function parse_setting({ flag, text: setting }: SettingFlag): Setting {
  const [, key = '', text = ''] = (flag === 'unset' ? /^([^=]+)$/ : /^([^=]+)=(.*)$/s).exec(setting) ?? [];
  const steps = [...key.matchAll(STEP)];
  if (key === '' || key.startsWith('.') || steps.map(([step]) => step).join('') !== key)
    throw new UsageError(
      `--${flag} ${describe(setting)} is not ${flag === 'unset' ? 'a KEY' : flag === 'set-file' ? 'KEY=FILE' : 'KEY=VALUE'}`,
    );
  const path = steps.map(([, index, , quoted, bracketed, name = '']) =>
    index === undefined ? (quoted ?? bracketed ?? name.replace(/\\([.[\]])/g, '$1')) : Number(index),
  );
  if (flag === 'set') warn_of_helm(key, text);
  return { flag, key, path, text };
}

/** Helm reads these two forms otherwise. */
function warn_of_helm(key: string, text: string): void {
  const quiet = 'If the text is meant, use --set-string';
  if (text === 'null') warn(`--set ${key}=null gives the text 'null': to remove the key, use --unset ${key}. ${quiet}`);
  const pairs = /^\{.*\}$/s.test(text) ? [] : `${key}=${text}`.split(/(?<!\\),(?=[\w.[\]-]+=)/);
  if (pairs.length > 1)
    warn(
      `--set gives ${key} the text ${describe(text)}: to set several keys, use ${pairs.map((pair) => `--set ${quote_arg(pair)}`).join(' ')}. ${quiet}`,
    );
}

/** A copy of the data with the setting applied. */
export function applied(data: unknown, setting: Setting): unknown {
  const { flag, key, path, text } = setting;
  if (flag === 'unset') {
    const rest = without(data, path);
    if (rest === undefined) warn(`--unset ${key}: the data has no such key`);
    return rest ?? data;
  }
  if (flag === 'set-file') return with_value(data, path, () => text_of(read_bytes(text), text));
  const convert = flag === 'set' ? value_of : String;
  return with_value(data, path, (old) =>
    Array.isArray(old) && /^\{.*\}$/s.test(text) ? list_of(text).map(convert) : convert(text),
  );
}

/** Nothing if the path leads nowhere. */
function without(target: unknown, [key = '', ...rest]: Setting['path']): unknown {
  const is_list = Array.isArray(target);
  if (!(is_list ? /^\d+$/.test(`${key}`) : is_plain_object(target)) || !Object.hasOwn(target as object, key))
    return undefined;
  if (rest.length === 0)
    return is_list ? target.toSpliced(Number(key), 1) : omit(target as Record<string, unknown>, [`${key}`]);
  const inner = without((target as Record<string, unknown>)[key], rest);
  return inner && with_value(target, [key], () => inner);
}

/** A copy with one value set. Every key is a field of its own, `__proto__` too, where lodash's `set` would drop some. */
function with_value(target: unknown, [key, ...rest]: Setting['path'], value_for: (old: unknown) => unknown): unknown {
  if (key === undefined) return value_for(target);
  if (Array.isArray(target) || (key === 0 && !is_plain_object(target))) {
    const list: unknown[] = Array.isArray(target) ? target : [];
    if (!/^\d+$/.test(`${key}`) || Number(key) > list.length)
      throw new UsageError(`--set: a list of ${list.length} has no place ${describe(`${key}`)}`);
    return list.toSpliced(Number(key), 1, with_value(list[Number(key)], rest, value_for));
  }
  const fields = (is_plain_object(target) ? target : {}) as Record<string, unknown>;
  return { ...fields, [key]: with_value(Object.hasOwn(fields, key) ? fields[key] : undefined, rest, value_for) };
}

/** `{a,b}`, in which `\,` is a comma. */
function list_of(text: string): string[] {
  const items = text === '{}' ? [] : text.slice(1, -1).split(/(?<!\\),/);
  return items.map((item) => item.replaceAll('\\,', ','));
}

function value_of(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^(?:0|-?[1-9]\d*)$/.test(text) ? exact_integer(BigInt(text)) : text;
}
