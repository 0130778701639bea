// Opens a file by the format that its content shows.

import { type Document, finished, type Request, type Steps } from '../model/document.js';
import { Fault } from '../model/failure.js';
import type { OpenOptions } from '../model/options.js';
import { Archive } from './archive/zip.js';
import { open_html } from './html/document.js';
import { open_content, open_ods } from './ods/document.js';
import { format_of } from './sniff.js';
import { open_text } from './text/document.js';
import { open_biff, open_compound_file } from './xls/workbook.js';
import { open_xlsb } from './xlsb/workbook.js';
import { main_part } from './xlsx/package.js';
import { open_xlsx } from './xlsx/workbook.js';
import { flat_source } from './xml/source.js';
import { open_xml2003 } from './xml2003/document.js';

export function open_document(bytes: Uint8Array, options: OpenOptions): Document {
  return finished(opening(bytes, options, 'whole'));
}

export function* opening(bytes: Uint8Array, options: OpenOptions, pace: Request['pace']): Steps<Document> {
  const format = format_of(bytes, options);
  // An xls names its own.
  const code_page = options.encoding === 'auto' ? undefined : options.encoding;
  switch (format) {
    case 'text':
      return open_text(bytes, options);
    case 'zip':
      return yield* open_archive(new Archive(bytes), pace);
    case 'compound':
      return open_compound_file(bytes, code_page);
    case 'biff':
      return open_biff({ bytes, is_short: false }, code_page);
    case 'html':
      return yield* open_html(bytes, options);
    case 'xml2003':
      return yield* open_xml2003(bytes);
    case 'flat_ods':
      return yield* open_content(() => flat_source(bytes), pace);
    default:
      throw new Fault('SHEET_FORMAT', `it is ${format.refusal}`);
  }
}

function* open_archive(archive: Archive, pace: Request['pace']): Steps<Document> {
  if (archive.has('content.xml')) return yield* open_ods(archive, pace);
  const path = main_part(archive);
  const document =
    path === undefined ? undefined : path.endsWith('.bin') ? open_xlsb(archive, path) : open_xlsx(archive, path);
  if (document) return document;
  const kind = archive.has('Index/Document.iwa') ? "a file of Apple's Numbers" : 'a zip file that holds no workbook';
  throw new Fault('SHEET_FORMAT', `it is ${kind}: save it as xlsx, ods or CSV`);
}
