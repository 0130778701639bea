// The columns that the option `fill_down` names.
import { describe } from '../../core/describe.js';
import { bad_option, option } from '../../core/phrase.js';
import { Fault, listed } from '../model/failure.js';
import type { FoundHeader, TableSettings } from './header.js';
import { keys_for } from './keys.js';
import { Wanted } from './wanted.js';

export function filled_down(settings: TableSettings, header: FoundHeader): number[] {
  return (settings.options.fill_down ?? []).flatMap((key) => index_of(key, settings, header) ?? []);
}

/** Gives nothing for an optional column that is absent. */
function index_of(key: string, { options, area }: TableSettings, header: FoundHeader): number | undefined {
  if (options.columns) {
    if (Object.hasOwn(options.columns, key)) return header.wanted?.get(key);
    throw bad_option(TypeError, 'fill_down', [`: ${describe(key)} is no key of `, option('columns')]);
  }
  const keys = keys_for(header.names, 0, area.left);
  const index = keys.includes(key)
    ? keys.indexOf(key)
    : new Wanted({ [key]: 'auto' }, area.left).match(header).found.get(key);
  if (index !== undefined || keys.length === 0) return index;
  throw new Fault('SHEET_HEADER', `there is no column ${describe(key)} to fill down: the columns are ${listed(keys)}`);
}
