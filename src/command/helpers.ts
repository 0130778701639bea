import { createRequire } from 'node:module';
import type { HelperName } from '../template/helper-names.js';
import { json } from '../template/quoting/json.js';
import { yaml } from '../template/quoting/yaml.js';

/** Every template of the command sees these, whether or not it calls them by name. */
const ALWAYS_GIVEN: readonly HelperName[] = [
  'stringx',
  'tablex',
  'array2d',
  'PlDate',
  'DateFormat',
  'format',
  'quote_arg',
  'tabulate',
  'json',
  'yaml',
];

const load = (entry: string) => createRequire(import.meta.url)(`penlight-ts/${entry}`);

/** Loading all the helpers takes as long as the rest of a run, so the commonest have a shorter way. */
const SHORTCUTS: Partial<Record<HelperName, () => unknown>> = {
  json: () => json,
  yaml: () => yaml,
  stringx: () => load('stringx'),
  tablex: () => load('tablex'),
  group_by: () => load('tablex').group_by,
  sum_by: () => load('tablex').sum_by,
  sort_by: () => load('tablex').sort_by,
  format: () => load('utils').format,
  quote_arg: () => load('utils').quote_arg,
};

/** The helpers of a file that calls these. Each is loaded when it is first read. */
export function helpers_for(called: readonly HelperName[]): object {
  const helpers = {};
  for (const name of new Set([...ALWAYS_GIVEN, ...called])) {
    let value: unknown;
    const get = (): unknown => {
      value ??= SHORTCUTS[name]?.() ?? load('template/helpers')[name];
      return value;
    };
    Object.defineProperty(helpers, name, { get });
  }
  return helpers;
}
