// What a reference in a formula stands for.
import type { StoredTable } from '../formats/xlsx/outline.js';
import type { Coordinate, Corner } from '../formula/references.js';
import { type Area, contains, MAX_COLUMNS, MAX_ROWS } from '../model/area.js';
import type { Name } from '../model/document.js';
import { Calendar } from './calendar.js';
import type { Formula, Sheet } from './cells.js';
import { type Node, type Tree, tree_of } from './syntax.js';
import { doubt, VALUE } from './values.js';

export interface PlacedTable {
  sheet: string;
  /** With its header and its totals. */
  area: Area;
  table: Omit<StoredTable, 'area'>;
}

/** What the evaluator needs of a file. */
export interface WorkbookSource {
  date1904: boolean;
  /** In their order. */
  sheets: readonly string[];
  names: readonly Name[];
  tables: readonly PlacedTable[];
  /** It is called once for each sheet that is needed. */
  load(sheet: string): Sheet;
}

/** Where a formula stands, and by how much its relative references are shifted. */
export interface Standpoint {
  formula: Formula;
  rows: number;
  columns: number;
}

export interface SheetArea {
  sheet: string;
  area: Area;
}

type Of<T> = Extract<Node, { type: T }>;

export class Workbook {
  readonly calendar: Calendar;
  readonly #source: WorkbookSource;
  /** These are all by names in lower case. */
  readonly #positions: Map<string, number>;
  readonly #tables: Map<string, PlacedTable & { columns: Map<string, number> }>;
  readonly #names: Map<string, { reference: string; tree?: Tree }>;
  readonly #sheets = new Map<string, Sheet>();

  constructor(source: WorkbookSource) {
    const positions = (names: readonly string[]): Map<string, number> =>
      new Map(names.map((name, at) => [name.toLowerCase(), at]));
    this.#source = source;
    this.calendar = new Calendar(source.date1904);
    this.#positions = positions(source.sheets);
    this.#tables = new Map(
      source.tables.map((own) => [own.table.name.toLowerCase(), { ...own, columns: positions(own.table.columns) }]),
    );
    this.#names = new Map(source.names.map(({ scope, name, reference }) => [name_key(scope, name), { reference }]));
  }

  has_sheet(name: string): boolean {
    return this.#positions.has(name.toLowerCase());
  }

  /** @param name As the workbook spells it. */
  sheet(name: string): Sheet {
    const sheet = this.#sheets.get(name) ?? this.#source.load(name);
    this.#sheets.set(name, sheet);
    return sheet;
  }

  /** One area, unless the reference spans several sheets. */
  cells({ sheets, corners }: Of<'cells'>, { formula, rows, columns }: Standpoint): SheetArea[] {
    const [first, last = first] = corners as [Corner, Corner?];
    const [a, b] = [shifted(first.row, rows, MAX_ROWS) ?? 1, shifted(last.row, rows, MAX_ROWS) ?? MAX_ROWS];
    const c = shifted(first.column, columns, MAX_COLUMNS) ?? 1;
    const d = shifted(last.column, columns, MAX_COLUMNS) ?? MAX_COLUMNS;
    const area = { top: Math.min(a, b), left: Math.min(c, d), bottom: Math.max(a, b), right: Math.max(c, d) };
    if (sheets.length === 0) return [{ sheet: formula.sheet.name, area }];
    const ends = sheets.map((name) => this.#positions.get(name.toLowerCase()) ?? doubt(`there is no sheet '${name}'`));
    return this.#source.sheets.slice(Math.min(...ends), Math.max(...ends) + 1).map((sheet) => ({ sheet, area }));
  }

  /** The formula that a name stands for, and the standpoint for it: a name's references are written for A1. */
  name({ sheet, name }: Of<'name'>, { formula }: Standpoint): [Node, Standpoint] {
    const found = this.#names.get(name_key(sheet ?? formula.sheet.name, name)) ?? this.#names.get(name_key('', name));
    const standpoint = { formula, rows: formula.area.top - 1, columns: formula.area.left - 1 };
    if (!found && this.#tables.has(name)) return [{ type: 'table', name, columns: [], sections: [] }, standpoint];
    if (!found) return doubt(`the name '${name}' is not known`);
    found.tree ??= tree_of(found.reference);
    return [found.tree.root, standpoint];
  }

  /** It has no rows if the table lacks that section. */
  table({ name, columns, sections }: Of<'table'>, { formula }: Standpoint): SheetArea {
    const { top: row, left: column } = formula.area;
    const holds_formula = (own: PlacedTable): boolean =>
      own.sheet === formula.sheet.name && contains(own.area, row, column);
    const found = this.#tables.get((name || (this.#source.tables.find(holds_formula)?.table.name ?? '')).toLowerCase());
    if (!found) return doubt(`the table '${name}' is not known`);
    const { area, table, sheet } = found;
    const [first, last] = [area.top + Number(table.has_header), area.bottom - table.totals_rows];
    const has = (...names: string[]): boolean => names.some((section) => sections.includes(section));
    let top = has('all', 'headers') ? area.top : has('totals') && !has('data') ? last + 1 : first;
    let bottom = has('all', 'totals') ? area.bottom : has('headers') && !has('data') ? first - 1 : last;
    if (has('this row')) {
      if (row < first || row > last) throw VALUE;
      top = bottom = row;
    }
    const ends = columns.map(
      (own) => area.left + (found.columns.get(own.toLowerCase()) ?? doubt(`${table.name} has no column '${own}'`)),
    );
    const [left, right] = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [area.left, area.right];
    return { sheet, area: { top, left, bottom, right } };
  }
}

function name_key(scope: string | undefined, name: string): string {
  return `${scope ?? ''}!${name}`.toLowerCase();
}

/** Past a sheet's edge it starts again, which is how a name refers to the cell above. */
function shifted(coordinate: Coordinate | undefined, by: number, size: number): number | undefined {
  if (!coordinate) return undefined;
  return coordinate.is_fixed ? coordinate.position : ((coordinate.position + by + size - 1) % size) + 1;
}
