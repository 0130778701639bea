// Has the formulas of a workbook that is being changed computed, and stores their results.
import { type Formula, Sheet } from '../../calculate/cells.js';
import { Evaluator } from '../../calculate/evaluate.js';
import { mark_outdated } from '../../calculate/outdated.js';
import { compute } from '../../calculate/schedule.js';
import { CellError, type Scalar, Uncertain } from '../../calculate/values.js';
import { Workbook } from '../../calculate/workbook.js';
import { unescape_text } from '../../formats/xlsx/strings.js';
import { is_true, unescape_xml } from '../../formats/xml/text.js';
import type { Area } from '../../model/area.js';
import type { Name } from '../../model/document.js';
import type { Place } from '../../model/failure.js';
import { escape_text } from '../write/values.js';
import type { BookEditor } from './book.js';
import type { Resolver } from './charts.js';
import { drop_result, without_result } from './formulas.js';
import { load_sheet, NO_FORMULA } from './load-sheet.js';
import { outdated_pivots } from './pivots.js';
import type { SheetEditor } from './sheet.js';
import { attribute, type Element, elements, first } from './xml.js';

export interface Calculation {
  /** As a serial number of the usual system. */
  now: number;
  /** Whether a result that still holds is kept. Otherwise all are computed anew. */
  keeps_results: boolean;
}

export interface Failure {
  place: Place;
  reason: string;
}

export interface Outcome {
  /** The formulas that are left without a result. */
  failures: Failure[];
  resolve: Resolver;
}

export function renew_results(book: BookEditor, { now, keeps_results }: Calculation): Outcome {
  const with_formulas = book.sheets_with_formulas();
  const budget = book.parts.budget.rest();
  const xml = book.parts.text(book.path);
  const settings = first(xml, 'calcPr') ?? { attributes: '' };
  // A program that computes nothing stores 0, and asks for the workbook to be computed on opening.
  const has_placeholders = is_true(attribute(settings, 'fullCalcOnLoad'));
  const pivots = with_formulas.length > 0 ? outdated_pivots(book) : new Map<string, Area[]>();
  const load = (editor: SheetEditor): Sheet => {
    const sheet = load_sheet(editor, {
      strings: book.shared_strings,
      budget,
      epoch: workbook.calendar.serial(1970, 1, 1),
      trusts: (result) => keeps_results && !(has_placeholders && result === 0),
      outdated: pivots.get(editor.name) ?? [],
    });
    const texts = [editor.grid.tail, ...editor.tables.map(({ path }) => book.parts.text(path))];
    sheet.is_filtered = texts.some((text) =>
      /<(?:[\w.-]+:)?(?:filters|customFilters|top10|dynamicFilter|colorFilter)[\s>]/.test(text),
    );
    return sheet;
  };
  const workbook: Workbook = new Workbook({
    date1904: book.date1904,
    sheets: book.sheet_names,
    names: names_in(xml, book.sheet_names),
    tables: book.tables,
    load: (name) => book.within(name, load) ?? new Sheet(name),
  });
  const formulas = [...new Set([...with_formulas, ...pivots.keys()])].flatMap((name) => workbook.sheet(name).formulas);
  mark_outdated(workbook, formulas, {
    has_changed: (name, area) => has_changed(book, name, area),
    has_moved_rows: !book.displacements.is_empty,
  });
  if (/^(?:0|false)$/.test(attribute(settings, 'fullPrecision') ?? ''))
    for (const formula of formulas)
      if (formula.state === 'waiting')
        formula.state = new Uncertain('the workbook rounds each result to what it shows');
  const evaluator = new Evaluator(workbook, now - workbook.calendar.offset);
  compute(evaluator, formulas, budget);
  const own = formulas.filter(({ tree, state }) => tree !== NO_FORMULA && state !== 'kept');
  for (const formula of own) book.within(formula.sheet.name, (editor) => store(editor, formula));
  const failures = own.flatMap(({ sheet, area, state }) =>
    state instanceof Uncertain
      ? { place: { sheet: sheet.name, row: area.top, column: area.left }, reason: state.reason }
      : [],
  );
  return { failures, resolve: (text) => evaluator.areas_of(text)?.map(({ sheet, area }) => [sheet, area]) };
}

/** Where rows have come or gone, all that is below them counts as changed. */
function has_changed(book: BookEditor, sheet: string, area: Area): boolean {
  const has_moved = book.displacements
    .on(sheet)
    .some(({ grown, moved }) => area.bottom >= grown.top && area.left <= moved.right && area.right >= moved.left);
  return has_moved || (book.open_sheet(sheet)?.has_written(area) ?? false);
}

/** As they are now that they have followed their cells. */
function names_in(xml: string, sheets: readonly string[]): Name[] {
  return Array.from(elements(xml, 'definedName'), (element) => ({
    name: unescape_text(attribute(element, 'name') ?? ''),
    scope: sheets[Number(attribute(element, 'localSheetId'))],
    reference: unescape_text(unescape_xml(element.inner)).trim(),
  }));
}

function store(editor: SheetEditor, { sheet, area, state }: Formula): void {
  if (state instanceof Uncertain) {
    for (const [row, column, cell] of editor.grid.cells_in(area)) drop_result(editor, row, column, cell);
    return;
  }
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) {
      const cell = editor.grid.get(row, column) ?? editor.new_cell(editor.style_at(row, column));
      const [type, text] = stored_form(sheet.values[column]?.[row]);
      if (!holds(cell, type, text)) editor.set_result(row, column, with_result(cell, type, text));
    }
  }
}

function stored_form(value: Scalar): [type: string | undefined, text: string] {
  if (value instanceof CellError) return ['e', value.code];
  if (typeof value === 'string') return ['str', escape_text(value)];
  return [typeof value === 'boolean' ? 'b' : undefined, `${Number(value)}`];
}

/** A sheet whose results are all as they were keeps its bytes. */
function holds(cell: Element, type: string | undefined, text: string): boolean {
  const old = first(cell.inner, 'v')?.inner;
  if (old === undefined || (attribute(cell, 't') ?? 'n') !== (type ?? 'n') || attribute(cell, 'vm')) return false;
  return type ? old === text : old !== '' && Number(old) === Number(text);
}

function with_result(cell: Element, type: string | undefined, text: string): Element {
  const { prefix, name, attributes, inner } = without_result(cell);
  const space = /^\s|\s$/.test(text) ? ' xml:space="preserve"' : '';
  const result = `<${prefix}v${space}>${text}</${prefix}v>`;
  // An extension has to come last.
  const at = first(inner, 'extLst')?.start ?? inner.length;
  return {
    prefix,
    name,
    attributes: attributes + (type ? ` t="${type}"` : ''),
    inner: inner.slice(0, at) + result + inner.slice(at),
  };
}
