// The colours, other styles and hyperlink that terminal escape sequences leave on.

const SEQUENCE = /(?:\x1b\[|\x9b)([\d;:]*)m|(?:\x1b\]|\x9d)8;[^;\x07\x1b\x9c]*;([^\x07\x1b\x9c]*)(\x07|\x1b\\|\x9c)/g;
/** One attribute's parameters. A colour may take three or five. */
const ATTRIBUTE = /(?<=^|;)(?:[345]8;(?:5;\d*|2;\d*;\d*;\d*)|[\d:]*)(?=;|$)/g;

/** For each code that ends attributes, the codes that it ends. */
const ENDED_BY: [end: number, first: number, last: number][] = [
  [22, 1, 2],
  [23, 3, 3],
  [24, 4, 4],
  [24, 21, 21],
  [25, 5, 6],
  [27, 7, 7],
  [28, 8, 8],
  [29, 9, 9],
  [39, 30, 38],
  [39, 90, 97],
  [49, 40, 48],
  [49, 100, 107],
  [55, 53, 53],
  [59, 58, 58],
];

export class Styles {
  #attributes: { parameters: string; end: number | undefined }[] = [];
  #link: { open: string; close: string } | undefined;

  /** What turns them all on. */
  get opening(): string {
    return this.#attributes.map(({ parameters }) => `\x1b[${parameters}m`).join('') + (this.#link?.open ?? '');
  }

  /** What turns them all off. */
  get closing(): string {
    return (this.#link?.close ?? '') + (this.#attributes.length > 0 ? '\x1b[0m' : '');
  }

  /** Takes in the sequences of some more text. */
  read(text: string): this {
    for (const [whole, list, address, terminator] of text.matchAll(SEQUENCE)) {
      if (list === undefined) this.#link = address ? { open: whole, close: `\x1b]8;;${terminator}` } : undefined;
      else for (const parameters of list.match(ATTRIBUTE) ?? []) this.#set(parameters);
    }
    return this;
  }

  #set(parameters: string): void {
    const code = parameters === '4:0' ? 24 : Number.parseInt(parameters || '0', 10);
    const end = ENDED_BY.find(([, first, last]) => code >= first && code <= last)?.[0];
    const is_ending = code === 0 || ENDED_BY.some(([ending]) => ending === code);
    // A new colour replaces the old one, but bold and faint can be on together.
    const stays = (old: { parameters: string; end: number | undefined }): boolean =>
      code !== 0 &&
      old.end !== code &&
      old.parameters !== parameters &&
      (end === undefined || end === 22 || old.end !== end);
    this.#attributes = this.#attributes.filter(stays);
    if (!is_ending) this.#attributes.push({ parameters, end });
  }
}

/** Lines that each end the styles that are on, which the next then starts again. */
export function self_contained(lines: readonly string[]): string[] {
  const styles = new Styles();
  return lines.map((line) => styles.opening + line + styles.read(line).closing);
}
