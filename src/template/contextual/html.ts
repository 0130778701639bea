// Follows a page as a browser's tokeniser does.
import { SyntaxFault } from '../report.js';
import { attribute_kind } from './attributes.js';
import { link_place, shortened_link } from './link.js';
import type { HtmlPlace } from './place.js';
import { type Markup, type Reading, VALUE, type Value } from './run.js';
import { read_script, SCRIPT_START, type Script } from './script.js';

type Mode =
  | 'content'
  | 'comment'
  | 'cdata'
  | 'declaration'
  | 'tag name'
  | 'tag'
  | 'name'
  | 'after name'
  | 'before value'
  | 'value'
  /** Within an element that holds no tags. */
  | 'text';

interface State {
  mode: Mode;
  /** In lower case, with a slash before it in an end tag. */
  element: string;
  attribute: string;
  /** Around the attribute's value. It is `added` where the template has none and a value comes first. */
  quote: '"' | "'" | '' | 'added';
  /** The attribute's value so far, with its entities decoded. */
  value: string;
  /** What a `<script>` holds, by its `type`. */
  language: 'javascript' | 'json' | 'other';
  script: Script;
  /** How many `<svg>` and `<math>` elements are open. There, and in XML, a tag may close itself. */
  foreign: number;
}

const OUTSIDE_TAGS = {
  element: '',
  attribute: '',
  quote: '',
  value: '',
  language: 'javascript',
  script: SCRIPT_START,
} as const;

export const html: Markup<State> = {
  start: { mode: 'content', ...OUTSIDE_TAGS, foreign: 0 },
  read: (state, reading) => new HtmlReader({ ...state }, reading).read(),
  region: region_of,
  in_function: (state) => state,
};

const MARKUP_START = /<(?:!--(?!-?>)|!\[CDATA\[|\/?(?=[a-z\0]|$)|[!?/])/gi;
const ENDS = { comment: /--!?>/g, cdata: /\]\]>/g, declaration: />/g };
const VALUE_ENDS = { '"': /"/g, "'": /'/g, '': /[ \t\n\f\r>]/g, added: /[ \t\n\f\r>]|\/>/g };
const ENTITIES: Record<string, string> = {
  quot: '"',
  apos: "'",
  amp: '&',
  lt: '<',
  gt: '>',
  colon: ':',
  Tab: '\t',
  NewLine: '\n',
};
const JAVASCRIPT_TYPE = /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)$/;
const JSON_TYPE = /^(?:importmap|speculationrules|.*[/+]json)$/;

function region_of({ mode, element, attribute, script }: State): string {
  const code =
    script.mode === 'code'
      ? ''
      : /^["'`]$/.test(script.mode)
        ? `a string in ${script.mode} of `
        : 'a comment or pattern of ';
  if (mode === 'content') return "the page's content";
  if (mode === 'text') return `${code}<${element}>`;
  if (mode === 'value') return `${code}the attribute ${attribute}`;
  return mode === 'comment'
    ? 'a comment'
    : mode === 'cdata' || mode === 'declaration'
      ? 'a declaration or CDATA'
      : 'a tag';
}

class HtmlReader {
  readonly #state: State;
  readonly #reading: Reading;
  readonly #text: string;
  #at = 0;

  constructor(state: State, reading: Reading) {
    this.#state = state;
    this.#reading = reading;
    this.#text = reading.run.text;
  }

  read(): State {
    const state = this.#state;
    while (this.#at < this.#text.length) {
      const { mode } = state;
      if (mode === 'content') this.#content();
      else if (mode === 'tag name' || mode === 'name') this.#name();
      else if (mode === 'tag') this.#tag();
      else if (mode === 'after name') this.#after_name();
      else if (mode === 'before value') this.#before_value();
      else if (mode === 'value') this.#value();
      else if (mode === 'text') this.#element_text();
      else this.#comment(ENDS[mode]);
    }
    const is_link = state.mode === 'value' && attribute_kind(state.attribute) === 'link';
    state.value = is_link ? shortened_link(state.value) : state.value && 'x';
    return state;
  }

  #content(): void {
    const [start, opener] = this.#find(MARKUP_START);
    while (this.#reading.has_value_before(start)) this.#place({ kind: 'content' });
    this.#at = start + opener.length;
    if (this.#text.startsWith('<?xml', start)) this.#state.foreign = 1;
    if (opener === '') return;
    const is_tag = /^<\/?$/.test(opener) && /^[a-z\0]?$/i.test(this.#text.charAt(this.#at));
    this.#state.mode = is_tag
      ? 'tag name'
      : opener === '<!--'
        ? 'comment'
        : opener.length > 4
          ? 'cdata'
          : 'declaration';
    if (is_tag) this.#state.element = opener.slice(1);
  }

  #comment(end: RegExp): void {
    const [start, closer] = this.#find(end);
    while (this.#reading.has_value_before(start)) this.#place(region_of(this.#state));
    this.#at = start + closer.length;
    if (closer) this.#state.mode = 'content';
  }

  /** The name of a tag or of an attribute. */
  #name(): void {
    const state = this.#state;
    const field = state.mode === 'name' ? 'attribute' : 'element';
    const [end, next] = this.#find(field === 'element' ? /[ \t\n\f\r/>\0]/g : /[ \t\n\f\r/>=\0]/g);
    state[field] += this.#text.slice(this.#at, end).toLowerCase();
    this.#at = end;
    if (next === '') return;
    if (next !== VALUE) state.mode = field === 'element' ? 'tag' : 'after name';
    else if (/\w/.test(state[field]) && this.#starts_with_space()) this.#names(true);
    else {
      this.#place(field === 'element' ? "a tag's name" : "an attribute's name");
      this.#at++;
    }
  }

  #tag(): void {
    const state = this.#state;
    const [start, char] = this.#find(/[^ \t\n\f\r/]/g);
    Object.assign(state, { attribute: '', quote: '', value: '', script: SCRIPT_START });
    this.#at = start;
    if (char === VALUE) this.#names(false);
    else if (char === '>') this.#end_tag();
    else if (char === '=') this.#refuse("this '=' has no attribute's name that is known before it");
    else if (char !== '') state.mode = 'name';
  }

  /** A value between attributes. */
  #names(touches_before: boolean): void {
    const rest = this.#text.slice(++this.#at, this.#at + 100);
    const may_be_name = this.#reading.next.callee === 'raw' || /^\s*=/.test(rest);
    if (may_be_name) this.#place("an attribute's name");
    else this.#place({ kind: 'names', touches_before, touches_after: !/^[\s/>]/.test(rest) });
    Object.assign(this.#state, { mode: may_be_name ? 'after name' : 'tag', attribute: '' });
  }

  #end_tag(): void {
    const { element, language, foreign } = this.#state;
    const is_closed = this.#text[this.#at++ - 1] === '/' && (foreign > 0 || element === 'svg' || element === 'math');
    const step = is_closed || !/^\/?(?:svg|math)$/.test(element) ? 0 : element[0] === '/' ? -1 : 1;
    const text_only =
      foreign > 0 ? /^(?:script|style)$/ : /^(?:script|style|title|textarea|iframe|xmp|noembed|noframes|plaintext)$/;
    const inside = !is_closed && text_only.test(element) ? { mode: 'text', element, language } : { mode: 'content' };
    Object.assign(this.#state, OUTSIDE_TAGS, inside, { foreign: Math.min(Math.max(foreign + step, 0), 5) });
  }

  #after_name(): void {
    const [start, char] = this.#find(/[^ \t\n\f\r]/g);
    this.#at = char === '=' ? start + 1 : start;
    if (char !== '') this.#state.mode = char === '=' ? 'before value' : 'tag';
  }

  #before_value(): void {
    const [start, char] = this.#find(/[^ \t\n\f\r]/g);
    const is_quote = char === '"' || char === "'";
    // An empty value without quotes would take the next attribute for its own.
    const needs_quote = char === VALUE && this.#reading.next.callee !== 'raw';
    if (needs_quote) this.#reading.edits.push([start, 0, '"']);
    this.#at = is_quote ? start + 1 : start;
    if (char !== '') Object.assign(this.#state, { mode: 'value', quote: is_quote ? char : needs_quote ? 'added' : '' });
  }

  #value(): void {
    const state = this.#state;
    const { quote } = state;
    const [end, closer] = this.#find(VALUE_ENDS[quote]);
    while (this.#reading.has_value_before(end)) {
      const { at } = this.#reading.next;
      const before = this.#take_value(at);
      if (quote === '' && this.#starts_with_space()) {
        this.#names(true);
        return;
      }
      const after = decoded(this.#text.slice(at + 1, Math.min(end, at + 200)));
      const place = this.#place_in_attribute(before, after, closer !== '');
      this.#place(place, quote === '' ? 'no quotes' : 'quotes');
      state.value += VALUE;
      this.#at++;
    }
    this.#take_value(end);
    if (closer === '') return;
    if (quote === 'added') this.#reading.edits.push([end, 0, '"']);
    else if (quote !== '') this.#at++;
    if (state.attribute === 'type' && state.element === 'script') {
      const type = state.value.replace(/;.*/s, '').trim().toLowerCase();
      state.language = JAVASCRIPT_TYPE.test(type) ? 'javascript' : JSON_TYPE.test(type) ? 'json' : 'other';
    }
    Object.assign(state, { mode: 'tag', attribute: '', quote: '', value: '', script: SCRIPT_START });
  }

  /** Passes an attribute's own text up to an offset, and gives it. */
  #take_value(end: number): string {
    const state = this.#state;
    const written = this.#text.slice(this.#at, end);
    if (state.quote === 'added' && written.includes('"'))
      this.#reading.edits.push([this.#at, written.length, written.replaceAll('"', '&quot;')]);
    const text = decoded(written);
    state.value += text;
    if (attribute_kind(state.attribute) === 'script') state.script = read_script(state.script, text);
    this.#at = end;
    return text;
  }

  #place_in_attribute(before: string, after: string, is_closed: boolean): HtmlPlace | string {
    const { attribute, element, value } = this.#state;
    const kind = attribute_kind(attribute, element);
    if (kind === 'page') return 'srcdoc';
    if (kind === 'style') return { kind };
    if (kind === 'script') return this.#place_in_script(before, after);
    if (kind === 'link') return link_place(attribute.endsWith('srcset') ? value.replace(/.*,\s/s, '') : value, after);
    const refresh =
      element === 'meta' && attribute === 'content' ? /^[\d\0]+\s*[;,]\s*url\s*=\s*['"]?/i.exec(value) : null;
    if (refresh) return link_place(value.slice(refresh[0].length), after);
    return { kind: /^(?:aria|data)-/.test(attribute) && value + after === '' && is_closed ? 'state' : 'attribute' };
  }

  #element_text(): void {
    const state = this.#state;
    const { element } = state;
    const [end, closer] = this.#find(new RegExp(`</${element}(?=[ \\t\\n\\f\\r/>])`, 'gi'));
    // After this a browser passes over the first </script>.
    if (element === 'script' && /<!--(?:(?!-->).)*<script[\s/>]/is.test(this.#text.slice(this.#at, end)))
      this.#refuse('this script has <script after <!--: write it as \\x3cscript');
    while (this.#reading.has_value_before(end)) {
      const { at } = this.#reading.next;
      const before = this.#take_text(at);
      this.#place(this.#place_in_text(before, this.#text.slice(at + 1, at + 20)));
      this.#at++;
    }
    this.#take_text(end);
    this.#at += closer.length;
    if (closer) Object.assign(state, OUTSIDE_TAGS, { mode: 'tag', element: `/${element}` });
  }

  #take_text(end: number): string {
    const text = this.#text.slice(this.#at, end);
    if (this.#state.element === 'script') this.#state.script = read_script(this.#state.script, text);
    this.#at = end;
    return text;
  }

  #place_in_text(before: string, after: string): HtmlPlace | string {
    const { element, language, script } = this.#state;
    const may_end_element = /<(?:!-?|\/?[a-z\0]*)$/i.test(this.#text.slice(Math.max(this.#at - 20, 0), this.#at));
    if (element !== 'script') {
      if (may_end_element) return `a tag within <${element}>`;
      return element === 'style'
        ? { kind: 'style' }
        : /^(?:title|textarea)$/.test(element)
          ? { kind: 'content' }
          : `<${element}>`;
    }
    if (language === 'other') return 'a <script> of this type';
    const is_code = script.mode === 'code';
    const place = this.#place_in_script(before, after);
    if (typeof place === 'string') return place;
    if (is_code) return language === 'json' ? { kind: 'json' } : place;
    return { ...place, touches_before: may_end_element };
  }

  #place_in_script(before: string, after: string): HtmlPlace | string {
    const { script } = this.#state;
    if (/^["'`]$/.test(script.mode))
      return /(?<!\\)(?:\\\\)*\\(?:u\{?\w{0,3}|x\w?)?$/.test(before.slice(-50))
        ? 'an escape of a script'
        : { kind: 'string' };
    if (script.mode !== 'code') return 'a comment or a regular expression of a script';
    this.#state.script = { ...script, last: 'operand' };
    if (/(?:[\p{IDC}$]|[^.]\.)$/u.test(before.slice(-2)) || /^[\p{IDC}$]/u.test(after)) return 'a name in a script';
    return {
      kind: 'literal',
      touches_before: /(?:-|=>\s*)$/.test(before.slice(-50)),
      touches_after: /^(?:\.|\s*\*\*)/.test(after),
    };
  }

  /** Gives the next value its place. A text names a place where only a call of `raw` may stand. */
  #place(place: HtmlPlace | string, within?: HtmlPlace['within']): void {
    if (typeof place === 'string') this.#reading.forbid(place);
    this.#reading.place(
      typeof place === 'string' ? { kind: 'raw' } : { ...for_call(place, this.#reading.next), within },
      region_of(this.#state),
    );
  }

  /** As in `<p$(hidden && ' hidden')>`, where the value is no part of the name before it. */
  #starts_with_space(): boolean {
    return this.#reading.next.literals.some((literal) => /^\s/.test(literal));
  }

  /** The offset and the text of the next match, or the end of the run and no text. */
  #find(shape: RegExp): [start: number, found: string] {
    shape.lastIndex = this.#at;
    const found = shape.exec(this.#text);
    return found ? [found.index, found[0]] : [this.#text.length, ''];
  }

  #refuse(message: string): never {
    throw new SyntaxFault(message, this.#reading.run.line_at(this.#at));
  }
}

/** What these two functions give is escaped for the place already, and must not be escaped again. */
function for_call(place: HtmlPlace, { callee }: Value): HtmlPlace {
  if (callee === 'json' && (place.kind === 'literal' || place.kind === 'json')) return { ...place, is_json: true };
  return callee === 'encodeURIComponent' && /^(?:root|host|path|query)$/.test(place.kind) ? { kind: 'encoded' } : place;
}

/** Only the entities that could change how a script or a link is read. */
function decoded(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+);?|(\w+);)/gi, (entity, number?: string, name = '') => {
    const code = Number(`0${number}`);
    return code > 0 && code < 128
      ? String.fromCharCode(code)
      : Object.hasOwn(ENTITIES, name)
        ? (ENTITIES[name] as string)
        : entity;
  });
}
