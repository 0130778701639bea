import type { Selection } from './selection.js';

/** What each format gives: its sheets, and the names that it defines. */
export interface Document {
  sheets: Sheet[];
  names: Name[];
  /** Set for separated text and for rows, which have no sheets to tell apart. */
  nameless?: boolean;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Hands the cells to `selection`, and may stop once that is complete. */
  scan(selection: Selection, settings: Settings): void;
}

/** A defined name, or a table's. */
export interface Name {
  name: string;
  /** The sheet that it belongs to, unless it is the whole workbook's. */
  scope?: string;
  /** What it stands for, as the file has it. That need not be a range. */
  reference: string;
}

export interface Settings {
  zone: string;
  on_progress(fraction: number): void;
}
