// A link whose address is its cell's own text would lead to the old address once that text has changed.
import { link_addresses } from '../../formats/xlsx/relationships.js';
import { stored_area } from '../../model/area.js';
import type { Parts } from './parts.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element, edited, elements } from './xml.js';

/**
 * Notes such links before anything has changed. Gives a function that removes those whose text has changed since.
 *
 * @param text_at The text of one of the sheet's cells.
 */
export function watch_links(
  { grid }: SheetEditor,
  parts: Parts,
  path: string,
  text_at: (row: number, column: number) => unknown,
): () => void {
  const address_of = link_addresses(parts.archive, path);
  const text_of = (link: Element): unknown => {
    const area = stored_area(attribute(link, 'ref'));
    return area && text_at(area.top, area.left);
  };
  // Moving a link keeps its place in the list.
  const own_texts = Array.from(elements(grid.tail, 'hyperlink'), (link) => {
    const [text, address] = [text_of(link), address_of(id_of(link))];
    return text !== undefined && address !== undefined && bare(address) === bare(`${text}`) ? text : undefined;
  });
  return () => {
    const removed = new Set<string | undefined>();
    let index = 0;
    const tail = edited(grid.tail, 'hyperlink', (link) => {
      const old = own_texts[index++];
      if (old === undefined || text_of(link) === old) return undefined;
      removed.add(id_of(link));
      return '';
    });
    if (removed.size === 0) return;
    grid.tail = edited(tail, 'hyperlinks', ({ inner }) => (inner.trim() === '' ? '' : undefined));
    for (const link of elements(tail, 'hyperlink')) removed.delete(id_of(link));
    parts.unlink(path, removed);
  };
}

function id_of({ attributes }: Element): string | undefined {
  return /\s[\w.-]+:id\s*=\s*(["'])(.*?)\1/.exec(attributes)?.[2];
}

/** Without what a spreadsheet adds when it makes a link of typed text. */
function bare(address: string): string {
  const text = address.trim().toLowerCase().replaceAll('%20', ' ');
  return text.replace(/^mailto:([^?]*).*/s, '$1').replace(/^(?:https?:\/\/|tel:)|\/$/g, '');
}
