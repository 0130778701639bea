// Finds the header among a table's first rows, by the options, by what the workbook knows, or by a guess.
import { bad_option, option, phrase } from '../../core/phrase.js';
import { type Area, contains } from '../model/area.js';
import { type Cell, cell_text } from '../model/cell.js';
import type { ExcelTable } from '../model/document.js';
import { Fault, listed } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import { no_header, one_column } from './doubts.js';
import { has_usual_names } from './features/shapes.js';
import { guess_head, head_around } from './head.js';
import { is_lone, type Line, names_in, sorts_in } from './line.js';
import { type Header, joined_header, lowest_row_suffices } from './names.js';
import { sort_of } from './sorts.js';
import { loosest_forms, type Match, type Tie, Wanted } from './wanted.js';
import { HEADER_MARGIN } from './weights.js';
import { is_word } from './words.js';

/** What a table is read from, and how. */
export interface TableSettings {
  sheet: string;
  area: Area;
  options: RecordOptions;
  tables: readonly ExcelTable[];
  /** For separated text. */
  separator: string | undefined;
  encoding: string | undefined;
  date1904: boolean;
  is_stream: boolean;
  /** Set if only the table's extent is wanted. No doubt is then an error. */
  is_survey?: boolean;
  /** How many rows are looked at together, if not as many as usual. */
  batch_rows?: number;
}

export interface FoundHeader extends Header {
  /** The rows above this one are titles, and those from it on that are not the header's are its body. */
  top: number;
  /** The last row of its Excel table, or else `Infinity`. */
  bottom: number;
  /** The rows that give the same keys when they are the option `header_row`. */
  key_rows: [first: number, last: number] | undefined;
  /** The index of each key of the option `columns` that it has. */
  wanted: Map<string, number> | undefined;
  ties: Tie[];
}

const MAX_NAME = 200;

export class HeaderSearch {
  readonly #settings: TableSettings;
  readonly #wanted: Wanted | undefined;
  /** The row that has come closest to holding the wanted columns. */
  #best: { line: Line; names: string[]; match: Match } | undefined;

  constructor(settings: TableSettings) {
    this.#settings = settings;
    this.#wanted = settings.options.columns ? new Wanted(settings.options.columns, settings.area.left) : undefined;
  }

  /**
   * Gives nothing if the header may yet come.
   *
   * @param reach How many of the rows have enough rows after them to be judged.
   */
  find(all: readonly Line[], reach: number): FoundHeader | undefined {
    const { options } = this.#settings;
    const lines = all.filter(({ hidden }) => !hidden);
    if (options.header) return this.#given(options.header);
    if (options.header_row != null) return this.#at_rows(all, reach, [options.header_row].flat());
    const known = this.#of_excel_table(lines);
    if (known) return known;
    if (this.#wanted) return this.#holding(lines, all[reach]?.number ?? Infinity, this.#wanted);
    if (lines.length === 0) return reach < all.length ? undefined : this.#given([]);
    return this.#guessed(lines);
  }

  /** Why no header was found. */
  failure(): Fault {
    const { header_row } = this.#settings.options;
    if (header_row != null)
      return new Fault('SHEET_HEADER', `the header's row ${[header_row].flat()[0]} is empty, or outside the range`);
    const absent = listed(this.#best?.match.lacking ?? this.#wanted?.keys ?? []);
    if (!this.#best) return new Fault('SHEET_HEADER', `there is no column ${absent}: the range is empty`);
    const { line, names, match } = this.#best;
    const reason = `there is no column ${absent}: row ${line.number} has ${listed(names.filter(Boolean))}`;
    const advice = match.found.size === 0 ? phrase`for a table without a header, give ${option('header')}` : undefined;
    return new Fault('SHEET_HEADER', reason, { advice, place: { row: line.number } });
  }

  #guessed(lines: readonly Line[]): FoundHeader {
    const { separator, is_survey } = this.#settings;
    const head = guess_head(lines);
    if (head.margin < HEADER_MARGIN) {
      if (is_survey) return { ...this.#given([]), top: head.first_record.number };
      throw no_header(head, lines, this.#settings);
    }
    const at = lines.indexOf(head.lines.at(-1) as Line);
    if (separator && !is_survey && is_split_list(lines, at)) throw one_column(lines[at] as Line);
    return this.#found(this.#named(head.lines, lines), undefined);
  }

  /** The names of a header whose rows were guessed. */
  #named(own: Line[], lines: readonly Line[]): Header {
    const header = joined_header(own, this.#settings.area.left);
    const lowest = own.at(-1) as Line;
    const first_record = lines.slice(lines.indexOf(lowest) + 1).find((line) => !is_lone(line));
    return lowest_row_suffices(header, first_record) ? { ...header, names: lowest.cells.map(cell_text) } : header;
  }

  #found(header: Header, match: Match | undefined): FoundHeader {
    const { found: wanted, ties = [] } = match ?? {};
    const [first, last] = [header.lines[0], header.lines.at(-1)];
    if (!first || !last) return { ...header, top: 0, bottom: Infinity, key_rows: undefined, wanted, ties };
    const are_lowest = !wanted && header.names.join() === last.cells.map(cell_text).join();
    return {
      ...header,
      top: first.number,
      bottom: Infinity,
      key_rows: [(are_lowest ? last : first).number, last.number],
      wanted,
      ties,
    };
  }

  #given(names: readonly string[]): FoundHeader {
    const header = { lines: [], names: [...names], parts: [] };
    const match = this.#wanted?.match(header);
    const absent = match?.lacking ?? [];
    if (absent.length > 0) throw bad_option(TypeError, 'header', ` lacks ${listed(absent)}, which columns names`);
    return this.#found(header, match);
  }

  #at_rows(all: readonly Line[], reach: number, [first = 0, last = first]: number[]): FoundHeader | undefined {
    if ((all[reach]?.number ?? Infinity) <= first) return undefined;
    const lines = all.filter(({ number }) => number >= first && number <= last);
    if (lines.length === 0) throw this.failure();
    const header = joined_header(lines, this.#settings.area.left);
    const match = this.#wanted?.match(header);
    const absent = match?.lacking ?? [];
    if (absent.length === 0) return { ...this.#found(header, match), top: first, key_rows: [first, last] };
    const reason = `there is no column ${listed(absent)}: row ${first} has ${listed(header.names.filter(Boolean))}`;
    throw new Fault('SHEET_HEADER', reason, { place: { row: first } });
  }

  /** An Excel table knows its columns. It counts if the range has nothing else that looks like a header. */
  #of_excel_table(lines: readonly Line[]): FoundHeader | undefined {
    const { area, tables } = this.#settings;
    const within = tables.filter(
      (table) => contains(area, table.area.top, Math.max(table.area.left, area.left)) && table.area.right >= area.left,
    );
    const guessed = within.length > 0 && lines.length > 0 ? guessed_row(lines, within) : area.top;
    const table = within.find(({ area: { top, bottom } }) => guessed >= top && guessed <= bottom);
    if (!table) return undefined;
    const { top, left, right, bottom } = table.area;
    const index = table.has_header ? lines.findIndex(({ number }) => number === top) : -1;
    const own = lines[index];
    const header: Header = { lines: own ? [own] : [], names: own ? names_in(own) : [], parts: [] };
    const grouped =
      own &&
      this.#named(
        head_around(lines, index).filter(({ number }) => number <= top),
        lines,
      );
    if (grouped?.names.join() === header.names.join()) Object.assign(header, grouped);
    for (let column = Math.max(left, area.left); column <= Math.min(right, area.right); column++)
      header.names[column - area.left] ||= table.columns[column - left]?.trim() ?? '';
    header.names = Array.from(header.names, (name) => name ?? '');
    const match = this.#wanted?.match(header);
    if (!match?.lacking.length) return { ...this.#found(header, match), top: header.lines[0]?.number ?? top, bottom };
    if (own || within.length > 1) return undefined;
    const absent = listed(match.lacking);
    throw new Fault('SHEET_HEADER', `there is no column ${absent}: the table has ${listed(table.columns)}`);
  }

  /** The first header above row `end` that has all the wanted columns. */
  #holding(lines: readonly Line[], end: number, wanted: Wanted): FoundHeader | undefined {
    const forms = wanted.forms();
    // A key may join the names of several rows, of which a row then has the last.
    const whole = new Set(forms);
    const endings = new Set(forms.flatMap((form) => Array.from(form.slice(-MAX_NAME), (_, k) => form.slice(-k - 1))));
    const is_part = (cell: Cell): boolean => {
      const names = cell === undefined ? [] : loosest_forms(cell_text(cell).slice(0, 1000));
      return names.some(
        (name) => whole.has(name) || (endings.has(name) && !(this.#best && sort_of(cell) === 'number')),
      );
    };
    const may_hold = ({ cells }: Line): boolean => forms.length === 0 || cells.some(is_part);
    for (const [index, line] of lines.entries()) {
      if (line.number >= end) break;
      if (!may_hold(line)) continue;
      const header = this.#named(head_around(lines, index), lines);
      const match = wanted.match(header);
      if (match.lacking.length === 0 && !this.#is_title(lines, index, wanted)) return this.#found(header, match);
      if (match.found.size > (this.#best?.match.found.size ?? 0))
        this.#best = { line: header.lines.at(-1) as Line, names: header.names, match };
    }
    if (lines.length > 0 && !this.#best) {
      const { lines: own, names } = this.#named(guess_head(lines).lines, lines);
      this.#best = { line: own.at(-1) as Line, names, match: { found: new Map(), lacking: wanted.keys, ties: [] } };
    }
    return undefined;
  }

  /** A title may be the very name of the one wanted column. */
  #is_title(lines: readonly Line[], index: number, wanted: Wanted): boolean {
    const next = lines[index + 1];
    if (lines[index]?.count !== 1 || !next || next.count < 2) return false;
    const { left } = this.#settings.area;
    return wanted.match(joined_header([next], left)).lacking.length === 0;
  }
}

/** The last row of the guessed header, or else the first record. */
function guessed_row(lines: readonly Line[], tables: readonly ExcelTable[]): number {
  const head = guess_head(
    lines,
    tables.flatMap(({ area, has_header }) => (has_header ? area.top : [])),
  );
  return (head.margin < HEADER_MARGIN ? head.first_record : (head.lines.at(-1) as Line)).number;
}

/** Whether the row at `index` is as likely a value such as `Lee, Ann`, right below the name of a file's only column. */
function is_split_list(lines: readonly Line[], index: number): boolean {
  const [above, line, below] = [lines[index - 1], lines[index] as Line, lines.slice(index + 1, index + 4)];
  const is_named = above?.cells.length === 1 && is_word('heading', above.cells[0]) && !line.follows_gap;
  const is_uneven = line.is_prose || below.some(({ fields }) => fields === 1);
  return is_named && is_uneven && !has_usual_names(line) && !below.some((other) => sorts_in(other).includes('number'));
}
