// Turns a template into one Lua chunk with the same line numbers, and parses it.
import luaparse, { type Expression, type Node, type Statement } from 'luaparse';
import type { Syntax } from '../../options.js';
import { parse } from '../../parse.js';
import { LimitFault, SyntaxFault } from '../../report.js';

export interface Chunk {
  body: Statement[];
  /** `marker(n)` stands for text number `n`, and `marker(n, value)` for an expression with that text as its margin. */
  marker: string;
  texts: string[];
}

// luaparse's declarations allow only `false` for names beyond ASCII, which LuaJIT takes.
const OPTIONS = {
  luaVersion: '5.3',
  locations: true,
  ranges: true,
  comments: false,
  extendedIdentifiers: true as false,
} as const;
/** What compiles in a heap of 512 MB. */
const MAX_NODES = 2_400_000;
/** Its `tokenTypes` for the end and for a keyword, which its declarations lack. */
const [EOF, KEYWORD] = [1, 4];

export function parse_chunk(text: string, syntax: Syntax): Chunk {
  let marker = '__out';
  while (text.includes(marker)) marker += marker;
  const texts = [''];
  // The space keeps luaparse from skipping a first line that starts with `#!`.
  let source = ' ';
  let line = 1;
  const write = (code: string, first_line: number): void => {
    source += '\n'.repeat(Math.max(first_line - line, 0)) + code;
    line = first_line + code.split('\n').length - 1;
  };
  // Output is in `do … end`, so that unfinished code before it is an error rather than taking it for an operand.
  parse(text, syntax, {
    text: (piece, at) => write(`do ${marker}(${texts.push(piece) - 1}) end `, at),
    code: (lines, at) => write(without_repeats(lines, syntax.escape), at),
    expression({ rest, line: at, open, close, margin }) {
      const end = expression_end(rest, open, close);
      if (end === undefined) return undefined;
      write(`do ${marker}(${margin ? texts.push(margin) - 1 : 0}, (${rest.slice(0, end)})) end `, at);
      return end + close.length;
    },
  });
  source = with_whole_numerals(source);
  let nodes = 0;
  const on_node = (node: Node): void => {
    if (++nodes > MAX_NODES) throw new LimitFault('the code is past the limit of 2.4 million syntax nodes');
    finish_node(node, source);
  };
  try {
    return {
      body: luaparse.parse(source, { ...OPTIONS, onCreateNode: on_node }).body,
      marker,
      texts,
    };
  } catch (error) {
    if (error instanceof RangeError || error instanceof SyntaxFault) throw error;
    const { message, line: at = line } = error as Error & { line?: number };
    if (/^\[.*'(?:end|until)' expected near '<eof>'/.test(message))
      throw new SyntaxFault("'end' expected to close this block", unclosed_line(source));
    const cause = error instanceof SyntaxError ? message.replace(/^\[\d+:\d+\] /, '') : 'unexpected symbol';
    throw new SyntaxFault(
      cause.includes(marker) ? 'the code before this point is not finished' : cause,
      Math.min(at, line),
    );
  }
}

/** The line of the innermost block that is still open at the end. */
function unclosed_line(source: string): number {
  const lexer = luaparse.parse(source, { ...OPTIONS, wait: true });
  const open: number[] = [];
  for (let token = lexer.lex(); token.type !== EOF; token = lexer.lex()) {
    if (token.type !== KEYWORD) continue;
    if (/^(?:do|if|function|repeat)$/.test(token.value)) open.push(token.line);
    else if (token.value === 'end' || token.value === 'until') open.pop();
  }
  return open.at(-1) ?? 1;
}

/** Where a node stands, as {@link finish_node} leaves it: its first line, and the offset of its end. */
interface Place {
  loc: number;
  range: number;
  in_brackets?: boolean;
}

export function place_of(node: Node): Place {
  return node as unknown as Place;
}

/** luaparse's places take four objects for each node, which is most of the memory that a long template needs. */
function finish_node(node: Node, source: string): void {
  const { loc, range } = node as Node & { range: [number, number] };
  if (typeof loc === 'object') Object.assign(node, { loc: loc.start.line, range: range[1] });
  note_brackets(node, source);
  const variables = node.type === 'FunctionDeclaration' ? node.parameters : 'variables' in node ? node.variables : [];
  if (variables.some((variable) => variable.type === 'Identifier' && variable.name === '_ENV'))
    throw new SyntaxFault('_ENV is not supported', place_of(node).loc);
}

/** luaparse wants a digit before the point of a hexadecimal numeral. Strings and comments are passed over. */
function with_whole_numerals(source: string): string {
  if (!/0x\./i.test(source)) return source;
  const pieces = /(?:--)?\[(=*)\[.*?\]\1\]|--[^\n]*|(["'])(?:\\.|[^\\])*?\2|\b(0x)(?=\.[\da-f])/gis;
  return source.replace(pieces, (piece, _level, _quote, prefix) => (prefix ? '0x0' : piece));
}

/** Brackets cut the last expression of a list down to one value, and luaparse keeps no record of them. */
function note_brackets(node: Node, source: string): void {
  let list: Expression[] | undefined;
  if (node.type === 'CallExpression' || node.type === 'ReturnStatement') list = node.arguments;
  else if (node.type === 'LocalStatement' || node.type === 'AssignmentStatement') list = node.init;
  else if (node.type === 'ForGenericStatement') list = node.iterators;
  else if (node.type === 'TableValue') list = [node.value];
  if (!list?.length) return;
  const last = place_of(list.at(-1) as Expression);
  const gap = /(?:\s|--\[(=*)\[[\s\S]*?\]\1\]|--[^\n]*)*/y;
  gap.lastIndex = last.range;
  gap.test(source);
  const closes_call = node.type === 'CallExpression' && gap.lastIndex + 1 === place_of(node).range;
  last.in_brackets = source[gap.lastIndex] === ')' && !closes_call;
}

/** Penlight takes `##` at the start of a line as it takes `#`. */
function without_repeats(code: string, marker: string): string {
  const lines = code.split('\n').map((line) => {
    let start = 0;
    while (line.startsWith(marker, start)) start += marker.length;
    return line.slice(start);
  });
  return lines.join('\n');
}

function expression_end(rest: string, open: string, close: string): number | undefined {
  const long_bracket = /(?:--)?\[(=*)\[/y;
  // Lua's own brackets nest, and so do the template's if they are others.
  let depth = 0;
  const nests_itself = !/[([{]/.test(open);
  let own_depth = 0;
  for (let at = 0; at < rest.length; at++) {
    const char = rest[at];
    long_bracket.lastIndex = at;
    const long = (char === '[' || char === '-') && long_bracket.exec(rest);
    if (depth === 0 && rest.startsWith(close, at)) {
      if (own_depth-- === 0) return at;
      at += close.length - 1;
    } else if (long || rest.startsWith('--', at)) {
      const end = long ? `]${long[1]}]` : '\n';
      at = rest.indexOf(end, at);
      if (at < 0) return undefined;
      at += end.length - 1;
    } else if (char === '"' || char === "'") {
      for (at++; at < rest.length && rest[at] !== char; at++) if (rest[at] === '\\') at++;
    } else if ('([{'.includes(char as string)) depth++;
    else if (')]}'.includes(char as string)) depth = Math.max(depth - 1, 0);
    else if (nests_itself && depth === 0 && rest.startsWith(open, at)) own_depth++;
  }
  return undefined;
}
