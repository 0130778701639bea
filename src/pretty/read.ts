// Only the tokens come from luaparse. Its syntax tree would be built for code too, and at any depth, before we could refuse it.
import luaparse from 'luaparse';
import { assert_string } from '../core/arguments.js';
import { describe, excerpt, message_of } from '../core/describe.js';
import { PenlightError, type Result, raise } from '../core/errors.js';
import { string_value } from '../core/lua-strings.js';
import { MAX_DEPTH, TOO_DEEP } from './limits.js';
import { has_stray_bytes, type LuaTable, number_of, table_of } from './values.js';

type Token = ReturnType<luaparse.Parser['lex']>;

/** luaparse's `tokenTypes`, which its declarations lack. */
const TYPES = { end: 1, string: 2, keyword: 4, name: 8, number: 16, punctuator: 32, boolean: 64, nil: 128 };

/** How Penlight and Lua print the numbers that have no numeral. */
const NAMED_NUMBERS: Record<string, number> = { Inf: Infinity, inf: Infinity, NaN: Number.NaN, nan: Number.NaN };

/**
 * Reads a Lua table literal, which may follow `return`. Nothing is run. A table whose keys are 1 to n is an array, as
 * `{}` is. One whose keys are all strings is an object, and any other is a `Map`. An integer past 2⁵³ is a bigint.
 *
 * @returns The table, or an error with its `line` and the code `PRETTY_READ`: for a syntax error, for code such as a call
 * or a variable, and past 100 levels of nesting.
 * @example
 * ```ts
 * must(read('{ a = { 1, 2 }, ["b c"] = "x" }')); // => { a: [1, 2], 'b c': 'x' }
 * read('{ os.exit() }')[1]?.message; // => "line 1: 'os' is code, and only data is read"
 * ```
 */
export function read(text: string): Result<unknown> {
  assert_string(1, text);
  try {
    return [new Reader(text.replace(/^\ufeff/, '')).document(), undefined];
  } catch (error) {
    if (error instanceof PenlightError) return raise(error);
    throw error;
  }
}

class Reader {
  readonly #lexer: luaparse.Parser;
  #token: Token;
  #next: Token;

  constructor(readonly text: string) {
    this.#lexer = luaparse.parse(text, {
      wait: true,
      luaVersion: '5.3',
      comments: false,
      extendedIdentifiers: true as false,
    });
    this.#token = this.#lex();
    this.#next = this.#lex();
  }

  document(): LuaTable {
    this.#accept('return');
    if (this.#sees_key()) this.#fail('this is an assignment, and not a table: put it in braces to read it as a field');
    if (!this.#sees('{')) this.#unexpected("a table, which starts with '{'");
    const table = this.#table(1);
    this.#accept(';');
    if (this.#token.type !== TYPES.end) this.#unexpected('the end of the text');
    return table;
  }

  #table(depth: number): LuaTable {
    if (depth > MAX_DEPTH) this.#fail(TOO_DEEP);
    this.#expect('{');
    const list: unknown[] = [];
    const keyed = new Map<unknown, unknown>();
    while (!this.#sees('}')) {
      const key = this.#key(depth);
      if (key === undefined) list.push(this.#value(depth));
      else keyed.set(key, this.#value(depth));
      if (!this.#accept(',') && !this.#accept(';') && !this.#sees('}')) this.#unexpected("',' or '}'");
    }
    this.#advance();
    return table_of(list, keyed);
  }

  /** Reads a field's key and its `=`, if it has them. */
  #key(depth: number): unknown {
    let key: unknown;
    if (this.#accept('[')) {
      key = this.#value(depth);
      if (key === undefined || Number.isNaN(key)) this.#fail(`${key ?? 'nil'} cannot be a key`);
      this.#expect(']');
    } else if (this.#sees_key()) key = this.#advance();
    if (key !== undefined) this.#expect('=');
    return key;
  }

  /** `goto` is a keyword only from Lua 5.2 on, and Penlight writes it as a name. */
  #sees_key(): boolean {
    return (this.#token.type === TYPES.name || this.#sees('goto')) && this.#source(this.#next) === '=';
  }

  #value(depth: number): unknown {
    const { type } = this.#token;
    if (this.#sees('{')) return this.#table(depth + 1);
    if (type === TYPES.string) return this.#string();
    if (type === TYPES.boolean) return this.#advance() === 'true';
    if (this.#accept('nil')) return undefined;
    // Lua's %q puts NaN in brackets.
    if (this.#sees('(') && this.#next.type === TYPES.number) {
      this.#advance();
      const number = this.#value(depth);
      this.#expect(')');
      return number;
    }
    const number = this.#number();
    // `0/0` and `1/0` are the usual ways to write NaN and infinity.
    if (!this.#sees('/') || this.#source(this.#next) !== '0') return number;
    this.#advance();
    return Number(number) / Number(this.#advance());
  }

  #string(): string {
    const raw = this.#source(this.#token);
    if (raw[0] !== '[' && /\\(?:\d|x)/.test(raw) && has_stray_bytes(raw))
      this.#fail(`${excerpt(raw)} has bytes that are not UTF-8`);
    return string_value(this.#advance());
  }

  #number(): number | bigint {
    const is_negative = this.#accept('-');
    if (this.#token.type === TYPES.number) return number_of(this.#advance(), is_negative);
    const name = this.#source(this.#token);
    const is_huge =
      this.text.startsWith('math.huge', this.#token.range[0]) && !/\w/.test(this.text.charAt(this.#token.range[0] + 9));
    if (!is_huge && !Object.hasOwn(NAMED_NUMBERS, name)) this.#unexpected('a value');
    for (let tokens = is_huge ? 3 : 1; tokens > 0; tokens--) this.#advance();
    return (NAMED_NUMBERS[name] ?? Infinity) * (is_negative ? -1 : 1);
  }

  #source({ type, range: [start, end] }: Token): string {
    return type === TYPES.end ? '' : this.text.slice(start, end);
  }

  #sees(source: string): boolean {
    return this.#source(this.#token) === source;
  }

  #accept(source: string): boolean {
    const is_there = this.#sees(source);
    if (is_there) this.#advance();
    return is_there;
  }

  #expect(source: string): void {
    if (!this.#accept(source)) this.#unexpected(`'${source}'`);
  }

  /** Passes a token, and gives its text. */
  #advance(): string {
    const source = this.#source(this.#token);
    this.#token = this.#next;
    this.#next = this.#lex();
    return source;
  }

  #lex(): Token {
    try {
      return this.#lexer.lex();
    } catch (error) {
      const { line } = error as { line?: number };
      if (line !== undefined) this.#fail(excerpt(message_of(error).replace(/^\[\d+:\d+\] /, ''), 100), line);
      // luaparse stumbles while it words the error for a stray character, which is the first after the last token.
      const end = this.#token?.range[1] ?? 0;
      const at = end + this.text.slice(end).search(/\S/);
      return this.#fail('unexpected symbol', this.text.slice(0, at).split('\n').length);
    }
  }

  #unexpected(expected: string): never {
    const { type } = this.#token;
    const source = this.#source(this.#token);
    const is_operator = type === TYPES.punctuator && !'{}[],;='.includes(source);
    if (is_operator || ((type === TYPES.keyword || type === TYPES.name) && !this.#sees_key()))
      this.#fail(`${describe(source)} is code, and only data is read`);
    return this.#fail(
      `expected ${expected}, but ${type === TYPES.end ? 'the text ends' : `found ${describe(source)}`}`,
    );
  }

  #fail(reason: string, line = this.#token?.line ?? 1): never {
    throw new PenlightError(`line ${line}: ${reason}`, { code: 'PRETTY_READ', line, reason });
  }
}
