// Gives new rows the look of the last old one. It is done once all cells have moved and all references have followed.
import { area_of_corners, pieces_of, references_in } from '../../formula/references.js';
import { shift_formula } from '../../formula/shift.js';
import { type Area, contains, overlap, stored_area, text_of_area } from '../../model/area.js';
import { formula_in, pattern_at, text_of_formula, with_formula } from './formulas.js';
import { has_content } from './grid.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element, edited, elements, escape_xml, first, with_attributes, xml_of } from './xml.js';

export interface NewRows {
  /** The last old row, in the columns that have grown. */
  model: Area;
  count: number;
  /** Whether they were inserted across the whole sheet. */
  are_whole: boolean;
}

/** The columns of a range, and with them those of the formulas beside it that belong to its rows, such as a line's total. */
export function with_own_formulas(editor: SheetEditor, area: Area): Area {
  const { grid } = editor;
  const row = area.bottom;
  const belongs = (column: number, cell: Element): boolean => {
    const formula = formula_in(cell);
    const references = formula ? references_in(pieces_of(text_of_formula(formula))) : [];
    const of_row = references.filter(
      ({ sheets, corners }) =>
        sheets.length === 0 && corners.every((corner) => corner.row?.position === row && !corner.row.is_fixed),
    );
    if (area.top === row) return of_row.length > 0;
    return (
      pattern_at(grid, row, column) !== undefined ||
      of_row.some(({ corners }) => overlap(area_of_corners(corners), area))
    );
  };
  const columns = [...grid.cells(row)]
    .filter(([column, cell]) => belongs(column, cell) && !editor.table_at(row, column))
    .map(([column]) => column);
  const [left, right] = [
    columns.reduce((a, b) => Math.min(a, b), area.left),
    columns.reduce((a, b) => Math.max(a, b), area.right),
  ];
  return {
    ...area,
    left: Math.min(left, editor.merged_at(row, left)?.left ?? left),
    right: Math.max(right, editor.merged_at(row, right)?.right ?? right),
  };
}

/** Heights, sparklines, and the styles of the cells beside them. */
export function dress_rows(editor: SheetEditor, { model, count, are_whole }: NewRows): void {
  const { grid } = editor;
  const row = model.top;
  const look = grid.look_of(row);
  const beside = are_whole ? styles_beside(editor, model, row + count + 1) : [];
  for (let number = row + 1; are_whole && number <= row + count; number++) {
    if (number === row + 1 || !grid.is_new_row(number)) grid.set_row_attributes(number, look);
    for (const [column, cell] of beside) if (!grid.get(number, column)) grid.set(number, column, cell);
  }
  grid.tail = edited(grid.tail, 'sparkline', (sparkline) => {
    const area = stored_area(first(sparkline.inner, 'sqref')?.inner);
    if (!area || !contains(model, area.top, area.left)) return undefined;
    return Array.from({ length: count + 1 }, (_, k) =>
      xml_of(k === 0 ? sparkline : sparkline_below(sparkline, area, k)),
    ).join('');
  });
}

/** The styles, the formulas and the merged areas of a range's last row. A table has its own way to fill its columns. */
export function copy_last_row(editor: SheetEditor, { model, count }: NewRows): void {
  const { grid } = editor;
  // A cell that has neither a style nor a formula needs no copy.
  const cells = [...grid.cells_in(model)].filter(([, , cell]) => attribute(cell, 's') || formula_in(cell));
  const patterns = new Map(cells.map(([row, column]) => [column, pattern_at(grid, row, column)]));
  for (const [row, column] of grid.cells_in({ ...model, top: model.top + 1, bottom: model.top + count }))
    grid.set(row, column, undefined);
  for (let k = 1; k <= count; k++) {
    for (const [row, column, cell] of cells) {
      const [blank, formula] = [editor.new_cell(Number(attribute(cell, 's') ?? 0)), formula_in(cell)];
      const array = formula && stored_area(attribute(formula, 'ref'));
      if (!formula || (array && array.top < array.bottom)) grid.set(row + k, column, blank);
      else {
        const own = array
          ? with_attributes(formula, { ref: text_of_area({ ...array, top: row + k, bottom: row + k }) })
          : formula;
        const text = patterns.get(column)?.(k) ?? shift_formula(text_of_formula(formula), k, 0);
        grid.set(row + k, column, with_formula(cell, own, text));
      }
    }
  }
  const merged = editor.merged.filter(
    ({ area }) =>
      area.top === model.top && area.bottom === model.top && area.left >= model.left && area.right <= model.right,
  );
  editor.merge(
    Array.from({ length: count }, (_, k) =>
      merged.map(({ area }) => ({ ...area, top: area.top + k + 1, bottom: area.top + k + 1 })),
    ).flat(),
  );
}

/** A margin or a background goes on beside the new rows. A label's or a box's style does not. */
function styles_beside(editor: SheetEditor, model: Area, next_row: number): [column: number, cell: Element][] {
  const { grid } = editor;
  const style_of = (cell: Element | undefined): number => Number((cell && attribute(cell, 's')) ?? 0);
  return [...grid.cells(model.top)].flatMap(([column, above]): [number, Element][] => {
    if (column >= model.left && column <= model.right) return [];
    const below = grid.get(next_row, column);
    const is_plain = (row: number, cell: Element | undefined): boolean =>
      !has_content(cell) && !editor.merged_at(row, column) && !editor.table_at(row, column);
    const style = is_plain(model.top, above) ? style_of(above) : is_plain(next_row, below) ? style_of(below) : 0;
    return style === 0 ? [] : [[column, editor.new_cell(style)]];
  });
}

function sparkline_below(sparkline: Element, area: Area, rows: number): Element {
  const placed = edited(sparkline.inner, 'sqref', (own) => ({
    ...own,
    inner: text_of_area({ ...area, top: area.top + rows, bottom: area.top + rows }),
  }));
  return {
    ...sparkline,
    inner: edited(placed, 'f', (own) => ({ ...own, inner: escape_xml(shift_formula(text_of_formula(own), rows, 0)) })),
  };
}

/** The cells of a sheet's sparklines, which are empty but taken. */
export function sparkline_areas({ grid }: SheetEditor): Area[] {
  return [...elements(grid.tail, 'sparkline')].flatMap(({ inner }) => stored_area(first(inner, 'sqref')?.inner) ?? []);
}
