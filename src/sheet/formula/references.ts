// The references of a formula, as its tokens show them. Nothing else in this library decides what a reference is.
import { parseA1Ref, type Token, tokenize, tokenTypes } from '@borgar/fx/xlsx';
import { column_name } from '../../core/range/format.js';
import { column_number } from '../../core/range/parse.js';
import { type Area, MAX_COLUMNS, MAX_ROWS } from '../model/area.js';
import { takes_range } from './range-arguments.js';

/** A row or a column, and whether a `$` fixes it. */
export interface Coordinate {
  position: number;
  is_fixed: boolean;
}

/** A whole column has no row, and a whole row no column. */
export interface Corner {
  row: Coordinate | undefined;
  column: Coordinate | undefined;
}

export interface Reference {
  text: string;
  /** What stands before the first corner, and between the two. */
  prefix: string;
  joint: string;
  /** One for a cell. The top one is first. */
  corners: Corner[];
  /** None for the formula's own sheet, and two for the sheets from one to another. */
  sheets: string[];
  is_in_other_workbook: boolean;
  /** Whether it stands where a function takes any number of cells. */
  is_range_argument: boolean;
}

/** A formula's text, cut around its references. */
export type Pieces = readonly (string | Reference)[];

interface Call {
  name: string;
  argument: number;
}

/** Decodes the end of a token that is a range. */
const CORNERS = /^(\$?[a-z]*\$?\d*)(?:(\.?:\.?)(\$?[a-z]*\$?\d*))?$/i;
const COORDINATES = /^(?:(\$?)([a-z]+))?(?:(\$?)(\d+))?$/i;

export function pieces_of(formula: string): Pieces {
  const tokens = tokenize(formula, { negativeNumbers: false });
  const pieces: (string | Reference)[] = [];
  const calls: Call[] = [];
  for (const [at, { type, value }] of tokens.entries()) {
    if (type === tokenTypes.REF_RANGE || type === tokenTypes.REF_BEAM) {
      add_reference(pieces, reference_of(value, is_range_argument(tokens, at, calls)));
      continue;
    }
    pieces.push(value);
    const call = calls.at(-1);
    if (type !== tokenTypes.OPERATOR) continue;
    if (value === '(' || value === '{')
      calls.push({
        name: tokens[at - 1]?.type === tokenTypes.FUNCTION ? (tokens[at - 1] as Token).value : '',
        argument: 1,
      });
    else if (value === ')' || value === '}') calls.pop();
    else if (value === ',' && call) call.argument++;
  }
  return pieces;
}

export function references_in(pieces: Pieces): Reference[] {
  return pieces.filter((piece) => typeof piece !== 'string');
}

/** The formula with the corners that `change` gives for each reference. It gives none for one whose cells are gone. */
export function with_corners(pieces: Pieces, change: (reference: Reference) => readonly Corner[] | undefined): string {
  let formula = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') formula += piece;
    else {
      const corners = change(piece);
      formula +=
        corners === piece.corners
          ? piece.text
          : piece.prefix + (corners?.map(text_of_corner).join(piece.joint) ?? '#REF!');
    }
  }
  return formula;
}

export function area_of_corners([first, last = first]: readonly Corner[]): Area {
  const [left, right] = [first?.column?.position ?? 1, last?.column?.position ?? MAX_COLUMNS];
  const [top, bottom] = [first?.row?.position ?? 1, last?.row?.position ?? MAX_ROWS];
  return { top, bottom, left: Math.min(left, right), right: Math.max(left, right) };
}

/** `Data!B2:Data!B4` is three tokens, and one range. */
function add_reference(pieces: (string | Reference)[], reference: Reference): void {
  const earlier = pieces.at(-1) === ':' ? pieces.at(-2) : undefined;
  const is_cell = ({ corners }: Reference): boolean => corners.length === 1;
  if (typeof earlier !== 'object' || !is_cell(earlier) || !is_cell(reference) || earlier.prefix !== reference.prefix)
    pieces.push(reference);
  else {
    const corners = top_first([...earlier.corners, ...reference.corners]);
    pieces.splice(-2, 2, {
      ...earlier,
      text: `${earlier.text}:${reference.text}`,
      joint: `:${reference.prefix}`,
      corners,
    });
  }
}

function reference_of(text: string, is_range_argument: boolean): Reference {
  const prefix = text.slice(0, text.lastIndexOf('!') + 1);
  const [, first = '', joint = ':', last] = CORNERS.exec(text.slice(prefix.length)) ?? [];
  const { sheetName, workbookName } = (prefix && parseA1Ref(text)) || {};
  return {
    text,
    prefix,
    joint,
    corners: last === undefined ? [corner_of(first)] : top_first([corner_of(first), corner_of(last)]),
    sheets: !sheetName ? [] : prefix.includes(':') ? `${sheetName}:${sheetName}`.split(':').slice(0, 2) : [sheetName],
    // In a chart, the workbook itself is number 0.
    is_in_other_workbook: Boolean(workbookName) && workbookName !== '0',
    is_range_argument,
  };
}

function corner_of(text: string): Corner {
  const [, column_mark, letters, row_mark, digits] = COORDINATES.exec(text) ?? [];
  return {
    row: digits ? { position: Number(digits), is_fixed: row_mark === '$' } : undefined,
    column: letters ? { position: column_number(letters), is_fixed: column_mark === '$' } : undefined,
  };
}

function top_first(corners: Corner[]): Corner[] {
  const [{ row: first, column: left }, { row: last, column: right }] = corners as [Corner, Corner];
  return (first?.position ?? 0) > (last?.position ?? 0)
    ? [
        { row: last, column: left },
        { row: first, column: right },
      ]
    : corners;
}

function text_of_corner({ row, column }: Corner): string {
  return (
    (column ? (column.is_fixed ? '$' : '') + column_name(column.position) : '') +
    (row ? (row.is_fixed ? '$' : '') + row.position : '')
  );
}

function is_range_argument(tokens: readonly Token[], at: number, calls: readonly Call[]): boolean {
  const beside = (step: number): string | undefined =>
    tokens[at + (tokens[at + step]?.value.trim() === '' ? 2 * step : step)]?.value;
  const call = calls.findLast(({ name }) => name !== '');
  const is_whole = call === calls.at(-1) && /^[(,]$/.test(beside(-1) ?? '') && /^[),]$/.test(beside(1) ?? '');
  return call !== undefined && takes_range(call.name, call.argument, is_whole);
}
