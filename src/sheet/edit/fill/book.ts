// A workbook that is being filled: the parts that have changed, beside the archive that has all the others.
import type { Packed } from '../../formats/archive/part.js';
import type { Archive } from '../../formats/archive/zip.js';
import { type Outline, read_table } from '../../formats/xlsx/outline.js';
import { table_paths, worksheets_of } from '../../formats/xlsx/package.js';
import {
  path_of_type,
  type Relationship,
  relationships_of,
  relationships_path,
} from '../../formats/xlsx/relationships.js';
import { read_styles } from '../../formats/xlsx/styles.js';
import { unescape_xml } from '../../formats/xml/text.js';
import { follow, type Resize } from '../../formula/references.js';
import { Fault } from '../../model/failure.js';
import { content_type, DECLARATION, RELATIONSHIP } from '../write/package.js';
import { StyleSheet } from '../write/styles.js';
import { pack, zip_of } from '../write/zip.js';
import { DateStyles } from './date-styles.js';
import { drop_results } from './formulas.js';
import { follow_in_sheet } from './resize.js';
import { SheetEditor } from './sheet.js';
import { qualify_totals, type TablePart } from './table.js';
import { attribute, edited, escape_xml, first, text_of_part, with_attributes } from './xml.js';

const CONTENT_TYPES = '[Content_Types].xml';
/** The tag of a cell's formula, or of a conditional format's or a validation's. */
const ANY_FORMULA = /<(?:[\w.-]+:)?f(?:ormula[12]?)?[\s/>]/;
/** By ECMA-376, the settings of calculation come after the last of these. */
const BEFORE_CALCULATION = ['definedNames', 'externalReferences', 'functionGroups', 'sheets'];

export class BookEditor {
  readonly date1904: boolean;
  readonly tables: TablePart[];
  readonly #archive: Archive;
  readonly #path: string;
  readonly #related: Relationship[];
  readonly #sheets: { name: string; path: string }[];
  /** By the sheet's name; nothing for one that has no formula and no new values. */
  readonly #editors = new Map<string, SheetEditor | undefined>();
  /** The new text of parts by their paths; nothing for one that is removed. */
  readonly #changes = new Map<string, Iterable<string> | undefined>();
  readonly #texts = new Map<string, string>();
  #date_styles: DateStyles | undefined;

  constructor(archive: Archive, path: string, outline: Outline) {
    this.date1904 = outline.date1904;
    this.#archive = archive;
    this.#path = path;
    this.#related = relationships_of(archive, path);
    this.#sheets = worksheets_of(outline, this.#related);
    this.tables = this.#sheets.flatMap(({ name: sheet, path: sheet_path }) =>
      table_paths(archive, sheet_path).flatMap((own) => {
        const { area, ...table } = read_table(archive, own);
        return area ? { ...table, area, sheet, path: own, xml: text_of_part(archive, own) } : [];
      }),
    );
  }

  get sheet_names(): string[] {
    return this.#sheets.map(({ name }) => name);
  }

  /** Runs a step on a sheet, and places its faults there. */
  on_sheet<T>(name: string, step: (editor: SheetEditor) => T): T {
    try {
      const editor = this.#editors.get(name) ?? new SheetEditor(name, this.#sheet_xml(name), this);
      this.#editors.set(name, editor);
      return step(editor);
    } catch (error) {
      if (error instanceof Fault) error.place.sheet ??= name;
      throw error;
    }
  }

  date_styles(): DateStyles {
    const path = this.#styles_path();
    this.#date_styles ??=
      path && first(this.#text(path), 'styleSheet')?.inner.trim()
        ? new DateStyles(this.#text(path), read_styles(this.#archive.part(path)))
        : new DateStyles(DECLARATION + new StyleSheet().xml(), []);
    return this.#date_styles;
  }

  /** Lets every formula and name follow a table. */
  follow(resize: Resize): void {
    if (resize.change === 0) return;
    for (const { name } of this.#live_sheets()) this.on_sheet(name, (editor) => follow_in_sheet(editor, resize));
    this.edit(this.#path, (xml) =>
      edited(xml, 'definedName', (name) => {
        const [old, formula] = [unescape_xml(name.inner), follow(unescape_xml(name.inner), resize, {})];
        return formula === old ? undefined : { ...name, inner: escape_xml(formula) };
      }),
    );
  }

  edit(path: string, change: (xml: string) => string): void {
    const old = this.#text(path);
    const xml = change(old);
    this.#texts.set(path, xml);
    if (xml !== old) this.#changes.set(path, [xml]);
  }

  /** The bytes of the filled workbook. */
  finish(): Uint8Array<ArrayBuffer> {
    let [has_formulas, has_lost_formula] = [false, false];
    for (const { name, path } of this.#live_sheets()) {
      this.on_sheet(name, (editor) => {
        editor.finish();
        for (const table of this.tables) if (table.sheet === name) qualify_totals(editor, table);
        has_formulas = drop_results(editor.grid) || has_formulas;
        has_lost_formula ||= editor.has_lost_formula;
        if (editor.grid.is_changed) this.#changes.set(path, editor.grid.xml());
      });
    }
    if (has_formulas) this.edit(this.#path, with_full_calculation);
    if (has_lost_formula) this.#remove_calculation_chain();
    this.#save_styles();
    const changes = new Map(
      [...this.#changes].map(([path, texts]) => [this.#archive.stored_name(path) ?? path, texts]),
    );
    const paths = new Set([...this.#archive.stored_names(), ...changes.keys()]);
    return zip_of(
      [...paths].flatMap((name): Packed | [] => {
        const texts = changes.get(name);
        return texts ? pack(name, texts) : changes.has(name) ? [] : { ...this.#archive.packed(name), name };
      }),
    );
  }

  /** The sheets that have new values or any formula. */
  #live_sheets(): { name: string; path: string }[] {
    return this.#sheets.filter(({ name, path }) => {
      if (!this.#editors.has(name))
        this.#editors.set(name, has_formula(this.#archive, path) ? this.on_sheet(name, (editor) => editor) : undefined);
      return this.#editors.get(name) !== undefined;
    });
  }

  #sheet_xml(name: string): string {
    return text_of_part(this.#archive, this.#sheets.find((sheet) => sheet.name === name)?.path ?? '');
  }

  #text(path: string): string {
    return this.#texts.get(path) ?? text_of_part(this.#archive, path);
  }

  #styles_path(): string | undefined {
    return path_of_type(this.#archive, this.#related, 'styles');
  }

  /** Excel makes a new one, and repairs a workbook whose chain lists a cell without a formula. */
  #remove_calculation_chain(): void {
    const chain = this.#related.find(({ type }) => type === 'calcChain');
    if (!chain) return;
    this.#changes.set(chain.path, undefined);
    this.edit(relationships_path(this.#path), (xml) =>
      edited(xml, 'Relationship', (link) => (attribute(link, 'Id') === chain.id ? '' : undefined)),
    );
    this.#edit_content_types((xml) =>
      edited(xml, 'Override', (type) =>
        attribute(type, 'ContentType') === content_type('calcChain') ? '' : undefined,
      ),
    );
  }

  #save_styles(): void {
    const xml = this.#date_styles?.xml();
    if (xml === undefined) return;
    const known = this.#styles_path();
    const path = known ?? 'xl/styles.xml';
    this.#changes.set(path, [xml]);
    if (known) return;
    const appending = (list: string, item: string) => (text: string) =>
      edited(text, list, (own) => ({ ...own, inner: `${own.inner}<${own.prefix}${item}/>` }));
    this.edit(
      relationships_path(this.#path),
      appending('Relationships', `Relationship Id="rIdStyles" Type="${RELATIONSHIP}/styles" Target="/${path}"`),
    );
    this.#edit_content_types(
      appending('Types', `Override PartName="/${path}" ContentType="${content_type('styles')}"`),
    );
  }

  #edit_content_types(change: (xml: string) => string): void {
    if (this.#archive.has(CONTENT_TYPES)) this.edit(CONTENT_TYPES, change);
  }
}

/** Looks for a formula's tag without taking the sheet apart. In UTF-16 it cannot tell, and says yes. */
function has_formula(archive: Archive, path: string): boolean {
  const decoder = new TextDecoder();
  let carried = '';
  for (const piece of archive.part(path, 'whole').pieces()) {
    const text = decoder.decode(piece);
    if (ANY_FORMULA.test(text) || ANY_FORMULA.test(carried + text.slice(0, 100)) || text.slice(0, 100).includes('\0'))
      return true;
    carried = text.slice(-100);
  }
  return false;
}

function with_full_calculation(xml: string): string {
  if (first(xml, 'calcPr'))
    return edited(xml, 'calcPr', (settings) => with_attributes(settings, { fullCalcOnLoad: 1 }));
  const [before] = BEFORE_CALCULATION.flatMap((name) => first(xml, name) ?? []);
  return before
    ? `${xml.slice(0, before.end)}<${before.prefix}calcPr fullCalcOnLoad="1"/>${xml.slice(before.end)}`
    : xml;
}
