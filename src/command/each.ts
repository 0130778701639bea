// `render --each`: one rendering for each item of a list, to a path that is itself a template.
import is_plain_object from 'lodash-es/isPlainObject.js';
import { describe } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';
import { phrase_of, phrased } from '../core/phrase.js';
import { warn } from './errors.js';
import { lazy_copy } from './lazy-copy.js';
import type { Output } from './outputs.js';
import { compile_pattern, folded } from './paths.js';
import type { Templates } from './templates.js';

type Fields = Record<string, unknown>;

/** @param render Renders one item to a path. `scopes` gives its names, with a fresh copy of the data at each call. */
export async function for_each_item(
  env: object,
  name: string,
  pattern: string,
  templates: Templates,
  render: (path: string, scopes: () => object[]) => Promise<Output[]>,
): Promise<Output[]> {
  const items = list_in(env, name);
  const path_of = compile_pattern(pattern, '-o', templates);
  const label_of = (index: number): string => {
    const row = (items as { row_numbers?: number[] }).row_numbers?.[index];
    return `item ${index + 1} of ${name}${row ? ` (row ${row})` : ''}`;
  };
  if (items.length === 0) warn(`${name} is empty, so nothing is written`);
  const outputs: Output[] = [];
  const owners = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const scopes = (): object[] => {
      const own = lazy_copy({ env, item });
      return [{ row: own.item, index: index + 1 }, is_plain_object(item) ? (own.item as object) : {}, own.env];
    };
    try {
      const path = path_of(scopes());
      const key = folded(path);
      const owner = owners.get(key);
      if (owner !== undefined)
        throw new PenlightError(`${path} is also the path of ${label_of(owner)}: add $(index) to -o`);
      owners.set(key, index);
      outputs.push(...(await render(path, scopes)));
    } catch (error) {
      if (!(error instanceof PenlightError)) throw error;
      throw phrased(PenlightError, [`${label_of(index)}: `, phrase_of(error) ?? error.message], error);
    }
  }
  return outputs;
}

/** The name may be a path such as `site.pages`. */
function list_in(env: object, name: string): unknown[] {
  const field = (holder: unknown, key: string): unknown =>
    Object.hasOwn(Object(holder), key) ? (holder as Fields)[key] : undefined;
  const list = field(env, name) ?? name.split('.').reduce(field, env);
  if (Array.isArray(list)) return list;
  const lists = Object.keys(env).filter((key) => Array.isArray(field(env, key)));
  const found = list === undefined ? 'is not in the data' : `is ${describe(list)}, not a list`;
  throw new PenlightError(`--each ${name} ${found}${lists.length > 0 ? `; the lists are ${lists.join(', ')}` : ''}`);
}
