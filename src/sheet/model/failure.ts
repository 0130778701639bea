import { describe } from '../../core/describe.js';
import { PenlightError, type Result, raise } from '../../core/errors.js';
import { type Phrase, phrase, phrased } from '../../core/phrase.js';
import { column_name } from '../../core/range/format.js';

type Code =
  'SHEET_FORMAT' | 'SHEET_DAMAGED' | 'SHEET_LIMIT' | 'SHEET_NAME' | 'SHEET_SYNTAX' | 'SHEET_HEADER' | 'SHEET_CELL';

/** Where a fault is, as far as the code that finds it knows. */
export interface Place {
  sheet?: string;
  row?: number;
  column?: number;
}

export const NAME_THE_SEPARATOR: Phrase = ['name the ', { settings: [['separator']], words: 'separator' }];

/** A fault in the user's file. It is thrown within this module, and {@link attempt} turns it into a result. */
export class Fault extends Error {
  readonly place: Place;
  /** The reason, with any advice to a programmer. */
  readonly explanation: Phrase;

  /** @param reason The cause, in words for whoever made the file. */
  constructor(
    readonly code: Code | 'ENCODING',
    readonly reason: string,
    details: { place?: Place; advice?: Phrase; explanation?: Phrase; cause?: unknown } = {},
  ) {
    super(reason, { cause: details.cause });
    this.place = details.place ?? {};
    const joint = reason.includes(': ') ? '; ' : ': ';
    this.explanation = details.explanation ?? (details.advice ? [reason, joint, details.advice] : reason);
  }
}

export function damaged(reason: string, cause?: unknown): Fault {
  return new Fault('SHEET_DAMAGED', `the file is damaged or cut off: ${reason}`, { cause });
}

/** Runs a step of reading `file`, and reports a fault with the file's name and the cell's address. */
export function attempt<T>(file: string | undefined, step: () => T): Result<T> {
  try {
    return [step(), undefined];
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return raise(error_of(error, file));
  }
}

/** The error that a caller gets for a fault. */
export function error_of({ code, reason, explanation, place, cause }: Fault, file: string | undefined): PenlightError {
  const where = [file, address_of(place)].filter(Boolean).join(place.sheet === undefined ? '!' : ': ');
  const address = address_of({ ...place, sheet: undefined }) || undefined;
  const known = Object.entries({ file, ...place, address }).filter(([, value]) => value !== undefined);
  return phrased(PenlightError, where ? phrase`${where}: ${explanation}` : explanation, {
    code,
    cause,
    reason,
    place: Object.fromEntries(known),
  });
}

/** An address such as `'Q1 plan'!C7`, of which either half may be missing. */
export function address_of({ sheet, row, column }: Place): string {
  const cell = row && column ? column_name(column) + row : undefined;
  return [sheet && quote_sheet(sheet), cell].filter(Boolean).join('!');
}

/** A sheet's name as a reference needs it: in quotes, unless it is one word that is no cell. */
export function quote_sheet(name: string): string {
  const is_plain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^(?:[a-z]{1,3}|r\d+c)\d+$/i.test(name);
  return is_plain ? name : `'${name.replaceAll("'", "''")}'`;
}

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 30).map(describe).join(', ');
  return names.length > 30 ? `${shown} and ${names.length - 30} more` : shown || 'none';
}
