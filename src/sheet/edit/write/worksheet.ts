// The XML of a new sheet.
import { column_name } from '../../../core/range/format.js';
import { MAX_COLUMNS, MAX_ROWS } from '../../model/area.js';
import type { Cell } from '../../model/cell.js';
import { Fault } from '../../model/failure.js';
import { format_of_code, under_format } from '../../model/number-format/format.js';
import { type Arranged, type ColumnOptions, own_field } from '../../model/tabular.js';
import { ColumnSurvey, wrapped_height } from './column.js';
import { DECLARATION, MAIN } from './package.js';
import type { StyleSheet } from './styles.js';
import { storable, text_element } from './values.js';

const FROZEN_HEADER = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
/** A map holds about 16 million entries, and texts that have not repeated by then are unlikely to. */
const MAX_REMEMBERED = 2 ** 20;

/** The strings of a new workbook, each stored once. */
export class SharedStrings {
  readonly #indexes = new Map<string, number>();
  readonly #texts: string[] = [];

  index_of(text: string): number {
    let index = this.#indexes.get(text);
    if (index === undefined) {
      index = this.#texts.push(text) - 1;
      if (index < MAX_REMEMBERED) this.#indexes.set(text, index);
    }
    return index;
  }

  *xml(): Generator<string> {
    yield `${DECLARATION}<sst xmlns="${MAIN}">`;
    for (const text of this.#texts) yield `<si>${text_element(text)}</si>`;
    yield '</sst>';
  }
}

/** The widths come before the rows, so the cells are checked and measured first. */
export function* worksheet_xml(
  data: Arranged,
  formats: ColumnOptions['formats'],
  styles: StyleSheet,
  strings: SharedStrings,
): Generator<string> {
  const { keys } = data;
  const own_formats = keys.map((key) => own_field(formats, key));
  const columns = own_formats.map((format) => new ColumnSurvey(typeof format === 'string' ? format : undefined));
  const rows = cells_of(data, own_formats, columns);
  const letters = keys.map((_, j) => column_name(j + 1));
  const widths = columns.map(
    (column, j) => `<col min="${j + 1}" max="${j + 1}" width="${column.width()}" customWidth="1"/>`,
  );
  const has_header = data.head !== undefined && keys.length > 0;

  yield `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="${rows.length > 0 ? `A1:${letters.at(-1)}${rows.length}` : 'A1'}"/>`;
  yield `<sheetViews><sheetView workbookViewId="0">${has_header ? FROZEN_HEADER : ''}</sheetView></sheetViews>`;
  yield `${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`;
  const heading = columns.map((column) => (cell: Cell) => ` s="${column.heading_style(cell, styles)}"`);
  const body = columns.map((column) => column.styler(styles));
  const may_wrap = columns.some((column) => column.wraps);
  for (const [i, cells] of rows.entries()) {
    const [number, height] = [`${i + 1}`, may_wrap && wrapped_height(cells)];
    const inner = cells_xml(cells, number, letters, i === 0 && has_header ? heading : body, strings);
    yield `<row r="${number}"${height ? ` ht="${height}"` : ''}>${inner}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function cells_of(
  { keys, head, body }: Arranged,
  formats: readonly unknown[],
  columns: readonly ColumnSurvey[],
): Cell[][] {
  const height = body.length + (head ? 1 : 0);
  if (height > MAX_ROWS || keys.length > MAX_COLUMNS)
    throw new Fault(
      'SHEET_LIMIT',
      `${height} rows of ${keys.length} columns are past a sheet's limit of 1,048,576 by 16,384`,
    );
  if (keys.length === 0) return [];
  const rows: Cell[][] = head ? [keys.map((_, j) => storable(head[j], 1, j + 1))] : [];
  for (const [j, cell] of rows[0]?.entries() ?? []) columns[j]?.note_heading(cell);
  const number_formats = formats.map((format) => (typeof format === 'string' ? format_of_code(format) : undefined));
  for (const values of body) {
    const cells = new Array<Cell>(values.length);
    for (let j = 0; j < values.length; j++) {
      const [value, format] = [values[j], formats[j]];
      cells[j] = storable(
        typeof format === 'function' && value != null ? format(value) : value,
        rows.length + 1,
        j + 1,
      );
      if (typeof format === 'string') cells[j] = under_format(cells[j], () => number_formats[j]);
      columns[j]?.note(cells[j]);
    }
    rows.push(cells);
  }
  return rows;
}

function cells_xml(
  cells: readonly Cell[],
  number: string,
  letters: readonly string[],
  stylers: readonly ((cell: NonNullable<Cell>) => string)[],
  strings: SharedStrings,
): string {
  let xml = '';
  for (let j = 0; j < cells.length; j++) {
    const cell = cells[j];
    if (cell === undefined) continue;
    const start = `<c r="${letters[j]}${number}"${stylers[j]?.(cell)}`;
    if (typeof cell === 'string') xml += `${start} t="s"><v>${strings.index_of(cell)}</v></c>`;
    else if (typeof cell === 'boolean') xml += `${start} t="b"><v>${Number(cell)}</v></c>`;
    else xml += `${start}><v>${typeof cell === 'number' ? cell : cell.serial()}</v></c>`;
  }
  return xml;
}
