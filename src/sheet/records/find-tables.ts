import type { Line, Lines } from '../detect/line.js';
import { find_tables } from '../detect/survey.js';
import { type Task, take_rows, whole_pass } from '../formats/rows/pass.js';
import type { Area } from '../model/area.js';
import { Budget } from '../model/budget.js';
import type { Row } from '../model/document.js';
import type { OpenOptions } from '../model/options.js';
import { lines_of, settings_of } from './settings.js';

const LINE_BYTES = 150;

/** The areas of a sheet's tables. */
export const FIND_TABLES: Task<OpenOptions, Area[]> = {
  details: true,
  run: (job) =>
    whole_pass(job, (rows, pass) => {
      const all: Line[] = [];
      let lines: Lines | undefined;
      const take = (row: Row): void => {
        lines ??= lines_of(job, pass);
        const line = lines.line_of(row);
        if (line) all.push(line);
      };
      take_rows(rows, take, new Budget(), 0, LINE_BYTES);
      return find_tables(all, settings_of(job, pass, false));
    }),
};
