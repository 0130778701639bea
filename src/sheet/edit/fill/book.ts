// A workbook that is being filled.
import { group_by } from '../../../tablex/index.js';
import { Archive } from '../../formats/archive/zip.js';
import { format_of } from '../../formats/sniff.js';
import { type Outline, read_outline, read_table } from '../../formats/xlsx/outline.js';
import { main_part, table_paths, worksheets_of } from '../../formats/xlsx/package.js';
import {
  path_of_type,
  type Relationship,
  relationships_of,
  relationships_path,
} from '../../formats/xlsx/relationships.js';
import { SharedStrings } from '../../formats/xlsx/strings.js';
import { read_styles } from '../../formats/xlsx/styles.js';
import { Displacements } from '../../formula/follow.js';
import { type Area, stored_area } from '../../model/area.js';
import { Fault, type Place } from '../../model/failure.js';
import { formatter_of } from '../../model/number-format/formatter.js';
import { content_type, DECLARATION, RELATIONSHIP } from '../write/package.js';
import { StyleSheet } from '../write/styles.js';
import { anchored_areas } from './anchors.js';
import { type ChartSource, type Resolver, with_renewed_caches } from './charts.js';
import { DateStyles } from './date-styles.js';
import { follow_in_cells } from './follow-cells.js';
import { drop_results, FORMULA_TAG, formula_in, formulas_of } from './formulas.js';
import { watch_links } from './links.js';
import { sparkline_areas } from './new-rows.js';
import { Parts } from './parts.js';
import { refresh_pivots_on_opening } from './pivots.js';
import { follow_in_part, holds_places } from './places.js';
import type { Occupant } from './room.js';
import { SheetEditor } from './sheet.js';
import { value_of } from './stored-values.js';
import { qualify_totals, type TablePart } from './table.js';
import { attribute, edited, elements, first, text_of_part, with_attributes } from './xml.js';

/** The tag of a cell's formula, or of a conditional format's or a validation's. */
const ANY_FORMULA = /<(?:[\w.-]+:)?f(?:ormula[12]?)?[\s/>]/;
/** The same, or what else may name a cell of another sheet. */
const ANY_REFERENCE = /<(?:[\w.-]+:)?(?:f(?:ormula[12]?)?|hyperlink|cfvo|controlPr|dataRef)[\s/>]/;
/** By ECMA-376, the settings of calculation come after the last of these. */
const BEFORE_CALCULATION = ['definedNames', 'externalReferences', 'functionGroups', 'sheets'];

interface SheetPart {
  name: string;
  path: string;
  tables: TablePart[];
  editor?: SheetEditor;
  /** Set once the sheet is to be filled. It removes the links that have become wrong. */
  mend_links?: () => void;
}

/** A part that is no worksheet, with the sheet that it belongs to. */
interface OtherPart extends Relationship {
  sheet: string | undefined;
}

/** @param purpose What is to be done to it, for the error. */
export function open_book(bytes: Uint8Array, purpose: string): BookEditor {
  const format = format_of(bytes, {});
  const archive = format === 'zip' ? new Archive(bytes) : undefined;
  const path = archive && main_part(archive);
  const outline = archive && path && !path.endsWith('.bin') ? read_outline(archive, path) : undefined;
  if (archive && path && outline) return new BookEditor(archive, path, outline);
  const advice = format === 'compound' ? 'save it as xlsx, without a password' : 'save it as xlsx';
  throw new Fault('SHEET_FORMAT', `only an xlsx or xlsm workbook can be ${purpose}: ${advice}`);
}

export class BookEditor {
  readonly date1904: boolean;
  readonly parts: Parts;
  readonly displacements: Displacements;
  /** That of the workbook's own part. */
  readonly path: string;
  /** In their order, with those that hold only a chart. */
  readonly sheet_names: readonly string[];
  readonly #related: Relationship[];
  /** By name, in lower case. */
  readonly #sheets: Map<string, SheetPart>;
  readonly #others: OtherPart[];
  readonly #by_sheet: Map<string | undefined, OtherPart[]>;
  /** For each chart, the ranges that it had. */
  readonly #chart_ranges = new Map<string, Set<string>>();
  #with_formulas: string[] | undefined;
  #date_styles: DateStyles | undefined;
  #strings: SharedStrings | undefined;

  constructor(archive: Archive, path: string, outline: Outline) {
    this.date1904 = outline.date1904;
    this.parts = new Parts(archive);
    this.sheet_names = outline.sheets.map(({ name }) => name);
    this.displacements = new Displacements(this.sheet_names);
    this.path = path;
    this.#related = relationships_of(archive, path);
    const sheets = worksheets_of(outline, this.#related).map(({ name: sheet, path: sheet_path }) => {
      const tables = table_paths(archive, sheet_path).flatMap((own) => {
        const { area, ...table } = read_table(archive, own);
        return area && area.bottom + area.right < Infinity
          ? { table, area, name: `the table ${table.name}`, sheet, path: own }
          : [];
      });
      return { name: sheet, path: sheet_path, tables };
    });
    this.#sheets = new Map(sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
    this.#others = this.#other_parts(sheets);
    this.#by_sheet = group_by(this.#others, 'sheet');
    for (const { type, path: own } of this.#others)
      if (type === 'chart')
        this.#chart_ranges.set(own, new Set(Array.from(elements(this.parts.text(own), 'f'), ({ inner }) => inner)));
  }

  get tables(): TablePart[] {
    return [...this.#sheets.values()].flatMap(({ tables }) => tables);
  }

  /** Runs a step on a sheet that is to be filled, and places its faults there. */
  on_sheet<T>(name: string, step: (editor: SheetEditor) => T): T {
    const sheet = this.#sheets.get(name.toLowerCase()) as SheetPart;
    return this.#on(sheet, (editor) => {
      sheet.mend_links ??= watch_links(editor, this.parts, sheet.path, (row, column) =>
        formula_in(editor.grid.get(row, column))
          ? undefined
          : value_of(editor.grid.get(row, column), this.shared_strings),
      );
      return step(editor);
    });
  }

  /** Runs a step on any sheet that has cells. */
  within<T>(name: string, step: (editor: SheetEditor) => T): T | undefined {
    const sheet = this.#sheets.get(name.toLowerCase());
    return sheet && this.#on(sheet, step);
  }

  /** A sheet that has not been opened has not changed. */
  open_sheet(name: string): SheetEditor | undefined {
    return this.#sheets.get(name.toLowerCase())?.editor;
  }

  sheets_with_formulas(): string[] {
    this.#with_formulas ??= this.#sheets_with(ANY_FORMULA)
      .filter((sheet) => this.#on(sheet, ({ grid }) => !formulas_of(grid).next().done))
      .map(({ name }) => name);
    return this.#with_formulas;
  }

  parts_of_type(type: string): OtherPart[] {
    return this.#others.filter((part) => part.type === type);
  }

  drop_results(tell?: (place: Place) => void): void {
    for (const name of this.sheets_with_formulas()) this.within(name, (editor) => drop_results(editor, tell));
  }

  /** All that takes up cells of a sheet without being a value in them. Nothing may have moved yet. */
  occupants_of(editor: SheetEditor): Occupant[] {
    const texts = (type: string): string[] =>
      this.#by_sheet.get(editor.name)?.flatMap((part) => (part.type === type ? this.parts.text(part.path) : [])) ?? [];
    const areas = (type: string, name: string): Area[] =>
      texts(type).flatMap((xml) => [...elements(xml, name)].flatMap((own) => stored_area(attribute(own, 'ref')) ?? []));
    return [
      ...editor.tables,
      ...editor.merged,
      ...editor.arrays(),
      ...areas('pivotTable', 'location').map((area) => ({ area, name: 'the pivot table' })),
      ...[...texts('drawing').flatMap(anchored_areas), ...areas('comments', 'comment'), ...sparkline_areas(editor)].map(
        (area) => ({ area }),
      ),
    ];
  }

  date_styles(): DateStyles {
    const path = this.#styles_path();
    this.#date_styles ??=
      path && first(this.parts.text(path), 'styleSheet')?.inner.trim()
        ? new DateStyles(this.parts.text(path), read_styles(this.parts.archive.part(path)))
        : new DateStyles(DECLARATION + new StyleSheet().xml(), []);
    return this.#date_styles;
  }

  /** Has every reference and position follow the cells that have moved. It is called once, when they all have. */
  follow(): void {
    const { displacements, parts } = this;
    if (displacements.is_empty) return;
    for (const sheet of this.#sheets_with(ANY_REFERENCE)) {
      this.#on(sheet, (editor) => {
        const { grid } = editor;
        follow_in_cells(editor, displacements);
        const tail = follow_in_part(grid.tail, 'worksheet', { sheet: sheet.name, displacements });
        grid.is_changed ||= tail !== grid.tail;
        grid.tail = tail;
        editor.forget_positions();
      });
    }
    for (const { path, type, sheet } of [{ path: this.path, type: 'workbook', sheet: undefined }, ...this.#others]) {
      // An older drawing need not be text that we can read, and holds nothing of another sheet's as a rule.
      if (holds_places(type) && (type !== 'vmlDrawing' || displacements.on(sheet).length > 0))
        parts.edit(path, (xml) => follow_in_part(xml, type, { sheet, displacements }));
    }
  }

  /**
   * The bytes of the changed workbook.
   *
   * @param settle_results Computes the formulas once all values are in. Without it, their results are dropped.
   */
  finish(settle_results?: () => Resolver | undefined): Uint8Array<ArrayBuffer> {
    const { parts } = this;
    for (const sheet of this.#sheets.values()) {
      if (!sheet.mend_links) continue;
      this.#on(sheet, (editor) => {
        editor.finish();
        sheet.mend_links?.();
        for (const table of sheet.tables) qualify_totals(editor, table);
      });
    }
    if (!settle_results) this.drop_results();
    const source = { ...this.#chart_source, resolve: settle_results?.() };
    for (const [path, ranges] of this.#chart_ranges)
      parts.edit(path, (xml) => with_renewed_caches(xml, ranges, source));
    refresh_pivots_on_opening(this);
    for (const { editor, path } of this.#sheets.values())
      if (editor?.grid.is_changed) parts.replace(path, editor.grid.xml());
    if (this.sheets_with_formulas().length > 0) parts.edit(this.path, with_full_calculation);
    // Excel makes a new one, and repairs a workbook whose chain lists a cell without a formula.
    if (!this.displacements.is_empty || [...this.#sheets.values()].some(({ editor }) => editor?.has_lost_formula))
      parts.remove(this.path, 'calcChain');
    // A signature would no longer match.
    parts.remove('', 'origin');
    parts.edit_content_types(as_workbook);
    this.#save_styles();
    return parts.bytes();
  }

  #on<T>(sheet: SheetPart, step: (editor: SheetEditor) => T): T {
    try {
      sheet.editor ??= new SheetEditor(sheet.name, this.#sheet_xml(sheet.path), sheet.tables, this);
      return step(sheet.editor);
    } catch (error) {
      if (error instanceof Fault) error.place.sheet ??= sheet.name;
      throw error;
    }
  }

  #sheet_xml(path: string): string {
    const { archive, budget } = this.parts;
    const xml = text_of_part(archive, path, budget);
    // The rows take about as much again, and each that has a formula is written anew.
    budget.spend(xml.length * (FORMULA_TAG.test(xml) ? (/[^\0-\xff]/.test(xml) ? 3 : 2) : 1));
    return xml;
  }

  /** The sheets that are open already, or whose XML holds a pattern. */
  #sheets_with(pattern: RegExp): SheetPart[] {
    return [...this.#sheets.values()].filter(({ editor, path }) => editor || holds(this.parts.archive, path, pattern));
  }

  /** Each part that the workbook leads to. */
  #other_parts(sheets: readonly SheetPart[]): OtherPart[] {
    const found = new Map<string, OtherPart>();
    const add = (from: string, sheet: string | undefined): void => {
      for (const link of this.parts.related(from)) {
        const key = link.path.toLowerCase();
        if (link.type !== 'worksheet' && !found.has(key)) found.set(key, { ...link, sheet });
      }
    };
    add(this.path, undefined);
    for (const { name, path } of sheets) add(path, name);
    // It grows as parts are found.
    for (const { path, sheet } of found.values()) add(path, sheet);
    return [...found.values()];
  }

  readonly shared_strings = (): SharedStrings => {
    const path = path_of_type(this.parts.archive, this.#related, 'sharedStrings');
    this.#strings ??= new SharedStrings(path === undefined ? undefined : this.parts.archive.part(path));
    return this.#strings;
  };

  readonly #chart_source: ChartSource = {
    has_changed: (name, area) => this.open_sheet(name)?.has_changed(area) ?? false,
    values_in: (name, area) => this.#values_in(name, area),
  };

  *#values_in(name: string, area: Area): ReturnType<ChartSource['values_in']> {
    const sheet = this.#sheets.get(name.toLowerCase());
    for (const [row, column, cell] of sheet ? this.#on(sheet, ({ grid }) => grid.cells_in(area)) : []) {
      const value = value_of(cell, this.shared_strings);
      const code = (): string => this.date_styles().code_of(Number(attribute(cell, 's') ?? 0));
      if (value !== undefined)
        yield [row, column, value, () => (typeof value === 'string' ? value : formatter_of(code(), 'en')(value))];
    }
  }

  #styles_path(): string | undefined {
    return path_of_type(this.parts.archive, this.#related, 'styles');
  }

  #save_styles(): void {
    const xml = this.#date_styles?.xml();
    if (xml === undefined) return;
    const known = this.#styles_path();
    const path = known ?? 'xl/styles.xml';
    this.parts.replace(path, [xml]);
    if (known) return;
    const appending = (list: string, item: string) => (text: string) =>
      edited(text, list, (own) => ({ ...own, inner: `${own.inner}<${own.prefix}${item}/>` }));
    this.parts.edit(
      relationships_path(this.path),
      appending('Relationships', `Relationship Id="rIdStyles" Type="${RELATIONSHIP}/styles" Target="/${path}"`),
    );
    this.parts.edit_content_types(
      appending('Types', `Override PartName="/${path}" ContentType="${content_type('styles')}"`),
    );
  }
}

/** Looks for a tag without taking the sheet apart. In UTF-16 it cannot tell, and says yes. */
function holds(archive: Archive, path: string, pattern: RegExp): boolean {
  const decoder = new TextDecoder();
  let carried = '';
  for (const piece of archive.part(path, 'whole').pieces()) {
    const text = decoder.decode(piece);
    if (pattern.test(text) || pattern.test(carried + text.slice(0, 100)) || text.slice(0, 100).includes('\0'))
      return true;
    carried = text.slice(-100);
  }
  return false;
}

/** A template that has been filled is a workbook. */
function as_workbook(content_types: string): string {
  return content_types
    .replace('spreadsheetml.template.main', 'spreadsheetml.sheet.main')
    .replace('ms-excel.template.macroEnabled.main', 'ms-excel.sheet.macroEnabled.main');
}

function with_full_calculation(xml: string): string {
  if (first(xml, 'calcPr'))
    return edited(xml, 'calcPr', (settings) => with_attributes(settings, { fullCalcOnLoad: 1 }));
  const [before] = BEFORE_CALCULATION.flatMap((name) => first(xml, name) ?? []);
  return before
    ? `${xml.slice(0, before.end)}<${before.prefix}calcPr fullCalcOnLoad="1"/>${xml.slice(before.end)}`
    : xml;
}
