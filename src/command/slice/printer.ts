// Prints a slice in its format, whole or in batches, to standard output or to a file.

import { extname } from 'node:path';
import { describe } from '../../core/describe.js';
import { must } from '../../core/errors.js';
import { type Tabular, type TabulateOptions, tabulate, write } from '../../sheet/index.js';
import { UsageError, without_controls } from '../errors.js';
import { write_output } from '../outputs.js';
import { print, print_binary, terminal_width } from '../print.js';

export interface OutputFlags {
  format?: string;
  output?: string;
  header?: string | false;
  formulas?: boolean;
  width?: number;
}

const FORMATS = ['text', 'markdown', 'html', 'csv', 'tsv', 'json', 'xlsx'];
const SUFFIXES: Record<string, string | undefined> = { txt: 'text', md: 'markdown', htm: 'html' };
const BATCH = 1000;

export class Printer {
  readonly #flags: OutputFlags;
  readonly #input: string;
  readonly #format: string;
  readonly #file: string | undefined;
  /** Adds to the file, if one is written. */
  #write_to_file: ((data: string | Uint8Array) => Promise<void>) | undefined;
  #count = 0;
  #has_begun = false;

  constructor(flags: OutputFlags, input: string) {
    this.#flags = flags;
    this.#input = input;
    this.#file = flags.output === '-' ? undefined : flags.output;
    this.#format = format_of(flags.format, this.#file);
  }

  /** The other formats pad their columns, or are closed at the end. */
  get can_stream(): boolean {
    return ['csv', 'tsv', 'json'].includes(this.#format);
  }

  get writes_workbook(): boolean {
    return this.#format === 'xlsx';
  }

  /** Runs what adds to the output. A file takes its place only if all of that goes well. */
  async print(produce: () => Promise<void>): Promise<void> {
    const complete = async (): Promise<void> => {
      await produce();
      if (this.#format === 'json') await this.#write(this.#count === 0 ? '[]\n' : '\n]\n');
    };
    if (this.#file === undefined) return complete();
    await write_output(this.#file, [this.#input], (write) => {
      this.#write_to_file = write;
      return complete();
    });
  }

  /** Tells whether anyone still reads the output. */
  add(data: Tabular): Promise<boolean> {
    const { header, formulas, width } = this.#flags;
    const is_first = !this.#has_begun;
    this.#has_begun = true;
    if (this.#format === 'xlsx') return this.#write(must(write(data, { header: header !== false })));
    if (this.#format === 'json') return this.#write(this.#as_json('records' in data ? data.records : data));
    const fit = this.#format === 'text' && this.#file === undefined ? terminal_width() : undefined;
    const options = { format: this.#format, header: header !== false && is_first, formulas, width: width ?? fit };
    return this.#write(tabulate(data, options as TabulateOptions));
  }

  async add_all<T>(items: AsyncIterable<T>, as_data: (batch: T[]) => Tabular): Promise<void> {
    const batch: T[] = [];
    for await (const item of items)
      if (batch.push(item) === BATCH && !(await this.add(as_data(batch.splice(0))))) return;
    await this.add(as_data(batch));
  }

  /** A row or a record to a line. An empty cell is `null`, so that every record has every key. */
  #as_json(items: readonly object[]): string {
    return items
      .map((item) => `${this.#count++ === 0 ? '[' : ','}\n  ${JSON.stringify(item, (_, value) => value ?? null)}`)
      .join('');
  }

  async #write(data: string | Uint8Array): Promise<boolean> {
    if (this.#write_to_file) await this.#write_to_file(data);
    else if (typeof data !== 'string') print_binary(data);
    else return print(terminal_width() === undefined ? data : without_controls(data));
    return true;
  }
}

function format_of(named: string | undefined, file: string | undefined): string {
  const suffix = extname(file ?? '')
    .slice(1)
    .toLowerCase();
  const format = named ?? (file === undefined ? 'text' : (SUFFIXES[suffix] ?? suffix));
  if (FORMATS.includes(format)) return format;
  if (named !== undefined) throw new UsageError(`--format ${describe(named)} is not one of ${FORMATS.join(', ')}`);
  throw new UsageError(
    `the suffix of ${file} names no format that can be written: give --format, one of ${FORMATS.join(', ')}`,
  );
}
