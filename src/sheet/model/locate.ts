// Finds the sheet and the area that a user's text names.
import type { Optional } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { pcall } from '../../core/errors.js';
import { option, phrase } from '../../core/phrase.js';
import { format_range } from '../../core/range/format.js';
import { parse_range } from '../../core/range/parse.js';
import { split_sheet } from '../../core/range/sheet.js';
import { type Area, area_of, WHOLE_SHEET } from './area.js';
import type { Document, Name, Sheet } from './document.js';
import { Fault, listed, quote_sheet } from './failure.js';

type Location = [sheet: Sheet, area: Area];

/**
 * `text` is a range, a sheet, a defined name or a table; by default, the first visible sheet.
 *
 * @param sheet_name The option `sheet`.
 * @throws RangeError if `text` could name nothing in any workbook.
 */
export function locate(document: Document, text: string | undefined, sheet_name?: Optional<string>): Location {
  if (sheet_name == null) return locate_anywhere(document, text);
  const sheet = sheet_named(document, sheet_name);
  if (text === undefined) return [sheet, WHOLE_SHEET];
  const bare = without_equals_sign(text);
  const name = is_range(bare) && !bare.includes('.') ? undefined : find_name(document, bare, sheet);
  if (!name && is_range(bare) && split_sheet(bare)[0] === undefined) return [sheet, area_of(bare)];
  const location = name ? follow(document, name) : locate_anywhere(document, text);
  if (location[0] === sheet) return location;
  const reason = `${describe(text)} is on the sheet ${describe(location[0].name)}, and not on ${describe(sheet.name)}`;
  throw new Fault('SHEET_NAME', reason, {
    advice: phrase`leave out ${option('sheet')}, or give a range on that sheet`,
  });
}

function locate_anywhere(document: Document, text: string | undefined): Location {
  if (text === undefined) return [first_visible(document), WHOLE_SHEET];
  const bare = without_equals_sign(text);
  const quoted = /^(?:'(.+)'|[‘’](.+)’)$/s.exec(bare);
  if (quoted) return [sheet_named(document, quoted[1]?.replaceAll("''", "'") ?? (quoted[2] as string)), WHOLE_SHEET];
  const sheet = find(document.sheets, text) ?? find(document.sheets, bare);
  if (sheet) {
    if (is_range(bare) && split_sheet(bare)[0] === undefined) {
      const choice = `write ${quote_sheet(sheet.name)} for the sheet, or ${bare}:${bare} for the cell`;
      throw new Fault('SHEET_NAME', `${bare} is both a sheet and a cell: ${choice}`);
    }
    return [sheet, WHOLE_SHEET];
  }
  // A name may hold a dot, and would then read as LibreOffice's Sheet.A1.
  const name = is_range(bare) && !bare.includes('.') ? undefined : find_name(document, bare, undefined);
  return name ? follow(document, name) : locate_reference(document, text);
}

/** The names that stand for a range, with it. One that belongs to a sheet is listed as `Sheet!Name`. */
export function list_names(document: Document): Record<string, string> {
  const entries = document.names.flatMap((name) => {
    const sheet = sheet_of(document, name);
    if (!sheet) return [];
    const [top, left, bottom, right] = parse_range(name.reference);
    return [[full_name(name), `${quote_sheet(sheet.name)}!${format_range(top, left, bottom, right)}`]];
  });
  return Object.fromEntries(entries);
}

function locate_reference(document: Document, text: string): Location {
  const [prefix, rest] = split_sheet(text);
  const is_word = !is_range(text) && !/[:：$]|^$|^[a-z]{1,3}0+$|^R\[/i.test(rest);
  const area = is_word ? undefined : area_of(text);
  const sheet = prefix === undefined ? first_visible(document) : sheet_named(document, prefix);
  if (area) return [sheet, area];
  const name = prefix === undefined ? undefined : find_name(document, rest, sheet);
  if (name) return follow(document, name);
  const names = Object.keys(list_names(document));
  const sheets = document.sheets.map(({ name }) => name);
  const known = document.nameless
    ? 'only a workbook has sheets and names'
    : `the sheets are ${listed(sheets)}${names.length > 0 ? `; the names are ${listed(names)}` : ''}`;
  throw new Fault('SHEET_NAME', `${describe(text)} is not a range, a sheet or a name: ${known}`);
}

/** As in a formula, a sheet's own name hides the workbook's. Without a sheet, one that is alone will do too. */
function find_name({ names }: Document, text: string, sheet: Sheet | undefined): Name | undefined {
  const alike = alike_in(names, text);
  const found = alike.find(({ scope }) => scope === sheet?.name) ?? alike.find(({ scope }) => scope === undefined);
  if (found || sheet) return found;
  if (alike.length <= 1) return alike[0];
  throw new Fault('SHEET_NAME', `several sheets define ${describe(text)}: write ${alike.map(full_name).join(' or ')}`);
}

function follow(document: Document, name: Name): Location {
  const sheet = sheet_of(document, name);
  if (sheet) return [sheet, area_of(name.reference)];
  const meaning = `${describe(name.name)} stands for ${describe(name.reference)}`;
  throw new Fault('SHEET_NAME', `the name ${meaning}, which is not one range of this workbook`);
}

/** The sheet of a name, unless it stands for a formula, several areas, or cells of another workbook. */
function sheet_of({ sheets }: Document, { reference }: Name): Sheet | undefined {
  if (!is_range(reference) || /^=?'?[^'!]*\[/.test(reference)) return undefined;
  const [prefix] = split_sheet(reference);
  return prefix === undefined ? undefined : find(sheets, prefix);
}

function sheet_named(document: Document, name: string): Sheet {
  const sheet = document.nameless ? document.sheets[0] : find(document.sheets, name);
  if (sheet) return sheet;
  const known = listed(document.sheets.map((other) => other.name));
  throw new Fault('SHEET_NAME', `there is no sheet ${describe(name)}: the sheets are ${known}`);
}

function first_visible({ sheets }: Document): Sheet {
  const sheet = sheets.find(({ hidden }) => !hidden) ?? sheets[0];
  if (sheet) return sheet;
  throw new Fault('SHEET_NAME', 'the workbook has no sheet of cells');
}

/** A web page may have thousands of sheets, and a workbook as many names, each of which is asked for in turn. */
const by_folded_name = /* @__PURE__ */ new WeakMap<readonly object[], Map<string, object[]>>();

function alike_in<T extends { name: string }>(items: readonly T[], name: string): T[] {
  let index = by_folded_name.get(items);
  if (!index) {
    index = new Map();
    for (const item of items) if (!index.get(fold(item.name))?.push(item)) index.set(fold(item.name), [item]);
    by_folded_name.set(items, index);
  }
  return (index.get(fold(name)) ?? []) as T[];
}

function find(sheets: readonly Sheet[], name: string): Sheet | undefined {
  const alike = alike_in(sheets, name);
  return alike.find((sheet) => sheet.name === name) ?? alike[0];
}

function without_equals_sign(text: string): string {
  return text.replace(/^\s*[=＝]/, '').trim();
}

function fold(name: string): string {
  return name.trim().normalize().toLowerCase();
}

function full_name({ name, scope }: Name): string {
  return scope === undefined ? name : `${quote_sheet(scope)}!${name}`;
}

function is_range(text: string): boolean {
  return pcall(parse_range, text)[1] === undefined;
}
