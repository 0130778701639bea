// Tells what each row below the header is. A row is a record unless there is evidence against that.
import { option, phrase } from '../../core/phrase.js';
import { type Area, range_of } from '../model/area.js';
import { type Cell, cell_text } from '../model/cell.js';
import { Fault } from '../model/failure.js';
import { joined_header } from './groups.js';
import type { FoundHeader, TableSettings } from './header.js';
import { loose } from './keys.js';
import { is_name, type Line } from './line.js';
import { is_among_figures, is_set_apart, lone_text, may_be_footer, starts_as_note } from './notes.js';
import { Sums } from './sums.js';
import { ROWS_BELOW, starts_table } from './tables.js';
import { may_be_totals, totals_evidence } from './totals.js';
import { are_units, is_rule } from './units.js';
import { is_fence } from './words.js';

export type LeftOutKind = 'title' | 'units' | 'header' | 'totals' | 'note' | 'hidden';
export type Kind = LeftOutKind | 'record';

/** How many records are remembered, and how many rows may wait for a doubtful one before them. */
const RECENT = 32;
const MAX_WAITING = 200;

export class Body {
  readonly #settings: TableSettings;
  readonly #header: FoundHeader;
  readonly #emit: (line: Line, kind: Kind) => void;
  readonly #sums: Sums;
  readonly #has_several_columns: boolean;
  /** The rows that a new page repeats. */
  readonly #repeated: { texts: string[]; first: number; kind: LeftOutKind }[] = [];
  readonly #waiting: Line[] = [];
  #records: Line[] = [];
  #previous: Kind = 'header';
  /** Whether a gap has come since the latest row of the table. */
  #is_after_gap = false;
  #latest_totals: Line | undefined;
  #group_top = 0;
  readonly #extent: Area;
  /** The table that has started below this one, and whether it may be passed over. */
  #other: { area: Area; is_error: boolean } | undefined;

  constructor(
    settings: TableSettings,
    header: FoundHeader,
    titles: readonly Line[],
    max_pending: number,
    emit: (line: Line, kind: Kind) => void,
  ) {
    this.#settings = settings;
    this.#header = header;
    this.#emit = emit;
    this.#sums = new Sums(max_pending);
    this.#has_several_columns = header.names.length > 1;
    this.#extent = { top: header.top || settings.area.top, left: Infinity, bottom: 0, right: 0 };
    for (const line of header.lines) this.#extend(this.#extent, line);
    for (const line of header.lines) this.#expect_again(line.cells, 'header');
    if (header.lines.length === 0)
      this.#expect_again(
        header.names.map((name) => name || undefined),
        'header',
      );
    for (const line of titles.slice(-5)) this.#expect_again(line.cells, 'title');
  }

  add(line: Line): void {
    if (this.#waiting.length === 0 && this.#is_plain_record(line)) this.#settle(line, 'record');
    else {
      this.#waiting.push(line);
      this.#drain(false);
    }
  }

  end(): void {
    this.#drain(true);
    if (this.#other?.is_error) throw this.#two_tables(this.#other.area);
  }

  /** A fast path, which nearly every row takes. */
  #is_plain_record(line: Line): boolean {
    if (this.#previous !== 'record' || line.hidden || line.follows_gap) return false;
    if (
      line.count < 2
        ? this.#has_several_columns || is_fence(line.cells[0])
        : line.is_prose || ends_in_colon(line) || is_rule(line)
    )
      return false;
    return !this.#repeats(line) && !may_be_totals(line, this.#records.at(-1));
  }

  #drain(has_ended: boolean): void {
    for (let [line] = this.#waiting; line; [line] = this.#waiting) {
      const is_plain = this.#is_plain_record(line);
      const later = is_plain ? [] : this.#waiting.slice(1).filter(({ hidden }) => !hidden);
      const has_enough = later.filter(({ count }) => count > 1 || !this.#has_several_columns).length > ROWS_BELOW + 1;
      if (!is_plain && !has_enough && !has_ended && this.#waiting.length < MAX_WAITING) return;
      this.#waiting.shift();
      this.#settle(line, is_plain ? 'record' : this.#kind_of(line, later, has_ended));
    }
  }

  #kind_of(line: Line, later: readonly Line[], has_ended: boolean): Kind {
    if (this.#settings.options.totals === 'keep') return line.hidden ? 'hidden' : 'record';
    if (line.follows_gap) this.#start_section();
    if (this.#other) return this.#within_other_table(line, this.#other);
    // It has nothing but the values of areas that are merged down from the row above.
    if (line.count === 0) return line.hidden ? 'hidden' : this.#previous;
    const rest = later.filter((next) => this.#may_be_data(next));
    const ending = this.#ending([line, ...later], rest, has_ended);
    if (line.hidden) return this.#hidden(line, rest, ending);
    const repeated = this.#repeats(line);
    if (repeated && this.#is_repetition(repeated, line, ending)) return repeated;
    if (is_fence(line.cells[0]) && line.count === 1) return 'note';
    const is_below_header = this.#records.length === 0 && this.#previous !== 'units';
    if (is_rule(line) && line.count > 1) return is_below_header ? 'header' : 'note';
    if (is_below_header && are_units(line, this.#same_page(rest))) return this.#expect_again(line.cells, 'units');
    if (this.#is_after_gap && this.#starts_other_table(line, rest)) return 'note';
    if (this.#is_totals(line, rest, ending)) return 'totals';
    return this.#is_note(line, ending !== undefined) ? 'note' : 'record';
  }

  #settle(line: Line, kind: Kind): void {
    if (kind === 'record') {
      if (this.#group_top === 0) this.#group_top = line.number;
      if (this.#records.push(line) === 2 * RECENT) this.#records = this.#records.slice(RECENT);
      this.#sums.add(line);
    } else if (kind === 'header' || kind === 'note') this.#sums.add('break');
    if (kind === 'record' || kind === 'totals') {
      this.#is_after_gap = false;
      this.#extend(this.#extent, line);
    }
    if (kind !== 'hidden') this.#previous = kind;
    this.#emit(line, kind);
  }

  #start_section(): void {
    this.#is_after_gap = true;
    this.#sums.add('break');
  }

  /** What ends the table or its page, if only notes come before that. `later` start with the row itself, and the second list leaves out lone texts. */
  #ending(later: readonly Line[], [next, ...below]: readonly Line[], has_ended: boolean): 'table' | 'page' | undefined {
    if (!next) return has_ended ? 'table' : undefined;
    if (this.#repeats(next) === 'header') return 'page';
    const between = later.slice(0, later.indexOf(next) + 1);
    const has_gap = between.some((line, k) => line.follows_gap && (k > 0 || line.count === 1));
    return has_gap && this.#table_evidence(next, below) ? 'table' : undefined;
  }

  /** A hidden row still counts towards the totals below it, unless it holds totals itself. */
  #hidden(line: Line, rest: readonly Line[], ending: string | undefined): Kind {
    if (!this.#is_totals(line, rest, ending === 'table' ? 'page' : ending)) this.#sums.add(line);
    if (this.#group_top === 0) this.#group_top = line.number;
    return 'hidden';
  }

  #is_totals(line: Line, [next]: readonly Line[], ending: string | undefined): boolean {
    if (!may_be_totals(line, this.#records.at(-1))) return false;
    const evidence = totals_evidence(line, {
      left: this.#settings.area.left,
      sums: this.#sums,
      records: this.#records,
      next,
      is_last: ending === 'table',
      earlier_totals: this.#latest_totals,
      wanted: this.#header.wanted && [...this.#header.wanted.values()],
      group_top: this.#group_top || line.number,
      trusts_labels: this.#settings.options.totals === 'skip',
    });
    if (!evidence) return false;
    this.#sums.close(evidence === true ? undefined : evidence.mark);
    this.#latest_totals = line;
    this.#group_top = 0;
    return true;
  }

  #is_note(line: Line, is_below_table: boolean): boolean {
    const text = this.#lone_text(line);
    const records = this.#records;
    if (records.length === 0) return false;
    if (text === undefined) return is_below_table && this.#has_several_columns && this.#is_footer(line);
    if (starts_as_note(text, records) || this.#previous === 'totals') return true;
    const index = line.cells.indexOf(text);
    if (is_among_figures(text, index, records) && !this.#is_declared(index, /^text/)) return true;
    return is_below_table && (this.#previous === 'note' || (this.#is_after_gap && is_set_apart(records)));
  }

  /** Below the table, a lone date is a note among notes, and so is a labelled fact that is set apart. */
  #is_footer(line: Line): boolean {
    if (!may_be_footer(line, this.#records)) return false;
    return this.#previous === 'note' || (line.count > 1 && (this.#is_after_gap || this.#previous === 'totals'));
  }

  #may_be_data(line: Line): boolean {
    if (this.#lone_text(line) !== undefined || is_fence(line.cells[0]) || (line.count > 1 && is_rule(line)))
      return false;
    return !this.#has_several_columns || !may_be_footer(line, this.#records);
  }

  /** In a table of one column, every record is one text alone. */
  #lone_text(line: Line): string | undefined {
    return this.#has_several_columns ? lone_text(line, this.#records) : undefined;
  }

  #is_declared(index: number, type: RegExp): boolean {
    const types = this.#settings.options.columns;
    return [...(this.#header.wanted ?? [])].some(([key, at]) => at === index && type.test(`${types?.[key]}`));
  }

  #expect_again(cells: Line['cells'], kind: LeftOutKind): LeftOutKind {
    const first = cells.findIndex((cell) => cell !== undefined);
    if (first >= 0) this.#repeated.push({ texts: cells.map((cell) => cell_text(cell).toLowerCase()), first, kind });
    return kind;
  }

  #repeats({ cells }: Line): LeftOutKind | undefined {
    for (const { texts, first, kind } of this.#repeated) {
      const cell = cells[first];
      if (cells.length !== texts.length || !starts_alike(cell, texts[first] as string)) continue;
      if (texts.every((text, index) => cell_text(cells[index]).toLowerCase() === text)) return kind;
    }
    return undefined;
  }

  /** A value may be the same as a title, or as the name of its column. */
  #is_repetition(kind: LeftOutKind, line: Line, ending: string | undefined): boolean {
    if (kind === 'title') return ending === 'page';
    if (kind === 'header' && !line.cells.some(is_name)) return false;
    if (kind === 'units' || this.#previous === 'header')
      return this.#previous === 'header' && (kind === 'units' || line.count > 1);
    return line.count > 1 || (ending === 'page' && this.#has_several_columns);
  }

  /** The first few of some rows, up to a gap or a new page. */
  #same_page(lines: readonly Line[]): Line[] {
    const end = lines.findIndex((line, k) => k === ROWS_BELOW || (k > 0 && line.follows_gap) || this.#repeats(line));
    return lines.slice(0, end < 0 ? ROWS_BELOW : end);
  }

  #table_evidence(line: Line, below: readonly Line[]): boolean | 'maybe' {
    const evidence = starts_table(line, this.#same_page(below), this.#records, this.#header.names.length);
    if (evidence !== 'maybe') return evidence;
    // As a record it has a problem, which is reported with all the others.
    const is_refused = line.cells.some((cell, index) => is_name(cell) && this.#is_declared(index, /^(?:number|date)/));
    return is_set_apart(this.#records) && !is_refused && 'maybe';
  }

  #starts_other_table(line: Line, rest: readonly Line[]): boolean {
    const evidence = this.#table_evidence(line, rest);
    if (!evidence) return false;
    const names = joined_header([line], this.#settings.area.left).names.map(loose);
    const wanted = this.#header.wanted && [...this.#header.wanted.keys()];
    const is_error = !wanted || evidence === 'maybe' || wanted.every((key) => names.includes(loose(key)));
    this.#other = { area: { top: line.number, left: Infinity, bottom: 0, right: 0 }, is_error };
    this.#extend(this.#other.area, line);
    return true;
  }

  /** The other table is followed to its end, so that the error can give its range. */
  #within_other_table(line: Line, { area, is_error }: { area: Area; is_error: boolean }): Kind {
    if (is_error && line.follows_gap && area.bottom > area.top) throw this.#two_tables(area);
    this.#extend(area, line);
    if (line.hidden) return 'hidden';
    if (is_error || this.#repeats(line) !== 'header') return 'note';
    this.#other = undefined;
    return 'header';
  }

  #extend(area: Area, { number, values }: Line): void {
    const { left } = this.#settings.area;
    area.bottom = number;
    area.right = Math.max(area.right, left + values.length - 1);
    if (area.left > left) area.left = Math.min(area.left, left + values.findIndex((cell) => cell !== undefined));
  }

  #two_tables(other: Area): Fault {
    const [first, second] = [range_of(this.#extent), range_of(other)];
    return new Fault(
      'SHEET_HEADER',
      `row ${other.top} seems to start another table, so there are two: ${first} and ${second}`,
      {
        place: { row: other.top },
        advice: phrase`give one of those ranges, or ${option('totals', 'keep')} to make every row a record`,
      },
    );
  }
}

/** A quick test that a cell may be this text in lower case. */
function starts_alike(cell: Cell, text: string): boolean {
  if (typeof cell === 'number') return text.charCodeAt(0) <= 0x39;
  if (typeof cell !== 'string') return cell !== undefined;
  return (
    cell.length === text.length &&
    (cell.charCodeAt(0) > 0x7f || (cell.charCodeAt(0) | 0x20) === (text.charCodeAt(0) | 0x20))
  );
}

/** As `Source:` does, in a cell of its own. */
function ends_in_colon({ count, cells }: Line): boolean {
  const first = cells[0];
  return count === 2 && typeof first === 'string' && (first.endsWith(':') || first.endsWith('：'));
}
