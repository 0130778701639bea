// The file, its tabs and its grid, kept in step with the range's field.
import { counted, elements } from './elements.js';
import { Grid, MAX_ROWS } from './grid.js';
import type { Job } from './job.js';
import { list_problems, marks_of } from './marks.js';
import { on_pick } from './picking.js';
import { find_tables, read_sheet, write_range } from './reader.js';
import type { Sheet } from './reader.worker.js';
import type { Findings } from './renderer.worker.js';
import { type Selection, select, text_of } from './selection.js';

export type Source = Pick<Job, 'file' | 'encoding' | 'range' | 'columns'>;

const MAX_TABLES = 12;

export class SheetPanel {
  readonly #grid = new Grid(elements.grid);
  readonly #on_change: (source: Source) => void;
  /** The latest file, which may have failed to read. */
  #asked: File | undefined;
  #shown: { file: File; encoding: string | undefined; sheet: Sheet } | undefined;
  #selection: Selection | undefined;

  constructor(on_change: (source: Source) => void) {
    this.#on_change = on_change;
    on_pick(this.#grid, (area) => {
      elements.range.value = text_of(area);
      this.#follow_range(false);
    });
    elements.range.addEventListener('input', () => this.#follow_range(true));
    elements.columns.addEventListener('input', () => this.#follow_range(false));
    elements.download.addEventListener('click', () => this.#download());
    elements.encoding.addEventListener('change', () => {
      if (this.#asked) this.#read(this.#asked, undefined, ...(this.#asked === this.#shown?.file ? [] : ['', '']));
    });
  }

  open(file: File, range: string, columns = ''): void {
    elements.encoding.value = '';
    this.#read(file, undefined, range, columns);
  }

  /** Shows what the reader made of a range, unless another has been picked since. */
  mark({ file, range }: Source, findings: Findings | undefined): void {
    if (file !== this.#shown?.file || !this.#selection || range !== this.#selection.range) return;
    this.#grid.mark(findings && marks_of(findings));
    list_problems(findings?.problems ?? [], (position) => {
      this.#grid.move_to(position);
      this.#grid.light(this.#selection?.area);
      elements.grid.focus();
    });
  }

  async #download(): Promise<void> {
    if (!this.#shown || !this.#selection) return;
    const { file, encoding } = this.#shown;
    try {
      const href = URL.createObjectURL(new Blob([await write_range(file, encoding, this.#selection.range)]));
      Object.assign(document.createElement('a'), {
        href,
        download: `${file.name.replace(/\.\w+$/, '')}-range.xlsx`,
      }).click();
      URL.revokeObjectURL(href);
    } catch (error) {
      elements.file_fault.textContent = (error as Error).message;
    }
  }

  /** If the read fails, what was shown stays. Without a `range` or `columns`, that field keeps its text. */
  async #read(file: File, name: string | undefined, range?: string, columns?: string): Promise<void> {
    const { progress, file_fault } = elements;
    const encoding = elements.encoding.value || undefined;
    this.#asked = file;
    progress.hidden = false;
    elements.reading.textContent = `reading ${file.name}`;
    progress.removeAttribute('value');
    try {
      const sheet = await read_sheet(file, encoding, name, (fraction) => {
        progress.value = fraction;
      });
      this.#shown = { file, encoding, sheet };
      file_fault.textContent = '';
      elements.range.value = range ?? elements.range.value;
      elements.columns.value = columns ?? elements.columns.value;
      this.#show(file, sheet);
      this.#follow_range(true);
      this.#offer_tables(file, encoding, sheet);
    } catch (error) {
      file_fault.textContent = (error as Error).message;
    }
    progress.hidden = true;
    elements.reading.textContent = '';
  }

  #show(file: File, { name, sheets, rows, width }: Sheet): void {
    const { file_name, extent, tabs } = elements;
    URL.revokeObjectURL(file_name.href);
    Object.assign(file_name, { textContent: file.name, download: file.name, href: URL.createObjectURL(file) });
    const cut = rows.length > MAX_ROWS ? `; the grid ends at row ${MAX_ROWS.toLocaleString('en')}` : '';
    extent.textContent = `${counted(rows.length, 'row')}, ${counted(width, 'column')}${cut}`;
    const had_focus = tabs.contains(document.activeElement);
    const buttons = sheets.map((other) =>
      Object.assign(document.createElement('button'), {
        textContent: other,
        ariaPressed: `${other === name}`,
        onclick: () => this.#read(file, other, '', ''),
      }),
    );
    tabs.replaceChildren(...buttons);
    if (had_focus) buttons[sheets.indexOf(name)]?.focus();
    this.#grid.show(rows, width);
    elements.problems.replaceChildren();
  }

  /** A sheet of several tables gets a button for each. */
  async #offer_tables(file: File, encoding: string | undefined, sheet: Sheet): Promise<void> {
    elements.tables.replaceChildren();
    const found = await find_tables(file, encoding).catch(() => []);
    const ranges = found.flatMap(({ sheet: name, range }) => (name === sheet.name ? range : []));
    if (this.#shown?.sheet !== sheet || ranges.length < 2) return;
    const pick = (range: string): void => {
      elements.range.value = range;
      this.#follow_range(true);
    };
    const buttons = ranges
      .slice(0, MAX_TABLES)
      .map((range) =>
        Object.assign(document.createElement('button'), { textContent: range, onclick: () => pick(range) }),
      );
    elements.tables.replaceChildren('Tables', ...buttons);
  }

  #follow_range(moves_cursor: boolean): void {
    if (!this.#shown) return;
    const { file, encoding, sheet } = this.#shown;
    const selection = selection_in(sheet);
    if (selection && selection.sheet !== sheet.name) {
      this.#read(file, selection.sheet);
      return;
    }
    this.#selection = selection;
    const area = selection?.area;
    if (area && moves_cursor) this.#grid.move_to({ row: area.top, column: area.left });
    this.#grid.light(area);
    if (selection) this.#on_change({ file, encoding, range: selection.range, columns: elements.columns.value.trim() });
  }
}

/** What the range's field means, or else nothing, with the reason shown. */
function selection_in(sheet: Sheet): Selection | undefined {
  try {
    elements.range_fault.textContent = '';
    return select(elements.range.value, sheet);
  } catch (error) {
    elements.range_fault.textContent = (error as Error).message;
    return undefined;
  }
}
