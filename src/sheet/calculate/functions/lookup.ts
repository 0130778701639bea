import { column_name } from '../../../core/range/format.js';
import { MAX_COLUMNS, MAX_ROWS } from '../../model/area.js';
import { compare, type Plain } from '../convert.js';
import { Range } from '../range.js';
import { type Context, type Definition, define, type Family } from '../signature.js';
import { doubt, fail, type Matrix, NA, REF, VALUE, type Value, Values } from '../values.js';
import { find_exact, find_nearest, find_sorted, line_at } from './search.js';

export function lookup(): Family {
  const in_table = (is_vertical: boolean): Definition =>
    define(
      ['context', 'plain', 'range', 'integer', 'boolean?'],
      (context, wanted, table, position, is_sorted = true) => {
        if (table.size === 1 && !(table instanceof Range))
          doubt('a value is looked up in something other than a table');
        if (position < 1) return VALUE;
        if (position > (is_vertical ? table.width : table.height)) return REF;
        const found = match(context, wanted, line_of(table, is_vertical, 0), Number(is_sorted));
        return cell_of(table, ...((is_vertical ? [found, position - 1] : [position - 1, found]) as [number, number]));
      },
    );
  const positions = (is_vertical: boolean): Definition =>
    define(['context', 'reference?'], ({ formula, takes_arrays }, range) => {
      const { top, left, bottom, right } = (range ?? formula).area;
      if (!takes_arrays || (!range && formula.kind === 'dynamic')) return is_vertical ? top : left;
      return is_vertical
        ? new Values(bottom - top + 1, 1, (i) => top + i)
        : new Values(1, right - left + 1, (_, j) => left + j);
    });
  return {
    VLOOKUP: in_table(true),
    HLOOKUP: in_table(false),
    LOOKUP: define(['context', 'plain', 'array', 'array?'], (context, wanted, table, results) => {
      const is_vertical = table.height >= table.width;
      const found = match(context, wanted, line_of(table, is_vertical, 0), 1);
      const line = results ?? line_of(table, is_vertical, (is_vertical ? table.width : table.height) - 1);
      return is_line(line) && found < line.size
        ? line_at(line, found)
        : doubt("LOOKUP's results do not fit its values");
    }),
    XLOOKUP: define(
      ['context', 'plain', 'array', 'array', 'lazy??', 'integer??', 'integer??'],
      (context, wanted, line, results, instead, mode = 0, order = 1) => {
        const is_vertical = line.width === 1 && line.height === results.height;
        if (!is_vertical && (line.height > 1 || line.width !== results.width)) return VALUE;
        const found = extended_match(context, wanted, line, mode, order);
        return found >= 0 ? line_of(results, !is_vertical, found) : instead ? instead() : NA;
      },
    ),
    MATCH: define(['context', 'plain', 'range', 'number?'], (context, wanted, line, direction = 1) =>
      is_line(line) ? match(context, wanted, line, Math.sign(direction)) + 1 : NA,
    ),
    XMATCH: define(
      ['context', 'plain', 'array', 'integer??', 'integer??'],
      (context, wanted, line, mode = 0, order = 1) =>
        is_line(line) ? extended_match(context, wanted, line, mode, order) + 1 || NA : VALUE,
    ),
    INDEX: define(['arrays', 'integer', 'integer?', 'integer??'], (tables, row, column, which = 1) =>
      which < 1 ? VALUE : index(tables[which - 1] ?? fail(REF), row, column),
    ),
    OFFSET: define(['reference', 'integer', 'integer', 'number??', 'number??'], offset),
    INDIRECT: define(['context', 'text', 'boolean?'], (context, text, is_a1 = true) =>
      is_a1 ? context.cells_named(text) : doubt('INDIRECT is given a reference in R1C1 style'),
    ),
    ADDRESS: define(['integer', 'integer', 'integer??', 'boolean??', 'text??'], address),
    ROW: positions(true),
    COLUMN: positions(false),
    ROWS: define(['array'], ({ height }) => height),
    COLUMNS: define(['array'], ({ width }) => width),
    HYPERLINK: define(['text', 'any?'], (target, ...label) => (label.length > 0 ? label[0] : target)),
  };
}

function is_line({ height, width }: Matrix): boolean {
  return height === 1 || width === 1;
}

/** One column, or one row. */
function line_of(table: Matrix, is_column: boolean, position: number): Matrix {
  return is_column ? table.part(0, position, table.height, 1) : table.part(position, 0, 1, table.width);
}

/** No other cell of the table has to have its result. */
function cell_of(table: Matrix, row: number, column: number): Value {
  return table.part(row, column, 1, 1).at(0, 0);
}

/** @throws `#N/A` */
function match({ memory }: Context, wanted: Plain, line: Matrix, direction: number): number {
  const found =
    wanted === undefined
      ? -1
      : direction === 0
        ? find_exact(memory, line, wanted)
        : find_sorted(line, wanted, direction);
  return found < 0 ? fail(NA) : found;
}

function extended_match({ memory }: Context, wanted: Plain, line: Matrix, mode: number, order: number): number {
  if (mode === 3) doubt('a search by a regular expression is not known');
  if (mode < -1 || mode > 2 || order === 0 || Math.abs(order) > 2 || (mode === 2 && Math.abs(order) === 2)) throw VALUE;
  // Halving finds what any search does, if the values are in order and no two are equal.
  if (Math.abs(order) === 2 && !is_ordered(line, order))
    doubt('a binary search is given values that are not in strict order');
  const backwards = order === -1;
  const found = find_exact(memory, line, wanted, { wildcards: mode === 2, backwards });
  if (found >= 0 || Math.abs(mode) !== 1) return found;
  return wanted === undefined
    ? doubt('an empty cell is looked up by nearness')
    : find_nearest(line, wanted, mode, backwards);
}

function is_ordered(line: Matrix, direction: number): boolean {
  return line.values().every((value, at, all) => {
    if (value === undefined || typeof value === 'object') return false;
    return at === 0 || direction * compare(all[at - 1] as Plain, value) < 0;
  });
}

function index(table: Matrix, first: number, second: number | undefined): Value {
  if (second === undefined && !is_line(table) && table instanceof Range)
    doubt('INDEX is given one position in rows and columns');
  const [row, column] = second === undefined && table.height === 1 ? [1, first] : [first, second ?? 0];
  if (row < 0 || column < 0) return VALUE;
  if (row > table.height || column > table.width) return REF;
  return table.part(
    Math.max(row - 1, 0),
    Math.max(column - 1, 0),
    row === 0 ? table.height : 1,
    column === 0 ? table.width : 1,
  );
}

function address(row: number, column: number, kind = 1, is_a1 = true, sheet?: string): Value {
  if (!is_a1 || (sheet !== undefined && !/^[a-z]{4}[\w ]*$/i.test(sheet)))
    doubt('ADDRESS is given the R1C1 style, or an unusual name');
  if (row < 1 || row > MAX_ROWS || column < 1 || column > MAX_COLUMNS || kind < 1 || kind > 4) return VALUE;
  const prefix = sheet === undefined ? '' : sheet.includes(' ') ? `'${sheet}'!` : `${sheet}!`;
  return `${prefix}${kind % 2 === 1 ? '$' : ''}${column_name(column)}${kind <= 2 ? '$' : ''}${row}`;
}

/** A negative size reaches up, or to the left. */
function offset(range: Range, rows: number, columns: number, height = range.height, width = range.width): Value {
  if (!Number.isInteger(height) || !Number.isInteger(width)) doubt("OFFSET's size is no whole number");
  return range.part(
    rows + Math.min(height + 1, 0),
    columns + Math.min(width + 1, 0),
    Math.abs(height),
    Math.abs(width),
  );
}
