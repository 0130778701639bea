import { excerpt } from '../core/describe.js';
import { PenlightError } from '../core/errors.js';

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

/** What a report needs to know of a template. */
export interface Origin {
  chunk_name: string;
  text: string;
  escape?: string;
  exact?: boolean;
  async?: boolean;
}

/** Advice for a fault, from its line and its message. */
export type Hint = (line: string, message: string, origin: Origin) => string | undefined;

/** What ends a line: LF, with or without a CR before it, or CR in a file that has no LF. */
export function line_end_of(text: string): string {
  return text.includes('\n') ? '\n' : '\r';
}

/** The error `name:LINE: cause`, with that line quoted and any advice that `hint` has for it. */
export function report(
  origin: Origin,
  code: string,
  line: number,
  message: string,
  cause: unknown,
  hint: Hint,
): PenlightError {
  const { chunk_name, text } = origin;
  const quoted = excerpt((text.split(line_end_of(text), line)[line - 1] ?? '').replace(/^\ufeff|\r$/g, ''), 120);
  // A message may hold the report of a template that this one rendered, but never a huge value.
  const lines = message.split('\n', 12).map((part) => excerpt(part, 240));
  const advice = hint(quoted, message, origin);
  const full = `${chunk_name}:${line}: ${lines.join('\n')}\n  ${line} | ${quoted}${advice ? `\n  hint: ${advice}` : ''}`;
  return new PenlightError(full, { code, cause, line });
}
