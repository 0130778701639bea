// The errors for a layout whose evidence points both ways. Each names the row, and the option that settles it.
import { describe } from '../../core/describe.js';
import { option, phrase } from '../../core/phrase.js';
import { column_name } from '../../core/range/format.js';
import { type Area, range_of } from '../model/area.js';
import { Fault, NAME_THE_SEPARATOR } from '../model/failure.js';
import type { BodyRow } from './features/body-row.js';
import type { Label } from './features/labels.js';
import type { Head } from './head.js';
import type { TableSettings } from './header.js';
import { type Line, sorts_in, width_of } from './line.js';
import { is_figure } from './sorts.js';

/** @param lines All the rows that were looked at. */
export function no_header(
  { first_record, lines: best }: Head,
  lines: readonly Line[],
  { separator, area }: TableSettings,
): Fault {
  const { number, cells } = first_record;
  const above = lines[lines.indexOf(first_record) - 1];
  const place = { row: number };
  if (separator === ',' && above?.fields === 1 && cells.length === 2 && cells.every(is_figure))
    return new Fault('SHEET_HEADER', `row ${number} holds two numbers, or one with a decimal comma`, {
      place,
      advice: phrase`give ${option('separator', ';')} if there is one column, or else ${option('header')} to name the two`,
    });
  const [first = number, last = first] = [best[0]?.number, best.at(-1)?.number];
  const rows = first === last ? `row ${first} is` : `rows ${first} to ${last} are`;
  const header_row = phrase`${option('header_row', first === last ? first : [first, last])} if ${first === last && first === number ? 'that row is' : rows} the header`;
  // With that option every row of the range is a record, so the range has to leave out the titles.
  const range = `${column_name(area.left)}${number}:${column_name(area.left + width_of(lines) - 1)}`;
  const header = phrase`${option('header')} to name the columns${above ? ` (and the range ${range}, if the text above is a title)` : ''}`;
  const other = separator === undefined ? '' : phrase`; or ${NAME_THE_SEPARATOR}`;
  const held = sorts_in(first_record).includes('number') ? 'numbers' : 'values';
  return new Fault('SHEET_HEADER', `row ${number} holds ${held} where a header should be`, {
    place,
    advice: phrase`give ${header}, or ${header_row}${other}`,
  });
}

export function one_column({ number }: Line): Fault {
  return new Fault(
    'SHEET_HEADER',
    `row ${number} may be a header, or a value of the one column that is named above it`,
    {
      place: { row: number },
      advice: phrase`give ${option('header_row', number)} if it is the header, or else a separator that the file lacks, such as ${option('separator', '|')}`,
    },
  );
}

/** @param without_notes The table's range, if notes follow it. */
export function does_not_add_up(row: BodyRow, side: 'above' | 'below', without_notes: Area | undefined): Fault {
  const { line, table, filled } = row;
  const label = row.entry.label as Label;
  const sum_of = (at: number): number =>
    row.above(row.index).reduce((sum, other) => sum + (table.amounts.read(other.line.cells[at], at) || 0), 0);
  const is_doubled = filled.some((at) => Math.abs(sum_of(at) / table.amounts.read(line.cells[at], at) - 2) < 0.01);
  // That option would make records of the notes too.
  const keep = phrase`${option('totals', 'keep')}${without_notes ? ` and the range ${range_of(without_notes)}` : ''}`;
  const skip = phrase`${option('totals', 'skip')} to leave it out, or ${keep} to make it a record`;
  const claim = `row ${line.number} is labelled ${describe(label.text)}, but is not the sum of the rows ${side}`;
  return new Fault('SHEET_HEADER', is_doubled ? `${claim}: they add up to twice as much` : claim, {
    place: { row: line.number, column: table.settings.area.left + label.index },
    advice: is_doubled
      ? phrase`if some of them are subtotals, label those Subtotal; otherwise give ${skip}`
      : phrase`give ${skip}`,
  });
}

export function totals_beside_record({ line, entry, table }: BodyRow): Fault {
  return new Fault(
    'SHEET_HEADER',
    `row ${line.number} seems to hold one table's totals beside another table's record`,
    {
      place: { row: line.number, column: table.settings.area.left + (entry.label as Label).index },
      advice: phrase`give the range of one table, or ${option('totals', 'keep')} to make every row a record`,
    },
  );
}

export function two_tables(first: Area, second: Area): Fault {
  const ranges = `${range_of(first)} and ${range_of(second)}`;
  return new Fault('SHEET_HEADER', `row ${second.top} seems to start another table, so there are two: ${ranges}`, {
    place: { row: second.top },
    advice: phrase`give one of those ranges, or ${option('totals', 'keep')} to make every row a record`,
  });
}
