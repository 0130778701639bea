import { read_grid } from '../formats/rows/grid.js';
import type { Task } from '../formats/rows/pass.js';
import type { Cell } from '../model/cell.js';
import { link_of } from '../model/links.js';
import { Display } from '../model/number-format/display.js';
import type { OpenOptions } from '../model/options.js';

/**
 * A cell with what the sheet knows of it.
 *
 * @category Reading
 */
export interface CellInfo {
  /** As {@link read} gives it. */
  value: Cell;
  /** As the sheet shows it, and empty for an empty cell. */
  text: string;
  /** The code of its number format, unless that is General. */
  format?: string;
  /** From its `=` on, as the file has it. An xls or xlsb gives none. */
  formula?: string;
  /** The target of its hyperlink. A place within the workbook starts with `#`. */
  link?: string;
}

const INFO_BYTES = 90;

export const CELLS: Task<OpenOptions, CellInfo[][]> = {
  details: true,
  run(job) {
    const display = new Display(job.options.locale);
    return read_grid(
      job,
      ({ cells, details }, width) => {
        const infos = new Array<CellInfo>(width);
        for (let index = 0; index < width; index++) {
          const [value, detail] = [cells[index], details?.[index]];
          const info: CellInfo = { value, text: display.text_of(value, detail) };
          if (detail?.format) info.format = display.code_of(detail.format);
          if (detail?.formula) info.formula = detail.formula;
          const link = detail?.link || detail?.formula ? link_of(detail) : undefined;
          if (link) info.link = link;
          infos[index] = info;
        }
        return infos;
      },
      INFO_BYTES,
    );
  },
};
