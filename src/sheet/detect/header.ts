// Finds the header among a table's first rows, by the options, by what the workbook knows, or by a guess.
import { bad_option, option, phrase } from '../../core/phrase.js';
import { type Area, contains } from '../model/area.js';
import { cell_text } from '../model/cell.js';
import type { ExcelTable } from '../model/document.js';
import { Fault, listed, NAME_THE_SEPARATOR } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import { type Header, header_around, is_under_merged_groups, joined_header } from './groups.js';
import { guess_header } from './guess.js';
import { loose, match_columns } from './keys.js';
import { is_figure, type Line, names_in } from './line.js';
import { has_numbers_above_numbers, is_split_list } from './tables.js';

/** What a table is read from, and how. */
export interface TableSettings {
  area: Area;
  options: RecordOptions;
  tables: readonly ExcelTable[];
  /** For separated text. */
  separator: string | undefined;
  date1904: boolean;
}

export interface FoundHeader extends Header {
  /** The rows above this one are titles, and those from it on that are not the header's are its body. */
  top: number;
  /** The index of each key of the option `columns`. */
  wanted: Map<string, number> | undefined;
}

export class HeaderSearch {
  readonly #settings: TableSettings;
  readonly #wanted: string[] | undefined;
  /** The row that has come closest to holding the wanted columns. */
  #best: { line: Line; names: string[]; found: ReadonlyMap<string, number> } | undefined;

  constructor(settings: TableSettings) {
    this.#settings = settings;
    this.#wanted = settings.options.columns ? Object.keys(settings.options.columns) : undefined;
  }

  /**
   * Gives nothing if the header may yet come.
   *
   * @param reach How many of the rows have enough rows after them to be judged.
   */
  find(all: readonly Line[], reach: number): FoundHeader | undefined {
    const { options, area } = this.#settings;
    const lines = all.filter(({ hidden }) => !hidden);
    if (options.header) return this.#given(options.header);
    if (options.header_row != null) return this.#at_rows(all, reach, [options.header_row].flat());
    const known = this.#of_excel_table(lines);
    if (known) return known;
    if (this.#wanted) return this.#holding(lines, all[reach]?.number ?? Infinity, this.#wanted);
    if (lines.length === 0) return reach < all.length ? undefined : this.#given([]);
    const header = header_around(lines, guess_header(lines), area.left);
    const last = header.lines.at(-1) as Line;
    const below = lines.slice(lines.indexOf(last) + 1);
    const above = lines[lines.indexOf(last) - 1];
    const is_merged_in = above && header.lines.includes(above) && is_under_merged_groups(above, last, area.left);
    if (!is_merged_in && has_numbers_above_numbers(last, below[0])) throw this.#numbers_for_names(last, above);
    if (this.#settings.separator && is_split_list(above, last, below)) throw this.#one_column(last);
    return { ...header, top: header.lines[0]?.number ?? 0, wanted: undefined };
  }

  /** Why no header was found. */
  failure(): Fault {
    const { header_row } = this.#settings.options;
    if (header_row != null)
      return new Fault('SHEET_HEADER', `the header's row ${[header_row].flat()[0]} is empty, or outside the range`);
    const absent = listed(this.#wanted?.filter((key) => !this.#best?.found.has(key)) ?? []);
    if (!this.#best) return new Fault('SHEET_HEADER', `there is no column ${absent}: the range is empty`);
    const { line, names, found } = this.#best;
    const reason = `there is no column ${absent}: row ${line.number} has ${listed(names.filter(Boolean))}`;
    const advice = found.size === 0 ? phrase`for a table without a header, give ${option('header')}` : undefined;
    return new Fault('SHEET_HEADER', reason, { advice, place: { row: line.number } });
  }

  #given(names: readonly string[]): FoundHeader {
    const header = { lines: [], names: [...names], parts: [] };
    const wanted = this.#wanted && match_columns(header, this.#wanted, this.#settings.area.left);
    const absent = this.#wanted?.filter((key) => !wanted?.has(key)) ?? [];
    if (absent.length > 0) throw bad_option(TypeError, 'header', ` lacks ${listed(absent)}, which columns names`);
    return { ...header, top: 0, wanted };
  }

  #at_rows(all: readonly Line[], reach: number, [first = 0, last = first]: number[]): FoundHeader | undefined {
    if ((all[reach]?.number ?? Infinity) <= first) return undefined;
    const lines = all.filter(({ number }) => number >= first && number <= last);
    if (lines.length === 0) throw this.failure();
    const header = joined_header(lines, this.#settings.area.left);
    const wanted = this.#wanted && match_columns(header, this.#wanted, this.#settings.area.left);
    const absent = this.#wanted?.filter((key) => !wanted?.has(key)) ?? [];
    if (absent.length === 0) return { ...header, top: first, wanted };
    const reason = `there is no column ${listed(absent)}: row ${first} has ${listed(header.names.filter(Boolean))}`;
    throw new Fault('SHEET_HEADER', reason, { place: { row: first } });
  }

  /** An Excel table knows its columns. It counts if the range has nothing else that looks like a header. */
  #of_excel_table(lines: readonly Line[]): FoundHeader | undefined {
    const { area, tables } = this.#settings;
    const within = tables.filter(
      (table) => contains(area, table.area.top, Math.max(table.area.left, area.left)) && table.area.right >= area.left,
    );
    const guessed = within.length > 0 ? (lines[guess_header(lines)]?.number ?? area.top) : 0;
    const table = within.find(({ area: { top, bottom } }) => guessed >= top && guessed <= bottom);
    if (!table) return undefined;
    const { top, left, right } = table.area;
    const index = table.has_header ? lines.findIndex(({ number }) => number === top) : -1;
    const own = lines[index];
    const header: Header = { lines: own ? [own] : [], names: own ? names_in(own) : [], parts: [] };
    const grouped = own && header_around(lines.slice(0, index + 1), index, area.left);
    if (grouped?.names.join() === header.names.join()) Object.assign(header, grouped);
    for (let column = Math.max(left, area.left); column <= Math.min(right, area.right); column++)
      header.names[column - area.left] ||= table.columns[column - left]?.trim() ?? '';
    header.names = Array.from(header.names, (name) => name ?? '');
    const wanted = this.#wanted && match_columns(header, this.#wanted, area.left);
    if (wanted?.size === this.#wanted?.length) return { ...header, top: header.lines[0]?.number ?? top, wanted };
    if (own || within.length > 1) return undefined;
    const absent = listed(this.#wanted?.filter((key) => !wanted?.has(key)) ?? []);
    throw new Fault('SHEET_HEADER', `there is no column ${absent}: the table has ${listed(table.columns)}`);
  }

  /** The first header above row `end` that has all the wanted columns. */
  #holding(lines: readonly Line[], end: number, wanted: readonly string[]): FoundHeader | undefined {
    const { left } = this.#settings.area;
    const forms = wanted.flatMap((key) => [key, key.replace(/_\d+$/, '')]).map(loose);
    const may_hold = ({ cells }: Line): boolean =>
      forms.length === 0 ||
      cells.some((cell) => {
        const name = cell === undefined ? '' : loose(cell_text(cell).slice(0, 1000));
        return name !== '' && forms.some((form) => form.endsWith(name));
      });
    for (const [index, line] of lines.entries()) {
      if (line.number >= end) break;
      if (!may_hold(line)) continue;
      const header = header_around(lines, index, left);
      const found = match_columns(header, wanted, left);
      if (found.size === wanted.length && !this.#is_title(lines, index, wanted))
        return { ...header, top: header.lines[0]?.number ?? 0, wanted: found };
      if (found.size > (this.#best?.found.size ?? 0))
        this.#best = { line: header.lines.at(-1) as Line, names: header.names, found };
    }
    if (lines.length > 0 && !this.#best) {
      const { lines: own, names } = header_around(lines, guess_header(lines), left);
      this.#best = { line: own.at(-1) as Line, names, found: new Map() };
    }
    return undefined;
  }

  /** A title may be the very name of the one wanted column. */
  #is_title(lines: readonly Line[], index: number, wanted: readonly string[]): boolean {
    const next = lines[index + 1];
    if (lines[index]?.count !== 1 || !next || next.count < 2) return false;
    const { left } = this.#settings.area;
    return match_columns(joined_header([next], left), wanted, left).size === wanted.length;
  }

  #one_column({ number }: Line): Fault {
    return new Fault(
      'SHEET_HEADER',
      `row ${number} may be a header, or a value of the one column that is named above it`,
      {
        place: { row: number },
        advice: phrase`give ${option('header_row', number)} if it is the header, or else a separator that the file lacks, such as ${option('separator', '|')}`,
      },
    );
  }

  #numbers_for_names({ number, cells }: Line, above: Line | undefined): Fault {
    if (this.#settings.separator === ',' && above?.fields === 1 && cells.length === 2 && cells.every(is_figure))
      return new Fault('SHEET_HEADER', `row ${number} holds two numbers, or one with a decimal comma`, {
        place: { row: number },
        advice: phrase`give ${option('separator', ';')} if there is one column, or else ${option('header')} to name the two`,
      });
    const other = this.#settings.separator === undefined ? '' : phrase`; or ${NAME_THE_SEPARATOR}`;
    return new Fault('SHEET_HEADER', `row ${number} holds numbers where a header should be`, {
      place: { row: number },
      advice: phrase`give ${option('header')} to name the columns, or ${option('header_row', number)} if that row is the header${other}`,
    });
  }
}
