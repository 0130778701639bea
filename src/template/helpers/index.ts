/**
 * The functions that templates call: for quoting, for tables and for lists. See [the guide](../../../docs/helpers.md).
 *
 * @module template/helpers
 */
import * as array2d from '../../array2d/index.js';
import { DateFormat, PlDate } from '../../date/index.js';
import { format_cell, tabulate } from '../../sheet/index.js';
import * as stringx from '../../stringx/index.js';
import * as tablex from '../../tablex/index.js';
import { group_by, sort_by, sum_by } from '../../tablex/index.js';
import { format, quote_arg } from '../../utils/index.js';
import { json, script } from '../quoting/json.js';
import { url } from '../quoting/url.js';
import { yaml } from '../quoting/yaml.js';
import { base64, sha256 } from './bytes.js';
import { yaml_block } from './yaml-block.js';

/**
 * Every helper, to give to a template as its parent.
 *
 * @example
 * ```ts
 * must(views({ page: '$(base64(user))' }, { parent: helpers }).render('page', { user: 'ann' })); // => 'YW5u'
 * ```
 */
export const helpers = {
  stringx,
  tablex,
  array2d,
  PlDate,
  DateFormat,
  format,
  quote_arg,
  tabulate,
  json,
  yaml,
  yaml_block,
  script,
  url,
  base64,
  sha256,
  format_cell,
  group_by,
  sum_by,
  sort_by,
} as const;

export {
  array2d,
  base64,
  DateFormat,
  format,
  format_cell,
  group_by,
  json,
  PlDate,
  quote_arg,
  script,
  sha256,
  sort_by,
  stringx,
  sum_by,
  tablex,
  tabulate,
  url,
  yaml,
  yaml_block,
};
