// Finds the formulas whose stored results no longer hold. It goes by their text, so it can tell for those that cannot be computed too.
import { type Area, overlap, text_of_area } from '../model/area.js';
import { AreaIndex } from '../model/area-index.js';
import type { Formula } from './cells.js';
import type { Node } from './syntax.js';
import { CellError, Uncertain } from './values.js';
import type { SheetArea, Standpoint, Workbook } from './workbook.js';

export interface Changes {
  has_changed(sheet: string, area: Area): boolean;
  has_moved_rows: boolean;
}

/** An area, and the formulas that read it. */
interface Watch {
  area: Area;
  formulas: Formula[];
}

/** These may give another result each time, or read cells that their arguments do not name. */
const VOLATILE = /^(?:TODAY|NOW|RAND\w*|OFFSET|INDIRECT|CELL|INFO|GETPIVOTDATA)$/;
/** These read as many cells of their last range as their first one has. */
const RESIZING = /^(?:SUM|AVERAGE)IF$/;
const MAX_NAMES = 200;

/** Sets each kept formula waiting that is volatile, or depends on a changed cell or on a formula that is not kept. */
export function mark_outdated(book: Workbook, formulas: readonly Formula[], changes: Changes): void {
  const watches = new Map<string, Map<string, Watch>>();
  for (const formula of formulas) {
    const inputs = formula.state === 'kept' ? inputs_of(book, formula, changes.has_moved_rows) : [];
    if (!inputs) formula.state = 'waiting';
    for (const { sheet, area } of inputs ?? []) {
      const [own, key] = [watches.get(sheet) ?? new Map<string, Watch>(), text_of_area(area)];
      if (!own.get(key)?.formulas.push(formula)) watches.set(sheet, own.set(key, { area, formulas: [formula] }));
    }
  }
  const outdated = formulas.filter(({ state }) => state !== 'kept');
  const outdate = (watch: Watch): void => {
    for (const formula of watch.formulas.splice(0)) {
      if (formula.state !== 'kept') continue;
      formula.state = 'waiting';
      outdated.push(formula);
    }
  };
  for (const [sheet, own] of watches)
    for (const watch of own.values()) if (changes.has_changed(sheet, watch.area)) outdate(watch);
  const indexes = new Map(
    Array.from(watches, ([sheet, own]) => [
      sheet,
      new AreaIndex([...own.values()].filter((watch) => watch.formulas.length > 0)),
    ]),
  );
  // The list grows meanwhile.
  for (const { sheet, area } of outdated) {
    if (area.top === area.bottom && area.left === area.right)
      indexes.get(sheet.name)?.take(area.top, area.left).forEach(outdate);
    else for (const watch of watches.get(sheet.name)?.values() ?? []) if (overlap(watch.area, area)) outdate(watch);
  }
}

/** All the cells that a formula may read, or nothing if there is no telling. */
function inputs_of(book: Workbook, formula: Formula, has_moved_rows: boolean): SheetArea[] | undefined {
  let names = 0;
  const areas_of = (node: Node, standpoint: Standpoint, variables: ReadonlySet<string>): SheetArea[] => {
    if (node.type === 'cells') return book.cells(node, standpoint);
    if (node.type === 'table') return [book.table(node, standpoint)];
    if (node.type === 'unknown' && !node.is_outside) throw new Uncertain(node.reason);
    if (node.type === 'name' && !variables.has(node.name)) {
      if (++names > MAX_NAMES) throw new Uncertain('too many names');
      return areas_of(...book.name(node, standpoint), new Set());
    }
    if (node.type !== 'call') return [];
    const { name, nodes } = node;
    if (VOLATILE.test(name) || (name === 'ROW' && has_moved_rows)) throw new Uncertain('volatile');
    const declared =
      name === 'LET'
        ? nodes.flatMap((own, at) => (own.type === 'name' && at % 2 === 0 && at < nodes.length - 1 ? own.name : []))
        : [];
    const known = declared.length > 0 ? new Set([...variables, ...declared]) : variables;
    const lists = nodes.map((own) => areas_of(own, standpoint, known));
    if (name === ':' && variables.size > 0) throw new Uncertain('a range between variables');
    if (name === ':') return spans(lists.flat());
    const [model] = RESIZING.test(name) ? (lists[0] ?? []) : [];
    return [...lists.flat(), ...(model ? (lists[2] ?? []).map((own) => resized(own, model.area)) : [])];
  };
  try {
    return areas_of(formula.tree.root, { formula, rows: formula.rows, columns: formula.columns }, new Set());
  } catch (error) {
    if (error instanceof Uncertain || error instanceof CellError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** On each sheet, the area that holds all those given. */
function spans(areas: readonly SheetArea[]): SheetArea[] {
  const found = new Map<string, Area>();
  for (const { sheet, area } of areas) {
    const { top, left, bottom, right } = found.get(sheet) ?? area;
    found.set(sheet, {
      top: Math.min(top, area.top),
      left: Math.min(left, area.left),
      bottom: Math.max(bottom, area.bottom),
      right: Math.max(right, area.right),
    });
  }
  return Array.from(found, ([sheet, area]) => ({ sheet, area }));
}

function resized({ sheet, area }: SheetArea, { top, left, bottom, right }: Area): SheetArea {
  return { sheet, area: { ...area, bottom: area.top + bottom - top, right: area.left + right - left } };
}
