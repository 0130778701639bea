import type { Syntax } from './options.js';
import { line_end_of, SyntaxFault } from './report.js';

/** What a dialect does with the parts of a template, which come in order. */
export interface Reader {
  text(text: string, line: number): void;
  /** A run of code lines, without their markers. */
  code(lines: string, line: number): void;
  /** Reads the expression that `rest` starts with. Gives its length with `close`, or nothing if `close` never comes. */
  expression(rest: string, line: number, close: string, open: string): number | undefined;
}

export function parse(text: string, syntax: Syntax, reader: Reader): void {
  const { escape: marker, inline_escape, inline_brackets, newline } = syntax;
  const [open, close] = [...inline_brackets] as [string, string];
  const opener = inline_escape + open;
  const line_end = line_end_of(text);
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
      reader.code(lines.join('\n'), first_line);
    } else if (at === next_opener) {
      const length = reader.expression(text.slice(at + opener.length), line, close, open);
      if (length === undefined) throw new SyntaxFault(`'${opener}' is not closed by '${close}'`, line);
      advance(at + opener.length + length);
    } else {
      const from = at;
      do advance(Math.min(next_opener, next_line_end + 1));
      while (at < next_opener && !at_code());
      const own = text.slice(from, at);
      const replaced = newline === undefined ? own : own.split(line_end === '\n' ? /\r?\n/ : '\r').join(newline);
      reader.text(replaced, first_line);
    }
  }
}
