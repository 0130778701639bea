// Separated text as a workbook of one sheet.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import { pieces_of } from '../../model/bytes.js';
import type { Cell } from '../../model/cell.js';
import { type Cursor, type Document, new_row, type Request, type Row, trim_cells } from '../../model/document.js';
import type { OpenOptions } from '../../model/options.js';
import { TextDecoding } from './decoding.js';
import { FieldReader } from './fields.js';

/** Up to this size a file's text is kept. A larger one is decoded again for each pass. */
const KEPT = 2 ** 23;
const ROWS_BETWEEN_REPORTS = 2000;

/** Rows from the pieces of a text. */
export class TextRows extends FieldReader {
  constructor(options: OpenOptions) {
    super(options, { max_fields: MAX_COLUMN, doubts_quotes: options.quote == null });
  }

  *rows_in(piece: string, is_last: boolean): Generator<Row> {
    this.write(piece, is_last);
    for (let row = this.next(); row; row = this.next()) yield row;
  }

  /** The next row that is not empty, if all of it has come. */
  next(): Row | undefined {
    const { splitter } = this;
    for (let cells: Cell[] | undefined = splitter?.next(); splitter && cells; cells = splitter.next()) {
      const row = new_row(splitter.row, cells);
      row.fields = cells.length;
      row.has_line_ends = splitter.has_line_ends;
      row.characters = splitter.characters;
      for (let j = 0; j < cells.length; j++) if (cells[j] === '') cells[j] = undefined;
      if (trim_cells(cells).length > 0) return row;
    }
    return undefined;
  }
}

export function open_text(bytes: Uint8Array, options: OpenOptions): Document {
  // Either way, opening tells whether the file is text.
  const first = new TextDecoding(bytes, options);
  const kept = bytes.length <= KEPT ? [first.write(bytes, true)] : undefined;
  if (!kept) for (const _ of decoded(bytes, first));
  return text_document(({ on_progress }) => {
    const reader = new TextRows(options);
    const report = (done: number): unknown => done < bytes.length && on_progress(done / bytes.length);
    return text_cursor(
      reader,
      all_rows(reader, kept ?? decoded(bytes, new TextDecoding(bytes, options)), report),
      first.encoding,
    );
  });
}

function* decoded(bytes: Uint8Array, decoding: TextDecoding): Generator<string> {
  for (const piece of pieces_of(bytes)) yield decoding.write(piece, false);
  yield decoding.write(new Uint8Array(0), true);
}

function* all_rows(reader: TextRows, pieces: Iterable<string>, report: (characters: number) => void): Generator<Row> {
  let done = 0;
  for (const piece of pieces) {
    reader.write(piece, false);
    for (let row = reader.next(); row; row = reader.next()) {
      done += row.characters;
      if (row.number % ROWS_BETWEEN_REPORTS === 0) report(done);
      yield row;
    }
  }
  yield* reader.rows_in('', true);
}

export function text_document(open: (request: Request) => Cursor): Document {
  return { sheets: [{ name: 'Sheet1', hidden: false, open }], names: [], nameless: true };
}

export function text_cursor(reader: TextRows, rows: Iterable<Row>, encoding?: string): Cursor {
  return {
    rows,
    encoding,
    // A quote that is never closed may have changed any row.
    must_finish: true,
    get separator() {
      return reader.separator;
    },
  };
}
