import { excerpt } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';
import { type Phrase, phrase, phrase_of, phrased, spell } from '../core/phrase.js';

/** A fault in a template's text, thrown by the compiler's stages and reported by the outermost. */
export class SyntaxFault extends SyntaxError {
  declare readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

/** A template that is too large for a stage of the compiler. */
export class LimitFault extends RangeError {}

/** A fault that keeps its own code when it is reported at the line where it arose. */
export class CodedFault extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** The failure of an included file or a layout, on its way out through the files that led to it. */
export class PartFailure extends Error {
  /** @param relation How the next file on the way led to the failure. */
  constructor(
    readonly report: PenlightError,
    readonly relation = 'included from',
  ) {
    super(report.message);
  }

  /** Anything but a template's failure is thrown on. */
  static of(error: unknown): PartFailure {
    if (error instanceof PartFailure) return error;
    if (error instanceof PenlightError) return new PartFailure(error);
    throw error;
  }

  /** With one more step of that way. A cycle's steps are given once. */
  via(relation: string, chunk_name: string, line: number): PartFailure {
    const step = `\n  ${relation} ${chunk_name}:${line}`;
    if (`${this.message}\n`.includes(`${step}\n`)) return this;
    return new PartFailure(phrased(PenlightError, [phrase_of(this.report) ?? this.message, step], this.report));
  }
}

/** What a report needs to know of a template. */
export interface Origin {
  chunk_name: string;
  text: string;
  escape?: string;
  exact?: boolean;
  async?: boolean;
}

/** Advice for a fault, from its line and its message. */
export type Hint = (line: string, message: string, origin: Origin) => Phrase | undefined;

/** What ends a line: LF, with or without a CR before it, or CR in a file that has no LF. */
export function line_end_of(text: string): string {
  return text.includes('\n') ? '\n' : '\r';
}

/** The error `name:LINE: cause`, with that line quoted and any advice that `hint` has for it. */
export function report(
  origin: Origin,
  code: string,
  line: number,
  message: Phrase,
  cause: unknown,
  hint: Hint,
): PenlightError {
  const { chunk_name, text } = origin;
  const quoted = excerpt((text.split(line_end_of(text), line)[line - 1] ?? '').replace(/^\ufeff|\r$/g, ''), 120);
  const advice = hint(quoted, spell(message), origin);
  const full = phrase`${chunk_name}:${line}: ${shortened(message)}\n  ${line} | ${quoted}${advice ? ['\n  hint: ', advice] : ''}`;
  return phrased(PenlightError, full, { code, cause, line });
}

/** A message may hold the report of a template that this one rendered, but never a huge value. */
function shortened(message: Phrase): Phrase {
  const text = spell(message);
  const short = text
    .split('\n', 12)
    .map((line) => excerpt(line, 240))
    .join('\n');
  return short === text ? message : short;
}
