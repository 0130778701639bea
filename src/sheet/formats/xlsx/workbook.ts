// An Office Open XML workbook (ECMA-376), Transitional or Strict.

import type { Document } from '../../model/document.js';
import type { Styles } from '../../model/number-format/styles.js';
import type { Archive } from '../archive/zip.js';
import { read_outline, read_table } from './outline.js';
import { document_of } from './package.js';
import { link_addresses, path_of_type, relationships_of } from './relationships.js';
import { SharedStrings } from './strings.js';
import { read_styles } from './styles.js';
import { Surroundings } from './surroundings.js';
import { open_worksheet } from './worksheet.js';

/** Gives nothing if the part at `path` is no workbook's. */
export function open_xlsx(archive: Archive, path: string): Document | undefined {
  const outline = read_outline(archive, path);
  if (!outline) return undefined;
  const related = relationships_of(archive, path);
  const strings_path = path_of_type(archive, related, 'sharedStrings');
  const styles_path = path_of_type(archive, related, 'styles');
  let styles: Styles | undefined;
  let kept: SharedStrings | undefined;

  return document_of(archive, outline, related, read_table, (sheet_path, request) => {
    styles ??= styles_path ? read_styles(archive.part(styles_path)) : [];
    // Strings that have been read serve the next pass too, unless this one fails halfway.
    const strings = kept ?? new SharedStrings(strings_path ? archive.part(strings_path, request.pace) : undefined);
    kept = undefined;
    strings.limit_to(request.max_cells);
    const { zone, details, pace, max_cells, skips_hidden, on_progress } = request;
    const context = {
      zone,
      details,
      pace,
      max_cells,
      skips_hidden,
      on_progress,
      styles,
      strings,
      date1904: outline.date1904,
    };
    const surroundings = new Surroundings(request.details ? link_addresses(archive, sheet_path) : undefined);
    return open_worksheet(archive.part(sheet_path, request.pace), context, surroundings, () => {
      kept = strings;
    });
  });
}
