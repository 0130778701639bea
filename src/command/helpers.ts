import { createRequire } from 'node:module';
import type { array2d, DateFormat, PlDate, stringx, tablex, utils } from '../index.js';
import type { tabulate } from '../sheet/index.js';
import { json, yaml } from './quote.js';

/** What every template of the command sees. */
export interface Helpers {
  stringx: typeof stringx;
  tablex: typeof tablex;
  array2d: typeof array2d;
  format: typeof utils.format;
  quote_arg: typeof utils.quote_arg;
  PlDate: typeof PlDate;
  DateFormat: typeof DateFormat;
  tabulate: typeof tabulate;
  json: typeof json;
  yaml: typeof yaml;
}

const load = (entry: string) => createRequire(import.meta.url)(`penlight-ts/${entry}`);

/** Each is loaded when a template first reads it. */
const LOADERS: { [Name in keyof Helpers]: () => Helpers[Name] } = {
  stringx: () => load('stringx'),
  tablex: () => load('tablex'),
  array2d: () => load('array2d'),
  format: () => load('utils').format,
  quote_arg: () => load('utils').quote_arg,
  PlDate: () => load('date').PlDate,
  DateFormat: () => load('date').DateFormat,
  tabulate: () => load('sheet').tabulate,
  json: () => json,
  yaml: () => yaml,
};

export const HELPER_NAMES: readonly string[] = Object.keys(LOADERS);

export function create_helpers(): Helpers {
  const helpers = {};
  for (const [name, loader] of Object.entries(LOADERS)) {
    let value: unknown;
    const get = (): unknown => {
      value ??= loader();
      return value;
    };
    Object.defineProperty(helpers, name, { get });
  }
  return helpers as Helpers;
}
