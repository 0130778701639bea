// What can be asked of a range of an open document.

import { padded_cells, read_grid } from '../formats/rows/grid.js';
import { type Job, type Task, whole_pass } from '../formats/rows/pass.js';
import { type Area, range_of } from '../model/area.js';
import type { Cell } from '../model/cell.js';
import type { Document } from '../model/document.js';
import { Fault } from '../model/failure.js';
import { locate } from '../model/locate.js';
import type { OpenOptions } from '../model/options.js';

export const READ: Task<OpenOptions, Cell[][]> = { details: false, run: (job) => read_grid(job, padded_cells) };

/** It keeps no cell, so a sheet of any size can be measured. */
export const LOCATE: Task<OpenOptions, { sheet: string; range?: string }> = {
  details: false,
  run(job) {
    const { height, width } = whole_pass({ ...job, pace: 'stream' }, (rows, { clip }) => {
      for (const _ of rows);
      return clip;
    });
    const { top, left } = job.area;
    const area: Area = { top, left, bottom: top + height - 1, right: left + width - 1 };
    return height * width === 0 ? { sheet: job.sheet.name } : { sheet: job.sheet.name, range: range_of(area) };
  },
};

export function run_task<Options extends OpenOptions, T>(
  task: Task<Options, T>,
  document: Document,
  range: string | undefined,
  options: Options,
): T {
  const job = job_of(document, range, options, task.details);
  try {
    const result = task.run(job);
    options.on_progress?.(1);
    return result;
  } catch (error) {
    throw placed(error, document, job);
  }
}

export function job_of<Options extends OpenOptions>(
  document: Document,
  range: string | undefined,
  options: Options,
  details: boolean,
): Job<Options> {
  const [sheet, area] = locate(document, range, options.sheet);
  // A range may be passed over more than once.
  let furthest = -1;
  const on_progress = (fraction: number): void => {
    if (fraction > furthest) options.on_progress?.(fraction);
    furthest = Math.max(fraction, furthest);
  };
  return { sheet, area, options: { ...options, on_progress }, details };
}

/** Places a fault on the job's sheet. */
export function placed(error: unknown, document: Document, job: Job): unknown {
  if (error instanceof Fault && !document.nameless) error.place.sheet = job.sheet.name;
  return error;
}
