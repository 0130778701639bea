import type { Listener } from '../detect/body.js';
import type { TableSettings } from '../detect/header.js';
import { Layout } from '../detect/layout.js';
import { Lines } from '../detect/line.js';
import type { Job, Pass } from '../formats/rows/pass.js';
import type { Row } from '../model/document.js';
import type { RecordOptions } from '../model/options.js';

interface Stages {
  lines: Lines;
  layout: Layout;
  settings: TableSettings;
}

/** Hands rows to the layout, which is set up only when the first has come: the cursor knows too little before. */
export class RowSorter {
  #stages: Stages | undefined;

  constructor(
    private readonly job: Job<RecordOptions>,
    private readonly pass: Pass,
    private readonly is_stream: boolean,
    private readonly listener: Listener,
  ) {}

  get layout(): Layout {
    return this.#ready().layout;
  }

  get settings(): TableSettings {
    return this.#ready().settings;
  }

  add(row: Row): void {
    const { lines, layout } = this.#ready();
    const line = lines.line_of(row);
    if (line) layout.add(line);
  }

  #ready(): Stages {
    if (this.#stages) return this.#stages;
    const settings = settings_of(this.job, this.pass, this.is_stream);
    this.#stages = { lines: lines_of(this.job, this.pass), settings, layout: new Layout(settings, this.listener) };
    return this.#stages;
  }
}

export function settings_of(
  { sheet, area, options }: Job<RecordOptions>,
  { cursor }: Pass,
  is_stream: boolean,
): TableSettings {
  const { separator, encoding, date1904 = false } = cursor;
  return { sheet: sheet.name, area, options, tables: sheet.tables ?? [], separator, encoding, date1904, is_stream };
}

export function lines_of({ area, options }: Job, pass: Pass): Lines {
  return new Lines({
    left: area.left,
    right: area.right,
    is_text_file: pass.cursor.separator !== undefined,
    skips_hidden: options.hidden === 'skip',
    fills_merged: options.merged === 'fill',
    hidden_indexes: pass.hidden_indexes(),
  });
}
