// Runs a layout over rows. The first records settle the columns, and each later row becomes its record at once.
import type { LeftOutKind } from '../detect/body.js';
import { filled_down } from '../detect/filled-down.js';
import type { FoundHeader, TableSettings } from '../detect/header.js';
import { Layout, SAMPLE_ROWS } from '../detect/layout.js';
import type { Line, Lines } from '../detect/line.js';
import type { Job, Pass } from '../formats/rows/pass.js';
import { type Budget, check_cells } from '../model/budget.js';
import type { Row } from '../model/document.js';
import { Fault } from '../model/failure.js';
import type { RecordOptions } from '../model/options.js';
import type { CellError } from './convert.js';
import { FillDown } from './fill-down.js';
import { type Outcomes, RecordMaker } from './maker.js';
import { lines_of, settings_of } from './settings.js';

/**
 * How the rows after the first are treated. A `'stream'` has given its records away, so it checks each row against them.
 * A `'whole'` read can start again. One that is `'held'` settles its columns only when it has all the rows.
 */
export type Mode = 'stream' | 'whole' | 'held';

export interface Consumer extends Outcomes {
  left_out(line: Line, kind: LeftOutKind, reason: string): void;
  /** Hears of a row which shows that the first ones were read wrongly. */
  contradict(line: Line, error: CellError): never;
}

/** The bytes of a record's field. An object of very many keys is a hash table. */
const [FIELD_BYTES, HASHED_FIELD_BYTES, MANY_KEYS] = [24, 80, 100];

export class Executor {
  maker: RecordMaker | undefined;
  #mode: Mode;
  #stages: { lines: Lines; layout: Layout; settings: TableSettings } | undefined;
  #sample: Line[] = [];
  #cells = 0;
  #fill_down: FillDown | undefined;

  /** @param budget For the records that are held. */
  constructor(
    private readonly job: Job<RecordOptions>,
    private readonly pass: Pass,
    mode: Mode,
    private readonly consumer: Consumer,
    private readonly budget: Budget,
  ) {
    this.#mode = mode;
  }

  add(row: Row): void {
    const { lines, layout } = this.#stages ?? this.#set_up();
    const line = lines.line_of(row);
    if (line) layout.add(line);
  }

  end(): { header: FoundHeader; settings: TableSettings; maker: RecordMaker } {
    const { layout, settings } = this.#stages ?? this.#set_up();
    const header = layout.end();
    return { header, settings, maker: this.maker ?? this.#adopt(this.#converted()) };
  }

  /** The cursor knows too little of its sheet before the first row. */
  #set_up(): { lines: Lines; layout: Layout; settings: TableSettings } {
    const settings = settings_of(this.job, this.pass, this.#mode === 'stream');
    const layout = new Layout(settings, {
      record: (line) => this.#take(this.#prepared(line)),
      left_out: this.consumer.left_out,
    });
    this.#stages = { lines: lines_of(this.job, this.pass), layout, settings };
    return this.#stages;
  }

  /** Checks a record's row against the header, and fills its empty cells where that was asked for. */
  #prepared(line: Line): Line {
    const { layout, settings } = this.#stages ?? this.#set_up();
    const [header, keys] = [layout.header as FoundHeader, settings.options.fill_down];
    for (const { indexes, fault } of header.ties) {
      const [own, ...others] = indexes.map((index) => line.values[index]?.valueOf());
      if (others.some((cell) => cell !== undefined && cell !== own)) throw fault;
    }
    if (!keys) return line;
    this.#fill_down ??= new FillDown(filled_down(settings, header));
    return this.#fill_down.filled(line);
  }

  #take(line: Line): void {
    if (!this.maker && this.#sample.length === SAMPLE_ROWS && this.#mode === 'whole') this.#try_to_settle();
    const { maker } = this;
    if (maker) {
      this.#count(1, maker, this.#mode === 'whole' ? line.values.length : Infinity);
      const error = maker.convert_later(line, this.consumer, this.#mode === 'stream');
      if (error) this.consumer.contradict(line, error);
    } else if (this.#sample.push(line) === SAMPLE_ROWS && this.#mode === 'stream') this.#adopt(this.#converted());
  }

  /** If the sample leaves a doubt that later rows may settle, all the rows are held instead. */
  #try_to_settle(): void {
    this.#mode = 'held';
    try {
      const maker = this.#converted();
      if (maker.has_open_style) return;
      this.#mode = 'whole';
      this.#adopt(maker);
    } catch (error) {
      if (!(error instanceof Fault) || error.code === 'SHEET_LIMIT') throw error;
    }
  }

  #converted(): RecordMaker {
    const { layout, settings } = this.#stages ?? this.#set_up();
    const maker = new RecordMaker(settings, layout.header as FoundHeader, this.#sample);
    this.#cells = 0;
    this.#count(
      this.#sample.length,
      maker,
      this.#sample.reduce((sum, { values }) => sum + values.length, 0),
    );
    maker.convert_sample();
    return maker;
  }

  #adopt(maker: RecordMaker): RecordMaker {
    this.maker = maker;
    this.#sample = [];
    maker.give_sample(this.consumer);
    return maker;
  }

  /** @param stored How many of the records' cells have been paid for with their rows. */
  #count(records: number, { keys: { length } }: RecordMaker, stored: number): void {
    this.#cells += records * length;
    check_cells(this.#cells, this.job.options.max_cells);
    const bytes = records * length * (length > MANY_KEYS ? HASHED_FIELD_BYTES : FIELD_BYTES) - stored * FIELD_BYTES;
    if (bytes > 0) this.budget.spend(bytes);
  }
}
