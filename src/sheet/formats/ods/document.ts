// An OpenDocument spreadsheet, in a zip or as one flat file of XML.

import { type Cursor, type Document, type Request, type Row, type Steps, taken } from '../../model/document.js';
import { Fault } from '../../model/failure.js';
import type { Archive } from '../archive/zip.js';
import { each_element } from '../xml/elements.js';
import { XmlReader, type XmlSource } from '../xml/reader.js';
import { type OdsStyles, read_styles } from './formats.js';
import { NAMESPACES, Outline } from './outline.js';
import { TableListener } from './table.js';

/** Gives the XML that holds the cells, for a pass at some pace. */
export type Content = (pace: Request['pace']) => XmlSource & { fraction_read: number };

export function open_ods(archive: Archive, pace: Request['pace']): Steps<Document> {
  if (archive.has('META-INF/manifest.xml')) {
    each_element(archive.part('META-INF/manifest.xml'), ({ name }) => {
      if (name === 'encryption-data') throw new Fault('SHEET_FORMAT', 'it is encrypted: save it without a password');
    });
  }
  const styles = (): XmlSource[] => (archive.has('styles.xml') ? [archive.part('styles.xml')] : []);
  return open_content((at) => archive.part('content.xml', at), pace, styles);
}

/** The names come last, so opening skims to the end. It keeps no cell. */
export function* open_content(
  content: Content,
  pace: Request['pace'],
  styles = (): XmlSource[] => [],
): Steps<Document> {
  const outline = new Outline();
  yield* new XmlReader(content(pace), outline, NAMESPACES).steps();
  if (!outline.is_spreadsheet) throw new Fault('SHEET_FORMAT', 'it is an OpenDocument file, but no spreadsheet');
  let known: OdsStyles | undefined;

  function open(index: number, request: Request): Cursor {
    known ??= read_styles([...styles(), content('start')]);
    const source = content(request.pace);
    const listener = new TableListener(index, request, known);
    function* rows(): Generator<Row> {
      const reader = new XmlReader(source, listener, NAMESPACES);
      while (!listener.is_done && reader.step()) {
        request.on_progress(source.fraction_read);
        yield* taken(listener.rows);
      }
    }
    return { rows: rows(), has_merged_rows: true, hidden_columns: listener.hidden_columns };
  }

  const sheets = outline.tables.map((table, index) => ({ ...table, open: (request: Request) => open(index, request) }));
  // LibreOffice keeps copies of other files' sheets, under names such as 'file:///a.ods'#Sheet1.
  return { sheets: sheets.filter(({ name }) => !/^'.*'#/.test(name)), names: outline.names };
}
