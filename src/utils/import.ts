import { assert_table, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { node_module, node_process } from '../core/host.js';
import { put_field } from '../core/writable.js';
import * as utils from './members.js';

/**
 * Copies the fields of a table into another. A name that is taken keeps its value, with a warning on the console.
 * Exported as `import`.
 *
 * @param source By default this module. A string names a module for Node to load, from the current folder.
 * @param target By default `globalThis`.
 * @example
 * ```ts
 * const helpers = {};
 * utils.import({ double: (n: number) => n * 2 }, helpers);
 * Object.keys(helpers); // => ['double']
 * ```
 * @category Tables
 */
export function import_into(source?: Optional<object | string>, target?: Optional<object>): void {
  const into = assert_table(2, target ?? globalThis) as Record<string, unknown>;
  const from = typeof source === 'string' ? load(source) : assert_table(1, source ?? utils);
  if (!Object.isExtensible(into)) throw new TypeError('argument 2 is read-only');
  for (const [name, value] of Object.entries(from)) {
    if (!(name in into) || (name in Object.prototype && !Object.hasOwn(into, name))) {
      put_field(into, name, value);
    } else if (!Object.is(into[name], value)) console.warn(`warning: ${describe(name)} exists, and is not overwritten`);
  }
}

function load(name: string): object {
  const feature = 'importing a module by name';
  return node_module('module', feature).createRequire(`${node_process(feature).cwd()}/`)(name);
}
