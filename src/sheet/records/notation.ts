import type { Phrase } from '../../core/phrase.js';
import type { Cell } from '../model/cell.js';

/** Numbers and dates can each be written in two styles, which some texts fit alike: `1.200`, `03/04/2024`. */
export interface Notation<Style = unknown, Value = unknown> {
  /** What a cell that does not fit is not: `a number`. */
  readonly noun: string;
  readonly styles: readonly [Style, Style];
  /** The style that the user named. */
  readonly told: Style | undefined;
  /** The style of the locale that the user named. */
  readonly local: Style | undefined;
  /** What to tell the user of a text that fits both. */
  readonly doubt: string;
  /** How the caller can settle that doubt. */
  readonly advice: Phrase;
  read(cell: NonNullable<Cell>, style: Style): Value | undefined;
  /** A fast path, for text as programs write it, which is beyond doubt. The style may not be known yet. */
  read_plain(text: string, style: Style | undefined): Value | undefined;
  /** A fast path: the one style that such a text fits, if there is one. */
  plain_style?(text: string): Style | undefined;
  /** Starts to watch a column for a sign that its cells show the wrong style. */
  watch(): Watch<Style> | undefined;
  /** Whether the style could matter to this text. It is quick, and may say so wrongly. */
  may_depend(text: string): boolean;
  /** The style of a text that fits both when nothing speaks for either, if there is a safe one. */
  usual_style(text: string): Style | undefined;
  /** A style in words: `with a decimal comma`. */
  describe(style: Style): string;
  /** A test, for the cells of one column, of whether one that fits could hardly be anything else, such as a code. */
  certainty_test(): (cell: NonNullable<Cell>) => boolean;
  /** Why a cell does not fit, and what the caller can do, if more can be said. */
  explain?(cell: NonNullable<Cell>): [detail: string, advice: Phrase] | undefined;
}

export interface Watch<Style = unknown> {
  /** Takes in a cell, and the styles that it fits. */
  add(text: string, styles: readonly Style[]): void;
  /** Why the style that so many cells show cannot be trusted, or else whether later cells may yet give a reason. */
  suspicion(style: Style, votes: number): Suspicion | 'open' | undefined;
}

export interface Suspicion {
  /** It follows the cell that showed the style. */
  reason: string;
  advice: Phrase;
}

export function fits(notation: Notation, cell: NonNullable<Cell>): boolean {
  return notation.styles.some((style) => notation.read(cell, style) !== undefined);
}
