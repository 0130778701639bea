// Makes a table of a range, and renders a template over its records.
import { must, tablex } from 'penlight-ts';
import { open, type Table, type Workbook } from 'penlight-ts/sheet';
import * as js from 'penlight-ts/template';
import { helpers } from 'penlight-ts/template/helpers';
import * as lua from 'penlight-ts/template/lua';
import type { PenlightError } from 'penlight-ts/utils';
import { columns_of, type Job, options_of } from './job.js';

export interface Request {
  job: Job;
  /** Whether the file and its encoding are those of the request before. */
  same_file: boolean;
  /** Whether the range and the columns are too. */
  same_rows: boolean;
}

/** What the reader understood of a range. */
export interface Findings {
  left_out: { row: number; kind: string; reason: string }[];
  problems: { address: string; row: number; column: number; reason: string }[];
  header_row: Table['layout']['header_row'];
}

export type Outcome = ({ text: string; length: number; count: number } | { fault: string; line?: number }) & {
  findings?: Findings;
};

/** `started` says that the template's own code is about to run. */
export type Reply = 'started' | Outcome;

/** More than this would hold up the page. */
const MAX_SHOWN = 200_000;

const reply = (message: Reply): void => postMessage(message);
let book: Workbook | undefined;
let kept: { columns: string[]; records: object[]; findings: Findings } | undefined;

addEventListener('message', async ({ data: { job, same_file, same_rows } }: MessageEvent<Request>) => {
  try {
    if (!same_file) book = undefined;
    if (!same_rows) kept = undefined;
    book ??= must(open(await job.file.arrayBuffer(), { encoding: job.encoding }));
    kept ??= summary_of(must(book.table(job.range, { columns: columns_of(job) })));
    const { records, findings } = kept;
    // A template may sort or change its rows, which the next must not see.
    const env = {
      ...helpers,
      rows: Object.defineProperty(tablex.deepcopy(records), 'columns', { value: kept.columns }),
    };
    const options = { ...options_of(job), chunk_name: 'template' };
    reply('started');
    const text = must({ js, lua }[job.dialect].substitute(job.template, env, options));
    reply({ text: text.slice(0, MAX_SHOWN), length: text.length, count: records.length, findings });
  } catch (error) {
    const { message, line } = error as PenlightError;
    reply({ fault: message, line, findings: kept?.findings });
  }
});

function summary_of({ columns, records, layout, problems, left_out }: Table<object>): typeof kept & object {
  const findings = {
    left_out: left_out.map(({ row, kind, reason }) => ({ row, kind, reason })),
    problems: problems.map(({ address, row, column, reason }) => ({ address, row, column, reason })),
    header_row: layout.header_row,
  };
  return { columns, records, findings };
}
