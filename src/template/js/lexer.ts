// Cuts JavaScript into tokens and pairs their brackets. Whether the code is valid is for the engine to say.

export interface Token {
  /**
   * A word or punctuator is its own type. A literal is `"`. A dot is `.`, and so is the name after it. A template
   * literal is `` ` `` when it is whole, and otherwise reads like a list: `${`, `,` for each middle, then `` }` ``.
   */
  type: string;
  text: string;
  /** Generated code to write before and after it. */
  before: string;
  after: string;
  is_word: boolean | undefined;
  line: number;
  /** The white space before it, reduced to nothing, a space or a line feed. */
  gap: string;
  /** For an opening bracket, how many tokens later it is closed. */
  span: number;
  /** The index of the bracket that it closes, or else its own. */
  start: number;
}

/** The types of the generated tokens that write text: one before each expression, and one at the end of a run. */
export const OUTPUT = '@(';
export const OUTPUT_END = '@}';
export const is_output = (type: string): boolean => type === OUTPUT || type === OUTPUT_END;

const SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const WORD = /\.?#?(?!\d)(?:[\p{IDC}$\u200c\u200d]+|\\u(?:\p{AHex}{4}|\{0*\p{AHex}{1,5}\}))+/uy;
const NUMBER = /0x\w*|(?:\d[\d_]*\.?|\.\d)(?:e[+-]|\w)*/iy;
const STRING = /(.)(?:\\(?:\r\n|.)|[^\\\n\r])*?\1/sy;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\[\n])*?\/\w*/y;
const TEMPLATE = /.(?:\\.|[^\\])*?(?:`|\$\{)/sy;
const PUNCTUATOR = /\+\+|--|=>|\.\.\.|\?\.(?!\d)|(?:&&|\|\||\?\?|\*\*|<<|>>>?|[=!]=|[-+*/%&|^<>=!])=?|./uy;
const LEADS = /^(?:do|else|case|break|continue|return|throw|in|instanceof|new|typeof|void|delete|await|yield)$/;

/** The type of the bracket that a token of this type closes. */
const opener_of = (type: string): string | false =>
  type === ')' ? '(' : type === ']' ? '[' : type === '}' ? '{' : type === '}`' && '${';

export class Lexer {
  readonly tokens: Token[] = [];
  /** The brackets that are not yet closed, outermost first. */
  readonly open: Token[] = [];
  line = 1;

  /** Appends a token. A closing bracket must be the right one. */
  add(type: string, text: string, gap = '', is_word?: boolean): void {
    const { tokens, open, line } = this;
    const token = { type, text, before: '', after: '', is_word, line, gap, span: 0, start: tokens.length };
    if (type === '(' || type === '[' || type === '{' || type === '${') open.push(token);
    else if (opener_of(type)) {
      const opener = open.pop() as Token;
      opener.span = token.start - opener.start;
      token.start = opener.start;
    }
    tokens.push(token);
  }

  /**
   * Appends the tokens of `code`, up to the first `close` outside its own brackets.
   *
   * @returns Where it stopped: there, at the end, at a wrong bracket, or at a literal or comment that is not closed.
   */
  read(code: string, close?: string): number {
    const { tokens, open } = this;
    const floor = close ? open.length : 0;
    let gap = close ? '' : '\n';
    let at = 0;
    while (at < code.length) {
      const inner = open.length > floor && open.at(-1)?.type;
      if (close && !inner && code.startsWith(close, at)) break;
      const [type, text, is_word] = lexeme(code, at, tokens, inner === '${');
      if (!text || (opener_of(type) && opener_of(type) !== inner)) break;
      if (type === ' ') gap = /^.*$/.test(text) ? gap || ' ' : '\n';
      else {
        this.add(type, text, gap, is_word);
        gap = '';
      }
      if (text !== type) this.line += text.match(/\r\n?|\n/g)?.length ?? 0;
      at += text.length;
    }
    return at;
  }
}

/** What starts at `at`. White space and comments have a space as their type, and whatever is not closed has no text. */
function lexeme(
  code: string,
  at: number,
  tokens: Token[],
  in_template: boolean,
): [type: string, text: string, is_word?: boolean] {
  const char = code[at] as string;
  if (char === '`' || (char === '}' && in_template)) {
    const text = take(TEMPLATE, code, at);
    return [text.endsWith('`') ? (char === '`' ? '`' : '}`') : char === '`' ? '${' : ',', text];
  }
  if (' ()[]{},;:'.includes(char)) return [char, char];
  const word = take(WORD, code, at);
  const space = word ? '' : take(SPACE, code, at);
  if (space || code.startsWith('/*', at)) return [' ', space];
  const previous = tokens.at(-1)?.text;
  // Whatever follows a dot stands for its name, so that no line mark can.
  if (previous === '.' || previous === '?.' || (word && char === '.')) return ['.', word || char];
  if (word) return char === '#' ? ['"', word] : [word, word, true];
  if (char === '"' || char === "'") return ['"', take(STRING, code, at)];
  if (char === '/' && !ends_operand(tokens, tokens.length - 1)) return ['"', take(PATTERN, code, at)];
  const number = take(NUMBER, code, at);
  const text = number || take(PUNCTUATOR, code, at);
  return [number ? '"' : text === '?.' ? '.' : text, text];
}

function take(shape: RegExp, code: string, at: number): string {
  shape.lastIndex = at;
  return shape.test(code) ? code.slice(at, shape.lastIndex) : '';
}

/** Whether a value ends at this token, so that a slash after it divides rather than starts a pattern. */
function ends_operand(tokens: Token[], index: number): boolean {
  if (index < 0) return false;
  const { type, is_word, gap, start } = tokens[index] as Token;
  const head = tokens[start - 1]?.type ?? ';';
  if (type === 'of') return gap === '\n' || !ends_operand(tokens, start - 1);
  if (is_word) return !LEADS.test(type) && (gap === '\n' || !/^(?:break|continue)$/.test(head));
  if (type === '++' || type === '--') return gap !== '\n' && ends_operand(tokens, start - 1);
  if (type === ')') return !/^(?:if|while|for)$/.test(head === 'await' ? `${tokens[start - 2]?.type}` : head);
  // An object, not a block.
  if (type === '}') return !/^(?:[;{})]|=>|else|do|@\})$/.test(head) && !ends_operand(tokens, start - 1);
  return /^(?:[".\]]|\}?`)$/.test(type);
}
