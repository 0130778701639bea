import js_tokens from 'js-tokens';
import type { Scanner } from '../parse.js';

export interface Token {
  /**
   * A word or punctuator is its own type. A literal is `"`. A template literal is `` ` `` when it is whole, and
   * otherwise reads like a list: `${`, then `,` for each middle, then `` }` ``.
   */
  type: string;
  text: string;
  /** Generated code to write before and after it. */
  before: string;
  after: string;
  is_word: boolean;
  line: number;
  /** The white space before it, reduced to nothing, a space or a line feed. */
  gap: string;
  /** For an opening bracket, the index of the token that closes it. */
  closer: number;
}

export const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '${': '}`' };

export function token(type: string, text: string, line: number, gap = '', is_word = false): Token {
  return { type, text, before: '', after: '', is_word, line, gap, closer: 0 };
}

export function is_opener(type: string): boolean {
  return type === '(' || type === '[' || type === '{' || type === '${';
}

export function is_closer(type: string): boolean {
  return type === ')' || type === ']' || type === '}' || type === '}`';
}

/** Why reading stopped, if not at the end of the code or at the wanted closer. */
type Stop = 'comment' | 'unclosed';

/**
 * Appends the tokens of `code` to `tokens`, up to the first `close` outside all brackets.
 *
 * @returns The offset of that `close`; or what the code ended in the middle of.
 */
export function tokenize(code: string, first_line: number, tokens: Token[], close?: string): number | Stop | undefined {
  let line = first_line;
  let gap = close ? '' : '\n';
  let offset = 0;
  let depth = 0;
  for (const lexeme of js_tokens(code)) {
    const { type: kind, value } = lexeme;
    if (kind === 'WhiteSpace' || kind === 'SingleLineComment') gap ||= ' ';
    else if (kind === 'LineTerminatorSequence' || kind === 'MultiLineComment') {
      if (kind === 'MultiLineComment' && !lexeme.closed) return 'comment';
      line += line_ends(value);
      gap = /[\n\r\u2028\u2029]/.test(value) ? '\n' : gap || ' ';
    } else {
      const is_word = kind === 'IdentifierName';
      const type = is_word ? unescaped(value) : type_of(kind, value);
      if (close && depth === 0 && !is_word && value.startsWith(close)) return offset;
      if (is_opener(type)) depth++;
      else if (is_closer(type)) depth--;
      tokens.push(token(type, value, line, gap, is_word));
      if ((close && depth < 0) || ('closed' in lexeme && !lexeme.closed)) return 'unclosed';
      if (!is_word && kind !== 'Punctuator') line += line_ends(value);
      gap = '';
    }
    offset += value.length;
  }
  return undefined;
}

export const scan_expression: Scanner<Token[]> = (rest, _open, close, line) => {
  const tokens: Token[] = [];
  // Most expressions are a name or a path, for which starting the tokenizer would be most of the work.
  const [path = ''] = /^[a-z_]\w*(?:\.[a-z_]\w*)*/i.exec(rest) ?? [];
  if (path && rest.startsWith(close, path.length)) {
    for (const part of path.split(/(\.)/)) tokens.push(token(part, part, line, '', part !== '.'));
    return [tokens, path.length];
  }
  const length = tokenize(rest, line, tokens, close);
  return typeof length === 'number' ? [tokens, length] : undefined;
};

function type_of(kind: string, value: string): string {
  if (kind === 'Punctuator') return value;
  if (kind === 'TemplateHead') return '${';
  if (kind === 'TemplateMiddle') return ',';
  if (kind === 'TemplateTail') return '}`';
  return kind === 'NoSubstitutionTemplate' ? '`' : '"';
}

function line_ends(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** `\u0061` and `a` are one name. */
function unescaped(name: string): string {
  if (!name.includes('\\')) return name;
  return name.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long, short) =>
    String.fromCodePoint(Math.min(Number.parseInt(long ?? short, 16), 0x10ffff)),
  );
}
