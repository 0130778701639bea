// The text of elements and attributes.
import { describe } from '../../../core/describe.js';
import { damaged, Fault } from '../../model/failure.js';

/** The most characters between two tags, or in one cell. Spreadsheets allow a cell 32,767. */
const MAX_TEXT = 2 ** 26;
const ENTITIES: Record<string, string | undefined> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};

/** An element's text as it was meant. */
export function text_of(written: string): string {
  return unescape_xml(with_line_feeds(written));
}

/** Only XML's own entities are known, so those of a DTD are never expanded. saxen's decoder breaks emoji. */
export function unescape_xml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+)|#x([\da-f]+)|[\w.:-]+);/gi, (entity, decimal?: string, hex?: string) => {
    const code = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES[entity];
    if (character !== undefined) return character;
    throw damaged(`it uses the entity ${describe(entity)}, and those of a DTD are not expanded`);
  });
}

export function with_line_feeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** A copy that stands alone. The engine keeps a longer substring as a view, which would keep all the XML alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

export function check_text_length(length: number): void {
  if (length > MAX_TEXT)
    throw new Fault('SHEET_LIMIT', 'one piece of text is past the limit of 64 Mi characters', {
      advice: 'that holds for a stream too',
    });
}

export function is_true(value: string | undefined): boolean {
  return value === '1' || value?.toLowerCase() === 'true';
}

export function local_name(name: string): string {
  const colon = name.indexOf(':');
  return colon < 0 ? name : name.slice(colon + 1);
}

/** The offset of the first comment, CDATA section or instruction from `at` on, within which a `<` starts no tag. */
export function end_of_tags(xml: string, at: number): number {
  if (!xml.includes('!', at) && !xml.includes('?', at)) return xml.length;
  const special = /<[!?]/g;
  special.lastIndex = at;
  return special.exec(xml)?.index ?? xml.length;
}
