/** The types of token other than words and punctuators, each of which is its own type. */
export const TT = {
  /** A number, a string or a regular expression. */
  literal: '<literal>',
  /** A name after a dot, or a private one. */
  property: '<property>',
  /** A template literal without expressions; then the pieces of one that has some. */
  template: '<template>',
  template_head: '<template head>',
  template_middle: '<template middle>',
  template_tail: '<template tail>',
  /** Around what stands between two runs of code lines, which is one statement. */
  output_start: '<output start>',
  output_end: '<output end>',
  /** Within that: the template's own text, and the two ends of an expression that is printed. */
  text: '<text>',
  print_start: '<print start>',
  print_end: '<print end>',
  /** What is found past the last token. */
  end: '<end>',
} as const;

export class Token {
  /** The index of the bracket that closes this one; 0 unless it is an opening bracket. */
  closer = 0;
  /** How many lines end within it. */
  line_ends = 0;
  /** Whether a value may end here, so that a slash after it divides. */
  ends_operand = false;
  /** If a statement of a block starts here and declares nothing outside itself, the index after its end. */
  statement_end = 0;
  /** Generated code to write before it, in its place, and after it. */
  before = '';
  replacement: string | undefined;
  after = '';

  constructor(
    readonly type: string,
    /** As it is written. For `print_start`, the indentation that the value's further lines get. */
    readonly text: string,
    readonly is_word: boolean,
    readonly line: number,
    /** The white space before it, reduced to nothing, a space or a line feed. */
    readonly gap: '' | ' ' | '\n',
  ) {}
}

/** The name that a word spells: `\u0061` and `a` are one. */
export function name_of({ text }: Token): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) =>
    String.fromCodePoint(Number(`0x${long ?? short}`)),
  );
}

export function set_of(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}
