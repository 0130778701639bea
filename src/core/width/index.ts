import {
  COLUMNS,
  CONTROL,
  class_of,
  FLAG_LETTER,
  known_classes,
  LEADING_JAMO,
  PICTOGRAPH,
  PLAIN,
  SKIN_TONE,
  SPACING_MARK,
  TRAILING_JAMO,
  VIRAMA,
} from './classes.js';

const JOINER = 0x200d;
const EMOJI_STYLE = 0xfe0f;
const KEYCAP = 0x20e3;
const PRINTABLE_ASCII = /^[ -~]*$/;

const ESCAPE_SEQUENCE =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b[\]P^_]|\x9d)[^\x07\x1b\x9c\x9d]*(?:\x07|\x1b\\|\x9c)|\x1b[!-/]*[0-~]/y;

/** The terminal columns of `text`. */
export function display_width(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const classes = known_classes();
  let cells: Cells | undefined;
  let total = 0;
  for (let at = 0; at < text.length; ) {
    // A plain character with nothing that could join it, which is most text in any script.
    const own = classes[text.charCodeAt(at)] as number;
    const next = at + 1 < text.length ? (classes[text.charCodeAt(at + 1)] as number) : PLAIN;
    if ((own & ~COLUMNS) === PLAIN && (next & ~COLUMNS) === PLAIN) {
      total += own & COLUMNS;
      at++;
    } else {
      cells ??= new Cells(text);
      cells.at = at;
      total += cells.next();
      at = cells.at;
    }
  }
  return total;
}

/** Where the terminal escape sequence at offset `at` ends; `at` itself if there is none. */
export function escape_end(text: string, at: number): number {
  ESCAPE_SEQUENCE.lastIndex = at;
  return ESCAPE_SEQUENCE.test(text) ? ESCAPE_SEQUENCE.lastIndex : at;
}

/** Steps through text by the pieces that must stay whole: graphemes and terminal escape sequences. */
export class Cells {
  at = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Passes one piece and gives its columns. */
  next(): number {
    const text = this.#text;
    const base = text.codePointAt(this.at) as number;
    const base_class = class_of(base);
    if (base_class === CONTROL) {
      this.at = Math.max(escape_end(text, this.at), this.at + (text.startsWith('\r\n', this.at) ? 2 : 1));
      return 0;
    }
    const kind = base_class & ~COLUMNS;
    let columns = base_class & COLUMNS;
    let previous = base;
    let previous_kind = kind;
    let at = this.at + (base > 0xffff ? 2 : 1);
    while (at < text.length) {
      const code = text.codePointAt(at) as number;
      const own_class = class_of(code);
      const own = own_class & ~COLUMNS;
      if (own === SPACING_MARK) columns += own_class & COLUMNS;
      else if (own > TRAILING_JAMO) {
        const emoji = kind === PICTOGRAPH ? own === SKIN_TONE || code === EMOJI_STYLE : code === KEYCAP && base < 58;
        if (emoji) columns = 2;
      } else if (own === PICTOGRAPH && previous === JOINER && kind === PICTOGRAPH) columns = 2;
      else if (own === FLAG_LETTER && previous_kind === FLAG_LETTER && columns === 1) columns = 2;
      else if (own === TRAILING_JAMO) {
        if (previous_kind !== LEADING_JAMO && previous_kind !== TRAILING_JAMO && !is_syllable(previous)) break;
      } else if (previous_kind === LEADING_JAMO && (own === LEADING_JAMO || is_syllable(code)))
        columns += own_class & COLUMNS;
      // A virama stacks the next letter of its script onto this one.
      else if (previous_kind !== VIRAMA || code >> 7 !== previous >> 7 || !/\p{L}/u.test(text.charAt(at))) break;
      previous = code;
      previous_kind = own;
      at += code > 0xffff ? 2 : 1;
    }
    this.at = at;
    return columns;
  }
}

function is_syllable(code: number): boolean {
  return code >= 0xac00 && code <= 0xd7a3;
}

/** The longest start of `text` that takes at most so many columns. */
export function start_within(text: string, columns: number): string {
  const cells = new Cells(text);
  let end = 0;
  for (let used = 0; cells.at < text.length; end = cells.at) {
    used += cells.next();
    if (used > columns) break;
  }
  return text.slice(0, end);
}
