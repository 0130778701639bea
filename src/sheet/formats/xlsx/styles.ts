import { type Styles, styles_of } from '../../model/number-format/styles.js';
import type { Part } from '../archive/part.js';
import { each_element } from '../xml/elements.js';
import { unescape_text } from './strings.js';

export function read_styles(part: Part): Styles {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  each_element(part, ({ name, parent, attributes: { numFmtId = 0, formatCode = '' } }) => {
    // Conditional formats and named styles have elements of the same names.
    if (name === 'numFmt' && parent === 'numFmts') codes.set(Number(numFmtId), unescape_text(formatCode));
    else if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId));
  });
  return styles_of(ids, codes);
}
