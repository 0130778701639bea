// Makes records of a range and renders a template over them.
import { must, stringx, tablex } from 'penlight-ts';
import { records, tabulate } from 'penlight-ts/sheet';
import * as js from 'penlight-ts/template';
import * as lua from 'penlight-ts/template/lua';
import { format, type PenlightError } from 'penlight-ts/utils';
import type { HelperName } from './copy.js';
import { type Job, options_of } from './job.js';

export interface Request {
  job: Job;
  /** Whether the file, its encoding and the range are those of the request before. */
  same_rows: boolean;
}

export type Outcome = { text: string; length: number; count: number } | { fault: string; line?: number };

/** `started` says that the template's own code is about to run. */
export type Reply = 'started' | Outcome;

/** More than this would hold up the page. */
const MAX_SHOWN = 200_000;
const HELPERS: Record<HelperName, unknown> = { stringx, tablex, format, tabulate };

const reply = (message: Reply): void => postMessage(message);
let kept: object[] | undefined;

addEventListener('message', async ({ data: { job, same_rows } }: MessageEvent<Request>) => {
  try {
    if (!same_rows) kept = undefined;
    kept ??= must(records(await job.file.arrayBuffer(), job.range, { encoding: job.encoding }));
    // A template may sort or change its rows, which the next must not see.
    const env = { rows: tablex.deepcopy(kept), ...HELPERS };
    const options = { ...options_of(job), chunk_name: 'template' };
    reply('started');
    const text = must({ js, lua }[job.dialect].substitute(job.template, env, options));
    reply({ text: text.slice(0, MAX_SHOWN), length: text.length, count: kept.length });
  } catch (error) {
    const { message, line } = error as PenlightError;
    reply({ fault: message, line });
  }
});
