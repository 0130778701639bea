// A pivot table keeps a copy of its source, which only a spreadsheet program can renew.
import { type Area, stored_area } from '../../model/area.js';
import type { BookEditor } from './book.js';
import { attribute, edited, elements, with_attributes } from './xml.js';

export function refresh_pivots_on_opening(book: BookEditor): void {
  for (const { path } of book.parts_of_type('pivotCacheDefinition'))
    if (may_differ(book, path))
      book.parts.edit(path, (xml) =>
        edited(xml, 'pivotCacheDefinition', (root) => with_attributes(root, { refreshOnLoad: 1 })),
      );
}

/** By sheet, the cells of the pivot tables that show what their sources no longer hold. */
export function outdated_pivots(book: BookEditor): Map<string, Area[]> {
  const found = new Map<string, Area[]>();
  for (const { path, sheet } of book.parts_of_type('pivotTable')) {
    const caches = book.parts.related(path).filter(({ type }) => type === 'pivotCacheDefinition');
    if (sheet === undefined || !caches.some((cache) => may_differ(book, cache.path))) continue;
    const areas = [...elements(book.parts.text(path), 'location')].flatMap(
      (own) => stored_area(attribute(own, 'ref')) ?? [],
    );
    found.set(sheet, [...(found.get(sheet) ?? []), ...areas]);
  }
  return found;
}

function may_differ(book: BookEditor, path: string): boolean {
  const xml = book.parts.text(path);
  return ['worksheetSource', 'rangeSet'].some((name) =>
    [...elements(xml, name)].some((source) => {
      const table = book.tables.find((own) => own.table.name === attribute(source, 'name'));
      const sheet = table?.sheet ?? attribute(source, 'sheet');
      // A name may stand for any cells.
      return (sheet === undefined ? book.sheet_names : [sheet]).some((own) => book.open_sheet(own)?.grid.is_changed);
    }),
  );
}
