// Where a formula's references go when a table grows or shrinks: much where they would if rows were inserted or deleted.
import { column_number, MAX_COLUMN } from '../../core/range/parse.js';
import type { Area } from '../model/area.js';
import { Fault } from '../model/failure.js';

export interface Resize {
  sheet: string;
  /** The rows of data as they were. */
  data: Area;
  totals_rows: number;
  /** How many rows it gains, which may be negative. */
  change: number;
  /** Whether an area has any value beside the table. Those values do not move. */
  has_values_beside(area: Area): boolean;
  /** Whether the table's sheet is one of those from one sheet to another. */
  is_between(first: string, last: string): boolean;
}

/** Where a formula stands. */
export interface Context {
  /** The sheet of a reference that names none. */
  sheet?: string;
  /** `'pattern'` is written for each row of the data, so its relative rows stay. `'ranges'` says where a format applies. */
  kind?: 'pattern' | 'ranges';
}

/** The rows and columns of a reference, and whether a `$` fixes each row. */
interface Reference extends Area {
  is_top_fixed: boolean;
  is_bottom_fixed: boolean;
  is_range: boolean;
}

const NAME = String.raw`[\p{L}\p{N}_.]`;
const SHEETS = `(?:'(?:[^']|'')+'|${NAME}+(?::${NAME}+)?)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
/** Text and a table's column are passed over, and so is a reference into another workbook. */
const REFERENCE = /* @__PURE__ */ new RegExp(
  String.raw`"[^"]*"|\[[^\]]*\](?:${NAME}*![$\w:]+)?|(?<![\p{L}\p{N}_.$!:])(?!${CELL}:${SHEETS})(${SHEETS})?(${CELL}(?::\1?${CELL})?|\$?\d+:\$?\d+)(?![\p{L}\p{N}_.(!])|'[^']*'`,
  'gu',
);
const CORNER = /(?:^|:(?:.*!)?)\$?([A-Z]*)(\$?)(\d+)/g;
const AGGREGATE = /\b(?:(?:SUM|AVERAGE|COUNTA?|MIN|MAX)\(|SUBTOTAL\(\d+,)$/i;

/** @throws Fault for a reference across sheets, which cannot move on one of them alone. */
export function follow(formula: string, resize: Resize, context: Context): string {
  return formula.replace(REFERENCE, (whole, prefix = '', text: string | undefined, offset: number) => {
    const [first = '', last] = prefix ? sheets_in(prefix) : [context.sheet];
    const is_there = last ? resize.is_between(first, last) : first.toLowerCase() === resize.sheet.toLowerCase();
    if (!text || !is_there) return whole;
    const old = reference_in(text);
    // For a table of one row, the range of a column is written as a single cell.
    const is_whole_argument =
      AGGREGATE.test(formula.slice(0, offset).slice(-20)) && formula[offset + whole.length] === ')';
    old.is_range ||= context.kind === 'ranges' || (is_whole_argument && context.kind !== 'pattern');
    const rows = moved_rows(old, resize, context);
    if (rows?.top === old.top && rows.bottom === old.bottom) return whole;
    if (last) throw across_sheets(whole, resize);
    return rows ? prefix + with_rows(text, rows) : context.kind === 'ranges' ? whole : '#REF!';
  });
}

/** Gives nothing if the reference was to rows that are gone, and the totals have taken their place. */
function moved_rows(old: Reference, resize: Resize, { kind }: Context): Pick<Area, 'top' | 'bottom'> | undefined {
  const { data, totals_rows, change } = resize;
  if (old.right < data.left || old.left > data.right) return old;
  const is_totals = (row: number): boolean => row > data.bottom && row <= data.bottom + totals_rows;
  const [may_move_top, may_move_bottom] = [old.is_top_fixed, old.is_bottom_fixed].map(
    (is_fixed) => is_fixed || kind !== 'pattern',
  );
  const spans_data = old.is_range && old.bottom === data.bottom && (old.top <= data.top || !may_move_top);
  const top = old.top + (may_move_top && is_totals(old.top) ? change : 0);
  const bottom = old.bottom + (may_move_bottom && (spans_data || is_totals(old.bottom)) ? change : 0);
  if (old.left < data.left || old.right > data.right) {
    const between = { ...old, top: Math.min(old.bottom, bottom) + 1, bottom: Math.max(old.bottom, bottom) };
    return top !== old.top || bottom === old.bottom || resize.has_values_beside(between) ? old : { top, bottom };
  }
  const last = data.bottom + change;
  const meets_totals = totals_rows > 0 && old.bottom <= data.bottom && bottom > last && top <= last + totals_rows;
  if (!meets_totals || !may_move_bottom) return { top, bottom };
  return top <= last ? { top, bottom: last } : undefined;
}

function sheets_in(prefix: string): string[] {
  return prefix
    .replace(/^'|'?!$/g, '')
    .replaceAll("''", "'")
    .split(':');
}

function reference_in(text: string): Reference {
  const [start, end = start] = [...text.matchAll(CORNER)] as [RegExpExecArray, RegExpExecArray?];
  const is_fixed = (corner: RegExpExecArray): boolean => /\$\d+$/.test(corner[0]);
  return {
    top: Number(start[3]),
    bottom: Number(end[3]),
    left: start[1] ? column_number(start[1]) : 1,
    right: end[1] ? column_number(end[1]) : MAX_COLUMN,
    is_top_fixed: is_fixed(start),
    is_bottom_fixed: is_fixed(end),
    is_range: end !== start,
  };
}

function with_rows(text: string, { top, bottom }: Pick<Area, 'top' | 'bottom'>): string {
  const [start, end = top === bottom ? undefined : start] = text.split(':') as [string, string?];
  return start.replace(/\d+$/, `${top}`) + (end ? `:${end.replace(/\d+$/, `${bottom}`)}` : '');
}

function across_sheets(reference: string, { sheet }: Resize): Fault {
  return new Fault('SHEET_CELL', `${reference} spans several sheets, so it cannot follow the table on ${sheet}`, {
    advice: 'refer to each of those sheets by itself',
  });
}
