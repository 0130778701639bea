// Reads a cell of a sheet that is being changed.
import { type SharedStrings, unescape_text } from '../../formats/xlsx/strings.js';
import { is_true, unescape_xml } from '../../formats/xml/text.js';

import { attribute, type Element, edited, elements, first } from './xml.js';

/** A cell's value or its formula's result, with a date as its number and an error as its text. */
export function value_of(
  cell: Element | undefined,
  strings: () => SharedStrings,
): string | number | boolean | undefined {
  if (!cell) return undefined;
  const type = attribute(cell, 't');
  if (type === 'inlineStr') {
    const runs = elements(
      edited(cell.inner, 'rPh', () => ''),
      't',
    );
    return unescape_text(Array.from(runs, ({ inner }) => unescape_xml(inner)).join(''));
  }
  const text = first(cell.inner, 'v')?.inner;
  if (type === 'str' && text !== undefined) return unescape_text(unescape_xml(text));
  if (!text) return undefined;
  if (type === 's') return strings().at(Number(text));
  return type === 'b' ? is_true(text) : type === undefined || type === 'n' ? Number(text) : unescape_xml(text);
}
