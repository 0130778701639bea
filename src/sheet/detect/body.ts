// Takes the rows below the header as they come. A plain record passes at once, and other rows wait for those after them.
import type { Area } from '../model/area.js';
import { does_not_add_up, totals_beside_record, two_tables } from './doubts.js';
import { facts_of } from './facts.js';
import type { TableFacts } from './features/body-row.js';
import { label_index } from './features/labels.js';
import { first_text } from './features/shapes.js';
import { side_of } from './features/totals.js';
import type { BodyKind } from './grammar.js';
import type { FoundHeader, TableSettings } from './header.js';
import { judge, type Verdict } from './judge.js';
import { loose } from './keys.js';
import { type Line, names_in } from './line.js';
import { reason_of } from './reasons.js';
import { Ledger } from './sums/ledger.js';

export type LeftOutKind = 'title' | 'units' | 'header' | 'totals' | 'note' | 'hidden' | 'group';

/** Hears of each row but the header's, in order. */
export interface Listener {
  record(line: Line): void;
  left_out(line: Line, kind: LeftOutKind, reason: string): void;
}

/** How many rows are judged together at most. Totals can be known from so many rows below them. */
export const BATCH_ROWS = 1000;
/** So many plain records show that the rows before them were not the table's end. */
const PLAIN_RUN = 4;
const LEFT_OUT: Record<Exclude<BodyKind, 'record'>, LeftOutKind> = {
  totals: 'totals',
  parent: 'totals',
  group: 'group',
  note: 'note',
  footer: 'note',
  table: 'note',
  title: 'title',
  header: 'header',
  units: 'units',
};

export class Body {
  /** From the header to the latest record or totals. */
  readonly extent: Area;
  /** The table that has started below this one, and whether it may be passed over. */
  other: { area: Area; is_error: boolean } | undefined;
  /** With the option `group`, the latest heading. */
  heading: string | undefined;
  readonly #settings: TableSettings;
  readonly #header: FoundHeader;
  readonly #titles: readonly Line[];
  readonly #listener: Listener;
  readonly #batch_rows: number;
  #known: { table: TableFacts; ledger: Ledger } | undefined;
  #waiting: Line[] = [];
  /** How many of the latest waiting rows are plain, and whether any waiting row may have a label of totals. */
  #plain_run = 0;
  #has_label = false;
  #previous_line: Line | undefined;
  #previous_kind: BodyKind = 'header';
  /** Whether totals, notes or a title have come since the latest record. The same header then starts a table of its own. */
  #is_closed = false;
  /** The whole table's area, once its end is in sight and if notes follow it. */
  #without_notes: Area | undefined;

  constructor(settings: TableSettings, header: FoundHeader, titles: readonly Line[], listener: Listener) {
    this.#settings = settings;
    this.#header = header;
    this.#titles = titles.slice(-5);
    this.#listener = listener;
    this.#batch_rows = settings.batch_rows ?? BATCH_ROWS;
    this.extent = { top: header.top || settings.area.top, left: Infinity, bottom: 0, right: 0 };
    for (const line of header.lines) this.#extend(this.extent, line);
  }

  add(line: Line): void {
    if (this.#settings.options.totals === 'keep' && this.#settings.options.group === undefined) {
      this.#settle(line, undefined);
      return;
    }
    const known = this.#known;
    // Where rows have turned out to be sums, one without any sign may be the next.
    const is_plain =
      known !== undefined &&
      known.table.sure_sums < 2 &&
      !known.table.signs.has_any(line, this.#waiting.at(-1) ?? this.#previous_line);
    if (is_plain && this.#waiting.length === 0) {
      known.ledger.add_record(line);
      this.#settle(line, undefined);
      return;
    }
    this.#waiting.push(line);
    this.#plain_run = is_plain ? this.#plain_run + 1 : 0;
    this.#has_label ||= known !== undefined && label_index(line) >= 0;
    if (this.#waiting.length >= this.#batch_rows || (this.#plain_run >= PLAIN_RUN && !this.#has_label))
      this.#judge(false);
  }

  end(): void {
    this.#judge(true);
    if (this.other?.is_error) throw two_tables(this.extent, this.other.area);
  }

  #judge(has_end: boolean): void {
    const lines = this.#waiting;
    if (lines.length === 0) return;
    const has_top = this.#known === undefined;
    this.#known ??= this.#know(lines);
    const { table, ledger } = this.#known;
    const is_cut_off = !has_end && lines.length >= this.#batch_rows;
    const before = { line: this.#previous_line, kind: this.#previous_kind };
    const verdicts = judge(table, ledger, { lines, is_cut_off, before, has_top, has_end });
    const last = verdicts.findLastIndex((verdict) => verdict?.kind !== 'footer' && verdict?.kind !== 'note');
    if (has_end && last < lines.length - 1) {
      this.#without_notes = { ...this.extent };
      for (const line of lines.slice(0, last + 1)) this.#extend(this.#without_notes, line);
    }
    this.#waiting = lines.slice(verdicts.length);
    this.#plain_run = 0;
    this.#has_label = this.#waiting.some((line) => label_index(line) >= 0);
    for (let index = 0; index < verdicts.length; index++) this.#settle(lines[index] as Line, verdicts[index]);
  }

  #know(lines: readonly Line[]): { table: TableFacts; ledger: Ledger } {
    const table = facts_of(this.#settings, this.#header, this.#titles, lines);
    return { table, ledger: new Ledger(table.amounts, (lines[0] as Line).number) };
  }

  #settle(line: Line, verdict: Verdict | undefined): void {
    this.#previous_line = line;
    if (this.other && this.#is_in_other_table(line, verdict, this.other)) return;
    if (line.hidden) {
      this.#listener.left_out(line, 'hidden', 'it is hidden');
      return;
    }
    const kind = this.#kind_of(line, verdict);
    this.#is_closed =
      kind === 'record'
        ? line.count === 1 && line.follows_gap
        : this.#is_closed || kind === 'totals' || kind === 'footer';
    this.#previous_kind = kind;
    if (kind === 'record' || kind === 'totals' || kind === 'parent') this.#extend(this.extent, line);
    if (kind === 'group' && verdict) this.heading = verdict.row.lone_text ?? first_text(line);
    line.heading = this.heading;
    if (kind === 'record') this.#listener.record(line);
    else if (kind === 'table') this.#start_other_table(line, verdict as Verdict);
    else
      this.#listener.left_out(line, LEFT_OUT[kind], verdict ? reason_of(verdict) : 'it is merged with the row above');
  }

  /** @throws Fault if the evidence is split. */
  #kind_of(line: Line, verdict: Verdict | undefined): BodyKind {
    const { totals } = this.#settings.options;
    if (totals === 'keep') return verdict?.kind === 'group' ? 'group' : 'record';
    // It has nothing but the values of areas that are merged down from the row above.
    if (line.count === 0) return this.#previous_kind === 'table' ? 'note' : this.#previous_kind;
    if (!verdict) return 'record';
    const { kind, row, is_in_doubt } = verdict;
    if (kind === 'units') row.table.signs.expect_again(line.cells, 'units');
    if (this.#settings.is_survey) return kind === 'header' && this.#is_closed ? 'table' : kind;
    if (side_of(row) === 'both') throw totals_beside_record(row);
    if (is_in_doubt && kind !== 'table' && totals !== 'skip')
      throw does_not_add_up(row, kind === 'parent' ? 'below' : 'above', this.#without_notes);
    return kind;
  }

  #start_other_table(line: Line, { is_in_doubt }: Verdict): void {
    const names = names_in(line).map(loose);
    const wanted = this.#header.wanted && [...this.#header.wanted.keys()];
    const is_ambiguous = !wanted || is_in_doubt || wanted.every((key) => names.includes(loose(key)));
    this.other = {
      area: { top: line.number, left: Infinity, bottom: 0, right: 0 },
      is_error: is_ambiguous && !this.#settings.is_survey,
    };
    this.#is_in_other_table(line, undefined, this.other);
  }

  /** The other table is followed to its end, so that the error can give its range. */
  #is_in_other_table(
    line: Line,
    verdict: Verdict | undefined,
    { area, is_error }: NonNullable<Body['other']>,
  ): boolean {
    if (is_error && line.follows_gap && area.bottom > area.top) throw two_tables(this.extent, area);
    if (!is_error && verdict?.kind === 'header' && !this.#settings.is_survey) {
      this.other = undefined;
      return false;
    }
    this.#extend(area, line);
    if (line.hidden) this.#listener.left_out(line, 'hidden', 'it is hidden');
    else this.#listener.left_out(line, 'note', `it belongs to another table, which starts at row ${area.top}`);
    return true;
  }

  #extend(area: Area, { number, values }: Line): void {
    const { left } = this.#settings.area;
    area.bottom = number;
    area.right = Math.max(area.right, left + values.length - 1);
    if (area.left > left) area.left = Math.min(area.left, left + values.findIndex((cell) => cell !== undefined));
  }
}
