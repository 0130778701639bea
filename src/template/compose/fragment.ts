import type { Behaviour } from '../options.js';
import type { Printer } from '../print.js';

/** As the printers for YAML write it. */
export const QUOTED_TEXT = /^"(?:[^"\\\0-\x1f]|\\["\\bfnrt]|\\u[\da-f]{4})*"$/;

/** What `include` and `capture` give, and a layout's `content`: output, and the escaping that it was rendered with. */
export class Fragment {
  constructor(
    readonly text: string,
    readonly autoescape: Behaviour['autoescape'],
  ) {}

  /** Without its last line end, since the line that prints it has one. YAML that is one quoted text gives that text. */
  toString(): string {
    const text = without_line_end(this.text);
    return this.autoescape === 'yaml' && QUOTED_TEXT.test(text) ? JSON.parse(text) : text;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A printer that also knows fragments, and lists of them, which follow one another line by line. */
export function with_fragments(print: Printer, { autoescape }: Pick<Behaviour, 'autoescape'>): Printer {
  const print_whole: Printer = (value) => {
    if (!(value instanceof Fragment)) return holds_fragment(value) ? value.map(print_whole).join('') : print(value);
    return autoescape && value.autoescape !== autoescape ? print(value.text) : value.text;
  };
  return (value) => {
    if (typeof value !== 'object') return print(value);
    return is_fragments(value) ? without_line_end(print_whole(value)) : print(value);
  };
}

export function is_fragments(value: unknown): boolean {
  return value instanceof Fragment || holds_fragment(value);
}

function holds_fragment(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => item instanceof Fragment || holds_fragment(item));
}

function without_line_end(text: string): string {
  return text.endsWith('\n') ? text.slice(0, text.endsWith('\r\n') ? -2 : -1) : text;
}
