// A workbook of Excel 2003 or before, in a compound file or as a bare stream of records.
import type { Optional } from '../../../core/arguments.js';
import { describe } from '../../../core/describe.js';
import type { Document, Sheet } from '../../model/document.js';
import { damaged, Fault } from '../../model/failure.js';
import { CompoundFile } from './compound.js';
import { Globals } from './globals.js';
import { Names } from './names.js';
import { CONTENT, Records, TYPE } from './records.js';
import { type BiffStream, open_sheet } from './sheet.js';

/** What else is kept in a compound file, by a stream that it has. */
const OTHERS = {
  EncryptedPackage: 'an encrypted workbook: save it as xlsx without a password',
  WordDocument: 'a Word document, not a spreadsheet',
  'PowerPoint Document': 'a PowerPoint presentation, not a spreadsheet',
  '__properties_version1.0': 'an Outlook message: save its attachment',
};
const IS_DIALOG = 0x10;

interface ListedSheet {
  name: string;
  hidden: boolean;
  is_worksheet: boolean;
  start: number;
}

export function open_compound_file(bytes: Uint8Array, encoding: Optional<string>): Document {
  const file = read_container(bytes);
  const stream = file.stream('Workbook') ?? file.stream('Book');
  if (stream) return open_biff(stream, encoding);
  const [, kind = 'a file of Office 97 to 2003 that holds no workbook'] =
    Object.entries(OTHERS).find(([name]) => file.has(name)) ?? [];
  throw new Fault('SHEET_FORMAT', `it is ${kind}`);
}

/** Of a file that is both encrypted and damaged, the first is the more useful to know. */
function read_container(bytes: Uint8Array): CompoundFile {
  try {
    return new CompoundFile(bytes);
  } catch (error) {
    const is_encrypted = new TextDecoder('utf-16le').decode(bytes.subarray(0, 2 ** 20)).includes('EncryptedPackage');
    throw is_encrypted ? new Fault('SHEET_FORMAT', `it is ${OTHERS.EncryptedPackage}`) : error;
  }
}

export function open_biff(stream: BiffStream, encoding: Optional<string>): Document {
  const records = new Records(stream.bytes);
  if (!records.next() || !records.is_start_of_substream) throw damaged('its workbook does not start as one');
  const { version, content } = records.substream();
  const globals = new Globals(stream.bytes, version, encoding);
  if (content === CONTENT.WORKBOOK_4 && version === 4) return open_bundle(stream, records, globals, encoding);
  if (content === 0x20 || content === 0x40)
    throw new Fault('SHEET_FORMAT', 'it is a chart or a macro sheet, and has no sheet of cells');

  const names = new Names();
  const listed: ListedSheet[] = [];
  read_globals(records, globals, () => {
    if (records.type === TYPE.BOUND_SHEET) listed.push(read_listing(records, globals));
    else names.hear(records, globals);
  });
  if (content === CONTENT.GLOBALS && records.type !== TYPE.EOF) throw damaged('it ends before its sheets');
  // A file of one sheet has no list, and its cells are among the other records.
  if (content !== CONTENT.GLOBALS && listed.length === 0)
    listed.push({ name: 'Sheet1', hidden: false, is_worksheet: true, start: 0 });
  else if (!listed.every(({ start }) => start >= records.end && starts_substream(stream, start)))
    find_in_order(records, listed);
  const sheets = listed.filter(({ is_worksheet, start }) => is_worksheet && !is_dialog(stream, start));
  return {
    sheets: sheets.map((sheet) => sheet_of(stream, sheet, globals)),
    names: names.read(
      records,
      globals,
      listed.map(({ name }) => name),
    ),
  };
}

/** Excel 4 keeps whole files of one sheet within its workbook. */
function open_bundle(stream: BiffStream, records: Records, outer: Globals, encoding: Optional<string>): Document {
  const sheets: Sheet[] = [];
  read_globals(records, outer, () => {
    if (records.type !== TYPE.SHEET_HEADER_4) return;
    records.skip(4);
    const name = outer.text(records, records.u8());
    if (!starts_substream(stream, records.end) || !records.next()) return;
    const { start } = records;
    const is_worksheet = records.substream().content === CONTENT.WORKSHEET;
    const globals = new Globals(stream.bytes, 4, encoding, outer);
    read_globals(records, globals, () => {});
    if (is_worksheet) sheets.push(sheet_of(stream, { name, hidden: false, is_worksheet, start }, globals));
  });
  return { sheets, names: [] };
}

/** Goes to the end of a substream. */
function read_globals(records: Records, globals: Globals, hear: () => void): void {
  while (records.next() && records.type !== TYPE.EOF) {
    if (records.is_start_of_substream) records.skip_substream();
    else {
      globals.hear(records);
      hear();
    }
  }
}

function read_listing(records: Records, globals: Globals): ListedSheet {
  const [start, visibility, kind] = [records.u32(), records.u8(), records.u8()];
  return { name: globals.text(records, records.u8()), hidden: (visibility & 3) !== 0, is_worksheet: kind === 0, start };
}

/** Where the stated offsets are wrong, the sheets follow the globals in the order of their list. */
function find_in_order(records: Records, listed: readonly ListedSheet[]): void {
  const starts: number[] = [];
  while (starts.length < listed.length && records.next()) {
    if (!records.is_start_of_substream) continue;
    starts.push(records.start);
    records.skip_substream();
  }
  const worksheets = listed.filter(({ is_worksheet }) => is_worksheet);
  if (worksheets.every(({ start }) => starts.includes(start))) return;
  for (const [index, sheet] of listed.entries()) {
    const start = starts[index];
    if (start === undefined && sheet.is_worksheet) throw damaged(`it lacks the sheet ${describe(sheet.name)}`);
    sheet.start = start ?? 0;
  }
}

function starts_substream({ bytes }: BiffStream, start: number): boolean {
  return bytes[start] === 9 && [0, 2, 4, 8].includes(bytes[start + 1] ?? 1);
}

/** That flag is among a sheet's first records. */
function is_dialog({ bytes }: BiffStream, start: number): boolean {
  const records = new Records(bytes, start);
  for (let left = 30; left > 0 && records.next() && records.type !== TYPE.EOF; left--)
    if (records.type === TYPE.SHEET_FLAGS && records.left > 0) return start > 0 && (records.u8() & IS_DIALOG) !== 0;
  return false;
}

function sheet_of(stream: BiffStream, { name, hidden, start }: ListedSheet, globals: Globals): Sheet {
  return { name, hidden, open: (request) => open_sheet(stream, start, globals, request) };
}
