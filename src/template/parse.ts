import type { Syntax } from './options.js';
import { line_end_of, SyntaxFault } from './report.js';

/** A template is text, runs of code lines, and expressions in the form `E` that their dialect scanned them to. */
export type Segment<E> =
  | { kind: 'text'; text: string; line: number }
  | { kind: 'code'; code: string; line: number }
  | { kind: 'expression'; expression: E; line: number };

/** Reads the expression that `rest` starts with. Gives it and its length, or nothing if `close` never ends it. */
export type Scanner<E> = (rest: string, open: string, close: string, line: number) => [E, number] | undefined;

export function parse<E>(text: string, syntax: Syntax, scan: Scanner<E>): Segment<E>[] {
  const { escape: marker, newline } = syntax;
  const [open, close] = [...syntax.inline_brackets] as [string, string];
  const opener = syntax.inline_escape + open;
  const line_end = line_end_of(text);
  const segments: Segment<E>[] = [];
  const start = text[0] === '\ufeff' ? 1 : 0;
  let at = start;
  let line = 1;

  const next = (part: string, from: number): number => {
    const found = text.indexOf(part, from);
    return found < 0 ? text.length : found;
  };
  // Each is looked for again only once it has been passed, which keeps the whole parse linear.
  let next_opener = next(opener, at);
  let next_line_end = next(line_end, at);
  const advance = (to: number): void => {
    for (at = to; next_line_end < at; line++) next_line_end = next(line_end, next_line_end + 1);
    if (next_opener < at) next_opener = next(opener, at);
  };
  const at_code = (): boolean =>
    (at === start || text[at - 1] === line_end) &&
    text.startsWith(marker, at) &&
    !(at === next_opener && opener.length > marker.length);

  while (at < text.length) {
    const first_line = line;
    if (at_code()) {
      const lines: string[] = [];
      do {
        lines.push(text.slice(at + marker.length, next_line_end - (text[next_line_end - 1] === '\r' ? 1 : 0)));
        advance(Math.min(next_line_end + 1, text.length));
      } while (at_code());
      segments.push({ kind: 'code', code: lines.join('\n'), line: first_line });
    } else if (at === next_opener) {
      const scanned = scan(text.slice(at + opener.length), open, close, line);
      if (!scanned) throw new SyntaxFault(`'${opener}' is not closed by '${close}'`, line);
      segments.push({ kind: 'expression', expression: scanned[0], line });
      advance(at + opener.length + scanned[1] + close.length);
    } else {
      const from = at;
      do advance(Math.min(next_opener, next_line_end + 1));
      while (at < next_opener && !at_code());
      const own = text.slice(from, at);
      const replaced = newline === undefined ? own : own.split(line_end === '\n' ? /\r?\n/ : '\r').join(newline);
      segments.push({ kind: 'text', text: replaced, line: first_line });
    }
  }
  return segments;
}
