import { Parser } from 'saxen';
import { marked_encoding } from '../../core/decode.js';
import { describe, message_of } from '../../core/describe.js';
import { damaged, Fault } from '../failure.js';
import type { Part } from './part.js';

/** Attributes as they are written, with their entities. Reading them takes time, so it is done on request. */
export type Attributes = () => Record<string, string | undefined>;

/** Hears a document's elements. */
export interface Listener {
  /** Whether text matters here. */
  readonly wants_text: boolean;
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  text(text: string): void;
  /**
   * A fast path: takes whole elements from `xml` itself, and hands all else to `parse`. It is offered only text in which
   * every `<` starts a tag.
   */
  skim?(xml: string, parse: (xml: string) => void): void;
}

/** The most characters between two tags, or in one cell. Spreadsheets allow a cell 32,767. */
const MAX_TEXT = 2 ** 26;
const MAX_DEPTH = 1000;
const ENTITIES: Record<string, string | undefined> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};

/** Streams a part through the parser, a step at a time, so that its XML is never held whole. */
export class XmlReader {
  readonly #part: Part;
  readonly #listener: Listener;
  readonly #parser = new Parser();
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  /** Text that has not been given to the parser yet. */
  #held = '';
  /** How much the parser has been given since it last met a tag. */
  #stalled = 0;
  #depth = 0;
  /** Whether there has been no comment, CDATA or instruction, in which a `<` would be text. */
  #has_only_tags = true;
  #has_ended = false;

  /** With `prefixes`, which gives one to each namespace, names have those. Without, elements' names have none. */
  constructor(part: Part, listener: Listener, prefixes?: Record<string, string>) {
    this.#part = part;
    this.#listener = listener;
    const parser = prefixes ? this.#parser.ns(prefixes) : this.#parser;
    const refuse = (error: Error): never => {
      throw damaged(`${part.name} is not well-formed XML: ${describe(error.message)}`, error);
    };
    parser.on('openTag', (name, attributes) => {
      this.#stalled = 0;
      if (++this.#depth > MAX_DEPTH)
        throw new Fault('SHEET_LIMIT', `${part.name} nests past the limit of ${MAX_DEPTH}`);
      listener.open(prefixes ? name : local_name(name), attributes);
    });
    parser.on('closeTag', (name) => {
      this.#depth--;
      listener.close(prefixes ? name : local_name(name));
    });
    parser.on('text', (text) => {
      if (listener.wants_text) listener.text(unescape_xml(with_line_feeds(text)));
    });
    parser.on('cdata', (text) => {
      if (listener.wants_text) listener.text(with_line_feeds(text));
    });
    parser.on('error', refuse);
    // The parser only warns of an attribute that it drops, which would change a cell's type or place.
    parser.on('warn', (error) => {
      if (/attribute|quotes/.test(error.message)) refuse(error);
    });
  }

  /** Parses some more, and tells whether there was any. */
  step(): boolean {
    if (this.#has_ended) return false;
    const bytes = this.#part.next();
    const text = this.#decode(bytes);
    if (bytes) this.#feed(text);
    else {
      this.#has_ended = true;
      this.#parser.write(this.#held + text).end();
    }
    return true;
  }

  finish(): void {
    while (this.step());
  }

  #feed(text: string): void {
    const is_padding = !this.#listener.wants_text && text !== '' && !/\S/.test(text);
    this.#held += is_padding ? ' ' : text;
    check_text_length(this.#held.length + this.#stalled);
    // The parser misreads a tag that is cut within its quotes, and starts afresh on each piece of a long comment.
    const last_tag = text.lastIndexOf('<');
    if (last_tag < 0 || this.#held.length < this.#stalled) return;
    const ready = this.#held.slice(0, last_tag - text.length);
    this.#held = text.slice(last_tag);
    this.#stalled += ready.length;
    this.#has_only_tags &&= !/<!|<\?(?!xml [^<]*\?>)/.test(ready);
    const xml = this.#has_only_tags ? with_tight_attributes(ready) : ready;
    if (this.#has_only_tags && this.#listener.skim) this.#listener.skim(xml, (piece) => this.#parser.write(piece));
    else this.#parser.write(xml);
  }

  #decode(bytes: Uint8Array | undefined): string {
    try {
      if (bytes?.length) this.#decoder ??= new TextDecoder(encoding_of(bytes), { fatal: true });
      return this.#decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '';
    } catch (cause) {
      throw damaged(`${this.#part.name} is no text: ${message_of(cause)}`, cause);
    }
  }
}

/** An element of a small part, with its attributes by their local names. */
interface Element {
  name: string;
  parent: string | undefined;
  attributes: Record<string, string | undefined>;
  text: string;
}

/** Calls `visit` as each element ends. */
export function each_element(part: Part, visit: (element: Element) => void): void {
  const open: Element[] = [];
  const listener: Listener = {
    wants_text: true,
    open(name, read_attributes) {
      const attributes: Record<string, string> = {};
      for (const [key, value = ''] of Object.entries(read_attributes()))
        if (!key.startsWith('xmlns')) attributes[local_name(key)] = unescape_xml(value);
      const parent = open.at(-1);
      if (parent) parent.text = '';
      // Of an extension's alternatives, what is in the fallback counts, as if it stood in their place.
      const in_fallback = parent?.name === 'Fallback';
      open.push({ name, parent: in_fallback ? open.at(-3)?.name : parent?.name, attributes, text: '' });
    },
    close: () => visit(open.pop() as Element),
    text(text) {
      const element = open.at(-1) as Element;
      element.text += text;
      check_text_length(element.text.length);
    },
  };
  new XmlReader(part, listener).finish();
}

/** Only XML's own entities are known, so those of a DTD are never expanded. saxen's decoder breaks emoji. */
export function unescape_xml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+)|#x([\da-f]+)|[\w.:-]+);/gi, (entity, decimal?: string, hex?: string) => {
    const code = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES[entity];
    if (character !== undefined) return character;
    throw damaged(`it uses the entity ${describe(entity)}, and those of a DTD are not expanded`);
  });
}

/** A copy that stands alone. The engine keeps a longer substring as a view, which would keep all the XML alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

export function check_text_length(length: number): void {
  if (length > MAX_TEXT) throw new Fault('SHEET_LIMIT', 'one piece of text is past the limit of 64 Mi characters');
}

export function is_true(value: string | undefined): boolean {
  return value === '1' || value?.toLowerCase() === 'true';
}

/** XML allows spaces around an attribute's `=`, and the parser does not. */
function with_tight_attributes(xml: string): string {
  if (!xml.includes(' =') && !xml.includes('= ')) return xml;
  return xml.replace(/<(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/g, (tag) => tag.replace(/("[^"]*"|'[^']*')|\s*(=)\s*/g, '$1$2'));
}

function local_name(name: string): string {
  const colon = name.indexOf(':');
  return colon < 0 ? name : name.slice(colon + 1);
}

function with_line_feeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function encoding_of(start: Uint8Array): string {
  if (start[0] === 0 || start[1] === 0) return start[0] === 0 ? 'utf-16be' : 'utf-16le';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...start.subarray(0, 100)))?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return marked_encoding(start) ?? (declared && !/16/.test(declared) ? declared : 'utf-8');
}
