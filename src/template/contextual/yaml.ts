// Follows YAML, and JSON as a part of it, closely enough to know where each scalar starts and ends.
import { SyntaxFault } from '../report.js';
import type { YamlPlace } from './place.js';
import { type Edit, type Markup, type Reading, VALUE, type Value } from './run.js';

interface BlockScalar {
  /** The column of its content, once a line has shown that. */
  indent: number | undefined;
  is_folded: boolean;
  /** The run and the offset at which its header could state that column. */
  header: [run: number, at: number];
}

interface State {
  /** How many brackets are open. */
  depth: number;
  quote: '' | '"' | "'";
  /** The column of the last key or dash, or -1 before any. A scalar goes on over the lines that are indented further. */
  parent: number;
  block: BlockScalar | undefined;
  /** Set if a run has ended with a plain scalar, which the next could go on with. */
  plain: 'text' | 'value' | undefined;
}

export const yaml: Markup<State> = {
  start: { depth: 0, quote: '', parent: -1, block: undefined, plain: undefined },
  read: (state, reading, edit) => new YamlReader({ ...state }, reading, edit).read(),
  region: ({ quote, depth }) =>
    quote ? 'quotes' : depth > 0 ? `brackets${depth > 1 ? ` ${depth} deep` : ''}` : 'plain YAML',
  in_function: (state) => ({ ...state, block: undefined, plain: undefined }),
};

/** These give YAML already. */
const VERBATIM = ['yaml', 'yaml_block', 'json', 'raw'];
const PLAIN_END = /[ \t]*(?::(?=\s|$)|\r?\n|$)|[ \t]+#/g;
const PLAIN_END_IN_BRACKETS = /[ \t]*(?::(?=[\s,[\]{}]|$)|[,[\]{}]|\r?\n|$)|[ \t]+#/g;
/** A line of JSON outside any brackets, as a function or an included file has it. */
const JSON_LINE = /[ \t]*(?:["{}[\]]|\0[\0,]*[ \t]*(?:\r?\n|$))/y;

class YamlReader {
  readonly #state: State;
  readonly #reading: Reading;
  readonly #edit_earlier: (run: number, change: Edit) => void;
  readonly #text: string;
  #at = 0;
  #line_start = 0;
  /** The column at which the node began that may turn out to be a key. */
  #node_column: number | undefined;
  /** Whether a node has ended on this line, so that only punctuation may follow. */
  #is_after_node = false;

  constructor(state: State, reading: Reading, edit: (run: number, change: Edit) => void) {
    this.#state = state;
    this.#reading = reading;
    this.#edit_earlier = edit;
    this.#text = reading.run.text;
  }

  read(): State {
    if (this.#state.quote) this.#quoted(undefined);
    else if (this.#state.plain) this.#check_not_continued();
    while (this.#at < this.#text.length) {
      const { block } = this.#state;
      if (block && this.#at === this.#line_start) this.#block_line(block);
      else this.#token();
    }
    return this.#state;
  }

  #token(): void {
    const state = this.#state;
    const char = this.#text[this.#at] as string;
    const column = this.#at - this.#line_start;
    if (/\s/.test(char)) {
      this.#go_to(this.#at + 1);
      return;
    }
    state.plain = undefined;
    if (char === '#') this.#rest_of_line({ kind: 'comment' });
    else if (column === 0 && char === '%') this.#rest_of_line('a directive');
    else if (column === 0 && this.#sees(/(?:---|\.\.\.)(?=\s|$)/y)) this.#punctuation(3, -1);
    else if (this.#sees(/[-?](?=\s|$)/y)) this.#punctuation(1, column);
    else if (char === ':' && (this.#is_after_node || this.#sees(/:(?=\s|$)/y)))
      this.#punctuation(1, this.#node_column ?? column);
    else if (char === ',' && (state.depth > 0 || this.#is_after_node)) this.#punctuation(1, state.parent);
    else if (char === VALUE && (this.#is_comma(this.#reading.next) || this.#is_after_node)) this.#value_after_node();
    else this.#node(char, column);
  }

  #punctuation(length: number, parent: number): void {
    if (this.#state.depth === 0) this.#state.parent = parent;
    if (this.#state.depth === 0) this.#node_column = undefined;
    this.#is_after_node = false;
    this.#at += length;
  }

  #value_after_node(): void {
    const is_comma = this.#is_comma(this.#reading.next);
    this.#place(
      is_comma || (this.#state.depth > 0 && this.#reading.next.callee !== 'raw')
        ? { kind: 'comma' }
        : 'the text after a value',
    );
    this.#is_after_node &&= !is_comma;
    this.#at++;
  }

  #node(char: string, column: number): void {
    const state = this.#state;
    this.#node_column ??= column;
    if ('[{]}'.includes(char)) {
      this.#is_after_node = char === ']' || char === '}';
      state.depth = Math.max(state.depth + (this.#is_after_node ? -1 : 1), 0);
      this.#at++;
    } else if (char === '"' || char === "'") {
      state.quote = char;
      this.#quoted(this.#at++);
    } else if ('&*!'.includes(char))
      this.#pass(this.#find(state.depth > 0 ? /[\s,[\]{}]/g : /\s/g), 'an anchor, an alias or a tag');
    else if ((char === '|' || char === '>') && state.depth === 0) this.#block_header();
    else this.#plain();
  }

  /** A scalar in quotes. `opening` is the offset of its first quote, if that is in this run. */
  #quoted(opening: number | undefined): void {
    const is_single = this.#state.quote === "'";
    const body = is_single ? /(?:[^']|'')*/y : /(?:[^"\\]|\\.)*/sy;
    const start = this.#at;
    this.#sees(body);
    const end = body.lastIndex;
    const is_closed = end < this.#text.length;
    if (!is_single) this.#parts(end, undefined);
    else if (opening === undefined || !is_closed) this.#pass(end, 'single quotes that a code line interrupts');
    else if (this.#needs_quotes(end)) {
      this.#reading.edits.push([opening, 1, '"']);
      this.#requote(start, end, /''|["\\]/g);
      this.#reading.edits.push([end, 1, '"']);
      this.#parts(end, 'single quotes');
    } else this.#pass(end, '');
    this.#go_to(Math.min(end + 1, this.#text.length));
    if (is_closed) this.#state.quote = '';
    this.#is_after_node = is_closed;
  }

  #plain(): void {
    const state = this.#state;
    const start = this.#at;
    const is_json = this.#sees(JSON_LINE, this.#line_start);
    let end = this.#plain_end(start, is_json);
    const is_alone = end === start + 1 && this.#text[start] === VALUE;
    // A value that starts its line may be a fragment, after which come entries of the same mapping.
    const may_go_on =
      state.depth === 0 && !(is_alone && (this.#starts_entry() || VERBATIM.includes(this.#reading.next.callee ?? '')));
    for (let next = may_go_on && this.#continuation(end, is_alone); next; next = this.#continuation(end, false))
      end = this.#plain_end(next, false);
    const has_value = this.#reading.has_value_before(end);
    // JSON's keys are text.
    const is_json_key = state.depth > 0 && is_json_so_far(state) && this.#sees(/[ \t]*:/y, end);
    if (is_alone && end === start + 1 && (!is_json_key || VERBATIM.includes(this.#reading.next.callee ?? ''))) {
      const is_key = this.#sees(/[ \t]*:/y, end) && state.depth === 0;
      const is_verbatim = VERBATIM.includes(this.#reading.next.callee ?? '');
      const kind = is_verbatim
        ? 'verbatim'
        : !is_key && (is_json_so_far(state) || this.#sees(/[ \t]*"/y, this.#line_start))
          ? 'json scalar'
          : 'scalar';
      this.#place({
        kind,
        margin: this.#margin(),
        in_brackets: state.depth > 0,
        follows_key: state.depth === 0 && !is_key && !this.#starts_entry(),
      });
    } else if (this.#needs_quotes(end)) {
      this.#reading.edits.push([start, 0, '"']);
      this.#requote(start, end, /["\\]/g);
      this.#reading.edits.push([end, 0, '"']);
      this.#parts(end, 'plain');
    } else this.#pass(end, '');
    this.#go_to(end);
    this.#is_after_node = true;
    if (may_go_on && !is_json && this.#sees(/\s*$/y)) state.plain = has_value ? 'value' : 'text';
  }

  /** Where a plain scalar that is at `start` ends on its line. */
  #plain_end(start: number, is_json: boolean): number {
    let end = Math.max(this.#find(this.#state.depth > 0 ? PLAIN_END_IN_BRACKETS : PLAIN_END, start), start + 1);
    if (is_json && this.#text.slice(start, end) === `${VALUE},`) end--;
    const { values } = this.#reading.run;
    for (let index = this.#reading.places.length; (values[index]?.at ?? end) < end; index++)
      if (this.#is_comma(values[index] as Value)) return (values[index] as Value).at;
    return end;
  }

  /** If the next line after `end` goes on with a plain scalar, the offset of its text. */
  #continuation(end: number, is_after_value: boolean): number | false {
    const next_line = /(?:[ \t]*\r?\n)+( *)(?=([^\s#].*))/y;
    next_line.lastIndex = end;
    const [, indentation, line] = next_line.exec(this.#text) ?? [];
    return line !== undefined && this.#continues(indentation as string, line, is_after_value) && next_line.lastIndex;
  }

  #continues(indentation: string, line: string, is_after_value: boolean): boolean {
    const is_entry = /^(?:---|\.\.\.)|^[^#]*:(?:\s|$)/.test(line) || (is_after_value && /^-(?:\s|$)/.test(line));
    return indentation.length > Math.max(this.#state.parent, 0) && !is_entry;
  }

  /** Quotes cannot be put around a scalar of which code decides the length. */
  #check_not_continued(): void {
    const [head = '', indentation = '', line] = /^(?:[ \t]*\r?\n)*( *)([^\s#].*)/.exec(this.#text) ?? [];
    if (line === undefined || !this.#continues(indentation, line, true)) return;
    if (this.#state.plain === 'value' || line.includes(VALUE))
      this.#refuse(
        'this plain text goes on from before a code line: put it in double quotes, or after |',
        head.length - 1,
      );
  }

  #block_header(): void {
    const state = this.#state;
    const end = this.#find(/\s/g);
    const stated = /\d/.exec(this.#text.slice(this.#at, end))?.[0];
    state.block = {
      indent: stated ? Math.max(state.parent, 0) + Number(stated) : undefined,
      is_folded: this.#text[this.#at] === '>',
      header: [this.#reading.run.span.from, this.#at + 1],
    };
    this.#pass(end, 'the header of a block');
  }

  #block_line(block: BlockScalar): void {
    const state = this.#state;
    const first = this.#find(/[^ ]/g);
    const indent = first - this.#at;
    const end = this.#find(/\r?\n/g);
    const is_blank = this.#text.slice(first, end).trim() === '';
    if (!is_blank && (indent < (block.indent ?? state.parent + 1) || this.#sees(/(?:---|\.\.\.)(?=\s|$)/y))) {
      state.block = undefined;
      return;
    }
    if (!is_blank && block.indent === undefined) {
      state.block = { ...block, indent };
      // A parser takes the indentation from the first line, so a value that starts with a space would change it.
      if (this.#text[first] === VALUE && !VERBATIM.includes(this.#reading.next.callee ?? '')) {
        if (state.parent < 0 || indent - state.parent > 9)
          this.#refuse('a value can start a block only under a key, and at most 9 spaces in', first);
        this.#edit_earlier(block.header[0], [block.header[1], 0, `${indent - state.parent}`]);
      }
    }
    while (this.#reading.has_value_before(end)) {
      const { at, callee } = this.#reading.next;
      this.#at = at;
      const margin = this.#margin();
      const own = VERBATIM.includes(callee ?? '') ? margin : ' '.repeat(state.block?.indent ?? 0);
      const starts_line = at === this.#line_start + (state.block?.indent ?? 0);
      const is_folded = block.is_folded && indent === state.block?.indent;
      this.#place({
        kind: is_folded ? 'folded' : 'block',
        margin,
        indent: own,
        starts_line,
        ends_line: at + 1 === end,
      });
    }
    this.#go_to(Math.min(this.#find(/\n/g, end) + 1, this.#text.length));
  }

  /** Whether there is a value before `end` that is not a call of `raw`. */
  #needs_quotes(end: number): boolean {
    const { values } = this.#reading.run;
    for (let index = this.#reading.places.length; (values[index]?.at ?? end) < end; index++)
      if (values[index]?.callee !== 'raw') return true;
    return false;
  }

  /** Spells a scalar's own text for double quotes. */
  #requote(start: number, end: number, special: RegExp): void {
    for (const { 0: found, index } of this.#text.slice(start, end).matchAll(special))
      this.#reading.edits.push([start + index, found.length, found === "''" ? "'" : `\\${found}`]);
  }

  /** Places the values up to `end`, which are in double quotes. */
  #parts(end: number, written: 'plain' | 'single quotes' | undefined): void {
    while (this.#reading.has_value_before(end)) {
      const { at } = this.#reading.next;
      const before = this.#text.slice(Math.max(at - 200, 0), at);
      if (!written && /(?<!\\)(?:\\\\)*\\(?:u\w{0,3}|x\w?)?$/.test(before)) this.#place('an escape');
      else {
        const starts_line =
          /\n[ \t\0]*$/.test(before) || (before.trim() === '' && this.#state.quote !== '' && this.#at === 0);
        const ends_line = this.#sees(/[ \t\0]*\r?\n/y, at + 1) && this.#text.lastIndexOf('\n', end - 1) > at;
        this.#place({
          kind: 'quoted',
          starts_line,
          ends_line,
          written: written === 'plain' && at === this.#at ? 'start of plain' : written,
        });
      }
    }
  }

  #rest_of_line(place: YamlPlace | string): void {
    this.#pass(this.#find(/\n/g), place);
  }

  /** Goes to `end`, and gives each value on the way the same place. */
  #pass(end: number, place: YamlPlace | string): void {
    while (this.#reading.has_value_before(end)) this.#place(place);
    this.#go_to(end);
  }

  /** Gives the next value its place. A text names a place where only a call of `raw` may stand. */
  #place(place: YamlPlace | string): void {
    if (typeof place === 'string') this.#reading.forbid(place);
    this.#reading.place(typeof place === 'string' ? { kind: 'verbatim', margin: this.#margin() } : place);
  }

  /** As in `$(is_last ? '' : ',')`, which is JSON's punctuation and no value. */
  #is_comma({ literals }: Value): boolean {
    const is_json = this.#state.depth > 0 || this.#sees(JSON_LINE, this.#line_start);
    return (
      is_json &&
      literals.some((literal) => literal.trim() === ',') &&
      literals.every((literal) => /^,? *$/.test(literal))
    );
  }

  #starts_entry(): boolean {
    return /^[ \t]*(?:- +)*$/.test(this.#text.slice(this.#line_start, this.#at));
  }

  /** The indentation of the line or, right after the dashes of a list, the column. */
  #margin(): string {
    return ' '.repeat(
      this.#starts_entry() ? this.#at - this.#line_start : this.#find(/[^ ]/g, this.#line_start) - this.#line_start,
    );
  }

  #go_to(end: number): void {
    const line_end = this.#text.slice(this.#at, end).lastIndexOf('\n');
    if (line_end >= 0) {
      this.#line_start = this.#at + line_end + 1;
      if (this.#state.depth === 0) this.#node_column = undefined;
      this.#is_after_node = false;
    }
    this.#at = end;
  }

  #sees(shape: RegExp, at = this.#at): boolean {
    shape.lastIndex = at;
    return shape.test(this.#text);
  }

  /** The offset of the next match, or else of the run's end. */
  #find(shape: RegExp, from = this.#at): number {
    shape.lastIndex = from;
    return shape.exec(this.#text)?.index ?? this.#text.length;
  }

  #refuse(message: string, at: number): never {
    throw new SyntaxFault(message, this.#reading.run.line_at(at));
  }
}

/** Until a key or a dash stands outside brackets, the document may be JSON. */
function is_json_so_far({ parent }: State): boolean {
  return parent < 0;
}
